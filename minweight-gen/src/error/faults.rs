//! What can be wrong with each part of a request: the alphabet, the start terms and the factors.

use std::fmt;

use num_bigint::BigInt;

use crate::Expansion;

/// Why a list of digits, or a window, is no alphabet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AlphabetFault {
    /// The digit 0 is missing.
    NoZero,
    /// There is no digit but 0.
    OnlyZero,
    /// A digit is not in `-127..=127`.
    BeyondI8 {
        /// The first such digit.
        digit: BigInt,
    },
    /// All digits are multiples of one number.
    CommonFactor {
        /// That number.
        factor: u8,
    },
    /// The width of a window is not in `2..=8`.
    WindowWidth {
        /// The width asked for.
        width: u32,
    },
    /// A window was asked for in a base other than 2.
    WindowBase,
    /// A window was asked for together with the absolute weight.
    WindowWeight,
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

impl fmt::Display for AlphabetFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoZero => f.write_str("the alphabet has no digit 0: add it"),
            Self::OnlyZero => f.write_str("the alphabet has no digit other than 0"),
            Self::BeyondI8 { digit } => write!(
                f,
                "the digit {digit} is beyond `i8`: digits lie between -127 and 127"
            ),
            Self::CommonFactor { factor } => write!(
                f,
                "the digits have the common factor {factor}: divide them, and the values, by it"
            ),
            Self::WindowWidth { width } => {
                write!(f, "a window has a width from 2 to 8, not {width}")
            }
            Self::WindowBase => {
                f.write_str("a window needs the base 2; in another base, list the alphabet")
            }
            Self::WindowWeight => f.write_str(
                "a window has the Hamming weight; for the absolute weight, list the alphabet",
            ),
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
                if let Some(least) = least {
                    write!(f, "; the least largest digit that works is {least}")?;
                }
                f.write_str(super::OR_A_SET)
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
