//! The recognizer's tables: written out from their documentation, evaluated at compile time, and damaged.

use std::string::ToString;
use std::vec::Vec;

use fastrand::Rng;

use crate::recognizer::{Recognizer, RecognizerTables, Rejection};

const X: u16 = u16::MAX;

/// The words in which every 1 is followed by a 0. Reversal changes this language.
const TABLES: RecognizerTables = RecognizerTables {
    max_digit: 1,
    states: 2,
    accepting: &[1],
    next: &[0, 0, 1, 255, 0, 255],
    stride: 2,
    jumps: &[0, 0, 9, 0, 0, 9, X, 0, X, X, X, X, 0, 0, 9, X, X, X],
};

#[test]
fn the_documented_format_works_at_compile_time() {
    const RECOGNIZER: Recognizer = match Recognizer::new(TABLES) {
        Ok(recognizer) => recognizer,
        Err(reason) => panic!("{}", reason),
    };
    const {
        let mut word = [-1; 371];
        assert!(RECOGNIZER.is_minimal(&word));
        word[87] = 1;
        assert!(matches!(
            RECOGNIZER.check(&word),
            Err(Rejection::Heavy { index: 88 })
        ));
        word[88] = 0;
        assert!(RECOGNIZER.is_minimal(&word));

        let mut stream = RECOGNIZER.stream();
        assert!(stream.push(1).is_ok());
        assert!(matches!(stream.finish(), Err(Rejection::HeavyEnding)));
    }
    assert_eq!(RECOGNIZER.table_bytes(), 1 + 6 + 2 * 18);
}

#[test]
fn a_misshapen_table_is_refused_by_name() {
    let refusal = |damage: fn(&mut RecognizerTables<'static>)| {
        let mut tables = TABLES;
        damage(&mut tables);
        Recognizer::new(tables).unwrap_err()
    };
    assert!(refusal(|t| t.max_digit = i8::MIN).contains("`max_digit`"));
    assert!(refusal(|t| t.states = 0).contains("`states`"));
    assert!(refusal(|t| t.states = u32::MAX).contains("`accepting`"));
    assert!(refusal(|t| t.next = &[0; 5]).contains("`next`"));
    assert!(refusal(|t| t.stride = 3).contains("`stride`"));
    assert!(refusal(|t| t.stride = 1).contains("`jumps`"));
    assert!(refusal(|t| t.stride = 4).contains("`jumps`"));
    assert!(refusal(|t| (t.max_digit, t.next) = (64, &[0; 258])).contains("beyond 63"));
    let too_long = refusal(|t| {
        (t.max_digit, t.next) = (7, &[0; 30]);
        (t.stride, t.jumps) = (4, &[0; 101_250]);
    });
    assert!(too_long.contains("65,535"));
}

#[test]
fn arbitrary_entries_never_panic_or_let_a_bad_digit_pass() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..500 {
        let next = [(); 6].map(|()| rng.u8(..4));
        let limit = [9, 20, X][rng.usize(..3)];
        let jumps = [(); 18].map(|()| rng.u16(..=limit));
        let tables = RecognizerTables {
            next: &next,
            jumps: &jumps,
            ..TABLES
        };
        let mut word: Vec<_> = (0..rng.usize(1..300)).map(|_| rng.i8(-1..=1)).collect();
        let index = rng.usize(..word.len());
        word[index] = rng.i8(2..);
        assert!(Recognizer::new(tables).unwrap().check(&word).is_err());
    }
}

#[test]
fn rejections_read_as_sentences() {
    let (index, digit) = (4, -128);
    assert_eq!(
        Rejection::OutsideAlphabet { index, digit }.to_string(),
        "the digit -128 at index 4 is outside the alphabet"
    );
    assert_eq!(
        Rejection::Heavy { index }.to_string(),
        "the word becomes heavy at index 4"
    );
}
