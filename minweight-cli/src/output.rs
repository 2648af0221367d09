//! Standard output, standard error and the exit status.
//!
//! Invariant: answers are buffered, but never while the program waits for input or reports an error.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use minweight_gen::algebra::Interval;
use serde_json::Value;

use crate::failure::{Failure, Outcome};
use crate::progress;

/// The exit status is the greatest that any question earned.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Success = 0,
    NotMinimal = 1,
    Refused = 2,
}

pub struct Output {
    /// Whether `--json` was given.
    pub is_json: bool,
    writer: BufWriter<Screen>,
    status: Status,
    /// How long answers may gather in the buffer.
    patience: Duration,
    flushed: Instant,
}

impl Output {
    pub fn new(is_json: bool) -> Self {
        let stdout = io::stdout().lock();
        let patience = Duration::from_millis(if stdout.is_terminal() { 0 } else { 100 });
        Self {
            is_json,
            writer: BufWriter::with_capacity(1 << 16, Screen(stdout)),
            status: Status::Success,
            patience,
            flushed: Instant::now(),
        }
    }

    pub fn text(&mut self, text: impl Display) -> Outcome {
        write!(self.writer, "{text}").map_err(Failure::Output)?;
        if self.flushed.elapsed() >= self.patience {
            self.flush()?;
        }
        Ok(())
    }

    pub fn line(&mut self, line: impl Display) -> Outcome {
        self.text(format_args!("{line}\n"))
    }

    /// One result, in the form that was asked for.
    pub fn result<T: Display>(
        &mut self,
        json: impl FnOnce() -> Value,
        for_people: impl FnOnce() -> T,
    ) -> Outcome {
        match self.is_json {
            true => self.line(json()),
            false => self.line(for_people()),
        }
    }

    pub fn flush(&mut self) -> Outcome {
        self.flushed = Instant::now();
        self.writer.flush().map_err(Failure::Output)
    }

    pub fn note_not_minimal(&mut self) {
        self.status = self.status.max(Status::NotMinimal);
    }

    /// Reports a refusal, so that the command can go on. Fails only if standard output does.
    pub fn report(&mut self, outcome: Outcome) -> Outcome {
        let Err(Failure::Refused(message)) = outcome else {
            return outcome;
        };
        let flushed = self.flush();
        self.complain(&message);
        flushed
    }

    /// Ends the command. A reader that has closed the pipe has all it wants, so that is no error.
    pub fn finish(mut self, outcome: Outcome) -> ExitCode {
        match self.report(outcome).and_then(|()| self.flush()) {
            Err(Failure::Output(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
                self.complain(&format!("cannot write to standard output: {error}"));
            }
            _ => progress::clear(),
        }
        ExitCode::from(self.status as u8)
    }

    fn complain(&mut self, message: &str) {
        self.status = Status::Refused;
        progress::clear();
        // If standard error is closed too, the status still tells.
        let _ = io::stderr().write_all(format!("error: {message}\n").as_bytes());
    }
}

/// Standard output, which may share a terminal with the progress line.
struct Screen(StdoutLock<'static>);

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        progress::clear();
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Rows in aligned columns, without a final newline. `alignment` has `<` or `>` for each column.
pub fn table<const N: usize>(alignment: &str, rows: &[[String; N]]) -> String {
    let width = |column: usize| {
        let cells = rows.iter().map(|row| &row[column]);
        cells.map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..N).map(width).collect();
    let line = |row: &[String; N]| {
        let mut line = String::new();
        for ((cell, width), side) in row.iter().zip(&widths).zip(alignment.chars()) {
            let padding = " ".repeat(width - cell.chars().count());
            line += &match side {
                '>' => format!("{padding}{cell}  "),
                _ => format!("{cell}{padding}  "),
            };
        }
        line.trim_end().to_owned()
    };
    joined(rows.iter().map(line), "\n")
}

pub fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}

/// The JSON number nearest to a decimal that the generator wrote.
pub fn number(decimal: &str) -> Value {
    decimal.parse::<f64>().ok().into()
}

/// A JSON number for an enclosure of a logarithm, without the last places, which it leaves open.
pub fn enclosed(interval: Interval) -> Value {
    number(&format!("{:.12}", interval.mid()))
}
