//! The integer that a word stands for in a system.

use std::ops::Mul;

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use crate::{Error, Limit, Sequence};

/// Encoding and decoding take quadratic time.
pub(super) const MAX_BITS: u64 = 1 << 17;
/// An encoding begins a few terms above its integer, and must still decode.
const MAX_TERM_BITS: u64 = MAX_BITS + 64;

pub(super) fn check_size(value: &BigInt) -> Result<(), Error> {
    match value.bits() <= MAX_BITS {
        true => Ok(()),
        false => Err(Limit::IntegerBits.error()),
    }
}

/// A system's terms, with the first ones at hand.
#[derive(Debug)]
pub(super) struct Terms {
    pub(super) sequence: Sequence,
    small: Vec<i128>,
}

impl Terms {
    pub(super) fn new(sequence: Sequence) -> Self {
        let small = sequence.terms().map_while(|term| term.to_i128()).collect();
        Self { sequence, small }
    }

    pub(super) fn value<D: ToPrimitive + Zero>(&self, digits: &[D]) -> Result<BigInt, Error>
    where
        BigInt: for<'d> Mul<&'d D, Output = BigInt>,
    {
        let digits = &digits[digits.iter().take_while(|digit| digit.is_zero()).count()..];
        if let Some(value) = self.small_value(digits) {
            return Ok(value.into());
        }
        let mut sum = BigInt::ZERO;
        for (digit, term) in digits.iter().rev().zip(self.sequence.terms()) {
            if term.bits() > MAX_TERM_BITS {
                return Err(Limit::DecodedBits.error());
            }
            sum += term * digit;
        }
        Ok(sum)
    }

    fn small_value(&self, digits: &[impl ToPrimitive]) -> Option<i128> {
        let mut products = digits.iter().rev().zip(self.small.get(..digits.len())?);
        products.try_fold(0_i128, |sum, (digit, &term)| {
            sum.checked_add(digit.to_i128()?.checked_mul(term)?)
        })
    }
}
