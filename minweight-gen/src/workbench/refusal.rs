//! Why the workbench gave no answer.

use std::fmt;
use std::sync::Arc;

use super::{Advice, Advised, Message};
use crate::text::{BaseError, ParseError, parse_integers, printable};
use crate::{Error, StartFault, Unproved};

/// A longer text is not shown under its error.
const MAX_SHOWN: usize = 100;

/// What a [`Refusal`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RefusalKind {
    /// A text could not be read.
    Text,
    /// The polynomial is not the minimal polynomial of a Pisot number.
    NotPisot,
    /// An option or an argument has an unusable value, or does not go with another.
    Options,
    /// The alphabet has no word for this value. It may have one for the next.
    Unwritable,
    /// The question has no meaning in this base, system or digit set.
    NotApplicable,
    /// A larger budget may answer.
    OverBudget,
    /// No automaton was proved for this digit set.
    Unproved,
    /// A fixed limit was reached.
    Limit,
    /// The [observer](super::Effort::on_progress) ended the work.
    Cancelled,
    /// A file could not be written.
    Io,
}

/// Bad input or a refusal. It prints as the command prints it, and so does `Debug`.
///
/// ```
/// use minweight_gen::workbench::{Options, RefusalKind, Workbench};
///
/// let refusal = Workbench::new("x^2 - 2", Options::default()).unwrap_err();
/// assert_eq!(refusal.kind(), RefusalKind::NotPisot);
/// ```
#[derive(Clone)]
pub struct Refusal {
    kind: RefusalKind,
    message: Message,
    cause: Option<Arc<Error>>,
}

impl Refusal {
    /// What it is about.
    #[must_use]
    pub const fn kind(&self) -> RefusalKind {
        self.kind
    }

    /// Its words, with the advice as data.
    #[must_use]
    pub const fn message(&self) -> &Message {
        &self.message
    }

    /// The generator's error, if one led to it. That has the details, such as a counterexample.
    #[must_use]
    pub fn cause(&self) -> Option<&Error> {
        self.cause.as_deref()
    }

    /// A parse error, with the text and a mark under the fault if the text is short and plain.
    #[must_use]
    pub fn in_text(text: &str, error: &ParseError) -> Self {
        let is_combining = |c: &char| matches!(c, '\u{300}'..='\u{36f}');
        let width = |piece: &str| piece.chars().filter(|c| !is_combining(c)).count();
        let (span, refusal) = (error.span(), Self::from(Error::Parse(error.clone())));
        let is_plain = || !text.trim().is_empty() && printable(text) == text;
        match (text.get(..span.start), text.get(span)) {
            (Some(before), Some(fault)) if width(text) <= MAX_SHOWN && is_plain() => {
                let marks = " ".repeat(width(before)) + &"^".repeat(width(fault).max(1));
                refusal.hint(text).hint(marks)
            }
            _ => refusal,
        }
    }

    pub(super) fn new(kind: RefusalKind, message: impl Into<Message>) -> Self {
        Self {
            kind,
            message: message.into(),
            cause: None,
        }
    }

    /// A fault of the options that stand for the `{}` of `template`.
    pub(super) fn of_options<const N: usize>(template: &str, options: [&'static str; N]) -> Self {
        let message = Message::new(template, options.map(Advice::any));
        Self::new(RefusalKind::Options, message)
    }

    pub(super) fn of_base(text: &str, error: BaseError) -> Self {
        match error {
            BaseError::Parse(error) => Self::in_text(text, &error),
            BaseError::NotPisot { cause, message } => Self {
                message: advising_start(message),
                ..Error::NotPisot(cause).into()
            },
        }
    }

    /// Says in which option the refusal arose.
    pub(super) fn in_option(self, option: &'static str) -> Self {
        self.after(Message::new("{}: ", [Advice::any(option)]))
    }

    pub(super) fn after(mut self, before: Message) -> Self {
        self.message = before.then(self.message);
        self
    }

    /// Adds a line with a likely cause or a way out.
    pub(super) fn hint(mut self, hint: impl Into<Message>) -> Self {
        self.message = self.message.then("\n    ").then(hint);
        self
    }
}

/// Runs one of the generator's parsers.
pub(super) fn parsed<T>(
    text: &str,
    parse: impl FnOnce(&str) -> Result<T, ParseError>,
) -> Result<T, Refusal> {
    parse(text).map_err(|error| Refusal::in_text(text, &error))
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let kind = match error {
            Error::Parse(_) => RefusalKind::Text,
            Error::NotPisot(_) => RefusalKind::NotPisot,
            Error::AlphabetTooSmall { .. }
            | Error::Alphabet(_)
            | Error::Start(_)
            | Error::NormalForm(_)
            | Error::BadName(_) => RefusalKind::Options,
            Error::Unwritable => RefusalKind::Unwritable,
            Error::NotApplicable(_) => RefusalKind::NotApplicable,
            Error::OverBudget(_) => RefusalKind::OverBudget,
            Error::Unproved(_) => RefusalKind::Unproved,
            Error::Limit(_) | Error::DigitsBeyondI8 { .. } => RefusalKind::Limit,
            Error::Cancelled => RefusalKind::Cancelled,
            Error::Io { .. } => RefusalKind::Io,
        };
        Self {
            kind,
            message: message_of(&error),
            cause: Some(Arc::new(error)),
        }
    }
}

/// An error serves the macros too, so its advice ends it in several spellings.
fn message_of(error: &Error) -> Message {
    let text = error.to_string();
    let (first_spelling, advice) = match error {
        Error::OverBudget(progress)
        | Error::Unproved(Unproved {
            over_budget: Some(progress),
            ..
        }) => {
            let factor = Advised::Integer(progress.budget.larger_factor());
            ("`budget = ", Advice::new("budget", factor))
        }
        Error::AlphabetTooSmall { .. } | Error::Start(StartFault::NotMinimal { .. }) => {
            ("`--alphabet`", Advice::any("alphabet"))
        }
        Error::Parse(_) => return advising_start(text),
        _ => return text.into(),
    };
    match text.rfind(first_spelling).map(|start| start..text.len()) {
        Some(span) => Message::spelling(text, span, advice),
        None => text.into(),
    }
}

/// The reader of bases advises start terms as `` `--start 1,2` or `start = [1, 2]` ``.
fn advising_start(text: String) -> Message {
    const OPTION: &str = "--start ";
    let found = text.rfind(OPTION).and_then(|start| {
        let (terms, for_macro) = text[start + OPTION.len()..].split_once("` or `start = ")?;
        let end = text.len() - for_macro.len() + for_macro.find('`')?;
        Some((start..end, parse_integers(terms).ok()?))
    });
    match found {
        Some((span, terms)) => {
            Message::spelling(text, span, Advice::new("start", Advised::Integers(terms)))
        }
        None => text.into(),
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}

impl fmt::Debug for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Refusal {}
