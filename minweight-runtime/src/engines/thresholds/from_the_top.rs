//! The encoder for forms with thresholds, where the leading bits of a value name its next block. It
//! never goes back and reads nothing ahead, which makes it faster there than the search by blocks.
//!
//! The remainder is exact. Its leading bits give a 64-bit position, which is good for a run of
//! blocks; the run's value in Z[β] is then subtracted in one go. A guess that the DFA accepts and
//! that leaves no remainder is the normal form; otherwise the search starts over.

use super::rows::{self, CAPACITY, HEADER, KEPT_BITS, POINT, RECIPROCAL, TERM_BITS};
use crate::arithmetic::buffer::first;
use crate::arithmetic::integer::{Integer, Storage};
use crate::arithmetic::limbs::negate_if;
use crate::engines::Width;
use crate::format::{BLOCK_DIGITS, Cell, Thresholds};

/// A position nearer to that of 0 than this may start with a whole block of zeros, so it is worth
/// asking whether fewer blocks hold the remainder. Any number is right; this one is rarely met by chance.
const NEAR_ZERO: u64 = 1 << 40;

/// The tables for guessing from the first block to the last.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FromTheTop<'a> {
    pub(crate) blocks: Thresholds<'a>,
    rows: &'a [u64],
    degree: usize,
    /// The number of rows.
    count: usize,
    bits: u32,
}

impl<'a> FromTheTop<'a> {
    pub(crate) const fn new(blocks: Thresholds<'a>, degree: usize, width: &Width<'a>) -> Self {
        let (count, bits) = (width.boundaries, width.bits);
        Self {
            blocks,
            rows: first(width.rows, count * rows::stride(degree, bits)),
            degree,
            count,
            bits,
        }
    }

    /// The entries of the rows. They are written with the terms, by [`rows::enter`].
    pub(crate) const fn rows_len(&self) -> usize {
        self.count * rows::stride(self.degree, self.bits)
    }

    pub(crate) const fn buffer_len(&self) -> usize {
        self.count * self.blocks.length as usize + BLOCK_DIGITS
    }

    pub(crate) const fn bytes(&self) -> usize {
        self.blocks.bytes() + size_of_val(self.rows)
    }

    #[inline(always)]
    fn row(&self, blocks: usize) -> Option<&[u64]> {
        let stride = rows::stride(self.degree, self.bits);
        let start = blocks.wrapping_sub(1).wrapping_mul(stride);
        self.rows.get(start..)?.get(..stride)
    }

    /// The fewest blocks, at most `most`, that hold every integer of `bits` bits.
    #[inline(always)]
    fn blocks_for(&self, bits: u32, most: usize) -> usize {
        let fits = |blocks: usize| {
            let capacity = self.row(blocks).and_then(|row| row.get(CAPACITY));
            capacity.is_some_and(|&capacity| capacity >= bits.into())
        };
        if !fits(most.wrapping_sub(1)) {
            return most;
        }
        let (mut low, mut high) = (1, most.wrapping_sub(1));
        while low < high {
            let middle = low.wrapping_add(high) / 2;
            if fits(middle) {
                high = middle;
            } else {
                low = middle.wrapping_add(1);
            }
        }
        high
    }

    /// Writes `value`, which has `bits` bits, to the start of `buffer` with some leading zeros, and
    /// returns the number of digits. `None` if the guess went wrong.
    #[inline(always)]
    pub(crate) fn guess<I: Integer>(
        &self,
        value: &I,
        bits: u32,
        buffer: &mut [i8],
    ) -> Option<usize> {
        let blocks = self.blocks_for(bits, self.count);
        match self.degree {
            1 => self.guess_in_degree::<1, I>(value, blocks, buffer),
            2 => self.guess_in_degree::<2, I>(value, blocks, buffer),
            3 => self.guess_in_degree::<3, I>(value, blocks, buffer),
            4 => self.guess_in_degree::<4, I>(value, blocks, buffer),
            _ => None,
        }?;
        Some(blocks.wrapping_mul(self.blocks.length.into()))
    }

    #[inline]
    fn guess_in_degree<const D: usize, I: Integer>(
        &self,
        value: &I,
        mut blocks: usize,
        buffer: &mut [i8],
    ) -> Option<()> {
        let tables = &self.blocks;
        let length = usize::from(tables.length);
        let shift = tables.shift.get(..D * D)?;
        let mut storage = I::Limbs::zeroed();
        let rest = storage.slice_mut().get_mut(..=I::LIMBS)?;
        for (index, limb) in rest.iter_mut().enumerate() {
            *limb = value.limb(index);
        }
        negate_if(value.is_below_zero(), rest);
        let first = blocks;
        let start = |blocks: usize| first.wrapping_sub(blocks).wrapping_mul(length);
        let (mut state, mut rejected) = (1, 0);
        while blocks > 1 {
            let mut position = position(rest, self.row(blocks)?.first_chunk()?)?;
            if (position ^ 1 << 63).wrapping_add(NEAR_ZERO) < 2 * NEAR_ZERO {
                let fewer = self.blocks_for(bit_length(rest), blocks);
                if fewer < blocks {
                    // One block of zeros leads to the initial state, where zeros stay.
                    let (zeros, _) = tables.first_cell(1 << 63)?;
                    rejected |= state & zeros.rejected | zeros.target ^ 1;
                    state = 1;
                    buffer.get_mut(start(blocks)..start(fewer))?.fill(0);
                    blocks = fewer;
                    continue;
                }
            }
            let mut sum = [0_i64; D];
            for _ in 0..usize::from(tables.run).min(blocks - 1) {
                let cell;
                (cell, position) = tables.first_cell(position)?;
                rejected |= state & cell.rejected;
                state = cell.target;
                write(cell, start(blocks), buffer)?;
                blocks -= 1;
                sum = core::array::from_fn(|row| {
                    let product = |column: usize| shift[row * D + column].wrapping_mul(sum[column]);
                    (0..D)
                        .map(product)
                        .fold(cell.coordinates[row].into(), i64::wrapping_add)
                });
            }
            subtract(rest, &sum, self.row(blocks)?.get(HEADER..)?);
        }
        let (&low, high) = rest.split_first()?;
        let fill = (low as i64 >> 63) as u64;
        let index = low.wrapping_add(tables.endings.len() as u64 / 2);
        let ending = tables.endings.get(usize::try_from(index).ok()?)?;
        if rejected | state & ending.rejected != 0 || high.iter().any(|&limb| limb != fill) {
            return None;
        }
        write(ending, start(1), buffer)
    }
}

/// The position of a remainder at the block boundary with this header.
#[inline(always)]
fn position(rest: &[u64], header: &[u64; HEADER]) -> Option<u64> {
    let term_bits = header[TERM_BITS] as u32;
    let leading = match term_bits.checked_sub(KEPT_BITS) {
        None => rest.first()?.wrapping_shl(KEPT_BITS - term_bits),
        Some(cut) => {
            let [low, high] = *rest.get(cut as usize / 64..)?.first_chunk()?;
            ((u128::from(high) << 64 | u128::from(low)) >> (cut % 64)) as u64
        }
    };
    let scaled = i128::from(leading as i64) * i128::from(header[RECIPROCAL] as i64);
    Some((scaled >> POINT) as u64 ^ 1 << 63)
}

#[inline(always)]
fn write(cell: &Cell, start: usize, buffer: &mut [i8]) -> Option<()> {
    *buffer.get_mut(start..)?.first_chunk_mut()? = cell.digits;
    Some(())
}

/// Subtracts Σ factors[j] · U_(P+j), given the limbs of those terms.
#[inline(always)]
fn subtract<const D: usize>(rest: &mut [u64], factors: &[i64; D], terms: &[u64]) {
    let mut carry = 0_i128;
    for (index, limb) in rest.iter_mut().enumerate() {
        carry += i128::from(*limb);
        if let Some(parts) = terms.get(index * D..).and_then(<[u64]>::first_chunk::<D>) {
            for (&part, &factor) in parts.iter().zip(factors) {
                carry = carry.wrapping_sub(i128::from(part).wrapping_mul(factor.into()));
            }
        }
        *limb = carry as u64;
        carry >>= 64;
    }
}

/// A number of bits that holds the magnitude of a two's complement integer, or one less.
fn bit_length(rest: &[u64]) -> u32 {
    let fill = rest.last().map_or(0, |&top| (top as i64 >> 63) as u64);
    let mut limbs = rest.iter().enumerate().rev();
    limbs
        .find(|&(_, &limb)| limb != fill)
        .map_or(0, |(top, limb)| {
            64 * top as u32 + 64 - (limb ^ fill).leading_zeros()
        })
}
