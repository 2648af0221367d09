//! The commands whose operands are lengths or real numbers: `count`, `expand` and `nearest`.

use minweight_gen::algebra::Element;
use minweight_gen::workbench::{Task, Workbench};

use crate::failure::Outcome;
use crate::input::{self, Questions};
use crate::output::{Output, write_answer};

/// People get a longer exact value as a decimal.
const MAX_EXACT_WIDTH: usize = 30;

pub fn count(bench: &Workbench, questions: Questions, output: &mut Output) -> Outcome {
    bench.prepare(Task::Count)?;
    questions.answer(output, |text, output| {
        let count = bench.count(&input::integer(text)?)?;
        output.result(&count, || &count.count)
    })
}

pub fn expand(
    bench: &Workbench,
    digits: usize,
    questions: Questions,
    output: &mut Output,
) -> Outcome {
    bench.prepare(Task::Expand { digits })?;
    output.fields.optional = &["word"];
    questions.answer(output, |text, output| {
        let found = bench.expand(&bench.read_number(text)?, digits)?;
        output.written_result(&found, |line| {
            write_answer(&found.word, line)?;
            line.extend(error(&found.error, |it| it.to_scientific(3)).bytes());
            Ok(())
        })
    })
}

pub fn expand_exactly(bench: &Workbench, questions: Questions, output: &mut Output) -> Outcome {
    bench.prepare(Task::ExpandExactly)?;
    questions.answer(output, |text, output| {
        let found = bench.expand_exactly(&bench.read_number(text)?)?;
        let text = found.sum.as_ref().map_or(&found.word, |sum| &sum.shifts);
        output.result(&found, || match found.period.len() {
            0 => format!("{text}  # exact"),
            length => format!("{text}  # period {length}"),
        })
    })
}

pub fn nearest(
    bench: &Workbench,
    (max_weight, lowest): (Option<u32>, Option<i64>),
    questions: Questions,
    output: &mut Output,
) -> Outcome {
    bench.prepare(Task::Nearest { max_weight, lowest })?;
    output.fields.optional = &["word"];
    questions.answer(output, |text, output| {
        let found = bench.nearest(&bench.read_number(text)?, max_weight, lowest)?;
        output.written_result(&found, |line| {
            write_answer(&found.word, line)?;
            let (weight, value) = (found.word.weight, shown(&found.value, 9));
            let error = error(&found.error, |it| shown(it, 3));
            line.extend(format!("weight {weight}, value {value}, {error}").bytes());
            Ok(())
        })
    })
}

fn error(error: &Element, show: impl Fn(&Element) -> String) -> String {
    match error.is_zero() {
        true => "exact".to_owned(),
        false => format!("error {}", show(error)),
    }
}

/// An integer or a short fraction as it is, and anything else rounded to so many places.
fn shown(element: &Element, places: usize) -> String {
    let is_rational = element.numerators()[1..].iter().all(|it| it.bits() == 0);
    let is_short = |text: &String| text.len() <= MAX_EXACT_WIDTH || !text.contains('/');
    let exact = is_rational.then(|| element.to_string()).filter(is_short);
    exact.unwrap_or_else(|| {
        element
            .to_scientific(places)
            .trim_end_matches("e0")
            .to_owned()
    })
}
