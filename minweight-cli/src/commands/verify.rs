//! `verify`: the verdict of `minweight-check` on a JSON export. The generator has no part in it.

use std::fs::File;
use std::io::{self, Read};
use std::ops::ControlFlow;
use std::path::Path;

use minweight_check::{Budget, Error, MAX_EXPORT_BYTES, Progress, Verdict, Word, verify_with};
use serde_json::{Value, json};

use crate::args::Effort;
use crate::failure::{Failure, Outcome, name_of};
use crate::output::{Cell, Output, Row};
use crate::progress;

pub fn run(file: &Path, effort: &Effort, output: &mut Output) -> Outcome {
    let is_stdin = file == Path::new("-");
    let name = match is_stdin {
        true => "standard input".to_owned(),
        false => name_of(file),
    };
    let text = match is_stdin {
        true => read(io::stdin()),
        false => File::open(file).and_then(read),
    };
    let text = text.map_err(|error| Failure::fatal(format!("cannot read {name}: {error}")))?;
    let budget = Budget::default().times(effort.budget.into());
    let watch = |it| {
        progress::show_message(|| message(it, budget));
        ControlFlow::Continue(())
    };
    let verdict = verify_with(&text, budget, watch).map_err(|error| refusal(&error).at(name))?;
    if !matches!(verdict, Verdict::Proved(_)) {
        output.note_not_minimal();
    }
    output.result(|| row(&verdict), || &verdict)
}

/// The text of a file in UTF-8, or in UTF-16 with its mark, as PowerShell writes it.
fn read(source: impl Read) -> io::Result<String> {
    let mut bytes = Vec::new();
    let mut source = source.take(MAX_EXPORT_BYTES as u64 + 1);
    if source.read_to_end(&mut bytes)? > MAX_EXPORT_BYTES {
        let limit = MAX_EXPORT_BYTES >> 20;
        let message = format!("it is beyond the checker's limit of {limit} MiB for an export");
        return Err(io::Error::other(message));
    }
    Ok(encoding_rs::UTF_8.decode(&bytes).0.into_owned())
}

fn message(Progress { stage, used, .. }: Progress, budget: Budget) -> String {
    let spent = (used.steps * 100 / budget.steps).max(used.bytes * 100 / budget.bytes);
    format!("{spent}% of budget: {stage}")
}

fn refusal(error: &Error) -> Failure {
    let failure = Failure::fatal(error.to_string());
    match error {
        Error::OverBudget(_) => failure.hint("--budget 10 allows ten times the steps and memory"),
        _ => failure,
    }
}

fn row(verdict: &Verdict) -> Row<'_> {
    let placed = |it: &Word| -> Value {
        json!({ "digits": it.digits, "exponent": it.exponent, "weight": it.weight() })
    };
    let [mut reason, mut word, mut lighter] = [const { Cell::Absent }; 3];
    let [mut polynomial, mut max_digit, mut states] = [const { Cell::Absent }; 3];
    match verdict {
        Verdict::Proved(theorem) => {
            polynomial = Cell::Text(&theorem.polynomial);
            max_digit = theorem.max_digit.into();
            states = theorem.states.into();
        }
        Verdict::AcceptsHeavy {
            word: heavy,
            lighter: minimal,
        } => {
            reason = "accepts_heavy".into();
            word = Cell::Digits(&heavy.digits);
            lighter = placed(minimal).into();
        }
        Verdict::RejectsMinimal { word: minimal } => {
            reason = "rejects_minimal".into();
            word = Cell::Digits(&minimal.digits);
        }
    }
    (Row::new().with("proved", matches!(verdict, Verdict::Proved(_))))
        .with("polynomial", polynomial)
        .with("max_digit", max_digit)
        .with("states", states)
        .with("reason", reason)
        .with("word", word)
        .with("lighter", lighter)
}
