//! Proves that a language holds exactly one word for each value, and that this word is minimal.

use super::{Setting, Transducer, Transition};
use crate::automata::Dfa;
use crate::graph::{coaccessible, reachable, shortest_path, subsets};
use crate::meter::Meter;
use crate::ring::Places;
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
    let inputs = padded_inputs(&normalizer, minimal.max_digit(), setting.places, meter)?;
    match minimal.word_outside(&inputs) {
        Some(missed) => Err(FormFault::Incomplete(word(missed)).into()),
        None => Ok(()),
    }
}

/// An accepted path whose input and output differ. The transducer is trimmed, so any edge will do.
fn unequal_pair(pairs: &Transducer) -> Option<Vec<Transition>> {
    let (source, edge) = pairs.edges().find(|(_, edge)| edge.input != edge.output)?;
    let arcs = |state: u32| {
        pairs
            .transitions(state)
            .iter()
            .map(|&edge| (edge.target, edge))
    };
    let before = shortest_path(pairs.states(), 0, arcs, |state| state == source);
    let after = shortest_path(pairs.states(), edge.target, arcs, |state| {
        pairs.is_accepting(state)
    });
    let (before, after) = before.zip(after).expect("the transducer is trimmed");
    Some([before, vec![edge], after].concat())
}

/// The words that the transducer reads, given enough zeros before them and, in a real base, after.
fn padded_inputs(
    transducer: &Transducer,
    max_digit: i8,
    places: &Places,
    meter: &mut Meter<'_>,
) -> Result<Dfa, Error> {
    let arcs = |state: u32| {
        transducer
            .transitions(state)
            .iter()
            .map(|edge| (edge.input, edge.target))
    };
    let on_zero = |state: u32| {
        arcs(state)
            .filter(|&(digit, _)| digit == 0)
            .map(|(_, target)| target)
    };
    let states = || 0..transducer.states() as u32;
    let padding = states().flat_map(|state| on_zero(state).map(move |target| (state, target)));
    let may_end = coaccessible(
        &transducer.accepting,
        padding.filter(|_| places.go_on_for_ever()),
    );
    let is_initial = reachable(transducer.states(), [0], on_zero);
    let initial = states().filter(|&state| is_initial[state as usize]);
    let subsets = subsets(initial.collect(), arcs, meter)?;
    let accepts = |members: &[u32]| {
        members
            .iter()
            .any(|&state| may_end[state as usize].is_some())
    };
    let rows = subsets
        .into_iter()
        .map(|subset| (accepts(&subset.members), subset.row));
    Ok(Dfa::from_transitions(max_digit, rows))
}
