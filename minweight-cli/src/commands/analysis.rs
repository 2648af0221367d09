//! `branching`, `expand` and `stats`: exact elements of Q(β), each with its decimal.

use minweight_gen::algebra::Element;
use minweight_gen::analysis::{ChainState, DigitMap, Span, Statistics};
use minweight_gen::export::branching_svg;
use minweight_gen::text::parse_real;
use serde_json::{Value, json};

use super::emit::Destination;
use super::words;
use crate::args::Setting;
use crate::failure::{Failure, Outcome, parsed};
use crate::input::Questions;
use crate::output::{Output, enclosed, joined, number, table};

const PLACES: usize = 9;
/// `stats` leaves longer exact values to `--json`.
const MAX_EXACT_WIDTH: usize = 60;

/// The nearest JSON number.
pub fn approximate(element: &Element) -> Value {
    number(&element.to_scientific(20))
}

pub fn picture(setting: &Setting, destination: &Destination, output: &mut Output) -> Outcome {
    destination.deliver(&branching_svg(&setting.resolve()?)?, output)
}

pub fn branching(setting: &Setting, output: &mut Output) -> Outcome {
    let branching = setting.resolve()?.branching()?;
    let of_digits = |spans: &[(i8, Span)]| -> Vec<(i64, Span)> {
        let pairs = spans.iter().cloned();
        pairs.map(|(digit, span)| (digit.into(), span)).collect()
    };
    let digits = of_digits(&branching.digits);
    let gapless = of_digits(&branching.gapless);
    let states: Vec<(i64, Span)> = (0..).zip(branching.states).collect();
    let json = || {
        json!({
            "digits": spans_json("digit", &digits),
            "gapless": spans_json("digit", &gapless),
            "states": spans_json("state", &states),
        })
    };
    output.result(json, || {
        let gaps = if gapless == digits {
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

fn spans_json(key: &str, spans: &[(i64, Span)]) -> Value {
    let object = |(label, Span { low, high }): &(i64, Span)| {
        json!({
            key: label,
            "low": approximate(low),
            "high": approximate(high),
            "low_exact": low.to_string(),
            "high_exact": high.to_string(),
        })
    };
    spans.iter().map(object).collect()
}

fn spans_table(key: &str, spans: &[(i64, Span)]) -> String {
    let mut rows = vec![[key, "low", "high", "exactly"].map(String::from)];
    rows.extend(spans.iter().map(|(label, span)| {
        let [low, high] = [&span.low, &span.high].map(|end| end.to_decimal(PLACES));
        [label.to_string(), low, high, span.to_string()]
    }));
    table(">>><", &rows)
}

pub fn expand(
    setting: &Setting,
    digits: usize,
    questions: Questions,
    output: &mut Output,
) -> Outcome {
    if digits > DigitMap::MAX_DIGITS {
        let limit = DigitMap::MAX_DIGITS;
        return Err(Failure::Refused(format!("--digits: the limit is {limit}")));
    }
    let numeration = setting.resolve()?;
    let map = numeration.digit_map()?;
    questions.answer(output, |text, output| {
        let (numerator, denominator) = parsed(text, parse_real)?;
        let found = map.expand(&numerator, &denominator, digits)?;
        let json = || {
            let mut json = words::to_json(&found.word);
            // A string, since it soon underflows a JSON number.
            json["error"] = found.error.to_scientific(16).into();
            json["error_exact"] = found.error.to_string().into();
            json
        };
        output.result(json, || match found.error.is_zero() {
            true => format!("{}  # exact", found.word),
            false => format!("{}  # error {}", found.word, found.error.to_scientific(3)),
        })
    })
}

pub fn stats(setting: &Setting, output: &mut Output) -> Outcome {
    let statistics = setting.resolve()?.statistics()?;
    output.result(|| stats_json(&statistics), || stats_tables(&statistics))
}

fn stats_json(statistics: &Statistics) -> Value {
    let state = |state: &ChainState| {
        let steps = state.steps.iter().map(|step| {
            json!({
                "digit": step.digit,
                "target": step.target,
                "probability": approximate(&step.probability),
                "probability_exact": step.probability.to_string(),
            })
        });
        json!({
            "state": state.state,
            "stationary": approximate(&state.stationary),
            "stationary_exact": state.stationary.to_string(),
            "steps": steps.collect::<Value>(),
        })
    };
    json!({
        "density": approximate(statistics.density()),
        "density_exact": statistics.density().to_string(),
        "per_bit": enclosed(statistics.per_bit()),
        "variance": approximate(statistics.variance()),
        "variance_exact": statistics.variance().to_string(),
        "chain": statistics.states().iter().map(state).collect::<Value>(),
    })
}

fn stats_tables(statistics: &Statistics) -> String {
    let exact = |it: &Element| Some(it.to_string()).filter(|text| text.len() <= MAX_EXACT_WIDTH);
    let row = |label: &str, it: &Element| {
        let exactly = exact(it).unwrap_or_else(|| "see --json".to_owned());
        [label.to_owned(), it.to_decimal(PLACES), exactly]
    };
    let per_bit = format!("{:.PLACES$}", statistics.per_bit().mid());
    let summary = [
        row("weight per digit", statistics.density()),
        ["weight per bit".into(), per_bit, String::new()],
        row("variance per digit", statistics.variance()),
    ];
    let headings = [
        "state",
        "stationary",
        "exactly",
        "digit → state (probability)",
    ];
    let mut chain = vec![headings.map(String::from)];
    chain.extend(statistics.states().iter().map(|state| {
        let steps = state.steps.iter().map(|step| {
            let chance = &step.probability;
            let chance = exact(chance).unwrap_or_else(|| chance.to_decimal(PLACES));
            format!("{} → {} ({chance})", step.digit, step.target)
        });
        let [label, decimal, exactly] = row(&state.state.to_string(), &state.stationary);
        [label, decimal, exactly, joined(steps, ",  ")]
    }));
    format!(
        "{}\n\nThe Markov chain of the normal form:\n\n{}",
        table("<><", &summary),
        table(">><<", &chain),
    )
}
