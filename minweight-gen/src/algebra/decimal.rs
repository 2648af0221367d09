//! Correctly rounded decimal text for a fraction with a positive denominator.
//!
//! Rounding is to nearest with ties to even. It is monotonic, so when both ends of an enclosure give
//! the same text, so does every number between them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Pow, Signed};

/// The fraction with `places` digits after the point. What rounds to zero has no sign.
pub(super) fn fixed(numerator: &BigInt, denominator: &BigInt, places: usize) -> String {
    let scaled = numerator * Pow::pow(BigInt::from(10), places);
    with_point(&nearest(&scaled, denominator), places)
}

fn nearest(numerator: &BigInt, denominator: &BigInt) -> BigInt {
    let (floor, rest) = numerator.div_mod_floor(denominator);
    let twice = rest << 1u8;
    let up = twice > *denominator || (twice == *denominator && floor.is_odd());
    floor + u8::from(up)
}

fn with_point(scaled: &BigInt, places: usize) -> String {
    let digits = scaled.magnitude().to_string();
    let mut text = String::from(if scaled.is_negative() { "-" } else { "" });
    text += &"0".repeat((places + 1).saturating_sub(digits.len()));
    text += &digits;
    if places > 0 {
        text.insert(text.len() - places, '.');
    }
    text
}
