//! The w-NAF, from the low end: an odd remainder gets the digit that clears its last w bits.
//!
//! It is the greatest word over the odd digits below 2^(w−1). No word is lighter, and none of the
//! same weight starts higher (Muir and Stinson, 2006); the tests compare it with the other engines.

mod naf;

use super::Engine;
use crate::Error;
use crate::arithmetic::bits::{Bits, Source};
use crate::arithmetic::buffer::{fill, from, read, set, split};
use crate::arithmetic::integer::{Integer, Storage, WINDOW_PER_LIMB};
use crate::format::digit_set::{MAX_WIDTH, NAF_WIDTH};
pub(crate) use naf::Naf;

/// The zeros that one step skips at most. Of 32 bits read, up to 7 lie before the place, and a
/// window must follow the zeros.
const MAX_SKIP: u32 = 16;
const _: () = assert!(u8::BITS - 1 + MAX_SKIP + MAX_WIDTH as u32 <= u32::BITS);

// Each further limb needs less than the first.
const _: () = assert!(Window::new(NAF_WIDTH).buffer_len(u64::BITS as usize) == WINDOW_PER_LIMB);

/// The engine of the w-NAF.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Window {
    width: u8,
}

impl Window {
    pub(crate) const fn new(width: u8) -> Self {
        debug_assert!(NAF_WIDTH <= width && width <= MAX_WIDTH);
        Self { width }
    }

    pub(crate) const fn table_bytes(&self) -> usize {
        0
    }

    #[inline(always)]
    pub(crate) const fn word_buffer_len(&self, digits: usize) -> usize {
        self.buffer_len(Bits::of_word_len(digits))
    }

    #[inline(always)]
    pub(crate) const fn buffer_len(&self, bits: usize) -> usize {
        self.max_digits(bits).saturating_add(Bits::len(bits))
    }

    #[inline(always)]
    pub(crate) const fn max_digits(&self, bits: usize) -> usize {
        bits.saturating_add(1)
    }

    #[inline(always)]
    pub(crate) const fn encode_limbs<'b>(
        &self,
        is_negative: bool,
        magnitude: &[u64],
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        self.write(Source::Limbs(is_negative, magnitude), buffer)
    }

    pub(crate) const fn const_steps(&self, _bits: usize) -> usize {
        0
    }

    #[inline(always)]
    const fn write<'b>(&self, source: Source<'_>, buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        let bits = source.bits();
        let needed = self.buffer_len(bits);
        if buffer.len() < needed {
            return Err(Error::BufferTooShort { needed });
        }
        let (bytes, rest) = split(buffer, Bits::len(bits));
        let word = split(rest, self.max_digits(bits)).0;
        Ok(encode(self.width, source.store(bytes), word))
    }
}

impl Engine for Window {
    #[inline(always)]
    fn normalize<'b>(&self, word: &[i8], buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        self.write(Source::Word(word), buffer)
    }

    #[inline(always)]
    fn encode<'b, I: Integer>(&self, value: &I, buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        value.with_magnitude(|limbs| self.encode_limbs(value.is_below_zero(), limbs, buffer))
    }

    #[cfg(feature = "bigint")]
    fn encode_big(&self, value: &num_bigint::BigInt) -> Result<alloc::vec::Vec<i8>, Error> {
        super::big_as_limbs(
            value,
            |bits| self.buffer_len(bits),
            |is_negative, limbs, buffer| self.encode_limbs(is_negative, limbs, buffer),
        )
    }

    #[inline(always)]
    fn with_word<I: Integer, T>(
        &self,
        value: &I,
        _stack_len: usize,
        reader: impl FnOnce(&[i8]) -> T,
    ) -> Result<T, Error> {
        on_the_stack(self, value, reader)
    }

    #[inline(always)]
    fn known_weight<I: Integer>(&self, value: &I) -> Option<u32> {
        match self.width {
            NAF_WIDTH => Some(value.with_magnitude(naf::weight)),
            _ => None,
        }
    }
}

/// [`Engine::with_word`], in a buffer of just the length that the type `I` needs.
#[inline(always)]
fn on_the_stack<I: Integer, T>(
    engine: &impl Engine,
    value: &I,
    reader: impl FnOnce(&[i8]) -> T,
) -> Result<T, Error> {
    let mut storage = I::Window::zeroed();
    Ok(reader(engine.encode(value, storage.slice_mut())?))
}

/// Writes the w-NAF to `word`, which has one place more than the integer has bits.
#[inline]
const fn encode<'b>(width: u8, integer: Bits<'_>, word: &'b mut [i8]) -> &'b [i8] {
    debug_assert!(word.len() == integer.bits + 1);
    fill(word, 0);
    let unused = u32::BITS.wrapping_sub(width as u32);
    // The remainder is the bits from `place` on, plus 1 if `carry` is all ones.
    let (mut place, mut carry, mut start) = (0, 0, word.len());
    while place < word.len() {
        let bits = u32::from_le_bytes(read(integer.bytes, place / 8)) >> (place % 8);
        let zeros = ((bits ^ carry) | 1 << MAX_SKIP).trailing_zeros();
        place = place.wrapping_add(zeros as usize);
        if zeros < MAX_SKIP && place < word.len() {
            // The carry only ever sets the lowest bit of an odd remainder.
            let digit = ((bits >> zeros | 1).wrapping_shl(unused) as i32).wrapping_shr(unused);
            start = word.len() - 1 - place;
            set(word, start, digit as i8);
            carry = (digit >> 31) as u32;
            place = place.wrapping_add(width as usize);
        }
    }
    from(word, start)
}
