//! The NAF, by one addition.
//!
//! With h = ⌊n/2⌋ and t = n + h, the integer n is t − h. Bits that t and h share cancel, and no two
//! of the others are adjacent: the digit is 1 where only t has a bit, and −1 where only h has one.

use super::Window;
use crate::Error;
use crate::arithmetic::bits::{SPREAD, significant_limbs};
use crate::arithmetic::buffer::{from, set, split, write};
use crate::arithmetic::integer::{Integer, Storage};
use crate::arithmetic::max;
use crate::engines::Engine;
use crate::format::digit_set::NAF_WIDTH;

/// The engine of the NAF in the fast layout. It has the digits of a window of 2, which serves its words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Naf;

const WINDOW: Window = Window::new(NAF_WIDTH);

impl Naf {
    pub(crate) const fn table_bytes(&self) -> usize {
        size_of_val(SPREAD)
    }

    #[inline(always)]
    pub(crate) const fn word_buffer_len(&self, digits: usize) -> usize {
        WINDOW.word_buffer_len(digits)
    }

    /// Whole limbs, and the digit that the last one carries out; but no less than in the compact layout.
    pub(crate) const fn buffer_len(&self, bits: usize) -> usize {
        max(
            bits.next_multiple_of(u64::BITS as usize) + 1,
            WINDOW.buffer_len(bits),
        )
    }

    pub(crate) const fn max_digits(&self, bits: usize) -> usize {
        WINDOW.max_digits(bits)
    }

    #[inline(always)]
    pub(crate) const fn encode_limbs<'b>(
        &self,
        is_negative: bool,
        magnitude: &[u64],
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        encode(is_negative, magnitude, buffer)
    }

    pub(crate) const fn const_steps(&self, _bits: usize) -> usize {
        0
    }
}

impl Engine for Naf {
    #[inline(always)]
    fn normalize<'b>(&self, word: &[i8], buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        WINDOW.normalize(word, buffer)
    }

    #[inline(always)]
    fn encode<'b, I: Integer>(&self, value: &I, buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        value.with_magnitude(|limbs| encode(value.is_below_zero(), limbs, buffer))
    }

    #[cfg(feature = "bigint")]
    fn encode_big(&self, value: &num_bigint::BigInt) -> Result<alloc::vec::Vec<i8>, Error> {
        crate::engines::big_as_limbs(value, |bits| self.buffer_len(bits), encode)
    }

    #[inline(always)]
    fn with_word<I: Integer, T>(
        &self,
        value: &I,
        _stack_len: usize,
        reader: impl FnOnce(&[i8]) -> T,
    ) -> Result<T, Error> {
        let mut storage = I::Naf::zeroed();
        Ok(reader(self.encode(value, storage.slice_mut())?))
    }

    #[inline(always)]
    fn known_weight<I: Integer>(&self, value: &I) -> Option<u32> {
        Some(value.with_magnitude(weight))
    }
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
pub(super) const fn weight(mut magnitude: &[u64]) -> u32 {
    let (mut weight, mut carry) = (0_u32, false);
    while let [limb, higher @ ..] = magnitude {
        let digits = limb_digits(*limb, higher, &mut carry);
        weight = weight.wrapping_add(digits.non_zero.count_ones());
        magnitude = higher;
    }
    weight.wrapping_add(carry as u32)
}

#[inline]
const fn encode<'b>(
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
        debug_assert!(
            digits.non_zero & digits.non_zero >> 1 == 0,
            "no two digits are adjacent"
        );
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
    debug_assert!(carry || zeros < u64::BITS);
    let start = (zeros as usize).wrapping_add(1) * !carry as usize;
    Ok(from(word, start))
}
