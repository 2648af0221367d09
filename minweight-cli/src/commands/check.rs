//! `check`: the verdict, and for a word that is not minimal the place and the reason.
//!
//! Places count the digits as they were given, also when the least significant came first.

use std::ops::Range;

use minweight_gen::text::Word;
use minweight_gen::workbench::{Fault, Task};

use super::words::ask;
use crate::args::Words;
use crate::failure::Outcome;
use crate::output::{Output, write_word};

/// How many digits are shown on each side of a mark, and at each end of a long one.
const CONTEXT: usize = 24;

pub fn run(words: Words, output: &mut Output) -> Outcome {
    output.fields.optional = &["reason", "factor", "lighter", "index"];
    ask(words, Task::Check, output, |bench, operand, output| {
        let (word, is_lsd) = (&*operand.to_word(), output.is_lsd);
        let check = bench.check(word)?;
        if !check.minimal {
            output.note_not_minimal();
        }
        let given = Given { word, is_lsd };
        output.written_result(&check, |line| given.judge(check.fault.as_ref(), line))
    })
}

/// A word in the order in which it was given.
struct Given<'a> {
    word: &'a Word,
    is_lsd: bool,
}

impl Given<'_> {
    fn judge(&self, fault: Option<&Fault>, line: &mut Vec<u8>) -> Outcome {
        match fault {
            None => line.extend(format!("minimal      {}", self.marked(0..0).0).bytes()),
            Some(Fault::Heavy {
                factor,
                lighter,
                weight,
                is_strict,
                ..
            }) => {
                let reason = if *is_strict {
                    "strictly heavy"
                } else {
                    "can be lighter"
                };
                let fault = self.fault(factor.clone(), reason);
                line.extend(format!("not minimal  {fault}\n    lighter  ").bytes());
                write_word(lighter, line)?;
                line.extend(format!("  # weight {}, not {weight}", lighter.weight).bytes());
            }
            Some(Fault::OutsideAlphabet {
                index, alphabet, ..
            }) => {
                let alphabet = alphabet.as_ref().map(|alphabet| format!(" {alphabet}"));
                let reason = format!("outside the alphabet{}", alphabet.unwrap_or_default());
                let fault = self.fault(*index..index + 1, &reason);
                line.extend(format!("bad digit    {fault}, so the weight is not judged").bytes());
            }
            Some(_) => unreachable!("the generator's version is pinned"),
        }
        Ok(())
    }

    /// The digits, and under them a mark with its reason.
    fn fault(&self, fault: Range<usize>, reason: &str) -> String {
        let (digits, marks) = self.marked(fault.clone());
        let place = match fault.len() {
            1 => format!("digit {}", fault.end),
            _ => format!("digits {} to {}", fault.start + 1, fault.end),
        };
        format!("{digits}\n             {marks} {reason} ({place})")
    }

    /// The digits near `mark`, and a line that underlines those in it.
    fn marked(&self, mark: Range<usize>) -> (String, String) {
        let length = self.word.digits.len();
        if length == 0 {
            return ("0".to_owned(), String::new());
        }
        let is_shown = |index: usize| {
            let distance = mark.start.abs_diff(index).min(mark.end.abs_diff(index));
            length <= 4 * CONTEXT || distance < CONTEXT
        };
        let fraction = (self.word.exponent.unsigned_abs() as usize).min(length);
        let point = (fraction > 0).then_some(if self.is_lsd {
            fraction
        } else {
            length - fraction
        });
        let (mut digits, mut marks) = (String::new(), String::new());
        for index in 0..length {
            let cell = match is_shown(index) {
                true if self.is_lsd => self.word.digits[length - 1 - index].to_string(),
                true => self.word.digits[index].to_string(),
                false if index == 0 || is_shown(index - 1) => "...".to_owned(),
                false => continue,
            };
            let gap = match (index == 0, Some(index) == point && is_shown(index)) {
                (true, true) => ". ",
                (true, false) => "",
                (false, true) => " . ",
                (false, false) => " ",
            };
            let ink = |is_marked: bool| if is_marked { "^" } else { " " };
            if index < mark.end {
                marks += &ink(index > mark.start).repeat(gap.len());
                marks += &ink(index >= mark.start).repeat(cell.len());
            }
            digits += gap;
            digits += &cell;
        }
        if point == Some(length) {
            digits += " .";
        }
        (digits, marks)
    }
}
