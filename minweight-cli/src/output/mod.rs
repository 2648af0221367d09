//! Answers, refusals, warnings and the exit status.
//!
//! Invariant: answers are buffered, but never while the program waits for input or reports an error,
//! and one that is refused half way leaves nothing behind.

mod row;
mod spelling;
mod table;

use std::fmt::Display;
use std::io::{self, IsTerminal, StdoutLock, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use crate::failure::{Cause, Failure, Outcome, complain};
use crate::progress;
pub use row::{Cell, Row, approximate, enclosed, number};
pub use spelling::{Spelling, push_number};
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

pub struct Output {
    /// How words are printed.
    pub spelling: Spelling,
    /// The name of the file whose lines are answered.
    pub file: Option<String>,
    is_json: bool,
    /// The keys that `--fields` asks for, or none for all.
    fields: Vec<String>,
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
            spelling: Spelling::default(),
            file: None,
            is_json,
            fields,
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
        (self.is_json, self.answers_every_line) = (true, true);
    }

    pub fn is_json(&self) -> bool {
        self.is_json
    }

    pub fn has_fields(&self) -> bool {
        !self.fields.is_empty()
    }

    pub fn has_field(&self, key: &str) -> bool {
        self.fields.iter().any(|field| field.trim() == key)
    }

    pub fn is_for_people(&self) -> bool {
        !self.is_json && !self.has_fields()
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
    pub fn result<'a, T: Display>(
        &mut self,
        row: impl FnOnce() -> Row<'a>,
        for_people: impl FnOnce() -> T,
    ) -> Outcome {
        self.written_result(row, |line| {
            write!(line, "{}", for_people()).map_err(Failure::Output)
        })
    }

    /// As [`result`](Self::result), where the form for people writes itself, or refuses.
    pub fn written_result<'a>(
        &mut self,
        row: impl FnOnce() -> Row<'a>,
        for_people: impl FnOnce(&mut Vec<u8>) -> Outcome,
    ) -> Outcome {
        if !self.is_for_people() {
            return self.row(row());
        }
        let start = self.answers.len();
        let written = for_people(&mut self.answers);
        self.end_line(start, written)
    }

    /// One result as JSON, or as the columns of `--fields`.
    pub fn row(&mut self, row: Row<'_>) -> Outcome {
        let row = match self.place {
            Some(_) => row.after("input", Cell::Text(&self.input)),
            None => row,
        };
        let (start, out) = (self.answers.len(), &mut self.answers);
        let written = match (self.fields.is_empty(), self.is_json) {
            (true, _) => row.write(self.spelling, out),
            (false, true) => row.write_keys(&self.fields, self.spelling, out),
            (false, false) => row.write_columns(&self.fields, self.spelling, out),
        };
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

    fn refusal_row(&mut self, message: &str) -> Outcome {
        let line = match self.place {
            Some(Place::Line(number)) => number.into(),
            _ => Cell::Absent,
        };
        let row = (Row::new().with("input", Cell::Text(&self.input)))
            .with("line", line)
            .with("refused", message);
        let start = self.answers.len();
        let written = row.write(self.spelling, &mut self.answers);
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
