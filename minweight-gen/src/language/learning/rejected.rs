//! The second half of the proof: some rival beats each word that the guess rejects.
//!
//! This is about all words that lead to a state, so it needs an invariant. The first is the rivals
//! that all of them share. Where those do not explain a missing edge, the clause that would is
//! pushed back through the edges that lead there, until it follows from the shared rivals or from a
//! clause already required of that state. By induction on the word, all such clauses then hold.

use std::collections::VecDeque;

use super::clause::{Clause, meets};
use super::guess::Guess;
use super::stepper::{ABSENT, Stepper};
use super::{Mistake, Rival};
use crate::Error;
use crate::automata::Dfa;
use crate::meter::Meter;

/// Rejected words that are not beaten; none if the proof holds. The guess must have passed the
/// first half, which found the `reachable` rivals of each state.
pub(super) fn prove(
    guess: &Guess,
    reachable: &[Vec<Rival>],
    stepper: &mut Stepper<'_>,
    meter: &mut Meter<'_>,
) -> Result<Vec<Mistake>, Error> {
    let (width, shared) = (stepper.width(), shared_rivals(guess, stepper, meter)?);
    let mut required: Vec<Vec<Clause>> = vec![Vec::new(); guess.states()];
    // The index of a clause to push back, and the edges from its state to the missing one.
    let mut pending: VecDeque<(usize, Vec<usize>)> = VecDeque::new();
    let mut mistakes = Vec::new();
    let missing = (0..guess.next.len()).filter(|&edge| guess.next[edge] == Dfa::DEAD);
    let mut edges: Vec<usize> = missing.collect();
    let (mut later, mut onward) = (Clause::default(), Vec::new());
    loop {
        for edge in edges {
            let state = edge / width;
            let Some(clause) = later.before(edge % width, &reachable[state], stepper, meter)?
            else {
                continue;
            };
            meter.spend(8 * (required[state].len() + guess.sample(state).len()))?;
            let (is_met, follows) = stepper.spread(&clause.limits, |limits| {
                let allows = |&rival: &Rival| meets(&[rival], limits);
                let implies = |known: &Clause| known.limits.iter().all(allows);
                let follows = meets(&shared[state], limits) || required[state].iter().any(implies);
                (follows || meets(guess.sample(state), limits), follows)
            });
            let path = [&[edge], &onward[..]].concat();
            if !is_met {
                let (word, is_beaten) = (guess.word_along(&path), false);
                mistakes.push(Mistake { word, is_beaten });
            } else if !follows {
                meter.add_state()?;
                pending.push_back((required[state].len(), path));
                required[state].push(clause);
            }
        }
        match pending.pop_front() {
            Some((index, path)) if mistakes.len() < guess.states() => {
                let state = path[0] / width;
                (later, onward) = (required[state][index].clone(), path);
                edges = guess.incoming(state).to_vec();
            }
            _ => return Ok(mistakes),
        }
    }
}

/// For each state, the rivals that every word has there, at their greatest cost.
fn shared_rivals(
    guess: &Guess,
    stepper: &mut Stepper<'_>,
    meter: &mut Meter<'_>,
) -> Result<Vec<Vec<Rival>>, Error> {
    let states = 0..guess.states();
    let mut shared: Vec<Vec<Rival>> = states.clone().map(|at| guess.sample(at).to_vec()).collect();
    let mut is_pending = vec![true; guess.states()];
    let mut pending: VecDeque<usize> = states.collect();
    let width = stepper.width();
    while let Some(state) = pending.pop_front() {
        is_pending[state] = false;
        for digit in 0..width {
            let target = guess.next[state * width + digit];
            if target == Dfa::DEAD {
                continue;
            }
            let arriving = stepper.step(&shared[state], digit, meter)?;
            let arriving = arriving.expect("the first half shows that no rival wins on an edge");
            let (target, mut changed) = (target as usize, false);
            stepper.spread(&arriving, |costs| {
                shared[target].retain_mut(|(node, cost)| {
                    changed |= costs[*node as usize] > *cost;
                    *cost = costs[*node as usize].max(*cost);
                    *cost != ABSENT
                });
            });
            if changed && !std::mem::replace(&mut is_pending[target], true) {
                pending.push_back(target);
            }
        }
    }
    Ok(shared)
}
