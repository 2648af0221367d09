//! The w-NAF, from the low end: an odd remainder gets the digit that clears its last w bits.
//!
//! It is the greatest word over the odd digits below 2^(w−1). No word is lighter, and none of the
//! same weight starts higher (Muir and Stinson, 2006); the tests compare it with the other engines.

mod naf;

use super::Engine;
use crate::Error;
use crate::arithmetic::bits::{Bits, Source};
use crate::arithmetic::buffer::{fill, from, set, split};
use crate::arithmetic::integer::Integer;
use crate::format::digit_set::{MAX_WIDTH, NAF_WIDTH};
use crate::sparse::Sparse;
use crate::sparse::w_naf::{Marks, Steps};
pub(crate) use naf::Naf;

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
    fn for_each_term<I: Integer>(
        &self,
        value: &I,
        _stack_len: usize,
        mut visit: impl FnMut(usize, i8),
    ) -> Result<(), Error> {
        let mut marks = Marks::new(self.width);
        marks.set(value);
        while let Some((place, digit)) = marks.pop_highest() {
            visit(place, digit);
        }
        Ok(())
    }

    #[inline(always)]
    fn sparse<I: Integer>(&self, value: &I, _stack_len: usize) -> Result<Sparse<I>, Error> {
        let mut marks = Marks::new(self.width);
        marks.set(value);
        Ok(Sparse::of_marks(marks))
    }

    #[inline(always)]
    fn known_weight<I: Integer>(&self, value: &I) -> Option<u32> {
        match self.width {
            NAF_WIDTH => Some(value.with_magnitude(naf::weight)),
            _ => None,
        }
    }
}

/// Writes the w-NAF to `word`, which has one place more than the integer has bits.
#[inline]
const fn encode<'b>(width: u8, integer: Bits<'_>, word: &'b mut [i8]) -> &'b [i8] {
    debug_assert!(word.len() == integer.bits + 1);
    fill(word, 0);
    let (mut steps, mut start) = (Steps::new(width, integer.bytes, word.len()), word.len());
    while let Some((place, digit)) = steps.next() {
        start = word.len().wrapping_sub(1).wrapping_sub(place);
        set(word, start, digit);
    }
    from(word, start)
}
