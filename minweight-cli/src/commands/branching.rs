//! `branching`: the intervals of values for each digit and state.

use minweight_gen::workbench::{Label, LabelledSpan, Workbench};

use super::PLACES;
use crate::failure::Outcome;
use crate::output::{Output, table};

pub fn run(bench: &Workbench, output: &mut Output) -> Outcome {
    let found = bench.branching()?;
    output.result(found, || {
        let gaps = if !found.factorial {
            "In this digit set a minimal word can have a heavy factor, so there is no branching map."
                .to_owned()
        } else if found.gapless == found.digits {
            "These intervals have no gaps.".to_owned()
        } else if found.gapless.is_empty() {
            "They have gaps, which leave no branching map on intervals.".to_owned()
        } else {
            let spans = spans_table("digit", &found.gapless);
            format!("Their parts without gaps, on which the branching map is closed:\n\n{spans}")
        };
        format!(
            "Values 0.x₁x₂… of the minimal words that start with a digit:\n\n{}\n\n{gaps}\n\n\
             Values that can follow a state of the recognizer:\n\n{}",
            spans_table("digit", &found.digits),
            spans_table("state", &found.states),
        )
    })
}

fn spans_table(heading: &str, spans: &[LabelledSpan]) -> String {
    let mut rows = vec![[heading, "low", "high", "exactly"].map(String::from)];
    rows.extend(spans.iter().map(|LabelledSpan { label, span, .. }| {
        let label = match label {
            Label::Digit(digit) => digit.to_string(),
            Label::State(state) => state.to_string(),
        };
        let [low, high] = [&span.low, &span.high].map(|end| end.to_decimal(PLACES));
        [label, low, high, span.to_string()]
    }));
    table(">>><", &rows)
}
