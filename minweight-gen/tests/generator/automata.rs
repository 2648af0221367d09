//! The generic automaton algorithms, against their definitions on all short words.

use std::collections::BTreeSet;

use fastrand::Rng;
use minweight_gen::automata::{Dfa, DfaError};

use crate::common::words::all_words;

/// All words of at most `length` digits, shortest first and then in lexicographic order.
fn words(max_digit: i8, length: usize) -> Vec<Vec<i8>> {
    let of_length =
        |length| all_words(max_digit, length).map(|word| word.into_iter().rev().collect());
    (0..=length).flat_map(of_length).collect()
}

fn random_dfa(rng: &mut Rng, max_digit: i8, states: u32) -> Dfa {
    let (missing, rejecting) = (rng.u8(..200), rng.u8(..200));
    let next = (0..states * (2 * max_digit as u32 + 1))
        .map(|_| match rng.u8(..) < missing {
            true => Dfa::DEAD,
            false => rng.u32(..states),
        })
        .collect();
    let accepting = (0..states).map(|_| rng.u8(..) >= rejecting).collect();
    Dfa::new(max_digit, next, accepting).unwrap()
}

/// The same language, with each state in three copies that are linked at random.
fn inflated(rng: &mut Rng, dfa: &Dfa) -> Dfa {
    let states = dfa.states() as u32;
    let (mut next, mut accepting) = (Vec::new(), Vec::new());
    for state in (0..3 * states).map(|copy| copy % states) {
        accepting.push(dfa.is_accepting(state));
        next.extend(dfa.digits().map(|digit| {
            dfa.next(state, digit)
                .map_or(Dfa::DEAD, |target| target + states * rng.u32(..3))
        }));
    }
    Dfa::new(dfa.max_digit(), next, accepting).unwrap()
}

#[test]
fn minimization_leaves_one_state_per_residual() {
    let mut rng = Rng::with_seed(1);
    let words = words(1, 5);
    for _ in 0..300 {
        let states = rng.u32(1..=6);
        let dfa = random_dfa(&mut rng, 1, states);
        let walk = |from, word: &[i8]| word.iter().try_fold(from, |at, &d| dfa.next(at, d));
        let reachable: BTreeSet<u32> = words.iter().filter_map(|word| walk(0, word)).collect();
        let residuals: BTreeSet<Vec<bool>> = reachable
            .iter()
            .map(|&state| {
                let accepts = |word| walk(state, word).is_some_and(|end| dfa.is_accepting(end));
                words.iter().map(|word| accepts(word)).collect::<Vec<_>>()
            })
            .filter(|residual| residual.contains(&true))
            .collect();
        let minimal = dfa.minimized();
        assert_eq!(minimal.states(), residuals.len().max(1), "{dfa:?}");
        assert!(words.iter().all(|w| minimal.accepts(w) == dfa.accepts(w)));
    }
}

#[test]
fn equal_languages_minimize_to_equal_values_in_breadth_first_order() {
    let mut rng = Rng::with_seed(2);
    for round in 0..300 {
        let dfa = random_dfa(&mut rng, [0, 1, 2, 127][round % 4], 1 + round as u32 / 4);
        let minimal = dfa.minimized();
        assert_eq!(inflated(&mut rng, &dfa).minimized(), minimal);
        assert_eq!(dfa.word_outside(&minimal), None);
        assert_eq!(minimal.word_outside(&dfa), None);
        let mut newest = 0;
        for (_, target) in (0..minimal.states() as u32).flat_map(|state| minimal.edges(state)) {
            assert!(target <= newest + 1);
            newest = newest.max(target);
        }
    }
}

/// Refining round by round would take 250,000 rounds here.
#[test]
fn a_long_cycle_minimizes_to_its_period() {
    let states = 500_000;
    let next = (1..=states).map(|state| state % states).collect();
    let accepting = (0..states).map(|state| state % 250_000 == 0).collect();
    let dfa = Dfa::new(0, next, accepting).unwrap();
    assert_eq!(dfa.minimized().states(), 250_000);
}

#[test]
fn counts_agree_with_enumeration() {
    let mut rng = Rng::with_seed(3);
    let words = words(1, 6);
    for _ in 0..50 {
        let dfa = random_dfa(&mut rng, 1, 5);
        for length in 0..=6 {
            let listed = words.iter().filter(|w| w.len() == length && dfa.accepts(w));
            assert_eq!(dfa.count(length), listed.count().into());
        }
    }
    let everything = Dfa::avoiding(1, &[], &[]);
    assert_eq!(everything.count(80), 3u128.pow(80).into());
}

#[test]
fn the_word_outside_is_the_first_in_enumeration() {
    let mut rng = Rng::with_seed(4);
    let words = words(2, 5);
    for round in 0..120 {
        let ours = random_dfa(&mut rng, 1 + round % 2, 3);
        let theirs = random_dfa(&mut rng, round % 3, 3);
        let first = words.iter().find(|w| ours.accepts(w) && !theirs.accepts(w));
        let found = ours.word_outside(&theirs);
        assert_eq!(found.as_ref().filter(|word| word.len() <= 5), first);
    }
}

#[test]
fn avoiding_agrees_with_a_scan_for_factors() {
    let mut rng = Rng::with_seed(5);
    let words = words(1, 6);
    for _ in 0..200 {
        let mut factors: Vec<Vec<i8>> = (0..rng.usize(..6))
            .map(|_| (0..rng.usize(1..5)).map(|_| rng.i8(-1..=1)).collect())
            .collect();
        factors.push(vec![0, i8::MIN]);
        if rng.u8(..20) == 0 {
            factors.push(Vec::new());
        }
        let mut allowed: Vec<_> = factors.iter().filter(|_| rng.bool()).cloned().collect();
        allowed.push(vec![1, 0]);
        let dfa = Dfa::avoiding(1, &factors, &allowed);
        assert_eq!(dfa, dfa.minimized());
        for word in &words {
            let occurs = |factor: &Vec<i8>| {
                let ends = word.len() + usize::from(!allowed.contains(factor));
                (0..ends).any(|end| word[..end].ends_with(factor))
            };
            assert_eq!(dfa.accepts(word), !factors.iter().any(occurs), "{word:?}");
        }
    }
}

#[test]
fn bad_arguments_are_refused() {
    let new =
        |max_digit, next: &[u32], states| Dfa::new(max_digit, next.to_vec(), vec![true; states]);
    assert_eq!(new(i8::MIN, &[0], 1), Err(DfaError::NegativeMaxDigit));
    assert_eq!(new(1, &[], 0), Err(DfaError::NoStates));
    assert!(matches!(new(1, &[0], 1), Err(DfaError::WrongLength { .. })));
    assert_eq!(new(0, &[1], 1), Err(DfaError::UnknownTarget { target: 1 }));

    let widest = new(127, &[0; 255], 1).unwrap();
    assert!(widest.accepts(&[127, -127]));
    assert_eq!(widest.next(0, i8::MIN), None);
    assert_eq!(widest.edges(Dfa::DEAD).count(), 0);
    assert!(!widest.is_accepting(1));
}
