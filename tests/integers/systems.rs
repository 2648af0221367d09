//! The oracle confirms every system that the generator accepts, and every reason for a refusal.

use std::collections::BTreeMap;

use fastrand::Rng;
use minweight::{Layout, SystemRef};
use minweight_gen::language::NormalForm;
use minweight_gen::{Budget, Error, Numeration, StartFault};
use num_bigint::BigInt;

use crate::common::config;
use crate::common::real::RealBase;
use crate::common::terms::Terms;
use crate::common::words::*;

/// Checks the recognizer, the weights, the choice among minimal words and the normalizer.
fn confirm(polynomial: &[i64], numeration: &Numeration, effort: usize) {
    let start = numeration.sequence().unwrap().start();
    let name = format!("{polynomial:?} from {start:?}");
    let tables = numeration
        .tables()
        .unwrap_or_else(|error| panic!("{name}: {error}"));
    let (system, mut terms) = (tables.system().unwrap(), Terms::new(polynomial, start));
    let (max_digit, mut rng) = (system.max_digit(), Rng::with_seed(1));

    let weights = terms.least_weights(10 * effort);
    for (n, &least) in weights.iter().enumerate() {
        let digits = system
            .encode_big(&n.into())
            .unwrap_or_else(|error| panic!("{name}: {n}: {error}"));
        assert_eq!(
            (terms.value(&digits), weight(&digits)),
            (n.into(), least),
            "{name}"
        );
    }
    for word in short_words(max_digit, 30 * effort) {
        let form = normalize(&system, &mut terms, &word, &name);
        let size = usize::try_from(terms.value(&word).magnitude()).unwrap();
        let least = weights.get(size).copied().unwrap_or(weight(&form));
        assert_eq!(
            system.is_minimal(&word),
            weight(&word) == least,
            "{name}: {word:?}"
        );
    }
    for index in 0..effort as i128 {
        let n = if index % 4 == 0 {
            rng.i128(-1 << 16..1 << 16)
        } else {
            index
        };
        let digits = system.encode_big(&n.into()).unwrap();
        let lightest = terms.search(n, max_digit, weight(&digits)).unwrap();
        assert_eq!(lightest.weight, weight(&digits), "{name}: {n}");
        assert!(
            lightest.all().iter().all(|word| system.is_minimal(word)),
            "{name}: {n}"
        );
        if *numeration.normal_form() == NormalForm::Greatest {
            assert_eq!(unpadded(&lightest.greatest()), digits, "{name}: {n}");
        }
    }
    let angles = RealBase::new(polynomial).angles();
    for length in 0..effort.min(60) {
        let resonant = resonant_word(angles[length % angles.len()], 7.0 * rng.f64(), length);
        let threshold = threshold_word(numeration.normal_form_dfa().unwrap(), &mut rng, length);
        for word in [resonant, threshold, random_word(&mut rng, length)] {
            normalize(&system, &mut terms, &word, &name);
        }
        let word = unrejected_word(&system.recognizer(), &mut rng, length);
        let form = normalize(&system, &mut terms, &word, &name);
        assert_eq!(
            system.is_minimal(&word),
            weight(&word) == weight(&form),
            "{name}: {word:?}"
        );
    }
}

fn normalize(system: &SystemRef<'_>, terms: &mut Terms, word: &[i8], name: &str) -> Vec<i8> {
    let n = terms.value(word);
    let form = system
        .encode_big(&n)
        .unwrap_or_else(|error| panic!("{name}: {n}: {error}"));
    assert!(
        terms.value(&form) == n && system.is_minimal(&form),
        "{name}: {n}"
    );
    let mut buffer = vec![-77; system.buffer_len(word.len())];
    assert_eq!(
        system.normalize(word, &mut buffer),
        Ok(&form[..]),
        "{name}: {word:?}"
    );
    form
}

/// The generator's verdict on these start terms, after the oracle has confirmed it.
fn judge(polynomial: &[i64], start: &[i64], budget: Budget, effort: usize) -> &'static str {
    let system = config(polynomial).start(start.to_vec()).budget(budget);
    let is_too_hard =
        |numeration: &Numeration| matches!(numeration.tables(), Err(Error::OverBudget(_)));
    let (mut terms, name) = (
        Terms::new(polynomial, start),
        format!("{polynomial:?} from {start:?}"),
    );
    let fault = match system.clone().resolve() {
        Ok(numeration) if is_too_hard(&numeration) => return "over budget",
        Err(Error::OverBudget(_)) => return "over budget",
        Ok(numeration) => {
            let sequence = numeration.sequence().unwrap().terms();
            assert!(
                sequence
                    .take(50)
                    .enumerate()
                    .all(|(index, term)| term == *terms.get(index))
            );
            confirm(polynomial, &numeration, effort);
            return "accepted";
        }
        Err(Error::Start(fault)) => fault,
        Err(other) => panic!("{name}: {other}"),
    };
    match fault {
        StartFault::NegativeTerm { index } => {
            assert!(*terms.get(index) < BigInt::ZERO, "{name}");
            "negative"
        }
        StartFault::EndsInZeros => {
            assert!(
                (20..40).all(|index| *terms.get(index) == BigInt::ZERO),
                "{name}"
            );
            "zeros"
        }
        StartFault::CommonFactor { factor } => {
            assert!(
                factor > 1 && start.iter().all(|term| term % factor == 0),
                "{name}"
            );
            "common factor"
        }
        StartFault::NotMinimal {
            integer,
            weight,
            max_digit,
            least,
        } => {
            let (n, weight) = (integer.try_into().unwrap(), weight.into());
            assert!(
                terms.search(n, max_digit as i8, weight).is_none(),
                "{name}: {n}"
            );
            assert_eq!(
                terms.search(n, i8::MAX, weight).unwrap().weight,
                weight,
                "{name}: {n}"
            );
            if let Some(least) = least.filter(|&least| least <= 3) {
                assert!(
                    system
                        .clone()
                        .max_digit(least as u32 - 1)
                        .resolve()
                        .is_err(),
                    "{name}"
                );
                let larger = system.max_digit(least as u32).resolve().unwrap();
                if !is_too_hard(&larger) {
                    confirm(polynomial, &larger, effort);
                }
            }
            "not minimal"
        }
        other => panic!("{name}: {other}"),
    }
}

macro_rules! systems {
    ($($name:ident: $polynomial:tt from $start:tt => $verdict:literal;)*) => {$(
        #[test]
        fn $name() {
            assert_eq!(judge(&$polynomial, &$start, Budget::default(), 60), $verdict);
        }
    )*};
}

systems! {
    fibonacci: [1, -1, -1] from [1, 2] => "accepted";
    tribonacci: [1, -1, -1, -1] from [1, 2, 4] => "accepted";
    plastic: [1, 0, -1, -1] from [1, 2, 3, 4] => "accepted";
    binary: [1, -2] from [1] => "accepted";
    decimal: [1, -10] from [1] => "accepted";
    largest_base: [1, -255] from [1] => "accepted";
    lucas: [1, -1, -1] from [2, 1] => "accepted";
    fibonacci_from_zero: [1, -1, -1] from [0, 1] => "accepted";
    pell: [1, -2, -1] from [1, 2] => "accepted";
    half_companion_pell: [1, -2, -1] from [1, 1] => "accepted";
    perrin: [1, 0, -1, -1] from [3, 0, 2] => "accepted";
    padovan: [1, 0, -1, -1] from [1, 1, 1] => "accepted";
    narayana: [1, -1, 0, -1] from [1, 2, 3] => "accepted";
    non_unit: [1, -4, 2] from [1, 4] => "accepted";
    other_non_unit: [1, -2, -2] from [1, 3] => "accepted";
    extra_start_terms: [1, -1, -1] from [1, 2, 4, 5, 7] => "accepted";
    redundant_start_terms: [1, -1, -1] from [1, 2, 3, 5, 8, 13] => "accepted";
    large_term_first: [1, -2] from [33, 1] => "accepted";
    gap_after_one: [1, -2] from [1, 7] => "not minimal";
    without_one: [1, -1, -1] from [5, 13] => "not minimal";
    even: [1, -1, -1] from [2, 4] => "common factor";
    turns_negative: [1, -3, 1] from [3, 1] => "negative";
    dies_out: [1, -1, -1] from [1, 0, 0] => "zeros";
}

#[test]
fn default_systems_are_minimal_where_the_nearest_term_is_not() {
    let cases: [(&[i64], i128); 3] = [
        (&[1, -1, -1, -1, -1], 11),
        (&[1, -3, 1], 5),
        (&[1, -2, 1, -1], 24),
    ];
    for (polynomial, n) in cases {
        let numeration = config(polynomial)
            .integers()
            .layout(Layout::Compact)
            .resolve()
            .unwrap();
        confirm(polynomial, &numeration, 60);
        let terms = Terms::new(polynomial, numeration.sequence().unwrap().start()).window(n);
        let subtract = |&rest: &i128| terms.iter().map(|term| (rest - term).abs()).min();
        let rests = std::iter::successors(Some(n), subtract);
        let digits = numeration
            .tables()
            .unwrap()
            .system()
            .unwrap()
            .encode_big(&n.into());
        assert!(weight(&digits.unwrap()) <= rests.take_while(|&rest| rest != 0).count() as u64);
    }
}

#[test]
fn a_larger_alphabet_adds_minimal_words_and_keeps_the_encoding() {
    for (polynomial, max_digit) in [(&[1, -1, -1][..], 3), (&[1, -1, -1, -1], 2), (&[1, -2], 2)] {
        let least = config(polynomial).integers();
        let [least, larger] =
            [least.clone(), least.max_digit(max_digit)].map(|it| it.resolve().unwrap());
        let mut terms = Terms::new(polynomial, least.sequence().unwrap().start());
        let [least, larger] = [&least, &larger].map(|it| it.tables().unwrap().system().unwrap());
        for word in short_words(max_digit as i8, 3200) {
            let form = normalize(&larger, &mut terms, &word, "the larger alphabet");
            assert_eq!(least.encode_big(&terms.value(&word)).unwrap(), form);
            assert_eq!(
                larger.is_minimal(&word),
                weight(&word) == weight(&form),
                "{word:?}"
            );
        }
    }
}

#[test]
fn random_start_terms() {
    const POLYNOMIALS: [&[i64]; 8] = [
        &[1, -2],
        &[1, -3],
        &[1, -1, -1],
        &[1, -2, -1],
        &[1, -3, 1],
        &[1, -2, -2],
        &[1, -1, -1, -1],
        &[1, -1, 0, -1],
    ];
    let (mut rng, mut verdicts) = (Rng::with_seed(2008), BTreeMap::new());
    let budget = Budget::new(5_000_000, 20_000);
    for polynomial in POLYNOMIALS.iter().cycle().take(96) {
        let (count, largest) = (polynomial.len() - 1 + rng.usize(..3), rng.i64(2..10));
        let start: Vec<i64> = (0..count).map(|_| rng.i64(0..=largest)).collect();
        *verdicts
            .entry(judge(polynomial, &start, budget, 12))
            .or_insert(0) += 1;
    }
    assert!(
        verdicts["accepted"] >= 30 && verdicts["not minimal"] >= 5,
        "{verdicts:?}"
    );
}

#[test]
fn malformed_start_terms_are_refused() {
    let refusal = |start: &[i128]| {
        config(&[1, -1, -1])
            .start(start.to_vec())
            .resolve()
            .unwrap_err()
    };
    for short in [&[][..], &[1]] {
        assert!(matches!(
            refusal(short),
            Error::Start(StartFault::TooFew { needed: 2 })
        ));
    }
    assert!(matches!(
        refusal(&[1, -2]),
        Error::Start(StartFault::NegativeTerm { index: 1 })
    ));
    for beyond in [&[1, 1_000_001][..], &[1, i128::MAX], &[1; 19]] {
        assert!(matches!(refusal(beyond), Error::Limit(_)));
    }
}
