//! The exact mean weight, from the Markov chain of the weights of an integer's [`Neighbours`].
//!
//! A state is those weights less the least, and a random digit of the integer moves it on. What the
//! least gains on the way adds up to the integer's own weight, but for a bounded amount. So the mean
//! weight per digit is the mean gain in the stationary distribution.
//!
//! In a one-sided set a neighbour can fall behind without bound, as n − 1 does for n = 100…0. So
//! weights are cut off at some spread. Forgetting those beyond it gives an upper bound on the mean,
//! and lowering them to it a lower bound. A mean counts if nothing was cut, or if the two agree.
//!
//! A set may miss whole intervals of integers, and in one the chain *dies*: no neighbour has a word.
//! The mean is then over the integers that are written, and any class of states that the chain never
//! leaves gives it. For the written real numbers are a set T with bT = T + digits, and the least
//! weight per digit of (d + y)/b is at most that of y. So the numbers at which it is nearly least
//! fill a fixed share of each small copy of T, and by Lebesgue's density theorem almost all of T.

use super::mean::TOO_SPARSE;
use super::neighbours::{Neighbours, UNWRITABLE, take_least};
use crate::Error;
use crate::algebra::{Base, Element};
use crate::analysis::statistics::mean_weight;
use crate::graph::{Index, coaccessible, reachable};
use crate::meter::Meter;

/// For each state and digit, the gain and the next state.
type Chain = Vec<Vec<(u32, usize)>>;

/// The spreads that are tried, in units of the heaviest digit.
const SPREADS: [i16; 2] = [6, 16];

/// The mean, or `None` if the chains do not give one.
pub(super) fn exact_mean(
    base: &Base,
    neighbours: &mut Neighbours,
    meter: &mut Meter<'_>,
) -> Result<Option<Element>, Error> {
    for spread in SPREADS.map(|spread| spread * neighbours.heaviest) {
        let (upper, was_cut) = bound(base, neighbours, spread, UNWRITABLE, meter)?;
        if !was_cut || upper.is_some() && upper == bound(base, neighbours, spread, spread, meter)?.0
        {
            return Ok(upper);
        }
    }
    Ok(None)
}

/// The mean if each weight beyond `spread` becomes `cut`, and whether any did.
fn bound(
    base: &Base,
    neighbours: &mut Neighbours,
    spread: i16,
    cut: i16,
    meter: &mut Meter<'_>,
) -> Result<(Option<Element>, bool), Error> {
    let (held, mut was_cut) = (meter.held(), false);
    let mut index = Index::starting_with(neighbours.first());
    let mut chain = Chain::new();
    while let Some(weights) = index.keys.get(chain.len()).cloned() {
        // The index has the weights twice.
        meter.hold_vec::<[i16; 2]>(weights.len())?;
        meter.hold_vec::<(u32, usize)>(neighbours.radix)?;
        let mut row = Vec::with_capacity(neighbours.radix);
        for digit in 0..neighbours.radix {
            meter.spend(neighbours.cost())?;
            let mut next = weights.clone();
            neighbours.step(&weights, digit, &mut next);
            // A state in which the chain can die has a short row.
            let Some(gain) = take_least(&mut next) else {
                continue;
            };
            for weight in next
                .iter_mut()
                .filter(|it| **it > spread && **it != UNWRITABLE)
            {
                (*weight, was_cut) = (cut, true);
            }
            row.push((gain, index.number(next, meter)? as usize));
        }
        chain.push(row);
    }
    drop(index);
    meter.release_to(held);
    let chain = immortal(chain, neighbours.radix);
    if chain.is_empty() {
        // Forgetting a weight can kill the chain in an interval that is written.
        let has_forgotten = was_cut && cut == UNWRITABLE;
        return has_forgotten.then_some((None, true)).ok_or(TOO_SPARSE);
    }
    let mean = mean_weight(base, &recurrent(&lump(&chain, meter)?), meter)?;
    Ok((Some(mean), was_cut))
}

/// The states from which no digits lead to a row with fewer than `radix` transitions.
fn immortal(chain: Chain, radix: usize) -> Chain {
    let can_die: Vec<bool> = chain.iter().map(|row| row.len() < radix).collect();
    if !can_die.contains(&true) {
        return chain;
    }
    let mortal = coaccessible(&can_die, arcs(&chain));
    within(&chain, |state| mortal[state].is_none())
}

fn targets(chain: &Chain, state: u32) -> impl Iterator<Item = u32> {
    chain[state as usize].iter().map(|&(_, next)| next as u32)
}

fn arcs(chain: &Chain) -> impl Iterator<Item = (u32, u32)> {
    (0..chain.len() as u32).flat_map(|from| targets(chain, from).map(move |to| (from, to)))
}

/// The chain on some states that it never leaves.
fn within(chain: &Chain, is_kept: impl Fn(usize) -> bool) -> Chain {
    let kept: Vec<usize> = (0..chain.len()).filter(|&state| is_kept(state)).collect();
    let renumbered = |&(gain, next): &(u32, usize)| (gain, kept.partition_point(|&it| it < next));
    let row = |&state: &usize| chain[state].iter().map(renumbered).collect();
    kept.iter().map(row).collect()
}

/// Merges the states that have the same chances of each gain and merged state. The gains then have
/// the same law, and the chain is often a hundred times smaller.
fn lump(chain: &Chain, meter: &mut Meter<'_>) -> Result<Chain, Error> {
    let (mut classes, mut count) = (vec![0; chain.len()], 1);
    loop {
        meter.spend(chain.len() * (Meter::LOOKUP + chain[0].len()))?;
        let (mut numbers, mut lumped) = (rustc_hash::FxHashMap::default(), Chain::new());
        let mut refine = |row: &Vec<(u32, usize)>| {
            let mut row: Vec<_> = row.iter().map(|it| (it.0, classes[it.1])).collect();
            row.sort_unstable();
            *numbers.entry(row).or_insert_with_key(|row| {
                lumped.push(row.clone());
                lumped.len() - 1
            })
        };
        let refined: Vec<usize> = chain.iter().map(&mut refine).collect();
        // Classes only split, and are numbered by their first state, so the same count is the same
        // numbering.
        if lumped.len() == count {
            return Ok(lumped);
        }
        (classes, count) = (refined, lumped.len());
    }
}

/// A class of states that all reach each other, and that the chain never leaves.
fn recurrent(chain: &Chain) -> Chain {
    let mut state = 0;
    loop {
        let ahead = reachable(chain.len(), [state as u32], |from| targets(chain, from));
        let is_state: Vec<bool> = (0..chain.len()).map(|other| other == state).collect();
        let behind = coaccessible(&is_state, arcs(chain));
        match (0..chain.len()).rfind(|&other| ahead[other] && behind[other].is_none()) {
            Some(further) => state = further,
            None => return within(chain, |state| ahead[state]),
        }
    }
}
