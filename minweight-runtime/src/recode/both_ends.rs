//! The fast encoder for one limb in a quadratic unit base, such as Fibonacci.
//!
//! Each block's lookup waits for the one before, and that wait is all the time there is. Here the
//! upper half of the blocks comes from the size of N and the lower half from N·β mod 1, so the two
//! waits overlap and no remainder is needed in between. The guess is checked as any other.

use super::Integer;
use super::blocks::{Sink, load, position};
use super::rows::{self, CAPACITY, HEADER};
use super::term_tables::Extent;
use crate::format::{BlockTables, Buckets, SystemTables};

/// The most blocks from each end.
const HALF: usize = 6;
/// The products of all coordinates with terms below this add up within an `i64`.
const NARROW: u64 = 1 << 43;

/// The constants for a fixed number of blocks that holds every limb of the recoder.
#[derive(Clone, Copy, Debug)]
pub(super) struct BothEnds<'a> {
    pub(super) low_buckets: &'a Buckets,
    turn: [u64; 2],
    blocks: usize,
    header: [u64; HEADER],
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
                return Some(Self {
                    low_buckets: system.low_buckets,
                    turn: system.turn,
                    blocks,
                    header: [row[0], row[1], row[2]],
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

    /// Writes a value of one limb to `sink`. `None` if the guess went wrong.
    #[inline(always)]
    pub(super) fn guess(
        &self,
        tables: &BlockTables<'_>,
        value: &impl Integer,
        sink: &mut impl Sink,
    ) -> Option<()> {
        let (blocks, length) = (self.blocks, usize::from(tables.length));
        let mut limbs = [0; 2];
        load(&mut limbs, value);
        let fraction = (u128::from(value.limb(0)) * u128::from(self.turn[1])) >> 64;
        let turned = value.limb(0).wrapping_mul(self.turn[0]);
        let mut low = turned.wrapping_add(fraction as u64) ^ limbs[1] ^ 1 << 63;
        let mut high = position(&limbs, &self.header)?;

        let mut cells = [tables.cells.first()?; 2 * HALF];
        let cells = cells.get_mut(..blocks)?;
        for step in 0..blocks.div_ceil(2) {
            (*cells.get_mut(step)?, low) = tables.locate(self.low_buckets, low)?;
            (*cells.get_mut(blocks - 1 - step)?, high) = tables.locate(tables.buckets, high)?;
        }
        // The number of leading zeros is random, so count those of two blocks without a branch.
        let zeros_of = |block: usize| {
            let digits = cells.get(block).map_or(1, |cell| cell.digit_bytes());
            length.min(digits.trailing_zeros() as usize / 8)
        };
        let (first, second) = (zeros_of(blocks - 1), zeros_of(blocks.wrapping_sub(2)));
        sink.begin(
            blocks * length,
            first + usize::from(first == length) * second,
        );
        let mut rest = (u128::from(limbs[1]) << 64 | u128::from(limbs[0])) as i128;
        let (mut narrow, mut state, mut rejected) = (0_i64, 1, 0);
        for (block, (cell, terms)) in cells.iter().zip(&self.terms).enumerate().rev() {
            for (&term, &coordinate) in terms.iter().zip(&cell.coordinates) {
                if term < NARROW {
                    narrow = narrow.wrapping_add((term as i64).wrapping_mul(coordinate.into()));
                } else {
                    rest = rest.wrapping_sub(i128::from(term) * i128::from(coordinate));
                }
            }
            rejected |= state & cell.rejected;
            state = cell.target;
            sink.write((block + 1) * length, cell)?;
        }
        (rest == narrow.into() && rejected == 0 && state & tables.accepting != 0).then_some(())
    }
}
