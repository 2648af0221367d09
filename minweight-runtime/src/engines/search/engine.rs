//! The search as the engine of an integer system.

use super::integers::Encoder;
use super::{DenseTrail, system};
use crate::Error;
use crate::arithmetic::integer::Integer;
use crate::engines::{Engine, Width};
use crate::format::{Digits, Form};
use crate::sparse::{List, Sparse};
use crate::word::without_leading_zeros;

/// The search through the DFA of a system's normal form.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Search<'a> {
    pub(super) form: Form<'a>,
    pub(super) encoder: Encoder<'a>,
}

impl<'a> Search<'a> {
    /// The search for words over `digits`.
    pub(crate) const fn new(form: Form<'a>, digits: Digits<'a>, width: &Width<'a>) -> Self {
        let encoder = Encoder {
            edges: form.tables.edges,
            digits,
            terms: width.terms,
            tolerance: form.system.tolerance,
            unit: form.tables.unit[0],
            headroom: form.system.headroom,
            short_len: form.system.short_len,
            max_places: width.places,
            choice_bits: width.choice_bits,
            places_per_limb: width.places_per_limb,
        };
        Self { form, encoder }
    }

    pub(crate) const fn form(&self) -> &Form<'a> {
        &self.form
    }

    /// A length that the encoding of no integer of `bits` bits exceeds.
    pub(crate) const fn places(&self, bits: usize) -> usize {
        self.encoder.places(bits as u32)
    }

    /// The buffer length for a normal form within `places` places.
    #[inline(always)]
    pub(crate) const fn trail_len(&self, places: usize) -> usize {
        DenseTrail::len(self.encoder.edges, places)
    }

    pub(crate) const fn table_bytes(&self) -> usize {
        size_of_val(self.encoder.edges) + size_of_val(self.encoder.terms.words)
    }

    #[inline(always)]
    pub(crate) const fn word_buffer_len(&self, digits: usize) -> usize {
        self.trail_len(self.form.places(digits))
    }

    pub(crate) const fn buffer_len(&self, bits: usize) -> usize {
        self.trail_len(self.max_digits(bits))
    }

    pub(crate) const fn max_digits(&self, _bits: usize) -> usize {
        self.encoder.max_places
    }

    pub(crate) const fn const_steps(&self, _bits: usize) -> usize {
        0
    }
}

impl Engine for Search<'_> {
    #[inline(always)]
    fn normalize<'b>(&self, word: &[i8], buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        let padded = system::normalize(&self.form, word, buffer);
        Ok(without_leading_zeros(
            padded.ok_or(self.encoder.digits.no_word())?,
        ))
    }

    #[inline(always)]
    fn encode<'b, I: Integer>(&self, value: &I, buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        self.encoder.dense(value, buffer)
    }

    #[cfg(feature = "bigint")]
    fn encode_big(&self, value: &num_bigint::BigInt) -> Result<alloc::vec::Vec<i8>, Error> {
        super::big::encode(&self.form, &self.encoder.digits, value)
    }

    // These two have trails that take less room than a word.
    #[inline(always)]
    fn for_each_term<I: Integer>(
        &self,
        value: &I,
        _stack_len: usize,
        visit: impl FnMut(usize, i8),
    ) -> Result<(), Error> {
        self.encoder.for_each_term(value, visit)
    }

    #[inline(always)]
    fn sparse<I: Integer>(&self, value: &I, _stack_len: usize) -> Result<Sparse<I>, Error> {
        let mut list = List::new();
        self.encoder.sparse(value, &mut list)?;
        Ok(Sparse::of_list(list))
    }
}
