//! Words of `+`, `0` and `-`, as tools for filter design print canonical signed digits (CSD).
//!
//! Such a word has a sign but no numeral other than 0, so its only other reading is a row of signed
//! zeros. The digits need not be canonical.

use super::MAX_DIGITS;
use super::reader::{Doubt, Written};
use super::survey::too_long;
use crate::text::ParseError;
use crate::text::scanner::{Scanner, is_minus, is_space};

fn digit(symbol: char) -> Option<i8> {
    match symbol {
        '+' => Some(1),
        '0' => Some(0),
        _ => is_minus(symbol).then_some(-1),
    }
}

/// Whether the text is such a word: its symbols all run together, or all stand apart.
pub(super) fn is_word(text: &str) -> bool {
    let is_separator = |c: char| matches!(c, ',' | ';');
    let is_gap = |c: char| is_space(c) || is_separator(c);
    let symbols = |cell: &str| cell.chars().filter_map(digit).count();
    let is_filled = |cell: &str| !cell.trim_matches(is_space).is_empty();
    text.chars()
        .all(|c| digit(c).is_some() || c == '.' || is_gap(c))
        && text.chars().filter_map(digit).any(|digit| digit != 0)
        && (!text.contains(is_gap)
            || text
                .split(|c| is_gap(c) || c == '.')
                .all(|cell| symbols(cell) <= 1)
                && text.split_terminator(is_separator).all(is_filled))
}

/// Reads a text for which [`is_word`] holds.
pub(super) fn read(word: Scanner<'_>) -> Result<Written, ParseError> {
    let text = word.rest();
    let count = text.chars().filter_map(digit).count();
    if count > MAX_DIGITS {
        return Err(too_long(word));
    }
    let mut written = Written::with_capacity(count, word)?;
    let mut scanner = word;
    while let Some(symbol) = scanner.eat_if(|_| true) {
        written.digits.extend(digit(symbol).map(Into::into));
        if symbol == '.' && written.point.replace(written.digits.len()).is_some() {
            let message = "a word has at most one radix point";
            return Err(scanner.error_since(scanner.position() - 1, message));
        }
    }
    let unsigned = text.strip_prefix(|c| c == '+' || is_minus(c));
    let is_zero = |rest: &str| rest == "0" || rest.trim_end_matches('0') == "0.";
    if unsigned.is_some_and(is_zero) || text.chars().all(is_minus) {
        written.doubt = Some(Doubt::SignsOrZero);
    }
    Ok(written)
}
