//! A cursor over text, and the characters that all parsers read alike.
//!
//! Invariant: the position is on a character boundary.

use std::ops::Range;

use super::ParseError;
use super::error::quote;

/// A hyphen, a minus sign, or a dash that typesetting puts in their place.
pub(super) fn is_minus(c: char) -> bool {
    matches!(
        c,
        '-' | '−' | '\u{2010}'..='\u{2013}' | '\u{fe63}' | '\u{ff0d}'
    )
}

/// White space, non-breaking kinds included, or a byte-order mark.
pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

/// The bracket that closes `open`, if that is an opening bracket.
pub(super) fn closing(open: char) -> Option<char> {
    match open {
        '(' => Some(')'),
        '[' => Some(']'),
        '{' => Some('}'),
        _ => None,
    }
}

#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Scanner<'a> {
    /// Starts on `text`, a `what` of at most `limit` bytes, without the space around it.
    pub fn new(text: &'a str, what: &str, limit: usize) -> Result<Self, ParseError> {
        if text.len() > limit {
            let message = format!("the {what} is too long: the limit is {limit} bytes");
            return Err(ParseError::new(message, 0..text.len()));
        }
        let mut scanner = Self {
            text: text.trim_end_matches(is_space),
            position: 0,
        };
        scanner.skip_space();
        if scanner.is_done() {
            return Err(ParseError::new(
                format!("the {what} is empty"),
                0..text.len(),
            ));
        }
        Ok(scanner)
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    /// Where the [`rest`](Self::rest) lies in the text.
    pub fn span(&self) -> Range<usize> {
        self.position..self.text.len()
    }

    /// A scanner for one part of the text, without the space around it.
    pub fn part(&self, span: Range<usize>) -> Self {
        let length = self.text[span.clone()].trim_end_matches(is_space).len();
        let mut part = Self {
            text: &self.text[..span.start + length],
            position: span.start,
        };
        part.skip_space();
        part
    }

    /// The text from `start` up to the position.
    pub fn since(&self, start: usize) -> &'a str {
        &self.text[start..self.position]
    }

    pub fn is_done(&self) -> bool {
        self.position == self.text.len()
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn eat_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let c = self.peek().filter(|&c| wanted(c))?;
        self.position += c.len_utf8();
        Some(c)
    }

    pub fn eat(&mut self, wanted: char) -> bool {
        self.eat_if(|c| c == wanted).is_some()
    }

    pub fn eat_str(&mut self, wanted: &str) -> bool {
        let found = self.rest().starts_with(wanted);
        if found {
            self.position += wanted.len();
        }
        found
    }

    pub fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let start = self.position;
        while self.eat_if(&wanted).is_some() {}
        self.since(start)
    }

    /// Skips white space, and says whether there was any.
    pub fn skip_space(&mut self) -> bool {
        !self.eat_while(is_space).is_empty()
    }

    /// Reads a sign if there is one, and says whether it is a minus.
    pub fn eat_sign(&mut self) -> Option<bool> {
        self.eat_if(|c| c == '+' || is_minus(c)).map(is_minus)
    }

    /// Narrows the text to the inside of a pair of brackets or `$` around it, and returns the first.
    pub fn unwrap_brackets(&mut self) -> Result<Option<char>, ParseError> {
        let start = self.position;
        let Some(open) = self.eat_if(|c| c == '$' || closing(c).is_some()) else {
            return Ok(None);
        };
        let close = closing(open).unwrap_or(open);
        if !self.rest().ends_with(close) {
            let message = format!("expected the input to end with `{close}`, to match `{open}`");
            return Err(self.error_since(start, message));
        }
        let inside = self.rest()[..self.rest().len() - 1].trim_end_matches(is_space);
        self.text = &self.text[..self.position + inside.len()];
        self.skip_space();
        Ok(Some(open))
    }

    /// An error about the [`rest`](Self::rest).
    pub fn error(&self, message: impl Into<String>) -> ParseError {
        ParseError::new(message, self.span())
    }

    /// An error about the text from `start` up to the position.
    pub fn error_since(&self, start: usize, message: impl Into<String>) -> ParseError {
        ParseError::new(message, start..self.position)
    }

    /// An error that says what should have come in place of the next character.
    pub fn expected(&self, what: &str) -> ParseError {
        let mut after = *self;
        after.eat_if(|_| true);
        after.mismatch(self.position, what)
    }

    /// An error that says what should have come in place of the text since `start`.
    pub fn mismatch(&self, start: usize, what: &str) -> ParseError {
        let found = match self.since(start) {
            "" => "the end of the input".to_owned(),
            piece => quote(piece),
        };
        self.error_since(start, format!("expected {what}, found {found}"))
    }
}
