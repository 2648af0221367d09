//! The fast decoder, which takes a word in chunks of up to 32 digits.
//!
//! A chunk is an element of Z[β]. Its coordinates are dot products of 16-bit numbers, which compile
//! to vector instructions, and its value is their sum with the d terms from its last place on.

use super::buffer::{first, from};
use super::integer::{Integer, Storage};
use super::limbs::{self, negate_if, product};
use super::terms::{Terms, bit_length};
use crate::format::MAX_DEGREE;

/// The longest chunk. The others are a half, a quarter and an eighth of it.
const LONGEST: usize = 32;
const SHORTEST: usize = 4;

/// The bits by which a word's value can exceed the greatest term that its chunks use: 27 for a
/// coordinate (a digit, times 16 bits, times 32 digits), 4 for the d coordinates and 13 for the number
/// of chunks. Then one for the sign.
const VALUE_BITS: u64 = 27 + 4 + 13 + 1;

/// The coordinates of β⁰, β¹, …, as long as they fit 16 bits, and their number.
const fn powers(recurrence: &[i32]) -> ([[i16; MAX_DEGREE]; LONGEST], usize) {
    let degree = recurrence.len();
    let (mut powers, mut count) = ([[0; MAX_DEGREE]; LONGEST], 1);
    powers[0][0] = 1;
    while count < LONGEST {
        let (before, mut index) = (powers[count - 1], 0);
        while index < degree {
            let moved = if index == 0 {
                0
            } else {
                before[index - 1] as i64
            };
            let sum = moved + before[degree - 1] as i64 * recurrence[degree - 1 - index] as i64;
            if sum != sum as i16 as i64 {
                return (powers, count);
            }
            powers[count][index] = sum as i16;
            index += 1;
        }
        count += 1;
    }
    (powers, count)
}

/// The digits of a chunk in this base.
pub(crate) const fn length(recurrence: &[i32]) -> u8 {
    1 << powers(recurrence).1.ilog2()
}

/// Where the decoder's tables lie: for each coordinate, those of β^(C−1) down to β⁰ in 16-bit fields;
/// then a row for each chunk, with the bits of the greatest term so far and d terms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ChunkShape {
    /// C, the digits of a chunk.
    length: usize,
    degree: usize,
    /// The limbs of a term.
    limbs: usize,
    /// The places below the first chunk, which the recurrence does not cover.
    extra: usize,
    /// The longest word.
    places: usize,
}

impl ChunkShape {
    /// `None` if the base is too large for chunks.
    pub(crate) const fn new(
        length: u8,
        degree: usize,
        extra: usize,
        bits: u32,
        places: usize,
    ) -> Option<Self> {
        let length = length as usize;
        if length < SHORTEST {
            return None;
        }
        Some(Self {
            length,
            degree,
            limbs: limbs::per_term(bits),
            extra,
            places,
        })
    }

    const fn powers_len(&self) -> usize {
        self.degree * self.length / 4
    }

    const fn stride(&self) -> usize {
        1 + self.degree * self.limbs
    }

    const fn rows(&self) -> usize {
        self.places.saturating_sub(self.extra).div_ceil(self.length)
    }

    /// The entries of all tables.
    pub(crate) const fn len(&self) -> usize {
        self.powers_len() + self.rows() * self.stride()
    }

    /// Writes the tables, over zeros.
    pub(crate) const fn fill(&self, recurrence: &[i32], terms: &Terms<'_>, entries: &mut [u64]) {
        let (powers, mut field) = (powers(recurrence).0, 0);
        while field < self.degree * self.length {
            let coordinate = powers[self.length - 1 - field % self.length][field / self.length];
            entries[field / 4] |= (coordinate as u16 as u64) << (16 * (field % 4));
            field += 1;
        }
        let (mut row, mut greatest) = (0, 0);
        while row < self.rows() {
            let (start, mut power) = (self.powers_len() + row * self.stride(), 0);
            while power < self.degree {
                // A term beyond the table has no words, and no digit of a word reaches it.
                let term = terms.get(self.extra + row * self.length + power);
                let own = entries.split_at_mut(start + 1 + power * self.limbs).1;
                limbs::balance(term, own.split_at_mut(self.limbs).0);
                if bit_length(term, 0) > greatest {
                    greatest = bit_length(term, 0);
                }
                power += 1;
            }
            entries[start] = greatest as u64;
            row += 1;
        }
    }
}

/// A recoder's tables for the fast decoder.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chunks<'a> {
    pub(crate) shape: ChunkShape,
    powers: &'a [u64],
    rows: &'a [u64],
}

impl<'a> Chunks<'a> {
    pub(crate) const fn new(shape: ChunkShape, entries: &'a [u64]) -> Self {
        let entries = first(entries, shape.len());
        let (powers, rows) = (
            first(entries, shape.powers_len()),
            from(entries, shape.powers_len()),
        );
        Self {
            shape,
            powers,
            rows,
        }
    }

    pub(crate) const fn bytes(&self) -> usize {
        size_of_val(self.powers) + size_of_val(self.rows)
    }

    /// Whether the value of `word` is negative, and its magnitude in `I::LIMBS` + 1 limbs. `None` if
    /// the word is too long for those, or for the tables.
    #[inline(always)]
    pub(crate) fn value<I: Integer>(
        &self,
        terms: &Terms<'_>,
        word: &[i8],
    ) -> Option<(bool, I::Limbs)> {
        if word.len() > self.shape.places {
            return None;
        }
        let (high, low) = word.split_at_checked(word.len().saturating_sub(self.shape.extra))?;
        let mut sums = match self.shape.length {
            32 => self.sums::<I, 32>(high),
            16 => self.sums::<I, 16>(high),
            8 => self.sums::<I, 8>(high),
            _ => self.sums::<I, SHORTEST>(high),
        }?;
        let mut carry = 0_i128;
        for (place, &digit) in low.iter().rev().enumerate() {
            // The generator keeps start terms within one word.
            let term = terms.get(place).first().copied().unwrap_or(0);
            carry = carry.wrapping_add(product(term.into(), digit.into()));
        }
        let mut storage = I::Limbs::zeroed();
        let limbs = storage.slice_mut().get_mut(..=I::LIMBS)?;
        for (limb, &sum) in limbs.iter_mut().zip(sums.slice_mut().iter()) {
            carry = carry.wrapping_add(sum);
            *limb = carry as u64;
            carry >>= 64;
        }
        let is_negative = (*limbs.last()? as i64) < 0;
        negate_if(is_negative, limbs);
        Some((is_negative, storage))
    }

    /// For each limb, its share of the value of the chunks of `word`.
    #[inline]
    fn sums<I: Integer, const C: usize>(&self, word: &[i8]) -> Option<I::Sums> {
        let (stride, term_len) = (self.shape.stride(), self.shape.limbs);
        let mut storage = I::Sums::zeroed();
        let sums = storage.slice_mut().get_mut(..=I::LIMBS)?;
        let Some(last_row) = word.len().div_ceil(C).checked_sub(1) else {
            return Some(storage);
        };
        let term_bits = *self.rows.get(last_row.wrapping_mul(stride))?;
        if term_bits.wrapping_add(VALUE_BITS) > 64 * sums.len() as u64 {
            return None;
        }
        let (first, rest) = word.split_at_checked(word.len().wrapping_sub(last_row * C))?;
        let mut padded = [0; C];
        for (slot, &digit) in padded.iter_mut().rev().zip(first.iter().rev()) {
            *slot = digit;
        }
        for power in 0..self.shape.degree {
            let fields = self.powers.get(power.wrapping_mul(C / 4)..)?.get(..C / 4)?;
            let mut factors = [0; C];
            for (index, factor) in factors.iter_mut().enumerate() {
                *factor = (fields.get(index / 4)? >> (16 * (index % 4))) as i16;
            }
            let mut start = power.wrapping_mul(term_len).wrapping_add(1);
            let mut add = |chunk: &[i8; C]| {
                let coordinate = dot(chunk, &factors);
                let term = self.rows.get(start..)?.get(..term_len)?;
                start = start.wrapping_add(stride);
                for (index, sum) in sums.iter_mut().enumerate() {
                    let Some(&limb) = term.get(index) else { break };
                    *sum = sum.wrapping_add(product(limb, coordinate.into()));
                }
                Some(())
            };
            let mut unread = rest;
            while let Some((earlier, chunk)) = unread.split_last_chunk() {
                add(chunk)?;
                unread = earlier;
            }
            add(&padded)?;
        }
        Some(storage)
    }
}

// Once inlined, this is not vectorized.
#[inline(never)]
fn dot<const C: usize>(digits: &[i8; C], factors: &[i16; C]) -> i32 {
    let mut sum = 0_i32;
    for (&digit, &factor) in digits.iter().zip(factors) {
        sum = sum.wrapping_add(i32::from(digit).wrapping_mul(factor.into()));
    }
    sum
}
