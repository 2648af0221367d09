//! The error of every parser here.
//!
//! Invariant: the span lies within the parsed text, on character boundaries.

use std::fmt;
use std::ops::Range;

/// What is wrong with a text, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    message: String,
    span: Range<usize>,
}

impl ParseError {
    pub(super) fn new(message: impl Into<String>, span: Range<usize>) -> Self {
        Self {
            message: message.into(),
            span,
        }
    }

    /// What is wrong, as `Display` prints it.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The bytes of the offending token. The range is empty where something is missing.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for ParseError {}

/// The text with control characters, and those that hide or reorder text, written as escapes. What
/// comes from a user passes through here on its way into a message.
///
/// ```
/// assert_eq!(minweight_gen::text::printable("β\u{1b}[2J\n"), r"β\u{1b}[2J\n");
/// ```
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let is_invisible = matches!(
            c,
            '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}'
        );
        if c.is_control() || is_invisible {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// A piece of input in backticks, cut short and made printable.
///
/// ```
/// assert_eq!(minweight_gen::text::quote("1\t0"), r"`1\t0`");
/// ```
pub fn quote(piece: &str) -> String {
    const SHOWN: usize = 40;
    match piece.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("`{}…`", printable(&piece[..end])),
        None => format!("`{}`", printable(piece)),
    }
}
