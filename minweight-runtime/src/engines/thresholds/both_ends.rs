//! The encoder for up to 64 bits in a quadratic unit base, such as Fibonacci.
//!
//! Each block's lookup waits for the one before, and that wait is all the time there is. Here the
//! upper half of the blocks comes from the size of N and the lower half from N·β mod 1, so the two
//! waits overlap and no remainder is needed in between. The guess is checked as any other.

use super::end_tables::{self, DIGITS, HALF, OFFSETS, STATES, Shape, ZEROS};
use crate::arithmetic::buffer::first;
use crate::arithmetic::integer::Integer;
use crate::engines::Width;
use crate::format::{BLOCK_DIGITS, Sequence, Thresholds, locate};

/// The constants for a fixed number of blocks that holds every integer of the recoder.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BothEnds<'a> {
    words: &'a [u64],
    shape: Shape,
    accepting: u32,
    growth: [u64; 2],
    turn: [u64; 2],
    /// The magnitude, shifted left by this, times `reciprocal` is its position times 2⁶⁴.
    shift: u32,
    reciprocal: u64,
}

impl<'a> BothEnds<'a> {
    /// The encoder whose tables of this `shape` are the start of the rows of `width`.
    pub(crate) const fn new(tables: &Thresholds<'_>, shape: Shape, width: &Width<'a>) -> Self {
        let bits = width.bits;
        debug_assert!(bits <= u64::BITS && shape.blocks <= 2 * HALF);
        Self {
            words: first(width.rows, shape.len()),
            shape,
            accepting: tables.accepting,
            growth: tables.growth,
            turn: tables.turn,
            shift: 64 - bits,
            reciprocal: (((tables.scale as u128) << bits) / shape.bound) as u64,
        }
    }

    /// The entries of the tables.
    pub(crate) const fn rows_len(&self) -> usize {
        self.shape.len()
    }

    /// Writes the tables, from those that this encoder was made from.
    pub(crate) const fn fill(
        &self,
        sequence: &Sequence<'_>,
        tables: &Thresholds<'_>,
        entries: &mut [u64],
    ) {
        end_tables::fill(sequence, tables, &self.shape, entries);
    }

    #[inline(always)]
    const fn places(&self) -> usize {
        self.shape.blocks * self.shape.length
    }

    pub(crate) const fn buffer_len(&self) -> usize {
        self.places() + BLOCK_DIGITS
    }

    pub(crate) const fn bytes(&self) -> usize {
        size_of_val(self.words)
    }

    /// Writes a value within the width to the start of `buffer`. Returns how many of the digits are
    /// known to be leading zeros, and how many there are. `None` if the guess went wrong.
    #[inline(always)]
    pub(crate) fn guess(&self, value: &impl Integer, buffer: &mut [i8]) -> Option<(usize, usize)> {
        let blocks = self.shape.blocks;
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
        let (mut zeros, mut mask) = (0, u32::MAX);
        for step in 0..blocks.div_ceil(2) {
            if let Some(slot) = lower.get_mut(step) {
                (*slot, low) = self.locate(0, low)?;
            }
            let index;
            (index, high) = self.locate(1, high)?;
            self.take(1, index, blocks - 1 - step, &mut check, buffer)?;
            // The number of leading zeros is random, so count those of two blocks. The mask comes from
            // the table because the compiler turns a comparison into a branch.
            if step < 2 {
                let entry = *self.words.get(self.shape.row(1, ZEROS) + index)?;
                zeros += entry as u32 & mask;
                mask = (entry >> 32) as u32;
            }
        }
        for (block, &index) in lower.iter().enumerate().rev() {
            self.take(0, index, block, &mut check, buffer)?;
        }
        let is_right = check.rest == check.narrow.into() && check.state & self.accepting != 0;
        is_right.then_some((zeros as usize, self.places()))
    }

    #[inline(always)]
    fn slice(&self, start: usize, len: usize) -> Option<&[u64]> {
        self.words.get(start..)?.get(..len)
    }

    #[inline(always)]
    fn locate(&self, end: usize, position: u64) -> Option<(usize, u64)> {
        let shape = &self.shape;
        let buckets = self.slice(shape.end(end), shape.buckets[end])?;
        let offsets = self.slice(shape.row(end, OFFSETS), shape.width)?;
        locate(buckets, offsets, self.growth, position)
    }

    /// Checks that cell `index` of `end` may come next, as this `block`; subtracts and writes it.
    #[inline(always)]
    fn take(
        &self,
        end: usize,
        index: usize,
        block: usize,
        check: &mut Check,
        buffer: &mut [i8],
    ) -> Option<()> {
        let shape = &self.shape;
        let entry = |row: usize| self.words.get(row.wrapping_add(index)).copied();
        let pair = |row: usize| {
            Some(u128::from(entry(row + shape.width)?) << 64 | u128::from(entry(row)?))
        };
        let states = entry(shape.row(end, STATES))?;
        if check.state & states as u32 != 0 {
            return None;
        }
        check.state = (states >> 32) as u32;
        if block < shape.narrow {
            check.narrow = check
                .narrow
                .wrapping_add(entry(shape.values(block))? as i64);
        } else {
            check.rest = check.rest.wrapping_sub(pair(shape.values(block))? as i128);
        }
        let digits = pair(shape.row(end, DIGITS))?.to_le_bytes();
        let rest = buffer.get_mut(self.places().wrapping_sub((block + 1) * shape.length)..)?;
        *rest.first_chunk_mut::<BLOCK_DIGITS>()? = digits.map(|byte| byte as i8);
        Some(())
    }
}

/// The remainder is `rest` − `narrow`.
struct Check {
    rest: i128,
    narrow: i64,
    state: u32,
}
