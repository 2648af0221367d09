//! The remainder of an integer during the search.

use super::integers::Encoder;
use super::{Quotient, Remainder};
use crate::arithmetic::IS_SMALL_CORE;
use crate::arithmetic::integer::{Integer, Storage};
use crate::arithmetic::terms::{
    add_multiple, add_small_multiple, bit_length, bits_at, negate, sign_fill,
};

/// Zeros are skipped once the next term has this many bits more than the remainder. Any number is
/// right; below this one, looking up the length costs as much as stepping over the zeros.
const SKIPPED_BITS: u32 = 6;

/// A remainder in two's complement, one word longer than the integer that it started as. With
/// `SKIP`, the search jumps over runs of zeros.
pub(super) struct Words<'a, const SKIP: bool> {
    pub(super) encoder: &'a Encoder<'a>,
    pub(super) words: &'a mut [u32],
}

impl<'a, const SKIP: bool> Words<'a, SKIP> {
    pub(super) fn new<I: Integer>(
        encoder: &'a Encoder<'a>,
        value: &I,
        storage: &'a mut I::Words,
    ) -> Self {
        let words = storage.slice_mut().get_mut(..=2 * I::LIMBS);
        let words = words.unwrap_or(&mut []);
        for index in 0..I::LIMBS {
            let limb = value.limb(index);
            if let Some([low, high, ..]) = words.get_mut(2 * index..) {
                (*low, *high) = (limb as u32, (limb >> 32) as u32);
            }
        }
        if value.is_below_zero() {
            negate(words);
        }
        Self { encoder, words }
    }

    // Inlined, so that a constant recoder is folded into the code and not kept in flash as well.
    #[inline(always)]
    fn add(&mut self, factor: i32, place: usize) {
        let term = self.encoder.terms.get(place);
        match SKIP && IS_SMALL_CORE {
            true => add_small_multiple(self.words, term, factor),
            false => add_multiple(self.words, term, factor),
        }
    }
}

impl<const SKIP: bool> Remainder for Words<'_, SKIP> {
    type Gauge = Quotient;

    #[inline]
    fn gauge(&mut self, place: usize) -> Quotient {
        let Encoder {
            tolerance, unit, ..
        } = *self.encoder;
        let term = self.encoder.terms.get(place);
        let shift = Quotient::shift(bit_length(term, 0));
        let (rest, term) = (bits_at(self.words, shift), bits_at(term, shift));
        Quotient::new(rest as i32, term as i32, shift, tolerance, unit)
    }

    #[inline(always)]
    fn take(&mut self, digit: i8, place: usize) {
        if digit != 0 {
            self.add(-i32::from(digit), place);
        }
    }

    #[inline(always)]
    fn restore(&mut self, digit: i8, place: usize) {
        self.add(digit.into(), place);
    }

    fn is_settled(&self, left: usize) -> bool {
        left == 0 && bit_length(self.words, 0) == 0
    }

    fn skip_zeros(&self, left: usize) -> usize {
        if !SKIP {
            return left;
        }
        let fill = sign_fill(self.words);
        let bits = bit_length(self.words, fill);
        if bits == 0 && fill == 0 {
            return 0;
        }
        let next = self.encoder.terms.get(left.saturating_sub(1));
        if bit_length(next, 0) < bits.saturating_add(SKIPPED_BITS) {
            return left;
        }
        left.min(self.encoder.places(bits))
    }
}
