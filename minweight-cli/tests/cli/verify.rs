//! `verify`: statuses, output, and files as they are stored.

use std::fs;

use serde_json::json;

use super::{Run, assert_refused, feed, run_in, text};

fn golden() -> String {
    text("emit golden --format json")
}

#[track_caller]
fn assert_no_verdict(export: impl AsRef<[u8]>, cause: &str) {
    let Run {
        status,
        stdout,
        stderr,
    } = feed("verify -", export);
    assert_eq!((status, &stdout[..]), (2, ""), "{stderr}");
    assert!(
        stderr.starts_with("error: ") && stderr.contains(cause),
        "{stderr}"
    );
}

#[test]
fn a_proof_states_the_base_and_the_alphabet() {
    let folder = tempfile::tempdir().unwrap();
    let export = text("emit tribonacci --max-digit 3 --format json");
    fs::write(folder.path().join("it.json"), export).unwrap();
    let run = run_in(folder.path(), "verify it.json");
    assert_eq!((run.status, &run.stderr[..]), (0, ""));
    for part in [
        "exactly the minimal words",
        "1.839287",
        "x^3 - x^2 - x - 1",
        "-3..=3",
    ] {
        assert!(run.stdout.contains(part), "{}", run.stdout);
    }
    let run = run_in(folder.path(), "verify it.json --json");
    assert_eq!(run.column("proved"), [true]);
    assert_eq!(run.column("max_digit"), [3]);
}

#[test]
fn a_wrong_automaton_has_status_1_and_a_word() {
    let all_words = text("emit ternary --format json").replace("x - 3", "x^2 - x - 1");
    let run = feed("verify - --json", &all_words);
    assert_eq!(run.status, 1);
    assert_eq!(run.column("reason"), ["accepts_heavy"]);
    assert_eq!(run.column("word"), [json!([-1, -1])]);
    let lighter = json!({ "digits": [-1], "exponent": 2, "weight": 1 });
    assert_eq!(run.column("lighter"), [lighter]);
    let printed = feed("verify -", &all_words).stdout;
    assert!(
        printed.ends_with("lighter  -1 0 0  # weight 1\n"),
        "{printed}"
    );

    let run = feed("verify - --json", golden().replace("x^2 - x - 1", "x - 3"));
    assert_eq!(run.status, 1);
    assert_eq!(run.column("reason"), ["rejects_minimal"]);
}

#[test]
fn other_kinds_of_export_are_named() {
    for (options, kind) in [
        ("golden --integers", "an integer system"),
        ("binary --window 3", "a digit set"),
        ("golden --automaton normal-form", "normal-form"),
        ("golden --automaton transducer", "transducer"),
        ("golden --automaton zero", "zero"),
        ("golden --automaton heavy", "heavy"),
    ] {
        assert_no_verdict(text(&format!("emit {options} --format json")), kind);
    }
    assert_no_verdict(text("emit golden --format dot"), "not a JSON export");
}

#[test]
fn a_bad_file_is_refused() {
    assert_refused("verify missing.json", "cannot read missing.json");
    assert_no_verdict(&golden()[..200], "truncated");
    assert_no_verdict([0xff, 0, 1], "not a JSON export");
    assert_no_verdict(golden() + &" ".repeat(16 << 20), "16 MiB");
}

#[test]
fn a_file_may_have_been_saved_on_windows() {
    let marked = format!("\u{feff}{}", golden().replace(',', ",\r\n"));
    let utf_16: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(feed("verify -", marked).status, 0);
    assert_eq!(feed("verify -", utf_16).status, 0);
}
