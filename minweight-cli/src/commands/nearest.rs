//! `nearest`: the closest value that a word of a given weight can write.

use minweight_gen::algebra::Element;
use minweight_gen::text::parse_element;

use super::oracle::{Need, Oracle, Slot};
use crate::args::{Method, Setting};
use crate::failure::{Outcome, parsed};
use crate::input::Questions;
use crate::output::{Output, Row};

/// People get a longer exact value as a decimal.
const MAX_EXACT_WIDTH: usize = 30;

pub fn run(
    setting: &Setting,
    max_weight: u32,
    lowest: Option<i64>,
    questions: Questions,
    output: &mut Output,
) -> Outcome {
    let slot = Slot::new();
    let oracle = Oracle::new(setting, Method::Auto, Need::Minimality, &slot)?;
    let (base, solver) = (oracle.numeration()?.base(), oracle.solver()?);
    let spelling = output.spelling;
    questions.answer(output, |text, output| {
        let number = parsed(text, |text| parse_element(text, base))?;
        let found = solver.nearest(&number, max_weight, lowest)?;
        let weight = oracle.weigh(&found.word);
        let row = || {
            let value = as_integer(&found.value).unwrap_or_else(|| found.value.to_scientific(16));
            (Row::word(&found.word, weight).with_shifts(&found.word, spelling))
                .with("value", value)
                .with_exact("value", &found.value)
                .with_error(&found.error)
        };
        output.written_result(row, |line| {
            spelling.write_answer(&found.word, line)?;
            let error = match found.error.is_zero() {
                true => "exact".to_owned(),
                false => format!("error {}", shown(&found.error, 3)),
            };
            let comment = format!("weight {weight}, value {}, {error}", shown(&found.value, 9));
            line.extend_from_slice(comment.as_bytes());
            Ok(())
        })
    })
}

fn is_rational(element: &Element) -> bool {
    element.numerators()[1..].iter().all(|it| *it == 0.into())
}

fn as_integer(element: &Element) -> Option<String> {
    (is_rational(element) && *element.denominator() == 1.into()).then(|| element.to_string())
}

/// An integer or a short fraction as it is, and anything else rounded to so many places.
fn shown(element: &Element, places: usize) -> String {
    let fraction = is_rational(element).then(|| element.to_string());
    (as_integer(element).or(fraction.filter(|text| text.len() <= MAX_EXACT_WIDTH))).unwrap_or_else(
        || {
            element
                .to_scientific(places)
                .trim_end_matches("e0")
                .to_owned()
        },
    )
}
