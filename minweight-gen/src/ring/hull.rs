//! For each state of a DFA, an interval that holds the value 0.y₁y₂… of everything that may follow.
//!
//! The intervals start as the bound for any digits and shrink by one digit per round. Each round
//! gives enclosures, so stopping early costs only tightness.

use super::Ring;
use crate::Error;
use crate::algebra::Interval;
use crate::automata::Dfa;
use crate::meter::Meter;

/// Which continuations count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tails {
    /// Those that end in an accepting state, and those that never end.
    Any,
    /// Only those that never end.
    Endless,
}

/// The interval of each state, or `None` if nothing follows it.
pub(crate) fn hulls(
    ring: &Ring,
    dfa: &Dfa,
    tails: Tails,
    meter: &mut Meter<'_>,
) -> Result<Vec<Option<Interval>>, Error> {
    let bound = ring.repeating(dfa.max_digit().into()).hi();
    let shrink = Interval::from(1) / ring.beta;
    let edges: Vec<Vec<(Interval, usize)>> = (0..dfa.states() as u32)
        .map(|state| dfa.edges(state))
        .map(|out| out.map(|(digit, next)| (Interval::point(digit.into()), next as usize)))
        .map(Iterator::collect)
        .collect();
    let mut hulls = vec![Some(Interval::new(-bound, bound)); dfa.states()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        // States are numbered breadth first, so going backwards mostly sees the newest intervals.
        for (state, out) in edges.iter().enumerate().rev() {
            meter.spend(20 + 10 * out.len())?;
            let onward = out.iter();
            let onward = onward.filter_map(|&(digit, next)| Some(digit + hulls[next]?));
            let may_end = tails == Tails::Any && dfa.is_accepting(state as u32);
            let ending = may_end.then(|| Interval::point(0.0));
            let new = onward.chain(ending).reduce(Interval::hull);
            let new = new.map(|hull| hull * shrink);
            let width = |hull: Option<Interval>| hull.map_or(-1.0, |hull| hull.hi() - hull.lo());
            changed |= width(hulls[state]) - width(new) > 1e-14;
            hulls[state] = new;
        }
    }
    Ok(hulls)
}
