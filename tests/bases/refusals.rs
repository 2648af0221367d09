//! Alphabets and budgets at and beyond their limits.

use std::sync::{Arc, Mutex};

use minweight_gen::{Budget, Config, Error};

use crate::common::config;
use crate::common::real::RealBase;
use crate::common::words::*;

fn build(config: Config) -> Result<usize, Error> {
    Ok(config.resolve()?.tables()?.recognizer().states())
}

#[test]
fn an_alphabet_that_is_too_small_is_refused_with_the_least_that_works() {
    for polynomial in [
        &[1, -2][..],
        &[1, -10],
        &[1, -3, 1],
        &[1, -4, 2],
        &[1, -2, 1, -1],
    ] {
        let expected = RealBase::new(polynomial).least_alphabet();
        for small in 0..expected as u32 {
            match build(config(polynomial).max_digit(small)) {
                Err(Error::AlphabetTooSmall { requested, least }) => {
                    assert_eq!((requested, least), (small, expected));
                }
                other => panic!("{polynomial:?} up to {small}: {other:?}"),
            }
        }
        build(config(polynomial).max_digit(expected as u32)).unwrap();
    }
}

#[test]
fn digits_end_at_127() {
    for too_large in [
        config(&[1, -256]),
        config(&[1, -1000, -1]),
        config(&[1, i64::MIN]),
        config(&[1, -2]).max_digit(128),
        config(&[1, -2]).max_digit(u32::MAX),
    ] {
        assert!(matches!(
            build(too_large),
            Err(Error::DigitsBeyondI8 { .. })
        ));
    }
    assert_eq!(build(config(&[1, -1, -1]).max_digit(127)).unwrap(), 13);
}

#[test]
fn the_largest_integer_bases_normalize() {
    let mut rng = fastrand::Rng::with_seed(1);
    for polynomial in [[1, -254], [1, -255]] {
        let numeration = config(&polynomial).resolve().unwrap();
        let automaton = numeration.tables().unwrap().automaton().unwrap();
        assert_eq!(automaton.max_digit(), 127);
        let oracle = RealBase::new(&polynomial);
        let mut buffer = vec![0; automaton.buffer_len(20)];
        for _ in 0..300 {
            let [a, b] = [(); 2].map(|()| {
                let digits = (0..20).map(|_| rng.choice([-128, -127, -126, 0, 1, 126, 127]));
                Placed::new(&Vec::from_iter(digits.flatten()), 0)
            });
            let sum = Placed::from(automaton.add(&a.digits, &b.digits, &mut buffer).unwrap());
            assert!(oracle.cancel(&[(1, &a), (1, &b), (-1, &sum)]));
            assert!(automaton.is_minimal(&sum.digits));
        }
    }
}

#[test]
fn every_budget_gives_the_whole_result_or_a_refusal() {
    let plastic = || config(&[1, 0, -1, -1]);
    let by_steps = (0..15).map(|power| Budget::new(1 << (2 * power), u64::MAX));
    let by_states = (0..15).map(|power| Budget::new(u64::MAX, (1 << power) - 1));
    let (mut built, mut stages) = (0, std::collections::BTreeSet::new());
    for budget in by_steps.chain(by_states) {
        match build(plastic().budget(budget)) {
            Ok(states) => {
                assert_eq!(states, 43);
                built += 1;
            }
            Err(error @ Error::OverBudget(spent)) => {
                assert!(spent.steps > budget.steps() || spent.states > budget.states());
                let message = error.to_string();
                assert!(message.contains(spent.stage) && message.contains("budget = 10"));
                stages.insert(spent.stage);
            }
            Err(other) => panic!("{budget:?}: {other}"),
        }
    }
    assert!(built >= 2 && stages.len() >= 2, "{built} {stages:?}");
}

#[test]
fn a_base_out_of_reach_is_refused_and_reports_progress() {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let observer = Arc::clone(&reports);
    let hard = Config::parse("x^8 - x^7 - x^6 + x^2 - 1").unwrap();
    let hard = hard.on_progress(move |progress| observer.lock().unwrap().push(progress));
    assert!(matches!(build(hard), Err(Error::OverBudget(_))));
    let reports = reports.lock().unwrap();
    assert!(!reports.is_empty() && reports.iter().all(|it| it.steps <= it.budget.steps()));
}
