//! The fast layout's tables, which guess a block of digits from the leading bits of a value.
//!
//! Nothing here needs to be right for the result to be right, except each cell's `coordinates`,
//! `rejected` and `target`: a guess counts only if the DFA accepts it and the exact remainder is
//! zero, and a value has one such word.

use super::ensure;

/// The room for digits in a cell.
pub const BLOCK_DIGITS: usize = 16;

/// The highest degree of a base that has block tables.
pub const MAX_BLOCK_DEGREE: usize = 4;

/// One block of K digits. Sets of DFA states are bit masks; bit 0 is the initial state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(32))]
pub struct Cell {
    /// The block, then zeros.
    pub digits: [i8; BLOCK_DIGITS],
    /// Its value in the basis 1, β, β², β³.
    pub coordinates: [i16; MAX_BLOCK_DEGREE],
    /// The states from which the block does not lead to `target`.
    pub rejected: u32,
    /// The state after the block.
    pub target: u32,
}

impl Cell {
    /// A cell from its fields, in their order.
    #[must_use]
    pub const fn new(
        digits: [i8; BLOCK_DIGITS],
        coordinates: [i16; MAX_BLOCK_DEGREE],
        rejected: u32,
        target: u32,
    ) -> Self {
        Self {
            digits,
            coordinates,
            rejected,
            target,
        }
    }

    /// The digits as one number, the first in the lowest byte.
    #[inline(always)]
    pub(crate) fn digit_bytes(&self) -> u128 {
        u128::from_le_bytes(self.digits.map(|digit| digit as u8))
    }
}

/// For each of 2ⁿ equal ranges of positions and one spare, the cell in which the range starts. No
/// range meets more than its own cell and the next range's.
///
/// The first half has each cell's index in the low 16 bits, and its greatest position in the rest.
/// The second half has what to subtract from the position times β^K to get the next position.
pub type Buckets = [u64];

/// The blocks of a normal form. The *position* of the value z = 0.y₁y₂… is `scale` · z + 2⁶³.
#[derive(Clone, Copy, Debug)]
pub struct BlockTables<'a> {
    /// K, the digits per block.
    pub length: u8,
    /// How many blocks one 64-bit position is good for.
    pub run: u8,
    /// The states in which a word may end.
    pub accepting: u32,
    /// See the position above; it equals `ratio` · h_(L+1).
    pub scale: u64,
    /// The integer part of β^K, and its fraction times 2⁶⁴.
    pub growth: [u64; 2],
    /// Multiplication by β^K in the basis 1, β, …: d rows of d.
    pub shift: &'a [i64],
    /// L: how many input digits are read ahead of a block's first digit.
    pub lookahead: u16,
    /// See `scale`.
    pub ratio: i64,
    /// h_(L−K−d+2) to h_(L−K+d).
    pub unit: &'a [i64],
    /// The buckets of the positions.
    pub buckets: &'a Buckets,
    /// The blocks.
    pub cells: &'a [Cell],
}

impl<'a> BlockTables<'a> {
    pub(super) const fn check(&self, degree: usize) -> Result<(), &'static str> {
        ensure!(
            degree <= MAX_BLOCK_DEGREE
                && self.shift.len() == degree * degree
                && self.unit.len() == 2 * degree - 1,
            "bad degree of blocks"
        );
        ensure!(
            self.length as usize >= degree && self.length as usize <= BLOCK_DIGITS && self.run > 0,
            "bad length of blocks"
        );
        ensure!(self.scale >= 1 << 60 && self.ratio > 0, "bad scale");
        ensure!(is_bucket_table(self.buckets), "bad number of buckets");
        Ok(())
    }

    pub(crate) const fn bytes(&self) -> usize {
        size_of_val(self.shift)
            + size_of_val(self.unit)
            + size_of_val(self.buckets)
            + size_of_val(self.cells)
    }

    /// The index of the cell that holds `position` by one of the bucket tables, and the position after it.
    #[inline(always)]
    pub(crate) fn locate(&self, buckets: &Buckets, position: u64) -> Option<(usize, u64)> {
        let (keys, offsets) = buckets.split_at(buckets.len() / 2);
        let bits = keys.len().wrapping_sub(1).trailing_zeros();
        let range = position.wrapping_shr(bits.wrapping_neg()) as usize;
        // An index, because the compiler turns a selection into a branch, which half of the time
        // is mispredicted.
        let index = range.wrapping_add((position > *keys.get(range)?).into());
        let (key, offset) = (*keys.get(index)?, *offsets.get(index)?);
        let fraction = (u128::from(position) * u128::from(self.growth[1])) >> 64;
        let grown = position.wrapping_mul(self.growth[0]);
        let after = grown.wrapping_add(fraction as u64).wrapping_sub(offset);
        Some((usize::from(key as u16), after))
    }

    /// The cell that `position` starts with, and the position after it.
    #[inline(always)]
    pub(crate) fn first_cell(&self, position: u64) -> Option<(&'a Cell, u64)> {
        let (index, after) = self.locate(self.buckets, position)?;
        Some((self.cells.get(index)?, after))
    }
}

pub(super) const fn is_bucket_table(buckets: &Buckets) -> bool {
    buckets.len() > 4 && (buckets.len() - 2).is_power_of_two()
}
