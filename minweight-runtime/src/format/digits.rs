//! The alphabet and its weight.

use crate::Error;

/// The digits that words may have, and what each weighs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Digits<'a> {
    /// The digit set. Empty for a range of digits that writes every value.
    pub(crate) listed: &'a [i8],
    /// Whether every non-zero digit weighs 1, and not its absolute value.
    pub(crate) is_hamming: bool,
}

impl Digits<'_> {
    /// The alphabet of tables that name none.
    pub(crate) const RANGE: Self = Self {
        listed: &[],
        is_hamming: false,
    };

    /// Whether `digit`, which is no larger than the largest digit, lies in a gap of the set.
    #[inline(always)]
    pub(crate) const fn lacks(&self, digit: i8) -> bool {
        let mut rest = self.listed;
        while let [first, others @ ..] = rest {
            if *first == digit {
                return false;
            }
            rest = others;
        }
        !self.listed.is_empty()
    }

    #[inline(always)]
    pub(crate) const fn weight_of(&self, digit: i8) -> u8 {
        match self.is_hamming {
            true => (digit != 0) as u8,
            false => digit.unsigned_abs(),
        }
    }

    #[inline(always)]
    pub(crate) fn weigh(&self, word: &[i8]) -> u64 {
        let add = |sum: u64, &digit: &i8| sum.wrapping_add(self.weight_of(digit).into());
        word.iter().fold(0, add)
    }

    /// Whether both list the same digits, with the same weights.
    pub(crate) const fn equals(&self, other: &Self) -> bool {
        let (mut ours, mut theirs) = (self.listed, other.listed);
        while let ([first, our_rest @ ..], [second, their_rest @ ..]) = (ours, theirs) {
            if *first != *second || self.weight_of(*first) != other.weight_of(*first) {
                return false;
            }
            (ours, theirs) = (our_rest, their_rest);
        }
        ours.is_empty() && theirs.is_empty()
    }

    /// The bit of `digit` in a set of sizes.
    #[inline]
    pub(crate) const fn size_bit(digit: i8) -> u128 {
        1_u128.wrapping_shl(digit.unsigned_abs() as u32)
    }

    /// What it means that a complete search found no normal form.
    #[inline(always)]
    pub(crate) const fn no_word(&self) -> Error {
        match self.listed {
            [] => Error::DamagedTables,
            _ => Error::Unwritable,
        }
    }
}
