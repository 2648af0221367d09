//! The rule of the readers: every line that holds data is answered, or is named on standard error.

use fastrand::Rng;

use super::lists::values;
use crate::{feed, text};

/// The lines that errors and warnings name.
fn named(stderr: &str) -> Vec<usize> {
    let number = |line: &str| {
        line.split_once(": line ")?
            .1
            .split_once(':')?
            .0
            .parse()
            .ok()
    };
    stderr.lines().filter_map(number).collect()
}

#[track_caller]
fn assert_read(options: &str, file: &str, answers: &str, status: i32, lines: &[usize]) -> String {
    let (found, run) = values(options, file);
    let outcome = (&*found, run.status, &named(&run.stderr)[..]);
    assert_eq!(outcome, (answers, status, lines), "{file}\n{}", run.stderr);
    run.stderr
}

#[test]
fn a_bad_first_row_is_no_title() {
    for bad in ["NaN", "", "n/a", "-inf", "oops", "# lost"] {
        for column in ["--column 2", "--column value"] {
            let file = format!("tap,value\nfirst,{bad}\nsecond,0.25\n");
            assert_read(column, &file, "1/4", 2, &[2]);
        }
    }
    assert_read("--column 2", "first,NaN\nsecond,0.25\n", "1/4", 2, &[1]);
    assert_read("--column 2", "first,\nsecond,0.25\n", "1/4", 2, &[1]);
    assert_read("--column 2", "first,O.5\nsecond,0.25\n", "1/4", 0, &[1]);
    assert_read("--column n", "item n\nx seven\ny 8\n", "8", 2, &[2]);
    assert_read("--column n", "item n\nx\nitem n\ny 8\n", "8", 2, &[2]);
    assert_read("--column n", "item n\nx seven\n", "", 2, &[2]);
    assert_read("--column 2", "first\t\nsecond\t1\n", "1", 2, &[1]);
    assert_read("--column 2", "a,1\nb\nx,2\n", "1 2", 2, &[2]);
    assert_read("--column 2", "p,1\nq,seven\nr,2\n", "2", 0, &[1, 2]);
    let headers = assert_read("--column 2", "Names,Values\nkind,q\na,1\n", "1", 2, &[2]);
    assert!(headers.contains("give that name to --column"));
    assert_read("--column 2", "\u{1b}[32ma\u{1b}[0m,1\n", "1", 0, &[]);
    assert_read("--column 2", "Na,K\n1,0.5\n", "1/2", 0, &[]);
    assert_read("--column 2", ",0\n0,0.5\n", "1/2", 0, &[1]);
    assert_read("--column 1", "Taps (16 of them\n1\n", "1", 0, &[1]);
    assert_read(
        "--column 2",
        "Lowpass, Hamming\nname,h\na,1\n",
        "1",
        0,
        &[1, 2],
    );
    assert_read("--column 1", "h=9\n-4\n", "-4", 0, &[1]);
}

#[test]
fn a_first_line_of_text_is_named_unless_it_is_surely_a_header() {
    for first in ["x,seven", "h0,TBD", "h0,pi/4", "x,—", "x,no value", "x"] {
        assert_read("--column 2", &format!("{first}\ny,8\n"), "8", 0, &[1]);
    }
    let message = assert_read("--column 2", "x seven\ny 8\n", "8", 0, &[1]);
    assert!(message.contains("give `seven` to --column"));
    assert_read("--column 1", "FFDC\n12\n", "12", 0, &[1]);
    assert_read("--column h", "n,h\n0,h\n1,8\n", "8", 2, &[2]);
    for header in ["tap,value", "Name,Wert", "which,h[n]", "x,Coef_Q15"] {
        assert_read("--column 2", &format!("{header}\ny,8\n"), "8", 0, &[]);
    }
    assert_read("--column 2", "Nr,Wert\n1,8\n", "8", 0, &[]);
}

#[test]
fn units_or_a_second_header_are_named_without_an_error() {
    for second in ["(text),(V)", ",[V]", "-,[V]", "unit,volts", "tap,value"] {
        for column in ["--column 2", "--column h"] {
            assert_read(column, &format!("name,h\n{second}\na,8\n"), "8", 0, &[2]);
        }
    }
}

#[test]
fn the_index_that_pandas_prints_is_no_operand() {
    let frame = "     h    g\n0  0.5 -0.1\n1  0.2 -0.3\n";
    assert_read("--column h", frame, "", 2, &[2, 3]);
    assert_read("--column 2", frame, "1/2 1/5", 0, &[]);
}

#[test]
fn each_line_that_may_be_a_title_is_named() {
    assert_read(
        "--column 2",
        "Run,7\nOrder 12\nn,h\n0,0.5\n",
        "1/2",
        0,
        &[1, 2],
    );
    assert_read("--column 2", "n,h\nindex,volts\n0,0.5\n", "1/2", 0, &[2]);
    assert_read(
        "--column 2",
        "My taps,\n,\nname,h\nfirst,0.5\n",
        "1/2",
        0,
        &[],
    );
}

#[test]
fn a_first_row_may_compute_with_beta() {
    for first in ["beta/7", "-b", "x^2", "1/sqrt(5)", "sqrt(5)"] {
        let run = feed("expand golden --column 2", format!("p,{first}\nq,1/4\n"));
        let expected = text(&format!("expand golden -- {first} 1/4"));
        assert_eq!((run.stdout, &*run.stderr), (expected, ""));
    }
}

#[test]
fn a_name_of_beta_may_be_a_header() {
    for name in ["b", "x", "beta"] {
        let message = assert_read("", &format!("{name}\n0.3\n"), "3/10", 2, &[1]);
        assert!(message.contains(&format!("--column {name}")));
        assert_read(
            &format!("--column {name}"),
            &format!("{name}\n0.3\n"),
            "3/10",
            0,
            &[],
        );
        assert_read("--column 1", &format!("{name}\n0.3\n"), "3/10", 0, &[1]);
        assert_read("--column 2", &format!("n,{name}\n0,0.3\n"), "3/10", 0, &[]);
        assert_read("", &format!("{name}\n"), "10", 0, &[]);
        assert_read(
            "",
            &format!("1*{name}\n0.3\n{name}\n"),
            "10 3/10 10",
            0,
            &[],
        );
    }
    assert_read("", "β\n0.3\n", "10 3/10", 0, &[1]);
    assert_read("--column b", "n,b\n1,b\n2,b\n", "10 10", 0, &[]);
}

#[test]
fn a_comma_with_two_readings_is_named() {
    for (options, file, answers, status, lines) in [
        ("--column 1", "0,25\n-0,5\n", "", 2, &[1, 2][..]),
        ("--column 1", "value\n0,25\n", "", 2, &[2]),
        ("--column 2", "first 1,05\n", "", 2, &[1]),
        ("--column 1", "1,5\n2,5\n", "1 2", 0, &[1]),
        ("--column 2", "a;0,25\n", "", 2, &[1]),
        ("", "0,25\n", "", 2, &[1]),
    ] {
        let message = assert_read(options, file, answers, status, lines);
        assert!(message.contains("--decimal-comma"), "{message}");
    }
    assert_read(
        "--column h",
        "n;h\n0;0.125\n1;-1.500\n",
        "1/8 -3/2",
        0,
        &[3],
    );
    assert_read("--column 1", "7,3\n0,1\n", "7 0", 0, &[1]);
    assert_read("--column 1", "h,n\n0,25\n", "0", 0, &[]);
    assert_read("--column 2", "0,0.25\n1,-3\n", "1/4 -3", 0, &[]);
    assert_eq!(feed("encode csd --column 2", "0,25\n1,50\n").stderr, "");
}

#[test]
fn lines_that_a_comma_joins_are_named() {
    for file in [
        "1, 0, -1,\n0, 1,\n",
        "1, 0,\n-1, 0, 1\n",
        "1,0,-1,\n0,1\n",
        "1,\n0,\n",
    ] {
        let run = feed("decode naf", file);
        assert_eq!(
            (run.stdout.lines().count(), named(&run.stderr)),
            (2, vec![2])
        );
        assert!(run.stderr.contains("--list"));
    }
    for padded in ["1,0,\n1,0,-1\n1,1,\n1,,\n", "101,\n100,\n"] {
        assert_eq!(feed("decode naf", padded).stderr, "");
    }
    assert!(assert_read("--column 1", "3, 5,\n7, 9\n", "3 7", 0, &[2]).contains("--list"));
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// A table with bad rows anywhere, the options that read it, and for each row its line and, if it is
/// good, its value, which no other row has.
fn table(rng: &mut Rng) -> (String, String, Vec<(usize, Option<String>)>) {
    let separator = pick(rng, &[",", ";", "\t", " ", ", ", " | "]);
    let (width, has_header, has_labels) = (rng.usize(1..=3), rng.bool(), rng.bool());
    let index = rng.usize(..width);
    let join = |operand: &str, other: &str| {
        let cell = |at| if at == index { operand } else { other };
        (0..width).map(cell).collect::<Vec<_>>().join(separator)
    };
    let mut lines: Vec<String> = Vec::new();
    let mut bad = vec!["NaN", "n/a", "#N/A", "1.2.3", "12y", "seven", "TBD"];
    bad.extend((width > 1 && separator != " " && separator != " | ").then_some(""));
    if has_header {
        lines.extend(
            rng.bool()
                .then(|| "The taps of a lowpass filter".to_owned()),
        );
        lines.push(join("value", "name"));
    }
    let mut rows = Vec::new();
    let count = rng.usize(1..=6);
    let surely_good = rng.usize(..count);
    for row in 0..count {
        lines.extend((rng.u8(..4) == 0).then(|| pick(rng, &["", "# 5", "  "]).to_owned()));
        let value = (row == surely_good || rng.bool()).then(|| format!("{}/7", 7 * row + 1));
        let operand = value.as_deref().unwrap_or_else(|| pick(rng, &bad));
        lines.push(join(operand, if has_labels { "tap" } else { "0.5" }));
        rows.push((lines.len(), value));
    }
    let options = match rng.u8(..3) {
        0 if has_header => "--column value".to_owned(),
        1 if width == 1 => pick(rng, &["", "--list"]).to_owned(),
        _ => format!("--column {}", index + 1),
    };
    (lines.join("\n"), options, rows)
}

#[test]
fn rows_in_are_rows_answered_and_rows_named() {
    let mut rng = Rng::with_seed(17);
    let (mut answered, mut lost) = (0, 0);
    for _ in 0..400 {
        let (file, options, rows) = table(&mut rng);
        let run = feed(
            &format!("expand binary --digits 1 --fields input {options}"),
            &file,
        );
        let (answers, named): (Vec<&str>, _) = (run.stdout.lines().collect(), named(&run.stderr));
        let report = format!("{options}\n{file}\n{run:#?}");
        let is_answered =
            |value: &Option<String>| value.as_ref().is_some_and(|it| answers.contains(&&**it));
        let (good, others): (Vec<_>, Vec<_>) = rows.iter().partition(|row| is_answered(&row.1));
        assert_eq!(good.len(), answers.len(), "{report}");
        assert!(others.iter().all(|row| named.contains(&row.0)), "{report}");
        answered += good.len();
        lost += others.iter().filter(|row| row.1.is_some()).count();
    }
    // Naming every row would keep the rule too. A good row goes unanswered only where it may be a title.
    assert!(20 * lost < answered, "{lost} of {answered}");
}
