//! The questions of a command: its operands, or else the lines of a file or of standard input.

mod field;
mod lines;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use minweight_gen::text::parse_integer;
use num_bigint::BigInt;

use crate::args::Source;
use crate::failure::{Failure, Outcome, parsed};
use crate::output::Output;
use lines::{Line, Lines};

pub enum Questions {
    Operands(Vec<String>),
    /// A stream, and its name if it is a file.
    Lines(Box<dyn Read>, Option<PathBuf>),
}

impl Questions {
    /// Opens the file at once, so that a wrong name is reported before any long construction.
    pub fn open(operands: Vec<String>, source: Source) -> Outcome<Self> {
        if source.input.is_some() && !operands.is_empty() {
            return Err(Failure::refused("give operands or --input, not both"));
        }
        Ok(match source.input.filter(|path| path != Path::new("-")) {
            Some(path) => match File::open(&path) {
                Ok(file) => Self::Lines(Box::new(file), Some(path)),
                Err(error) => return Err(unreadable(Some(&path), &error)),
            },
            None if operands.is_empty() || operands == ["-"] => {
                Self::Lines(Box::new(io::stdin()), None)
            }
            None => Self::Operands(operands),
        })
    }

    /// Answers each question. One that is refused is reported with its place, and the rest go on.
    pub fn answer(
        self,
        output: &mut Output,
        mut answer: impl FnMut(&str, &mut Output) -> Outcome,
    ) -> Outcome {
        match self {
            Self::Operands(operands) => {
                for (number, operand) in (1..).zip(&operands) {
                    let outcome = answer(field::without_comment(operand), output);
                    output.report(outcome.map_err(|failure| match operands.len() {
                        1 => failure,
                        _ => failure.at(format_args!("operand {number}")),
                    }))?;
                }
                Ok(())
            }
            Self::Lines(stream, path) => answer_lines(stream, path.as_deref(), output, answer),
        }
    }
}

fn answer_lines(
    stream: impl Read,
    path: Option<&Path>,
    output: &mut Output,
    mut answer: impl FnMut(&str, &mut Output) -> Outcome,
) -> Outcome {
    let mut lines = Lines::new(stream);
    let mut number = 0u64;
    loop {
        let outcome = match lines.next() {
            Line::End => return Ok(()),
            Line::NeedsInput => {
                output.flush()?;
                lines.read().map_err(|error| unreadable(path, &error))?;
                continue;
            }
            Line::TooLong => Err(Failure::Refused(format!(
                "the line is too long: the limit is {} MiB",
                lines::MAX_BYTES >> 20
            ))),
            Line::Text(line) => field::of_line(line).and_then(|text| match &*text {
                "" => Ok(()),
                text => answer(text, output).map_err(|failure| field::explained(text, failure)),
            }),
        };
        number += 1;
        output.report(outcome.map_err(|failure| match path {
            Some(path) => failure.at(format_args!("{}, line {number}", path.display())),
            None => failure.at(format_args!("line {number}")),
        }))?;
    }
}

/// An integer, also as a column of floats has it: `12.0`. `1.000` may be a thousand, and a float of
/// more than 15 digits may be rounded, so these are refused.
pub fn integer(text: &str) -> Outcome<BigInt> {
    let is_whole = |(whole, zeros): &(&str, &str)| {
        whole.len() <= 15 && !matches!(zeros.len(), 0 | 3) && zeros.bytes().all(|byte| byte == b'0')
    };
    let whole = text.trim().split_once('.').filter(is_whole);
    parsed(whole.map_or(text, |(whole, _)| whole), parse_integer)
}

fn unreadable(path: Option<&Path>, error: &io::Error) -> Failure {
    Failure::Refused(match path {
        Some(path) => format!("cannot read {}: {error}", path.display()),
        None => format!("cannot read standard input: {error}"),
    })
}
