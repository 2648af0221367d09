//! Correctly rounded decimal text for a fraction with a positive denominator.
//!
//! Rounding is to nearest with ties to even. It is monotonic, so when both ends of an enclosure give
//! the same text, so does every number between them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Pow, Signed, Zero};

/// The fraction with `places` digits after the point. What rounds to zero has no sign.
pub(super) fn fixed(numerator: &BigInt, denominator: &BigInt, places: usize) -> String {
    let scaled = numerator * Pow::pow(BigInt::from(10), places);
    with_point(&nearest(&scaled, denominator), places)
}

/// The fraction as `{:.places$e}` would print a float, such as `1.25e-400`.
pub(super) fn scientific(numerator: &BigInt, denominator: &BigInt, places: usize) -> String {
    if numerator.is_zero() {
        return with_point(numerator, places) + "e0";
    }
    // Start just below log10 of the fraction, and go up until the mantissa is short enough.
    let bits = numerator.bits() as f64 - denominator.bits() as f64;
    let mut exponent = (bits * std::f64::consts::LOG10_2) as i64 - 2;
    let ceiling = Pow::pow(BigInt::from(10), places + 1);
    loop {
        let shift = places as i64 - exponent;
        let scale = Pow::pow(BigInt::from(10), shift.unsigned_abs());
        let mantissa = if shift < 0 {
            nearest(numerator, &(denominator * scale))
        } else {
            nearest(&(numerator * scale), denominator)
        };
        if mantissa.magnitude() < ceiling.magnitude() {
            return format!("{}e{exponent}", with_point(&mantissa, places));
        }
        exponent += 1;
    }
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
