//! The value in a question, within its limits, and the way back from a word to an answer.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::integers::{Terms, check_size};
use crate::alphabet::Alphabet;
use crate::meter::Meter;
use crate::ring::Ring;
use crate::search::shrunk;
use crate::text::Word;
use crate::{Error, Expansion, Limit};

/// In a real base, digits beyond `i8` cost passes over the word in proportion to their bits.
const MAX_DIGIT_BITS: u64 = 1 << 12;
const MAX_BITS_TIMES_LENGTH: u64 = 1 << 27;

pub(super) const REAL_BASE: Error =
    Error::NotApplicable("only an integer system encodes and decodes integers: give start terms");

/// A value, as if its word ended at the place 0.
pub(super) enum Question<'a> {
    /// A word that the tables can read.
    Narrow(Vec<i8>),
    /// A word in a real base whose digits could not be brought within `i8`.
    Wide(Vec<i64>),
    /// An integer in a system.
    Integer(Cow<'a, BigInt>),
}

impl<'a> Question<'a> {
    /// The question about `word`, and the power of β by which its answer is to be multiplied. The
    /// word's exponent must have been checked.
    pub(super) fn word(
        word: &Word,
        ring: &Ring,
        terms: Option<&Terms>,
        meter: &mut Meter<'_>,
    ) -> Result<(Self, i64), Error> {
        if let Some(digits) = word.small_digits() {
            return Ok((Self::Narrow(digits), word.exponent));
        }
        if let Some(terms) = terms {
            let value = terms.value(&word.digits)?;
            check_size(&value)?;
            return Ok((Self::Integer(Cow::Owned(value)), 0));
        }
        let bits = word.digits.iter().map(BigInt::bits).max().unwrap_or(0);
        if bits > MAX_DIGIT_BITS || bits * word.digits.len() as u64 > MAX_BITS_TIMES_LENGTH {
            return Err(Limit::DigitBits.error());
        }
        let (digits, exponent) = shrunk(ring, &word.digits, meter)?;
        let narrow: Option<Vec<i8>> = digits.iter().map(ToPrimitive::to_i8).collect();
        let question = narrow.map_or(Self::Wide(digits), Self::Narrow);
        Ok((question, word.exponent + exponent))
    }

    /// The question about an integer in a system.
    pub(super) fn integer(value: &'a BigInt) -> Result<Self, Error> {
        check_size(value)?;
        Ok(Self::Integer(Cow::Borrowed(value)))
    }

    /// About how many digits the answer has.
    pub(super) fn length(&self) -> usize {
        match self {
            Self::Narrow(digits) => digits.len(),
            Self::Wide(digits) => digits.len(),
            Self::Integer(value) => value.bits() as usize,
        }
    }
}

/// The normal form of a word with wide digits, by Horner's rule on their bits. `add` normalizes a
/// sum. Each sum on the way needs a word, so the alphabet must be complete.
pub(super) fn by_bits(
    digits: &[i64],
    mut add: impl FnMut(&Expansion, &Expansion) -> Result<Expansion, Error>,
) -> Result<Expansion, Error> {
    let largest = digits.iter().map(|digit| digit.unsigned_abs()).max();
    let mut sum = Expansion::default();
    for bit in (0..u64::BITS - largest.unwrap_or(0).leading_zeros()).rev() {
        let of_digit = |digit: &i64| (digit.signum() * (digit.abs() >> bit & 1)) as i8;
        let plane = Expansion::new(digits.iter().map(of_digit).collect(), 0);
        let doubled = add(&sum, &sum)?;
        sum = add(&doubled, &plane)?;
    }
    Ok(sum)
}

/// The digits, or the index of the first one outside the alphabet.
pub(super) fn digits_within(word: &Word, alphabet: &Alphabet) -> Result<Vec<i8>, usize> {
    let mut digits = Vec::with_capacity(word.digits.len());
    for digit in &word.digits {
        let digit = digit.to_i8().filter(|&digit| alphabet.contains(digit));
        digits.push(digit.ok_or(digits.len())?);
    }
    Ok(digits)
}

/// `word` times β^`places`. Zero keeps the exponent 0.
pub(super) fn shifted(mut word: Expansion, places: i64) -> Expansion {
    if !word.digits.is_empty() {
        word.exponent += places;
    }
    word
}
