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
pub struct Cell {
    /// The block, then zeros.
    pub digits: [i8; BLOCK_DIGITS],
    /// Its value in the basis 1, β, β², β³.
    pub coordinates: [i16; MAX_BLOCK_DEGREE],
    /// The states from which the block does not lead to `target`.
    pub rejected: u32,
    /// The state after the block.
    pub target: u32,
    /// The greatest position that starts with this block.
    pub end: u64,
    /// Subtracted from the position times β^K, this gives the position of the rest.
    pub offset: u64,
}

impl Cell {
    /// A cell from its fields, in their order.
    #[must_use]
    pub const fn new(
        digits: [i8; BLOCK_DIGITS],
        coordinates: [i16; MAX_BLOCK_DEGREE],
        rejected: u32,
        target: u32,
        end: u64,
        offset: u64,
    ) -> Self {
        Self {
            digits,
            coordinates,
            rejected,
            target,
            end,
            offset,
        }
    }
}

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
    /// For the leading bits of a position, the first cell that it may lie in. It lies in that one
    /// or the next.
    pub buckets: &'a [u16],
    /// The blocks by increasing value, symmetric about the block of zeros, and one spare.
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
        ensure!(
            self.buckets.len() >= 2 && self.buckets.len().is_power_of_two(),
            "bad number of buckets"
        );
        let mut index = 0;
        while index < self.buckets.len() {
            ensure!(
                self.buckets[index] as usize + 1 < self.cells.len(),
                "a bucket leads to no cell"
            );
            index += 1;
        }
        Ok(())
    }

    pub(crate) const fn bytes(&self) -> usize {
        size_of_val(self.shift)
            + size_of_val(self.unit)
            + size_of_val(self.buckets)
            + size_of_val(self.cells)
    }

    /// The cell that holds `position`, and its offset.
    #[inline(always)]
    pub(crate) fn locate(&self, position: u64) -> Option<(&'a Cell, u64)> {
        let bucket = position.wrapping_shr(self.buckets.len().trailing_zeros().wrapping_neg());
        let first = usize::from(*self.buckets.get(bucket as usize)?);
        let pair: &[Cell; 2] = self.cells.get(first..)?.first_chunk()?;
        let second = position > pair[0].end;
        // A mask, because a branch here is mispredicted half of the time.
        let mask = u64::from(second).wrapping_neg();
        let offset = pair[0].offset ^ ((pair[0].offset ^ pair[1].offset) & mask);
        Some((&pair[usize::from(second)], offset))
    }
}
