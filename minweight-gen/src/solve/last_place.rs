//! Where words end: the one difference that a question sees between a real base and a system.

use crate::text::Word;
use crate::{Error, Expansion, Limit};

const MAX_EXPONENT: u64 = 1 << 62;

/// The last place that a word can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LastPlace {
    /// A real base has places after the radix point without end.
    None,
    /// Every word of an integer system ends at the place 0.
    Zero,
}

impl LastPlace {
    pub(super) const fn exponent(self) -> Option<i64> {
        match self {
            Self::None => None,
            Self::Zero => Some(0),
        }
    }

    /// Refuses a word that ends elsewhere, or too far out.
    pub(super) const fn check(self, word: &Word) -> Result<(), Error> {
        match (self, word.exponent) {
            (Self::Zero, ..=-1) => Err(Error::NotApplicable(
                "a word in an integer system has no digits after a radix point",
            )),
            (Self::Zero, 1..) => Err(Error::NotApplicable(
                "a word in an integer system has the exponent 0: write out its last zeros",
            )),
            (_, exponent) if exponent.unsigned_abs() > MAX_EXPONENT => Err(Limit::Exponent.error()),
            _ => Ok(()),
        }
    }

    /// `word` without the zeros that say nothing of its value.
    pub(super) fn unpadded(self, word: Expansion) -> Expansion {
        match self {
            Self::None => word.trimmed(),
            Self::Zero => word.without_leading_zeros(),
        }
    }
}
