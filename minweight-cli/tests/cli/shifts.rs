//! `--shifts`, and rounding with `nearest --lowest`.

use serde_json::json;

use crate::{assert_refused, one, run, text};

/// Evaluates an expression by the precedence that C, Python and Verilog share, and counts its
/// binary `+` and `-`.
struct Evaluator<'a> {
    rest: &'a str,
    x: i128,
    adders: u64,
}

impl Evaluator<'_> {
    fn takes(&mut self, token: &str) -> bool {
        let rest = self.rest.trim_start().strip_prefix(token);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn shift(&mut self) -> i128 {
        let mut value = self.sum();
        loop {
            if self.takes("<<") {
                value <<= self.sum();
            } else if self.takes(">>") {
                value >>= self.sum();
            } else {
                return value;
            }
        }
    }

    fn sum(&mut self) -> i128 {
        let mut value = self.product();
        loop {
            if self.takes("+") {
                value += self.product();
            } else if self.takes("-") {
                value -= self.product();
            } else {
                return value;
            }
            self.adders += 1;
        }
    }

    fn product(&mut self) -> i128 {
        let value = self.atom();
        value * if self.takes("*") { self.product() } else { 1 }
    }

    fn atom(&mut self) -> i128 {
        if self.takes("-") {
            -self.atom()
        } else if self.takes("x") {
            self.x
        } else if self.takes("(") {
            let value = self.shift();
            assert!(self.takes(")"));
            value
        } else {
            let text = self.rest.trim_start();
            self.rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
            text[..text.len() - self.rest.len()].parse().unwrap()
        }
    }
}

fn evaluate(text: &str, x: i128) -> (i128, u64) {
    let (rest, adders) = (text, 0);
    let mut evaluator = Evaluator { rest, x, adders };
    let value = evaluator.shift();
    assert_eq!(evaluator.rest, "", "{text}");
    (value, evaluator.adders)
}

#[test]
fn a_word_is_a_sum_of_shifts() {
    assert_eq!(
        text("encode csd 61 -1 0 -6 --shifts"),
        "(x << 6) - (x << 2) + x  # 2 adders, weight 3\n\
         -x  # 0 adders, weight 1\n\
         0  # 0 adders, weight 0\n\
         -(x << 3) + (x << 1)  # 1 adder, weight 2\n"
    );
    assert_eq!(
        text("encode 2 3 --csd --shifts"),
        "(x << 2) - x  # +0-, 1 adder, weight 2\n"
    );
    assert_eq!(one("normalize 2 0.11 --shifts")["shifts"], "x - (x >> 2)");
    assert_eq!(
        text("expansions 2 --values 3 --shifts"),
        "(x << 2) - x\n(x << 1) + x\n"
    );
    assert_eq!(
        text("expand 2 0.375 --exact --shifts"),
        "(x >> 1) - (x >> 3)  # exact\n"
    );
    assert_eq!(
        one("expand 2 1/3 --digits 1 --shifts")["shifts"],
        "(x >> 1)"
    );
    assert_eq!(
        run("check 2 111 --shifts --json").column("lighter")[0]["shifts"],
        "(x << 3) - x"
    );
    assert_eq!(text("encode 2 7 --fields adders,word"), "1\t1 0 0 -1\n");
}

#[test]
fn the_sum_multiplies_x_by_the_integer() {
    for options in ["", "--lsd", "--shortest", "--window 4", "--start 1,2"] {
        let rows = run(&format!("encode 2 -300..=300 --shifts --json {options}"));
        let (shifts, adders) = (rows.column("shifts"), rows.column("adders"));
        for (index, factor) in (-300..=300).enumerate() {
            let (product, operators) = evaluate(shifts[index].as_str().unwrap(), -37);
            assert_eq!(product, -37 * factor, "{}", shifts[index]);
            assert!(options.contains("window") || adders[index] == operators);
        }
    }
    // One adder builds 3x for both terms, and one joins them.
    let row = one("encode 2 195 --window 3 --shifts");
    assert_eq!(
        (&row["shifts"], &row["adders"]),
        (&json!("((3 * x) << 6) + 3 * x"), &json!(2))
    );
}

#[test]
fn a_lowest_place_alone_rounds_to_it() {
    let taps: Vec<i128> = (-1_000..=1_000).step_by(7).collect();
    let operands: Vec<String> = taps.iter().map(|tap| format!("{tap}/1000")).collect();
    let operands = operands.join(" ");
    let rows = run(&format!("nearest 2 {operands} --lowest -8 --shifts --json"));
    let shifts = rows.column("shifts");
    for (index, tap) in taps.iter().enumerate() {
        let rounded = (tap * 256 + 500).div_euclid(1_000);
        let (product, _) = evaluate(shifts[index].as_str().unwrap(), 256);
        assert_eq!(product, rounded, "{tap}");
    }
    assert_eq!(one("nearest 10 1234.5678 --lowest 1")["value"], "1230");
    assert_eq!(
        one("nearest golden --integers 7.4 --lowest 0")["value"],
        "7"
    );
    assert_refused("nearest 2 0.3", "--max-weight");
    for bad_place in ["--integers --lowest -2", "--lowest 100001"] {
        let run = run(&format!("nearest 2 {bad_place} 1 2 3"));
        assert_eq!((run.status, run.stderr.lines().count()), (2, 1));
    }
}

#[test]
fn shifts_need_the_powers_of_two_and_an_end() {
    for (arguments, cause) in [
        ("encode golden 5 --shifts", "base 2"),
        ("encode 4 5 --fields shifts", "base 2"),
        ("nearest 3 0.5 --lowest -2 --shifts", "base 2"),
        ("encode 2 5 --start 1,3 --shifts", "1, 2, 4"),
        ("expand 2 1/3 --exact --shifts", "no end"),
        ("decode 2 101 --shifts", "normalize"),
    ] {
        assert_refused(arguments, cause);
    }
}
