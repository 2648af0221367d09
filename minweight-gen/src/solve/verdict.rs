//! Why a word is not minimal.
//!
//! Zeros in place of some digits of a minimal word leave a minimal word. So a factor that holds a
//! heavy one is heavy, and bisection finds both ends of the first heavy factor.

use std::ops::Range;

use crate::{Error, Expansion};

/// The answer of [`Solver::check`](super::Solver::check). An index counts the digits as they were
/// given, from the most significant, starting at 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// No word of the same value is lighter.
    Minimal,
    /// A digit is not in the alphabet. The weight has not been looked at.
    OutsideAlphabet {
        /// The position of the first such digit.
        index: usize,
    },
    /// A lighter word has the same value.
    Heavy(Heavy),
}

/// The evidence that a word is heavy.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Heavy {
    /// The heavy factor that ends first, and of those the shortest: it is minimal without its first
    /// or its last digit. In an integer system it is heavy at its place, with zeros after it.
    pub factor: Range<usize>,
    /// The normal form of the whole word.
    pub lighter: Expansion,
}

/// The heavy factor that ends first, given that `0..known` is heavy.
pub(super) fn first_heavy_factor(
    known: usize,
    mut is_heavy: impl FnMut(Range<usize>) -> Result<bool, Error>,
) -> Result<Range<usize>, Error> {
    let spare = least(known, |cut| Ok(!is_heavy(0..known - cut)?))? - 1;
    let end = known - spare;
    let length = least(end, |length| is_heavy(end - length..end))?;
    Ok(end - length..end)
}

/// The least number at which `holds` turns true, as it is at `most` and is not at 0. Small answers
/// take few questions.
fn least(most: usize, mut holds: impl FnMut(usize) -> Result<bool, Error>) -> Result<usize, Error> {
    let (mut low, mut high) = (0, most);
    while high - low > 1 {
        let middle = (2 * low + 1).min(low.midpoint(high));
        match holds(middle)? {
            true => high = middle,
            false => low = middle,
        }
    }
    Ok(high)
}
