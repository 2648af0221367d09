//! The words that the tests try, and the calls that they all make.

use fastrand::Rng;
use minweight::{SearcherRef, SystemSearcherRef};

use crate::common::words::Placed;

/// What a buffer holds before a call.
const DIRT: i8 = 0x55;

/// Words of `length` digits: random and periodic, with digits of the alphabet and with any.
pub fn seeded(rng: &mut Rng, max_digit: i8, length: usize) -> Vec<Vec<i8>> {
    let mut words = Vec::new();
    for digits in [-1..=1, -max_digit..=max_digit, i8::MIN..=i8::MAX] {
        words.push((0..length).map(|_| rng.i8(digits.clone())).collect());
        let sparse = |_| rng.i8(digits.clone()) * i8::from(rng.bool());
        let period: Vec<i8> = (0..7).map(sparse).collect();
        let period = &period[rng.usize(..period.len())..];
        words.push(period.iter().copied().cycle().take(length).collect());
    }
    words.push(vec![i8::MIN; length]);
    words
}

/// The normal form in a real base, from a dirty buffer of the least length.
pub fn real_form(searcher: &SearcherRef<'_>, word: &[i8]) -> Placed {
    let buffer = &mut vec![DIRT; searcher.buffer_len(word.len())];
    let form = searcher.normalize(word, buffer);
    form.unwrap_or_else(|error| panic!("{word:?}: {error}"))
        .into()
}

/// The normal form in a system, from a dirty buffer of the least length.
pub fn integer_form(searcher: &SystemSearcherRef<'_>, word: &[i8]) -> Vec<i8> {
    let buffer = &mut vec![DIRT; searcher.buffer_len(word.len())];
    let form = searcher.normalize(word, buffer);
    form.unwrap_or_else(|error| panic!("{word:?}: {error}"))
        .to_vec()
}
