//! Generated files.

use std::fs;

use serde_json::{Value, json};

use crate::{assert_refused, one, run_in, text};

#[test]
fn the_json_automaton_agrees_with_check() {
    let dfa = one("emit tribonacci --format json");
    let rows = dfa["transitions"].as_array().unwrap();
    assert_eq!((rows.len(), &dfa["max_digit"]), (19, &json!(1)));
    let accepts = |word: &[i64]| {
        let step = |state: u64, digit: &i64| rows[state as usize][(digit + 1) as usize].as_u64();
        let last = word.iter().try_fold(dfa["initial"].as_u64().unwrap(), step);
        last.is_some_and(|state| dfa["accepting"].as_array().unwrap().contains(&state.into()))
    };
    let word = |n: i64| (0..6).map(|place| n / 3i64.pow(place) % 3 - 1).collect();
    let words: Vec<Vec<i64>> = (0..729).map(word).collect();
    let lines: String = words.iter().map(|word| format!("{word:?}\n")).collect();
    let verdicts: Vec<bool> = words.iter().map(|word| accepts(word)).collect();
    assert_eq!(
        crate::feed("check tribonacci --json", lines).column("minimal"),
        verdicts
    );
}

#[test]
fn every_automaton_comes_in_every_format() {
    for (automaton, alphabets) in [
        ("recognizer", "{-1,0,1}"),
        ("normal-form", "{-1,0,1}"),
        ("zero", "{-2,-1,0,1,2}"),
        ("transducer", "{-1,0,1} {-1,0,1}"),
        ("heavy", "{-1,0,1}"),
        ("lighter", "{-1,0,1} {-1,0,1}"),
        ("lighter-trimmed", "{-1,0,1} {-1,0,1}"),
        ("value", "{-1,0,1} msd_fib"),
    ] {
        let emit = |format: &str| text(&format!("emit golden --automaton {automaton} {format}"));
        let json: Value = serde_json::from_str(&emit("--json")).unwrap();
        assert_eq!(json["automaton"], automaton);
        assert!(emit("--format dot").contains("digraph"));
        assert_eq!(emit("--format walnut").lines().next(), Some(alphabets));
    }
}

#[test]
fn the_header_holds_a_command_that_makes_the_same_file() {
    for arguments in [
        "emit plastic",
        "emit --recognizer-only --layout compact 'x^2 = 2x + 1' --name PELL --runtime my-crate",
        "emit binary --window 3 --recognizer-only",
        "emit binary --alphabet 3,0,±1 --weight hamming --recognizer-only",
        "emit golden --integers --max-digit 2 --budget 2",
        "emit golden --max-digit full --avoid 100T,10T,101,1T,11",
        "emit plastic --integers --allow-at-end 10000001,1000001,100000T,10000T --avoid \
         11,1T,101,10T,1001,100T,10001,1000T,100001,10000T,1000001,100000T,10000001",
    ] {
        let file = text(arguments);
        let mut lines = file.lines();
        let command = lines.find_map(|line| line.strip_prefix("// Command: minweight "));
        assert_eq!(text(command.unwrap()), file, "{arguments}");
    }
    assert_eq!(
        text("emit golden --integers"),
        text("emit --layout fast --start 1,2 --format rust x^2=x+1 --output -"),
    );
}

#[test]
fn rust_options_reach_the_file() {
    assert!(text("emit golden").contains("pub static GOLDEN: ::minweight_runtime::Automaton"));
    let file = text("emit 2 --name NAF --runtime crate::rt --recognizer-only --layout compact");
    assert!(file.contains("pub static NAF: crate::rt::"));
    assert!(file.contains("Recognizer") && file.contains("compact layout"));
    assert_refused("emit golden --name 'a b'", "not a plain Rust name");
    assert_refused("emit golden --format dot --name A", "--format rust");
    assert_refused("emit golden --automaton zero", "--automaton needs");
}

#[test]
fn check_fails_for_a_stale_or_missing_file_and_writes_nothing() {
    let scratch = tempfile::tempdir().unwrap();
    let (folder, file) = (scratch.path(), scratch.path().join("tables.rs"));
    let check = || run_in(folder, "emit golden --check --output tables.rs");
    assert_eq!(check().status, 2);
    assert!(check().stderr.contains("tables.rs is missing") && !file.exists());

    let written = run_in(folder, "emit golden --output tables.rs");
    assert_eq!((written.status, &written.stdout[..]), (0, ""));
    let fresh = fs::read_to_string(&file).unwrap();
    assert_eq!(fresh, text("emit golden"));
    assert_eq!(check().status, 0);
    fs::write(&file, fresh.replace('\n', "\r\n")).unwrap();
    assert_eq!(check().status, 0);

    let stale = fresh.replace("pub static", "static");
    fs::write(&file, &stale).unwrap();
    assert_eq!(check().status, 2);
    assert!(check().stderr.contains("tables.rs is stale"));
    assert_eq!(run_in(folder, "emit x^2-2 --output tables.rs").status, 2);
    assert_eq!(fs::read_to_string(&file).unwrap(), stale);
    assert_eq!(fs::read_dir(folder).unwrap().count(), 1);

    assert_eq!(run_in(folder, "emit golden --output no/such.rs").status, 2);
    assert_refused("emit golden --check", "--output");
}

#[test]
fn the_extension_chooses_the_format_unless_one_is_given() {
    let scratch = tempfile::tempdir().unwrap();
    for (name, option, format) in [
        ("m.json", "", "json"),
        ("m.dot", "", "dot"),
        ("m.txt", "", "walnut"),
        ("n.txt", "--format dot", "dot"),
    ] {
        run_in(scratch.path(), &format!("emit 2 --output {name} {option}"));
        let file = fs::read_to_string(scratch.path().join(name)).unwrap();
        assert_eq!(file, text(&format!("emit 2 --format {format}")));
    }
}

#[test]
fn an_extension_that_belies_the_default_format_gets_a_warning() {
    let scratch = tempfile::tempdir().unwrap();
    for (options, warns) in [
        ("t.h", true),
        ("t.rs --json", true),
        ("t.h --format rust", false),
        ("t.rs", false),
        ("t", false),
    ] {
        let run = run_in(scratch.path(), &format!("emit 2 --output {options}"));
        assert_eq!(
            (run.status, run.stderr.contains("--format")),
            (0, warns),
            "{options}"
        );
    }
}

#[test]
fn a_custom_base_is_three_files_that_can_be_checked() {
    let scratch = tempfile::tempdir().unwrap();
    let emit = |options: &str| {
        let arguments = format!("emit golden --custom-base a/b --name signed {options}");
        run_in(scratch.path(), &arguments)
    };
    assert_eq!(emit("--numerals normal-form --check").status, 2);
    assert!(!scratch.path().join("a").exists());
    let written = emit("--numerals normal-form");
    assert_eq!((written.status, written.stdout.lines().count()), (0, 3));
    let adder = fs::read_to_string(scratch.path().join("a/b/msd_signed_addition.txt"));
    assert!(adder.unwrap().starts_with("{0,1,-1} {0,1,-1} {0,1,-1}\n"));
    assert_eq!(emit("--numerals normal-form --check").status, 0);
    assert!(emit("--numerals greedy --check").stderr.contains("stale"));
    for options in [
        "--output t.txt",
        "--format dot",
        "--automaton zero",
        "--layout fast",
    ] {
        assert_eq!(emit(options).status, 2, "{options}");
    }
    assert_refused("emit golden --numerals greedy", "--automaton value");
}

#[test]
fn a_custom_base_replaces_all_its_files_or_none() {
    let names = ["msd_a.txt", "msd_a_addition.txt", "msd_a_less_than.txt"];
    for blocked in names {
        let scratch = tempfile::tempdir().unwrap();
        let folder = scratch.path();
        let mut others = names.iter().filter(|name| **name != blocked);
        let old = folder.join(others.next().unwrap());
        fs::create_dir(folder.join(blocked)).unwrap();
        fs::write(&old, "old").unwrap();
        let run = run_in(folder, "emit golden --custom-base . --name a");
        assert!(run.status == 2 && run.stderr.contains(blocked), "{run:?}");
        assert_eq!(fs::read_to_string(old).unwrap(), "old");
        assert_eq!(fs::read_dir(folder).unwrap().count(), 2);
    }
}
