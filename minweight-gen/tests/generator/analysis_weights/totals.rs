//! Growth rates and sums over integers, against counts of words and against each integer's own word.

use crate::analysis_support::{real, system};
use crate::common::real::DigitSet;
use crate::common::terms::Terms;
use minweight_gen::{Config, Error, Numeration, Weight};
use num_bigint::{BigInt, BigUint};

#[test]
fn the_growth_rates_are_the_known_ones() {
    let cases = [
        ("golden", "1.740719"),
        ("tribonacci", "2.193751"),
        ("plastic", "1.403164"),
        ("binary", "2.170086"),
    ];
    for (base, rate) in cases {
        for numeration in [real(base), system(base)] {
            let found = numeration.growth().unwrap().rate;
            assert_eq!(format!("{:.6}", found.mid()), rate, "{base}");
            assert!(found.hi() - found.lo() < 1e-11);
        }
    }
    // Grabner and Heuberger's rate for base 2 is the greatest root of x³ − x² − 3x + 1.
    let rate = real("binary").growth().unwrap().rate;
    let cubic = |x: f64| ((x - 1.0) * x - 3.0) * x + 1.0;
    assert!(cubic(rate.lo() - 1e-14) < 0.0 && cubic(rate.hi() + 1e-14) > 0.0);
    // In base 3 every word over {−1, 0, 1} is the only minimal one of its value.
    let ternary = real("ternary").growth().unwrap();
    assert!(ternary.rate.contains(3.0) && ternary.exponent.contains(0.0));
}

/// `above / below`, which is far below 2²⁴.
pub fn quotient(above: BigUint, below: BigUint) -> f64 {
    u64::try_from((above << 40) / below).unwrap() as f64 / (1u64 << 40) as f64
}

#[test]
fn the_growth_is_that_of_the_counts() {
    for base in ["supergolden", "x^2 - 2x - 2", "x^3 - 2x^2 - 1", "x - 10"] {
        let numeration = system(base);
        let (growth, dfa) = (
            numeration.growth().unwrap(),
            numeration.minimal_dfa().unwrap(),
        );
        let rate = quotient(dfa.count(301), dfa.count(300));
        assert!((rate - growth.rate.mid()).abs() < 1e-10, "{base}");

        let mut terms = numeration.sequence().unwrap().terms().skip(300);
        let [lower, upper] = [(); 2].map(|()| terms.next().unwrap());
        let total = |end: &BigInt| numeration.total_expansions(&(1.into()..=end.clone()));
        let factor = quotient(
            total(&upper).unwrap() * lower.magnitude(),
            total(&lower).unwrap() * upper.magnitude(),
        );
        assert!((factor - growth.expansions_per_digit.mid()).abs() < 1e-9);
        let exponent = factor.ln() / numeration.base().beta().mid().ln();
        assert!((exponent - growth.exponent.mid()).abs() < 1e-9, "{base}");
    }
}

const LARGEST: i64 = 60;

/// Compares the sums over small ranges with those of the oracle's words for each integer.
pub fn check(numeration: &Numeration) {
    let alphabet = numeration.alphabet();
    let set = DigitSet::new(alphabet.digits(), alphabet.weight() == Weight::Hamming);
    let descending = numeration.base().polynomial().coefficients().iter().rev();
    let polynomial: Vec<i64> = descending.map(|it| it.try_into().unwrap()).collect();
    let mut terms = Terms::new(&polynomial, numeration.sequence().unwrap().start());
    let lightest = |integer| terms.lightest_within(integer, &set);
    let all: Vec<_> = (-LARGEST..=LARGEST).map(i128::from).map(lightest).collect();
    let best = |integer: i64| {
        let found = all[(integer + LARGEST) as usize].as_ref()?;
        Some((found.weight, found.count as u64))
    };
    let mut random = fastrand::Rng::with_seed(6);
    let ranges = [(); 25].map(|()| (random.i64(-LARGEST..=30), random.i64(-30..=LARGEST)));
    for (low, high) in ranges
        .into_iter()
        .chain([(0, 0), (1, 1), (-LARGEST, LARGEST), (1, 0)])
    {
        let (weights, counts): (Vec<u64>, Vec<u64>) = (low..=high).filter_map(best).unzip();
        let range = low.into()..=high.into();
        let found = numeration.total_weight(&range).unwrap();
        let expansions = numeration.total_expansions(&range).unwrap();
        let expected = [
            weights.len() as u64,
            weights.iter().sum(),
            counts.iter().sum(),
        ];
        assert_eq!(
            [found.integers, found.weight, expansions],
            expected.map(BigUint::from),
            "{:?} {}: {low}..={high}",
            numeration.base(),
            numeration.alphabet(),
        );
    }
}

#[test]
fn small_totals_are_those_of_the_oracle() {
    let bases = ["binary", "golden", "tribonacci", "plastic", "supergolden"];
    let others = ["x^2 - 3x + 1", "x^2 - 2x - 2", "x - 10"];
    (bases.into_iter().chain(others)).for_each(|base| check(&system(base)));
    for (base, start) in [("golden", [2, 1]), ("golden", [0, 1]), ("binary", [1, 3])] {
        check(&Config::parse(base).unwrap().start(start).resolve().unwrap());
    }
}

#[test]
fn a_short_range_of_large_integers_has_the_weights_of_their_words() {
    for base in ["golden", "plastic", "x^2 - 2x - 2", "x^3 - 2x^2 + x - 1"] {
        let numeration = system(base);
        let encoder = numeration.tables().unwrap().system().unwrap();
        let term = numeration.sequence().unwrap().terms().nth(200).unwrap();
        for low in [
            BigInt::from(10).pow(100),
            -BigInt::from(7).pow(50),
            term - 9,
        ] {
            let weight = |offset| {
                let word = encoder.encode_big(&(&low + offset)).unwrap();
                numeration.alphabet().weigh(&word)
            };
            let found = numeration.total_weight(&(low.clone()..=&low + 19)).unwrap();
            assert_eq!(found.integers, 20u8.into());
            assert_eq!(found.weight, (0..20).map(weight).sum::<u64>().into());
        }
    }
}

#[test]
fn the_mean_weight_is_the_papers_up_to_a_bounded_term() {
    for base in ["binary", "golden", "tribonacci", "plastic"] {
        let numeration = system(base);
        let per_bit = numeration.statistics().unwrap().per_bit().mid();
        for bits in [100, 1_000, 4_000] {
            let bound = BigInt::from(1) << bits;
            let found = numeration.total_weight(&(-&bound..=bound)).unwrap();
            assert_eq!(found.integers, (BigUint::from(2u8) << bits) + 1u8);
            let excess = quotient(found.weight, found.integers) - per_bit * f64::from(bits);
            assert!((0.0..1.0).contains(&excess), "{base}: {excess}");
        }
    }
}

#[test]
fn a_sum_needs_a_system_and_a_budget() {
    let total = |numeration: Numeration, bits: u32| {
        numeration.total_weight(&(0.into()..=BigInt::from(1) << bits))
    };
    assert!(matches!(
        total(real("golden"), 3),
        Err(Error::NotApplicable(_))
    ));
    assert!(matches!(
        total(system("golden"), 1 << 24),
        Err(Error::OverBudget(_))
    ));
}
