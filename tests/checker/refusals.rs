//! Files that get no verdict, and checks that are cut short.

use std::ops::ControlFlow;

use minweight_check::{Budget, Error, MAX_EXPORT_BYTES, Verdict, verify, verify_with};
use serde_json::json;

use crate::table::Table;

#[track_caller]
fn assert_refused(text: &str, cause: &str) {
    let message = verify(text).unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn a_bad_value_is_refused_with_its_cause() {
    let export = Table::of(&[1, -3]).json();
    for (key, value, cause) in [
        ("format_version", json!(2), "format 2"),
        ("automaton", json!("normal-form"), "normal-form"),
        ("start", json!([1]), "an integer system"),
        ("alphabet", json!([0, 1]), "a digit set"),
        ("weight", json!("absolute"), "a digit set"),
        ("weight", json!("hamming"), "the Hamming weight"),
        ("max_digit", json!(0), "`max_digit` is 0"),
        ("max_digit", json!(2), "3 entries, but there are 5 digits"),
        ("max_digit", json!(u64::MAX), "127"),
        ("max_digit", json!(1.5), "1.5"),
        ("initial", json!(1), "state 1 in `initial`"),
        ("accepting", json!([0, 7]), "state 7 in `accepting`"),
        (
            "transitions",
            json!([[0, 0, 1]]),
            "state 1 in `transitions`",
        ),
        ("transitions", json!([[0, 0, -1]]), "-1"),
        ("transitions", json!([[0, 0, 1_u64 << 32]]), "4294967296"),
        ("transitions", json!([]), "there are 0 states"),
        ("polynomial", json!("x - 256"), "256 for β"),
        ("polynomial", json!("x^13 - 3x^12 - 1"), "12 for the degree"),
        ("polynomial", json!("x^9 - 200x^8 - 1"), "2^39"),
        ("polynomial", json!("x - 99999999999"), "31 bits"),
    ] {
        let mut export = export.clone();
        export[key] = value;
        assert_refused(&export.to_string(), cause);
    }
    for polynomial in [
        "",
        "1",
        "2x - 6",
        "-x + 3",
        "x - 1 - 2",
        "x - 1 0",
        "x2 - 3",
        "y - 3",
        "x -",
    ] {
        let mut export = export.clone();
        export["polynomial"] = json!(polynomial);
        assert_refused(&export.to_string(), "not written like");
    }
}

#[test]
fn a_bad_text_is_refused_with_its_cause() {
    let text = Table::of(&[1, -1, -1]).json().to_string();
    for length in 1..text.len() {
        assert_refused(&text[..length], "truncated");
    }
    assert_refused("", "does not begin");
    assert_refused(&text.repeat(2), "trailing characters");
    assert_refused(
        &text.replace('{', r#"{"initial":1,"#),
        "duplicate field `initial`",
    );
    assert_refused(
        &text.replace("polynomial", "base"),
        "missing field `polynomial`",
    );
    assert_refused(&(text + &" ".repeat(MAX_EXPORT_BYTES)), "16 MiB");
}

#[test]
fn an_unknown_key_is_skipped() {
    let mut export = Table::of(&[1, -1, -1]).json();
    export["note"] = json!({ "polynomial": "x - 2" });
    assert!(matches!(
        verify(&export.to_string()),
        Ok(Verdict::Proved(_))
    ));
}

#[test]
fn a_budget_gives_the_right_verdict_or_none() {
    let right = Table::of(&[1, 0, -1, -1]);
    let mut wrong = right.clone();
    wrong.isolate(&[1, 1]);
    for table in [right, wrong] {
        let (text, verdict) = (table.json().to_string(), table.verify());
        for (steps, bytes) in [(1, u64::MAX), (u64::MAX, 1)] {
            let within = |power: u32| {
                let budget = Budget { steps, bytes }.times(1 << power);
                verify_with(&text, budget, |_| ControlFlow::Continue(()))
            };
            let is_over = |outcome: &_| matches!(outcome, Err(Error::OverBudget(_)));
            assert!(is_over(&within(10)));
            assert_eq!((0..).map(within).find(|it| !is_over(it)).unwrap(), verdict);
        }
    }
}

#[test]
fn too_few_digits_in_a_hard_base_are_named_before_the_budget_runs_out() {
    let mut table = Table::of(&[1, -3]);
    table.polynomial = vec![1, -3, 0, -3];
    let message = table.verify().unwrap_err().to_string();
    assert!(message.contains("the digits up to 1 in"), "{message}");
}

#[test]
fn a_long_check_reports_its_progress_and_can_be_cancelled() {
    let mut table = Table::of(&[1, -3]);
    table.polynomial = vec![1, -1, 0, 0, -1];
    let mut steps = Vec::new();
    let outcome = verify_with(&table.json().to_string(), Budget::default(), |progress| {
        steps.push(progress.used.steps);
        match steps.len() {
            3 => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        }
    });
    assert_eq!(outcome, Err(Error::Cancelled));
    assert!(steps.len() == 3 && steps.is_sorted_by(|a, b| a < b));
}
