//! The fast encoder for one limb in a quadratic unit base, such as Fibonacci.
//!
//! Each block's lookup waits for the one before, and that wait is all the time there is. Here the
//! upper half of the blocks comes from the size of N and the lower half from N·β mod 1, so the two
//! waits overlap and no remainder is needed in between. The guess is checked as any other.

use super::Integer;
use super::blocks::Sink;
use super::rows::{self, CAPACITY, HEADER, KEPT_BITS, POINT, RECIPROCAL, TERM_BITS};
use super::term_tables::Extent;
use crate::format::{BlockTables, Buckets, Cell, SystemTables};

/// The most blocks from each end.
const HALF: usize = 6;

/// The constants for a fixed number of blocks that holds every limb of the recoder.
#[derive(Clone, Copy, Debug)]
pub(super) struct BothEnds<'a> {
    low_buckets: &'a Buckets,
    block_values: &'a [i64],
    turn: [u64; 2],
    blocks: usize,
    /// The magnitude, shifted left by this, times `reciprocal` is its position times 2⁶⁴.
    shift: u32,
    reciprocal: u64,
    /// For each block, the terms at its last two places.
    terms: [[u64; 2]; 2 * HALF],
}

impl<'a> BothEnds<'a> {
    /// `None` if the system has no low end, or if one position from each end is not enough.
    pub(super) const fn new(
        system: &SystemTables<'a>,
        tables: &BlockTables<'_>,
        rows: &[u64],
        extent: &Extent,
    ) -> Option<Self> {
        if system.low_buckets.is_empty() {
            return None;
        }
        let stride = HEADER + 2 * rows::limbs(extent.bits);
        let mut terms = [[system.terms[0] as u64, system.terms[1] as u64]; 2 * HALF];
        let mut blocks = 1;
        while blocks <= 2 * HALF && blocks <= 2 * tables.run as usize {
            let row = rows.split_at((blocks - 1) * stride).1;
            if blocks == extent.blocks || row[CAPACITY] >= 64 {
                let shift = 64_u32.saturating_sub(extent.bits);
                let scaled = (row[RECIPROCAL] as u128) << (64 + KEPT_BITS - POINT - 2 - shift);
                return Some(Self {
                    low_buckets: system.low_buckets,
                    block_values: system.block_values,
                    turn: system.turn,
                    blocks,
                    shift,
                    reciprocal: (scaled >> (row[TERM_BITS] as u32).saturating_sub(2)) as u64,
                    terms,
                });
            }
            if blocks == 2 * HALF || row[HEADER + 2] | row[HEADER + 3] != 0 {
                break;
            }
            terms[blocks] = [row[HEADER], row[HEADER + 1]];
            blocks += 1;
        }
        None
    }

    pub(super) const fn bytes(&self) -> usize {
        size_of_val(self.low_buckets) + size_of_val(self.block_values)
    }

    /// Writes a value of one limb to `sink`. `None` if the guess went wrong.
    #[inline(always)]
    pub(super) fn guess(
        &self,
        tables: &BlockTables<'_>,
        value: &impl Integer,
        sink: &mut impl Sink,
    ) -> Option<()> {
        let (blocks, length) = (self.blocks, usize::from(tables.length));
        let (size, flip) = (
            value.limb(0),
            u64::from(value.is_below_zero()).wrapping_neg(),
        );
        let times = |a: u64, b: u64| ((u128::from(a) * u128::from(b)) >> 64) as u64;
        let turned = size
            .wrapping_mul(self.turn[0])
            .wrapping_add(times(size, self.turn[1]));
        let mut low = turned ^ flip ^ 1 << 63;
        let mut high = times(size << self.shift, self.reciprocal) ^ flip ^ 1 << 63;

        // Alternating between the two ends lets their lookups overlap.
        let mut lower = [0; HALF];
        let lower = lower.get_mut(..blocks / 2)?;
        let mut check = Check {
            rest: if flip == 0 {
                size.into()
            } else {
                -i128::from(size)
            },
            narrow: 0,
            state: 1,
        };
        let mut zeros = 0;
        sink.begin(blocks * length);
        for step in 0..blocks.div_ceil(2) {
            if let Some(slot) = lower.get_mut(step) {
                (*slot, low) = tables.locate(self.low_buckets, low)?;
            }
            let (block, index);
            (block, (index, high)) = (blocks - 1 - step, tables.locate(tables.buckets, high)?);
            let cell = self.take(tables, block, index, &mut check)?;
            sink.write((block + 1) * length, cell)?;
            // The number of leading zeros is random, so count those of two blocks without a branch.
            if step < 2 {
                let own = (cell.digit_bytes() | 1 << (8 * length - 1) << 1).trailing_zeros() / 8;
                zeros += usize::from(zeros == step * length) * own as usize;
            }
        }
        for (block, &index) in lower.iter().enumerate().rev() {
            sink.write(
                (block + 1) * length,
                self.take(tables, block, index, &mut check)?,
            )?;
        }
        sink.starts_with_zeros(zeros);
        (check.rest == check.narrow.into() && check.state & tables.accepting != 0).then_some(())
    }

    /// Checks that the cell at `index` may come next, as this `block`, and subtracts it.
    #[inline(always)]
    fn take<'t>(
        &self,
        tables: &BlockTables<'t>,
        block: usize,
        index: usize,
        check: &mut Check,
    ) -> Option<&'t Cell> {
        let (cell, count) = (tables.cells.get(index)?, tables.cells.len());
        if check.state & cell.rejected != 0 {
            return None;
        }
        check.state = cell.target;
        if let Some(values) = self.block_values.get(block * count..(block + 1) * count) {
            check.narrow = check.narrow.wrapping_add(*values.get(index)?);
        } else {
            for (&term, &coordinate) in self.terms.get(block)?.iter().zip(&cell.coordinates) {
                check.rest = check
                    .rest
                    .wrapping_sub(i128::from(term) * i128::from(coordinate));
            }
        }
        Some(cell)
    }
}

/// The remainder is `rest` − `narrow`.
struct Check {
    rest: i128,
    narrow: i64,
    state: u32,
}
