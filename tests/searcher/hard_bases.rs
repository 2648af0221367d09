//! Bases without tables, against the oracle.
//!
//! The oracle lists every carry that the weight of a word allows, so it judges whole words only while
//! they are light. Of a long normal form it judges the value, and the light factors. The whole of
//! such a word is compared with the generator's search, which lists all minimal expansions.

use fastrand::Rng;
use minweight::Layout;
use minweight_gen::solve::Method;
use minweight_gen::{Numeration, text};
use num_bigint::BigInt;

use crate::common::config;
use crate::common::real::RealBase;
use crate::common::terms::Terms;
use crate::common::words::{Placed, short_words, unpadded, weight};
use crate::words::{integer_form, real_form, seeded};

/// None of these gets its automata in the default budget.
const BASES: [&[i64]; 22] = [
    &[1, -1, 0, 0, -1],
    &[1, -1, -1, 1, 0, -1],
    &[1, 0, -1, -1, -1, -1],
    &[1, -1, 0, -1, 0, -1],
    &[1, -2, 0, 1, -1],
    &[1, -2, 0, -2],
    &[1, -1, -2, -2],
    &[1, -1, -3, -2],
    &[1, -2, -1, -2],
    &[1, -2, -3, -2],
    &[1, -2, -4, -2],
    &[1, -3, 2, -2],
    &[1, -3, 1, -2],
    &[1, -3, -1, 2],
    &[1, -3, -1, -2],
    &[1, -3, -4, -1],
    &[1, -3, -4, -2],
    &[1, -3, -3, -3],
    &[1, -4, 4, -2],
    &[1, -4, 3, -2],
    &[1, -4, 2, -2],
    &[1, -4, -4, -4],
];

/// The weight up to which the oracle is quick.
const LIGHT: u64 = 4;

/// The digits of a word that the generator's search is asked about.
const SEARCHED_LENGTH: usize = 24;

fn resolved(config: minweight_gen::Config) -> Numeration {
    config.layout(Layout::Compact).resolve().unwrap()
}

fn searched(numeration: &Numeration) -> impl Fn(&[i8]) -> Placed + '_ {
    let solver = numeration.solver_with(Method::Sweeps);
    move |word| {
        let digits = word.iter().map(|&digit| BigInt::from(digit)).collect();
        Placed::from(
            &solver
                .normalize(&text::Word {
                    digits,
                    exponent: 0,
                })
                .unwrap(),
        )
    }
}

/// The longest light factor from each of the first digits of `word`.
fn light_factors(word: &[i8]) -> impl Iterator<Item = &[i8]> {
    let starts = (0..word.len()).filter(|&start| word[start] != 0);
    let longest = |start: usize| {
        let ends = (start..=word.len()).take_while(|&end| weight(&word[start..end]) <= LIGHT);
        &word[start..ends.last().unwrap()]
    };
    starts.map(longest).take(4)
}

#[test]
fn real_bases() {
    for polynomial in BASES {
        let numeration = resolved(config(polynomial));
        let searcher = numeration.search_tables().unwrap().searcher().unwrap();
        let (oracle, rng) = (&mut RealBase::new(polynomial), &mut Rng::with_seed(1));
        for word in short_words(2, 125).filter(|word| weight(word) <= LIGHT) {
            let form = real_form(&searcher, &word);
            assert_eq!(form, oracle.greatest(&word), "{polynomial:?}: {word:?}");
        }
        for word in seeded(rng, numeration.max_digit(), 200) {
            let form = real_form(&searcher, &word);
            assert!(
                oracle.equal(&form, &Placed::new(&word, 0)),
                "{polynomial:?}: {word:?}"
            );
            for factor in light_factors(&form.digits[form.digits.len() / 2..]) {
                assert_eq!(oracle.greatest(factor), Placed::new(factor, 0).trimmed());
            }
        }
        let searched = searched(&numeration);
        for word in seeded(rng, numeration.max_digit(), SEARCHED_LENGTH) {
            assert_eq!(
                real_form(&searcher, &word),
                searched(&word),
                "{polynomial:?}: {word:?}"
            );
        }
    }
}

#[test]
fn integer_systems() {
    for polynomial in BASES {
        let numeration = resolved(config(polynomial).integers());
        let searcher = numeration
            .search_tables()
            .unwrap()
            .system_searcher()
            .unwrap();
        let start = numeration.sequence().unwrap().start();
        let (oracle, rng) = (&mut Terms::new(polynomial, start), &mut Rng::with_seed(2));
        let max_digit = numeration.max_digit();
        for value in (-10..40).chain((0..10).map(|_| rng.i128(0..3000))) {
            let form = searcher.encode_big(&value.into()).unwrap();
            let lightest = oracle
                .search_widely(value, max_digit, weight(&form))
                .unwrap();
            assert_eq!(
                form,
                unpadded(&lightest.greatest()),
                "{polynomial:?}: {value}"
            );
        }
        for word in seeded(rng, max_digit, 200) {
            let (form, value) = (integer_form(&searcher, &word), oracle.value(&word));
            assert_eq!(oracle.value(&form), value, "{polynomial:?}: {word:?}");
            assert_eq!(searcher.encode_big(&value), Ok(form));
        }
        let searched = searched(&numeration);
        for word in seeded(rng, max_digit, SEARCHED_LENGTH) {
            let form = integer_form(&searcher, &word);
            assert_eq!(form, searched(&word).digits, "{polynomial:?}: {word:?}");
        }
    }
}
