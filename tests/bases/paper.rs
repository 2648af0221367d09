//! The statements of Frougny and Steiner (2008) about their three bases.

use std::collections::HashSet;

use minweight::{GOLDEN, PLASTIC, TRIBONACCI};
use regex_automata::dfa::{Automaton, dense};
use regex_automata::util::start;

use crate::common::config;
use crate::common::paper::{self, factors};
use crate::common::real::RealBase;
use crate::common::words::*;

/// The paper's H, with `T` for −1.
const HEAVY: &str =
    "1(0100)*1|1(0100)*0101|1(00T0)*T|1(00T0)*0T|T(0T00)*T|T(0T00)*0T0T|T(0010)*1|T(0010)*01";

#[test]
fn the_golden_dfa_is_the_complement_of_the_words_with_a_factor_in_h() {
    let heavy = dense::DFA::new(&format!("^[T01]*(?:{HEAVY})[T01]*$")).unwrap();
    let golden = config(paper::GOLDEN.polynomial).resolve().unwrap();
    let minimal = golden.minimal_dfa().unwrap();
    let initial = (Some(0), heavy.start_state(&start::Config::new()).unwrap());
    let (mut seen, mut pending) = (HashSet::from([initial]), vec![initial]);
    while let Some((ours, theirs)) = pending.pop() {
        let is_minimal = ours.is_some_and(|state| minimal.is_accepting(state));
        assert_ne!(
            is_minimal,
            heavy.is_match_state(heavy.next_eoi_state(theirs))
        );
        for (digit, letter) in [(-1, b'T'), (0, b'0'), (1, b'1')] {
            let ours = ours.and_then(|state| minimal.next(state, digit));
            let next = (ours, heavy.next_state(theirs, letter));
            if seen.insert(next) {
                pending.push(next);
            }
        }
    }
    let states: HashSet<u32> = seen.iter().filter_map(|pair| pair.0).collect();
    assert_eq!(states.len(), 9);
}

#[test]
fn the_golden_zero_automaton_has_29_carries() {
    let golden = config(paper::GOLDEN.polynomial).resolve().unwrap();
    let (zero, oracle) = (
        golden.zero_automaton().unwrap(),
        RealBase::new(paper::GOLDEN.polynomial),
    );
    assert_eq!(zero.states(), 29);
    for word in all_words(2, 6) {
        let step = |state, &digit: &i8| {
            let edge = zero.edges(state).iter().find(|edge| edge.0 == digit.into());
            edge.map(|edge| edge.1)
        };
        let end = word.iter().try_fold(0, step);
        let is_zero = oracle.cancel(&[(1, &Placed::new(&word, 0))]);
        assert_eq!(end.is_some_and(|state| zero.is_accepting(state)), is_zero);
    }
}

#[test]
fn minimal_expansions_have_digits_up_to_2_5_and_2() {
    for (base, bound) in paper::BASES.iter().zip([2, 5, 2]) {
        let full = config(base.polynomial).full_alphabet().resolve().unwrap();
        assert_eq!(
            (full.max_digit(), full.full_max_digit().unwrap()),
            (bound, bound)
        );
        let mut oracle = RealBase::new(base.polynomial);
        assert!(oracle.is_minimal(&[bound]) && !oracle.is_minimal(&[bound + 1]));
    }
}

#[test]
fn each_witness_is_a_minimal_expansion_of_two() {
    for base in paper::BASES {
        let numeration = config(base.polynomial).resolve().unwrap();
        let (witness, mut oracle) = (numeration.witness(), RealBase::new(base.polynomial));
        assert_eq!(
            (witness.max_digit, largest_digit(&witness.word.digits)),
            (1, 1)
        );
        assert!(
            oracle
                .expansions(&[2], 1)
                .contains(&Placed::from(&witness.word))
        );
    }
}

#[test]
fn the_ready_made_form_is_the_only_minimal_expansion_that_avoids_x() {
    for (base, automaton) in paper::BASES.iter().zip([GOLDEN, TRIBONACCI, PLASTIC]) {
        let (mut oracle, avoided) = (RealBase::new(base.polynomial), factors(base.avoided));
        let mut buffer = vec![0; automaton.buffer_len(5)];
        for word in all_words(1, 5) {
            let mut expansions = oracle.expansions(&word, i8::MAX);
            for Placed { digits, .. } in &expansions {
                assert_eq!(automaton.is_minimal(digits), largest_digit(digits) <= 1);
            }
            expansions
                .retain(|it| largest_digit(&it.digits) <= 1 && avoids(&it.digits, &avoided, &[]));
            assert_eq!(
                expansions,
                [automaton.normalize(&word, &mut buffer).unwrap().into()]
            );
        }
    }
}

#[test]
fn the_first_digits_can_depend_on_the_last() {
    let (oracle, avoided) = (
        RealBase::new(paper::GOLDEN.polynomial),
        factors(paper::GOLDEN.avoided),
    );
    for repeats in [2, 3, 7, 16, 300] {
        let mut beginnings = HashSet::new();
        for ending in all_words(1, 4) {
            let word = [vec![1], spelled("0100").repeat(repeats), ending].concat();
            let mut buffer = vec![0; GOLDEN.buffer_len(word.len())];
            let form = Placed::from(GOLDEN.normalize(&word, &mut buffer).unwrap());
            assert!(
                oracle.equal(&form, &Placed::new(&word, 0)) && avoids(&form.digits, &avoided, &[])
            );
            beginnings.insert(form.digits[..5].to_vec());
        }
        assert!(beginnings.len() > 1);
    }
}

#[test]
fn digits_are_read_most_significant_first() {
    let mut oracle = RealBase::new(paper::TRIBONACCI.polynomial);
    let mut lopsided = 0;
    for word in all_words(1, 5) {
        let reversed: Vec<i8> = word.iter().rev().copied().collect();
        if TRIBONACCI.is_minimal(&word) && !TRIBONACCI.is_minimal(&reversed) {
            assert!(oracle.is_minimal(&word) && !oracle.is_minimal(&reversed));
            lopsided += 1;
        }
    }
    assert!(lopsided > 0);
}
