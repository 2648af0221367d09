//! Questions that the solver answers by the pass through a sieve.

use std::sync::{Arc, Mutex};

use minweight_gen::solve::{Method, Solver, Verdict};
use minweight_gen::text::Word;
use minweight_gen::{Budget, Config, Error, Layout, Numeration};
use num_bigint::BigInt;

use super::word;

const HARD: &str = "x^4 - x^3 - 1";

fn config(base: &str) -> Config {
    Config::parse(base).unwrap().layout(Layout::Compact)
}

/// A solver whose sweeps are refused at their first state, so that each answer is that of the pass.
fn by_the_pass(numeration: &Numeration) -> Solver<'_> {
    let no_states = Budget::new(Budget::default().steps(), 0);
    numeration
        .solver_with(Method::Search)
        .search_budget(no_states)
}

fn seeded(random: &mut fastrand::Rng, length: usize, most: i64) -> Word {
    word(
        &Vec::from_iter((0..length).map(|_| random.i64(-most..=most))),
        0,
    )
}

fn assert_same_answers(numeration: &Numeration, reference: Method) {
    let (pass, reference) = (by_the_pass(numeration), numeration.solver_with(reference));
    let mut random = fastrand::Rng::with_seed(18);
    for most in [1, 1, 2, 127, 1000, 1 << 40].repeat(3) {
        let given = seeded(&mut random, 20, most);
        let form = pass.normalize(&given).unwrap();
        assert_eq!(form, reference.normalize(&given).unwrap(), "{given:?}");

        // A minimal word with one digit changed has its heavy factor anywhere, or none.
        let mut near = word(&form.digits, form.exponent);
        assert_eq!(pass.check(&near).unwrap(), Verdict::Minimal, "{near:?}");
        *random.choice(&mut near.digits).unwrap() = random.i8(-1..=1).into();
        let verdict = pass.check(&near).unwrap();
        assert_eq!(verdict, reference.check(&near).unwrap(), "{near:?}");
        assert_eq!(pass.is_minimal(&near).unwrap(), verdict == Verdict::Minimal);
    }
}

#[test]
fn the_pass_agrees_with_the_tables() {
    for base in ["plastic", "supergolden", "x^2 - 2x - 2", "100"] {
        for config in [config(base), config(base).integers()] {
            assert_same_answers(&config.resolve().unwrap(), Method::Tables);
        }
    }
}

#[test]
fn the_pass_agrees_with_the_sweeps_in_a_hard_base() {
    for config in [config(HARD), config(HARD).integers()] {
        assert_same_answers(&config.resolve().unwrap(), Method::Sweeps);
    }
}

#[test]
fn a_long_integer_waits_for_no_automaton_and_no_sweep() {
    let stages = Arc::new(Mutex::new(Vec::new()));
    let seen = Arc::clone(&stages);
    let observed = config(HARD).on_progress(move |it| {
        // The trial of the tables has a small part of the budget, and ends in its first stage.
        if it.stage != "the carry automaton" || it.budget.steps() >= Budget::default().steps() {
            seen.lock().unwrap().push(it.stage);
        }
    });
    let numeration = observed.integers().resolve().unwrap();
    let (solver, value) = (numeration.solver(), -BigInt::from(3).pow(10_000));
    let form = solver.encode(&value).unwrap();
    assert_eq!(solver.decode(&word(&form.digits, 0)).unwrap(), value);

    let mut stages = stages.lock().unwrap();
    stages.dedup();
    stages.retain(|&stage| stage != "the sieve");
    assert_eq!(*stages, ["the pass through the sieve"]);
}

#[test]
fn a_pass_keeps_within_its_steps_and_bytes() {
    let numeration = config(HARD).resolve().unwrap();
    let long = seeded(&mut fastrand::Rng::with_seed(19), 2000, 2);
    let normalize = |budget| {
        let solver = numeration.solver_with(Method::Search).search_budget(budget);
        solver.normalize(&long)
    };
    assert!(normalize(Budget::new(1_000_000, 0)).is_ok());
    for budget in [
        Budget::new(1000, 0),
        Budget::new(1_000_000, 0).with_bytes(2000),
    ] {
        assert!(matches!(normalize(budget), Err(Error::OverBudget(_))));
    }
}
