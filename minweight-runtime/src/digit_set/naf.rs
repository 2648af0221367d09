//! The NAF, by one addition.
//!
//! With h = ⌊n/2⌋ and t = n + h, the integer n is t − h. Bits that t and h share cancel, and no two
//! of the others are adjacent: the digit is 1 where only t has a bit, and −1 where only h has one.

use super::binary::significant_limbs;
use super::buffer::{from, set, split, write};
use crate::Error;

/// The buffer length for `bits` bits: whole limbs, and the digit that the last one carries out.
pub(super) const fn buffer_len(bits: usize) -> usize {
    bits.div_ceil(64).saturating_mul(64).saturating_add(1)
}

/// The places of the non-zero and of the negative digits in one limb.
struct Limb {
    non_zero: u64,
    negative: u64,
}

/// The digits of a limb, given those above it and the carry of t from below, which it updates.
#[inline(always)]
const fn limb_digits(limb: u64, higher: &[u64], carry: &mut bool) -> Limb {
    let half = match higher {
        [next, ..] => limb >> 1 | *next << 63,
        [] => limb >> 1,
    };
    let (sum, first) = limb.overflowing_add(half);
    let (sum, second) = sum.overflowing_add(*carry as u64);
    *carry = first | second;
    Limb {
        non_zero: sum ^ half,
        negative: half & !sum,
    }
}

/// The number of non-zero digits.
#[inline]
pub(crate) const fn weight(mut magnitude: &[u64]) -> u32 {
    let (mut weight, mut carry) = (0_u32, false);
    while let [limb, higher @ ..] = magnitude {
        let digits = limb_digits(*limb, higher, &mut carry);
        weight = weight.wrapping_add(digits.non_zero.count_ones());
        magnitude = higher;
    }
    weight.wrapping_add(carry as u32)
}

/// For each byte, its bits as the bytes 0 and 1 of a little-endian number, the highest bit first.
pub(super) const SPREAD: &[u64; 256] = &{
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < 256 {
        // Copies of the byte, 9 bits apart, put its bit 7 − j on top of the product's byte j.
        table[byte] =
            (byte as u64).wrapping_mul(0x8040_2010_0804_0201) >> 7 & 0x0101_0101_0101_0101;
        byte += 1;
    }
    table
};

pub(super) const TABLE_BYTES: usize = size_of_val(SPREAD);

#[inline]
pub(super) const fn encode<'b>(
    negative: bool,
    magnitude: &[u64],
    buffer: &'b mut [i8],
) -> Result<&'b [i8], Error> {
    let mut limbs = significant_limbs(magnitude);
    let needed = limbs.len().wrapping_mul(64).wrapping_add(1);
    if buffer.len() < needed {
        return Err(Error::BufferTooShort { needed });
    }
    let word = split(buffer, needed).0;
    let (mut unwritten, mut carry, mut zeros) = (&mut *word, false, 0);
    while let ([limb, higher @ ..], Some((rest, places))) =
        (limbs, unwritten.split_last_chunk_mut::<64>())
    {
        let digits = limb_digits(*limb, higher, &mut carry);
        let minus = digits.negative ^ (digits.non_zero & (negative as u64).wrapping_neg());
        let mut byte = 0;
        while byte < 8 {
            let shift = 56 - 8 * byte;
            let ones = SPREAD[(digits.non_zero >> shift) as u8 as usize];
            let signs = SPREAD[(minus >> shift) as u8 as usize].wrapping_mul(0xFF);
            write(places, 8 * byte, (ones | signs).to_le_bytes());
            byte += 1;
        }
        (limbs, unwritten, zeros) = (higher, rest, digits.non_zero.leading_zeros());
    }
    set(word, 0, if negative { -1 } else { 1 });
    // The last limb is not 0, so it has a digit or carries one out.
    let start = (zeros as usize).wrapping_add(1) * !carry as usize;
    Ok(from(word, start))
}
