//! Reads the numerals of integers, and exact real numbers.
//!
//! Nothing passes through a float, so `0.1` is exactly one tenth.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::ParseError;
use super::scanner::Scanner;

pub(super) const MAX_INTEGER_BYTES: usize = 1 << 20;
/// Reducing a fraction takes quadratic time, so real numbers have lower limits.
const MAX_REAL_BYTES: usize = 20_000;
const MAX_EXPONENT: i32 = 10_000;

/// Reads a decimal such as `-1.25e-3`, or a fraction such as `22/7`, exactly.
///
/// The result is a numerator and a positive denominator, in lowest terms.
///
/// ```
/// use minweight_gen::text::parse_real;
///
/// assert_eq!(parse_real("-1.25e-1")?, ((-1).into(), 8.into()));
/// assert_eq!(parse_real("6/4")?, (3.into(), 2.into()));
/// # Ok::<(), minweight_gen::text::ParseError>(())
/// ```
///
/// # Errors
///
/// Anything else, a zero denominator, more than 20,000 bytes, or an exponent beyond ±10,000.
pub fn parse_real(text: &str) -> Result<(BigInt, BigInt), ParseError> {
    let mut scanner = Scanner::new(text, "number", MAX_REAL_BYTES)?;
    let (mut numerator, mut denominator) = decimal(&mut scanner)?;
    scanner.skip_space();
    if scanner.eat_if(|c| matches!(c, '/' | '⁄')).is_some() {
        scanner.skip_space();
        let start = scanner.position();
        let (divisor, scale) = decimal(&mut scanner)?;
        if divisor.is_zero() {
            return Err(scanner.error_since(start, "the denominator is zero"));
        }
        numerator *= scale;
        denominator *= divisor;
    }
    if !scanner.is_done() {
        return Err(scanner.expected("a decimal such as 0.25 or a fraction such as 1/4"));
    }
    let common = numerator.gcd(&denominator) * denominator.signum();
    Ok((numerator / &common, denominator / common))
}

/// The prefixes of integers that are not decimal, with the radix and the name of its digits.
const RADIXES: [(u8, u32, &str); 3] = [
    (b'x', 16, "a hexadecimal digit"),
    (b'o', 8, "an octal digit"),
    (b'b', 2, "a binary digit"),
];

/// An integer with an optional sign and radix prefix.
pub(super) fn literal(scanner: &mut Scanner<'_>) -> Result<BigInt, ParseError> {
    let negative = scanner.eat_sign() == Some(true);
    let (radix, what) = eat_radix(scanner).unwrap_or((10, "an integer"));
    let digits = digits(scanner, radix);
    if digits.is_empty() {
        return Err(scanner.expected(what));
    }
    Ok(from_digits(&digits, radix, negative))
}

/// Reads a prefix such as `0x` if there is one, and gives its radix and the name of its digits.
pub(super) fn eat_radix(scanner: &mut Scanner<'_>) -> Option<(u32, &'static str)> {
    let [b'0', letter, ..] = scanner.rest().as_bytes() else {
        return None;
    };
    let &(_, radix, what) = (RADIXES.iter()).find(|it| it.0 == letter.to_ascii_lowercase())?;
    scanner.eat('0');
    scanner.eat_if(|_| true);
    scanner.eat_while(|c| c == '_');
    Some((radix, what))
}

/// A decimal as a numerator and a power of ten.
pub(super) fn decimal(scanner: &mut Scanner<'_>) -> Result<(BigInt, BigInt), ParseError> {
    let negative = scanner.eat_sign() == Some(true);
    let whole = digits(scanner, 10);
    let fraction = if scanner.eat('.') {
        digits(scanner, 10)
    } else {
        Vec::new()
    };
    if whole.is_empty() && fraction.is_empty() {
        return Err(scanner.expected("a decimal digit"));
    }

    let mut exponent = -(fraction.len() as i32);
    if scanner.eat_if(|c| matches!(c, 'e' | 'E')).is_some() {
        let start = scanner.position();
        let allowed = -MAX_EXPONENT..=MAX_EXPONENT;
        let Some(written) = literal(scanner)?.to_i32().filter(|e| allowed.contains(e)) else {
            let message = format!("the exponent is too large: the limit is ±{MAX_EXPONENT}");
            return Err(scanner.error_since(start, message));
        };
        exponent += written;
    }
    let mantissa = from_digits(&[whole, fraction].concat(), 10, negative);
    let scale = BigInt::from(10).pow(exponent.unsigned_abs());
    Ok(if exponent < 0 {
        (mantissa, scale)
    } else {
        (mantissa * scale, 1.into())
    })
}

/// The values of the digits that come next, with underscores allowed after the first.
pub(super) fn digits(scanner: &mut Scanner<'_>, radix: u32) -> Vec<u8> {
    if scanner.peek() == Some('_') {
        return Vec::new();
    }
    let text = scanner.eat_while(|c| c.is_digit(radix) || c == '_');
    text.chars()
        .filter_map(|c| c.to_digit(radix))
        .map(|digit| digit as u8)
        .collect()
}

/// The integer with these digits. Splitting a long one in halves avoids quadratic time.
pub(super) fn from_digits(digits: &[u8], radix: u32, negative: bool) -> BigInt {
    let magnitude = if digits.len() <= 1000 {
        digits
            .iter()
            .fold(BigInt::ZERO, |sum, &digit| sum * radix + digit)
    } else {
        let (high, low) = digits.split_at(digits.len() / 2);
        let shift = BigInt::from(radix).pow(low.len() as u32);
        from_digits(high, radix, false) * shift + from_digits(low, radix, false)
    };
    if negative { -magnitude } else { magnitude }
}
