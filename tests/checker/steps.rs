//! For each step of the checker, an export that only this step can catch.

use minweight_check::Error;

use crate::common::config;
use crate::common::words::spelled;
use crate::table::Table;

const GOLDEN: [i64; 3] = [1, -1, -1];

#[test]
fn step_1_refuses_what_is_not_the_minimal_polynomial_of_a_pisot_number() {
    let mut table = Table::of(&[1, -3]);
    for polynomial in [
        &[1, -3, 0][..],     // x(x − 3)
        &[1, -2, -3],        // (x + 1)(x − 3)
        &[1, -6, 9],         // (x − 3)²
        &[1, 0, -2],         // a conjugate outside the circle
        &[1, 0, 0, -2, -1],  // the same, although (D_2) holds
        &[1, -1, -1, -1, 1], // a Salem number
        &[1, 3],             // the large root is negative
        &[1, -1],
        &[1, 0, 1],
    ] {
        table.polynomial = polynomial.to_vec();
        assert!(
            matches!(table.verify(), Err(Error::NotPisot(_))),
            "{polynomial:?}"
        );
    }
}

#[test]
fn step_2_finds_that_only_the_empty_word_is_rejected() {
    let mut table = Table::of(&GOLDEN);
    let start = table.isolate(&[]);
    table.accepting[start] = false;
    assert_eq!(table.mistake(), [0_i8; 0]);
    // Nor is it right to accept nothing.
    table.accepting.fill(false);
    assert_eq!(table.mistake(), [0_i8; 0]);
}

#[test]
fn step_2_finds_a_word_that_is_accepted_behind_a_rejected_prefix() {
    for (prefix, word) in [(&[1, 1][..], &[1, 1, 0][..]), (&[9], &[9, -9])] {
        let mut table = Table::over(&GOLDEN, 9);
        let state = table.isolate(prefix);
        table.accepting[state] = false;
        let (column, end) = (
            table.column(word[prefix.len()]),
            table.add_state(None, true),
        );
        table.rows[state][column] = Some(end);
        assert_eq!(table.mistake(), word);
    }
}

#[test]
fn step_3_finds_rivals_with_digits_beyond_the_alphabet() {
    // This automaton is right among the words over {−1, 0, 1}, but (D_2) fails.
    let polynomial = [1, -2, 1, -1];
    let table = Table::exported(&polynomial, config(&polynomial).alphabet(-1..=1));
    assert!(table.accepts(&table.mistake()));
}

#[test]
fn step_3_refuses_an_alphabet_that_is_not_complete() {
    let mut table = Table::of(&[1, -3]);
    table.polynomial = vec![1, -10];
    assert!(matches!(table.verify(), Err(Error::Unsupported(kind)) if kind.ends_with("digit 5")));
}

#[test]
fn step_4_finds_the_only_heavy_word_that_is_accepted() {
    for word in ["11".to_owned(), format!("000001{}1", "0100".repeat(20))] {
        let mut table = Table::of(&GOLDEN);
        table.isolate(&spelled(&word));
        assert_eq!(table.mistake(), spelled(&word));
    }
}

#[test]
fn step_5_finds_the_shortest_minimal_word_that_is_rejected() {
    for word in [
        "0".repeat(70),
        format!("1{}", "0100".repeat(20)),
        "T".to_owned(),
    ] {
        let mut table = Table::of(&GOLDEN);
        let end = table.isolate(&spelled(&word));
        table.rows[end].fill(None);
        table.accepting[end] = false;
        assert_eq!(table.mistake(), spelled(&word));
    }
}

#[test]
fn step_5_looks_at_the_first_digit_that_is_never_read() {
    let mut table = Table::over(&[1, -1, -1, -1], 4);
    for row in &mut table.rows {
        row[..2].fill(None);
        row[7..].fill(None);
    }
    assert_eq!(table.mistake(), [-3]);
}

#[test]
fn step_6_blames_the_prefix_of_a_word_that_is_rightly_accepted() {
    let mut table = Table::of(&GOLDEN);
    let state = table.isolate(&[1, 0]);
    table.accepting[state] = false;
    assert_eq!(table.mistake(), [1, 0]);
}
