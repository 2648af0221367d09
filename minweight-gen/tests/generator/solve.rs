//! The solver against figures from a direct search, and against brute force.

mod constants;
mod limits;
mod sets;
mod sieve;
mod unresolved;

use minweight_gen::algebra::Element;
use minweight_gen::solve::{Method, Verdict};
use minweight_gen::text::Word;
use minweight_gen::{Config, Error, Expansion, Numeration};
use num_bigint::BigInt;

use crate::common::real::RealBase;
use crate::common::reference::SYSTEMS;
use crate::common::terms::Terms;
use crate::common::words::{Placed, short_words, unpadded};

const METHODS: [Method; 2] = [Method::Tables, Method::Sweeps];

fn real(base: &str) -> Numeration {
    Config::parse(base).unwrap().resolve().unwrap()
}

fn system(base: &str, start: &[i64], max_digit: u32) -> Numeration {
    let config = Config::parse(base).unwrap().start(start.iter().copied());
    config.max_digit(max_digit).resolve().unwrap()
}

fn word(digits: &[impl Copy + Into<BigInt>], exponent: i64) -> Word {
    let digits = digits.iter().map(|&digit| digit.into()).collect();
    Word { digits, exponent }
}

/// Sorts words into the documented order of a listing.
fn in_order(mut words: Vec<Placed>) -> Vec<Placed> {
    let top = words.iter().map(Placed::top).max().unwrap();
    let lowest = words.iter().map(|word| word.exponent).min().unwrap();
    words.sort_by_key(|word| {
        let digits = (lowest..top).rev().map(|place| word.digit(place));
        digits
            .map(|digit| (-digit.abs(), -digit))
            .collect::<Vec<_>>()
    });
    words
}

#[test]
fn weights_and_counts_match_a_direct_search() {
    for figures in SYSTEMS {
        let (config, base) = (
            crate::common::config(figures.polynomial),
            figures.polynomial,
        );
        let numeration = config.start(figures.start.to_vec()).resolve().unwrap();
        for solver in METHODS.map(|method| numeration.solver_with(method)) {
            for &(integer, weight, count) in figures.integers {
                let integer: BigInt = integer.parse().unwrap();
                let form = solver.encode(&integer).unwrap();
                let all = solver.expansions_of_integer(&integer).unwrap();
                assert_eq!(all.total(), count.into(), "{base:?}: {integer}");
                for one in all.take(3).chain([form]) {
                    assert_eq!(one.weight(), weight, "{base:?}: {integer}");
                    assert_eq!(solver.decode(&word(&one.digits, 0)).unwrap(), integer);
                }
            }
        }
    }
}

#[test]
fn integers_are_listed_as_the_oracle_lists_them() {
    let systems: [(&[i64], &[i64], i8); 6] = [
        (&[1, -1, -1], &[1, 2], 1),
        (&[1, -1, -1], &[1, 2], 2),
        (&[1, -1, -1], &[2, 1], 1),
        (&[1, 0, -1, -1], &[1, 2, 3, 4], 1),
        (&[1, -2], &[1], 2),
        (&[1, -2, -2], &[1, 3], 2),
    ];
    for (polynomial, start, max_digit) in systems {
        let config = crate::common::config(polynomial).start(start.to_vec());
        let numeration = config.max_digit(max_digit as u32).resolve().unwrap();
        let mut oracle = Terms::new(polynomial, start);
        let solvers = METHODS.map(|method| numeration.solver_with(method));
        for integer in -40..=40 {
            let lightest = oracle.search(integer, max_digit, 8).unwrap();
            let placed = |digits: &Vec<i8>| Placed::new(unpadded(digits), 0);
            let expected = in_order(lightest.all().iter().map(placed).collect());
            for solver in &solvers {
                let all = solver.expansions_of_integer(&integer.into()).unwrap();
                assert_eq!(all.total(), lightest.count.into(), "{start:?}: {integer}");
                let all: Vec<Placed> = all.map(|one| Placed::from(&one)).collect();
                assert_eq!(all, expected, "{start:?}: {integer}");
            }
        }
    }
}

#[test]
fn real_values_are_listed_as_the_oracle_lists_them() {
    let bases: [(&[i64], i8); 3] = [(&[1, -1, -1], 2), (&[1, -1, -1, -1], 1), (&[1, -3, 1], 2)];
    for (polynomial, max_digit) in bases {
        let config = crate::common::config(polynomial).max_digit(max_digit as u32);
        let (numeration, mut oracle) = (config.resolve().unwrap(), RealBase::new(polynomial));
        let solvers = METHODS.map(|method| numeration.solver_with(method));
        for digits in short_words(2, 125) {
            let expected = in_order(oracle.expansions(&digits, max_digit));
            for solver in &solvers {
                let all = solver.expansions(&word(&digits, 0)).unwrap();
                let all: Vec<Placed> = all.map(|one| Placed::from(&one)).collect();
                assert_eq!(all, expected, "{polynomial:?}: {digits:?}");
            }
        }
    }
}

/// The recoders take integers up to 128 and 521 bits, and the plain search the rest.
#[test]
fn integers_of_every_width_are_encoded_alike() {
    for numeration in [
        system("golden", &[1, 2], 1),
        system("x^3 - x^2 - 1", &[1, 2, 3], 1),
    ] {
        let [tables, search] = METHODS.map(|method| numeration.solver_with(method));
        for bits in [0, 1, 63, 64, 127, 128, 129, 256, 520, 521, 522] {
            let power = BigInt::from(1) << bits;
            for integer in [&power - 1, -&power, 1 - &power, power] {
                assert_eq!(
                    tables.encode(&integer).unwrap(),
                    search.encode(&integer).unwrap()
                );
            }
        }
    }
}

#[test]
fn the_heavy_factor_ends_first_and_is_shortest() {
    let mut random = fastrand::Rng::with_seed(1);
    let plastic = system("plastic", &[1, 2, 3, 4], 1);
    for numeration in [real("plastic"), plastic, system("golden", &[2, 1], 1)] {
        let dfa = numeration.minimal_dfa().unwrap();
        for solver in METHODS.map(|method| numeration.solver_with(method)) {
            for _ in 0..100 {
                let length = random.usize(0..30);
                let digit = |_| i8::from(random.u8(..4) == 0) * random.i8(-1..=1);
                let digits: Vec<i8> = (0..length).map(digit).collect();
                let factors = (0..=length).flat_map(|end| (0..end).rev().map(move |at| at..end));
                let expected = factors.into_iter().find(|factor| {
                    let zeros = vec![0; length - factor.end];
                    !dfa.accepts(&[&digits[factor.clone()], &zeros].concat())
                });
                let word = word(&digits, 0);
                assert_eq!(solver.is_minimal(&word).unwrap(), expected.is_none());
                match solver.check(&word).unwrap() {
                    Verdict::Heavy(heavy) => {
                        assert_eq!(Some(heavy.factor), expected, "{digits:?}");
                        assert_eq!(heavy.lighter, solver.normalize(&word).unwrap());
                        assert!(heavy.lighter.weight() < Expansion::new(digits, 0).weight());
                    }
                    verdict => assert_eq!((verdict, expected), (Verdict::Minimal, None)),
                }
            }
        }
    }
}

#[test]
fn digits_of_any_size_keep_their_value() {
    let digits = [10_i128.pow(30), -129, 0, 128, i128::from(i64::MIN)];
    for base in ["golden", "x - 10", "x - 254", "x^2 - 2x - 2"] {
        let numeration = real(base);
        for solver in METHODS.map(|method| numeration.solver_with(method)) {
            let form = solver.normalize(&word(&digits, -3)).unwrap();
            assert_eq!(
                Element::from_word(numeration.base(), &form.digits, form.exponent),
                Element::from_word(numeration.base(), &digits, -3),
            );
            assert!(numeration.normal_form_dfa().unwrap().accepts(&form.digits));
        }
    }
    let fibonacci = system("golden", &[1, 2], 1);
    let solver = fibonacci.solver();
    let form = solver.normalize(&word(&[1000, -300], 0)).unwrap();
    assert_eq!(form, solver.encode(&1700.into()).unwrap());
}

#[test]
fn zero_has_one_expansion_and_no_exponent() {
    let golden = real("golden");
    for solver in METHODS.map(|method| golden.solver_with(method)) {
        let zero = word(&[1, -1, -1], -5);
        assert_eq!(solver.normalize(&zero).unwrap(), Expansion::default());
        let all = solver.expansions(&zero).unwrap();
        assert_eq!(all.total(), 1_u8.into());
        assert_eq!(all.collect::<Vec<_>>(), [Expansion::default()]);
    }
}

#[test]
fn bad_questions_are_refused() {
    let (golden, fibonacci) = (real("golden"), system("golden", &[1, 2], 1));
    let (golden, fibonacci) = (golden.solver(), fibonacci.solver());
    let outside = golden.check(&word(&[1, 1, 300, 2], 0)).unwrap();
    assert_eq!(outside, Verdict::OutsideAlphabet { index: 2 });
    assert!(!golden.is_minimal(&word(&[2], 0)).unwrap());

    let fraction = word(&[1, 0], -1);
    for error in [
        golden.encode(&1.into()).unwrap_err(),
        golden.decode(&word(&[1], 0)).unwrap_err(),
        fibonacci.normalize(&fraction).unwrap_err(),
        fibonacci.check(&fraction).unwrap_err(),
        fibonacci.decode(&fraction).unwrap_err(),
    ] {
        assert!(matches!(error, Error::NotApplicable(_)), "{error}");
    }
    let huge = BigInt::from(1) << 131_072;
    for error in [
        fibonacci.encode(&huge).unwrap_err(),
        golden.expansions_of_integer(&huge).unwrap_err(),
        golden.normalize(&word(&[1, 1], i64::MAX)).unwrap_err(),
    ] {
        assert!(matches!(error, Error::Limit(_)), "{error}");
    }
}
