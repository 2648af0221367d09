//! The fast layout's encoders, whose results are guesses until they are checked.

use super::Integer;
use super::both_ends::BothEnds;
use super::from_the_top::FromTheTop;
use super::rough::ByBlocks;
use crate::format::digit_bytes;

/// Each kind refers to its own tables alone, so a program links only those.
#[derive(Clone, Copy, Debug)]
pub(super) enum Guesser<'a> {
    ByBlocks(ByBlocks<'a>),
    FromTheTop(FromTheTop<'a>),
    BothEnds(BothEnds<'a>),
}

impl Guesser<'_> {
    pub(super) const fn buffer_len(&self) -> usize {
        match self {
            Self::ByBlocks(guesser) => guesser.buffer_len(),
            Self::FromTheTop(guesser) => guesser.buffer_len(),
            Self::BothEnds(guesser) => guesser.buffer_len(),
        }
    }

    /// The size of the tables that it reads.
    pub(super) const fn bytes(&self) -> usize {
        match self {
            Self::ByBlocks(guesser) => guesser.bytes(),
            Self::FromTheTop(guesser) => guesser.bytes(),
            Self::BothEnds(guesser) => guesser.bytes(),
        }
    }

    /// Writes the normal form of `value`, which has `bits` bits, and returns where it starts and ends
    /// in `buffer`. `None` if the guess went wrong.
    #[inline(always)]
    pub(super) fn guess(
        &self,
        value: &impl Integer,
        bits: u32,
        buffer: &mut [i8],
    ) -> Option<(usize, usize)> {
        let (mut start, end) = match self {
            Self::ByBlocks(guesser) => (0, guesser.guess(value, bits, buffer)?),
            Self::FromTheTop(guesser) => (0, guesser.guess(value, bits, buffer)?),
            Self::BothEnds(guesser) => {
                let (zeros, end) = guesser.guess(value, buffer)?;
                if let Some([..=-1 | 1.., ..]) = buffer.get(zeros..end) {
                    return Some((zeros, end));
                }
                (zeros, end)
            }
        };
        // A small integer has dozens of leading zeros, too many for `without_leading_zeros`, which
        // must stay small for the compact layout.
        while start < end {
            let bytes = digit_bytes(*buffer.get(start..)?.first_chunk()?);
            start = start.wrapping_add(bytes.trailing_zeros() as usize / 8);
            if bytes != 0 {
                break;
            }
        }
        Some((start.min(end), end))
    }
}

/// Calls `visit` with the place and the value of each non-zero digit, from the first.
#[inline(always)]
pub(super) fn for_each_non_zero(word: &[i8], mut visit: impl FnMut(usize, i8)) {
    const LOW_BITS: u64 = u64::from_le_bytes([0x7f; 8]);
    /// Moves bit 0 of byte n to bit 56 + n.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut unread = word;
    // One loop over the bits of 64 digits has one exit to mispredict.
    while !unread.is_empty() {
        let left = unread.len();
        let (run, rest) = unread.split_at_checked(64).unwrap_or((unread, &[]));
        unread = rest;
        let is_zero = |run: &[i8; 64]| run.iter().fold(0, |any, digit| any | digit) == 0;
        if run.first_chunk().is_some_and(is_zero) {
            continue;
        }
        let (mut groups, mut marks, mut shift) = (run, 0_u64, 0);
        while let Some((group, rest)) = groups.split_first_chunk::<8>() {
            let bytes = u64::from_le_bytes(group.map(|digit| digit as u8));
            let non_zero = ((bytes & LOW_BITS).wrapping_add(LOW_BITS) | bytes) & !LOW_BITS;
            marks |= ((non_zero >> 7).wrapping_mul(GATHER) >> 56).wrapping_shl(shift);
            (groups, shift) = (rest, shift.wrapping_add(8));
        }
        for &digit in groups {
            marks |= u64::from(digit != 0).wrapping_shl(shift);
            shift = shift.wrapping_add(1);
        }
        while marks != 0 {
            let index = marks.trailing_zeros() as usize;
            let digit = run.get(index).copied().unwrap_or(0);
            visit(left.wrapping_sub(index).wrapping_sub(1), digit);
            marks &= marks - 1;
        }
    }
}
