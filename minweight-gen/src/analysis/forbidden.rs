//! The paper's set H of strictly heavy words: heavy, while every proper factor is not.
//!
//! A word is one when the minimal DFA dies at its last digit, but reads it whole without its first
//! digit. So the words are the paths of an automaton on pairs of states. They are counted first, which
//! bounds the output and keeps the listing out of dead ends.

use super::transitions::{Transition, recurrent};
use crate::automata::Dfa;
use crate::graph::{Index, coaccessible};
use crate::meter::Meter;
use crate::{Error, Limit, Numeration};

const MAX_LENGTH: usize = 1_000;
const MAX_DIGITS: u64 = 10_000_000;

const STAGE: &str = "the search for forbidden factors";
const NOT_FACTORIAL: Error = Error::NotApplicable(
    "in this digit set a minimal word can have a heavy factor, so no set of forbidden factors \
     describes the minimal words",
);

/// The state before the first digit, and the one after the last.
const START: usize = 0;
const END: usize = 1;

/// A state of the automaton of the forbidden factors.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    Start,
    End,
    /// The DFA's states after a word, and after all but its first digit. They differ.
    Pair(u32, u32),
}

pub(super) fn heavy_dfa(numeration: &Numeration) -> Result<Dfa, Error> {
    let rows = pairs(numeration, &mut numeration.allowance.meter(STAGE))?;
    let states = rows.iter().enumerate().map(|(state, row)| {
        let row = row.iter().map(|&(digit, next)| (digit, next as u32));
        (state == END, row)
    });
    Ok(Dfa::from_transitions(numeration.max_digit(), states).minimized())
}

pub(super) fn forbidden_factors(
    numeration: &Numeration,
    max_length: usize,
) -> Result<Vec<Vec<i8>>, Error> {
    if max_length > MAX_LENGTH {
        return Err(Limit::ForbiddenLength.error());
    }
    let meter = &mut numeration.allowance.meter(STAGE);
    let rows = pairs(numeration, meter)?;
    // `ends[k][state]` says whether a path of k digits leads from the state to the end.
    let mut counts: Vec<u64> = (0..rows.len()).map(|state| (state == END).into()).collect();
    let (mut ends, mut digits) = (Vec::<Vec<bool>>::new(), 0u64);
    for length in 0..=max_length as u64 {
        digits = digits.saturating_add(counts[START].saturating_mul(length));
        if digits > MAX_DIGITS {
            return Err(Limit::ForbiddenDigits.error());
        }
        meter.hold_vec::<bool>(rows.len())?;
        ends.push(counts.iter().map(|&count| count > 0).collect());
        meter.spend(rows.iter().map(|row| 1 + row.len()).sum())?;
        let paths = |row: &Vec<Transition>| {
            let onward = row.iter().map(|&(_, next)| counts[next]);
            onward.fold(0, u64::saturating_add)
        };
        counts = rows.iter().map(paths).collect();
    }
    let mut factors = Vec::new();
    for length in 1..=max_length {
        let (mut word, mut pending) = (vec![0; length], vec![(0, 0, START)]);
        while let Some((read, digit, state)) = pending.pop() {
            if read > 0 {
                word[read - 1] = digit;
            }
            if read == length {
                factors.push(word.clone());
                continue;
            }
            let onward = rows[state].iter().rev();
            let useful = onward.filter(|&&(_, next)| ends[length - read - 1][next]);
            pending.extend(useful.map(|&(digit, next)| (read + 1, digit, next)));
        }
    }
    Ok(factors)
}

/// Whether no prefix of a minimal word is heavy with zeros after it, the end of an integer aside.
///
/// Enough zeros lead from a minimal word back to the initial state. So they must do that from each
/// state that minimal words pass at any distance from their end, and from the others, which only an
/// integer system has, they must lead to an accepting one.
fn prefixes_are_minimal(dfa: &Dfa) -> bool {
    let all = || 0..dfa.states() as u32;
    let lead_to = |is_end: &dyn Fn(u32) -> bool| {
        let zeros = all().filter_map(|state| Some((state, dfa.next(state, 0)?)));
        coaccessible(&all().map(is_end).collect::<Vec<_>>(), zeros)
    };
    let to_initial = lead_to(&|state| state == 0);
    let (far_from_the_end, _) = recurrent(dfa);
    (far_from_the_end.iter()).all(|&state| to_initial[state as usize].is_some())
        && !lead_to(&|state| dfa.is_accepting(state)).contains(&None)
}

/// The transitions of each [`State`], with [`START`] and [`END`] first.
fn pairs(numeration: &Numeration, meter: &mut Meter<'_>) -> Result<Vec<Vec<Transition>>, Error> {
    let (dfa, digits) = (numeration.minimal_dfa()?, numeration.alphabet().digits());
    if !prefixes_are_minimal(dfa) {
        return Err(NOT_FACTORIAL);
    }
    let mut index = Index::starting_with(State::Start);
    index.number(State::End, meter)?;
    let mut rows = Vec::new();
    while let Some(&state) = index.keys.get(rows.len()) {
        meter.spend(digits.len())?;
        let mut row = Vec::new();
        for &digit in digits {
            let after = match state {
                State::Start => (dfa.next(0, digit), Some(0)),
                State::End => break,
                State::Pair(whole, tail) => (dfa.next(whole, digit), dfa.next(tail, digit)),
            };
            let next = match after {
                (Some(_), None) => return Err(NOT_FACTORIAL),
                (None, Some(_)) => State::End,
                (Some(whole), Some(tail)) if whole != tail => State::Pair(whole, tail),
                _ => continue,
            };
            row.push((digit, index.number(next, meter)? as usize));
        }
        rows.push(row);
    }
    Ok(rows)
}
