//! The engines for any digit set: some word for the value is rewritten to the `greatest` one. In base
//! 2 that word is the integer's bits, and elsewhere the system's ordinary normal form.

mod greatest;

#[cfg(feature = "bigint")]
use alloc::vec::Vec;

use super::Engine;
use super::search::Search;
use crate::Error;
use crate::arithmetic::bits::{self, Bits, Source};
use crate::arithmetic::buffer::{copy, fill, split};
use crate::arithmetic::integer::Integer;
use crate::format::digit_set::Carries;
use crate::format::{Sequence, attempt};

/// Any set in base 2.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Binary<'a>(pub(crate) Carries<'a>);

impl Binary<'_> {
    pub(crate) const fn table_bytes(&self) -> usize {
        self.0.table_bytes()
    }

    pub(crate) const fn word_buffer_len(&self, digits: usize) -> usize {
        self.buffer_len(Bits::of_word_len(digits))
    }

    pub(crate) const fn buffer_len(&self, bits: usize) -> usize {
        greatest::buffer_len(&self.0, bits).saturating_add(Bits::len(bits))
    }

    pub(crate) const fn max_digits(&self, bits: usize) -> usize {
        self.0.places(bits)
    }

    pub(crate) const fn encode_limbs<'b>(
        &self,
        is_negative: bool,
        magnitude: &[u64],
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        self.write(Source::Limbs(is_negative, magnitude), buffer)
    }

    pub(crate) const fn const_steps(&self, bits: usize) -> usize {
        greatest::steps(&self.0, bits)
    }

    #[inline(always)]
    const fn write<'b>(&self, source: Source<'_>, buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        let bits = source.bits();
        let needed = self.buffer_len(bits);
        if buffer.len() < needed {
            return Err(Error::BufferTooShort { needed });
        }
        let (bytes, rest) = split(buffer, Bits::len(bits));
        let (word, scratch) = split(rest, self.0.places(bits));
        source.store(bytes).spell(word);
        greatest::rewrite(&self.0, &Sequence::BINARY, word, scratch)
    }
}

impl Engine for Binary<'_> {
    fn normalize<'b>(&self, word: &[i8], buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        self.write(Source::Word(word), buffer)
    }

    fn encode<'b, I: Integer>(&self, value: &I, buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        value.with_magnitude(|limbs| self.encode_limbs(value.is_below_zero(), limbs, buffer))
    }

    #[cfg(feature = "bigint")]
    fn encode_big(&self, value: &num_bigint::BigInt) -> Result<Vec<i8>, Error> {
        super::big_as_limbs(
            value,
            |bits| self.buffer_len(bits),
            |is_negative, limbs, buffer| self.encode_limbs(is_negative, limbs, buffer),
        )
    }
}

/// Any set in another system. The first pass takes about a hundredth of the time, so it has no shortcut.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SecondPass<'a> {
    /// Finds the ordinary form.
    pub(crate) search: Search<'a>,
    pub(crate) carries: Carries<'a>,
}

impl SecondPass<'_> {
    pub(crate) const fn table_bytes(&self) -> usize {
        self.search.table_bytes() + self.carries.table_bytes()
    }

    pub(crate) const fn word_buffer_len(&self, digits: usize) -> usize {
        self.len_for(self.search.form().places(digits))
    }

    pub(crate) const fn buffer_len(&self, bits: usize) -> usize {
        self.len_for(self.search.places(bits))
    }

    pub(crate) const fn max_digits(&self, bits: usize) -> usize {
        self.carries.places(self.search.max_digits(bits))
    }

    pub(crate) const fn encode_limbs<'b>(
        &self,
        is_negative: bool,
        magnitude: &[u64],
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        let places = self.search.places(bits::bit_length(magnitude));
        let (first, second) = attempt!(self.halves(places, buffer));
        self.rewrite(
            attempt!(self.search.encode_limbs(is_negative, magnitude, first)),
            second,
        )
    }

    pub(crate) const fn const_steps(&self, bits: usize) -> usize {
        greatest::steps(&self.carries, self.search.places(bits))
    }

    /// The buffer length for an ordinary form within `places` places.
    const fn len_for(&self, places: usize) -> usize {
        let second = greatest::buffer_len(&self.carries, places);
        self.search.trail_len(places).saturating_add(second)
    }

    /// The buffers of the two passes.
    const fn halves<'b>(
        &self,
        places: usize,
        buffer: &'b mut [i8],
    ) -> Result<(&'b mut [i8], &'b mut [i8]), Error> {
        let needed = self.len_for(places);
        if buffer.len() < needed {
            return Err(Error::BufferTooShort { needed });
        }
        Ok(split(buffer, self.search.trail_len(places)))
    }

    const fn rewrite<'b>(&self, ordinary: &[i8], buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        let places = self.carries.places(ordinary.len());
        let (word, scratch) = split(buffer, places);
        let (padding, digits) = split(word, places.wrapping_sub(ordinary.len()));
        fill(padding, 0);
        copy(ordinary, digits);
        greatest::rewrite(&self.carries, &self.search.form().sequence(), word, scratch)
    }
}

impl Engine for SecondPass<'_> {
    fn normalize<'b>(&self, word: &[i8], buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        let (first, second) = self.halves(self.search.form().places(word.len()), buffer)?;
        self.rewrite(self.search.normalize(word, first)?, second)
    }

    fn encode<'b, I: Integer>(&self, value: &I, buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        let places = self.search.places(value.magnitude_bits() as usize);
        let (first, second) = self.halves(places, buffer)?;
        self.rewrite(self.search.encode(value, first)?, second)
    }

    #[cfg(feature = "bigint")]
    fn encode_big(&self, value: &num_bigint::BigInt) -> Result<Vec<i8>, Error> {
        let ordinary = self.search.encode_big(value)?;
        let mut buffer = alloc::vec![0; greatest::buffer_len(&self.carries, ordinary.len())];
        Ok(self.rewrite(&ordinary, &mut buffer)?.to_vec())
    }
}
