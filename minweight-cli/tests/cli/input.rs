//! Lines in, lines out: encodings, bad lines and pipes.

mod lists;
mod rule;

use std::io::{BufRead, BufReader, Read, Write};
use std::sync::mpsc;
use std::time::Duration;
use std::{fs, thread};

use crate::{assert_refused, command, feed, run, run_in, text};

#[test]
fn every_encoding_and_line_end_gives_the_same_answers() {
    for list in ["# Größe\n101\n\n−1 0\n1̄", "−1 1 1 1\n-10 # β\nT\n"] {
        for mark in ["", "\u{feff}"] {
            for line_end in ["\n", "\r\n", "\r"] {
                let text = mark.to_owned() + &list.replace('\n', line_end);
                let units = || text.encode_utf16();
                let expected = if list.starts_with('#') { "4" } else { "1" };
                for bytes in [
                    text.as_bytes().to_vec(),
                    units().flat_map(u16::to_le_bytes).collect(),
                    units().flat_map(u16::to_be_bytes).collect(),
                ] {
                    let run = feed("decode golden", &bytes);
                    assert_eq!(run.stdout, format!("{expected}\n-2\n-1\n"), "{bytes:?}");
                    assert_eq!((run.status, &run.stderr[..]), (0, ""));
                }
            }
        }
    }
}

#[test]
fn what_spreadsheets_add_is_ignored() {
    let list = "```csv\nsep=;\n  101\t\n\"1,0,1\",,\n101;\n,,\n\"\"\n'101\n=\"0101\"\n“101”\n\
                \"# a, b\"\n1\t0\t1\n\u{a0}101\u{200b} # four\n\u{1a}";
    let run = feed("decode golden", list);
    assert_eq!((run.status, run.stdout), (0, "4\n".repeat(8)));
}

#[test]
fn several_fields_are_never_merged_into_one_integer() {
    for line in [
        "1,2",
        "1 2",
        "1\t2",
        "1;2",
        "\"1\",\"2\"",
        ",5",
        "1.5",
        "1E+15",
    ] {
        let run = feed("encode golden", line);
        assert_eq!((run.status, &run.stdout[..]), (2, ""), "{line}");
    }
}

#[test]
fn cells_that_a_spreadsheet_took_for_numbers_keep_their_value() {
    let integers = feed(
        "encode 10",
        "1.2E+01\n-7E+00\n0.00E+00\n1e6\n\"12.0\"\n1.200e+01\n",
    );
    assert_eq!(integers.stdout, text("encode 10 12 -7 0 1000000 12 12"));
    let words = "1.01E+02\n1.0001E+02\n1E-02\n1E+00,0,-1\n\"1\";\"0\";\"-1\";\"\"\n";
    let expected = text("normalize golden 101 100.01 0.01 10T 10T");
    assert_eq!(feed("normalize golden", words).stdout, expected);
    let reals = feed("expand golden", "-2.5E-01\n1.5E+30\n2.5E-01\n");
    assert_eq!(reals.stdout, text("expand golden -1/4 15e29 1/4"));
}

#[test]
fn cells_that_may_have_lost_their_value_are_refused() {
    for (command, line, cause) in [
        ("encode", "1.84467E+19", "may have rounded"),
        ("decode", "1.001E+13", "may have rounded"),
        ("encode", "18446744073709552000.0", "found `.`"),
        ("encode", "1.000", "found `.`"),
        ("encode", "#N/A", "spreadsheet's error"),
        ("decode", "1,0,#DIV/0!", "spreadsheet's error"),
        ("decode", "(1)", "minus sign"),
        ("decode", "\"1,0\",\"1\"", "found `\"`"),
        ("normalize", "-1E-02", "found `E`"),
    ] {
        let run = feed(&format!("{command} golden"), line);
        assert_eq!((run.status, &run.stdout[..]), (2, ""), "{line}");
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
}

#[test]
fn a_bad_line_is_reported_and_the_rest_answered() {
    let run = feed(
        "check golden --json",
        b"1\r\n\r\nten\r\n11\r\n\x961\r\n10 # \xe9\r\n",
    );
    assert_eq!(run.column("minimal"), [true, false, true]);
    assert_eq!(run.status, 2);
    let errors = run.stderr.lines().filter(|line| line.starts_with("error"));
    let errors: Vec<&str> = errors.collect();
    assert!(errors[0].starts_with("error: line 3: expected a digit"));
    assert!(errors[1].starts_with("error: line 5: the text is neither"));
    assert_eq!(errors.len(), 2);
}

#[test]
fn a_bad_operand_is_reported_and_the_rest_answered() {
    let run = run("decode golden 1 ten 10");
    assert_eq!((run.status, &run.stdout[..]), (2, "1\n2\n"));
    assert!(run.stderr.starts_with("error: operand 2: "));
}

#[test]
fn what_is_not_a_list_is_refused() {
    for (bytes, cause) in [
        (&b"\xff\xfe\0\x001\0\0\0"[..], "UTF-32"),
        (b"PK\x03\x04", "workbook"),
        (&vec![b'1'; (16 << 20) + 1], "line 1: the line is too long"),
    ] {
        let run = feed("decode golden", bytes);
        assert_eq!((run.status, &run.stdout[..]), (2, ""));
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
    assert_eq!(text("decode golden"), "");
}

#[test]
fn lines_may_come_from_a_file() {
    let scratch = tempfile::tempdir().unwrap();
    fs::write(scratch.path().join("words.txt"), "100\nx\n").unwrap();
    let run = run_in(scratch.path(), "decode golden --input words.txt");
    assert_eq!((run.status, &run.stdout[..]), (2, "3\n"));
    assert!(run.stderr.starts_with("error: words.txt, line 2: "));
    assert_eq!(feed("decode golden --input -", "100").stdout, "3\n");
    assert_refused("decode golden --input absent.txt", "cannot read absent.txt");
    assert_refused("decode golden --input .", "cannot read .");
    assert_refused("decode golden 1 --input words.txt", "not both");
}

#[test]
fn output_for_people_is_valid_input() {
    let integers: String = (-3000..3000).map(|n| format!("{n}\n")).collect();
    for base in ["plastic", "30"] {
        let words = feed(&format!("encode {base}"), &integers).stdout;
        assert_eq!(feed(&format!("decode {base}"), words).stdout, integers);
    }
    let word = text("encode golden 77");
    assert_eq!(text(&format!("decode golden '{word}'")), "77\n");
}

#[test]
fn a_coprocess_gets_each_answer_before_its_next_question() {
    let dialogue = [
        ("1\n", "1"),
        ("10\r", "2"),
        ("\n100\n10", "3"),
        ("00\n", "5"),
    ];
    converse("decode golden", &dialogue);
    let empty = r#"{"input":"","line":1,"refused":"the line has no operand"}"#;
    let dialogue = [("\n", empty), ("two 10\n", r#"{"input":"10","value":"2"}"#)];
    converse("decode golden --json-errors --column 2", &dialogue);
}

fn converse(arguments: &str, dialogue: &[(&str, &str)]) {
    let mut child = command(arguments).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let (sender, answers) = mpsc::channel();
    thread::spawn(move || lines.try_for_each(|line| sender.send(line.unwrap())));
    for &(question, answer) in dialogue {
        stdin.write_all(question.as_bytes()).unwrap();
        // The limit only turns a deadlock into a failure.
        assert_eq!(
            answers.recv_timeout(Duration::from_secs(60)).unwrap(),
            answer
        );
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_an_endless_listing_in_silence() {
    // Each of the 80 separate factors has two minimal expansions.
    let word = "1001000000".repeat(80);
    let mut child = command(&format!("expansions golden {word}"))
        .spawn()
        .unwrap();
    let mut stdout = child.stdout.take().unwrap();
    stdout.read_exact(&mut [0; 100]).unwrap();
    drop(stdout);
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = fs::File::options().write(true).open("/dev/full").unwrap();
    let run = crate::finish(command("count golden 8").stdout(full), b"");
    assert_eq!(run.status, 2);
    assert!(run.stderr.contains("cannot write to standard output"));
}
