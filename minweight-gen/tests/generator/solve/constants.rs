//! `shortest` and `nearest` against brute force.

use minweight_gen::algebra::Element;
use minweight_gen::solve::Method;
use minweight_gen::text::Word;
use minweight_gen::{Config, Error, Expansion, Numeration, Weight};
use num_bigint::BigInt;

use super::{METHODS, word};
use crate::common::words::short_words;

fn config(base: &str) -> Config {
    Config::parse(base).unwrap()
}

fn hamming(base: &str, digits: &[i8]) -> Config {
    config(base)
        .alphabet(digits.to_vec())
        .weight(Weight::Hamming)
}

fn value(numeration: &Numeration, word: &Expansion) -> Element {
    let Some(sequence) = numeration.sequence() else {
        return Element::from_word(numeration.base(), &word.digits, word.exponent);
    };
    let terms = sequence.terms().skip(word.exponent as usize);
    let products = word
        .digits
        .iter()
        .rev()
        .zip(terms)
        .map(|(&digit, term)| term * digit);
    Element::integer(numeration.base(), products.sum::<BigInt>())
}

#[test]
fn bn254s_loop_constant_has_a_word_shorter_than_its_naf() {
    let binary = config("binary").integers().resolve().unwrap();
    let constant: BigInt = "29793968203157093288".parse().unwrap();
    for solver in METHODS.map(|method| binary.solver_with(method)) {
        assert_eq!(solver.encode(&constant).unwrap().digits.len(), 66);
        let shortest = solver.shortest_of_integer(&constant).unwrap();
        assert_eq!((shortest.digits.len(), shortest.weight()), (65, 22));
        assert_eq!(solver.decode(&word(&shortest.digits, 0)).unwrap(), constant);
        let all = solver.expansions_of_integer(&constant).unwrap();
        assert_eq!(all.filter(|one| one.digits.len() == 65).count(), 36);
    }
}

/// The lists are held to brute force elsewhere. They begin with the greatest word.
#[test]
fn the_shortest_word_is_the_normal_form_or_the_first_of_its_length() {
    for config in [
        config("golden"),
        config("plastic"),
        config("binary"),
        config("x^2 - 3x + 1"),
        config("golden").max_digit(2).integers(),
        config("tribonacci").integers(),
        config("binary").window(3).integers(),
        config("plastic").alphabet([0, 1]),
        hamming("binary", &[-1, 0, 1, 3]),
    ] {
        let numeration = config.resolve().unwrap();
        let mut shorter = 0;
        for solver in METHODS.map(|method| numeration.solver_with(method)) {
            for digits in short_words(2, 700) {
                let word = word(&digits, 0);
                let (Ok(form), shortest) = (solver.normalize(&word), solver.shortest(&word)) else {
                    assert!(matches!(solver.shortest(&word), Err(Error::Unwritable)));
                    continue;
                };
                let all = [form.clone()]
                    .into_iter()
                    .chain(solver.expansions(&word).unwrap());
                let expected = all.min_by_key(|one| one.digits.len()).unwrap();
                assert_eq!(shortest.unwrap(), expected, "{digits:?}");
                shorter += usize::from(expected != form);
            }
        }
        assert!(shorter > 0, "{}", numeration.base().polynomial());
    }
}

#[test]
fn two_terms_come_nearer_to_43_than_its_naf_cut_off() {
    for config in [config("binary"), config("binary").integers()] {
        let binary = config.resolve().unwrap();
        let integer = |value| Element::integer(binary.base(), value);
        let nearest = binary.solver().nearest(&integer(43), 2, None).unwrap();
        assert_eq!((nearest.value, nearest.error), (integer(40), integer(3)));
        assert_eq!(nearest.word.digits[..3], [1, 0, 1]);
    }
}

/// Every word of weight up to `most` on the `length` places from `lowest` up.
fn light_words(numeration: &Numeration, lowest: i64, length: usize, most: u64) -> Vec<Expansion> {
    let alphabet = numeration.alphabet();
    let mut words = vec![Vec::new()];
    for _ in 0..length {
        let longer = |word: &Vec<i8>| {
            let digits = alphabet.digits().iter();
            digits
                .map(|&digit| [&word[..], &[digit]].concat())
                .collect::<Vec<_>>()
        };
        let all = words.iter().flat_map(longer);
        words = all.filter(|word| alphabet.weigh(word) <= most).collect();
    }
    words
        .into_iter()
        .map(|digits| Expansion::new(digits, lowest))
        .collect()
}

#[test]
fn the_nearest_value_is_that_of_brute_force() {
    let mut random = fastrand::Rng::with_seed(13);
    // With the places that hold every word worth trying for a number up to 12.
    for (config, top) in [
        (config("binary"), 6),
        (config("golden"), 11),
        (config("golden").max_digit(2), 11),
        (config("plastic"), 20),
        (config("x^2 - 2x - 2"), 5),
        (config("golden").alphabet([0, 1]), 8),
        (config("x^3 - 3x^2 + 1").alphabet([-1, 0, 1]), 5),
        (config("x - 3").alphabet([0, 1]), 5),
        (config("x - 4").alphabet([-1, 0, 2]), 4),
        (hamming("binary", &[-13, -1, 0, 1, 13]), 9),
        (config("binary").integers(), 7),
        (config("golden").integers(), 11),
        (config("golden").start([2, 1]), 12),
        (config("binary").start([1, 3, 5]).max_digit(2), 7),
        (config("x - 3").alphabet([0, 1]).integers(), 6),
        (hamming("golden", &[-3, 0, 2]).integers(), 12),
    ] {
        let numeration = config.resolve().unwrap();
        let (base, solver) = (numeration.base(), numeration.solver());
        let lowests = if numeration.sequence().is_some() {
            [0, 2]
        } else {
            [-4, 1]
        };
        for lowest in lowests {
            let words = light_words(&numeration, lowest, (top - lowest) as usize, 3);
            let judged = |word: &Expansion| {
                let value = value(&numeration, word);
                (
                    value.interval().mid(),
                    value,
                    numeration.alphabet().weigh(&word.digits),
                )
            };
            let values: Vec<(f64, Element, u64)> = words.iter().map(judged).collect();
            for round in 0..60 {
                // Halves and integers make ties and exact hits.
                let denominator = [1, 2, 2, 7, 64][round % 5];
                let numerator = random.i32(-10 * denominator..=10 * denominator);
                let mut number = Element::fraction(base, numerator, denominator).unwrap();
                if round % 3 == 0 {
                    number = number + Element::power_of_beta(base, random.i64(-5..=0));
                }
                let most = random.u32(0..=3);
                let light = || values.iter().filter(|it| it.2 <= most.into());
                let rough = number.interval().mid();
                let least = light()
                    .map(|it| (it.0 - rough).abs())
                    .fold(f64::MAX, f64::min);
                let close = light().filter(|it| (it.0 - rough).abs() < least + 1e-6);
                let rank = |it: &&(f64, Element, u64)| ((&number - &it.1).abs(), it.2, it.1.abs());
                let (_, best, weight) = close.min_by_key(rank).unwrap();

                let name = format!("{number:?}, {}, {most}, {lowest}", numeration.alphabet());
                let nearest = solver.nearest(&number, most, Some(lowest)).unwrap();
                assert_eq!(
                    (&nearest.value, nearest.error),
                    (best, &number - best),
                    "{name}"
                );
                assert_eq!(value(&numeration, &nearest.word), *best, "{name}");
                assert_eq!(
                    numeration.alphabet().weigh(&nearest.word.digits),
                    *weight,
                    "{name}"
                );
                let (digits, exponent) = (&nearest.word.digits, nearest.word.exponent);
                assert!(
                    digits
                        .iter()
                        .all(|&digit| numeration.alphabet().contains(digit))
                );
                let last = digits.iter().rev().position(|&digit| digit != 0);
                assert!(
                    last.is_none_or(|last| exponent + last as i64 >= lowest),
                    "{name}"
                );
            }
        }
    }
}

/// A lowest place far below the answer changes nothing, though it takes another guide and ending.
#[test]
fn without_a_lowest_place_the_answer_is_that_of_a_very_low_one() {
    let mut random = fastrand::Rng::with_seed(14);
    for config in [
        config("binary"),
        config("golden"),
        config("tribonacci"),
        config("x^2 - 2x - 2"),
        config("golden").alphabet([0, 1]),
        config("x - 3").alphabet([0, 1]),
        config("x - 5").alphabet([-1, 0, 3]),
        hamming("binary", &[-3, -1, 0, 1, 3]),
    ] {
        let numeration = config.resolve().unwrap();
        let (base, solver) = (numeration.base(), numeration.solver());
        for _ in 0..30 {
            let number = Element::fraction(base, random.i32(-500..500), random.i32(1..12)).unwrap();
            let most = random.u32(0..12);
            let nearest = solver.nearest(&number, most, None).unwrap();
            assert_eq!(nearest, solver.nearest(&number, most, Some(-200)).unwrap());
            let Expansion { digits, exponent } = &nearest.word;
            assert_eq!(
                solver.normalize(&word(digits, *exponent)).unwrap(),
                nearest.word
            );
        }
    }
}

#[test]
fn a_large_number_is_met_exactly_at_its_least_weight_and_not_before() {
    let large = BigInt::from(3).pow(160);
    for config in [
        config("binary").integers(),
        config("golden").integers(),
        config("plastic"),
        config("binary").window(4).integers(),
    ] {
        let numeration = config.resolve().unwrap();
        let (solver, number) = (
            numeration.solver(),
            Element::integer(numeration.base(), large.clone()),
        );
        let form = solver
            .normalize(&Word {
                digits: vec![large.clone()],
                exponent: 0,
            })
            .unwrap();
        let weight = numeration.alphabet().weigh(&form.digits) as u32;
        let nearest = |most| solver.nearest(&number, most, None).unwrap();
        assert_eq!(nearest(weight).word, form);
        assert_eq!(nearest(u32::MAX).word, form);
        let errors = [weight - 1, weight / 2, 1].map(|most| nearest(most).error.abs());
        assert!(!errors[0].is_zero() && errors.is_sorted_by(|a, b| a < b));
    }
}

/// Each place in a gap would multiply the remainders by β, far beyond 64 bits.
#[test]
fn in_a_gap_the_nearest_word_has_the_greatest_digits() {
    let cantor = || config("x - 3").alphabet([0, 1]);
    let real = cantor().resolve().unwrap();
    let number = Element::fraction(real.base(), 3, 5).unwrap();
    let nearest = real.solver().nearest(&number, 300, None).unwrap();
    assert_eq!(nearest.word, Expansion::new(vec![1; 300], -300));

    let system = cantor().integers().resolve().unwrap();
    let number = number * Element::power_of_beta(system.base(), 400);
    let nearest = system.solver().nearest(&number, 300, None).unwrap();
    assert_eq!(nearest.word.digits, [vec![1; 300], vec![0; 100]].concat());
}

#[test]
fn tiny_numbers_and_high_places_need_no_long_sweep() {
    let golden = config("golden").resolve().unwrap();
    let (solver, power) = (golden.solver(), |it| {
        Element::power_of_beta(golden.base(), it)
    });
    let tiny = power(-3000) + power(-3010) + power(-4000);
    assert_eq!(solver.nearest(&tiny, 2, None).unwrap().error, power(-4000));
    assert_eq!(solver.nearest(&tiny, 2, Some(50_000)).unwrap().error, tiny);
}

#[test]
fn bad_goals_are_refused() {
    let (binary, golden) = (
        config("binary").resolve().unwrap(),
        config("golden").integers(),
    );
    let (golden, third) = (
        golden.resolve().unwrap(),
        Element::fraction(binary.base(), 1, 3).unwrap(),
    );
    let one = Element::integer(golden.base(), 1);
    for error in [
        golden.solver().nearest(&third, 1, None).unwrap_err(),
        golden.solver().nearest(&one, 1, Some(-1)).unwrap_err(),
    ] {
        assert!(matches!(error, Error::NotApplicable(_)), "{error}");
    }
    let solver = binary.solver_with(Method::Search);
    let huge = Element::power_of_beta(binary.base(), 131_072);
    for error in [
        solver.nearest(&huge, 1, None).unwrap_err(),
        solver.nearest(&third, 1, Some(i64::MIN)).unwrap_err(),
        solver.nearest(&third, u32::MAX, None).unwrap_err(),
    ] {
        assert!(matches!(error, Error::Limit(_)), "{error}");
    }
}
