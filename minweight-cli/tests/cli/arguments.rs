//! Operands, options and help.

use serde_json::json;

use crate::{assert_refused, one, run, run_in, text};

#[test]
fn operands_may_begin_with_a_minus_sign() {
    assert_eq!(one("decode golden -1")["value"], "-1");
    assert_eq!(one("decode golden -101")["value"], "-2");
    assert_eq!(one("decode golden -1,0,1")["value"], "-2");
    assert_eq!(
        one("encode binary -0x1f")["digits"],
        json!([-1, 0, 0, 0, 0, 1])
    );
    for base in [
        "-x^2+x+1",
        "-x-1=-x^2",
        "-x=1-x^2",
        "-(x^2-x-1)",
        "-X**2+X+1",
    ] {
        assert_eq!(one(&format!("info {base}"))["name"], "golden", "{base}");
    }
    // It reaches the word's parser, where a sign on a barred digit has no reading.
    assert_refused("check golden -T0", "a digit without a bar");
}

#[test]
fn options_may_stand_anywhere() {
    let expected = text("encode golden --start 2,1 --json -7 8");
    assert_eq!(expected.lines().count(), 2);
    for arguments in [
        "--json encode --start 2,1 golden -7 8",
        "--start 2,1 encode golden -7 --json 8",
        "encode golden -7 8 --json --start=2,1",
        "encode --json --start 2,1 -- golden -7 8",
    ] {
        assert_eq!(text(arguments), expected, "{arguments}");
    }
}

#[test]
fn a_mistyped_option_is_not_taken_for_an_operand() {
    assert_refused("check golden 1 --jsno", "'--json'");
    for option in ["-json", "-j", "-max-digit=2", "--count"] {
        assert_refused(&format!("check golden 1 {option}"), "unexpected argument");
    }
    assert_refused("check golden 1 --start", "a value is required");
    assert_refused("check golden --max-digit --json 1", "a value is required");
    assert_refused("check golden 1 --max-digit -1", "expected a digit");
    assert_refused("check golden 1 --budget 0", "--budget");
    assert_refused("check x^3 - x - 1 11", "needs quotes");
    assert_refused("chek golden 1", "'check'");
    assert_refused("check", "<BASE>");
    assert_refused("", "Usage:");
}

#[cfg(unix)]
#[test]
fn arguments_that_are_not_unicode_are_refused() {
    use std::os::unix::ffi::OsStrExt;
    for before in ["", "info", "check golden", "check golden --start"] {
        for bytes in [&b"\xff"[..], b"-1\xff", b"--\xff"] {
            let argument = std::ffi::OsStr::from_bytes(bytes);
            let run = crate::finish(crate::command(before).arg(argument), b"");
            assert_eq!(run.status, 2, "{run:?}");
        }
    }
}

#[test]
fn bad_bases_and_systems_are_refused_with_the_cause() {
    assert_refused("info bronze", "unknown base");
    assert_refused("info x^5-x^4-1", "x^3 - x - 1");
    assert_refused("info 'x^999999999 - 1'", "limit");
    assert_refused("info 'x^2 - y'", "\n    x^2 - y\n          ^\n");
    assert_refused("count 10 1 --max-digit 2", "works is 5");
    assert_refused("encode golden 1 --start 2,4", "multiples of 2");
    assert_refused("encode golden 1 --start 1,two", "--start: ");
}

#[test]
fn factors_may_be_listed_in_several_ways() {
    // The second form of the golden base in the paper, where 2 is 10.01 or 100.T and never both.
    for factors in [
        "11,1T,101,10T,100T",
        "'1 1, 1 -1; 1 0 1, 1 0 -1, 1 0 0 -1'",
        "[1,1],[1,-1],[1,0,1],[1,0,-1],[1,0,0,-1]",
        "'[[1, 1], [1, -1], [1, 0, 1], [1, 0, -1], [1, 0, 0, -1]]'",
        "1,1 --avoid -1,1 --avoid 101,10-1 --avoid 1,0,0,-1",
    ] {
        let form = one(&format!("normalize golden 100T0 --avoid {factors}"));
        assert_eq!(form["digits"], json!([1, 0, 0, 1]), "{factors}");
    }
    assert_refused("check golden 1 --avoid 11", "these factors define no");
    assert_refused("check golden 1 --avoid 1.1", "--avoid: ");
    assert_refused("check golden 1 --allow-at-end 11", "--avoid");
}

#[test]
fn every_help_page_has_examples_that_work() {
    let overview = text("--help");
    let listed = overview.lines().skip_while(|line| *line != "Commands:");
    let commands = listed.skip(1).take_while(|line| !line.is_empty());
    let names = commands.filter_map(|line| line[2..].split(' ').next());
    let mut pages = vec![overview.clone()];
    for name in names.filter(|name| !matches!(*name, "" | "help")) {
        pages.push(text(&format!("{name} --help")));
        assert_eq!(pages.last(), Some(&text(&format!("help {name}"))));
    }
    assert!(pages.len() > 8);
    for page in pages {
        let scratch = tempfile::tempdir().unwrap();
        let (_, examples) = page.split_once("Examples:\n").expect(&page);
        for example in examples.lines().take_while(|line| !line.is_empty()) {
            let arguments = example.strip_prefix("  minweight ").expect(example);
            let run = run_in(scratch.path(), arguments);
            assert!(
                run.status < 2 && run.stderr.is_empty(),
                "{example}: {run:?}"
            );
        }
    }
    assert!(run("--version").stdout.starts_with("minweight 0."));
}
