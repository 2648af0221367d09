//! The second half of the proof: some rival beats each word that the hypothesis rejects.
//!
//! This is about all words that lead to a state, so it needs an invariant. Say that a clause *holds*
//! at a state if each of those words is beaten or has rivals that meet it. A missing transition is
//! right exactly if the empty clause, pushed back over its digit, holds at its source. Each clause C
//! that comes up at a state q is settled in one of three ways:
//!
//! - The rivals that all words at q share meet C, or a clause already required at q implies it.
//! - The sample of q does not meet C. Then the sample, and the digits that C was pushed back over,
//!   are an unbeaten word that the hypothesis rejects: a mistake.
//! - Otherwise C is *required* at q, and pushed back over every transition into q.
//!
//! **The loop ends**, since no clause is required twice at one state, and limits lie between the
//! bounds on costs.
//!
//! **Without a mistake, every required clause holds**, by induction on the word. The empty word is
//! the sample of the initial state, and samples meet their state's clauses. A longer word arrives
//! over some transition. Each required clause was pushed back over it, and the result holds for the
//! shorter word by the first or the third case. [`Clause::before`] is exact, so the clause holds
//! after the digit. It looks only at the rivals that can arrive at the source, which the first half
//! has listed, and at those of the initial set, which are fresh in the contests that are learned.

use std::collections::VecDeque;

use super::clause::{Clause, meets};
use super::hypothesis::Hypothesis;
use super::stepper::Stepper;
use super::{Mistake, StateId, TransitionId};
use crate::Error;
use crate::language::cost::{Cost, Rival};
use crate::meter::Meter;

/// Rejected words that are not beaten; none if the proof holds. The hypothesis must have passed the
/// first half, which found the rivals `arriving` at each state.
pub(super) fn prove(
    hypothesis: &Hypothesis,
    arriving: &[Vec<Rival>],
    stepper: &mut Stepper<'_>,
    meter: &mut Meter<'_>,
) -> Result<Vec<Mistake>, Error> {
    debug_assert!(stepper.rivals.initial.is_empty());
    let shared = shared_rivals(hypothesis, stepper, meter)?;
    let mut required: Vec<Vec<Clause>> = vec![Vec::new(); hypothesis.state_count()];
    // The index of a clause to push back, and the transitions from its state to the missing one.
    let mut pending: VecDeque<(usize, Vec<TransitionId>)> = VecDeque::new();
    let mut mistakes = Vec::new();
    let missing = hypothesis
        .transitions()
        .filter(|&transition| hypothesis.target(transition).is_none());
    let mut transitions: Vec<TransitionId> = missing.collect();
    // The clause to push back over `transitions`, and the path from their target to the missing one.
    let (mut later, mut onward) = (Clause::default(), Vec::new());
    loop {
        for transition in transitions {
            let state = hypothesis.source(transition);
            let Some(clause) = later.before(
                hypothesis.column(transition),
                &arriving[state.index()],
                stepper,
                meter,
            )?
            else {
                continue;
            };
            meter.spend(8 * (required[state.index()].len() + hypothesis.sample(state).len()))?;
            let (is_met, follows) = stepper.spread(&clause.limits, |limits| {
                let allows = |&rival: &Rival| meets(&[rival], limits);
                let implies = |known: &Clause| known.limits.iter().all(allows);
                let follows = meets(&shared[state.index()], limits)
                    || required[state.index()].iter().any(implies);
                (follows || meets(hypothesis.sample(state), limits), follows)
            });
            let path = [&[transition], &onward[..]].concat();
            if !is_met {
                let (word, is_beaten) = (hypothesis.word_along(&path), false);
                mistakes.push(Mistake { word, is_beaten });
            } else if !follows {
                meter.add_state()?;
                meter.hold_vec::<Rival>(clause.limits.len() + path.len())?;
                pending.push_back((required[state.index()].len(), path));
                required[state.index()].push(clause);
            }
        }
        match pending.pop_front() {
            Some((index, path)) if mistakes.len() < hypothesis.state_count() => {
                let state = hypothesis.source(path[0]);
                (later, onward) = (required[state.index()][index].clone(), path);
                transitions = hypothesis.incoming(state).to_vec();
            }
            _ => return Ok(mistakes),
        }
    }
}

/// For each state, the rivals that every word has there, at their greatest cost.
fn shared_rivals(
    hypothesis: &Hypothesis,
    stepper: &mut Stepper<'_>,
    meter: &mut Meter<'_>,
) -> Result<Vec<Vec<Rival>>, Error> {
    let mut shared: Vec<Vec<Rival>> = hypothesis
        .states()
        .map(|at| hypothesis.sample(at).to_vec())
        .collect();
    let mut is_pending = vec![true; hypothesis.state_count()];
    let mut pending: VecDeque<StateId> = hypothesis.states().collect();
    let width = stepper.width();
    while let Some(state) = pending.pop_front() {
        is_pending[state.index()] = false;
        for digit in 0..width {
            let Some(target) = hypothesis.target(hypothesis.transition(state, digit)) else {
                continue;
            };
            let arriving = stepper.step(&shared[state.index()], digit, meter)?;
            let arriving =
                arriving.expect("the first half shows that no rival wins on a transition");
            let mut changed = false;
            stepper.spread(&arriving, |costs| {
                shared[target.index()].retain_mut(|(node, cost)| {
                    changed |= costs[node.index()] > *cost;
                    *cost = costs[node.index()].max(*cost);
                    *cost != Cost::ABSENT
                });
            });
            if changed && !std::mem::replace(&mut is_pending[target.index()], true) {
                pending.push_back(target);
            }
        }
    }
    Ok(shared)
}
