//! Each call on a strategy: first its shortcut, then its engine.

use super::choice::{AnyEngine, Decoder, Strategy, on_engine};
use super::shortcut::Shortcut;
use crate::Error;
use crate::arithmetic::bits::Source;
use crate::arithmetic::buffer::first;
use crate::arithmetic::integer::Integer;
use crate::arithmetic::max;
use crate::engines::{Engine, Width};
use crate::format::{Digits, Method, SystemParts, Thresholds};
use crate::sparse::{List, Sparse, for_each_non_zero};
use crate::word::without_leading_zeros;

/// The tables that a recoder computes for its strategy.
impl<'a> Strategy<'a> {
    /// Whether it needs more terms than the first.
    pub(crate) const fn needs_terms(&self) -> bool {
        !matches!(self.decoder, Decoder::Binary)
    }

    /// The thresholds, if it needs a row for each of their block boundaries. Those rows come first.
    pub(crate) const fn boundaries(&self) -> Option<&Thresholds<'a>> {
        match &self.shortcut {
            Shortcut::FromTheTop(it) => Some(&it.blocks),
            _ => None,
        }
    }

    /// The entries of the shortcut's rows and the decoder's.
    pub(crate) const fn rows_len(&self, width: &Width<'_>) -> usize {
        match &self.decoder {
            Decoder::Chunks(chunks) => self.shortcut.rows_len(width) + chunks.shape.len(),
            _ => self.shortcut.rows_len(width),
        }
    }

    /// Writes the rows, except those of [`boundaries`](Self::boundaries).
    pub(crate) const fn fill_rows(
        &self,
        parts: &SystemParts<'_>,
        width: &Width<'_>,
        rows: &mut [u64],
    ) {
        let (shortcut, decoder) = rows.split_at_mut(self.shortcut.rows_len(width));
        match (&self.shortcut, &parts.method) {
            (Shortcut::ByBlocks(it), _) => it.fill(&parts.sequence, width, shortcut),
            (Shortcut::BothEnds(it), Method::Form(_, _, Some(tables))) => {
                it.fill(&parts.sequence, tables, shortcut);
            }
            _ => {}
        }
        if let Decoder::Chunks(chunks) = &self.decoder {
            chunks
                .shape
                .fill(parts.sequence.recurrence, &width.terms, decoder);
        }
    }

    /// The size of the tables that recoding reads.
    pub(crate) const fn table_bytes(&self) -> usize {
        let decoder = match &self.decoder {
            Decoder::Chunks(chunks) => chunks.bytes(),
            _ => 0,
        };
        self.shortcut.table_bytes() + on_engine!(self.engine, it => it.table_bytes()) + decoder
    }
}

/// The calls on words.
impl Strategy<'_> {
    #[inline(always)]
    pub(crate) const fn word_buffer_len(&self, digits: usize) -> usize {
        let engine = on_engine!(self.engine, it => it.word_buffer_len(digits));
        max(self.shortcut.word_buffer_len(digits), engine)
    }

    #[inline(always)]
    pub(crate) fn normalize<'b>(
        &self,
        word: &[i8],
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        match self.shortcut.normalize(word, buffer) {
            Some(len) => Ok(without_leading_zeros(first(buffer, len))),
            None => on_engine!(self.engine, it => it.normalize(word, buffer)),
        }
    }
}

/// The calls on integers. `bits` is the number of bits of `value`, which is within the width.
impl Strategy<'_> {
    pub(crate) const fn max_digits(&self, bits: usize) -> usize {
        on_engine!(self.engine, it => it.max_digits(bits))
    }

    pub(crate) const fn buffer_len(&self, bits: usize) -> usize {
        let engine = on_engine!(self.engine, it => it.buffer_len(bits));
        max(self.shortcut.buffer_len(bits), engine)
    }

    #[inline(always)]
    pub(crate) fn encode<'b, I: Integer>(
        &self,
        value: &I,
        bits: u32,
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        match self.shortcut.encode(value, bits, buffer) {
            Some(word) => buffer.get(word).ok_or(Error::DamagedTables),
            None => on_engine!(self.engine, it => it.encode(value, buffer)),
        }
    }

    /// [`encode`](Self::encode) as a `const fn`. `None` if the engine would take more than `max_steps`.
    #[inline(always)]
    pub(crate) const fn encode_limbs<'b>(
        &self,
        is_negative: bool,
        magnitude: &[u64],
        max_steps: usize,
        buffer: &'b mut [i8],
    ) -> Option<Result<&'b [i8], Error>> {
        let source = Source::Limbs(is_negative, magnitude);
        if let Some(len) = self.shortcut.in_base_2(source, buffer) {
            return Some(Ok(without_leading_zeros(first(buffer, len))));
        }
        if on_engine!(self.engine, it => it.const_steps(source.bits())) > max_steps {
            return None;
        }
        Some(on_engine!(self.engine, it => it.encode_limbs(is_negative, magnitude, buffer)))
    }

    /// The normal form of an integer of any size.
    #[cfg(feature = "bigint")]
    pub(crate) fn encode_big(
        &self,
        value: &num_bigint::BigInt,
    ) -> Result<alloc::vec::Vec<i8>, Error> {
        let guessed = crate::engines::big_as_limbs(
            value,
            |bits| self.shortcut.buffer_len(bits),
            |is_negative, limbs, buffer| {
                let len = self
                    .shortcut
                    .in_base_2(Source::Limbs(is_negative, limbs), buffer);
                Ok(without_leading_zeros(first(
                    buffer,
                    len.ok_or(Error::Unsupported)?,
                )))
            },
        );
        guessed.or_else(|_| on_engine!(self.engine, it => it.encode_big(value)))
    }

    /// Calls `visit` with the place and the value of each non-zero digit, from the first, once all
    /// are known.
    #[inline(always)]
    pub(crate) fn for_each_term<I: Integer>(
        &self,
        value: &I,
        bits: u32,
        mut visit: impl FnMut(usize, i8),
    ) -> Result<(), Error> {
        let reader = |word: &[i8]| for_each_non_zero(word, &mut visit);
        match self
            .shortcut
            .with_word(value, bits, self.shortcut_stack.of::<I>(), reader)
        {
            Some(()) => Ok(()),
            None => {
                on_engine!(self.engine, it => it.for_each_term(value, self.engine_stack.of::<I>(), visit))
            }
        }
    }

    #[inline(always)]
    pub(crate) fn sparse<I: Integer>(&self, value: &I, bits: u32) -> Result<Sparse<I>, Error> {
        let (mut list, stack_len) = (List::new(), self.shortcut_stack.of::<I>());
        match self
            .shortcut
            .with_word(value, bits, stack_len, |word| list.fill(word))
        {
            Some(Ok(())) => Ok(Sparse::of_list(list)),
            Some(Err(error)) => Err(error),
            None => on_engine!(self.engine, it => it.sparse(value, self.engine_stack.of::<I>())),
        }
    }

    #[inline(always)]
    pub(crate) fn weight<I: Integer>(
        &self,
        value: &I,
        bits: u32,
        digits: Digits<'_>,
    ) -> Result<u32, Error> {
        if let Some(weight) = on_engine!(self.engine, it => it.known_weight(value)) {
            return Ok(weight);
        }
        let mut weight = 0_u32;
        self.for_each_term(value, bits, |_, digit| {
            weight = weight.wrapping_add(digits.weight_of(digit).into());
        })?;
        Ok(weight)
    }
}
