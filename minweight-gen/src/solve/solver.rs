//! The questions and their limits.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::choice::Choice;
use super::integers::{Terms, check_size};
use super::searched::Question;
use super::tables::Tabled;
use super::{Expansions, Heavy, Method, Verdict};
use crate::text::Word;
use crate::{Budget, Error, Expansion, Limit, Numeration};

/// In a real base, a digit beyond `i8` costs a pass over the word for each of its bits.
const MAX_DIGIT_BITS: u64 = 1 << 12;
const MAX_BITS_TIMES_LENGTH: u64 = 1 << 27;
const MAX_EXPONENT: u64 = 1 << 62;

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
    choice: Choice<'a>,
}

impl Numeration {
    /// A solver that chooses its method. Nothing is built until it is asked a question.
    #[must_use]
    pub fn solver(&self) -> Solver<'_> {
        self.solver_with(Method::Auto)
    }

    /// A solver with this method.
    #[must_use]
    pub fn solver_with(&self, method: Method) -> Solver<'_> {
        Solver {
            numeration: self,
            terms: self.sequence().map(Terms::new),
            choice: Choice::new(self, method, self.allowance.budget),
        }
    }
}

impl<'a> Solver<'a> {
    /// Scales the limits of a search, and of the first try at tables, from `budget` in place of the
    /// numeration's. Tables keep the numeration's budget. See [`Method`].
    #[must_use]
    pub fn search_budget(mut self, budget: Budget) -> Self {
        self.choice = Choice::new(self.numeration, self.choice.method, budget);
        self
    }

    /// Whether the word is over the alphabet and no word of the same value is lighter.
    ///
    /// # Errors
    ///
    /// Over budget, or digits after a radix point in an integer system.
    pub fn is_minimal(&self, word: &Word) -> Result<bool, Error> {
        self.check_exponent(word)?;
        let Ok(digits) = self.within_alphabet(word) else {
            return Ok(false);
        };
        self.choice.answer(
            digits.len(),
            |tabled| Ok(tabled.is_minimal(&digits)),
            |searched| searched.is_minimal(&digits),
        )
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
        let factor = self.choice.answer(
            digits.len(),
            |tabled| tabled.heavy_factor(&digits),
            |searched| searched.heavy_factor(&digits),
        )?;
        let Some(factor) = factor else {
            return Ok(Verdict::Minimal);
        };
        let lighter = self.normalize(word)?;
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
        let small = self.small_digits(word)?;
        let form = self.choice.answer(
            word.digits.len(),
            |tabled| self.tabled_form(tabled, word, small.as_deref()),
            |searched| searched.normalize(Question::Word(&word.digits)),
        )?;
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
        self.choice.answer(
            value.bits() as usize,
            |tabled| tabled.encode(value),
            |searched| searched.normalize(Question::Integer(value)),
        )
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
    /// As [`normalize`](Self::normalize), or if they span more than 100,000 places.
    pub fn expansions(&self, word: &Word) -> Result<Expansions, Error> {
        self.check_exponent(word)?;
        let small = self.small_digits(word)?;
        let mut paths = self.choice.answer(
            word.digits.len(),
            |tabled| tabled.paths(&self.tabled_form(tabled, word, small.as_deref())?),
            |searched| searched.paths(Question::Word(&word.digits)),
        )?;
        paths.exponent += word.exponent;
        Expansions::new(paths, self.terms.is_some())
    }

    /// All minimal expansions of an integer, in a system or in a real base.
    ///
    /// # Errors
    ///
    /// As [`expansions`](Self::expansions), and in a system as [`encode`](Self::encode).
    pub fn expansions_of_integer(&self, value: &BigInt) -> Result<Expansions, Error> {
        if self.terms.is_none() {
            let digits = vec![value.clone()];
            return self.expansions(&Word {
                digits,
                exponent: 0,
            });
        }
        check_size(value)?;
        let paths = self.choice.answer(
            value.bits() as usize,
            |tabled| tabled.paths(&tabled.encode(value)?),
            |searched| searched.paths(Question::Integer(value)),
        )?;
        Expansions::new(paths, true)
    }

    /// The normal form of the word's digits, as if they ended at the place 0.
    fn tabled_form(
        &self,
        tabled: &Tabled<'_>,
        word: &Word,
        small: Option<&[i8]>,
    ) -> Result<Expansion, Error> {
        match (small, &self.terms) {
            (Some(digits), _) => tabled.normalize(digits),
            (None, Some(terms)) => tabled.encode(&terms.value(&word.digits)?),
            (None, None) => tabled.normalize_big(&word.digits),
        }
    }

    /// The digits as `i8`, or `None` if they are larger but within the limits.
    fn small_digits(&self, word: &Word) -> Result<Option<Vec<i8>>, Error> {
        if let Some(digits) = word.small_digits() {
            return Ok(Some(digits));
        }
        let bits = word.digits.iter().map(BigInt::bits).max().unwrap_or(0);
        if let Some(terms) = &self.terms {
            check_size(&terms.value(&word.digits)?)?;
        } else if bits > MAX_DIGIT_BITS || bits * word.digits.len() as u64 > MAX_BITS_TIMES_LENGTH {
            return Err(Limit::DigitBits.error());
        }
        Ok(None)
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
            (_, exponent) if exponent.unsigned_abs() > MAX_EXPONENT => Err(Limit::Exponent.error()),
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
