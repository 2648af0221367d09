//! Every reason for which the generator refuses.

use std::path::PathBuf;
use std::{fmt, io};

use num_bigint::BigInt;

use crate::algebra::NotPisot;
use crate::text::ParseError;
use crate::{Expansion, Progress};

/// Why the generator refused. `Debug` prints the message too, so that `?` in a build script's
/// `main` reads well.
#[non_exhaustive]
pub enum Error {
    /// The text is not a polynomial, word or number.
    Parse(ParseError),
    /// The polynomial is not the minimal polynomial of a Pisot number.
    NotPisot(NotPisot),
    /// The base needs, or the caller asked for, digits above 127.
    DigitsBeyondI8 {
        /// The digit asked for, or `None` if it is the base that needs it.
        requested: Option<u32>,
    },
    /// The condition (D_B) fails for B = `requested` + 1.
    AlphabetTooSmall {
        /// The largest digit asked for.
        requested: u32,
        /// The least one that works.
        least: i8,
    },
    /// The start terms do not make a usable integer system.
    Start(StartFault),
    /// The factors to avoid do not define a unique minimal form.
    NormalForm(FormFault),
    /// A stage needed more steps or states than the budget allows.
    OverBudget(Progress),
    /// A fixed limit, which the text names, was reached. No budget lifts it.
    Limit(&'static str),
    /// The question does not apply to this base or system, for the reason given.
    NotApplicable(&'static str),
    /// The text is not usable as the name of an item or the path of a crate.
    BadName(String),
    /// A file could not be written.
    Io {
        /// The file.
        path: PathBuf,
        /// The cause.
        source: io::Error,
    },
}

/// What is wrong with the start terms of an integer system.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StartFault {
    /// The recurrence needs more terms.
    TooFew {
        /// The degree of the polynomial.
        needed: usize,
    },
    /// A term, given or computed, is below zero.
    NegativeTerm {
        /// Its index.
        index: usize,
    },
    /// The recurrence gives only zeros.
    EndsInZeros,
    /// No word stands for the integer 1.
    CommonFactor {
        /// A divisor of all terms.
        factor: i64,
    },
    /// Every minimal expansion of `integer` needs a digit above `max_digit`.
    NotMinimal {
        /// The integer that shows it.
        integer: BigInt,
        /// Its least weight.
        weight: u32,
        /// The largest digit allowed.
        max_digit: u32,
        /// The least one that works, if the search found it.
        least: Option<i8>,
    },
    /// The rule for default start terms gives none for this base.
    NoDefault,
}

/// Why a set of factors defines no normal form, with a counterexample.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FormFault {
    /// A factor has no digit but zeros, so that no number can be written.
    OnlyZeros,
    /// A factor has a digit outside the alphabet.
    OutsideAlphabet(Expansion),
    /// A factor is allowed at the end, but not among those to avoid.
    NotAvoided(Expansion),
    /// This word avoids the factors, but is not minimal.
    Heavy(Expansion),
    /// Both words avoid the factors and have the same value.
    Ambiguous(Expansion, Expansion),
    /// No word with the value of this one avoids the factors.
    Incomplete(Expansion),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Parse(error) => error.fmt(f),
            Self::NotPisot(error) => error.fmt(f),
            Self::DigitsBeyondI8 { requested: None } => {
                f.write_str("this base needs digits beyond `i8`: the largest digit is at most 127")
            }
            Self::DigitsBeyondI8 {
                requested: Some(digit),
            } => write!(
                f,
                "the digit {digit} is beyond `i8`: the largest digit is at most 127"
            ),
            Self::AlphabetTooSmall { requested, least } => write!(
                f,
                "digits up to {requested} are too few: every minimal expansion of {} needs a \
                 larger one, so (D_B) fails; the least largest digit that works is {least}",
                requested + 1
            ),
            Self::Start(fault) => fault.fmt(f),
            Self::NormalForm(fault) => fault.fmt(f),
            Self::OverBudget(Progress {
                stage,
                steps,
                states,
                budget,
            }) => {
                if *steps > budget.steps() {
                    let limit = budget.steps();
                    write!(f, "over budget: {stage} took more than {limit} steps")?;
                } else {
                    write!(f, "over budget: {stage} grew past {} states", states - 1)?;
                }
                f.write_str(
                    "; to go on, multiply the budget: `budget = 10` in the macro, `--budget 10` on \
                     the command line, or `Config::budget` in a build script",
                )
            }
            Self::Limit(text) | Self::NotApplicable(text) => f.write_str(text),
            Self::BadName(name) => write!(f, "`{name}` is not a usable Rust name here"),
            Self::Io { path, source } => write!(f, "cannot write {}: {source}", path.display()),
        }
    }
}

impl fmt::Display for StartFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooFew { needed } => {
                write!(f, "the recurrence needs at least {needed} start terms")
            }
            Self::NegativeTerm { index } => write!(
                f,
                "the term U_{index} is negative; the terms of a system are 0 or more"
            ),
            Self::EndsInZeros => f.write_str("the recurrence gives only zeros from these terms"),
            Self::CommonFactor { factor } => write!(
                f,
                "this system cannot write the integer 1: all its terms are multiples of {factor}"
            ),
            Self::NotMinimal {
                integer,
                weight,
                max_digit,
                least,
            } => {
                write!(
                    f,
                    "this system cannot write the integer {integer} minimally with digits up to \
                     {max_digit}: its least weight, {weight}, needs a larger digit"
                )?;
                match least {
                    Some(least) => write!(f, "; the least largest digit that works is {least}"),
                    None => Ok(()),
                }
            }
            Self::NoDefault => f.write_str("this base has no default start terms: give your own"),
        }
    }
}

impl fmt::Display for FormFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OnlyZeros => f.write_str("a factor to avoid needs a digit other than 0"),
            Self::OutsideAlphabet(factor) => {
                write!(f, "the factor `{factor}` has a digit outside the alphabet")
            }
            Self::NotAvoided(factor) => write!(
                f,
                "the factor `{factor}` is allowed at the end, but is not among those to avoid"
            ),
            Self::Heavy(word) => write!(
                f,
                "these factors define no minimal form: `{word}` avoids them but is heavy"
            ),
            Self::Ambiguous(first, second) => write!(
                f,
                "these factors define no unique form: `{first}` and `{second}` avoid them and \
                 have the same value"
            ),
            Self::Incomplete(word) => write!(
                f,
                "these factors define no form for every value: no word equal to `{word}` avoids \
                 them"
            ),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

macro_rules! wraps {
    ($($variant:ident($cause:ty)),*) => {$(
        impl From<$cause> for Error {
            fn from(cause: $cause) -> Self {
                Self::$variant(cause)
            }
        }
    )*};
}

wraps!(
    Parse(ParseError),
    NotPisot(NotPisot),
    Start(StartFault),
    NormalForm(FormFault)
);
