//! `branching`: the intervals of values for each digit and state, as exact elements of Q(β).

use minweight_gen::analysis::Span;
use minweight_gen::export::branching_svg;

use super::PLACES;
use super::emit::deliver;
use crate::args::Setting;
use crate::args::emit::Destination;
use crate::failure::Outcome;
use crate::output::{Cell, Output, Row, table};

pub fn picture(setting: &Setting, destination: &Destination, output: &mut Output) -> Outcome {
    deliver(destination, &branching_svg(&setting.resolve()?)?, output)
}

pub fn run(setting: &Setting, output: &mut Output) -> Outcome {
    let branching = setting.resolve()?.branching()?;
    let of_digits = |spans: &[(i8, Span)]| -> Vec<(i64, Span)> {
        let pairs = spans.iter().cloned();
        pairs.map(|(digit, span)| (digit.into(), span)).collect()
    };
    let digits = of_digits(&branching.digits);
    let gapless = of_digits(&branching.gapless);
    let states: Vec<(i64, Span)> = (0..).zip(branching.states).collect();
    let json = || {
        (Row::new().with("digits", spans_json("digit", &digits)))
            .with("gapless", spans_json("digit", &gapless))
            .with("states", spans_json("state", &states))
            .with("factorial", branching.is_factorial)
    };
    output.result(json, || {
        let gaps = if !branching.is_factorial {
            "In this digit set a minimal word can have a heavy factor, so there is no branching map."
                .to_owned()
        } else if gapless == digits {
            "These intervals have no gaps.".to_owned()
        } else if gapless.is_empty() {
            "They have gaps, which leave no branching map on intervals.".to_owned()
        } else {
            let spans = spans_table("digit", &gapless);
            format!("Their parts without gaps, on which the branching map is closed:\n\n{spans}")
        };
        format!(
            "Values 0.x₁x₂… of the minimal words that start with a digit:\n\n{}\n\n{gaps}\n\n\
             Values that can follow a state of the recognizer:\n\n{}",
            spans_table("digit", &digits),
            spans_table("state", &states),
        )
    })
}

fn spans_json(key: &'static str, spans: &[(i64, Span)]) -> Cell<'static> {
    Cell::objects(spans.iter().map(|(label, Span { low, high })| {
        (Row::new().with(key, *label))
            .with_element("low", low)
            .with_element("high", high)
    }))
}

fn spans_table(key: &str, spans: &[(i64, Span)]) -> String {
    let mut rows = vec![[key, "low", "high", "exactly"].map(String::from)];
    rows.extend(spans.iter().map(|(label, span)| {
        let [low, high] = [&span.low, &span.high].map(|end| end.to_decimal(PLACES));
        [label.to_string(), low, high, span.to_string()]
    }));
    table(">>><", &rows)
}
