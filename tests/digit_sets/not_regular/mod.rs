//! In some bases the minimal words over {−1, 0, 1} are not a regular language.
//!
//! `docs/open-question.md` shows that by a family of words for each. These tests read the families from
//! that page, so that what it says is what is proved.

mod family;
mod induction;

use crate::common::real::{DigitSet, RealBase};
use family::{Border, Family};
use induction::{FIRST, Flaw, Rivals};

fn families() -> Vec<Family> {
    let families = Family::all_on(include_str!("../../../docs/open-question.md"));
    assert_eq!(families.len(), 8);
    families
}

#[test]
fn each_family_is_minimal_exactly_within_its_border() {
    for family in families() {
        let rivals = Rivals::of(&family).unwrap();
        assert_eq!(rivals.prove(family.border), Ok(()), "{family:?}");
    }
}

#[test]
fn a_wrong_border_is_rejected() {
    for family in families() {
        let rivals = Rivals::of(&family).unwrap();
        let Border { a, b, c } = family.border;
        let proof = |a, b, c| rivals.prove(Border { a, b, c });
        assert!(matches!(proof(a, b, c + 1), Err(Flaw::Heavy { .. })));
        assert!(matches!(proof(a, b, c - 1), Err(Flaw::Minimal { .. })));
        assert!(proof(a + 1, b, c).is_err() && proof(a, b + 1, c).is_err());
    }
}

#[test]
fn a_period_that_is_too_short_for_the_induction_is_rejected() {
    let row = "| `x^3 - x^2 - 2x - 2` | (0000T1TT)^n (0)^m T | 4n ≤ m |";
    let family = &Family::all_on(row)[0];
    assert_eq!(Rivals::of(family).err(), Some(Flaw::NotLinear));
}

#[test]
fn the_oracle_agrees_along_each_border() {
    for family in families() {
        let set = DigitSet::new(&[-1, 0, 1], false);
        let mut oracle = RealBase::over(&family.polynomial, set.clone());
        let Border { a, b, c } = family.border;
        let last_minimal = (FIRST..).map(|m| ((b * m + c) / a, m));
        for (last, m) in last_minimal.filter(|&(n, _)| n > FIRST).take(4) {
            for n in last - 1..=last + 2 {
                let word = family.word(n, m);
                let least = oracle.lightest_within(&word).unwrap().0.weight;
                assert_eq!(least == set.weigh(&word), n <= last, "{family:?}: {n}, {m}");
            }
        }
    }
}
