//! The shortcuts for a digit set in base 2. A pass from the low end weighs the carries, by an
//! `automaton` or in `vectors`, and the `descent` reads the greatest word from the top.
//!
//! Each writes its word to the start of the buffer with some leading zeros, and returns its length.

mod automaton;
mod descent;
mod vectors;

use crate::arithmetic::bits::{Bits, Source};
use crate::arithmetic::buffer::split;
use crate::format::digit_set::{BitAutomaton, Carries};
use crate::format::{Digits, Lanes};
use vectors::Vectors;

/// A look-up per bit up, and one down.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ByAutomaton<'a> {
    automaton: BitAutomaton<'a>,
    digits: Digits<'a>,
    /// The places that a word can have above the bits.
    headroom: usize,
}

impl<'a> ByAutomaton<'a> {
    pub(crate) const fn new(carries: &Carries<'a>, automaton: BitAutomaton<'a>) -> Self {
        Self {
            automaton,
            digits: carries.digits,
            headroom: carries.places(0),
        }
    }

    pub(crate) const fn bytes(&self) -> usize {
        self.automaton.bytes()
    }

    /// The automaton takes whole bytes.
    #[inline(always)]
    const fn places(&self, bits: usize) -> usize {
        bits.saturating_add(self.headroom)
            .div_ceil(8)
            .saturating_mul(8)
    }

    #[inline(always)]
    pub(crate) const fn buffer_len(&self, bits: usize) -> usize {
        let places = self.places(bits);
        buffer_len(places, bits, automaton::scratch_len(places))
    }

    #[inline(always)]
    pub(crate) const fn guess(&self, source: Source<'_>, buffer: &mut [i8]) -> Option<usize> {
        let bits = source.bits();
        if buffer.len() < self.buffer_len(bits) {
            return None;
        }
        let (word, rest) = split(buffer, self.places(bits));
        let (bytes, scratch) = split(rest, Bits::len(bits));
        if automaton::encode(
            &self.automaton,
            self.digits.listed,
            source.store(bytes),
            word,
            scratch,
        ) {
            Some(word.len())
        } else {
            None
        }
    }
}

/// The least weights of all carries as bytes, without a table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ByVectors<'a> {
    digits: Digits<'a>,
    /// The places that a word can have above the bits.
    headroom: usize,
}

impl<'a> ByVectors<'a> {
    pub(crate) const fn new(carries: &Carries<'a>) -> Self {
        Self {
            digits: carries.digits,
            headroom: carries.places(0),
        }
    }

    #[inline(always)]
    pub(crate) const fn buffer_len(&self, bits: usize) -> usize {
        let (places, lanes) = (
            bits.saturating_add(self.headroom),
            Lanes::of(self.digits.listed),
        );
        buffer_len(places, bits, Vectors::scratch_len(lanes, places))
    }

    #[inline(always)]
    pub(crate) const fn guess(&self, source: Source<'_>, buffer: &mut [i8]) -> Option<usize> {
        let bits = source.bits();
        if buffer.len() < self.buffer_len(bits) {
            return None;
        }
        let (word, rest) = split(buffer, bits.saturating_add(self.headroom));
        let (bytes, scratch) = split(rest, Bits::len(bits));
        if Vectors::encode(self.digits, source.store(bytes), word, scratch) {
            Some(word.len())
        } else {
            None
        }
    }
}

/// The word, the integer's bits, and the scratch space.
#[inline(always)]
const fn buffer_len(places: usize, bits: usize, scratch: usize) -> usize {
    places
        .saturating_add(Bits::len(bits))
        .saturating_add(scratch)
}
