//! The transitions of an automaton, as lists that can be pruned and folded.
//!
//! Invariant: state 0 is initial, and every state has a transition, so every path goes on for ever.
//! The transitions of a state are in the order of their digits.

use crate::automata::Dfa;
use crate::graph::coaccessible;

/// A digit and the state that it leads to.
pub(super) type Transition = (i8, usize);

/// The transitions of each state.
pub(super) type Rows = Vec<Vec<Transition>>;

/// All states, and one more that reads the zeros after the end of an accepted word.
pub(super) fn padded(dfa: &Dfa) -> Rows {
    let end = (0, dfa.states());
    let row = |state: u32| {
        let row = dfa.edges(state).map(|(digit, next)| (digit, next as usize));
        let mut row: Vec<Transition> = row.collect();
        row.extend(dfa.is_accepting(state).then_some(end));
        row.sort_unstable();
        row
    };
    let rows = (0..dfa.states() as u32).map(row);
    rows.chain([vec![end]]).collect()
}

/// The states from which the initial one can be reached again, ascending, and the rows of these
/// alone.
///
/// Enough zeros lead from any accepted word of a real base back to the initial state, so that this
/// drops only the states that an integer system uses towards the end of a word.
pub(super) fn recurrent(dfa: &Dfa) -> (Vec<u32>, Rows) {
    let all = || 0..dfa.states() as u32;
    let is_initial: Vec<bool> = all().map(|state| state == 0).collect();
    let arcs = all().flat_map(|state| dfa.edges(state).map(move |(_, next)| (state, next)));
    let numbers = coaccessible(&is_initial, arcs);
    let number = |state: u32| numbers[state as usize].map(|number| number as usize);
    let states: Vec<u32> = all().filter(|&state| number(state).is_some()).collect();
    let kept = |(digit, next): (i8, u32)| Some((digit, number(next)?));
    let row = |&state: &u32| dfa.edges(state).filter_map(kept).collect();
    let rows: Rows = states.iter().map(row).collect();
    debug_assert!(rows[0].contains(&(0, 0)), "leading zeros change nothing");
    (states, rows)
}

/// For each state, the one that the opposite words lead to; `None` if the opposite of some word
/// has no path. The rows are part of a minimal DFA, so that state is unique.
pub(super) fn mirror_images(rows: &Rows) -> Option<Vec<usize>> {
    let (mut images, mut pending) = (vec![None; rows.len()], vec![(0, 0)]);
    while let Some((state, image)) = pending.pop() {
        match images[state].replace(image) {
            Some(earlier) if earlier == image => continue,
            None if rows[state].len() == rows[image].len() => {}
            _ => return None,
        }
        for (own, opposite) in rows[state].iter().zip(rows[image].iter().rev()) {
            if own.0 != -opposite.0 {
                return None;
            }
            pending.push((own.1, opposite.1));
        }
    }
    images.into_iter().collect()
}
