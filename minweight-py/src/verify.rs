//! The verdict of `minweight-check` on a JSON export. The generator has no part in it.

use minweight_check::{Budget, Error, Progress, Verdict, verify_with};
use pyo3::prelude::*;
use serde_json::{Value, json};

use crate::refusal::raised;
use crate::watch::{detached, report};

/// The verdict with the keys of the command, and as its statement for people.
#[pyfunction]
pub fn verify(
    py: Python<'_>,
    export: &str,
    factor: u32,
    show: Py<PyAny>,
) -> PyResult<(String, String)> {
    let budget = Budget::default().times(factor.into());
    let watch = |Progress { stage, used, .. }| {
        // The checker counts no states.
        let limits = [
            (used.steps, budget.steps),
            (0, 1),
            (used.bytes, budget.bytes),
        ];
        report(&show, stage, limits)
    };
    let outcome = detached(py, || verify_with(export, budget, watch))?;
    let verdict = outcome.map_err(|error| refused(&error, factor))?;
    Ok((keys(&verdict).to_string(), verdict.to_string()))
}

fn refused(error: &Error, factor: u32) -> PyErr {
    let class = match error {
        Error::Malformed(_) => "ParseError",
        Error::Unsupported(_) => "NotApplicableError",
        Error::NotPisot(_) => "NotPisotError",
        Error::Limit(_) | Error::OutOfMemory => "LimitError",
        Error::OverBudget(_) => {
            let more = 10 * u64::from(factor);
            let message =
                format!("{error}\n    `budget={more}` allows ten times the steps and memory");
            return raised("BudgetError", &message);
        }
        _ => "Error",
    };
    raised(class, &error.to_string())
}

fn keys(verdict: &Verdict) -> Value {
    match verdict {
        Verdict::Proved(it) => json!({
            "proved": true,
            "polynomial": it.polynomial,
            "max_digit": it.max_digit,
            "states": it.states,
        }),
        Verdict::AcceptsHeavy { word, lighter } => json!({
            "proved": false,
            "reason": "accepts_heavy",
            "word": word.digits,
            "lighter": {
                "digits": lighter.digits,
                "exponent": lighter.exponent,
                "weight": lighter.weight(),
            },
        }),
        Verdict::RejectsMinimal { word } => json!({
            "proved": false,
            "reason": "rejects_minimal",
            "word": word.digits,
        }),
    }
}
