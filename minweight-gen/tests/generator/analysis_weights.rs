//! Average weights, against the paper and against the weights of random integers.

#[cfg(feature = "workbench")]
mod sets;
#[cfg(feature = "workbench")]
mod totals;

use std::cell::Cell;
use std::ops::{AddAssign, SubAssign};

use crate::analysis_support::{ratio, real, system};
use crate::common::paper::factors;
use minweight_gen::algebra::Element;
use minweight_gen::analysis::{Multiples, Row, compare};
use minweight_gen::{Budget, Config, Error, Numeration};
use minweight_runtime::{Layout, RecoderRef, TermTables};
use num_bigint::{BigInt, Sign};

#[test]
fn the_densities_are_the_papers() {
    let cases: [(&str, &[i32], &[i32]); 4] = [
        ("binary", &[1], &[3]),
        ("golden", &[1], &[5]),
        ("tribonacci", &[1, 0, 0, 0], &[1, 0, 0, 0, 0, 1]),
        ("plastic", &[1], &[2, 0, 7]),
    ];
    for (base, above, below) in cases {
        for numeration in [real(base), system(base)] {
            let statistics = numeration.statistics().unwrap();
            assert_eq!(statistics.density(), &ratio(&numeration, above, below));
        }
    }
    let naf = real("binary").statistics().unwrap();
    assert_eq!(naf.variance().to_string(), "2/27");
    // Balanced ternary digits are independent, with weight 1 two times in three.
    let ternary = real("ternary").statistics().unwrap();
    assert_eq!(ternary.variance().to_string(), "2/9");
}

#[test]
fn the_golden_chain_is_the_papers() {
    let golden = real("golden");
    let statistics = golden.statistics().unwrap();
    let states = statistics.states();
    let stationary: Vec<String> = states.iter().map(|s| s.stationary.to_string()).collect();
    assert_eq!(stationary, [&["2/5"], &["1/10"; 6][..]].concat());

    let after = |word: &[i8]| {
        let dfa = golden.normal_form_dfa().unwrap();
        let state = word.iter().fold(0, |s, &digit| dfa.next(s, digit).unwrap());
        let steps = states[state as usize].steps.iter();
        let steps = steps.map(|step| (step.digit, step.probability.clone()));
        steps.collect::<Vec<_>>()
    };
    let over = |above: i32, below: &[i32]| ratio(&golden, &[above], below);
    let rare = over(1, &[2, 0, 0]);
    let from_zeros = [(-1, rare.clone()), (0, over(1, &[1, 0])), (1, rare)];
    assert_eq!(after(&[0]), from_zeros);
    let from_one = [(-1, over(1, &[1, 0, 0, 0])), (0, over(2, &[1, 0, 0]))];
    assert_eq!(after(&[1, 0, 0]), from_one);
}

#[test]
fn the_distribution_is_stationary_and_gives_the_density() {
    let bases = [
        "supergolden",
        "x^2 - 2x - 2",
        "x^3 - 2x^2 + x - 1",
        "x - 10",
    ];
    for numeration in bases.map(real).into_iter().chain([system("plastic")]) {
        let integer = |value: i8| Element::integer(numeration.base(), value);
        let statistics = numeration.statistics().unwrap();
        let mut inflow = vec![integer(0); numeration.normal_form_dfa().unwrap().states()];
        let (mut total, mut weight) = (integer(0), integer(0));
        for state in statistics.states() {
            let mut outflow = integer(0);
            for step in &state.steps {
                let flow = &state.stationary * &step.probability;
                assert!(flow.sign().is_gt());
                weight = weight + &flow * integer(step.digit.abs());
                inflow[step.target as usize] = &inflow[step.target as usize] + &flow;
                outflow = outflow + flow;
            }
            assert_eq!(outflow, state.stationary);
            total = total + outflow;
        }
        for state in statistics.states() {
            assert_eq!(inflow[state.state as usize], state.stationary);
        }
        assert_eq!((total, &weight), (integer(1), statistics.density()));
    }
}

#[test]
fn neither_constant_depends_on_the_normal_form() {
    let config = Config::parse("tribonacci").unwrap();
    let remark = config.avoid([&[1, 1][..], &[1, -1], &[1, 0, -1]]);
    let remark = remark.resolve().unwrap().statistics().unwrap();
    let default = real("tribonacci").statistics().unwrap();
    assert_ne!(remark.states(), default.states());
    assert_eq!(remark.density(), default.density());
    assert_eq!(remark.variance(), default.variance());

    // The paper's second Fibonacci form is not symmetric.
    let at_end = factors("101 T001");
    let avoided = [factors("11 TT T0T 1T T1 10T T01 100T"), at_end.clone()].concat();
    let config = Config::parse("golden").unwrap().integers().opposites(false);
    let second = config
        .avoid(avoided)
        .allow_at_end(at_end)
        .resolve()
        .unwrap();
    let [second, default] = [second, system("golden")].map(|it| it.statistics().unwrap());
    assert_eq!(second.density(), default.density());
    assert_eq!(second.variance(), default.variance());
}

fn random_integer(random: &mut fastrand::Rng, bits: usize) -> BigInt {
    let bytes: Vec<u8> = (0..bits / 8).map(|_| random.u8(..)).collect();
    BigInt::from_bytes_le(Sign::Plus, &bytes)
}

#[test]
fn random_integers_have_the_predicted_mean_and_variance() {
    const BITS: usize = 512;
    const SAMPLES: usize = 200;
    let mut random = fastrand::Rng::with_seed(3);
    for base in [
        "supergolden",
        "silver",
        "x^2 - 3x + 1",
        "x^2 - 2x - 2",
        "x^3 - 2x^2 - 1",
        "x^3 - 2x^2 + x - 1",
        "tetranacci",
    ] {
        let numeration = system(base);
        let encoder = numeration.tables().unwrap().system().unwrap();
        let weights = [(); SAMPLES].map(|()| {
            let word = encoder.encode_big(&random_integer(&mut random, BITS));
            let sizes = word.unwrap().into_iter().map(i8::abs);
            sizes.map(f64::from).sum::<f64>()
        });
        let mean = weights.iter().sum::<f64>() / SAMPLES as f64;
        let squares = weights.iter().map(|weight| (weight - mean).powi(2));
        let variance = squares.sum::<f64>() / (SAMPLES - 1) as f64;

        let statistics = numeration.statistics().unwrap();
        // The ends of a word add a bounded weight, and the standard error is below 0.5.
        let expected = statistics.per_bit().mid() * BITS as f64;
        assert!((mean - expected).abs() < 2.0, "{base}: {mean}, {expected}");
        let digits = BITS as f64 / numeration.base().beta().mid().log2();
        let expected = statistics.variance().interval().mid() * digits;
        let quotient = variance / expected;
        assert!((0.7..1.35).contains(&quotient), "{base}: {quotient}");
    }
}

#[test]
fn unsigned_densities_match_the_paper_and_the_greedy_algorithm() {
    let (binary, golden) = (real("binary"), real("golden"));
    assert_eq!(binary.unsigned_density().unwrap().to_string(), "1/2");
    let expected = ratio(&golden, &[1], &[1, 0, 1]);
    assert_eq!(golden.unsigned_density().unwrap(), expected);

    // In the last two, the greedy expansion of 1 does not end.
    let mut random = fastrand::Rng::with_seed(4);
    for base in [
        "plastic",
        "x^2 - 2x - 2",
        "x^2 - 3x + 1",
        "x^3 - 2x^2 - x + 1",
    ] {
        let numeration = real(base);
        let (beta, mut sum) = (numeration.base().beta().mid(), 0.0);
        for _ in 0..1_000 {
            let mut rest = random.f64();
            for _ in 0..1_000 {
                sum += (rest * beta).floor();
                rest = (rest * beta).fract();
            }
        }
        let exact = numeration.unsigned_density().unwrap().interval().mid();
        assert!((sum / 1e6 - exact).abs() < 2e-3, "{base}: {sum}, {exact}");
    }
}

fn table(systems: &[Numeration]) -> Vec<Row> {
    compare(&systems.iter().collect::<Vec<_>>()).unwrap()
}

fn range(from: u64, to: Option<u64>) -> Option<Multiples> {
    Some(Multiples { from, to })
}

#[test]
fn the_closing_table_is_the_papers() {
    let rows = table(&["binary", "golden", "tribonacci", "plastic"].map(system));
    let per_bit = [0, 1, 2, 3, 5, 7].map(|row| format!("{:.3}", rows[row].per_bit.mid()));
    let printed = ["0.500", "0.333", "0.398", "0.288", "0.321", "0.235"];
    assert_eq!(per_bit, printed);
    let digits = [3, 5, 7].map(|row| format!("{:.3}", rows[row].digits_per_bit.mid()));
    assert_eq!(digits, ["1.440", "1.137", "2.465"]);

    let winners = rows.iter().filter(|row| row.cheapest.is_some());
    let winners = winners.map(|row| (row.system, row.signed, row.cheapest));
    let expected = [
        (0, true, range(1, Some(9))),
        (1, true, range(10, Some(19))),
        (3, true, range(20, None)),
    ];
    assert_eq!(winners.collect::<Vec<_>>(), expected);
}

/// A group element that counts the operations on it.
#[derive(Clone)]
struct Counted<'a>(&'a Cell<u64>);

impl AddAssign<&Self> for Counted<'_> {
    fn add_assign(&mut self, _: &Self) {
        self.0.set(self.0.get() + 1);
    }
}

impl SubAssign<&Self> for Counted<'_> {
    fn sub_assign(&mut self, other: &Self) {
        self.add_assign(other);
    }
}

#[test]
fn a_term_is_charged_what_the_recurrence_takes() {
    let cases = [
        ("binary", 1),
        ("golden", 1),
        ("plastic", 1),
        ("tribonacci", 2),
        ("ternary", 2),
        ("x^2 - 3x + 1", 3),
        ("x^2 - 2x - 2", 3),
        ("x - 10", 4),
    ];
    for (base, additions) in cases {
        let numeration = system(base);
        // The terms and the operations of the runtime's table for this many bits.
        let fill = |bits| {
            let count = Cell::new(0);
            let system = numeration.tables().unwrap().system().unwrap();
            let terms = TermTables::<1_000, 1_000>::new(&system, bits, Layout::Compact);
            let (point, mut table) = (Counted(&count), vec![Counted(&count); 400]);
            let filled = RecoderRef::new(&system, &terms).precompute(&point, &point, &mut table);
            (filled.unwrap().len() as u64, count.get())
        };
        let (short, long) = (fill(32), fill(64));
        assert_eq!(long.1 - short.1, additions * (long.0 - short.0), "{base}");
        for row in compare(&[&numeration]).unwrap() {
            assert_eq!(row.additions_per_term, additions, "{base}");
        }
    }
    let rows = table(&["binary", "x - 10"].map(real));
    let cheapest: Vec<_> = rows.iter().map(|row| row.cheapest).collect();
    assert_eq!(cheapest, [None, range(1, None), None, None]);
}

#[test]
fn ties_are_exact() {
    // This base is the square of the golden one, and takes 3 additions per term.
    let rows = table(&["golden", "x^2 - 3x + 1"].map(real));
    assert_eq!((rows[1].cheapest, rows[3].cheapest), (range(1, None), None));
    // Base 4 takes as long as base 2 to fill its table, and its digits weigh more.
    let rows = table(&["x - 4", "binary"].map(real));
    assert_eq!((rows[1].cheapest, rows[3].cheapest), (None, range(1, None)));

    let rows = table(&[real("golden"), system("golden")]);
    assert_eq!([rows[1].cheapest, rows[3].cheapest], [range(1, None); 2]);
    assert_eq!(table(&[]), []);
}

#[test]
fn the_ranges_agree_with_the_costs_in_floating_point() {
    let bases = [
        "x - 10",
        "x - 5",
        "silver",
        "x^2 - 3x + 1",
        "supergolden",
        "plastic",
    ];
    let systems = bases.map(real);
    let rows = table(&systems);
    let bits = |row: &Row| systems[row.system].base().beta().mid().log2();
    for row in &rows {
        assert!(row.digits_per_bit.contains(1.0 / bits(row)));
        assert!(row.digits_per_bit.hi() - row.digits_per_bit.lo() < 1e-12);
    }
    for m in 1..200 {
        let cost = |row: &Row| {
            (row.additions_per_term as f64 + m as f64 * row.density.interval().mid()) / bits(row)
        };
        let least = rows.iter().map(cost).fold(f64::MAX, f64::min);
        for row in &rows {
            let holds = |range: Multiples| range.from <= m && range.to.is_none_or(|to| m <= to);
            assert_eq!(row.cheapest.is_some_and(holds), cost(row) == least, "{m}");
        }
    }
}

#[test]
fn the_chain_is_solved_under_the_budget() {
    let config = Config::parse("ternary").unwrap();
    let stages = (4..16).filter_map(|bits| {
        let limited = config.clone().budget(Budget::new(1 << bits, 1 << 20));
        match limited.resolve().and_then(|it| it.statistics()) {
            Err(Error::OverBudget(progress)) => Some(progress.stage),
            _ => None,
        }
    });
    assert!(stages.collect::<Vec<_>>().contains(&"the Markov chain"));
}
