//! What programs read: JSON rows, `--fields`, and an answer to every line.

use serde_json::json;

use crate::{assert_refused, feed, one, run, run_in, text};

#[test]
fn every_row_names_its_operand() {
    for (command, operand) in [
        ("check golden", "1 0 −1"),
        ("normalize golden", "10\\bar1"),
        ("encode golden", "0xff"),
        ("decode golden", "1\t0"),
        ("expansions golden", "1001"),
        ("expansions golden --count", "1001"),
        ("count golden", "8"),
        ("expand golden", "1/3"),
        ("compare", "golden:2,1"),
    ] {
        let inputs = run(&format!("{command} --json '{operand}'")).column("input");
        assert!(
            !inputs.is_empty() && inputs.iter().all(|input| input == operand),
            "{inputs:?}"
        );
    }
    assert_eq!(
        feed("encode golden --json", " 7 # seven\n").column("input"),
        ["7"]
    );
}

#[test]
fn fields_tabulate_any_key() {
    assert_eq!(
        text("encode binary 1..=3 --fields input,weight"),
        "1\t1\n2\t1\n3\t2\n"
    );
    assert_eq!(
        text("--fields word,digits encode binary 3"),
        "1 0 -1\t[1,0,-1]\n"
    );
    assert_eq!(
        text("info golden --fields states,name,start"),
        "9\tgolden\t\n"
    );
    assert_eq!(
        one("encode binary 3 --fields weight"),
        json!({ "weight": 2 })
    );
    assert_eq!(
        run("check golden 1 11 --fields minimal,reason").stdout,
        "true\t\nfalse\theavy\n"
    );

    let unknown = run("encode binary 1..=3 --fields n");
    assert_eq!((unknown.status, &*unknown.stdout), (2, ""));
    assert!(
        unknown
            .stderr
            .ends_with("`n`, only input, digits, exponent, weight, word\n")
    );
    assert_refused("emit golden --fields states", "does not apply");
}

#[test]
fn on_request_every_line_gets_an_object() {
    let run = feed(
        "decode golden --json-errors",
        b"1\nten\n\n# note\n#N/A\n\xff\n1.1\n10\n",
    );
    assert_eq!((run.status, &*run.stderr), (2, ""));
    let values = run.column("value");
    assert_eq!(
        (values.len(), &values[0], &values[7]),
        (8, &json!("1"), &json!("2"))
    );
    assert_eq!(run.column("line")[1..7], [2, 3, 4, 5, 6, 7]);
    assert!(
        run.column("refused")[1..7]
            .iter()
            .all(|cause| cause.is_string())
    );
    assert_eq!(run.column("input")[1], "ten");

    let table = feed("decode golden --json-errors --column 2", "n,word\nTwo,10\n");
    assert_eq!(
        (table.status, table.column("value")),
        (0, vec![json!(null), json!("2")])
    );
    let listing = feed("expansions golden --json-errors", "2\n1\n");
    assert_eq!(listing.column("last"), [false, true, true]);
}

#[test]
fn exact_values_come_as_coefficients() {
    // (4β - 2)/125
    assert_eq!(
        one("stats golden")["variance_coefficients"],
        json!(["4/125", "-2/125"])
    );
    assert_eq!(
        one("stats golden")["density_coefficients"],
        json!(["0", "1/5"])
    );
    assert_eq!(
        one("branching golden")["digits"][2]["low_coefficients"],
        json!(["2/5", "-1/5"])
    );
    assert_eq!(
        one("expand binary 1/3 --digits 1")["error_coefficients"],
        json!(["-1/6"])
    );
    assert_eq!(
        one("info plastic")["coefficients"],
        json!(["1", "0", "-1", "-1"])
    );
}

#[cfg(unix)]
#[test]
fn no_control_character_reaches_the_terminal() {
    let scratch = tempfile::tempdir().unwrap();
    let name = "a\u{1b}]0;b\u{7}\u{9b}\u{202e}\r";
    std::fs::write(scratch.path().join(name), format!("{name}\n")).unwrap();
    for arguments in [
        "NAME",
        "info NAME",
        "info golden --NAME",
        "info golden --budget NAME",
        "info golden --fields NAME",
        "decode golden NAME --json-errors",
        "decode golden --input NAME",
        "decode golden --input no/NAME",
        "decode golden --input NAME --column xNAME",
        "emit golden --name NAME",
        "emit golden --runtime NAME",
        "emit golden --output no/t.NAME",
        "emit golden --output NAME --check",
        "compare 2:NAME=1",
    ] {
        let run = run_in(
            scratch.path(),
            &arguments.replace("NAME", &format!("'{name}'")),
        );
        let printed = run.stdout + &run.stderr;
        let is_obeyed = |c: char| (c.is_control() && c != '\n') || c == '\u{202e}';
        assert!(
            run.status == 2 && !printed.contains(is_obeyed),
            "{printed:?}"
        );
    }
}
