//! The questions of a command: its operands, or else the lines of a file or of standard input.

mod cells;
mod column;
mod field;
mod header;
mod lines;
mod numbers;
mod words;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::args::{Column, Source};
use crate::failure::{Cause, Failure, Outcome, name_of, quoted};
use crate::output::{Output, Place};
use cells::Cells;
use column::{Event, Table};
use lines::{Line, Lines};
pub use numbers::integer;
pub use words::{Reader, is_word};

/// What the operands of a command are.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Words,
    /// A range stands for each of its integers.
    Integers,
    /// Integers, ranges of them, or real numbers.
    Numbers,
    Systems,
}

pub struct Questions {
    origin: Origin,
    kind: Kind,
    column: Option<Column>,
    is_coprocess: bool,
}

enum Origin {
    Operands(Vec<String>),
    Lines(Box<dyn Read>),
}

impl Questions {
    /// Opens the file at once, so that a wrong name is reported before any long construction.
    pub fn open(
        operands: Vec<String>,
        source: Source,
        kind: Kind,
        output: &mut Output,
    ) -> Outcome<Self> {
        if source.input.is_some() && !operands.is_empty() {
            return Err(Failure::refused("give operands or --input, not both"));
        }
        let origin = match source.input.filter(|path| path != Path::new("-")) {
            Some(path) => {
                output.file = Some(name_of(&path));
                let file = File::open(&path).map_err(|error| unreadable(output, &error))?;
                Origin::Lines(Box::new(file))
            }
            None if operands.is_empty() || operands == ["-"] => {
                Origin::Lines(Box::new(io::stdin()))
            }
            None if source.column.is_some() => {
                return Err(Failure::refused(
                    "--column picks from the lines of standard input or of `--input FILE`, and \
                     takes no operands",
                ));
            }
            None => Origin::Operands(operands),
        };
        if source.json_errors {
            output.answer_every_line();
        }
        Ok(Self {
            origin,
            kind,
            column: source.column,
            is_coprocess: source.json_errors,
        })
    }

    /// Answers each question. One that is refused is reported with its place, and the rest go on.
    pub fn answer(
        self,
        output: &mut Output,
        mut answer: impl FnMut(&str, &mut Output) -> Outcome,
    ) -> Outcome {
        let mut asker = Asker {
            kind: self.kind,
            may_suggest_column: self.column.is_none() && self.kind != Kind::Systems,
            output,
            answer: &mut answer,
        };
        match self.origin {
            Origin::Operands(operands) => (1..).zip(&operands).try_for_each(|(number, operand)| {
                let place = match operands.len() {
                    1 => Place::OnlyOperand,
                    _ => Place::Operand(number),
                };
                let outcome = asker.ask(place, field::without_comment(operand).trim());
                asker.output.report(outcome)
            }),
            Origin::Lines(stream) => {
                let holds_names = self.kind == Kind::Systems;
                let table = |column| Table::new(column, holds_names, !self.is_coprocess);
                asker.read(Lines::new(stream), self.column.map(table))
            }
        }
    }
}

struct Asker<'a> {
    kind: Kind,
    may_suggest_column: bool,
    output: &'a mut Output,
    answer: &'a mut dyn FnMut(&str, &mut Output) -> Outcome,
}

impl Asker<'_> {
    fn read(&mut self, mut lines: Lines<impl Read>, mut table: Option<Table>) -> Outcome {
        let mut number = 0u64;
        loop {
            let line = match lines.next() {
                Line::End => break,
                Line::NeedsInput => {
                    self.output.flush()?;
                    (lines.read()).map_err(|error| unreadable(self.output, &error))?;
                    continue;
                }
                Line::TooLong => None,
                Line::Text(line) => Some(line),
            };
            number += 1;
            match (line, &mut table) {
                (None, _) => {
                    let limit = lines::MAX_BYTES >> 20;
                    let message = format!("the line is too long: the limit is {limit} MiB");
                    self.take(number, Event::Refused("", Failure::refused(message)))?;
                }
                (Some(line), None) => self.take(number, Event::Cell(line))?,
                (Some(line), Some(table)) => {
                    table.take(number, line, &mut |number, event| self.take(number, event))?;
                }
            }
        }
        table.map_or(Ok(()), |table| {
            table.finish(&mut |number, event| self.take(number, event))
        })
    }

    fn take(&mut self, number: u64, event: Event<'_>) -> Outcome {
        let place = Place::Line(number);
        let outcome = match event {
            Event::Cell(cell) => match field::of_line(cell) {
                Ok(text) if text.is_empty() => return self.take(number, Event::NoOperand),
                Ok(text) => (self.ask(place, &text)).map_err(|it| self.explained(&text, it)),
                Err(failure) => return self.take(number, Event::Refused(cell.trim(), failure)),
            },
            Event::NoOperand => {
                self.output.begin_question(place, "");
                self.output.note_no_operand()
            }
            Event::Refused(text, failure) => {
                self.output.begin_question(place, text);
                Err(failure)
            }
            Event::Warning(warning, message) => {
                self.output.begin_question(place, "");
                self.output.warn(warning, &message)
            }
        };
        self.output.report(outcome)
    }

    fn ask(&mut self, place: Place, text: &str) -> Outcome {
        self.output.begin_question(place, text);
        let range = match self.kind {
            Kind::Integers | Kind::Numbers => numbers::range(text)?,
            Kind::Words | Kind::Systems => None,
        };
        let Some(integers) = range else {
            return (self.answer)(text, self.output);
        };
        for integer in integers {
            let text = integer.to_string();
            self.output.begin_question(place, &text);
            match (self.answer)(&text, self.output) {
                Err(failure) if failure.cause() == Cause::Question => {
                    return Err(
                        failure.hint(&format!("the range stops here, at {}", quoted(&text)))
                    );
                }
                Err(failure) if failure.cause() == Cause::Value => {
                    self.output.report(Err(failure.at(quoted(&text))))?;
                }
                outcome => outcome?,
            }
        }
        Ok(())
    }

    /// Adds the likely cause to the refusal of a line.
    fn explained(&mut self, text: &str, failure: Failure) -> Failure {
        let is_unread = failure.cause() == Cause::Text;
        if is_unread && self.may_suggest_column && Cells::detect(text).filled_width() > 1 {
            self.may_suggest_column = false;
            return failure.hint("if the lines are rows of a table, choose a column with --column");
        }
        field::explained(text, failure)
    }
}

fn unreadable(output: &Output, error: &io::Error) -> Failure {
    let name = output.file.as_deref().unwrap_or("standard input");
    Failure::fatal(format!("cannot read {name}: {error}"))
}
