//! Input without `--column` or `--list`: an operand on each line.

use super::cells::Format;
use super::event::{Event, Sink};
use super::field;
use super::notation::{Kind, starts_as_number};
use super::readings::{self, Wrapping};
use crate::failure::{Failure, Outcome};
use crate::output::Warning;

pub struct Plain {
    format: Format,
    /// Whether a line may wait for the next.
    may_wait: bool,
    has_operands: bool,
    /// A first line such as `b`, with its number. It is a header only if more lines follow.
    name: Option<(u64, String)>,
    wrapping: Wrapping,
}

impl Plain {
    pub fn new(format: Format, may_wait: bool) -> Self {
        Self {
            format,
            may_wait,
            has_operands: false,
            name: None,
            wrapping: Wrapping::default(),
        }
    }

    pub fn take(&mut self, number: u64, line: &str, sink: &mut Sink<'_>) -> Outcome {
        if field::is_empty_line(line) {
            return sink(number, Event::NoOperand);
        }
        if let Some((first, name)) = self.name.take() {
            let message = readings::header_or_beta(&name);
            // Programs name their arrays in Latin letters, and fill them with decimals.
            let next = field::of_line(line, self.format.notation).unwrap_or_default();
            if name.is_ascii() && starts_as_number(&next) && !next.contains(['/', 'β', 'b']) {
                sink(first, Event::Refused(&name, Failure::refused(message)))?;
            } else {
                let message = format!("{message}; it was read as the number");
                sink(first, Event::Warning(Warning::Title, message))?;
                sink(first, Event::Cell(&name))?;
            }
        }
        if !std::mem::replace(&mut self.has_operands, true) && self.may_wait {
            let text = field::of_line(line, self.format.notation).unwrap_or_default();
            if self.format.notation.is_decimal() && readings::may_be_header(&text, self.format.kind)
            {
                self.name = Some((number, text.into_owned()));
                return Ok(());
            }
        }
        if self.format.kind == Kind::Words && self.wrapping.continues(line, self.format) {
            sink(
                number,
                Event::Warning(Warning::Wrapped, readings::WRAPPED.into()),
            )?;
        }
        sink(number, Event::Cell(line))
    }

    pub fn finish(self, sink: &mut Sink<'_>) -> Outcome {
        (self.name).map_or(Ok(()), |(number, name)| sink(number, Event::Cell(&name)))
    }
}
