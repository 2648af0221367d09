//! Constants, intervals and real numbers, against the paper's figures.

use serde_json::{Value, json};

use crate::{assert_refused, feed, one, run, run_in, text};

const PHI: f64 = 1.618_033_988_749_895;

#[track_caller]
fn assert_near(found: &Value, expected: f64) {
    let error = found.as_f64().unwrap() - expected;
    assert!(error.abs() < 1e-11, "{found} is not {expected}");
}

#[test]
fn stats_gives_numbers_and_exact_values() {
    let golden = one("stats golden");
    assert_eq!(
        (&golden["density"], &golden["density_exact"]),
        (&json!(0.2), &json!("1/5"))
    );
    assert_near(&golden["per_bit"], 0.2 / PHI.log2());
    let chain = golden["chain"].as_array().unwrap().iter();
    let total: f64 = chain
        .map(|state| state["stationary"].as_f64().unwrap())
        .sum();
    assert_near(&total.into(), 1.0);

    let beta = one("info plastic")["beta"].as_f64().unwrap();
    assert_near(
        &one("stats plastic --start 1,2,3,4")["density"],
        1.0 / (7.0 + 2.0 * beta * beta),
    );
    assert_eq!(one("stats binary")["variance_exact"], "2/27");
}

#[test]
fn branching_gives_the_golden_theorem() {
    let branching = one("branching golden");
    let last = &branching["digits"][2];
    assert_eq!(last["digit"], 1);
    assert_near(&last["high"], 2.0 * PHI / (PHI * PHI + 1.0));
    assert_eq!(branching["gapless"], branching["digits"]);
    assert_eq!(branching["states"].as_array().unwrap().len(), 9);
}

#[test]
fn the_picture_can_be_written_and_checked() {
    assert!(
        text("branching golden --svg")
            .trim_end()
            .ends_with("</svg>")
    );
    let scratch = tempfile::tempdir().unwrap();
    let status = |arguments: &str| run_in(scratch.path(), arguments).status;
    assert_eq!(status("branching golden --svg --output map.svg"), 0);
    assert_eq!(status("branching golden --svg --output map.svg --check"), 0);
    assert_eq!(status("branching binary --svg --output map.svg --check"), 2);
    assert_refused("branching golden --output map.svg", "--svg");
}

#[test]
fn digits_and_error_add_up_to_the_number() {
    for (real, value) in [("-1/3", -1.0 / 3.0), ("-.5", -0.5), ("12.5e1", 125.0)] {
        let found = one(&format!("expand golden {real} --digits 12"));
        let digits = found["digits"].as_array().unwrap();
        assert_eq!(digits.len(), 12);
        let whole = (digits.iter()).fold(0.0, |sum, digit| sum * PHI + digit.as_f64().unwrap());
        let unit = PHI.powi(found["exponent"].as_i64().unwrap() as i32);
        let error: f64 = found["error"].as_str().unwrap().parse().unwrap();
        assert!(error.abs() < unit);
        assert_near(&(whole * unit + error).into(), value);
    }
    let lines = feed("expand binary --digits 3 --json", "0\n1/0\n0.75\n");
    assert_eq!(lines.column("digits"), [json!([]), json!([1, 0, -1])]);
    assert_eq!(lines.status, 2);
    assert_refused("expand golden 1 --digits 999999999", "limit");
}

#[test]
fn compare_prints_the_closing_table() {
    let paper = run("compare --json");
    assert_eq!(paper.column("signed")[..4], [false, true, false, true]);
    assert_eq!(paper.column("density_exact")[..2], ["1/2", "1/3"]);
    assert_near(&paper.column("density")[2], 1.0 / (PHI * PHI + 1.0));
    assert_eq!(paper.column("cheapest")[3]["from"], 10);
    assert_eq!(
        paper.column("cheapest")[7],
        json!({ "from": 20, "to": null })
    );

    let own = run("compare golden:2,1 bronze -x+3 --json");
    assert_eq!(own.column("start")[1..3], [json!([2, 1]), json!(null)]);
    assert_eq!((own.status, own.stdout.lines().count()), (2, 4));

    let many = feed("compare -", "2\n".repeat(1000));
    assert_eq!((many.status, &*many.stdout), (2, ""));
    assert_eq!(many.stderr, "error: too many systems: the limit is 256\n");
}

#[test]
fn info_lists_forbidden_factors() {
    let factors = json!([[-1, -1], [-1, 1], [1, -1], [1, 1]]);
    assert_eq!(one("info golden --forbidden 2")["forbidden"], factors);
    assert_refused("info golden --forbidden 999999999 --json", "1,000");
}

#[test]
fn an_element_of_the_field_has_a_period() {
    let half = one("expand golden 1/2 --exact");
    assert_eq!(half["period"], json!([1, 0, 0, -1, 0, 0]));
    assert_eq!(
        (&half["digits"], &half["exponent"]),
        (&json!([]), &json!(0))
    );
    assert_eq!(
        text("expand binary 1/3 --exact --csd"),
        "0.+(0-)  # period 2\n"
    );
    assert_eq!(one("expand golden β+1 --exact")["period"], json!([]));
    assert_eq!(
        text("expand golden (β+1)/5"),
        text("expand golden 0.2beta^2")
    );
    assert_refused(
        "expand golden 1/2 --exact --digits 3",
        "cannot be used with",
    );
}

#[test]
fn stats_gives_the_growth_and_totals() {
    for (base, growth) in [("golden", 1.740_719), ("binary", 2.170_086)] {
        let found = one(&format!("stats {base}"))["growth"].as_f64().unwrap();
        assert!((found - growth).abs() < 1e-6, "{found}");
    }
    let sum = |command: &str| -> u64 {
        let lines = text(&format!("{command} plastic --integers -20..=300"));
        lines.lines().map(|line| line.parse::<u64>().unwrap()).sum()
    };
    let totals = one("stats plastic --from -20 --up-to 300");
    assert_eq!(totals["integers"], "321");
    assert_eq!(
        totals["total_weight"],
        sum("encode --fields weight").to_string()
    );
    assert_eq!(
        totals["total_expansions"],
        sum("expansions --count").to_string()
    );
    assert_near(
        &totals["mean_weight"],
        sum("encode --fields weight") as f64 / 321.0,
    );
    assert_refused("stats plastic --up-to -1", "empty");
}

#[test]
fn compare_charges_what_a_term_costs() {
    let rows = run("compare binary 10 --json");
    assert_eq!(rows.column("additions_per_term"), [1, 1, 4, 4]);
    assert_eq!(rows.column("cheapest")[1], json!({ "from": 1, "to": null }));
}
