//! What is tried before the engine. A shortcut gives up on any call that it does not serve.
//!
//! Each call returns where its word lies in the buffer, so that the engine can have the buffer next.

use core::ops::Range;

use crate::arithmetic::IS_SMALL_CORE;
use crate::arithmetic::bits::{Bits, Source};
use crate::arithmetic::integer::{Integer, Storage};
use crate::engines::blocks::{self, ByBlocks};
use crate::engines::lanes::{ByAutomaton, ByVectors};
use crate::engines::thresholds::{BothEnds, FromTheTop};
use crate::engines::{Width, with_buffer};
use crate::format::digit_bytes;
use crate::word::without_leading_zeros;

/// Each kind refers to its own tables alone.
#[derive(Clone, Copy, Debug)]
#[allow(
    clippy::large_enum_variant,
    reason = "there is no allocator to box with"
)]
pub(super) enum Shortcut<'a> {
    None,
    WordsByBlocks(blocks::Words<'a>),
    ByBlocks(ByBlocks<'a>),
    FromTheTop(FromTheTop<'a>),
    BothEnds(BothEnds<'a>),
    Automaton(ByAutomaton<'a>),
    Vectors(ByVectors<'a>),
}

impl Shortcut<'_> {
    /// The entries that it needs among a recoder's rows.
    pub(super) const fn rows_len(&self, width: &Width<'_>) -> usize {
        match self {
            Self::ByBlocks(it) => it.rows_len(width),
            Self::FromTheTop(it) => it.rows_len(),
            Self::BothEnds(it) => it.rows_len(),
            _ => 0,
        }
    }

    /// The size of the tables that it reads to encode.
    pub(super) const fn table_bytes(&self) -> usize {
        match self {
            Self::ByBlocks(it) => it.bytes(),
            Self::FromTheTop(it) => it.bytes(),
            Self::BothEnds(it) => it.bytes(),
            Self::Automaton(it) => it.bytes(),
            _ => 0,
        }
    }

    #[inline(always)]
    pub(super) const fn word_buffer_len(&self, digits: usize) -> usize {
        match self {
            Self::WordsByBlocks(it) => it.buffer_len(digits),
            Self::Automaton(it) => it.buffer_len(Bits::of_word_len(digits)),
            Self::Vectors(it) => it.buffer_len(Bits::of_word_len(digits)),
            _ => 0,
        }
    }

    pub(super) const fn buffer_len(&self, bits: usize) -> usize {
        match self {
            Self::ByBlocks(it) => it.buffer_len(),
            Self::FromTheTop(it) => it.buffer_len(),
            Self::BothEnds(it) => it.buffer_len(),
            Self::Automaton(it) => it.buffer_len(bits),
            Self::Vectors(it) => it.buffer_len(bits),
            _ => 0,
        }
    }

    /// The length of the normal form of `word`, with its leading zeros.
    #[inline(always)]
    pub(super) fn normalize(&self, word: &[i8], buffer: &mut [i8]) -> Option<usize> {
        match self {
            Self::WordsByBlocks(it) => it.guess(word, buffer),
            _ => self.in_base_2(Source::Word(word), buffer),
        }
    }

    /// The same for an integer in base 2. The other shortcuts are no `const fn`.
    #[inline(always)]
    pub(super) const fn in_base_2(&self, source: Source<'_>, buffer: &mut [i8]) -> Option<usize> {
        match self {
            Self::Automaton(it) => it.guess(source, buffer),
            Self::Vectors(it) => it.guess(source, buffer),
            _ => None,
        }
    }

    /// The normal form of `value`, which has `bits` bits, without its leading zeros.
    #[inline(always)]
    pub(super) fn encode(
        &self,
        value: &impl Integer,
        bits: u32,
        buffer: &mut [i8],
    ) -> Option<Range<usize>> {
        match self {
            Self::Automaton(it) => {
                from_limbs(value, buffer, |source, buffer| it.guess(source, buffer))
            }
            Self::Vectors(it) => {
                from_limbs(value, buffer, |source, buffer| it.guess(source, buffer))
            }
            _ => self.by_blocks(value, bits, buffer),
        }
    }

    /// Lends the normal form of `value` to `reader`, from a buffer of `stack_len` entries on the stack.
    #[inline(always)]
    pub(super) fn with_word<I: Integer, T>(
        &self,
        value: &I,
        bits: u32,
        stack_len: usize,
        reader: impl FnOnce(&[i8]) -> T,
    ) -> Option<T> {
        match self {
            Self::None => None,
            Self::Automaton(it) => with_buffer(stack_len, |buffer| {
                let word = from_limbs(value, buffer, |source, buffer| it.guess(source, buffer))?;
                buffer.get(word).map(reader)
            }),
            // The others take more stack than their engine, which a small core may not have.
            _ if IS_SMALL_CORE => None,
            Self::Vectors(it) => with_buffer(stack_len, |buffer| {
                let word = from_limbs(value, buffer, |source, buffer| it.guess(source, buffer))?;
                buffer.get(word).map(reader)
            }),
            _ => {
                let mut storage = I::Digits::zeroed();
                let word = self.by_blocks(value, bits, storage.slice_mut())?;
                storage.slice().get(word).map(reader)
            }
        }
    }

    /// [`encode`](Self::encode) for the shortcuts that write whole blocks.
    #[inline(always)]
    fn by_blocks(
        &self,
        value: &impl Integer,
        bits: u32,
        buffer: &mut [i8],
    ) -> Option<Range<usize>> {
        let (mut start, end) = match self {
            Self::ByBlocks(it) => (0, it.guess(value, bits, buffer)?),
            Self::FromTheTop(it) => (0, it.guess(value, bits, buffer)?),
            Self::BothEnds(it) => {
                let (zeros, end) = it.guess(value, buffer)?;
                if let Some([..=-1 | 1.., ..]) = buffer.get(zeros..end) {
                    return Some(zeros..end);
                }
                (zeros, end)
            }
            _ => return None,
        };
        // A small integer has dozens of leading zeros, too many for `without_leading_zeros`, which
        // must stay small for the compact layout.
        while start < end {
            let bytes = digit_bytes(*buffer.get(start..)?.first_chunk()?);
            start = start.wrapping_add(bytes.trailing_zeros() as usize / 8);
            if bytes != 0 {
                break;
            }
        }
        Some(start.min(end)..end)
    }
}

/// Where `guess`, a shortcut of base 2, leaves the significant digits of `value`.
#[inline(always)]
fn from_limbs(
    value: &impl Integer,
    buffer: &mut [i8],
    guess: impl FnOnce(Source<'_>, &mut [i8]) -> Option<usize>,
) -> Option<Range<usize>> {
    let is_negative = value.is_below_zero();
    let end = value.with_magnitude(|limbs| guess(Source::Limbs(is_negative, limbs), buffer))?;
    let len = without_leading_zeros(buffer.get(..end)?).len();
    Some(end.wrapping_sub(len)..end)
}
