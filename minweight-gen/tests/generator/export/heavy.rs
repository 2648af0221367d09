//! The strictly heavy words, against the paper and the oracle.

use std::collections::BTreeSet;

use minweight_gen::export::{Format, Machine, render};
use minweight_gen::{Error, Numeration};

use super::read::{Read, read_all};
use super::{base, words};
use crate::common::config;
use crate::common::real::RealBase;
use crate::common::terms::Terms;
use crate::common::words::{negated, weight};

fn heavy(numeration: &Numeration) -> Read {
    read_all(|format| render(numeration, Machine::Heavy, format).unwrap())
}

/// Compares the export with the definition, on all words up to the length at which they are `most`.
fn assert_strictly_heavy(
    numeration: &Numeration,
    most: usize,
    mut is_heavy: impl FnMut(&[i8]) -> bool,
) {
    let read = heavy(numeration);
    // The words of one length that are not heavy.
    let (mut light, mut found) = (BTreeSet::from([vec![]]), 0);
    for words in &words(numeration.alphabet().digits(), most)[1..] {
        let length = words[0].len();
        let candidates = words.iter().cloned();
        let candidates =
            candidates.filter(|it| light.contains(&it[1..]) && light.contains(&it[..length - 1]));
        let (expected, longer): (BTreeSet<_>, _) = candidates.partition(|word| is_heavy(word));
        assert_eq!(
            BTreeSet::from_iter(read.words(1, length).into_iter().flatten()),
            expected
        );
        (light, found) = (longer, found + expected.len());
    }
    assert!(found > 0);
}

#[test]
fn the_golden_words_are_the_papers_families() {
    let read = heavy(&base("golden").resolve().unwrap());
    let mut expected = BTreeSet::new();
    for (period, ends) in [
        ([0, 1, 0, 0], [&[1][..], &[0, 1, 0, 1]]),
        ([0, 0, -1, 0], [&[-1], &[0, -1]]),
    ] {
        for (repeats, end) in (0..20).flat_map(|repeats| ends.map(|end| (repeats, end))) {
            let word = [&[1], &period.repeat(repeats)[..], end].concat();
            expected.extend([negated(&word), word]);
        }
    }
    expected.retain(|word| word.len() <= 60);
    let found = (0..=60).flat_map(|length| read.words(1, length)).flatten();
    assert_eq!(BTreeSet::from_iter(found), expected);
}

#[test]
fn in_a_real_base_they_are_heavy_and_their_factors_are_not() {
    for polynomial in [&[1, -1, -1, -1][..], &[1, 0, -1, -1], &[1, -3, 1], &[1, -4]] {
        let mut oracle = RealBase::new(polynomial);
        let numeration = config(polynomial).resolve().unwrap();
        assert_strictly_heavy(&numeration, 3000, |word| !oracle.is_minimal(word));
    }
}

#[test]
fn in_a_system_they_are_heavy_with_any_number_of_zeros_after_them() {
    for (polynomial, start) in [
        (&[1, -1, -1, -1], &[1, 2, 4][..]),
        (&[1, 0, -1, -1], &[1, 2, 3, 4]),
    ] {
        let mut terms = Terms::new(polynomial, start);
        let numeration = config(polynomial).start(start.to_vec()).resolve().unwrap();
        let mut is_heavy = |word: &[i8]| {
            let value = terms.value(word).try_into().unwrap();
            weight(word) > 0 && terms.search(value, 1, weight(word) - 1).is_some()
        };
        let is_strongly_heavy =
            |word: &[i8]| (0..8).all(|zeros| is_heavy(&[word, &vec![0; zeros]].concat()));
        assert_strictly_heavy(&numeration, 3000, is_strongly_heavy);
    }
}

#[test]
fn a_digit_set_has_them_only_if_factors_of_minimal_words_are_minimal() {
    // Zeckendorf's words are the lightest over these digits.
    let zeckendorf = base("golden").alphabet([0, 1]).resolve().unwrap();
    assert_strictly_heavy(&zeckendorf, 1000, |word| {
        word.windows(2).any(|pair| pair == [1, 1])
    });

    // Each value has one word, so none is heavy.
    let unsigned = base("x - 2").alphabet([0, 1]).resolve().unwrap();
    assert_eq!(heavy(&unsigned), Read::default());

    let config = base("x^3 - 2x^2 + x - 1").alphabet([-1, 0, 1]);
    let (numeration, word) = (config.resolve().unwrap(), [1, -1, 0, 0, 1, 0, -1]);
    let minimal = numeration.minimal_dfa().unwrap();
    assert!(
        minimal.accepts(&word) && !(minimal.accepts(&word[1..]) && minimal.accepts(&word[..6]))
    );
    let refusal = render(&numeration, Machine::Heavy, Format::Json);
    assert!(matches!(refusal, Err(Error::NotApplicable(cause)) if cause.contains("heavy factor")));
}
