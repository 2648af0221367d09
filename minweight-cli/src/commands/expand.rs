//! `expand`: the first digits of a real number and the error, or all its digits by their period.

use minweight_gen::Alphabet;
use minweight_gen::analysis::{Approximation, DigitMap, Periodic};
use minweight_gen::export::Shifts;
use minweight_gen::text::parse_element;

use crate::args::Setting;
use crate::failure::{Failure, Outcome, parsed};
use crate::input::Questions;
use crate::output::{Cell, Output, Row};

/// Gives so many `digits` of each number, or else all.
pub fn run(
    setting: &Setting,
    digits: Option<usize>,
    questions: Questions,
    output: &mut Output,
) -> Outcome {
    if digits.is_some_and(|digits| digits > DigitMap::MAX_DIGITS) {
        let limit = DigitMap::MAX_DIGITS;
        return Err(Failure::refused(format!("--digits: the limit is {limit}")));
    }
    let numeration = setting.resolve()?;
    let (map, alphabet) = (numeration.digit_map()?, numeration.alphabet());
    questions.answer(output, |text, output| {
        let number = parsed(text, |text| parse_element(text, numeration.base()))?;
        match digits {
            Some(digits) => print_start(&map.expand_element(&number, digits)?, alphabet, output),
            None => print_all(&map.expand_exactly(&number)?, output),
        }
    })
}

fn print_start(found: &Approximation, alphabet: &Alphabet, output: &mut Output) -> Outcome {
    let spelling = output.spelling;
    let row = || {
        Row::word(&found.word, alphabet.weigh(&found.word.digits))
            .with_shifts(&found.word, spelling)
            .with_error(&found.error)
    };
    output.written_result(row, |line| {
        spelling.write_answer(&found.word, line)?;
        let comment = match found.error.is_zero() {
            true => "exact".to_owned(),
            false => format!("error {}", found.error.to_scientific(3)),
        };
        line.extend_from_slice(comment.as_bytes());
        Ok(())
    })
}

fn print_all(found: &Periodic, output: &mut Output) -> Outcome {
    let spelling = output.spelling;
    if spelling.has_shifts && !found.period.is_empty() {
        return Err(Failure::refused(
            "this word has no end, so it is no sum of shifts: take some of its `--digits`",
        ));
    }
    let text = spelling.periodic(found)?;
    let row = || {
        (Row::new().with("digits", Cell::Digits(&found.preperiod.digits)))
            .with("exponent", found.preperiod.exponent)
            .with("period", Cell::Digits(&found.period))
            .with("word", Cell::Text(&text))
            .with_shifts(&found.preperiod, spelling)
    };
    output.result(row, || match found.period.len() {
        0 if spelling.is_shifts => format!("{}  # exact", Shifts::of(&found.preperiod)),
        0 => format!("{text}  # exact"),
        length => format!("{text}  # period {length}"),
    })
}
