//! Walnut's integers, against arithmetic on all short words.

use std::collections::{BTreeMap, BTreeSet};

use minweight_gen::export::{Format, Integers, Numerals};
use minweight_gen::{Budget, Config, Error, Numeration, Weight};

use super::read::{read_all, read_walnut};
use super::{base, words};
use crate::common::config;
use crate::common::terms::Terms;

const GOLDEN: &[i64] = &[1, -1, -1];
const TRIBONACCI: &[i64] = &[1, -1, -1, -1];
const PLASTIC: &[i64] = &[1, 0, -1, -1];
const BINARY: &[i64] = &[1, -2];

fn system(polynomial: &[i64], start: &[i64]) -> Config {
    config(polynomial).start(start.to_vec())
}

fn value(terms: &mut Terms, word: &[i8]) -> i64 {
    terms.value(word).try_into().unwrap()
}

/// The greedy word of each integer that has one of this length.
fn greedy(terms: &mut Terms, length: usize) -> BTreeMap<i64, Vec<i8>> {
    let terms: Vec<i64> = (0..=length)
        .map(|index| terms.get(index).try_into().unwrap())
        .collect();
    let word = |mut rest: i64| {
        let digit = |&term: &i64| {
            let digit = rest / term;
            rest %= term;
            digit as i8
        };
        terms[..length].iter().rev().map(digit).collect()
    };
    (0..terms[length]).map(|n| (n, word(n))).collect()
}

/// Checks all four files on the words of one length, given the numerals of that length.
fn assert_files(
    integers: &Integers<'_>,
    terms: &mut Terms,
    words: &[Vec<i8>],
    numerals: &BTreeMap<i64, Vec<i8>>,
) {
    let length = words[0].len();
    let pair = |word: &Vec<i8>| {
        Some(vec![
            word.clone(),
            numerals.get(&value(terms, word))?.clone(),
        ])
    };
    let values = read_all(|format| integers.render_value(format).unwrap());
    assert_eq!(
        values.words(2, length),
        words.iter().filter_map(pair).collect()
    );

    let [all, addition, less] = integers
        .custom_base()
        .unwrap()
        .map(|(_, text)| read_walnut(&text));
    assert_eq!(
        all.words(1, length),
        numerals.values().map(|it| vec![it.clone()]).collect()
    );
    let (mut sums, mut ordered) = (BTreeSet::new(), BTreeSet::new());
    for ((x, first), (y, second)) in numerals
        .iter()
        .flat_map(|x| numerals.iter().map(move |y| (x, y)))
    {
        let sum = numerals.get(&(x + y));
        sums.extend(sum.map(|sum| vec![first.clone(), second.clone(), sum.clone()]));
        ordered.extend((x < y).then(|| vec![first.clone(), second.clone()]));
    }
    assert_eq!(addition.words(3, length), sums);
    assert_eq!(less.words(2, length), ordered);
}

#[test]
fn greedy_numerals_add_compare_and_give_values() {
    use Numerals::{Greedy, Standard};
    // The terms of the words, the choice, and the name and terms of the numerals.
    type Case<'a> = (&'a [i64], &'a [i64], Numerals, &'a str, &'a [i64]);
    let cases: [Case<'_>; 13] = [
        (BINARY, &[1], Standard, "msd_2", &[1]),
        (&[1, -3], &[1], Standard, "msd_3", &[1]),
        (GOLDEN, &[1, 2], Greedy, "msd_fib", &[1, 2]),
        (TRIBONACCI, &[1, 2, 4], Standard, "msd_trib", &[1, 2, 4]),
        (GOLDEN, &[2, 1], Standard, "msd_fib", &[1, 2]),
        (GOLDEN, &[2, 1], Greedy, "msd_greedy", &[1, 2, 3, 4, 7]),
        (BINARY, &[1, 2, 3, 5], Standard, "msd_2", &[1]),
        (BINARY, &[1, 2, 3, 5], Greedy, "msd_greedy", &[1, 2, 3, 5]),
        (
            PLASTIC,
            &[1, 2, 3, 4],
            Standard,
            "msd_greedy",
            &[1, 2, 3, 4],
        ),
        (PLASTIC, &[1, 1, 1], Standard, "msd_greedy", &[1, 2, 3, 4]),
        (&[1, -2, -1], &[1, 2], Standard, "msd_greedy", &[1, 2]),
        (&[1, -3, 1], &[1, 2], Standard, "msd_greedy", &[1, 2]),
        (&[1, -2, -2], &[1, 3], Standard, "msd_greedy", &[1, 3]),
    ];
    for (polynomial, start, choice, name, rising) in cases {
        let numeration = system(polynomial, start).resolve().unwrap();
        let integers = Integers::new(&numeration, choice).unwrap();
        assert_eq!(integers.name(), name);
        let words = words(numeration.alphabet().digits(), 1000).pop().unwrap();
        let rising = &mut Terms::new(polynomial, rising);
        let numerals = greedy(rising, words[0].len());
        assert_files(
            &integers,
            &mut Terms::new(polynomial, start),
            &words,
            &numerals,
        );

        // The numerals alone are few enough to go further.
        let length = (0..)
            .find(|&length| *rising.get(length) > 2000.into())
            .unwrap();
        let found = read_walnut(&integers.custom_base().unwrap()[0].1).words(1, length);
        assert!(
            found
                .into_iter()
                .flatten()
                .eq(greedy(rising, length).into_values())
        );
    }
}

#[test]
fn normal_forms_as_numerals_add_compare_and_give_values() {
    for (polynomial, start, options) in [
        (GOLDEN, &[1, 2][..], (|it| it) as fn(Config) -> Config),
        (TRIBONACCI, &[1, 2, 4], |it| it),
        (PLASTIC, &[1, 2, 3, 4], |it| it),
        (BINARY, &[1], |it| it.window(3)),
        (BINARY, &[1], |it| {
            it.alphabet([0, 1, 3]).weight(Weight::Hamming)
        }),
    ] {
        let numeration = options(system(polynomial, start)).resolve().unwrap();
        let integers = Integers::new(&numeration, Numerals::NormalForm).unwrap();
        let (forms, terms) = (
            numeration.normal_form_dfa().unwrap(),
            &mut Terms::new(polynomial, start),
        );
        let words = words(numeration.alphabet().digits(), 3200).pop().unwrap();
        let normal = words.iter().filter(|word| forms.accepts(word));
        let mut numerals: BTreeMap<_, _> =
            normal.map(|it| (value(terms, it), it.clone())).collect();
        assert_files(&integers, terms, &words, &numerals.split_off(&0));
        for (_, text) in integers.custom_base().unwrap() {
            assert!(text.starts_with("{0,1,"));
        }
    }
}

#[test]
fn long_words_have_their_values() {
    let mut rng = fastrand::Rng::with_seed(13);
    for (polynomial, start) in [
        (GOLDEN, &[1, 2][..]),
        (TRIBONACCI, &[1, 2, 4]),
        (PLASTIC, &[1, 2, 3, 4]),
    ] {
        let (numeration, mut terms) = (
            system(polynomial, start).resolve().unwrap(),
            Terms::new(polynomial, start),
        );
        let integers = Integers::new(&numeration, Numerals::Standard).unwrap();
        let values = read_walnut(&integers.render_value(Format::Walnut).unwrap());
        let numeral = |terms: &mut Terms, mut rest: i64| {
            let digit = |place: usize| {
                let term = i64::try_from(terms.get(place)).unwrap();
                let digit = rest / term;
                rest %= term;
                digit as i8
            };
            (0..66).rev().map(digit).collect::<Vec<i8>>()
        };
        for _ in 0..300 {
            let word: Vec<i8> = (0..66)
                .map(|place| rng.i8(-1..=1) * i8::from(place > 6))
                .collect();
            let n = value(&mut terms, &word);
            assert_eq!(
                values.accepts(&[&word, &numeral(&mut terms, n.abs())]),
                n >= 0
            );
            assert!(!values.accepts(&[&word, &numeral(&mut terms, n.abs() + 1)]));
        }
    }
}

#[test]
fn what_walnut_would_misread_is_refused() {
    let cause = |numeration: &Numeration, numerals, name| match Integers::new(numeration, numerals)
        .and_then(|it| it.named(name))
    {
        Ok(integers) => integers.name().to_owned(),
        Err(refusal) => refusal.to_string(),
    };
    let fibonacci = || system(GOLDEN, &[1, 2]);
    for (config, numerals, name, expected) in [
        (base("golden"), Numerals::Standard, "x", "give start terms"),
        (
            system(GOLDEN, &[2, 1]),
            Numerals::NormalForm,
            "x",
            "the word `1`",
        ),
        (
            system(&[1, -3], &[1]).alphabet([0, 1]),
            Numerals::NormalForm,
            "x",
            "cannot write them all",
        ),
        (
            system(&[1, -200], &[1]),
            Numerals::Standard,
            "x",
            "127 at most",
        ),
        (fibonacci(), Numerals::NormalForm, "fib", "other numerals"),
        (fibonacci(), Numerals::Standard, "msd_2", "other numerals"),
        (fibonacci(), Numerals::Standard, "../x", "an ASCII letter"),
        (fibonacci(), Numerals::Standard, "neg_2", "an ASCII letter"),
        (fibonacci(), Numerals::Standard, "", "an ASCII letter"),
        (fibonacci(), Numerals::Standard, "fib", "msd_fib"),
        (
            fibonacci(),
            Numerals::NormalForm,
            "msd_signed2",
            "msd_signed2",
        ),
    ] {
        let found = cause(&config.resolve().unwrap(), numerals, name);
        assert!(
            found == expected || expected.contains(' ') && found.contains(expected),
            "{found}"
        );
    }

    let small = system(PLASTIC, &[1, 2, 3, 4]).budget(Budget::new(u64::MAX, 1000));
    let plastic = small.resolve().unwrap();
    let refusal = Integers::new(&plastic, Numerals::Standard)
        .unwrap()
        .custom_base();
    assert!(matches!(refusal, Err(Error::OverBudget(_))));
}

/// Other programs are written against these bytes.
#[test]
fn the_json_of_values_is_frozen() {
    let binary = system(BINARY, &[1]).resolve().unwrap();
    let integers = Integers::new(&binary, Numerals::Standard).unwrap();
    assert_eq!(
        integers.render_value(Format::Json).unwrap().trim_end(),
        r#"{"format_version":1,"automaton":"value","polynomial":"x - 2","start":[1],"max_digit":1,"initial":0,"accepting":[0],"transitions":[[[0,0,0],[1,0,1],[1,1,0]],[[-1,0,1],[-1,1,0],[0,1,1]]],"numerals":{"name":"msd_2","start":[1],"digits":[0,1]}}"#
    );
}
