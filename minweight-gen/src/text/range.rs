//! Reads ranges of integers.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::ParseError;
use super::error::quote;
use super::integer::whole_integer;
use super::number::MAX_INTEGER_BYTES;
use super::scanner::Scanner;

/// The most integers in a range. Even at a microsecond each, they take more than an hour.
const MAX_INTEGERS: u64 = 1 << 32;

/// The integers of a range, in increasing order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IntegerRange {
    next: BigInt,
    remaining: u64,
}

impl Iterator for IntegerRange {
    type Item = BigInt;

    fn next(&mut self) -> Option<BigInt> {
        self.remaining = self.remaining.checked_sub(1)?;
        let following = &self.next + 1u8;
        Some(std::mem::replace(&mut self.next, following))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let remaining = usize::try_from(self.remaining).ok();
        (remaining.unwrap_or(usize::MAX), remaining)
    }
}

/// Reads `1..=100`, or `1..<101` for the same integers, with ends as for
/// [`parse_integer`](super::parse_integer). The result is `None` if the text has no `..`.
///
/// ```
/// use minweight_gen::text::parse_range;
///
/// assert_eq!(parse_range("-1..=2^3")?.unwrap().count(), 10);
/// assert_eq!(parse_range("100")?, None);
/// assert!(parse_range("1..100").unwrap_err().message().contains("two readings"));
/// # Ok::<(), minweight_gen::text::ParseError>(())
/// ```
///
/// # Errors
///
/// An end that is no integer, an empty range, or more than 2^32 integers. Also `1..100` and
/// `1...100`, which include their end in some languages and not in others.
pub fn parse_range(text: &str) -> Result<Option<IntegerRange>, ParseError> {
    if !text.contains("..") {
        return Ok(None);
    }
    range(Scanner::new(text, "range", MAX_INTEGER_BYTES)?)
}

/// Reads all that the scanner has left as a range, if it has a `..`.
pub(super) fn range(whole: Scanner<'_>) -> Result<Option<IntegerRange>, ParseError> {
    let Some(offset) = whole.rest().find("..") else {
        return Ok(None);
    };
    let (span, dots) = (whole.span(), whole.position() + offset);
    let mut after = whole.part(dots..span.end);
    after.eat_while(|c| c == '.');
    let kind = after.eat_if(|c| matches!(c, '=' | '<'));
    let (low, high) = (whole.part(span.start..dots), whole.part(after.span()));
    let (first, end) = (whole_integer(low)?, whole_integer(high)?);
    let Some(kind) = kind else {
        let spelled = |kind: char| quote(&format!("{}..{kind}{}", low.rest(), high.rest()));
        return Err(whole.error(format!(
            "{} has two readings: write {} to include the end, or {} to leave it out",
            quote(whole.rest()),
            spelled('='),
            spelled('<')
        )));
    };
    let count = end - &first + u8::from(kind == '=');
    if count <= BigInt::ZERO {
        return Err(whole.error("the range is empty: it counts upwards, from its first integer"));
    }
    match count.to_u64().filter(|&count| count <= MAX_INTEGERS) {
        Some(remaining) => Ok(Some(IntegerRange {
            next: first,
            remaining,
        })),
        None => Err(whole.error(format!(
            "the range is too long: the limit is {MAX_INTEGERS} integers"
        ))),
    }
}
