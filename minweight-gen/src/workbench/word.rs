//! A word in an answer, with its weight and the style in which it is written.
//!
//! Invariant: its text reads back as the same value, given the same `lsd`.

use std::fmt;

use num_bigint::BigInt;
use serde::{Serialize, Serializer, ser};

use super::{Refusal, RefusalKind};
use crate::Expansion;
use crate::algebra::Base;
use crate::export::Shifts;
use crate::text::WordWriter;

/// How words are read and written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// Whether the least significant digit comes first: in texts, in factors, in the places that a
    /// check names and in what is serialized. A value of `Word` or `Expansion` keeps its order.
    pub lsd: bool,
    /// Whether the digits 1 and -1 are written `+` and `-`. It implies `word`.
    pub csd: bool,
    /// Whether a word is serialized with its text, under the key `word`.
    pub word: bool,
    /// Whether it is serialized with the keys of its [`Sum`] too. That needs the powers of 2.
    pub shifts: bool,
}

/// What it takes to make a [`WeightedWord`] of some digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Notation {
    pub(super) style: Style,
    pub(super) is_hamming: bool,
    /// Whether the base is 2, and whether its powers are the places.
    is_binary: bool,
    has_powers: bool,
}

impl Notation {
    pub(super) fn new(
        style: Style,
        is_hamming: bool,
        base: &Base,
        start: Option<&[BigInt]>,
    ) -> Result<Self, Refusal> {
        let is_power = |(place, term): (usize, &BigInt)| *term == BigInt::from(1) << place;
        let notation = Self {
            style,
            is_hamming,
            is_binary: base.name() == Some("binary"),
            has_powers: start.unwrap_or_default().iter().enumerate().all(is_power),
        };
        if style.shifts {
            notation.check_shifts()?;
        }
        Ok(notation)
    }

    fn check_shifts(self) -> Result<(), Refusal> {
        let template = match (self.is_binary, self.has_powers) {
            (true, true) => return Ok(()),
            (true, false) => "{} needs the terms 1, 2, 4, …",
            (false, _) => "{} needs the base 2",
        };
        Err(Refusal::of_options(template, ["shifts"]))
    }

    pub(super) fn weighted(self, expansion: Expansion) -> WeightedWord {
        let weight = match self.is_hamming {
            true => expansion.digits.iter().filter(|&&it| it != 0).count() as u64,
            false => expansion.weight(),
        };
        WeightedWord {
            expansion,
            weight,
            notation: self,
        }
    }

    /// Factors in the order of the style.
    pub(super) fn ordered(self, mut factors: Vec<Vec<i8>>) -> Vec<Vec<i8>> {
        if self.style.lsd {
            factors.iter_mut().for_each(|factor| factor.reverse());
        }
        factors
    }
}

/// A word with the weight that was chosen. It serializes as `digits`, `exponent` and `weight`, with
/// what its [`Style`] adds. It prints as its [`text`](Self::text), or in numerals if it has none.
///
/// ```
/// use minweight_gen::workbench::{Options, Workbench};
///
/// let mut options = Options::default();
/// options.style.csd = true;
/// let word = Workbench::new("binary", options)?.encode(&7.into())?;
/// assert_eq!((word.to_string(), word.weight), ("+00-".into(), 2));
/// assert_eq!(word.sum()?.shifts, "(x << 3) - x");
/// assert_eq!(
///     serde_json::to_string(&word)?,
///     r#"{"digits":[1,0,0,-1],"exponent":0,"weight":2,"word":"+00-"}"#,
/// );
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WeightedWord {
    /// The digits, most significant first, and the power of β of the last.
    pub expansion: Expansion,
    /// The sum of their absolute values, or with the Hamming weight the number that are not 0.
    pub weight: u64,
    notation: Notation,
}

/// A word in base 2 as [`Shifts`] has it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Sum {
    /// Its product with `x`, for C, Python or Verilog.
    pub shifts: String,
    /// The additions and subtractions that this takes.
    pub adders: u64,
}

impl Sum {
    pub(super) fn of(word: &Expansion) -> Self {
        Self {
            shifts: Shifts::of(word).to_string(),
            adders: Shifts::of(word).adders(),
        }
    }
}

impl WeightedWord {
    /// The style that it was asked for in.
    #[must_use]
    pub const fn style(&self) -> Style {
        self.notation.style
    }

    /// The word as the command prints it.
    ///
    /// # Errors
    ///
    /// With [`Style::csd`], for a digit beyond ±1.
    pub fn text(&self) -> Result<String, Refusal> {
        self.written(self.style().csd).ok_or_else(not_csd)
    }

    /// The word as a sum of shifts.
    ///
    /// # Errors
    ///
    /// If its places are not the powers of 2.
    pub fn sum(&self) -> Result<Sum, Refusal> {
        self.notation.check_shifts()?;
        Ok(Sum::of(&self.expansion))
    }

    fn written(&self, is_csd: bool) -> Option<String> {
        let writer = WordWriter::new().lsd(self.style().lsd).csd(is_csd);
        writer.write(&self.expansion.digits, self.expansion.exponent)
    }
}

pub(super) fn not_csd() -> Refusal {
    let template = "{} writes only the digits -1, 0 and 1, and this word has another";
    let message = super::Message::new(template, [super::Advice::any("csd")]);
    Refusal::new(RefusalKind::NotApplicable, message)
}

impl fmt::Display for WeightedWord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.written(self.style().csd);
        f.pad(&text.or_else(|| self.written(false)).unwrap_or_default())
    }
}

impl Serialize for WeightedWord {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Keys<'a> {
            #[serde(serialize_with = "digits_in_order")]
            digits: &'a WeightedWord,
            exponent: i64,
            weight: u64,
            #[serde(skip_serializing_if = "Option::is_none")]
            word: Option<String>,
            #[serde(flatten)]
            sum: Option<Sum>,
        }
        let style = self.style();
        let word = (style.word || style.csd).then(|| self.text());
        let keys = Keys {
            digits: self,
            exponent: self.expansion.exponent,
            weight: self.weight,
            word: word.transpose().map_err(ser::Error::custom)?,
            sum: style.shifts.then(|| Sum::of(&self.expansion)),
        };
        keys.serialize(serializer)
    }
}

fn digits_in_order<S: Serializer>(word: &WeightedWord, serializer: S) -> Result<S::Ok, S::Error> {
    let digits = word.expansion.digits.iter();
    match word.style().lsd {
        true => serializer.collect_seq(digits.rev()),
        false => serializer.collect_seq(digits),
    }
}
