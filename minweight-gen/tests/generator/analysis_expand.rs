//! Expansions of real numbers, against the paper's formulas for τ and against the normalizer.

#[cfg(feature = "workbench")]
pub mod periods;

use crate::analysis_support::{WITHOUT_THRESHOLDS, ratio, real, system};
use minweight_gen::algebra::Element;
use minweight_gen::analysis::DigitMap;
use minweight_gen::{Budget, Config, Error, Expansion, Numeration};
use num_bigint::BigInt;

/// The first digits under z ↦ βz − ⌊`slope`·z + 1/2⌋.
fn by_formula(slope: &Element, mut rest: Element, digits: usize) -> Expansion {
    let base = slope.base();
    let half = Element::fraction(base, 1, 2).unwrap();
    let mut word = Expansion::default();
    while (slope * &rest).abs() >= half {
        rest = rest * Element::power_of_beta(base, -1);
        word.exponent += 1;
    }
    while word.digits.len() < digits {
        let digit = i8::try_from((slope * &rest + &half).floor()).unwrap();
        rest = rest * Element::beta(base) - Element::integer(base, digit);
        word.exponent -= 1;
        if digit != 0 || !word.digits.is_empty() {
            word.digits.push(digit);
        }
    }
    word
}

/// The form with `gap` zeros between digits, and one more between opposite ones.
fn of_the_remark(base: &str, gap: usize) -> Numeration {
    let pair = |zeros: usize, last: i8| [vec![1], vec![0; zeros], vec![last]].concat();
    let close = (0..gap).flat_map(|zeros| [pair(zeros, 1), pair(zeros, -1)]);
    let config = Config::parse(base).unwrap();
    config
        .avoid(close.chain([pair(gap, -1)]))
        .resolve()
        .unwrap()
}

fn check(numeration: &Numeration, slope: &Element, above: &BigInt, below: &BigInt, digits: usize) {
    let base = numeration.base();
    let value = Element::fraction(base, above.clone(), below.clone()).unwrap();
    let found = numeration.expand(above, below, digits).unwrap();
    let expected = by_formula(slope, value.clone(), digits);
    assert_eq!(found.word, expected, "{value:?}");
    let written = Element::from_word(base, &expected.digits, expected.exponent);
    assert_eq!(found.error, value - written);
}

#[test]
fn the_maps_are_the_papers() {
    let maps: [(Numeration, &[i32], &[i32]); 9] = [
        (real("golden"), &[1, 0, 1], &[2, 0]),
        (real("tribonacci"), &[1, 1], &[2]),
        (real("plastic"), &[1, 0, 1], &[2, 0, 0]),
        (system("plastic"), &[1, 0, 1], &[2, 0, 0]),
        (of_the_remark("golden", 2), &[1], &[1]),
        (of_the_remark("tribonacci", 1), &[1, 0, -1], &[2]),
        (of_the_remark("plastic", 6), &[1], &[1, 0]),
        (real("binary"), &[3], &[2]),
        (real("ternary"), &[3], &[1]),
    ];
    let mut random = fastrand::Rng::with_seed(2);
    for (numeration, above, below) in maps {
        let slope = ratio(&numeration, above, below);
        // Halves and thirds meet the thresholds of several of these maps.
        let small = [-3, -1, 1, 2].map(|p| [1, 2, 3, 5, -6].map(|q| (p, q)));
        let large = [(); 4].map(|()| (random.i64(..) >> random.u8(..50), random.i64(1..1 << 40)));
        for (p, q) in small.into_iter().flatten().chain(large) {
            check(&numeration, &slope, &p.into(), &q.into(), 60);
        }
        let digits = 2_200.0 / numeration.base().beta().mid().log2();
        check(&numeration, &slope, &22.into(), &7.into(), digits as usize);
    }
}

#[test]
fn a_number_next_to_a_threshold_falls_on_its_own_side() {
    // The NAF takes the digit 1 from 1/3 up, and 1/3 is both 0.0101… and 0.10(-1)0(-1)….
    let naf = real("binary");
    for bits in [40, 51, 52, 53, 200, 2_047, 2_048, 2_100] {
        let unit = BigInt::from(1) << bits;
        let first = |offset: i32| naf.expand(&(&unit + offset), &(&unit * 3), 3).unwrap().word;
        assert_eq!(first(-1), Expansion::new(vec![1, 0, 1], -4));
        assert_eq!(first(0), Expansion::new(vec![1, 0, -1], -3));
        assert_eq!(first(1), first(0));
    }
}

#[test]
fn a_finite_expansion_is_the_normal_form() {
    for base in [
        "golden",
        "tribonacci",
        "plastic",
        "silver",
        "x - 4",
        "x - 10",
        "supergolden",
        "x^2 - 3x + 1",
        "x^2 - 2x - 2",
    ] {
        let numeration = real(base);
        let map = numeration.digit_map().unwrap();
        let automaton = numeration.tables().unwrap().automaton().unwrap();
        let mut buffer = vec![0; automaton.buffer_len(1)];
        for integer in (-127..=127).filter(|&integer| integer != 0) {
            let normal = automaton.normalize(&[integer], &mut buffer).unwrap();
            let found = map.expand(&integer.into(), &1.into(), normal.digits.len());
            let found = found.unwrap();
            assert_eq!(found.word, normal.into(), "{base}: {integer}");
            assert!(found.error.is_zero());
        }
    }
}

#[test]
fn zero_has_no_digits_and_others_as_many_as_asked_for() {
    let naf = real("binary");
    let expand = |value: i32, digits| naf.expand(&value.into(), &1.into(), digits).unwrap();
    assert_eq!(expand(0, 9).word, Expansion::default());
    assert_eq!(expand(3, 5).word, Expansion::new(vec![1, 0, -1, 0, 0], -2));
    assert_eq!(expand(3, 0).word, Expansion::default());
    assert_eq!(expand(3, 0).error, Element::integer(naf.base(), 3));
}

#[test]
fn refusals_name_their_cause() {
    let (one, golden) = (BigInt::from(1), real("golden"));
    let cause = |result: Result<_, Error>| result.unwrap_err().to_string();
    assert!(cause(golden.expand(&one, &0.into(), 5)).contains("denominator is zero"));
    assert!(cause(golden.expand(&one, &one, DigitMap::MAX_DIGITS + 1)).contains("100,000"));
    assert!(cause(golden.expand(&(&one << DigitMap::MAX_BITS), &one, 5)).contains("bits"));
    let foreign = Element::beta(real("silver").base());
    let map = golden.digit_map().unwrap();
    assert!(cause(map.expand_element(&foreign, 5)).contains("another base"));
}

#[test]
fn without_thresholds_the_digits_start_the_normal_form_of_a_close_number() {
    let mut random = fastrand::Rng::with_seed(5);
    for base in WITHOUT_THRESHOLDS {
        let numeration = real(base);
        let (base, map) = (numeration.base(), numeration.digit_map().unwrap());
        assert!(!map.has_thresholds().unwrap());
        let automaton = numeration.tables().unwrap().automaton().unwrap();
        for _ in 0..8 {
            let above = [(); 3].map(|()| random.i32(-999..999));
            let value = ratio(&numeration, &above, &[random.i32(1 << 20..1 << 30)]);
            // The digits nearest to the number, far beyond those that are compared.
            let half = Element::fraction(base, 1, 2).unwrap();
            let mut rest = value.clone();
            let close = [(); 600].map(|()| {
                rest = &rest * Element::beta(base);
                let digit = i8::try_from((&rest + &half).floor()).unwrap();
                rest = &rest - Element::integer(base, digit);
                digit
            });
            let mut buffer = vec![0; automaton.buffer_len(close.len())];
            let normal = automaton.normalize(&close, &mut buffer).unwrap();
            for digits in [1, 2, 7, 40, 150] {
                let found = map.expand_element(&value, digits).unwrap();
                let exponent = normal.exponent as i64 + (normal.digits.len() - digits) as i64;
                let expected = Expansion::new(normal.digits[..digits].to_vec(), exponent - 600);
                assert_eq!(found.word, expected, "{value:?}");
                let written = Element::from_word(base, &expected.digits, expected.exponent);
                assert_eq!(found.error, &value - written);
            }
        }
    }
    assert!(
        real("plastic")
            .digit_map()
            .unwrap()
            .has_thresholds()
            .unwrap()
    );
}

#[test]
fn a_choice_that_outlasts_the_budget_is_refused_as_such() {
    // Only the last of these 20,000 bits tells on which side of 1/3 the number lies.
    let unit = BigInt::from(1) << 20_000;
    let expand = |budget| {
        let config = Config::parse("binary").unwrap().budget(budget);
        config.resolve()?.expand(&(&unit - 1), &(&unit * 3), 3)
    };
    let refusal = expand(Budget::new(500_000, 1_000)).unwrap_err();
    assert!(refusal.to_string().contains("choice between two digits"));
    assert_eq!(expand(Budget::default()).unwrap().word.digits, [1, 0, 1]);
}
