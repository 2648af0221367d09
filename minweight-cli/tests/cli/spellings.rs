//! Words and integers as other tools write them, and the warnings about them.

use serde_json::json;

use crate::{assert_refused, feed, one, run, text};

#[test]
fn canonical_signed_digit_strings_are_read_and_printed() {
    assert_eq!(
        text("decode binary +0-0 +00-00 -0+ --0+"),
        "6\n28\n-3\n-11\n"
    );
    assert_eq!(
        text("encode csd 6 0 --csd"),
        "+0-0  # weight 2\n0  # weight 0\n"
    );
    assert_eq!(
        text("normalize naf 0.11 +.0- --csd"),
        "+.0-  # weight 2\n".repeat(2)
    );
    assert_eq!(one("encode binary 28 --csd")["word"], "+00-00");
    assert_refused("encode 10 2 --csd", "only the digits");
    assert_refused("encode 10 2 --csd --json", "only the digits");

    let integers: String = (-300..300).map(|n| format!("{n}\n")).collect();
    for order in ["", "--lsd"] {
        let words = feed(&format!("encode binary --csd {order}"), &integers).stdout;
        assert_eq!(
            feed(&format!("decode binary {order}"), words).stdout,
            integers
        );
    }
}

#[test]
fn an_integer_base_decodes_digits_after_the_point() {
    assert_eq!(
        text("decode csd +0.0- 0.-0+ +0+0.00 0.00"),
        "1.75\n-0.375\n10\n0\n"
    );
    assert_eq!(text("decode 3 1.T 10.0"), "2/3\n3\n");
    assert_eq!(text("decode csd --lsd -0.0+"), "1.75\n");
    assert_refused("decode golden 1.01", "radix point");
    assert_refused("decode binary --start 1,3 1.01", "radix point");
    assert_refused(&format!("decode binary .{}", "1".repeat(10_001)), "at most");
}

#[test]
fn a_signed_zero_is_never_taken_silently() {
    for word in ["-0", "+0", "10-0", "'1 -0 1'", "+0.0"] {
        assert_ne!(
            run(&format!("normalize binary {word}")).stderr,
            "",
            "{word}"
        );
    }
}

#[test]
fn numerals_that_leave_the_alphabet_get_one_warning() {
    let run = run("normalize golden 42");
    assert_eq!(
        (run.status, &run.stdout),
        (0, &text("normalize golden '4 2'"))
    );
    assert!(run.stderr.starts_with("warning: ") && run.stderr.contains("--values"));

    let integers: String = (0..=1000).map(|n| format!("{n}\n")).collect();
    let piped = feed("normalize golden", integers);
    assert_eq!((piped.status, piped.stderr.lines().count()), (0, 1));
    assert!(piped.stderr.starts_with("warning: line 13: "));
    assert_eq!(text("normalize golden 2 [42] 10T").lines().count(), 3);
}

#[test]
fn values_are_integers_where_words_would_be() {
    assert_eq!(one("normalize golden --values 42")["weight"], 5);
    for command in ["normalize", "expansions"] {
        let of_values = text(&format!("{command} plastic --values 42 -2^4"));
        assert_eq!(of_values, text(&format!("{command} plastic [42] [-16]")));
    }
    // The first term is 2, so the value 7 is not the word with the digit 7.
    let lucas = "golden --start 2,1 7";
    assert_eq!(
        text(&format!("normalize {lucas} --values")),
        text(&format!("encode {lucas}"))
    );
    assert_refused("normalize golden 1..=3", "--values");
    assert_refused("normalize golden 2^8", "--values");
}

#[test]
fn integers_may_be_computed_or_come_in_ranges() {
    let prime = format!("0x7{}ed", "f".repeat(61));
    assert_eq!(
        text("encode naf 2^255-19 10**20 0b1010"),
        text(&format!("encode naf {prime} 100000000000000000000 10"))
    );
    assert_eq!(
        text("encode golden -1..=2 5..<7"),
        text("encode golden -1 0 1 2 5 6")
    );
    assert_eq!(text("count golden 0..=2"), "1\n3\n5\n");
    let inputs = run("encode golden 0x10..=0x11 0x12 --json").column("input");
    assert_eq!(inputs, ["16", "17", "0x12"]);
    assert_refused("encode golden 1..100", "two readings");
    assert_refused("encode golden 2^(2^40)", "limit");

    let stopped = run("count golden 10^6..=10^9");
    assert_eq!(
        (stopped.status, stopped.stderr.matches("error").count()),
        (2, 1)
    );
}

#[test]
fn the_least_significant_digit_may_come_first() {
    assert_eq!(text("encode binary 6 --lsd"), "0 -1 0 1  # weight 2\n");
    assert_eq!(one("encode binary 6 --lsd")["digits"], json!([0, -1, 0, 1]));
    assert_eq!(text("decode binary --lsd [0,-1,0,1] 011"), "6\n6\n");
    // 2 = β^2 - β^-1 = β + β^-2
    assert_eq!(
        text("normalize golden --lsd 10.01"),
        "-1 . 0 0 1  # weight 2\n"
    );
    let two = one("normalize golden --lsd 2");
    assert_eq!(
        (&two["digits"], &two["exponent"]),
        (&json!([-1, 0, 0, 1]), &json!(-1))
    );
    assert_eq!(
        text("expand binary 3/8 --digits 3 --lsd"),
        "-1 0 1 . 0  # exact\n"
    );
    let mirrored = "--lsd --avoid 11,T1,101,T01,T001";
    assert_eq!(
        text(&format!("normalize golden 2 {mirrored}")),
        "1 0 . 0 1  # weight 2\n"
    );
    assert_eq!(one("info golden --lsd")["avoid"][1], json!([-1, 1]));
}

#[test]
fn check_counts_places_as_they_were_given() {
    let words = (0..729).map(|n: i32| [1, 3, 9, 27, 81, 243].map(|place| n / place % 3 - 1));
    let (mut forward, mut backward) = (String::new(), String::new());
    for mut word in words {
        forward += &format!("{word:?}\n");
        word.reverse();
        backward += &format!("{word:?}\n");
    }
    let verdicts = |options: &str, words: &str| {
        feed(&format!("check tribonacci --json {options}"), words).column("minimal")
    };
    assert_eq!(verdicts("--lsd", &backward), verdicts("", &forward));
    assert_ne!(verdicts("", &backward), verdicts("", &forward));

    let marked = run("check golden --lsd 1.10001").stdout;
    assert!(
        marked.starts_with("not minimal  1 . 1 0 0 0 1\n             ^^^^^ "),
        "{marked}"
    );
    let places = run("check golden --lsd --json 110001 '2 0 0'");
    assert_eq!(places.column("factor")[0], json!({ "start": 0, "end": 2 }));
    assert_eq!(places.column("index")[1], 0);
}

#[test]
fn bases_may_be_written_as_other_tools_print_them() {
    for base in [
        "a(n) = a(n-2) + a(n-3)",
        "_Z^3-_Z-1",
        "Root[-1 - #1 + #1^3 &, 1]",
        "Pol([1,0,-1,-1])",
        "[1 0 -1 -1]",
    ] {
        assert_eq!(text(&format!("count '{base}' 9")), text("count plastic 9"));
        assert_eq!(text(&format!("compare '{base}'")), text("compare plastic"));
    }
    assert_eq!(one("info 1+sqrt(2)")["name"], "silver");
    assert_refused("encode x^2-x-2 --start 1,3 5", "not supported");
    assert_refused("encode x^2-x-2 --start 1,2 5", "use the factor x - 2");
    assert_refused("compare x^2-x-2:1,3", "not supported");
}

#[test]
fn the_name_of_a_sequence_is_answered_with_what_to_type() {
    // OEIS A000129, A000032, A000930 and A000931, from where they write integers.
    for (name, terms) in [
        ("pell", "1 2 5 12 29 70 169"),
        ("Lucas", "2 1 3 4 7 11 18"),
        ("narayana", "1 2 3 4 6 9 13"),
        ("padovan", "1 2 3 4 5 7 9"),
    ] {
        let refusal = run(&format!("encode {name} 5")).stderr;
        let system = refusal
            .split('`')
            .find(|it| it.contains("--start"))
            .unwrap();
        let found = text(&format!(
            "decode {system} 1 10 100 1000 10000 100000 1000000"
        ));
        assert_eq!(found.lines().collect::<Vec<_>>().join(" "), terms);
        assert!(one(&format!("encode {system} 100"))["digits"].is_array());
    }
}
