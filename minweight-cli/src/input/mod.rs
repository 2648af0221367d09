//! The questions of a command: its operands, or else the lines of a file or of standard input.

mod asker;
mod cells;
mod column;
mod digits;
mod event;
mod field;
mod header;
mod lines;
mod list;
mod notation;
mod numbers;
mod plain;
mod readings;
mod rows;
mod words;

use std::fs::File;
use std::io::{self, Cursor, IsTerminal, Read};
use std::path::Path;

use crate::args::{Column, Source};
use crate::failure::{Failure, Outcome, name_of};
use crate::output::{Output, Place};
use asker::Asker;
use cells::Format;
use column::Table;
use lines::Lines;
pub use notation::Kind;
use notation::Notation;
pub use numbers::integer;
use plain::Plain;
pub use words::Reader;

pub struct Questions {
    origin: Origin,
    format: Format,
    column: Option<Column>,
    is_coprocess: bool,
}

enum Origin {
    Operands(Vec<String>),
    Lines(Box<dyn Read>),
    List(Box<dyn Read>),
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
        let format = Format {
            kind,
            notation: notation(&source, kind)?,
        };
        let stream = if source.list {
            Origin::List
        } else {
            Origin::Lines
        };
        let origin = match source.input.filter(|path| path != Path::new("-")) {
            Some(path) => {
                output.file = Some(name_of(&path));
                let file = File::open(&path).map_err(|error| unreadable(output, &error))?;
                stream(Box::new(file))
            }
            None if operands.is_empty() || operands == ["-"] => stream(Box::new(io::stdin())),
            None if source.column.is_some() => {
                return Err(Failure::refused(
                    "--column picks from the lines of standard input or of `--input FILE`, and \
                     takes no operands",
                ));
            }
            None if source.list => stream(Box::new(Cursor::new(operands.join("\n")))),
            None => Origin::Operands(operands),
        };
        if source.json_errors {
            output.answer_every_line();
        }
        Ok(Self {
            origin,
            format,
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
        let (format, may_wait) = (self.format, !self.is_coprocess);
        let mut asker = Asker {
            format,
            has_column: self.column.is_some(),
            may_stop: may_wait,
            has_advised: false,
            output,
            answer: &mut answer,
        };
        match (self.origin, self.column) {
            (Origin::Operands(operands), _) => {
                (1..)
                    .zip(&operands)
                    .try_for_each(|(number, operand)| match operands.len() {
                        1 => asker.operand(Place::OnlyOperand, operand),
                        _ => asker.operand(Place::Operand(number), operand),
                    })
            }
            (Origin::List(stream), _) => asker.list(Lines::new(stream)),
            (Origin::Lines(stream), Some(column)) => {
                let mut table = Table::new(column, format, may_wait);
                asker.read(Lines::new(stream), |number, line, asker| {
                    table.take(number, line, &mut |number, event| asker.take(number, event))
                })?;
                table.finish(&mut |number, event| asker.take(number, event))
            }
            (Origin::Lines(stream), None) => {
                let is_typed = asker.output.file.is_none() && io::stdin().is_terminal();
                let mut plain = Plain::new(format, may_wait && !is_typed);
                asker.read(Lines::new(stream), |number, line, asker| {
                    plain.take(number, line, &mut |number, event| asker.take(number, event))
                })?;
                plain.finish(&mut |number, event| asker.take(number, event))
            }
        }
    }
}

/// The notation of the options, if they apply to such operands.
fn notation(source: &Source, kind: Kind) -> Outcome<Notation> {
    let is_of_integers = source.radix.is_some() || source.twos_complement.is_some();
    if kind == Kind::Systems && (is_of_integers || source.list || source.decimal_comma) {
        return Err(Failure::refused(
            "--list, --radix, --twos-complement and --decimal-comma read numbers, not systems",
        ));
    } else if kind == Kind::Words && is_of_integers && !source.list {
        return Err(Failure::refused(
            "--radix and --twos-complement read integers, but the operands are words: add --values \
             for integers, or --list for the digits of one word",
        ));
    }
    Ok(Notation {
        radix: source.radix,
        bits: source.twos_complement,
        has_decimal_comma: source.decimal_comma,
    })
}

fn unreadable(output: &Output, error: &io::Error) -> Failure {
    let name = output.file.as_deref().unwrap_or("standard input");
    Failure::fatal(format!("cannot read {name}: {error}"))
}
