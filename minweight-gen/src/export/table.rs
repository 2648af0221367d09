//! The one shape that every format is written from, and the steps that bring an automaton into it.
//!
//! Invariant: in a [`Table`], each row's letters ascend strictly, so the automaton is deterministic,
//! and each digit of a letter belongs to its track.

use crate::automata::Dfa;
use crate::graph::{Index, coaccessible, reachable, subsets};
use crate::meter::Meter;
use crate::{Error, Limit, Numeration};

/// An adder has the most tracks.
const MAX_TRACKS: usize = 3;

/// A digit on each track. The difference of two digits needs more than an `i8`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Letter {
    digits: [i16; MAX_TRACKS],
    tracks: u8,
}

impl Letter {
    pub(super) fn of(digit: impl Into<i16>) -> Self {
        Self::default().and(digit)
    }

    /// This letter with one more track.
    pub(super) fn and(mut self, digit: impl Into<i16>) -> Self {
        self.digits[usize::from(self.tracks)] = digit.into();
        self.tracks += 1;
        self
    }

    pub(super) fn digits(&self) -> &[i16] {
        &self.digits[..self.tracks.into()]
    }
}

/// What one track reads.
#[derive(Clone)]
pub(super) struct Track {
    pub(super) digits: Vec<i16>,
    /// The name of the numeration system, if Walnut is to read the track as an integer.
    pub(super) system: Option<String>,
}

impl Track {
    pub(super) fn over(digits: &[impl Into<i16> + Copy]) -> Self {
        Self {
            digits: digits.iter().map(|&digit| digit.into()).collect(),
            system: None,
        }
    }
}

/// An automaton whose initial state is 0, with all that a file says about it.
pub(super) struct Table<'a> {
    pub(super) numeration: &'a Numeration,
    pub(super) name: &'static str,
    pub(super) tracks: Vec<Track>,
    pub(super) states: Vec<State>,
    /// What each state stands for, where a picture has something better to show than a word or a
    /// number.
    pub(super) captions: Option<Vec<String>>,
    /// The keys and values in JSON that only this kind of automaton has.
    pub(super) keys: Vec<(&'static str, String)>,
}

impl<'a> Table<'a> {
    pub(super) fn new(
        numeration: &'a Numeration,
        name: &'static str,
        tracks: Vec<Track>,
        states: Vec<State>,
    ) -> Self {
        let fits = |letter: Letter| {
            let mut digits = letter.digits().iter().zip(&tracks);
            digits.len() == tracks.len() && digits.all(|(digit, on)| on.digits.contains(digit))
        };
        debug_assert!(states.iter().all(|state| {
            state.row.is_sorted_by(|first, second| first.0 < second.0)
                && (state.row.iter())
                    .all(|&(letter, target)| fits(letter) && (target as usize) < states.len())
        }));
        Self {
            numeration,
            name,
            tracks,
            states,
            captions: None,
            keys: Vec::new(),
        }
    }

    /// The largest absolute value of a digit on the first track.
    pub(super) fn max_digit(&self) -> i16 {
        let sizes = self.tracks[0].digits.iter().map(|digit| digit.abs());
        sizes.fold(0, i16::max)
    }
}

pub(super) struct State {
    pub(super) row: Vec<(Letter, u32)>,
    pub(super) accepting: bool,
}

impl State {
    /// The state after `letter`, in a row whose letters ascend.
    pub(super) fn next(&self, letter: Letter) -> Option<u32> {
        let found = self
            .row
            .binary_search_by_key(&letter, |&(letter, _)| letter);
        found.ok().map(|position| self.row[position].1)
    }
}

pub(super) fn one_track(dfa: &Dfa) -> Vec<State> {
    let describe = |state| State {
        row: (dfa.edges(state))
            .map(|(digit, target)| (Letter::of(digit), target))
            .collect(),
        accepting: dfa.is_accepting(state),
    };
    (0..dfa.states() as u32).map(describe).collect()
}

/// The source and the target of each transition whose letter is wanted.
pub(super) fn arcs(
    states: &[State],
    is_wanted: impl Fn(Letter) -> bool + Copy,
) -> impl Iterator<Item = (u32, u32)> {
    (0..).zip(states).flat_map(move |(source, state)| {
        let wanted = state.row.iter().filter(move |arc| is_wanted(arc.0));
        wanted.map(move |&(_, target)| (source, target))
    })
}

/// For each state, whether wanted letters lead from it to an accepting one.
pub(super) fn can_end(states: &[State], is_wanted: impl Fn(Letter) -> bool + Copy) -> Vec<bool> {
    let ends: Vec<bool> = states.iter().map(|state| state.accepting).collect();
    let numbers = coaccessible(&ends, arcs(states, is_wanted));
    numbers.iter().map(Option::is_some).collect()
}

/// The states that wanted letters lead to from the initial one, ascending.
pub(super) fn reached(states: &[State], is_wanted: impl Fn(Letter) -> bool) -> Vec<u32> {
    let found = reachable(states.len(), [0], |state| {
        let row = states[state as usize].row.iter();
        row.filter(|arc| is_wanted(arc.0)).map(|arc| arc.1)
    });
    let states = 0..states.len() as u32;
    states.filter(|&state| found[state as usize]).collect()
}

/// A trimmed, deterministic automaton for states whose rows may repeat a letter, and for each of
/// its states those that it stands for, ascending.
///
/// It starts wherever leading zeros lead, so it accepts a word if the given one does with enough
/// zeros in front. A path through a system with k start terms beyond the degree needs k letters.
pub(super) fn determinized(
    states: &[State],
    meter: &mut Meter<'_>,
) -> Result<(Vec<State>, Vec<Vec<u32>>), Error> {
    let is_useful = can_end(states, |_| true);
    let mut initial = reached(states, |letter| letter.digits().iter().all(|&it| it == 0));
    initial.retain(|&state| state == 0 || is_useful[state as usize]);
    let useful_arcs = |state: u32| {
        let row = states[state as usize].row.iter().copied();
        row.filter(|&(_, target)| is_useful[target as usize])
    };
    let found = subsets(initial, useful_arcs, meter)?.into_iter();
    let parts = found.map(|subset| {
        let accepting = (subset.members.iter()).any(|&member| states[member as usize].accepting);
        let row = subset.row;
        (State { row, accepting }, subset.members)
    });
    Ok(parts.unzip())
}

/// The smallest automaton with the language of a deterministic one whose digits fit an `i8`.
///
/// It goes through the DFA that reads each letter as `tracks` digits in turn. There a state accepts
/// only words whose length completes a letter, so minimizing keeps the states between letters apart
/// from those within one.
pub(super) fn minimized(
    states: &[State],
    tracks: usize,
    meter: &mut Meter<'_>,
) -> Result<Vec<State>, Error> {
    let dfa = interleaved(states, meter)?.minimized();
    let (mut index, mut smallest) = (Index::starting_with(0), Vec::new());
    while let Some(&state) = index.keys.get(smallest.len()) {
        let mut row = vec![(Letter::default(), state)];
        for _ in 0..tracks {
            let longer = |(letter, within): (Letter, u32)| {
                (dfa.edges(within)).map(move |(digit, next)| (letter.and(digit), next))
            };
            row = row.into_iter().flat_map(longer).collect();
        }
        for (_, target) in &mut row {
            *target = index
                .get(target)
                .map_or_else(|| index.number(*target, meter), Ok)?;
        }
        let accepting = dfa.is_accepting(state);
        smallest.push(State { row, accepting });
    }
    Ok(smallest)
}

fn interleaved(states: &[State], meter: &mut Meter<'_>) -> Result<Dfa, Error> {
    let letters = states.iter().flat_map(|state| &state.row);
    let digits = letters.flat_map(|(letter, _)| letter.digits());
    let max_digit = digits.fold(0, |most, digit| digit.abs().max(most));
    let width = 2 * max_digit as usize + 1;
    let cell = |state: u32, digit: i16| state as usize * width + (digit + max_digit) as usize;
    meter.spend(states.len() * width)?;
    let mut next = vec![Dfa::DEAD; states.len() * width];
    let mut accepting: Vec<bool> = states.iter().map(|state| state.accepting).collect();
    for (source, state) in (0..).zip(states) {
        for (letter, target) in &state.row {
            let (&last, earlier) = letter.digits().split_last().expect("a letter has a track");
            let mut within = source;
            for &digit in earlier {
                if next[cell(within, digit)] == Dfa::DEAD {
                    meter.spend(width)?;
                    next[cell(within, digit)] = accepting.len() as u32;
                    accepting.push(false);
                    next.resize(next.len() + width, Dfa::DEAD);
                }
                within = next[cell(within, digit)];
            }
            debug_assert_eq!(next[cell(within, last)], Dfa::DEAD);
            next[cell(within, last)] = *target;
        }
    }
    let max_digit = i8::try_from(max_digit).expect("the caller's digits fit");
    Dfa::new(max_digit, next, accepting).map_err(|_| Limit::TransducerSize.error())
}
