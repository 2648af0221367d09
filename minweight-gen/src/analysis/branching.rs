//! The paper's branching transformation τ: z ↦ βz − x₁, and the intervals on which each digit may
//! be chosen.
//!
//! A hull can have gaps. To close them, every transition whose interval is not joined to 0 by those
//! of the state's other transitions is dropped, and the hulls are taken again. Intervals only shrink,
//! so a dropped one could never have been joined later: what remains is the greatest family of
//! intervals around 0 in which each point has a digit that leads into the next interval.

use super::span::{Span, spans};
use super::transitions::{Rows, Transition, padded, recurrent};
use crate::algebra::{Base, Element};
use crate::graph::Index;
use crate::meter::Meter;
use crate::{Error, Numeration};

/// The values that minimal words can take, made by [`Numeration::branching`].
///
/// A word x₁x₂… stands for 0.x₁x₂… in base β, in an integer system too.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branching {
    /// For each digit that occurs, ascending, the closed hull of the minimal words that start with
    /// it. No value outside has such a word; a value inside may have none either.
    pub digits: Vec<(i8, Span)>,
    /// For each digit, ascending, the paper's "maximal interval": the part of its hull around
    /// 0.digit on which the branching map is closed. Every value in it has an endless expansion that
    /// starts with the digit and has only minimal prefixes. The list is empty if the gaps leave no
    /// branching map on intervals at all, as in the Tetranacci base.
    pub gapless: Vec<(i8, Span)>,
    /// For each state of [`Numeration::minimal_dfa`], the closed hull of the words accepted from it.
    pub states: Vec<Span>,
    /// Whether every factor of a minimal word is minimal, the end of an integer's word aside. That
    /// can fail only in a digit set. Then τ leads out of the minimal words, and `gapless` is empty.
    pub is_factorial: bool,
}

pub(super) fn branching(numeration: &Numeration) -> Result<Branching, Error> {
    let (base, dfa) = (numeration.base(), numeration.minimal_dfa()?);
    let meter = &mut numeration.allowance.meter("the branching intervals");
    let mut states = spans(base, &padded(dfa), meter)?;
    states.truncate(dfa.states());
    let first = |(digit, next): (i8, u32)| (digit, states[next as usize].after(digit));
    let digits = dfa.edges(0).map(first).collect();

    let (_, rows) = recurrent(dfa);
    let is_factorial = numeration.is_complete() || has_all_factors(&rows, meter)?;
    let gapless = match is_factorial {
        true => gapless(base, rows, meter)?,
        false => Vec::new(),
    };
    Ok(Branching {
        digits,
        gapless,
        states,
        is_factorial,
    })
}

/// Whether zeros can follow each path, and each path can also be taken from the initial state.
fn has_all_factors(rows: &Rows, meter: &mut Meter<'_>) -> Result<bool, Error> {
    let next = |state: usize, digit: i8| Some(rows[state].iter().find(|it| it.0 == digit)?.1);
    // The states after a path from anywhere, and after the same digits from the initial state.
    let mut pairs = Index::starting_with((0, 0));
    for state in 0..rows.len() {
        if next(state, 0).is_none() {
            return Ok(false);
        }
        pairs.number((state, 0), meter)?;
    }
    let mut done = 0;
    while let Some(&(whole, end)) = pairs.keys.get(done) {
        for &(digit, whole) in &rows[whole] {
            let Some(end) = next(end, digit) else {
                return Ok(false);
            };
            pairs.number((whole, end), meter)?;
        }
        done += 1;
    }
    Ok(true)
}

fn gapless(base: &Base, mut rows: Rows, meter: &mut Meter<'_>) -> Result<Vec<(i8, Span)>, Error> {
    let firsts = rows[0].clone();
    loop {
        let hulls = spans(base, &rows, meter)?;
        let joined: Rows = rows.iter().map(|row| around_zero(row, &hulls)).collect();
        if joined == rows {
            let first = |&(digit, next): &Transition| (digit, hulls[next].after(digit));
            let collapsed = hulls[0].low == hulls[0].high;
            return Ok(firsts.iter().filter(|_| !collapsed).map(first).collect());
        }
        rows = joined;
    }
}

/// The transitions whose intervals form one interval with that of the digit 0.
///
/// Zeros can follow every state, so each hull holds 0, and the transition for 0 stays.
fn around_zero(row: &[Transition], hulls: &[Span]) -> Vec<Transition> {
    let piece = |transition: Transition| {
        let Span { low, high } = &hulls[transition.1];
        let digit = Element::integer(low.base(), transition.0);
        (low + &digit, high + digit, transition)
    };
    let mut pieces: Vec<_> = row.iter().copied().map(piece).collect();
    pieces.sort();
    let (mut joined, mut end) = (Vec::new(), pieces[0].1.clone());
    for (low, high, transition) in pieces {
        if low > end {
            if low.sign().is_gt() {
                break;
            }
            joined.clear();
        }
        end = end.max(high);
        joined.push(transition);
    }
    joined.sort_unstable();
    debug_assert!(joined.iter().any(|&(digit, _)| digit == 0));
    joined
}
