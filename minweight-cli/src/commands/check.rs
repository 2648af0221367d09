//! `check`: the verdict, and for a word that is not minimal the place and the reason.
//!
//! Places count the digits as they were given, also when the least significant came first.

use std::ops::Range;

use minweight_gen::Expansion;
use minweight_gen::solve::Verdict;
use minweight_gen::text::Word;
use serde_json::json;

use super::oracle::Oracle;
use super::question::Operand;
use crate::failure::Outcome;
use crate::output::{Cell, Output, Row, Spelling};

/// How many digits are shown on each side of a mark, and at each end of a long one.
const CONTEXT: usize = 24;

pub fn answer(operand: Operand, oracle: &Oracle<'_>, output: &mut Output) -> Outcome {
    let word = operand.into_word();
    let verdict = oracle.answer(|it| it.check(&word), |it| it.check(&word))?;
    if verdict != Verdict::Minimal {
        output.note_not_minimal();
    }
    let spelling = output.spelling;
    let given = Given {
        word: &word,
        is_lsd: spelling.is_lsd,
    };
    let for_people = |line: &mut Vec<u8>| {
        let text = match &verdict {
            Verdict::Minimal => format!("minimal      {}", given.marked(0..0).0),
            Verdict::Heavy(heavy) => {
                let digits = word
                    .small_digits()
                    .expect("a heavy word is over the alphabet");
                let weight = oracle.weigh(&Expansion::new(digits, 0));
                let reason = match oracle.is_complete() {
                    true => "strictly heavy",
                    false => "can be lighter",
                };
                format!(
                    "not minimal  {}\n    lighter  {}  # weight {}, not {weight}",
                    given.fault(heavy.factor.clone(), reason),
                    spelling.shown(&heavy.lighter)?,
                    oracle.weigh(&heavy.lighter),
                )
            }
            Verdict::OutsideAlphabet { index } => {
                let reason = match oracle.known() {
                    Some(numeration) => format!("outside the alphabet {}", numeration.alphabet()),
                    None => "outside the alphabet".to_owned(),
                };
                let fault = given.fault(*index..index + 1, &reason);
                format!("bad digit    {fault}, so the weight is not judged")
            }
            _ => unreachable!("the generator's version is pinned"),
        };
        line.extend_from_slice(text.as_bytes());
        Ok(())
    };
    output.written_result(|| row(&verdict, &given, oracle, spelling), for_people)
}

fn row<'a>(
    verdict: &'a Verdict,
    given: &Given<'_>,
    oracle: &Oracle<'_>,
    spelling: Spelling,
) -> Row<'a> {
    let [mut reason, mut factor, mut lighter, mut index] = [const { Cell::Absent }; 4];
    match verdict {
        Verdict::Heavy(heavy) => {
            let Range { start, end } = given.places(heavy.factor.clone());
            reason = "heavy".into();
            factor = json!({ "start": start, "end": end }).into();
            lighter = Cell::Object(
                Row::word(&heavy.lighter, oracle.weigh(&heavy.lighter))
                    .with_shifts(&heavy.lighter, spelling),
            );
        }
        Verdict::OutsideAlphabet { index: place } => {
            reason = "outside_alphabet".into();
            index = given.places(*place..place + 1).start.into();
        }
        _ => {}
    }
    (Row::new().with("minimal", *verdict == Verdict::Minimal))
        .with("reason", reason)
        .with("factor", factor)
        .with("lighter", lighter)
        .with("index", index)
}

/// A word in the order in which it was given.
struct Given<'a> {
    word: &'a Word,
    is_lsd: bool,
}

impl Given<'_> {
    /// Turns places from the most significant digit into places as given, or back.
    fn places(&self, range: Range<usize>) -> Range<usize> {
        let length = self.word.digits.len();
        match self.is_lsd {
            true => length - range.end..length - range.start,
            false => range,
        }
    }

    /// The digits, and under them a mark with its reason.
    fn fault(&self, fault: Range<usize>, reason: &str) -> String {
        let fault = self.places(fault);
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
                true => self.word.digits[self.places(index..index + 1).start].to_string(),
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
