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

/// A piece of input in backticks, cut short and with control characters made visible.
pub(super) fn quote(piece: &str) -> String {
    let mut quoted = String::from("`");
    for (index, c) in piece.chars().enumerate() {
        if index == 40 {
            quoted.push('…');
            break;
        } else if c.is_control() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}') {
            quoted.extend(c.escape_default());
        } else {
            quoted.push(c);
        }
    }
    quoted + "`"
}
