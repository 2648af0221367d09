//! Proves that a language holds exactly one word for each value, and that this word is minimal.

use std::collections::VecDeque;

use super::{Setting, Transducer, Transition};
use crate::automata::Dfa;
use crate::budget::Meter;
use crate::carries::{Index, coaccessible};
use crate::{Error, Expansion, FormFault};

/// Checks `form` against the minimal words. Both languages are closed under padding with zeros.
pub(crate) fn prove_normal_form(
    setting: Setting<'_>,
    minimal: &Dfa,
    form: &Dfa,
    meter: &mut Meter<'_>,
) -> Result<(), Error> {
    let word = |digits: Vec<i8>| Expansion::new(digits, 0).without_leading_zeros();
    if let Some(heavy) = form.word_outside(minimal) {
        return Err(FormFault::Heavy(word(heavy)).into());
    }
    if let Some(path) = unequal_pair(&Transducer::between(setting, form, form, meter)?) {
        let (first, second) = path.iter().map(|edge| (edge.input, edge.output)).unzip();
        return Err(FormFault::Ambiguous(word(first), word(second)).into());
    }
    // Every value has a minimal word, so it is enough that each of those has a form.
    let normalizer = Transducer::between(setting, minimal, form, meter)?;
    let inputs = padded_inputs(&normalizer, minimal.max_digit(), setting.is_system, meter)?;
    match minimal.word_outside(&inputs) {
        Some(missed) => Err(FormFault::Incomplete(word(missed)).into()),
        None => Ok(()),
    }
}

/// An accepted path whose input and output differ. The transducer is trimmed, so any edge will do.
fn unequal_pair(pairs: &Transducer) -> Option<Vec<Transition>> {
    let (source, edge) = pairs.edges().find(|(_, edge)| edge.input != edge.output)?;
    let mut path = shortest_path(pairs, 0, |state| state == source);
    path.push(edge);
    path.extend(shortest_path(pairs, edge.target, |state| {
        pairs.is_accepting(state)
    }));
    Some(path)
}

fn shortest_path(pairs: &Transducer, from: u32, is_goal: impl Fn(u32) -> bool) -> Vec<Transition> {
    let mut came_by = vec![None; pairs.states()];
    let mut pending = VecDeque::new();
    let mut state = from;
    while !is_goal(state) {
        for &edge in pairs.transitions(state) {
            if edge.target != from && came_by[edge.target as usize].is_none() {
                came_by[edge.target as usize] = Some((state, edge));
                pending.push_back(edge.target);
            }
        }
        state = pending.pop_front().expect("the transducer is trimmed");
    }
    let back = |&(source, _): &(u32, Transition)| came_by[source as usize];
    let steps = std::iter::successors(came_by[state as usize], back);
    let mut path: Vec<Transition> = steps.map(|(_, edge)| edge).collect();
    path.reverse();
    path
}

/// The words that the transducer reads, given enough zeros before them and, in a real base, after.
fn padded_inputs(
    transducer: &Transducer,
    max_digit: i8,
    is_system: bool,
    meter: &mut Meter<'_>,
) -> Result<Dfa, Error> {
    let on_zero = || {
        let edges = transducer.edges().filter(|(_, edge)| edge.input == 0);
        edges.map(|(source, edge)| (source, edge.target))
    };
    let may_end = coaccessible(&transducer.accepting, on_zero().filter(|_| !is_system));
    let mut is_initial = vec![false; transducer.states()];
    is_initial[0] = true;
    let reached = coaccessible(&is_initial, on_zero().map(|(from, to)| (to, from)));
    let initial: Vec<u32> = (0..)
        .zip(reached)
        .filter_map(|(state, kept)| kept.and(Some(state)))
        .collect();

    let mut index = Index::starting_with(initial);
    let (mut next, mut accepting) = (Vec::new(), Vec::new());
    while let Some(set) = index.keys.get(accepting.len()).cloned() {
        accepting.push(set.iter().any(|&state| may_end[state as usize].is_some()));
        for digit in -max_digit..=max_digit {
            meter.spend(Meter::LOOKUP * set.len())?;
            let edges = set.iter().flat_map(|&state| transducer.transitions(state));
            let edges = edges.filter(|edge| edge.input == digit);
            let mut targets: Vec<u32> = edges.map(|edge| edge.target).collect();
            targets.sort_unstable();
            targets.dedup();
            next.push(match targets.is_empty() {
                true => Dfa::DEAD,
                false => index.number(targets, meter)?,
            });
        }
    }
    Ok(Dfa::from_rows(max_digit, next, accepting))
}
