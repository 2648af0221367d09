//! Integers as the input of the search by blocks.
//!
//! Long division by the terms at every fourth block writes an integer with a few *rough digits* of
//! about 32 bits each. That is a word like any other, and the search normalizes it.

use super::{Reader, Window, add_multiple};
use crate::arithmetic::buffer::{first, from};
use crate::arithmetic::integer::{Integer, Storage};
use crate::arithmetic::limbs::{self, negate_if, product};
use crate::arithmetic::terms::bit_length;
use crate::engines::Width;
use crate::format::v2::{Blocks, ROUGH_SPACING};
use crate::format::{BLOCK_DIGITS, Sequence};

/// The levels that the search can go back by.
const DEPTH: usize = 16;

/// The entries of a row before its term: the bits to cut from a remainder, and what to multiply the
/// rest by to get its quotient times 2⁶⁴.
const HEADER: usize = 2;

/// A remainder is cut so that its term has this many bits left. A quotient of up to 43 bits is then
/// off by at most 1, and the cut remainder fits an `i64`.
const DIVISOR_BITS: u32 = 19;

/// The last rough digit is at most 2 to this power in size, so that it can be added to the positions
/// of a window within an `i64`.
const UNIT_BITS: u32 = 61;

/// A recoder's tables for the search by blocks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ByBlocks<'a> {
    blocks: Blocks<'a>,
    /// Entry n − 1: every integer with fewer bits than this has a normal form within n blocks.
    capacities: &'a [u64],
    /// Row n − 1 is for the term at the last place of level n · [`ROUGH_SPACING`].
    rows: &'a [u64],
    /// The entries of a row.
    stride: usize,
}

impl<'a> ByBlocks<'a> {
    /// The number of capacities, the number of rows and their stride.
    const fn shape(blocks: &Blocks<'_>, width: &Width<'_>) -> [usize; 3] {
        let levels = width.places.div_ceil(blocks.length);
        let rows = levels.saturating_sub(1) / ROUGH_SPACING;
        [levels, rows, HEADER + limbs::per_term(width.bits)]
    }

    /// The entries of the tables.
    pub(crate) const fn rows_len(&self, width: &Width<'_>) -> usize {
        let [levels, rows, stride] = Self::shape(&self.blocks, width);
        levels + rows * stride
    }

    /// Writes the tables.
    pub(crate) const fn fill(
        &self,
        sequence: &Sequence<'_>,
        width: &Width<'_>,
        entries: &mut [u64],
    ) {
        let (blocks, terms) = (&self.blocks, &width.terms);
        let (headroom, short_len) = (sequence.headroom, sequence.short_len);
        let [levels, rows, stride] = Self::shape(blocks, width);
        let mut level = 1;
        while level <= levels {
            let digits = level * blocks.length;
            entries[level - 1] = if level == levels {
                u64::MAX
            } else if digits >= short_len && digits >= headroom {
                bit_length(terms.get(digits - headroom), 0) as u64
            } else {
                0
            };
            level += 1;
        }
        let (mut rest, mut row) = (entries.split_at_mut(levels).1, 1);
        while row <= rows {
            let (own, others) = rest.split_at_mut(stride);
            let term = terms.get(row * ROUGH_SPACING * blocks.length);
            [own[0], own[1]] = divisor(term);
            limbs::balance(term, own.split_at_mut(HEADER).1);
            (rest, row) = (others, row + 1);
        }
    }

    pub(crate) const fn new(blocks: Blocks<'a>, width: &Width<'a>) -> Self {
        let [levels, rows, stride] = Self::shape(&blocks, width);
        Self {
            blocks,
            capacities: first(width.rows, levels),
            rows: first(from(width.rows, levels), rows * stride),
            stride,
        }
    }

    pub(crate) const fn buffer_len(&self) -> usize {
        self.capacities.len() * self.blocks.length + BLOCK_DIGITS
    }

    pub(crate) const fn bytes(&self) -> usize {
        self.blocks.bytes() + size_of_val(self.capacities) + size_of_val(self.rows)
    }

    /// Writes `value`, which has `bits` bits, to the start of `buffer` with some leading zeros, and
    /// returns the number of digits. `None` if the search gave up.
    #[inline(always)]
    pub(crate) fn guess<I: Integer>(
        &self,
        value: &I,
        bits: u32,
        buffer: &mut [i8],
    ) -> Option<usize> {
        let levels = self.levels(bits);
        let mut storage = I::Rough::zeroed();
        let count = (levels.wrapping_sub(1) / ROUGH_SPACING).wrapping_add(1);
        let digits = storage.slice_mut().get_mut(..count)?;
        self.divide(value, digits)?;
        super::guess::<_, DEPTH>(&self.blocks, Rough(digits), levels, buffer)?;
        Some(levels.wrapping_mul(self.blocks.length))
    }

    /// The fewest blocks that hold every integer of `bits` bits.
    #[inline(always)]
    fn levels(&self, bits: u32) -> usize {
        let is_short = |&capacity: &u64| capacity <= bits.into();
        match self.capacities {
            [.., before_last, _] if is_short(before_last) => self.capacities.len(),
            _ => self.capacities.partition_point(is_short).wrapping_add(1),
        }
    }

    /// Writes the rough digits of `value`, the last first. That one counts units.
    #[inline(always)]
    fn divide<I: Integer>(&self, value: &I, digits: &mut [i64]) -> Option<()> {
        let mut storage = I::Limbs::zeroed();
        let rest = storage.slice_mut().get_mut(..=I::LIMBS)?;
        for (index, limb) in rest.iter_mut().enumerate() {
            *limb = value.limb(index);
        }
        negate_if(value.is_below_zero(), rest);
        let (units, digits) = digits.split_first_mut()?;
        for (index, digit) in digits.iter_mut().enumerate().rev() {
            let row = self.rows.get(index.wrapping_mul(self.stride)..)?;
            let (&[cut, reciprocal], term) = row.get(..self.stride)?.split_first_chunk()?;
            let [low, high] = *rest.get(cut as usize / 64..)?.first_chunk()?;
            let leading = ((u128::from(high) << 64 | u128::from(low)) >> (cut % 64)) as i64;
            *digit = (product(reciprocal, leading) >> 64) as i64;
            if digit.unsigned_abs() > self.blocks.max_rough as u64 {
                return None;
            }
            let mut carry = 0_i128;
            for (index, limb) in rest.iter_mut().enumerate() {
                let part = product(term.get(index).copied().unwrap_or(0), *digit);
                carry = carry.wrapping_add(i128::from(*limb).wrapping_sub(part));
                *limb = carry as u64;
                carry >>= 64;
            }
        }
        let (&low, high) = rest.split_first()?;
        *units = low as i64;
        let fill = (*units >> UNIT_BITS) as u64;
        let is_small = fill.wrapping_add(1) < 2 && high.iter().all(|&limb| limb == fill);
        is_small.then_some(())
    }
}

/// The header of the row of `term`.
const fn divisor(term: &[u32]) -> [u64; HEADER] {
    let cut = bit_length(term, 0).saturating_sub(DIVISOR_BITS);
    // The term divided by 2^cut, with up to 32 + `DIVISOR_BITS` bits after the point.
    let dropped = (cut as usize / 32).saturating_sub(1);
    let (mut leading, mut index) = (0_u128, term.len());
    while index > dropped {
        index -= 1;
        leading = leading << 32 | term[index] as u128;
    }
    let point = cut - 32 * dropped as u32;
    let reciprocal = match (1_u128 << (64 + point)).checked_div(leading) {
        Some(reciprocal) => reciprocal,
        None => 0,
    };
    [cut as u64, reciprocal as u64]
}

/// The units, then the digit of every level that is a multiple of [`ROUGH_SPACING`].
#[derive(Clone, Copy)]
struct Rough<'a>(&'a [i64]);

impl Reader for Rough<'_> {
    const IS_INTEGER: bool = true;
    const IS_WORTH_INLINING: bool = true;

    #[inline(always)]
    fn read<const D: usize>(self, blocks: &Blocks<'_>, level: usize, window: &mut Window<D>) {
        // After a step back, a branch on the level would be mispredicted.
        let mask = i64::from(level % ROUGH_SPACING == 0).wrapping_neg();
        let digit = self.0.get(level / ROUGH_SPACING).copied().unwrap_or(0);
        add_multiple(window, blocks.steps, digit & mask);
    }

    #[inline(always)]
    fn read_ahead<const D: usize>(
        self,
        blocks: &Blocks<'_>,
        levels: usize,
        count: usize,
    ) -> Window<D> {
        let (mut window, lowest) = ([0; D], levels.wrapping_sub(count));
        for (index, &digit) in self.0.iter().enumerate().rev() {
            let Some(above) = (index * ROUGH_SPACING).checked_sub(lowest) else {
                break;
            };
            add_multiple(&mut window, blocks.steps.get(above..).unwrap_or(&[]), digit);
        }
        window
    }

    #[inline(always)]
    fn last_block(self) -> i64 {
        self.0.first().copied().unwrap_or(0)
    }
}
