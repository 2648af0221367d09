//! Reads sets of digits.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::ParseError;
use super::error::quote;
use super::expression::MAX_BYTES;
use super::integer::{entries, ungrouped_literal};
use super::range::range;
use super::scanner::Scanner;

const BOTH_SIGNS: [&str; 6] = ["±", "+-", "+−", "+/-", "+/−", r"\pm"];

/// Reads a set of digits, and gives them in increasing order. Its entries are integers, pairs such as
/// `±3` or `+-3`, and ranges such as `-2..=2`; between commas or spaces, and optionally in brackets.
///
/// ```
/// use minweight_gen::text::parse_digit_set;
///
/// assert_eq!(parse_digit_set("{0, ±1, ±13}")?, [-13, -1, 0, 1, 13]);
/// assert_eq!(parse_digit_set("3,-1..=1")?, [-1, 0, 1, 3]);
/// # Ok::<(), minweight_gen::text::ParseError>(())
/// ```
///
/// # Errors
///
/// Anything else, a digit beyond `i8`, or more than 4,096 bytes. Whether the set is usable is left to
/// [`Config::resolve`](crate::Config::resolve).
pub fn parse_digit_set(text: &str) -> Result<Vec<i8>, ParseError> {
    let mut scanner = Scanner::new(text, "digit set", MAX_BYTES)?;
    scanner.unwrap_brackets()?;
    let digits: BTreeSet<i8> = entries(scanner, entry)?.into_iter().flatten().collect();
    Ok(digits.into_iter().collect())
}

fn entry(scanner: &mut Scanner<'_>, is_separator: fn(char) -> bool) -> Result<Vec<i8>, ParseError> {
    let start = scanner.position();
    let is_pair = BOTH_SIGNS.iter().any(|sign| scanner.eat_str(sign));
    scanner.skip_space();
    let mut ahead = *scanner;
    let text = ahead.eat_while(|c| !is_separator(c));
    if text.contains('…') || !text.is_empty() && text.trim_end().bytes().all(|byte| byte == b'.')
    {
        return Err(ahead.error_since(start, "dots are not filled in: list every digit"));
    }
    let values: Box<dyn Iterator<Item = BigInt>> =
        match range(scanner.part(scanner.position()..ahead.position()))? {
            Some(range) => {
                *scanner = ahead;
                Box::new(range)
            }
            None => Box::new([ungrouped_literal(scanner)?].into_iter()),
        };
    let mut digits = Vec::new();
    for value in values {
        for digit in [is_pair.then(|| -&value), Some(value)]
            .into_iter()
            .flatten()
        {
            digits.push(i8::try_from(&digit).map_err(|_| {
                let digit = quote(&digit.to_string());
                let message =
                    format!("the digit {digit} is beyond `i8`: the largest digit is at most 127");
                scanner.error_since(start, message)
            })?);
        }
    }
    Ok(digits)
}
