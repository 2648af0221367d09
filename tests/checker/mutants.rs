//! Seeded changes to an export: it is proved exactly if its language is still the same.

use fastrand::Rng;

use crate::common::real::RealBase;
use crate::table::Table;

const TRIES: usize = 25;
/// Units and others, of degrees 1 to 4, over their least alphabets and larger ones.
const BASES: [(&[i64], u32); 9] = [
    (&[1, -1, -1], 1),
    (&[1, -1, -1], 3),
    (&[1, -1, -1, -1], 1),
    (&[1, 0, -1, -1], 1),
    (&[1, -2], 1),
    (&[1, -4], 2),
    (&[1, -2, -2], 2),
    (&[1, -2, -1, -1], 2),
    (&[1, -2, 0, 0, -1], 1),
];

/// Judges changed copies of each export, and returns how many of them were wrong.
fn wrong_mutants(seed: u64, change: impl Fn(&mut Table, &mut Rng)) -> usize {
    let (mut rng, mut wrong) = (Rng::with_seed(seed), 0);
    for (polynomial, max_digit) in BASES {
        let (original, mut oracle) = (
            Table::over(polynomial, max_digit),
            RealBase::new(polynomial),
        );
        for _ in 0..TRIES {
            let mut mutant = original.clone();
            change(&mut mutant, &mut rng);
            if mutant.has_language_of(&original) {
                mutant.assert_proved();
            } else {
                mutant.mistake_by(&mut oracle);
                wrong += 1;
            }
        }
    }
    wrong
}

fn some_entry<'a>(table: &'a mut Table, rng: &mut Rng, is_present: bool) -> &'a mut Option<usize> {
    let entries = table.rows.iter_mut().flatten();
    let entries: Vec<_> = entries.filter(|it| it.is_some() == is_present).collect();
    rng.choice(entries).unwrap()
}

/// Keeps the language, but splits states, adds a dead end and one that is never reached, and starts
/// at another state than 0.
fn inflate(table: &mut Table, rng: &mut Rng) {
    table.initial = table.add_state(Some(table.initial), true);
    for _ in 0..10 {
        let model = *some_entry(table, rng, true);
        let copy = table.add_state(model, true);
        for entry in table.rows.iter_mut().flatten() {
            if *entry == model && rng.bool() {
                *entry = Some(copy);
            }
        }
    }
    let dead = table.add_state(None, false);
    for entry in table.rows.iter_mut().flatten() {
        *entry = entry.or(rng.bool().then_some(dead));
    }
    let unreached = table.add_state(None, true);
    table.rows[unreached][1..].fill(Some(unreached));
}

#[test]
fn a_changed_transition_is_found() {
    let wrong = wrong_mutants(1, |table, rng| {
        let target = rng.usize(..table.rows.len());
        *some_entry(table, rng, true) = Some(target);
    });
    assert!(wrong > BASES.len() * TRIES / 2);
}

#[test]
fn an_added_transition_is_found() {
    let wrong = wrong_mutants(2, |table, rng| {
        let target = rng.usize(..table.rows.len());
        *some_entry(table, rng, false) = Some(target);
    });
    assert_eq!(wrong, BASES.len() * TRIES);
}

#[test]
fn a_removed_transition_is_found() {
    let wrong = wrong_mutants(3, |table, rng| *some_entry(table, rng, true) = None);
    assert_eq!(wrong, BASES.len() * TRIES);
}

#[test]
fn a_state_that_no_longer_accepts_is_found() {
    let wrong = wrong_mutants(4, |table, rng| {
        *rng.choice(&mut table.accepting).unwrap() = false
    });
    assert_eq!(wrong, BASES.len() * TRIES);
}

#[test]
fn an_automaton_that_is_right_but_not_minimal_is_proved() {
    assert_eq!(wrong_mutants(5, inflate), 0);
}

#[test]
fn a_change_to_an_inflated_automaton_counts_only_if_the_language_changes() {
    let wrong = wrong_mutants(6, |table, rng| {
        inflate(table, rng);
        let state = rng.usize(..table.rows.len());
        match rng.bool() {
            true => table.accepting[state] ^= true,
            false => *rng.choice(&mut table.rows[state]).unwrap() = Some(rng.usize(..=state)),
        }
    });
    assert!(0 < wrong && wrong < BASES.len() * TRIES);
}

#[test]
fn a_swapped_polynomial_is_found() {
    for (polynomial, max_digit) in BASES {
        let mut table = Table::over(polynomial, max_digit);
        for (other, _) in BASES.into_iter().filter(|it| it.0 != polynomial) {
            table.polynomial = other.to_vec();
            table.mistake();
        }
    }
}
