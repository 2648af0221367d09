//! Answers about bases, words and integers. Counts are from a direct search unless the paper has them.

use serde_json::json;

use crate::{assert_refused, one, run, text};

const WORD: &str = "--fields digits,exponent,weight";
const OUT_OF_REACH: &str = "x^8-x^7-x^6+x^2-1";

#[test]
fn info_has_the_facts_of_a_base() {
    let golden = one("info golden");
    assert_eq!(golden["beta"], (1.0 + 5f64.sqrt()) / 2.0);
    let conjugate = golden["conjugates"][0]["re"].as_f64().unwrap();
    assert!((conjugate - (1.0 - 5f64.sqrt()) / 2.0).abs() < 1e-12);
    for (key, value) in [("max_digit", 1), ("full_max_digit", 2), ("states", 9)] {
        assert_eq!(golden[key], value, "{key}");
    }
    assert_eq!(golden["witness"]["weight"], 2);
    assert_eq!(golden["start"], json!(null));
    let bytes = |key: &str| golden[key].as_u64().unwrap();
    assert!(bytes("compact_bytes") < bytes("fast_bytes"));

    assert_eq!(one("info golden --max-digit full")["max_digit"], 2);
    assert_eq!(one("info plastic --integers")["start"], json!([1, 2, 3, 4]));
    assert_eq!(one("info 10")["beta"], 10.0);
}

#[test]
fn info_has_the_bounds_of_the_papers_transducer() {
    let golden = one("info golden --carries");
    assert_eq!(
        (&golden["lighter_states"], &golden["max_carry_weight"]),
        (&json!(160), &json!(2))
    );
    let carries = golden["carry_weights"].as_array().unwrap();
    let weight = |carry: &str| {
        &carries
            .iter()
            .find(|it| it["carry_exact"] == carry)
            .unwrap()["weight"]
    };
    assert_eq!(carries.len(), 29);
    assert_eq!(["0", "β - 1", "2"].map(weight), [0, 1, 2]);
    assert_eq!(one("info binary --window 3")["lighter_states"], json!(null));
}

#[test]
fn info_shows_what_it_knows_of_a_base_out_of_reach() {
    let run = run(&format!("info {OUT_OF_REACH}"));
    assert_eq!(run.status, 2);
    assert!(run.stdout.contains("1.573678968") && run.stdout.contains("modulus"));
    assert!(run.stderr.contains("--budget 10"));
}

#[test]
fn check_exits_with_1_for_any_word_that_is_not_minimal() {
    assert_eq!(
        one("check plastic 1000000T"),
        json!({ "input": "1000000T", "minimal": true })
    );
    let run = run("check golden --json 1 1000011.0 1,0,2 [300] []");
    assert_eq!((run.status, &run.stderr[..]), (1, ""));
    assert_eq!(run.column("minimal"), [true, false, false, false, true]);
    assert_eq!(run.column("factor")[1], json!({ "start": 5, "end": 7 }));
    let lighter = json!({ "digits": [1, 0, 0, 0, 1], "exponent": 2, "weight": 2 });
    assert_eq!(run.column("lighter")[1], lighter);
    assert_eq!(run.column("reason")[2], "outside_alphabet");
    assert_eq!(run.column("index")[2..4], [2, 0]);
    assert_eq!(one("check golden 2 --max-digit 2")["minimal"], true);
    // The digit 2 is minimal in a larger alphabet, so people are not told that it is not.
    let outside = crate::run("check golden 2");
    assert!(outside.status == 1 && !outside.stdout.contains("not minimal"));
    assert_refused("check 30 12", "two readings");
}

#[test]
fn check_marks_the_heavy_factor_in_a_long_word() {
    let word = format!("1{0}1.1{0}1", "0".repeat(500));
    let printed = run(&format!("check golden {word}")).stdout;
    let lines: Vec<&str> = printed.lines().collect();
    let (start, end) = (lines[1].find('^').unwrap(), lines[1].rfind('^').unwrap());
    assert_eq!(&lines[0][start..=end], "1 . 1");
    assert!(lines[0].len() < 140 && lines[1].ends_with("(digits 502 to 503)"));
}

#[test]
fn normalize_reads_every_spelling() {
    // β^2 - 1 = β in the golden base.
    let beta = json!({ "digits": [1], "exponent": 1, "weight": 1 });
    for word in [
        "1 0 -1",
        "1,0,-1",
        "[1, 0, -1]",
        "10-1",
        "10T",
        "101̄",
        r"10\bar1",
        "010−1.0",
    ] {
        assert_eq!(
            one(&format!("normalize golden '{word}' {WORD}")),
            beta,
            "{word}"
        );
    }
    let zero = json!({ "digits": [], "exponent": 0, "weight": 0 });
    assert_eq!(one(&format!("normalize golden 1.TT {WORD}")), zero);
    assert_eq!(one("normalize golden .011")["exponent"], -1);
    assert_eq!(
        one("normalize golden 11 --integers")["digits"],
        json!([1, 0, 0])
    );
    assert_refused("normalize golden 1.1 --integers", "radix point");
}

#[test]
fn integers_of_any_size_come_back() {
    let big = "-".to_owned() + &"9876543210".repeat(20);
    for system in ["golden", "plastic", "golden --start 2,1", "x^3-x^2-1"] {
        let digits = &one(&format!("encode {system} {big}"))["digits"];
        assert_eq!(one(&format!("decode {system} {digits}"))["value"], big);
    }
    assert_eq!(one("encode golden 0xffff_ffff_ffff_ffff")["weight"], 22);
    assert_eq!(one("encode tribonacci 3")["digits"], json!([1, 0, -1]));
    assert_eq!(one("encode golden 0")["digits"], json!([]));
}

#[test]
fn expansions_are_listed_or_counted() {
    let listed = run("expansions golden --start 1,2 4 0 --json");
    assert_eq!(
        listed.column("digits"),
        [json!([1, 0, 0, -1]), json!([1, 0, 1]), json!([])]
    );
    assert_eq!(listed.column("index"), [0, 1, 0]);
    assert_eq!(
        run("expansions golden 2 --json").column("exponent"),
        [-1, -2]
    );
    let large = "expansions golden --integers 18446744073709551615";
    assert_eq!(one(&format!("{large} --count"))["count"], "1296");
    assert_eq!(text(large).lines().count(), 1296);
}

#[test]
fn every_method_gives_the_same_answers() {
    for question in [
        "check plastic 1001 1T0001.1",
        "normalize 10 55.5",
        "encode tribonacci -2024",
        "expansions golden 1001001",
    ] {
        let answer = |method: &str| run(&format!("{question} --json --method {method}"));
        assert!(answer("tables").status < 2);
        assert_eq!(answer("search"), answer("tables"));
        assert_eq!(answer("auto"), answer("tables"));
    }
}

#[test]
fn single_questions_need_no_tables() {
    // β^3 + 1 = β^4.
    let power = json!({ "digits": [1], "exponent": 4, "weight": 1 });
    assert_eq!(one(&format!("normalize x^4-x^3-1 1001 {WORD}")), power);
    // No budget builds a normalizer of this degree.
    assert_eq!(one("normalize x^13-3x^12-1 1")["weight"], 1);
    assert_refused("normalize x^13-3x^12-1 1 --method tables", "degree 12");
}

#[test]
fn questions_do_not_wait_for_what_they_do_not_need() {
    // The alphabet of this base is over the budget.
    let hard = "x^4-4x^3-2x^2+4";
    assert_eq!(one(&format!("normalize {hard} 4,2,0,-4"))["exponent"], 4);
    assert_eq!(one(&format!("check {hard} 1"))["minimal"], true);
    assert_eq!(
        text(&format!("decode {hard} 1 11 --start 1,5,23,102")),
        "1\n6\n"
    );
    // These terms write 2 minimally only with the digit 2.
    assert_refused("encode golden --start 1,5 7", "cannot write the integer 2");
    assert_eq!(text("decode golden --start 1,5 101"), "7\n");
    assert_eq!(text("decode binary --start 1,300 11"), "301\n");
}

#[test]
fn the_shortest_word_has_the_least_weight_too() {
    let length = |row: &serde_json::Value| row["digits"].as_array().unwrap().len();
    let naf = one("encode binary 29793968203157093288");
    let shortest = one("encode binary 29793968203157093288 --shortest");
    assert_eq!((length(&naf), length(&shortest)), (66, 65));
    assert_eq!(
        (&naf["weight"], &shortest["weight"]),
        (&json!(22), &json!(22))
    );
    assert_eq!(text("normalize binary 10T --shortest"), "1 1  # weight 2\n");
}

#[test]
fn nearest_is_not_a_cut_off_naf() {
    let forty = one("nearest binary 43 --max-weight 2");
    assert_eq!(
        (&forty["digits"], &forty["exponent"]),
        (&json!([1, 0, 1]), &json!(3))
    );
    assert_eq!(
        (&forty["value"], &forty["error_exact"]),
        (&json!("40"), &json!("3"))
    );
    assert_eq!(
        text("nearest csd 1/3 --max-weight 3 --lowest -8 --csd"),
        "0.0+0+0+  # weight 3, value 21/64, error 1/192\n"
    );
    assert_eq!(
        one("nearest golden --integers 100 --max-weight 1")["value"],
        "89"
    );
    assert_refused("nearest binary 43", "--max-weight");
}

#[test]
fn questions_get_the_whole_budget_for_their_tables() {
    assert_eq!(one("check pentanacci 101 --method tables")["minimal"], true);
}

#[cfg(target_os = "linux")]
#[test]
fn a_long_word_is_printed_in_little_memory() {
    // A sixteenth of the longest word, in a sixteenth of 2 GB and room for the program.
    let script = "ulimit -v 180000 && exec \"$0\" check golden --json";
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_minweight")]);
    let run = crate::finish(crate::piped(&mut shell), "1".repeat(1 << 20).as_bytes());
    assert_eq!((run.status, &*run.stderr), (1, ""));
    assert!(run.stdout.len() > 3 << 20);
}

#[test]
fn counts_are_decimal_strings() {
    assert_eq!(one("count 2 64")["count"], "5069362023671706143041");
    assert_eq!(text("count golden --start 1,2 0 4 12"), "1\n17\n1393\n");
    assert_refused("count golden -1", "0 or more");
    assert_refused("count golden 1000000000", "the limit");
    assert_refused("count golden 100000000000000000000000", "the limit");
}

#[test]
fn decoding_without_an_alphabet_advises_start_terms() {
    let decode = "decode x^4-4x^3-2x^2+4 10100001";
    let refusal = run(decode).stderr;
    let advice = refusal.lines().next().unwrap();
    assert!(advice.ends_with("`--start 1,5,22,97`"), "{refusal}");
    let mut terms = vec![1, 5, 22, 97];
    for n in 4..8 {
        terms.push(4 * terms[n - 1] + 2 * terms[n - 2] - 4 * terms[n - 4]);
    }
    assert_eq!(
        text(&format!("{decode} --start 1,5,22,97")),
        format!("{}\n", terms[7] + terms[5] + terms[0])
    );
}
