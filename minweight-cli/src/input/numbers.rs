//! Operands that are integers, or ranges of them.

use minweight_gen::text::{IntegerRange, parse_integer, parse_range};
use num_bigint::BigInt;

use super::field::unread;
use super::notation::Notation;
use crate::failure::{Outcome, parsed};

/// The most digits that a 64-bit float always keeps.
const FLOAT_DIGITS: usize = 15;

/// An integer, also as a column of floats has it: `12.0`. `1.000` may be a thousand, and a longer
/// float may be rounded, so these are refused.
pub fn integer(text: &str) -> Outcome<BigInt> {
    if let Ok(small) = text.parse::<i128>() {
        return Ok(small.into());
    }
    let is_whole = |(whole, zeros): &(&str, &str)| {
        whole.len() <= FLOAT_DIGITS
            && !matches!(zeros.len(), 0 | 3)
            && zeros.bytes().all(|byte| byte == b'0')
    };
    let whole = text.trim().split_once('.').filter(is_whole);
    parsed(whole.map_or(text, |(whole, _)| whole), parse_integer)
}

/// The integers of a range, one at a time, or `None` if the text is not meant as a range.
pub fn range(text: &str) -> Outcome<Option<IntegerRange>> {
    parsed(text, parse_range)
}

/// As [`range`], with the ends in the notation's radix.
pub fn range_in(text: &str, notation: Notation) -> Outcome<Option<IntegerRange>> {
    if notation.is_decimal() {
        return range(text);
    }
    let ends = |dots| text.split_once(dots).map(|ends| (dots, ends));
    match ends("..=").or_else(|| ends("..<")) {
        Some((dots, (low, high))) => {
            let end = |end: &str| notation.integer(end.trim()).map_err(unread);
            range(&format!("{}{dots}{}", end(low)?, end(high)?))
        }
        None => Ok(None),
    }
}
