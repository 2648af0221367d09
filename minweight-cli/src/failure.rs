//! Why a question, or a whole command, got no answer.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::path::Path;

pub use minweight_gen::text::quote as quoted;
use minweight_gen::text::{ParseError, printable};
use minweight_gen::workbench::{Refusal, RefusalKind};

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// Bad input or a refusal.
    Refused(Cause, String),
    /// Standard output cannot be written, so nothing more can be answered.
    Output(io::Error),
}

/// What a refusal says about the questions after it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    /// The text could not be read. The next may be right.
    Text,
    /// The alphabet has no word for this value. It may have one for the next.
    Value,
    /// The question was understood but refused, as the rest of its range is likely to be.
    Question,
    /// The fault is in the command, and would be the same for every question.
    Command,
}

impl Failure {
    pub fn refused(message: impl Into<String>) -> Self {
        Self::Refused(Cause::Question, message.into())
    }

    pub fn fatal(message: impl Into<String>) -> Self {
        Self::Refused(Cause::Command, message.into())
    }

    pub fn cause(&self) -> Cause {
        match self {
            Self::Refused(cause, _) => *cause,
            Self::Output(_) => Cause::Command,
        }
    }

    /// Says where the refusal arose, such as in an option.
    pub fn at(self, place: impl Display) -> Self {
        self.reworded(|message| format!("{place}: {message}"))
    }

    /// Adds a line with a likely cause or a way out.
    pub fn hint(self, hint: &str) -> Self {
        self.reworded(|message| format!("{message}\n    {hint}"))
    }

    fn reworded(self, reword: impl FnOnce(String) -> String) -> Self {
        match self {
            Self::Refused(cause, message) => Self::Refused(cause, reword(message)),
            other => other,
        }
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(_, message) => f.write_str(message),
            Self::Output(error) => write!(f, "cannot write to standard output: {error}"),
        }
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        let cause = match refusal.kind() {
            RefusalKind::Text => Cause::Text,
            RefusalKind::Unwritable => Cause::Value,
            _ => Cause::Question,
        };
        Self::Refused(cause, refusal.to_string())
    }
}

/// Runs one of the generator's parsers.
pub fn parsed<T>(text: &str, parse: impl FnOnce(&str) -> Result<T, ParseError>) -> Outcome<T> {
    parse(text).map_err(|error| Refusal::in_text(text, &error).into())
}

/// Writes a message to standard error, without any character that a terminal would obey. If that
/// stream is closed, the exit status still tells.
pub fn complain(label: &str, message: &str) {
    let lines: Vec<String> = message.split('\n').map(printable).collect();
    let _ = io::stderr().write_all(format!("{label}: {}\n", lines.join("\n")).as_bytes());
}

/// Makes room for `bytes` more in a buffer whose size the input decides.
pub fn reserve(buffer: &mut Vec<u8>, bytes: usize) -> Outcome {
    let total = buffer.len().saturating_add(bytes);
    let refusal = |_| Failure::refused(format!("out of memory: the answer takes {total} bytes"));
    buffer.try_reserve(bytes).map_err(refusal)
}

/// A file's name for a message.
pub fn name_of(path: &Path) -> String {
    printable(&path.to_string_lossy())
}
