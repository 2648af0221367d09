//! Figures from a separate direct search, and sequences from the OEIS (oeis.org).

use minweight::{FIBONACCI_SYSTEM, Recoder, pisot_system, recoder};
use num_bigint::BigInt;

use crate::common::config;
use crate::common::reference::SYSTEMS;
use crate::common::terms::Terms;
use crate::common::words::weight;
use crate::recoders::scalar;

static FIBONACCI: Recoder = recoder!(FIBONACCI_SYSTEM, bits = 256);
static BINARY: Recoder = recoder!(pisot_system!(x - 2), bits = 256);

#[test]
fn numbers_of_minimal_words() {
    for figures in SYSTEMS {
        let system = config(figures.polynomial).start(figures.start.to_vec());
        let system = system.resolve().unwrap();
        let counts = [1, 2, 3, 4, 8, 12].map(|length| system.minimal_dfa().unwrap().count(length));
        assert_eq!(counts, figures.words.map(Into::into));
    }
}

#[test]
fn least_weights() {
    static RECODERS: [Recoder; 5] = [
        FIBONACCI,
        recoder!(minweight::TRIBONACCI_SYSTEM, bits = 256),
        recoder!(minweight::PLASTIC_SYSTEM, bits = 256),
        recoder!(
            pisot_system!("x^3 - x^2 - 1", start = [1, 2, 3]),
            bits = 256
        ),
        BINARY,
    ];
    for (figures, recoder) in SYSTEMS.iter().zip(&RECODERS) {
        let mut terms = Terms::new(figures.polynomial, figures.start);
        let mut buffer = vec![0; recoder.buffer_len()];
        for &(n, least, _) in figures.integers {
            let n: BigInt = n.parse().unwrap();
            let digits = recoder.encode(scalar::<4>(&n), &mut buffer).unwrap();
            assert_eq!((terms.value(digits), weight(digits)), (n, least));
        }
    }
}

#[test]
fn the_oracle_finds_the_same_weights_and_counts() {
    for figures in SYSTEMS {
        let mut terms = Terms::new(figures.polynomial, figures.start);
        for &(n, least, count) in figures.integers.iter().filter(|row| row.0.len() <= 20) {
            let lightest = terms.search(n.parse().unwrap(), 1, least + 1).unwrap();
            assert_eq!((lightest.weight, lightest.count), (least, count), "{n}");
        }
    }
}

fn assert_weights(recoder: &Recoder, first: u32, expected: &[u64]) {
    let weights = (first..).map(|n| recoder.weight(n).unwrap());
    assert_eq!(Vec::from_iter(weights.take(expected.len())), expected);
}

#[test]
fn a058978_signed_fibonacci_weights() {
    assert_weights(
        &FIBONACCI,
        1,
        &[
            1, 1, 1, 2, 1, 2, 2, 1, 2, 2, 2, 2, 1, 2, 2, 2, 3, 2, 2, 2, 1, 2, 2, 2, 3, 2, 3, 3, 2,
            3, 2, 2,
        ],
    );
}

#[test]
fn a007302_weights_of_the_non_adjacent_form() {
    assert_weights(
        &BINARY,
        0,
        &[
            0, 1, 1, 2, 1, 2, 2, 2, 1, 2, 2, 3, 2, 3, 2, 2, 1, 2, 2, 3, 2, 3, 3, 3, 2, 3, 3, 3, 2,
            3, 2, 2,
        ],
    );
}

#[test]
fn a005812_balanced_ternary_weights() {
    let ternary = recoder!(pisot_system!(x - 3), bits = 8);
    assert_weights(
        &ternary,
        0,
        &[
            0, 1, 2, 1, 2, 3, 2, 3, 2, 1, 2, 3, 2, 3, 4, 3, 4, 3, 2, 3, 4, 3, 4, 3, 2, 3, 2, 1, 2,
            3, 2, 3,
        ],
    );
}

#[test]
fn a184615_and_a184616_parts_of_the_non_adjacent_form() {
    let positive = [
        0, 1, 2, 4, 4, 5, 8, 8, 8, 9, 10, 16, 16, 17, 16, 16, 16, 17, 18, 20, 20, 21, 32, 32,
    ];
    let negative = [
        0, 0, 0, 1, 0, 0, 2, 1, 0, 0, 0, 5, 4, 4, 2, 1, 0, 0, 0, 1, 0, 0, 10, 9,
    ];
    for (n, parts) in positive.into_iter().zip(negative).enumerate() {
        let part = |sign: i8| -> u32 {
            let terms = BINARY
                .sparse(n)
                .unwrap()
                .filter(|&(_, digit)| digit == sign);
            terms.map(|(index, _)| 1 << index).sum()
        };
        assert_eq!((part(1), part(-1)), parts, "{n}");
    }
}

#[test]
fn a001076_first_integers_of_each_signed_fibonacci_weight() {
    let firsts: [u64; 16] = [
        0, 1, 4, 17, 72, 305, 1292, 5473, 23184, 98209, 416020, 1762289, 7465176, 31622993,
        133957148, 567451585,
    ];
    for (least, first) in (0..).zip(firsts) {
        assert_eq!(FIBONACCI.weight(first), Ok(least));
        let mut below = first.saturating_sub(6000)..first;
        assert!(below.all(|n| FIBONACCI.weight(n).unwrap() < least));
    }
}
