//! Questions about one word or integer: `check`, `normalize`, `encode`, `decode` and `expansions`.

use std::borrow::Cow;
use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use num_bigint::{BigInt, BigUint};
use serde::Serialize;

use super::oracle::{Need, Oracle};
use super::word::Notation;
use super::{Advice, Advised, Message, Refusal, RefusalKind, WeightedWord, Workbench, keys};
use crate::algebra::Element;
use crate::solve::{Expansions, Unresolved, Verdict};
use crate::text::Word;
use crate::{Alphabet, Expansion};

/// The most digits after the point of a word to decode. Reducing the fraction takes quadratic time.
const MAX_PLACES: u64 = 10_000;

/// A value, as a word with any digits or as an integer. A method takes a reference to either.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand<'a> {
    /// The value of this word.
    Word(&'a Word),
    /// An integer, also in a real base.
    Integer(&'a BigInt),
}

impl<'a> From<&'a Word> for Operand<'a> {
    fn from(word: &'a Word) -> Self {
        Self::Word(word)
    }
}

impl<'a> From<&'a BigInt> for Operand<'a> {
    fn from(integer: &'a BigInt) -> Self {
        Self::Integer(integer)
    }
}

impl<'a> Operand<'a> {
    /// The word, or for an integer the word that has it as its only digit.
    #[must_use]
    pub fn to_word(self) -> Cow<'a, Word> {
        match self {
            Self::Word(word) => Cow::Borrowed(word),
            Self::Integer(integer) => Cow::Owned(Word {
                digits: vec![integer.clone()],
                exponent: 0,
            }),
        }
    }
}

/// The answer of [`Workbench::check`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Check {
    /// Whether the word is over the alphabet, and no word of its value is lighter.
    pub minimal: bool,
    /// If not, why.
    #[serde(flatten)]
    pub fault: Option<Fault>,
}

/// Why a word is not minimal. Places count its digits from 0, in the order of the
/// [`Style`](super::Style).
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "reason", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Fault {
    /// A lighter word has the same value.
    #[non_exhaustive]
    Heavy {
        /// The places of [the factor](crate::solve::Heavy::factor) that shows it.
        factor: Range<usize>,
        /// The normal form of the whole word.
        lighter: WeightedWord,
        /// The weight of the word itself.
        #[serde(skip)]
        weight: u64,
        /// Whether the factor is strictly heavy. In a digit set it only can be lighter.
        #[serde(skip)]
        is_strict: bool,
    },
    /// A digit is not in the alphabet. The weight has not been looked at.
    #[non_exhaustive]
    OutsideAlphabet {
        /// The place of the most significant such digit.
        index: usize,
        /// The alphabet, unless the answer came without it.
        #[serde(skip)]
        alphabet: Option<Alphabet>,
    },
}

/// The answer of [`Workbench::decode`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Decoded {
    /// The value, which is serialized as it prints.
    #[serde(serialize_with = "keys::text")]
    pub value: Value,
}

/// The value of a word. A fraction prints as a decimal if that ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// That of a word without digits after a point.
    Integer(BigInt),
    /// That of any other, in an integer base. It has one numerator.
    Fraction(Element),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fraction = match self {
            Self::Integer(integer) => return integer.fmt(f),
            Self::Fraction(fraction) => fraction,
        };
        // A denominator of b bits has neither 2 nor 5 as a factor b times, so it divides 10^b if it
        // divides any power of ten.
        let places = fraction.denominator().bits() as u32;
        if BigInt::from(10).pow(places) % fraction.denominator() != BigInt::ZERO {
            return fraction.fmt(f);
        }
        let decimal = fraction.to_decimal(places as usize);
        f.pad(decimal.trim_end_matches('0').trim_end_matches('.'))
    }
}

/// The minimal expansions of a value, from [`Workbench::expansions`], in the order of
/// [`Expansions`]. It borrows nothing, and makes each word when that is asked for.
#[derive(Clone, Debug)]
pub struct Listing {
    words: Expansions,
    index: u64,
    notation: Notation,
}

/// One word of a [`Listing`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Listed {
    /// The word.
    #[serde(flatten)]
    pub word: WeightedWord,
    /// How many came before it.
    pub index: u64,
    /// Whether none follows.
    pub last: bool,
}

/// The answer of [`Listing::total`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Total {
    /// The number of minimal expansions.
    #[serde(serialize_with = "keys::text")]
    pub count: BigUint,
}

impl Listing {
    /// How many there are, those already listed included. They are counted without being listed.
    #[must_use]
    pub fn total(&self) -> Total {
        let count = self.words.total();
        Total { count }
    }
}

impl Iterator for Listing {
    type Item = Listed;

    fn next(&mut self) -> Option<Listed> {
        let (word, index) = (self.notation.weighted(self.words.next()?), self.index);
        self.index += 1;
        let last = self.words.is_done();
        Some(Listed { word, index, last })
    }
}

impl FusedIterator for Listing {}

impl Workbench {
    /// Whether a word has the least weight for its value, and if not, why.
    ///
    /// ```
    /// use minweight_gen::workbench::{Fault, Options, Task, Workbench};
    ///
    /// let golden = Workbench::new("golden", Options::default())?;
    /// let word = golden.read_word(Task::Check, "1011")?.word;
    /// let Some(Fault::Heavy { factor, lighter, .. }) = golden.check(&word)?.fault else { panic!() };
    /// assert_eq!((factor, lighter.weight), (2..4, 1));
    /// # Ok::<(), minweight_gen::workbench::Refusal>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`Solver::check`](crate::solve::Solver::check).
    pub fn check(&self, word: &Word) -> Result<Check, Refusal> {
        let (oracle, notation) = (&self.own, self.own.setting.notation);
        let length = word.digits.len();
        let as_given = |places: Range<usize>| match notation.style.lsd {
            true => length - places.end..length - places.start,
            false => places,
        };
        let fault = match oracle.answer(|it| it.check(word), |it| it.check(word))? {
            Verdict::Minimal => None,
            Verdict::OutsideAlphabet { index } => Some(Fault::OutsideAlphabet {
                index: as_given(index..index + 1).start,
                alphabet: oracle.known().map(|known| known.alphabet().clone()),
            }),
            Verdict::Heavy(heavy) => {
                let digits = word.small_digits().expect("it is over the alphabet");
                Some(Fault::Heavy {
                    factor: as_given(heavy.factor),
                    lighter: notation.weighted(heavy.lighter),
                    weight: notation.weighted(Expansion::new(digits, 0)).weight,
                    is_strict: oracle.is_complete(),
                })
            }
        };
        let minimal = fault.is_none();
        Ok(Check { minimal, fault })
    }

    /// The normal form of a word with any digits, or of an integer.
    ///
    /// # Errors
    ///
    /// As [`Solver::normalize`](crate::solve::Solver::normalize).
    pub fn normalize<'a>(&self, value: impl Into<Operand<'a>>) -> Result<WeightedWord, Refusal> {
        normalize(&self.own, value.into())
    }

    /// The shortest word of least weight, in place of the normal form.
    ///
    /// ```
    /// # use minweight_gen::workbench::{Options, Workbench};
    /// let (csd, eleven) = (Workbench::new("csd", Options::default())?, num_bigint::BigInt::from(11));
    /// assert_eq!(csd.normalize(&eleven)?.to_string(), "1 0 -1 0 -1");
    /// assert_eq!(csd.shortest(&eleven)?.to_string(), "1 1 0 -1");
    /// # Ok::<(), minweight_gen::workbench::Refusal>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`Solver::shortest`](crate::solve::Solver::shortest).
    pub fn shortest<'a>(&self, value: impl Into<Operand<'a>>) -> Result<WeightedWord, Refusal> {
        shortest(&self.own, value.into())
    }

    /// The normal form of an integer in the system, which for a real base is the default one.
    ///
    /// ```
    /// # use minweight_gen::workbench::{Options, Workbench};
    /// let (golden, two) = (Workbench::new("golden", Options::default())?, num_bigint::BigInt::from(2));
    /// assert_eq!(golden.encode(&two)?.to_string(), "1 0"); // The terms are 1, 2, 3, 5, …
    /// assert_eq!(golden.normalize(&two)?.to_string(), "1 0 0 . -1"); // β² − 1/β
    /// # Ok::<(), minweight_gen::workbench::Refusal>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`Solver::encode`](crate::solve::Solver::encode).
    pub fn encode(&self, integer: &BigInt) -> Result<WeightedWord, Refusal> {
        normalize(self.system(), integer.into())
    }

    /// As [`encode`](Self::encode), but the shortest word of least weight.
    ///
    /// # Errors
    ///
    /// As [`shortest`](Self::shortest).
    pub fn encode_shortest(&self, integer: &BigInt) -> Result<WeightedWord, Refusal> {
        shortest(self.system(), integer.into())
    }

    /// The value of a word with any digits, in the system of [`encode`](Self::encode). In an integer
    /// base for which no system was asked, it may have digits after a point. An integer is its own value.
    ///
    /// ```
    /// # use minweight_gen::workbench::{Options, Task, Workbench};
    /// let binary = Workbench::new("2", Options::default())?;
    /// let word = binary.read_word(Task::Decode, "+0.0-")?.word;
    /// assert_eq!(binary.decode(&word)?.value.to_string(), "1.75");
    /// # Ok::<(), minweight_gen::workbench::Refusal>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`Solver::decode`](crate::solve::Solver::decode), or beyond 10,000 digits after the point.
    pub fn decode<'a>(&self, value: impl Into<Operand<'a>>) -> Result<Decoded, Refusal> {
        let word = match value.into() {
            Operand::Word(word) => word,
            Operand::Integer(integer) => {
                let value = Value::Integer(integer.clone());
                return Ok(Decoded { value });
            }
        };
        // In an integer base the default terms are its powers, which go on below the point.
        let base = self.base();
        if word.exponent >= 0 || base.degree() > 1 || self.is_system() {
            let value = Value::Integer(decode(self.system(), word)?);
            return Ok(Decoded { value });
        }
        if word.exponent.unsigned_abs() > MAX_PLACES {
            let text = format!("a word to decode has {MAX_PLACES} digits after its point at most");
            return Err(Refusal::new(RefusalKind::Limit, text));
        }
        let (digits, exponent) = (word.digits.clone(), 0);
        let scaled = Element::integer(base, decode(self.system(), &Word { digits, exponent })?);
        let value = Value::Fraction(scaled * Element::power_of_beta(base, word.exponent));
        Ok(Decoded { value })
    }

    /// All minimal expansions of the value of a word, or of an integer.
    ///
    /// ```
    /// # use minweight_gen::workbench::{Options, Workbench};
    /// let golden = Workbench::new("golden", Options::default())?;
    /// let all = golden.expansions(&num_bigint::BigInt::from(2))?;
    /// assert_eq!(all.total().count, 2_u8.into());
    /// assert_eq!(Vec::from_iter(all.map(|it| it.word.to_string())), ["1 0 0 . -1", "1 0 . 0 1"]);
    /// # Ok::<(), minweight_gen::workbench::Refusal>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`Solver::expansions`](crate::solve::Solver::expansions).
    pub fn expansions<'a>(&self, value: impl Into<Operand<'a>>) -> Result<Listing, Refusal> {
        let words = match value.into() {
            Operand::Integer(integer) if self.is_system() => {
                self.own.solve(|it| it.expansions_of_integer(integer))?
            }
            value => {
                let word = &value.to_word();
                (self.own).answer(|it| it.expansions(word), |it| it.expansions(word))?
            }
        };
        Ok(Listing {
            words,
            index: 0,
            notation: self.own.setting.notation,
        })
    }
}

fn normalize(oracle: &Oracle, value: Operand<'_>) -> Result<WeightedWord, Refusal> {
    let form = match value {
        Operand::Integer(integer) if oracle.setting.is_system() => {
            oracle.solve(|it| it.encode(integer))?
        }
        _ => {
            let word = &value.to_word();
            oracle.answer(|it| it.normalize(word), |it| it.normalize(word))?
        }
    };
    Ok(oracle.setting.notation.weighted(form))
}

fn shortest(oracle: &Oracle, value: Operand<'_>) -> Result<WeightedWord, Refusal> {
    let word = oracle.solve(|solver| match value {
        Operand::Integer(integer) => solver.shortest_of_integer(integer),
        Operand::Word(word) => solver.shortest(word),
    })?;
    Ok(oracle.setting.notation.weighted(word))
}

/// Only the default start terms can make a word wait for the alphabet.
fn decode(oracle: &Oracle, word: &Word) -> Result<BigInt, Refusal> {
    let unresolved = oracle.unresolved(Need::Values)?;
    if let Some(value) = unresolved.map(|it| it.decode(word)).transpose()?.flatten() {
        return Ok(value);
    }
    let start = unresolved.and_then(Unresolved::likely_start);
    match (oracle.numeration(), start) {
        (Err(refusal), Some(start)) if refusal.kind() != RefusalKind::Cancelled => {
            let terms = Advised::Integers(start.iter().map(|&term| term.into()).collect());
            Err(refusal.after(Message::new(
                "this word reaches beyond the default terms that are known without the alphabet: \
                 give the start terms, such as `{}`\n    the default ones need the alphabet, which \
                 was refused: ",
                [Advice::new("start", terms)],
            )))
        }
        (Err(refusal), _) => Err(refusal),
        (Ok(_), _) => oracle.solve(|it| it.decode(word)),
    }
}
