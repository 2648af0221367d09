//! The one shape that every format is written from.
//!
//! Invariant: a row's letters ascend strictly, so the automaton is deterministic.

use std::collections::{BTreeMap, BTreeSet};

use super::Machine;
use crate::algebra::Element;
use crate::automata::Dfa;
use crate::graph::Index;
use crate::language::ZeroState;
use crate::meter::Meter;
use crate::{Error, Limit, Numeration};

/// A digit on each track.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Letter {
    pub(super) input: i64,
    pub(super) output: Option<i64>,
}

impl Letter {
    pub(super) fn digit(digit: impl Into<i64>) -> Self {
        Self {
            input: digit.into(),
            output: None,
        }
    }

    fn pair(input: i8, output: i8) -> Self {
        Self {
            input: input.into(),
            output: Some(output.into()),
        }
    }

    pub(super) fn digits(self) -> impl Iterator<Item = i64> {
        [self.input].into_iter().chain(self.output)
    }
}

pub(super) struct Table<'a> {
    pub(super) numeration: &'a Numeration,
    pub(super) machine: Machine,
    pub(super) max_digit: i64,
    pub(super) states: Vec<State>,
}

pub(super) struct State {
    pub(super) row: Vec<(Letter, u32)>,
    pub(super) accepting: bool,
    /// Only the zero automaton has carries.
    pub(super) carry: Option<Element>,
}

impl State {
    pub(super) fn next(&self, letter: Letter) -> Option<u32> {
        let found = self.row.binary_search_by_key(&letter, |edge| edge.0);
        found.ok().map(|position| self.row[position].1)
    }
}

impl<'a> Table<'a> {
    pub(super) fn new(numeration: &'a Numeration, machine: Machine) -> Result<Self, Error> {
        let meter = &mut numeration.allowance.meter("the export");
        let mut max_digit = numeration.max_digit().into();
        let states = match machine {
            Machine::Recognizer => one_track(numeration.minimal_dfa()?),
            Machine::NormalForm => one_track(numeration.normal_form_dfa()?),
            Machine::Zero => {
                let zero = numeration.zero_automaton()?;
                max_digit = zero.max_digit();
                let describe = |state| State {
                    row: (zero.edges(state).iter())
                        .map(|&(digit, target)| (Letter::digit(digit), target))
                        .collect(),
                    accepting: zero.is_accepting(state),
                    carry: match zero.state(state) {
                        Some(ZeroState::Carry(carry)) => Some(carry),
                        _ => None,
                    },
                };
                determinized(describe, meter)?
            }
            Machine::Transducer => {
                let transducer = numeration.transducer()?;
                let describe = |state| State {
                    row: (transducer.transitions(state).iter())
                        .map(|edge| (Letter::pair(edge.input, edge.output), edge.target))
                        .collect(),
                    accepting: transducer.is_accepting(state),
                    carry: None,
                };
                let pairs = determinized(describe, meter)?;
                two_tracks(&interleaved(&pairs, numeration.max_digit(), meter)?.minimized())
            }
        };
        Ok(Self {
            numeration,
            machine,
            max_digit,
            states,
        })
    }
}

fn one_track(dfa: &Dfa) -> Vec<State> {
    let describe = |state| State {
        row: (dfa.edges(state))
            .map(|(digit, target)| (Letter::digit(digit), target))
            .collect(),
        accepting: dfa.is_accepting(state),
        carry: None,
    };
    (0..dfa.states() as u32).map(describe).collect()
}

/// The subset construction, for states whose rows may repeat a letter. A word has one carry, so a
/// subset holds at most one.
///
/// A path through a system with k start terms beyond the degree has at least k letters. Starting
/// from wherever leading zeros lead admits the shorter words too.
fn determinized(
    describe: impl Fn(u32) -> State,
    meter: &mut Meter<'_>,
) -> Result<Vec<State>, Error> {
    let (mut initial, mut pending) = (BTreeSet::new(), vec![0]);
    while let Some(state) = pending.pop() {
        if initial.insert(state) {
            let row = describe(state).row.into_iter();
            let zeros = row.filter(|(letter, _)| letter.digits().all(|digit| digit == 0));
            pending.extend(zeros.map(|(_, target)| target));
        }
    }
    let mut index = Index::starting_with(initial);
    let mut states = Vec::new();
    while let Some(subset) = index.keys.get(states.len()) {
        let mut successors = BTreeMap::<Letter, BTreeSet<u32>>::new();
        let (mut accepting, mut carry) = (false, None);
        for member in subset.iter().map(|&member| describe(member)) {
            meter.spend(10 * member.row.len())?;
            for (letter, target) in member.row {
                successors.entry(letter).or_default().insert(target);
            }
            accepting |= member.accepting;
            carry = carry.or(member.carry);
        }
        let number = |(letter, subset)| Ok((letter, index.number(subset, meter)?));
        let row = successors.into_iter().map(number);
        states.push(State {
            row: row.collect::<Result<_, Error>>()?,
            accepting,
            carry,
        });
    }
    Ok(states)
}

/// The DFA that reads each pair as two digits, input first. A state within a pair accepts only
/// words of odd length and any other only words of even length, so minimizing keeps them apart.
fn interleaved(pairs: &[State], max_digit: i8, meter: &mut Meter<'_>) -> Result<Dfa, Error> {
    let width = 2 * max_digit as usize + 1;
    let column = |digit: i64| (digit + i64::from(max_digit)) as usize;
    meter.spend(pairs.len() * width)?;
    let mut next = vec![Dfa::DEAD; pairs.len() * width];
    let mut accepting: Vec<bool> = pairs.iter().map(|state| state.accepting).collect();
    for (source, state) in pairs.iter().enumerate() {
        for edges in state.row.chunk_by(|a, b| a.0.input == b.0.input) {
            meter.spend(width)?;
            let within = accepting.len();
            accepting.push(false);
            next.resize(next.len() + width, Dfa::DEAD);
            next[source * width + column(edges[0].0.input)] = within as u32;
            for &(letter, target) in edges {
                let output = letter.output.expect("a pair has two digits");
                next[within * width + column(output)] = target;
            }
        }
    }
    Dfa::new(max_digit, next, accepting).map_err(|_| Limit::TransducerSize.error())
}

/// Undoes [`interleaved`].
fn two_tracks(dfa: &Dfa) -> Vec<State> {
    let mut numbers = vec![None; dfa.states()];
    numbers[0] = Some(0);
    let (mut found, mut states) = (vec![0], Vec::new());
    while let Some(&state) = found.get(states.len()) {
        let mut row = Vec::new();
        for (input, within) in dfa.edges(state) {
            for (output, target) in dfa.edges(within) {
                let number = numbers[target as usize].get_or_insert_with(|| {
                    found.push(target);
                    found.len() as u32 - 1
                });
                row.push((Letter::pair(input, output), *number));
            }
        }
        states.push(State {
            row,
            accepting: dfa.is_accepting(state),
            carry: None,
        });
    }
    states
}
