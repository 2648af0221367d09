//! Reads integers, lists of them, and exact real numbers.
//!
//! Nothing passes through a float, so `0.1` is exactly one tenth.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::ParseError;
use super::error::quote;
use super::scanner::Scanner;

pub(super) const MAX_INTEGER_BYTES: usize = 1 << 20;
/// Reducing a fraction takes quadratic time, so real numbers have lower limits.
const MAX_REAL_BYTES: usize = 20_000;
const MAX_EXPONENT: i32 = 10_000;

/// Reads an integer: signed, decimal or `0x`, with any underscores after the first digit.
///
/// ```
/// use minweight_gen::text::parse_integer;
///
/// assert_eq!(parse_integer("−0xff_ff")?, (-65_535).into());
/// assert_eq!(parse_integer("1,000").unwrap_err().span(), 1..2);
/// # Ok::<(), minweight_gen::text::ParseError>(())
/// ```
///
/// # Errors
///
/// Anything else, or a text of more than 1 MiB.
pub fn parse_integer(text: &str) -> Result<BigInt, ParseError> {
    let mut scanner = Scanner::new(text, "integer", MAX_INTEGER_BYTES)?;
    let value = integer(&mut scanner)?;
    if scanner.is_done() {
        Ok(value)
    } else {
        Err(scanner.expected("a digit of an integer"))
    }
}

/// Reads one or more integers, separated by commas or else by spaces, and optionally in brackets.
///
/// # Errors
///
/// Anything else, a text of more than 1 MiB, or a leading zero, since `1,000` may mean one number.
pub fn parse_integers(text: &str) -> Result<Vec<BigInt>, ParseError> {
    let mut scanner = Scanner::new(text, "list of integers", MAX_INTEGER_BYTES)?;
    scanner.unwrap_brackets()?;
    let by_commas = text.contains(',');
    let mut values = Vec::new();
    loop {
        let start = scanner.position();
        values.push(integer(&mut scanner)?);
        if let [b'0', b'0'..=b'9', ..] = scanner.since(start).as_bytes() {
            let message = format!(
                "{} has a leading zero: to group the digits of one number, use `_`",
                quote(scanner.since(start))
            );
            return Err(scanner.error_since(start, message));
        }
        let spaced = scanner.skip_space();
        let separated = if by_commas { scanner.eat(',') } else { spaced };
        scanner.skip_space();
        if scanner.is_done() {
            return Ok(values);
        } else if !separated {
            return Err(scanner.expected("`,`"));
        }
    }
}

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

fn integer(scanner: &mut Scanner<'_>) -> Result<BigInt, ParseError> {
    let negative = scanner.eat_sign() == Some(true);
    let (radix, what) = if let [b'0', b'x' | b'X', ..] = scanner.rest().as_bytes() {
        scanner.eat('0');
        scanner.eat_if(|_| true);
        scanner.eat_while(|c| c == '_');
        (16, "a hexadecimal digit")
    } else {
        (10, "an integer")
    };
    let digits = digits(scanner, radix);
    if digits.is_empty() {
        return Err(scanner.expected(what));
    }
    Ok(from_digits(&digits, radix, negative))
}

/// A decimal as a numerator and a power of ten.
fn decimal(scanner: &mut Scanner<'_>) -> Result<(BigInt, BigInt), ParseError> {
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
        let Some(written) = integer(scanner)?.to_i32().filter(|e| allowed.contains(e)) else {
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
fn digits(scanner: &mut Scanner<'_>, radix: u32) -> Vec<u8> {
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
