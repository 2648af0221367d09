//! The question on a line, without what editors and spreadsheets do to it.
//!
//! Invariant: separators between cells stay, so several cells never merge into one number.

use std::borrow::Cow;

use super::notation::{Notation, error_cell, is_blank, is_numerals, split_sign};
use crate::failure::{Cause, Failure, Outcome};

const SEPARATORS: [char; 3] = [',', ';', '\t'];

const QUOTES: [(&str, &str); 5] = [
    ("\"", "\""),
    ("'", "'"),
    ("“", "”"),
    ("‘", "’"),
    // A spreadsheet's way to keep leading zeros.
    ("=\"", "\""),
];

/// From 10¹¹ up, spreadsheets turn to exponents on their own, and drop digits.
const MAX_EXPONENT: u32 = 10;

pub fn without_comment(text: &str) -> &str {
    // In Mathematica's `Root[#^2 - # - 1 &, 2]`, `#` is the variable.
    let is_root = text.trim_start_matches(['"', ' ']).starts_with("Root[");
    let start = if is_root {
        text.find('&').unwrap_or(0)
    } else {
        0
    };
    text[start..]
        .find('#')
        .map_or(text, |at| &text[..start + at])
}

/// Whether the whole line is a comment, a spreadsheet's hint at the separator, or a Markdown fence.
pub fn is_comment(line: &str) -> bool {
    let line = line.trim_start_matches(is_blank);
    let is_separator_hint = line.starts_with("sep=") && line.len() == "sep=;".len();
    let unquoted = line.strip_prefix('"').unwrap_or(line);
    is_separator_hint
        || line.starts_with("```")
        || (unquoted.starts_with('#') && error_cell(unquoted).is_none())
}

/// Whether the line has nothing but space, separators, quotes and a comment.
pub fn is_empty_line(line: &str) -> bool {
    let is_filler = |c: char| is_blank(c) || SEPARATORS.contains(&c) || "\"'“”‘’".contains(c);
    let rest = line.trim_start_matches(is_filler);
    rest.is_empty() || is_comment(line) || rest.starts_with("# ")
}

/// The question on a line that is not empty.
pub fn of_line(line: &str, notation: Notation) -> Outcome<Cow<'_, str>> {
    // Most lines need nothing of what follows.
    if is_numerals(line.strip_prefix('-').unwrap_or(line)) {
        return Ok(line.into());
    }
    let line = line.trim_start_matches(is_blank);
    let comment = &line[without_comment(line).len()..];
    if let Some(cell) = error_cell(comment) {
        return Err(Failure::refused(format!(
            "`{cell}` is a spreadsheet's error, not a value"
        )));
    }
    let text = without_comment(line).trim_end_matches(|c| is_blank(c) || SEPARATORS.contains(&c));
    if text.contains(char::REPLACEMENT_CHARACTER) {
        return Err(Failure::refused(
            "the text is neither UTF-8 nor UTF-16: save the file as UTF-8",
        ));
    }
    let text = match unquoted(text) {
        Some(inside) => inside,
        // A lone apostrophe marks a spreadsheet's cell as text.
        None if text.rfind('\'') == Some(0) => &text[1..],
        None => text,
    };
    let bracketed = text.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
    if bracketed.is_some_and(|inside| is_numerals(&inside.replacen('.', "", 1))) {
        return Err(Failure::refused(
            "round brackets around one number may mean a minus sign: write that, or leave them out",
        ));
    }
    let text = notation.with_point(text).map_err(Failure::refused)?;
    if !text.contains(['"', '\'', 'e', 'E']) || !notation.is_decimal() {
        return Ok(text);
    }
    let mut cells = String::new();
    for piece in text.split_inclusive(SEPARATORS) {
        let (cell, separator) = piece.split_at(piece.trim_end_matches(SEPARATORS).len());
        let plain = unquoted(cell.trim()).filter(|inside| !inside.contains(char::is_whitespace));
        let cell = plain.unwrap_or(cell);
        cells += spelled_out(cell.trim()).as_deref().unwrap_or(cell);
        cells += separator;
    }
    Ok(cells.trim_end_matches(SEPARATORS).to_owned().into())
}

/// An element of a list, where programs print whole numbers as `12.` and `1.2e+01`.
pub fn of_element(value: &str) -> Cow<'_, str> {
    let whole = value
        .strip_suffix('.')
        .filter(|it| is_numerals(split_sign(it).1));
    spelled_out(value).map_or(whole.unwrap_or(value).into(), Cow::Owned)
}

/// Adds the likely cause to the refusal of a number such as `1.84467E+19`.
pub fn explained(text: &str, failure: Failure) -> Failure {
    match scientific(text.trim()) {
        Some((.., exponent)) if exponent > MAX_EXPONENT as i32 => {
            failure.hint("a spreadsheet may have rounded this: format its cells as text")
        }
        _ => failure,
    }
}

/// The refusal of a text that could not be read.
pub fn unread(message: String) -> Failure {
    Failure::Refused(Cause::Text, message)
}

/// The inside of one pair of quotes.
fn unquoted(text: &str) -> Option<&str> {
    QUOTES.iter().find_map(|(open, close)| {
        let inside = text.strip_prefix(open)?.strip_suffix(close)?;
        (!inside.contains(close)).then(|| inside.trim_matches(is_blank))
    })
}

/// The sign, numerals and exponent of a number such as `-1.25E+01`.
fn scientific(cell: &str) -> Option<(&str, String, i32)> {
    let (mantissa, exponent) = cell.split_once(['e', 'E'])?;
    let (sign, mantissa) = mantissa.split_at(usize::from(mantissa.starts_with('-')));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let numerals = format!("{whole}{fraction}");
    (whole.len() == 1 && is_numerals(&numerals)).then_some((sign, numerals, exponent.parse().ok()?))
}

/// `1.2E+01` as `12`. Moving the point does the same to a word as to a decimal.
fn spelled_out(cell: &str) -> Option<String> {
    let (sign, numerals, exponent) = scientific(cell)?;
    // A word's minus sign belongs to its first digit, so no zero may come between them.
    if exponent.unsigned_abs() > MAX_EXPONENT || (exponent < 0 && !sign.is_empty()) {
        return None;
    }
    let (zeros, point) = (exponent.min(0).unsigned_abs(), exponent.max(0) as usize + 1);
    let numerals = "0".repeat(zeros as usize) + numerals.trim_end_matches('0');
    let numerals = format!("{numerals:0<point$}");
    Some(match numerals.split_at(point) {
        (whole, "") => format!("{sign}{whole}"),
        (whole, fraction) => format!("{sign}{whole}.{fraction}"),
    })
}
