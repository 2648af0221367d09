//! Why a question, or a whole command, got no answer.

use std::io;

use minweight_gen::Error;
use minweight_gen::text::ParseError;

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// Bad input or a refusal. Other questions can still be answered.
    Refused(String),
    /// Standard output cannot be written, so nothing more can be answered.
    Output(io::Error),
}

impl Failure {
    pub fn refused(message: impl Into<String>) -> Self {
        Self::Refused(message.into())
    }

    /// A parse error, with the text and a mark under the fault if the text is short and plain.
    pub fn in_text(text: &str, error: &ParseError) -> Self {
        let width = |piece: &str| piece.chars().filter(|c| !is_combining(*c)).count();
        let span = error.span();
        if width(text) > 100 || text.trim().is_empty() || text.contains(char::is_control) {
            return Self::refused(error.message());
        }
        let indent = " ".repeat(width(&text[..span.start]));
        let marks = "^".repeat(width(&text[span]).max(1));
        Self::Refused(format!("{error}\n    {text}\n    {indent}{marks}"))
    }

    /// Says where the refusal arose: a line, an operand or an option.
    pub fn at(self, place: impl std::fmt::Display) -> Self {
        match self {
            Self::Refused(message) => Self::Refused(format!("{place}: {message}")),
            other => other,
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Refused(error.to_string())
    }
}

/// Runs one of the generator's parsers.
pub fn parsed<T>(text: &str, parse: impl FnOnce(&str) -> Result<T, ParseError>) -> Outcome<T> {
    parse(text).map_err(|error| Failure::in_text(text, &error))
}

fn is_combining(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}')
}
