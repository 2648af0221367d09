//! The questions, their limits, and the choice of a method.

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::integers::{Terms, check_size};
use super::tables::Tabled;
use super::{Expansions, Heavy, Verdict};
use crate::text::Word;
use crate::{Error, Expansion, Numeration};

/// Counting the expansions takes quadratic time.
const MAX_LISTED_DIGITS: usize = 100_000;
const MAX_EXPONENT: u64 = 1 << 62;

/// How a [`Solver`] finds its answers. They are the same either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The solver chooses.
    #[default]
    Auto,
    /// Builds the tables at the first question. Then time is linear in the length of a word.
    Tables,
}

/// Answers questions about single words and integers. It keeps what it builds, so use one solver
/// for many questions.
///
/// ```
/// use minweight_gen::solve::Verdict;
/// use minweight_gen::{Config, Expansion, text::parse_word};
///
/// let golden = Config::parse("golden")?.resolve()?;
/// let solver = golden.solver();
/// let two = solver.normalize(&parse_word("2", 1)?)?;
/// assert_eq!(two, Expansion::new(vec![1, 0, 0, -1], -1));
///
/// let Verdict::Heavy(heavy) = solver.check(&parse_word("1000011", 1)?)? else { panic!() };
/// assert_eq!((heavy.factor, heavy.lighter.weight()), (5..7, 2));
/// # Ok::<(), minweight_gen::Error>(())
/// ```
#[derive(Debug)]
pub struct Solver<'a> {
    numeration: &'a Numeration,
    terms: Option<Terms<'a>>,
    tabled: OnceLock<Tabled<'a>>,
}

impl Numeration {
    /// A solver that chooses its method. Nothing is built until it is asked a question.
    #[must_use]
    pub fn solver(&self) -> Solver<'_> {
        self.solver_with(Method::Auto)
    }

    /// A solver that keeps to one method.
    #[must_use]
    pub fn solver_with(&self, _method: Method) -> Solver<'_> {
        Solver {
            numeration: self,
            terms: self.sequence().map(Terms::new),
            tabled: OnceLock::new(),
        }
    }
}

impl<'a> Solver<'a> {
    /// Whether the word is over the alphabet and no word of the same value is lighter.
    ///
    /// # Errors
    ///
    /// Over budget, or digits after a radix point in an integer system.
    pub fn is_minimal(&self, word: &Word) -> Result<bool, Error> {
        self.check_exponent(word)?;
        match self.within_alphabet(word) {
            Ok(digits) => Ok(self.tabled()?.is_minimal(&digits)),
            Err(_) => Ok(false),
        }
    }

    /// Like [`is_minimal`](Self::is_minimal), but says where and why a word fails.
    ///
    /// # Errors
    ///
    /// As [`is_minimal`](Self::is_minimal).
    pub fn check(&self, word: &Word) -> Result<Verdict, Error> {
        self.check_exponent(word)?;
        let digits = match self.within_alphabet(word) {
            Ok(digits) => digits,
            Err(index) => return Ok(Verdict::OutsideAlphabet { index }),
        };
        let tabled = self.tabled()?;
        let Some(factor) = tabled.heavy_factor(&digits)? else {
            return Ok(Verdict::Minimal);
        };
        let lighter = shifted(tabled.normalize(&digits)?, word.exponent);
        Ok(Verdict::Heavy(Heavy { factor, lighter }))
    }

    /// The normal form of a word with any digits. It has no leading zeros; in a real base it has no
    /// trailing zeros, and in an integer system its exponent is 0.
    ///
    /// # Errors
    ///
    /// As [`is_minimal`](Self::is_minimal). A word with digits beyond `i8` has further limits: in a
    /// system those of [`decode`](Self::decode) and [`encode`](Self::encode); in a real base 4,096
    /// bits per digit, and 2²⁷ for the bits of the largest digit times the length.
    pub fn normalize(&self, word: &Word) -> Result<Expansion, Error> {
        self.check_exponent(word)?;
        let form = match word.small_digits() {
            Some(digits) => self.tabled()?.normalize(&digits)?,
            None if self.terms.is_some() => self.encode(&self.decode(word)?)?,
            None => self.tabled()?.normalize_big(&word.digits)?,
        };
        Ok(shifted(form, word.exponent))
    }

    /// The normal form of an integer in a system.
    ///
    /// # Errors
    ///
    /// In a real base, over budget, or beyond 131,072 bits: time is quadratic.
    pub fn encode(&self, value: &BigInt) -> Result<Expansion, Error> {
        self.terms()?;
        check_size(value)?;
        self.tabled()?.encode(value)
    }

    /// The integer that a word with any digits stands for in a system. It needs no tables.
    ///
    /// # Errors
    ///
    /// In a real base, for digits after a radix point, or if the word reaches terms well beyond
    /// 131,072 bits: time is quadratic.
    pub fn decode(&self, word: &Word) -> Result<BigInt, Error> {
        let terms = self.terms()?;
        self.check_exponent(word)?;
        terms.value(&word.digits)
    }

    /// All minimal expansions over the alphabet that have the value of `word`. Zero has one, the
    /// empty word.
    ///
    /// # Errors
    ///
    /// As [`normalize`](Self::normalize), or if the normal form has more than 100,000 digits.
    pub fn expansions(&self, word: &Word) -> Result<Expansions, Error> {
        self.list(&self.normalize(word)?)
    }

    /// All minimal expansions of an integer, in a system or in a real base.
    ///
    /// # Errors
    ///
    /// As [`expansions`](Self::expansions), and in a system as [`encode`](Self::encode).
    pub fn expansions_of_integer(&self, value: &BigInt) -> Result<Expansions, Error> {
        if self.terms.is_some() {
            return self.list(&self.encode(value)?);
        }
        self.expansions(&Word {
            digits: vec![value.clone()],
            exponent: 0,
        })
    }

    fn list(&self, form: &Expansion) -> Result<Expansions, Error> {
        if form.digits.len() > MAX_LISTED_DIGITS {
            return Err(Error::Limit(
                "expansions are listed and counted up to 100,000 digits",
            ));
        }
        let paths = self.tabled()?.paths(form)?;
        Ok(Expansions::new(paths, self.terms.is_some()))
    }

    fn tabled(&self) -> Result<&Tabled<'a>, Error> {
        match self.tabled.get() {
            Some(tabled) => Ok(tabled),
            None => Tabled::new(self.numeration).map(|built| self.tabled.get_or_init(|| built)),
        }
    }

    fn terms(&self) -> Result<&Terms<'a>, Error> {
        self.terms.as_ref().ok_or(Error::NotApplicable(
            "only an integer system encodes and decodes integers: give start terms",
        ))
    }

    fn check_exponent(&self, word: &Word) -> Result<(), Error> {
        match (&self.terms, word.exponent) {
            (Some(_), ..=-1) => Err(Error::NotApplicable(
                "a word in an integer system has no digits after a radix point",
            )),
            (Some(_), 1..) => Err(Error::NotApplicable(
                "a word in an integer system has the exponent 0: write out its last zeros",
            )),
            (_, exponent) if exponent.unsigned_abs() > MAX_EXPONENT => {
                Err(Error::Limit("an exponent is 2^62 at most in size"))
            }
            _ => Ok(()),
        }
    }

    /// The digits, or the index of the first one outside the alphabet.
    fn within_alphabet(&self, word: &Word) -> Result<Vec<i8>, usize> {
        let alphabet = -self.numeration.max_digit()..=self.numeration.max_digit();
        let mut digits = Vec::with_capacity(word.digits.len());
        for digit in &word.digits {
            let digit = digit.to_i8().filter(|digit| alphabet.contains(digit));
            digits.push(digit.ok_or(digits.len())?);
        }
        Ok(digits)
    }
}

/// `word` times β^`places`. Zero keeps the exponent 0.
fn shifted(mut word: Expansion, places: i64) -> Expansion {
    if !word.digits.is_empty() {
        word.exponent += places;
    }
    word
}
