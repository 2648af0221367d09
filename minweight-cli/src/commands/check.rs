//! `check`: the verdict, and for a word that is not minimal the place and the reason.

use std::ops::Range;

use minweight_gen::solve::{Heavy, Verdict};
use minweight_gen::text::Word;
use num_bigint::BigUint;
use serde_json::json;

use super::{Question, words};
use crate::failure::Outcome;
use crate::output::Output;

/// How many digits are shown on each side of a mark, and at each end of a long one.
const CONTEXT: usize = 24;

pub fn answer(question: &Question<'_, '_>, output: &mut Output) -> Outcome {
    let word = question.word()?;
    match question.solver.check(&word)? {
        Verdict::Minimal => output.result(
            || json!({ "minimal": true }),
            || format!("minimal      {}", marked(&word, 0..0).0),
        ),
        Verdict::Heavy(heavy) => {
            output.note_not_minimal();
            print_heavy(&word, &heavy, output)
        }
        Verdict::OutsideAlphabet { index } => {
            output.note_not_minimal();
            let max = question.numeration.max_digit();
            output.result(
                || json!({ "minimal": false, "reason": "outside_alphabet", "index": index }),
                || {
                    let reason = format!("outside the alphabet -{max}..={max}");
                    rejection(&word, index..index + 1, &reason)
                },
            )
        }
        _ => unreachable!("the generator's version is pinned"),
    }
}

fn print_heavy(word: &Word, heavy: &Heavy, output: &mut Output) -> Outcome {
    let (factor, lighter) = (&heavy.factor, &heavy.lighter);
    let json = || {
        json!({
            "minimal": false,
            "reason": "heavy",
            "factor": { "start": factor.start, "end": factor.end },
            "lighter": words::to_json(lighter),
        })
    };
    output.result(json, || {
        let weight: BigUint = word.digits.iter().map(|digit| digit.magnitude()).sum();
        format!(
            "{}\n    lighter  {lighter}  # weight {}, not {weight}",
            rejection(word, factor.clone(), "strictly heavy"),
            lighter.weight(),
        )
    })
}

fn rejection(word: &Word, fault: Range<usize>, reason: &str) -> String {
    let (digits, marks) = marked(word, fault.clone());
    let place = match fault.len() {
        1 => format!("digit {}", fault.end),
        _ => format!("digits {} to {}", fault.start + 1, fault.end),
    };
    format!("not minimal  {digits}\n             {marks} {reason} ({place})")
}

/// The digits near `mark` as they were given, and a line that underlines those in it.
fn marked(word: &Word, mark: Range<usize>) -> (String, String) {
    let length = word.digits.len();
    if length == 0 {
        return ("0".to_owned(), String::new());
    }
    let is_shown = |index: usize| {
        length <= 4 * CONTEXT || mark.start.abs_diff(index).min(mark.end.abs_diff(index)) < CONTEXT
    };
    let point = length.saturating_sub(word.exponent.unsigned_abs() as usize);
    let (mut digits, mut marks) = (String::new(), String::new());
    for (index, digit) in word.digits.iter().enumerate() {
        let cell = match is_shown(index) {
            true => digit.to_string(),
            false if index == 0 || is_shown(index - 1) => "...".to_owned(),
            false => continue,
        };
        let gap = match (index == 0, index == point && is_shown(index)) {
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
    (digits, marks)
}
