//! The same DFA as the subset construction, without visiting every set of rivals.
//!
//! In a hard base there are thousands of sets for each state of the minimal DFA. So distant rivals
//! are pruned, which by the lemma in [`confine`] keeps the language. Then a *hypothesis* is built
//! from one set per state, and proved equal to the pruned subset automaton in two halves: every word
//! that it accepts is unbeaten, and every word that it rejects is beaten. Each half ends with a
//! proof or with mistakes, which split states. Only the lemma and the two halves need to be right
//! for the result to be.

mod accepted;
mod clause;
pub(super) mod confine;
mod hypothesis;
mod rejected;
mod stepper;

use self::accepted::{Pursuit, Scope};
use self::hypothesis::Hypothesis;
use self::stepper::{Nodes, Stepper};
use super::rivals::{Contest, Rivals};
use crate::Error;
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::ring::Places;

/// A quick pursuit stops at one mistake per this many states: later ones mostly have the same causes.
const STATES_PER_MISTAKE: usize = 32;

/// A word, with its digits counted from the least one of the alphabet.
type Columns = Vec<u8>;

/// A state of the hypothesis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct StateId(u32);

impl StateId {
    const INITIAL: Self = Self(0);

    const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A state of the hypothesis and a digit, whether or not they lead anywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct TransitionId(u32);

impl TransitionId {
    const fn index(self) -> usize {
        self.0 as usize
    }
}

/// The minimal DFA of the words that no rival beats, for a real base.
pub(super) fn learn(
    places: &Places,
    mut rivals: Rivals<'_>,
    meter: &mut Meter<'_>,
) -> Result<Dfa, Error> {
    assert!(
        places.go_on_for_ever() && rivals.contest != Contest::GreatestInAlphabet,
        "confining is proved only where every factor of an unbeaten word is unbeaten"
    );
    let bound = confine::carry_bound(&places.ring, &rivals, meter)?;
    meter.spend(Meter::LOOKUP * rivals.kept_below.len())?;
    confine::drop_beyond(&places.ring, &mut rivals, bound);
    let stepper = &mut Stepper::new(&rivals);
    let mut hypothesis = Hypothesis::new(stepper, meter)?;
    // The nodes that winning rivals have passed. They are few, and find most mistakes.
    let mut suspects = Nodes::new(&rivals);
    loop {
        let held = meter.held();
        let mistakes = find_mistakes(&hypothesis, &mut suspects, stepper, meter)?;
        meter.release_to(held);
        if mistakes.is_empty() {
            return Ok(hypothesis.to_dfa(rivals.alphabet.max_digit()).minimized());
        }
        hypothesis.correct_all(&mistakes, stepper, meter)?;
    }
}

/// Some words that the hypothesis gets wrong, by the cheapest pursuit that finds any. None only if both
/// halves of the proof hold.
fn find_mistakes(
    hypothesis: &Hypothesis,
    suspects: &mut Nodes,
    stepper: &mut Stepper<'_>,
    meter: &mut Meter<'_>,
) -> Result<Vec<Mistake>, Error> {
    let (rivals, states) = (stepper.rivals, hypothesis.state_count());
    let enough = states.div_ceil(STATES_PER_MISTAKE);
    let mut beaten =
        Pursuit::new(hypothesis, rivals, Scope::Only(suspects), enough, meter)?.mistakes();
    if beaten.is_empty() {
        let pursuit = Pursuit::new(
            hypothesis,
            rivals,
            Scope::All(&mut stepper.seen),
            states,
            meter,
        )?;
        beaten = pursuit.mistakes();
        if beaten.is_empty() {
            return rejected::prove(hypothesis, &pursuit.into_arriving(), stepper, meter);
        }
    }
    for &rival in beaten.iter().flat_map(|(_, path)| path) {
        suspects.insert(rival);
        stepper.seen.insert(rival);
    }
    Ok(beaten.into_iter().map(|(mistake, _)| mistake).collect())
}

/// A word that the hypothesis gets wrong.
struct Mistake {
    word: Columns,
    is_beaten: bool,
}
