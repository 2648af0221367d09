//! The fast encoder for one limb in a quadratic unit base, such as Fibonacci.
//!
//! Each block's lookup waits for the one before, and that wait is all the time there is. Here the
//! upper half of the blocks comes from the size of N and the lower half from N·β mod 1, so the two
//! waits overlap and no remainder is needed in between. The guess is checked as any other.

use super::Integer;
use super::blocks::{Guesser, Sink, load};
use super::rows::HEADER;
use crate::format::Cell;

/// The most blocks in the lower half.
const HALF: usize = 6;

impl Guesser<'_> {
    /// Whether one position from each end is enough for this many blocks.
    #[inline(always)]
    pub(super) fn has_two_ends(&self, blocks: usize) -> bool {
        !self.low_buckets.is_empty() && blocks <= 2 * HALF.min(self.blocks.run.into())
    }

    #[inline(always)]
    pub(super) fn guess_from_both_ends(
        &self,
        value: &impl Integer,
        blocks: usize,
        sink: &mut impl Sink,
    ) -> Option<()> {
        let tables = &self.blocks;
        let mut limbs = [0; 2];
        load(&mut limbs, value);
        let fraction = (u128::from(value.limb(0)) * u128::from(self.turn[1])) >> 64;
        let turned = value.limb(0).wrapping_mul(self.turn[0]);
        let mut low = turned.wrapping_add(fraction as u64) ^ limbs[1] ^ 1 << 63;
        let mut high = self.position(&limbs, blocks)?;

        let mut rest = (u128::from(limbs[1]) << 64 | u128::from(limbs[0])) as i128;
        let (mut state, mut rejected) = (1, 0);
        let mut take = |block: usize, cell: &Cell| {
            let terms = match block {
                0 => self.first_terms,
                _ => match *self.row(block)?.get(HEADER..)?.first_chunk()? {
                    [first, second, 0, 0] => [first, second],
                    _ => return None,
                },
            };
            for (term, &coordinate) in terms.into_iter().zip(&cell.coordinates) {
                rest = rest.wrapping_sub(i128::from(term) * i128::from(coordinate));
            }
            rejected |= state & cell.rejected;
            state = cell.target;
            sink.write((block + 1) * usize::from(tables.length), cell)
        };
        let mut lower = [tables.cells.first()?; HALF];
        let lower = lower.get_mut(..blocks / 2)?;
        for (index, slot) in lower.iter_mut().enumerate() {
            (*slot, low) = tables.locate(self.low_buckets, low)?;
            let cell;
            (cell, high) = tables.locate(tables.buckets, high)?;
            take(blocks - 1 - index, cell)?;
        }
        if blocks % 2 == 1 {
            take(blocks / 2, tables.locate(tables.buckets, high)?.0)?;
        }
        for (block, cell) in lower.iter().enumerate().rev() {
            take(block, cell)?;
        }
        (rest == 0 && rejected == 0 && state & tables.accepting != 0).then_some(())
    }
}
