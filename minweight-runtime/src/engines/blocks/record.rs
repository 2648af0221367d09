//! One block in the table of records.

use crate::format::BLOCK_DIGITS;
use crate::format::v2::{Blocks, RECORD_HEADER, record_len, twin};

/// The record of a block, for windows of `D` entries.
#[derive(Clone, Copy)]
pub(super) struct Record<'a, const D: usize> {
    header: &'a [i64; RECORD_HEADER],
    /// The block's own window.
    pub(super) window: &'a [i64; D],
    coordinates: &'a [i64],
}

impl<'a, const D: usize> Record<'a, D> {
    pub(super) const LEN: usize = record_len(D);

    /// The record at `offset`, if there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn at(blocks: &Blocks<'a>, offset: usize) -> Option<Self> {
        let entries = blocks.records.get(offset..offset.checked_add(Self::LEN)?)?;
        let (header, rest) = entries.split_first_chunk()?;
        let (window, coordinates) = rest.split_first_chunk()?;
        Some(Self {
            header,
            window,
            coordinates,
        })
    }

    /// The block, then zeros.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn digits(self) -> [i8; BLOCK_DIGITS] {
        let bytes = u128::from(self.header[1] as u64) << 64 | u128::from(self.header[0] as u64);
        bytes.to_le_bytes().map(|byte| byte as i8)
    }

    /// The state that the block leads to from `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn after(self, blocks: &Blocks<'_>, state: u32) -> Option<u32> {
        let step = |state: u32, column: u16| {
            let entry = usize::from(column).wrapping_add(state as usize);
            blocks.next.get(entry).map(|&state| state.into())
        };
        let links = self.header[2];
        step(step(state, links as u16)?, (links >> 16) as u16)
    }

    /// The offset of the next record that has the same value as a last block.
    pub(super) fn twin(self) -> usize {
        twin(self.header[2])
    }

    /// The value of the block, given the terms from its last place on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn value(self, terms: &[i64; D]) -> i64 {
        let mut sum = 0_i64;
        for (power, term) in terms.iter().enumerate() {
            let packed = self.coordinates.get(power / 4).copied().unwrap_or(0);
            let coordinate = (packed >> (16 * (power % 4))) as i16;
            sum = sum.wrapping_add(term.wrapping_mul(coordinate.into()));
        }
        sum
    }
}
