//! The part of S_β that the proof of Theorem D uses: its paths with a strictly heavy input and a
//! minimal output.
//!
//! An input here is padded with zeros, and in an integer system its place matters. So it counts as
//! strictly heavy if it turns minimal when either its first or its last non-zero digit is set to 0.
//! That it is heavy needs no check, since S_β accepts no other.

use rustc_hash::FxHashSet;

use super::{Lighter, Move, Pair};
use crate::Error;
use crate::automata::Dfa;
use crate::graph::{Index, coaccessible};
use crate::meter::Meter;

/// Where three variants of the input have led the minimal DFA.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Input {
    /// `None` once it is heavy whatever follows.
    whole: Option<u32>,
    /// `None` before the first non-zero digit.
    without_first: Option<u32>,
    without_last: u32,
}

impl Input {
    const EMPTY: Self = Self {
        whole: Some(0),
        without_first: None,
        without_last: 0,
    };

    /// `None` if no strictly heavy input begins like this.
    fn after(self, digit: i8, minimal: &Dfa) -> Option<Self> {
        let without_first = match self.without_first {
            Some(state) => Some(minimal.next(state, digit)?),
            // Leading zeros leave the minimal DFA in its initial state.
            None => (digit != 0).then_some(0),
        };
        let before_zero = match digit {
            0 => self.without_last,
            _ => self.whole?,
        };
        Some(Self {
            whole: self.whole.and_then(|state| minimal.next(state, digit)),
            without_first,
            without_last: minimal.next(before_zero, 0)?,
        })
    }

    fn is_strict(self, minimal: &Dfa) -> bool {
        self.without_first
            .is_some_and(|state| minimal.is_accepting(state))
            && minimal.is_accepting(self.without_last)
    }
}

/// The transitions on those paths, each with its source.
pub(super) fn used_moves(
    lighter: &Lighter<'_>,
    minimal: &Dfa,
    meter: &mut Meter<'_>,
) -> Result<FxHashSet<(Pair, Move)>, Error> {
    debug_assert_eq!(minimal.next(0, 0), Some(0));
    let mut index = Index::starting_with((Pair::INITIAL, Input::EMPTY, 0));
    let (mut arcs, mut ends) = (Vec::new(), Vec::new());
    while let Some(&(pair, input, output)) = index.keys.get(ends.len()) {
        meter.spend(minimal.width() * minimal.width())?;
        for step in lighter.moves(pair) {
            let after = (input.after(step.input, minimal)).zip(minimal.next(output, step.output));
            if let Some((input, output)) = after {
                let target = index.number((step.target, input, output), meter)?;
                arcs.push((ends.len() as u32, step, target));
            }
        }
        ends.push(
            lighter.is_accepting(pair) && input.is_strict(minimal) && minimal.is_accepting(output),
        );
    }
    let useful = coaccessible(
        &ends,
        arcs.iter().map(|&(source, _, target)| (source, target)),
    );
    let used = arcs.iter().filter(|arc| useful[arc.2 as usize].is_some());
    Ok(used
        .map(|&(source, step, _)| (index.keys[source as usize].0, step))
        .collect())
}
