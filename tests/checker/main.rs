//! The checker, on the generator's exports and on damaged ones. The oracle confirms its words.

#[path = "../common/mod.rs"]
mod common;

mod mutants;
mod refusals;
mod steps;
mod table;

use minweight_check::{Verdict, verify};

use table::Table;

#[test]
fn exports_of_both_releases_verify_as_they_are() {
    for (export, polynomial, max_digit) in [
        (
            include_str!("exports/40a4134-plastic.json"),
            "x^3 - x - 1",
            1,
        ),
        (
            include_str!("exports/40a4134-tribonacci-3.json"),
            "x^3 - x^2 - x - 1",
            3,
        ),
        (
            include_str!("exports/29e18fd-quadratic.json"),
            "x^2 - 2x - 2",
            2,
        ),
        (
            include_str!("exports/29e18fd-golden-4.json"),
            "x^2 - x - 1",
            4,
        ),
    ] {
        let Ok(Verdict::Proved(theorem)) = verify(export) else {
            panic!("{polynomial} was not proved");
        };
        assert_eq!(
            (&theorem.polynomial[..], theorem.max_digit),
            (polynomial, max_digit)
        );
    }
}

#[test]
fn integer_bases_and_large_alphabets_verify() {
    for base in [2, 3, 4, 5, 11, 16, 255] {
        Table::of(&[1, -base]).assert_proved();
    }
    for (polynomial, max_digit) in [
        (&[1, -1, -1][..], 127),
        (&[1, -1, -1, -1], 6),
        (&[1, -10], 9),
    ] {
        Table::over(polynomial, max_digit).assert_proved();
    }
}
