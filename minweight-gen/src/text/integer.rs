//! Reads integers, written out or computed, and lists of them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::ParseError;
use super::error::quote;
use super::expression::{self, Arithmetic, Dialect, Operand, Operator, Parser, is_superscript};
use super::number::{MAX_INTEGER_BYTES, literal};
use super::scanner::{Scanner, is_space};

/// The most bits of a computed integer: twice what can be encoded, and a few milliseconds of work.
const MAX_COMPUTED_BITS: u64 = 1 << 18;

/// Reads an integer: signed, decimal or after `0x`, `0o` or `0b`, with any underscores after the
/// first digit. It may also be computed with `+`, `-`, `*`, exact `/`, `^` or `**`, `<<` and brackets.
///
/// ```
/// use minweight_gen::text::parse_integer;
///
/// assert_eq!(parse_integer("−0xff_ff")?, (-65_535).into());
/// assert_eq!(parse_integer("2^16 - 1")?, parse_integer("(1<<16) - 0b1")?);
/// assert_eq!(parse_integer("1,000").unwrap_err().span(), 1..2);
/// # Ok::<(), minweight_gen::text::ParseError>(())
/// ```
///
/// # Errors
///
/// Anything else, or a text of more than 1 MiB. A computation needs a power, a product or a shift,
/// since `10-1` may be a word and `1-100` a range. Its limits are 4,096 bytes and values of 2^18 bits.
pub fn parse_integer(text: &str) -> Result<BigInt, ParseError> {
    // Most lines of a long input are plain and short.
    if let Some(plain) = text
        .parse::<i128>()
        .ok()
        .filter(|_| text.len() <= MAX_INTEGER_BYTES)
    {
        return Ok(plain.into());
    }
    whole_integer(Scanner::new(text, "integer", MAX_INTEGER_BYTES)?)
}

/// Reads one or more integers, separated by commas or else by spaces, and optionally in brackets.
/// Between commas they may be computed, as for [`parse_integer`].
///
/// # Errors
///
/// Anything else, a text of more than 1 MiB, or a leading zero, since `1,000` may mean one number.
pub fn parse_integers(text: &str) -> Result<Vec<BigInt>, ParseError> {
    let mut scanner = Scanner::new(text, "list of integers", MAX_INTEGER_BYTES)?;
    scanner.unwrap_brackets()?;
    // Without commas, `2^3 -1` could be one entry or two.
    let is_clear = text.contains(',') || !scanner.rest().contains(is_space);
    let may_compute = is_clear && text.len() <= expression::MAX_BYTES;
    entries(scanner, |scanner, is_separator| {
        let (start, mut ahead) = (scanner.position(), *scanner);
        if may_compute && is_computed(ahead.eat_while(|c| !is_separator(c))) {
            *scanner = ahead;
            return whole_integer(scanner.part(start..ahead.position()));
        }
        ungrouped_literal(scanner)
    })
}

/// Reads a list with commas, or else with spaces. `entry` is told which characters end an entry.
pub(super) fn entries<T>(
    mut scanner: Scanner<'_>,
    entry: impl Fn(&mut Scanner<'_>, fn(char) -> bool) -> Result<T, ParseError>,
) -> Result<Vec<T>, ParseError> {
    // Space around the dots of a range separates nothing.
    let by_commas = scanner.rest().contains(',') || scanner.rest().contains("..");
    let is_separator = if by_commas {
        |c| c == ','
    } else {
        char::is_whitespace
    };
    let mut values = Vec::new();
    loop {
        values.push(entry(&mut scanner, is_separator)?);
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

/// An integer in a list, where a leading zero would show that the commas group digits.
pub(super) fn ungrouped_literal(scanner: &mut Scanner<'_>) -> Result<BigInt, ParseError> {
    let start = scanner.position();
    let value = literal(scanner)?;
    if let [b'0', b'0'..=b'9', ..] = scanner.since(start).as_bytes() {
        let message = format!(
            "{} has a leading zero: to group the digits of one number, use `_`",
            quote(scanner.since(start))
        );
        return Err(scanner.error_since(start, message));
    }
    Ok(value)
}

/// Whether the text has a power, a product or a shift, and so is no word, date or range.
pub(super) fn is_computed(text: &str) -> bool {
    text.contains(|c| "^*×·⋅".contains(c) || is_superscript(c)) || text.contains("<<")
}

/// Reads all that the scanner has left as one integer.
pub(super) fn whole_integer(mut scanner: Scanner<'_>) -> Result<BigInt, ParseError> {
    if is_computed(scanner.rest()) {
        return number_expression(scanner)?.value(&mut Integers);
    }
    let value = literal(&mut scanner)?;
    if scanner.is_done() {
        Ok(value)
    } else {
        Err(scanner.expected("a digit of an integer"))
    }
}

/// Reads all that the scanner has left as an expression for a number.
pub(super) fn number_expression(
    scanner: Scanner<'_>,
) -> Result<expression::Expression<'_>, ParseError> {
    let limit = expression::MAX_BYTES;
    if scanner.rest().len() > limit {
        return Err(scanner.error(format!(
            "the expression is too long: the limit is {limit} bytes"
        )));
    }
    Parser::new(scanner, Dialect::Number)?.whole_sum()
}

struct Integers;

impl Arithmetic<'_> for Integers {
    type Value = BigInt;

    fn operand(&mut self, operand: &Operand<'_>) -> Result<BigInt, String> {
        match operand {
            Operand::Integer(value) => Ok(value.clone()),
            Operand::Fraction(..) => Err("expected an integer, without decimals or roots".into()),
            Operand::Name(name) | Operand::Term(name, _) => {
                Err(format!("expected an integer, found {}", quote(name)))
            }
        }
    }

    fn apply(&mut self, left: BigInt, operator: Operator, right: BigInt) -> Result<BigInt, String> {
        let too_large =
            || format!("the integer is too large: the limit is {MAX_COMPUTED_BITS} bits");
        let value = match operator {
            Operator::Plus => left + right,
            Operator::Minus => left - right,
            Operator::Times => left * right,
            Operator::Over if right.is_zero() => return Err("the divisor is zero".into()),
            Operator::Over => match left.div_rem(&right) {
                (quotient, remainder) if remainder.is_zero() => quotient,
                _ => return Err("the quotient is not an integer".into()),
            },
            Operator::Power if right.is_negative() => {
                return Err("a negative exponent gives no integer".into());
            }
            Operator::Power => {
                // A number of b bits is at least 2^(b - 1), so nothing that fits is refused here,
                // and nothing is computed that has more than twice the bits allowed.
                let least_bits =
                    |&exponent: &u32| left.bits().saturating_sub(1) * u64::from(exponent);
                let exponent = right
                    .to_u32()
                    .filter(|it| least_bits(it) < MAX_COMPUTED_BITS);
                left.pow(exponent.ok_or_else(too_large)?)
            }
        };
        if value.bits() > MAX_COMPUTED_BITS {
            return Err(too_large());
        }
        Ok(value)
    }
}
