//! `verify`: the verdict of `minweight-check` on a JSON export. The generator has no part in it.

use std::fs::File;
use std::io::{self, Read};
use std::ops::ControlFlow;
use std::path::Path;

use minweight_check::{Budget, Error, MAX_EXPORT_BYTES, Progress, Verdict, verify_with};
use serde::Serialize;

use crate::args::Effort;
use crate::failure::{Failure, Outcome, name_of};
use crate::output::Output;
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
    output.fields.optional = &[
        "polynomial",
        "max_digit",
        "states",
        "reason",
        "word",
        "lighter",
    ];
    output.result(&row(&verdict), || &verdict)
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

#[derive(Serialize)]
struct Row<'a> {
    proved: bool,
    #[serde(flatten)]
    evidence: Evidence<'a>,
}

#[derive(Serialize)]
#[serde(tag = "reason", rename_all = "snake_case")]
enum Evidence<'a> {
    AcceptsHeavy {
        word: &'a [i8],
        lighter: Lighter<'a>,
    },
    RejectsMinimal {
        word: &'a [i8],
    },
    #[serde(untagged)]
    Proved {
        polynomial: &'a str,
        max_digit: i8,
        states: usize,
    },
}

#[derive(Serialize)]
struct Lighter<'a> {
    digits: &'a [i8],
    exponent: i64,
    weight: u64,
}

fn row(verdict: &Verdict) -> Row<'_> {
    let evidence = match verdict {
        Verdict::Proved(theorem) => Evidence::Proved {
            polynomial: &theorem.polynomial,
            max_digit: theorem.max_digit,
            states: theorem.states,
        },
        Verdict::AcceptsHeavy { word, lighter } => Evidence::AcceptsHeavy {
            word: &word.digits,
            lighter: Lighter {
                digits: &lighter.digits,
                exponent: lighter.exponent,
                weight: lighter.weight(),
            },
        },
        Verdict::RejectsMinimal { word } => Evidence::RejectsMinimal { word: &word.digits },
    };
    let proved = matches!(verdict, Verdict::Proved(_));
    Row { proved, evidence }
}
