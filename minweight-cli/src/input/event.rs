//! What a line turns out to be.

use crate::failure::{Failure, Outcome};
use crate::output::Warning;

/// The rule of all readers: each line gives one of the first four events. So a line with data is
/// answered or named, and [`Event::NoOperand`] is only for what is blank, a comment or a header.
pub enum Event<'a> {
    /// The text of an operand, as an editor or a spreadsheet left it.
    Cell(&'a str),
    Refused(&'a str, Failure),
    /// The line may be a title or a bad row, and this message names it.
    Skipped(String),
    NoOperand,
    /// A warning about the line, besides its other event.
    Warning(Warning, String),
}

/// Takes each event with the number of its line.
pub type Sink<'s> = dyn FnMut(u64, Event<'_>) -> Outcome + 's;
