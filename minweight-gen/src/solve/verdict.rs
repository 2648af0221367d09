//! Why a word is not minimal.
//!
//! In a complete alphabet, zeros in place of some digits of a minimal word leave a minimal word. So
//! a factor that holds a heavy one is heavy, and bisection finds both ends of the first heavy factor.
//!
//! In a digit set that fails: the lighter word for a factor may need places that its neighbours
//! take. There the evidence is a stretch of places at which the normal form can be put in.

use std::ops::Range;

use crate::alphabet::Alphabet;
use crate::ring::{Places, Sequence};
use crate::{Error, Expansion};

/// The first prefix of a word that is tried for a heavy factor.
const FIRST_PREFIX: usize = 8;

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
    ///
    /// Where the alphabet is not [complete](crate::Numeration::is_complete), a factor of a minimal
    /// word can be heavy. There this is the first stretch that [`lighter`](Self::lighter) improves:
    /// with its digits at these places, the word keeps its value and loses weight. A stretch that
    /// touches an end of the word takes the digits of `lighter` beyond that end too, as far as the
    /// first place at which the two have the same value again.
    pub factor: Range<usize>,
    /// The normal form of the whole word.
    pub lighter: Expansion,
}

/// The heavy factor that ends first in a word of this `length`, if it has one.
pub(super) fn heavy_factor(
    length: usize,
    mut is_heavy: impl FnMut(Range<usize>) -> Result<bool, Error>,
) -> Result<Option<Range<usize>>, Error> {
    // Short prefixes are far cheaper than long ones, and most heavy words have a heavy one.
    let mut known = length.min(FIRST_PREFIX);
    while !is_heavy(0..known)? {
        if known == length {
            return Ok(None);
        }
        known = length.min(2 * known);
    }
    first_heavy_factor(known, is_heavy).map(Some)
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

/// The first stretch of `word` at which `lighter`, a minimal word of the same value, is lighter.
///
/// Their difference falls into stretches of value 0, each of which ends where the carry is 0. In a
/// system that shows equal values only where the terms follow the recurrence; what is left after the
/// last such place has the value 0 because the whole has.
pub(super) fn first_lighter_stretch(
    places: &Places,
    alphabet: &Alphabet,
    word: &Expansion,
    lighter: &Expansion,
) -> Result<Range<usize>, Error> {
    // Positions count from the word's first digit. Zero has no digits, and its exponent says nothing.
    let length = word.digits.len() as i64;
    let lighter_end = match lighter.digits.is_empty() {
        true => length,
        false => length + (word.exponent - lighter.exponent),
    };
    let lighter_start = lighter_end - lighter.digits.len() as i64;
    let digit = |digits: &[i8], index: i64| {
        let index = usize::try_from(index).ok();
        index
            .and_then(|index| digits.get(index))
            .map_or(0, |&digit| digit)
    };
    let recurrent = match places.sequence.as_ref().map(Sequence::extra_terms) {
        Some(extra) => length - extra as i64,
        None => i64::MAX,
    };
    let (mut carry, mut stretch, mut saved) = (places.ring.zero(), None::<Range<i64>>, 0);
    for at in lighter_start.min(0)..lighter_end.max(length) {
        let (old, new) = (
            digit(&word.digits, at),
            digit(&lighter.digits, at - lighter_start),
        );
        if old != new {
            stretch = Some(stretch.map_or(at, |stretch| stretch.start)..at + 1);
            saved += i64::from(alphabet.digit_weight(old)) - i64::from(alphabet.digit_weight(new));
        }
        if stretch.is_none() || at >= recurrent {
            continue;
        }
        carry = places.ring.step(&carry, i64::from(old) - i64::from(new))?;
        if carry.iter().all(|&coordinate| coordinate == 0) {
            debug_assert!(saved >= 0, "a minimal word is nowhere the heavier one");
            if saved > 0 {
                break;
            }
            stretch = None;
        }
    }
    debug_assert!(saved > 0);
    let stretch = stretch.expect("a lighter word differs");
    Ok(stretch.start.max(0) as usize..stretch.end.min(length) as usize)
}
