//! `--alphabet`, `--weight` and `--window`.

use serde_json::json;

use crate::{assert_refused, feed, one, run, text};

const SPARSE: &str = "--alphabet 0,±1,±13 --weight hamming";

#[test]
fn a_window_gives_the_digits_of_the_textbook_loop() {
    for width in [2, 4, 8] {
        let rows = run(&format!(
            "encode binary -300..=300 --window {width} --lsd --json"
        ));
        let (digits, weights) = (rows.column("digits"), rows.column("weight"));
        for (index, mut rest) in (-300..=300_i64).enumerate() {
            let (mut naf, half) = (Vec::new(), 1 << (width - 1));
            while rest != 0 {
                let digit = (rest & 1) * ((rest + half).rem_euclid(2 * half) - half);
                naf.push(digit);
                rest = (rest - digit) / 2;
            }
            assert_eq!(digits[index], json!(naf), "width {width}");
            assert_eq!(
                weights[index],
                naf.iter().filter(|digit| **digit != 0).count()
            );
        }
    }
}

#[test]
fn an_alphabet_may_be_sparse_or_one_sided() {
    // 100 = 89 + 8 + 3
    assert_eq!(
        text("encode golden 100 --alphabet 0,1"),
        "1 0 0 0 0 1 0 1 0 0  # weight 3\n"
    );
    assert_eq!(
        text(&format!("encode binary 26 {SPARSE}")),
        "13 0  # weight 1\n"
    );
    assert_eq!(
        text(&format!("decode binary 100 '13 0' {SPARSE}")),
        "4\n26\n"
    );
    assert_eq!(one("info golden --alphabet -2..=2")["states"], 13);

    let heavy = run(&format!("check binary 1101 '1 0 2' {SPARSE}"));
    assert!(
        heavy.stdout.contains("lighter  [13]  # weight 1, not 3"),
        "{heavy:?}"
    );
    assert!(
        heavy
            .stdout
            .contains("outside the alphabet -13,-1,0,1,13 (digit 3)")
    );
    let info = one(&format!("info binary {SPARSE}"));
    assert_eq!(
        (&info["max_digit"], &info["weight"]),
        (&json!(13), &json!("hamming"))
    );
    assert_eq!(info["alphabet"], json!([-13, -1, 0, 1, 13]));
}

#[test]
fn a_value_without_a_word_does_not_end_its_range() {
    let run = run("encode golden -2..=2 --alphabet 0,1 --json");
    assert_eq!((run.status, run.stderr.matches("no word").count()), (2, 2));
    assert_eq!(run.column("input"), ["0", "1", "2"]);
    let refused = feed("encode golden --alphabet 0,1 --json-errors", "-1\n");
    assert!(refused.column("refused")[0].is_string());
}

#[test]
fn malformed_sets_are_refused_with_the_cause() {
    for (options, cause) in [
        ("--alphabet 1,2", "no digit 0"),
        ("--alphabet 0", "other than 0"),
        ("--alphabet 0,200", "--alphabet: "),
        ("--alphabet 0,±2", "common factor"),
        ("--alphabet 0,1 --max-digit 2", "cannot be used with"),
        ("--alphabet 0,1 --window 3", "cannot be used with"),
        ("--window 9", "from 2 to 8"),
        ("--window 3 --weight absolute", "Hamming"),
        ("--weight light", "hamming"),
    ] {
        assert_refused(&format!("encode binary 5 {options}"), cause);
    }
    assert_refused("encode golden 5 --window 3", "base 2");
    assert_refused("compare binary:windows=3", "`windows`");
}

#[test]
fn compare_takes_a_digit_set_for_each_system() {
    let rows = run("compare binary binary:window=4 --json");
    let densities = rows.column("density_exact");
    assert_eq!(
        (&densities[1], &densities[3]),
        (&json!("1/3"), &json!("1/5"))
    );
    assert_eq!(
        text("compare binary --window 4"),
        text("compare 2:window=4")
    );
}

#[test]
fn the_best_sets_come_with_their_means() {
    let best = run("best-sets 2 --max-digit 5 --json");
    // The runner-up is the set of the 3-NAF.
    assert_eq!(best.column("density_exact")[1], "1/4");
    assert!(best.column("density")[0].as_f64().unwrap() < 0.25);
    assert_eq!(best.column("standard_error")[0], json!(null));
    assert_eq!(best.column("alphabet").len(), 2);
    assert_refused("best-sets 9 --max-digit 5", "set");
}

#[test]
fn factors_may_be_avoided_without_their_opposites() {
    let zeckendorf = "golden --integers --alphabet 0,1 --avoid 11 --no-opposites";
    assert_eq!(
        text(&format!("encode {zeckendorf} 12")),
        "1 0 1 0 1  # weight 3\n"
    );
    assert!(text(&format!("info {zeckendorf}")).contains("avoids these factors:\n"));
    assert!(text(&format!("emit {zeckendorf}")).contains("--no-opposites"));
}

#[test]
fn a_mean_needs_no_automaton_in_an_integer_base() {
    // The w-NAF has the density 1/(w + 1).
    let stats = one("stats binary --window 8");
    assert_eq!(
        (&stats["density_exact"], &stats["chain"]),
        (&json!("1/9"), &json!(null))
    );
}

#[test]
fn a_set_that_misses_integers_has_the_mean_of_those_that_it_writes() {
    const NOTE: &str = "over the numbers that this digit set writes";
    for set in ["3 --alphabet -2,-1,0,3", "3 --alphabet 0,3,4,5"] {
        let stats = one(&format!("stats {set}"));
        assert!(stats["density"].is_f64() && stats["written_only"] == true);
        assert!(text(&format!("stats {set}")).contains(NOTE));
    }
    assert!(text("stats golden --alphabet 0,1").contains(NOTE));
    assert!(!text("stats 2 --window 3").contains(NOTE));
    assert_eq!(text("stats 2 --fields written_only,standard_error"), "\t\n");
    assert!(text("stats 3 --alphabet 0,1").contains("almost no values"));
}

#[test]
fn heavy_factors_are_refused_in_a_system_as_in_its_base() {
    for system in ["", "--integers", "--start 1,2,3"] {
        let set = format!("x^3-2x^2+x-1 --alphabet -1,0,1 {system}");
        let emit = format!("emit {set} --automaton heavy --format json");
        assert_refused(&emit, "heavy factor");
        assert_refused(&format!("info {set} --forbidden 4 --json"), "heavy factor");
    }
    text("emit golden --integers --alphabet 0,1 --automaton heavy --format json");
}

#[test]
fn a_base_that_is_spelled_as_a_number_warns_of_the_system() {
    for base in ["phi", "'(1+sqrt(5))/2'"] {
        let run = run(&format!("encode {base} 5 6 --alphabet 0,1"));
        assert!(run.status == 0 && run.stdout.starts_with("1 0 0 0  # weight 1\n"));
        assert_eq!(run.stderr.matches("`normalize --values`").count(), 1);
        text(&format!("encode {base} 5 --integers"));
    }
    assert!(run("decode phi 1000").stderr.contains("not the powers"));
    assert_eq!(
        text("normalize phi --values 5 --alphabet 0,1"),
        "1 0 0 0 . 1 0 0 1  # weight 3\n"
    );
}
