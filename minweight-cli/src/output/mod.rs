//! Answers, refusals, warnings and the exit status.
//!
//! Invariant: answers are buffered, but never while the program waits for input or reports an error,
//! and one that is refused half way leaves nothing behind.

mod json;
mod numerals;
mod spelling;
mod table;

use std::fmt::Display;
use std::io::{self, IsTerminal, StdoutLock, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use serde::Serialize;

use crate::failure::{Cause, Failure, Outcome, complain};
use crate::progress;
use json::Fields;
pub use spelling::{push_number, write_answer, write_word};
pub use table::{joined, table};

/// How many bytes of answers may gather before they are written.
const BATCH: usize = 1 << 16;

/// The exit status is the greatest that any question earned.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Success = 0,
    NotMinimal = 1,
    Refused = 2,
}

/// Where an operand came from, counted from 1.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    OnlyOperand,
    Operand(u64),
    Line(u64),
}

/// The kinds of warnings. Each is given once, but a title is named wherever it is skipped.
#[derive(Clone, Copy, PartialEq)]
pub enum Warning {
    RunTogether,
    Columns,
    Signs,
    ShortRow,
    Title,
    Summary,
    Wrapped,
    Radix,
    Extension,
    System,
}

/// A result, after the operand that it is about.
#[derive(Serialize)]
struct Answer<'a, T> {
    #[serde(skip_serializing_if = "Option::is_none")]
    input: Option<&'a str>,
    #[serde(flatten)]
    row: T,
}

/// What stands for a result under `--json-errors`.
#[derive(Serialize)]
struct Refused<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<u64>,
    refused: &'a str,
}

pub struct Output {
    /// Whether words have their least significant digit first.
    pub is_lsd: bool,
    /// The name of the file whose lines are answered.
    pub file: Option<String>,
    pub fields: Fields,
    /// Whether every line gets an object, even a bad one.
    answers_every_line: bool,
    /// Where the question at hand came from, and its text.
    place: Option<Place>,
    input: String,
    stdout: StdoutLock<'static>,
    /// The answers that are not yet written.
    answers: Vec<u8>,
    status: Status,
    warned: Vec<Warning>,
    /// How long answers may gather in the buffer.
    patience: Duration,
    flushed: Instant,
}

impl Output {
    pub fn new(is_json: bool, fields: Vec<String>) -> Self {
        Self {
            is_lsd: false,
            file: None,
            fields: Fields::new(is_json, fields),
            answers_every_line: false,
            place: None,
            input: String::new(),
            stdout: io::stdout().lock(),
            answers: Vec::new(),
            status: Status::Success,
            warned: Vec::new(),
            patience: Duration::from_millis(if io::stdout().is_terminal() { 0 } else { 100 }),
            flushed: Instant::now(),
        }
    }

    /// Obeys `--json-errors`.
    pub fn answer_every_line(&mut self) {
        (self.fields.is_json, self.answers_every_line) = (true, true);
    }

    pub fn is_for_people(&self) -> bool {
        !self.fields.is_json && self.fields.keys.is_empty()
    }

    /// The results, refusals and warnings from here on are about this operand.
    pub fn begin_question(&mut self, place: Place, input: &str) {
        self.place = Some(place);
        self.input.clear();
        self.input.push_str(input);
    }

    pub fn place(&self) -> Option<Place> {
        self.place
    }

    pub fn text(&mut self, text: impl Display) -> Outcome {
        write!(self.answers, "{text}").map_err(Failure::Output)?;
        self.flush_if_due()
    }

    pub fn line(&mut self, line: impl Display) -> Outcome {
        self.text(format_args!("{line}\n"))
    }

    /// One result, in the form that was asked for.
    pub fn result<T: Display>(
        &mut self,
        row: &impl Serialize,
        for_people: impl FnOnce() -> T,
    ) -> Outcome {
        self.written_result(row, |line| {
            write!(line, "{}", for_people()).map_err(Failure::Output)
        })
    }

    /// As [`result`](Self::result), where the form for people writes itself, or refuses.
    pub fn written_result(
        &mut self,
        row: &impl Serialize,
        for_people: impl FnOnce(&mut Vec<u8>) -> Outcome,
    ) -> Outcome {
        if !self.is_for_people() {
            return self.row(row);
        }
        let start = self.answers.len();
        let written = for_people(&mut self.answers);
        self.end_line(start, written)
    }

    /// One result as JSON, or as the columns of `--fields`.
    pub fn row(&mut self, row: &impl Serialize) -> Outcome {
        let (start, input) = (self.answers.len(), self.place.map(|_| &*self.input));
        let written = (self.fields).write(&Answer { input, row }, &mut self.answers);
        self.end_line(start, written)
    }

    /// Ends the answer that began at `start`, or takes it back.
    fn end_line(&mut self, start: usize, written: Outcome) -> Outcome {
        written.inspect_err(|_| self.answers.truncate(start))?;
        self.answers.push(b'\n');
        self.flush_if_due()
    }

    fn flush_if_due(&mut self) -> Outcome {
        match self.answers.len() >= BATCH || self.flushed.elapsed() >= self.patience {
            true => self.flush(),
            false => Ok(()),
        }
    }

    pub fn flush(&mut self) -> Outcome {
        self.flushed = Instant::now();
        progress::clear();
        let written = self.stdout.write_all(&self.answers);
        self.answers.clear();
        // A long answer gives its memory back, for the next question.
        self.answers.shrink_to(2 * BATCH);
        (written.and_then(|()| self.stdout.flush())).map_err(Failure::Output)
    }

    pub fn note_not_minimal(&mut self) {
        self.status = self.status.max(Status::NotMinimal);
    }

    /// Notes a line that asks nothing. That is no error, but a coprocess may wait for its answer.
    pub fn note_no_operand(&mut self) -> Outcome {
        match self.answers_every_line {
            true => self.refusal_row("the line has no operand"),
            false => Ok(()),
        }
    }

    pub fn has_warned(&self, warning: Warning) -> bool {
        self.warned.contains(&warning)
    }

    /// Warns, unless a warning of this kind has been given.
    pub fn warn(&mut self, warning: Warning, message: &str) -> Outcome {
        if !self.has_warned(warning) {
            self.warned.push(warning);
        } else if warning != Warning::Title {
            return Ok(());
        }
        self.complain("warning", message)
    }

    /// Reports the refusal of a question, so that the command can go on. Other failures pass.
    pub fn report(&mut self, outcome: Outcome) -> Outcome {
        let Err(Failure::Refused(Cause::Text | Cause::Value | Cause::Question, message)) = outcome
        else {
            return outcome;
        };
        self.status = Status::Refused;
        match self.answers_every_line {
            // Not on standard error too: a coprocess that does not read it would block the program.
            true => self.refusal_row(&message),
            false => self.complain("error", &message),
        }
    }

    fn refusal_row(&mut self, refused: &str) -> Outcome {
        let line = match self.place {
            Some(Place::Line(number)) => Some(number),
            _ => None,
        };
        let (start, input) = (self.answers.len(), Some(&*self.input));
        let row = Refused { line, refused };
        let written = json::write_object(&Answer { input, row }, &mut self.answers);
        self.end_line(start, written)
    }

    /// Ends the command. A reader that has closed the pipe has all it wants, so that is no error.
    pub fn finish(mut self, outcome: Outcome) -> ExitCode {
        self.place = None;
        let written = match outcome {
            Ok(()) => self.flush(),
            Err(Failure::Refused(_, message)) => {
                self.status = Status::Refused;
                self.complain("error", &message)
            }
            unwritten => unwritten,
        };
        match written {
            Err(Failure::Output(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
                self.status = Status::Refused;
                complain("error", &Failure::Output(error).to_string());
            }
            _ => {}
        }
        ExitCode::from(self.status as u8)
    }

    /// Writes to standard error, after the answers so far. Fails only if standard output does.
    fn complain(&mut self, label: &str, message: &str) -> Outcome {
        let flushed = self.flush();
        let place = match (self.place, &self.file) {
            (None | Some(Place::OnlyOperand), _) => String::new(),
            (Some(Place::Operand(number)), _) => format!("operand {number}: "),
            (Some(Place::Line(number)), None) => format!("line {number}: "),
            (Some(Place::Line(number)), Some(file)) => format!("{file}, line {number}: "),
        };
        complain(label, &(place + message));
        flushed
    }
}
