//! What the reader of words knows of the alphabet: the absolute values of its digits.
//!
//! Signs never decide how numerals group, so they are left out.

use std::ops::Range;

use super::pieces::Run;

#[derive(Clone, Copy, Debug)]
pub(super) enum Magnitudes {
    UpTo(u32),
    /// 0, and each m from 1 to 128 for which bit m − 1 is set.
    Listed(u128),
}

impl Magnitudes {
    pub fn of(digits: &[i8]) -> Self {
        let bits = digits
            .iter()
            .filter_map(|digit| digit.unsigned_abs().checked_sub(1));
        Self::Listed(bits.fold(0, |set, bit| set | 1 << bit))
    }

    fn largest(self) -> u64 {
        match self {
            Self::UpTo(largest) => largest.into(),
            Self::Listed(set) => (u128::BITS - set.leading_zeros()).into(),
        }
    }

    fn contains(self, magnitude: u64) -> bool {
        magnitude <= self.largest()
            && match self {
                Self::UpTo(_) => true,
                Self::Listed(set) => magnitude == 0 || set >> (magnitude - 1) & 1 == 1,
            }
    }

    /// The most of these numerals, from the first on, that spell one digit.
    fn longest_digit(self, numerals: impl Iterator<Item = u8>) -> usize {
        let (mut value, mut longest) = (0, 0);
        for (length, numeral) in (1..).zip(numerals) {
            value = 10 * value + u64::from(numeral);
            if value > self.largest() {
                break;
            } else if self.contains(value) {
                longest = length;
            }
        }
        longest
    }

    /// Whether all numerals of the run together spell one digit.
    pub fn has_whole(self, run: &Run<'_>) -> bool {
        self.longest_digit(run.numerals()) == run.numerals().count()
    }

    /// Whether each numeral of the run is a digit.
    pub fn has_each(self, run: &Run<'_>) -> bool {
        run.numerals().all(|numeral| self.contains(numeral.into()))
    }

    /// Whether the run is outside the alphabet as one digit, but inside it as several.
    pub fn looks_like_group(self, run: &Run<'_>) -> bool {
        self.has_each(run) && !self.has_whole(run)
    }

    /// The first stretch of two or more numerals that spells one digit.
    pub fn first_long_digit(self, run: &Run<'_>) -> Option<Range<usize>> {
        if self.largest() < 10 {
            return None;
        }
        let mut rest = run.numerals();
        for start in 0.. {
            let from_here = rest.clone();
            if rest.next()? != 0 {
                let length = self.longest_digit(from_here);
                if length > 1 {
                    return Some(start..start + length);
                }
            }
        }
        None
    }
}
