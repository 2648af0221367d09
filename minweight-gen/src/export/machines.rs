//! The table of each [`Machine`].

use super::Machine;
use super::json::{carry, list};
use super::table::{Letter, State, Table, Track, determinized, minimized, one_track};
use crate::language::{ZeroAutomaton, ZeroState};
use crate::{Error, Numeration};

pub(super) fn table(numeration: &Numeration, machine: Machine) -> Result<Table<'_>, Error> {
    let words = Track::over(numeration.alphabet().digits());
    let of_words = |name, dfa| Table::new(numeration, name, vec![words.clone()], one_track(dfa));
    Ok(match machine {
        Machine::Recognizer => of_words("recognizer", numeration.minimal_dfa()?),
        Machine::NormalForm => of_words("normal-form", numeration.normal_form_dfa()?),
        Machine::Heavy => of_words("heavy", &numeration.heavy_dfa()?),
        Machine::Zero => zero(numeration)?,
        Machine::Transducer => {
            let tracks = vec![words; 2];
            Table::new(numeration, "transducer", tracks, transducer(numeration)?)
        }
    })
}

fn zero(numeration: &Numeration) -> Result<Table<'_>, Error> {
    let (zero, digits) = (numeration.zero_automaton()?, numeration.alphabet().digits());
    let from = |&first: &i8| (digits.iter()).map(move |&it| i16::from(first) - i16::from(it));
    let mut differences: Vec<i16> = digits.iter().flat_map(from).collect();
    differences.sort_unstable();
    differences.dedup();
    let read = |&(difference, target): &(i64, u32)| (Letter::of(difference as i16), target);
    let describe = |node| State {
        row: zero.edges(node).iter().map(read).collect(),
        accepting: zero.is_accepting(node),
    };
    let nodes: Vec<State> = (0..zero.states() as u32).map(describe).collect();
    let (states, members) = determinized(&nodes, &mut numeration.allowance.meter("the export"))?;
    let mut table = Table::new(numeration, "zero", vec![Track::over(&differences)], states);
    table.captions = Some(show_carries(&mut table, &zero, &members));
    Ok(table)
}

/// Adds the key `carries`, given the nodes of the zero automaton in each state, and returns the
/// carries as text. A word has one carry, so a state holds at most one.
pub(super) fn show_carries(
    table: &mut Table<'_>,
    zero: &ZeroAutomaton,
    nodes: &[Vec<u32>],
) -> Vec<String> {
    let carry_of = |&node: &u32| match zero.state(node) {
        Some(ZeroState::Carry(carry)) => Some(carry),
        _ => None,
    };
    let carries = || nodes.iter().map(|nodes| nodes.iter().find_map(carry_of));
    let in_json = list(carries().map(|found| carry(found.as_ref())));
    table.keys.push(("carries", in_json));
    let as_text = carries().map(|found| found.map_or("end".to_owned(), |it| it.to_string()));
    as_text.collect()
}

fn transducer(numeration: &Numeration) -> Result<Vec<State>, Error> {
    let transducer = numeration.transducer()?;
    let describe = |state| State {
        row: (transducer.transitions(state).iter())
            .map(|step| (Letter::of(step.input).and(step.output), step.target))
            .collect(),
        accepting: transducer.is_accepting(state),
    };
    let states: Vec<State> = (0..transducer.states() as u32).map(describe).collect();
    let (states, _) = determinized(&states, &mut numeration.allowance.meter("the export"))?;
    minimized(&states, 2, &mut numeration.allowance.meter("the export"))
}
