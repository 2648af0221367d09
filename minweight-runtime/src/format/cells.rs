//! The cells of a form with thresholds, where 64 bits of a position name a block of digits.
//!
//! Nothing here needs to be right for the result to be right, except each cell's `coordinates`,
//! `rejected` and `target`: a guess counts only if the DFA accepts it and the exact remainder is
//! zero, and a value has one such word.

use super::{attempt, ensure};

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
    /// Padding: no state accepts it.
    pub const UNUSED: Self = Self::new([0; BLOCK_DIGITS], [0; MAX_BLOCK_DEGREE], !0, 0);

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
}

/// The digits as one number, the first in the lowest byte.
#[inline(always)]
pub(crate) const fn digit_bytes(digits: [i8; BLOCK_DIGITS]) -> u128 {
    let (mut bytes, mut index) = ([0; BLOCK_DIGITS], 0);
    while index < BLOCK_DIGITS {
        bytes[index] = digits[index] as u8;
        index += 1;
    }
    u128::from_le_bytes(bytes)
}

/// Whether a last block of `length` digits, given as [`digit_bytes`], has the value `expected` over the
/// first `terms`. The format does not promise that many terms; with fewer, the block is trusted.
pub(super) const fn may_be_worth(
    mut digits: u128,
    length: usize,
    terms: &[i64],
    mut expected: i128,
) -> bool {
    if terms.len() < length {
        return true;
    }
    let mut place = length;
    while place > 0 {
        place -= 1;
        expected -= digits as i8 as i128 * terms[place] as i128;
        digits >>= i8::BITS;
    }
    expected == 0
}

/// Cells in the order of the positions that they cover, and an index into them.
#[derive(Clone, Copy, Debug)]
pub struct Lookup<'a> {
    /// An entry for each of 2ⁿ equal ranges of positions, none of which meets more than two cells.
    /// The leading m bits of a position plus its range's entry are the index of its cell.
    pub buckets: &'a [u64],
    /// For each cell, what to subtract from the position times β^K to get the next position.
    pub offsets: &'a [u64],
    /// The blocks, padded to 2^m so that every index is in range.
    pub cells: &'a [Cell],
}

impl Lookup<'_> {
    pub(super) const fn check(&self) -> Result<(), &'static str> {
        let count = self.cells.len();
        ensure!(
            count > 1 && count.is_power_of_two() && self.offsets.len() == count,
            "bad number of cells"
        );
        ensure!(
            self.buckets.len() >= count && self.buckets.len().is_power_of_two(),
            "bad number of buckets"
        );
        Ok(())
    }

    pub(crate) const fn bytes(&self) -> usize {
        size_of_val(self.buckets) + size_of_val(self.offsets) + size_of_val(self.cells)
    }
}

/// The index of the cell that holds `position`, and the position after it, by the tables of a
/// [`Lookup`] and [`BlockTables::growth`].
#[inline(always)]
pub(crate) fn locate(
    buckets: &[u64],
    offsets: &[u64],
    growth: [u64; 2],
    position: u64,
) -> Option<(usize, u64)> {
    let leading = |number: u64, count: usize| {
        number.wrapping_shr(count.trailing_zeros().wrapping_neg()) as usize
    };
    // A position beyond the range's first cell carries into the index, so nothing branches.
    let entry = *buckets.get(leading(position, buckets.len()))?;
    let index = leading(position.wrapping_add(entry), offsets.len());
    let fraction = (u128::from(position) * u128::from(growth[1])) >> 64;
    let grown = position
        .wrapping_mul(growth[0])
        .wrapping_add(fraction as u64);
    Some((index, grown.wrapping_sub(*offsets.get(index)?)))
}

/// The blocks of a normal form in format 1. The *position* of the value z = 0.y₁y₂… is
/// `scale` · z + 2⁶³. They serve recoders; words take the plain search.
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
    /// The blocks, by position.
    pub lookup: Lookup<'a>,
}

impl BlockTables<'_> {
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
        self.lookup.check()
    }
}

/// What the encoders for forms with thresholds take from a [`BlockTables`] and a
/// [`SystemTables`](super::SystemTables), which describe the fields.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds<'a> {
    pub(crate) length: u8,
    pub(crate) run: u8,
    pub(crate) accepting: u32,
    pub(crate) scale: u64,
    pub(crate) growth: [u64; 2],
    pub(crate) shift: &'a [i64],
    pub(crate) lookup: Lookup<'a>,
    pub(crate) endings: &'a [Cell],
    pub(crate) low_lookup: Option<Lookup<'a>>,
    pub(crate) turn: [u64; 2],
}

impl<'a> Thresholds<'a> {
    /// The tables for guessing from the first block to the last.
    #[must_use]
    pub const fn new(
        [length, run]: [u8; 2],
        accepting: u32,
        scale: u64,
        growth: [u64; 2],
        shift: &'a [i64],
        lookup: Lookup<'a>,
        endings: &'a [Cell],
    ) -> Self {
        Self {
            length,
            run,
            accepting,
            scale,
            growth,
            shift,
            lookup,
            endings,
            low_lookup: None,
            turn: [0; 2],
        }
    }

    /// Adds the tables for guessing from the last block.
    #[must_use]
    pub const fn low_end(mut self, lookup: Lookup<'a>, turn: [u64; 2]) -> Self {
        (self.low_lookup, self.turn) = (Some(lookup), turn);
        self
    }

    pub(crate) const fn check(&self, degree: usize, extra_terms: u16) -> Result<(), &'static str> {
        ensure!(
            degree <= MAX_BLOCK_DEGREE && self.shift.len() == degree * degree,
            "bad degree of blocks"
        );
        let length = self.length as usize;
        ensure!(
            length >= degree
                && length >= extra_terms as usize
                && length <= BLOCK_DIGITS
                && self.run > 0,
            "bad length of blocks"
        );
        ensure!(self.scale >= 1 << 60, "bad scale");
        ensure!(self.endings.len() % 2 == 1, "bad endings");
        if let Some(lookup) = &self.low_lookup {
            ensure!(degree == 2 && extra_terms == 0, "bad low lookup");
            attempt!(lookup.check());
        }
        self.lookup.check()
    }

    /// Checks that each of the endings has the value that its index stands for, over the first `terms`.
    /// A guess takes its last block on trust. The tables have passed [`check`](Self::check).
    pub(crate) const fn check_endings(&self, terms: &[i64]) -> Result<(), &'static str> {
        let (mut endings, mut expected) = (self.endings, -((self.endings.len() / 2) as i128));
        while let [ending, rest @ ..] = endings {
            if ending.rejected != Cell::UNUSED.rejected {
                let digits = digit_bytes(ending.digits);
                ensure!(
                    may_be_worth(digits, self.length as usize, terms, expected),
                    "an ending has another value"
                );
            }
            (endings, expected) = (rest, expected + 1);
        }
        Ok(())
    }

    /// The size of the tables for guessing from the first block.
    pub(crate) const fn bytes(&self) -> usize {
        size_of_val(self.shift) + self.lookup.bytes() + size_of_val(self.endings)
    }

    /// The cell that `position` starts with, and the position after it.
    #[inline(always)]
    pub(crate) fn first_cell(&self, position: u64) -> Option<(&'a Cell, u64)> {
        let lookup = &self.lookup;
        let (index, after) = locate(lookup.buckets, lookup.offsets, self.growth, position)?;
        Some((lookup.cells.get(index)?, after))
    }
}
