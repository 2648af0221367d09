//! The solver against figures from a direct search, and against brute force.

mod constants;
mod limits;
mod sets;
mod unresolved;

use minweight_gen::algebra::Element;
use minweight_gen::solve::{Method, Verdict};
use minweight_gen::text::Word;
use minweight_gen::{Config, Error, Expansion, Numeration};
use num_bigint::BigInt;

use crate::common::real::RealBase;
use crate::common::terms::Terms;
use crate::common::words::{Placed, short_words, unpadded};

const METHODS: [Method; 2] = [Method::Tables, Method::Search];

/// A system, and for some integers the least weight and the number of minimal expansions with
/// digits up to 1, by a direct search.
type Counts = (
    &'static str,
    &'static [i64],
    &'static [(&'static str, u64, u64)],
);

#[rustfmt::skip]
const COUNTS: [Counts; 5] = [
    ("x^2 - x - 1", &[1, 2], &[
        ("9223372036854775807", 20, 80),
        ("-9223372036854775808", 19, 80),
        ("18446744073709551615", 22, 1296),
        ("170141183460469231731687303715884105728", 35, 13824),
        ("115792089237316195423570985008687907853269984665640564039457584007913129639935", 78, 2831155200),
        ("32951280100", 2, 1),
        ("-200", 3, 2),
        ("3942", 4, 2),
        ("263093", 6, 6),
        ("179112101", 8, 2),
        ("-10598253378431437700", 21, 768),
        ("6043008648220601953", 18, 192),
        ("-80695532788190970929187004481826524168981902420140345338495655241668804915218", 74, 59719680),
    ]),
    ("x^3 - x^2 - x - 1", &[1, 2, 4], &[
        ("9223372036854775807", 23, 480240),
        ("-9223372036854775808", 22, 96048),
        ("18446744073709551615", 21, 14112),
        ("170141183460469231731687303715884105728", 42, 635562000),
        ("115792089237316195423570985008687907853269984665640564039457584007913129639935", 84, 8245221507072000),
        ("19426970897101", 2, 1),
        ("132", 3, 4),
        ("-2954", 5, 14),
        ("738179", 5, 4),
        ("633260267", 10, 39),
        ("14043084817100177056", 20, 400),
        ("7738097145128452936", 22, 8160),
        ("57247101380661986979947762256732004124791190648856924339465768831056829647734", 85, 84089765871820800),
    ]),
    ("x^3 - x - 1", &[1, 2, 3, 4], &[
        ("9223372036854775807", 15, 66),
        ("-9223372036854775808", 16, 286),
        ("18446744073709551615", 16, 588),
        ("170141183460469231731687303715884105728", 29, 5376),
        ("115792089237316195423570985008687907853269984665640564039457584007913129639935", 60, 24998658048000),
        ("2143649", 2, 1),
        ("223", 3, 6),
        ("2382", 4, 9),
        ("-583203", 6, 5),
        ("457707797", 8, 24),
        ("1336721295218410036", 18, 428076),
        ("10779185413696470740", 16, 88),
        ("-8885793163655759893117723874991982064807127812826746130727889478767602295663", 60, 350853120),
    ]),
    ("x^3 - x^2 - 1", &[1, 2, 3], &[
        ("9223372036854775807", 17, 15),
        ("-9223372036854775808", 16, 15),
        ("18446744073709551615", 20, 1224),
        ("170141183460469231731687303715884105728", 34, 251680),
        ("115792089237316195423570985008687907853269984665640564039457584007913129639935", 67, 208981721088),
        ("262271569", 2, 1),
        ("-206", 3, 2),
        ("-976", 4, 12),
        ("-418615", 5, 3),
        ("-1482171652", 9, 21),
        ("-638915093763808292", 17, 14000),
        ("-10120155911450943940", 16, 36),
        ("17069941716930664182864967627408832166503190450246761478128841067783920606742", 65, 4435200),
    ]),
    ("x - 2", &[1], &[
        ("9223372036854775807", 2, 1),
        ("-9223372036854775808", 1, 1),
        ("18446744073709551615", 2, 1),
        ("170141183460469231731687303715884105728", 1, 1),
        ("115792089237316195423570985008687907853269984665640564039457584007913129639935", 2, 1),
        ("1125899906842625", 2, 1),
        ("-162", 3, 1),
        ("3905", 4, 2),
        ("-36262", 7, 5),
        ("-2049682982", 12, 12),
        ("-12631431433596245302", 23, 120),
        ("-14322796651023844032", 24, 180),
        ("7330858570356856769395411236791399367415099358937761578029417891418095557439", 85, 14254080),
    ]),
];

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
    for (base, start, rows) in COUNTS {
        let numeration = system(base, start, 1);
        for solver in METHODS.map(|method| numeration.solver_with(method)) {
            for &(integer, weight, count) in rows {
                let integer: BigInt = integer.parse().unwrap();
                let form = solver.encode(&integer).unwrap();
                let all = solver.expansions_of_integer(&integer).unwrap();
                assert_eq!(all.total(), count.into(), "{base}: {integer}");
                for one in all.take(3).chain([form]) {
                    assert_eq!(one.weight(), weight, "{base}: {integer}");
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
