//! The same DFA as the subset construction, without visiting every set of rivals.
//!
//! In a hard base there are thousands of sets for each state of the minimal DFA. So the DFA is
//! guessed from one set per state, and then proved equal to the subset automaton in two halves:
//! every word that it accepts is unbeaten, and every word that it rejects is beaten. Each half ends
//! with a proof or with words that were guessed wrong, which split states. Only the proofs need to
//! be right for the result to be.

mod accepted;
mod clause;
mod confine;
mod guess;
mod rejected;
mod stepper;

use self::accepted::{Scope, Search};
use self::guess::Guess;
use self::stepper::{Nodes, Stepper};
use super::Rivals;
use crate::Error;
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::ring::Ring;

/// A quick search stops at one mistake per this many states: later ones mostly have the same causes.
const STATES_PER_MISTAKE: usize = 32;

/// A node of the zero automaton, and a cost.
type Rival = (u32, i32);

/// Digits, counted from the least one of the alphabet.
type Word = Vec<u8>;

/// The minimal DFA of the words that no rival beats, for a real base.
pub(super) fn learn(
    ring: &Ring,
    mut rivals: Rivals<'_>,
    meter: &mut Meter<'_>,
) -> Result<Dfa, Error> {
    confine::drop_distant_rivals(ring, &mut rivals, meter)?;
    let stepper = &mut Stepper::new(&rivals);
    let mut guess = Guess::new(stepper, meter)?;
    // The nodes that winning rivals have passed. They are few, and find most mistakes.
    let mut suspects = Nodes::new(&rivals);
    loop {
        let mistakes = find_mistakes(&guess, &mut suspects, stepper, meter)?;
        if mistakes.is_empty() {
            let accepting = vec![true; guess.states()];
            return Ok(Dfa::from_rows(rivals.max_digit, guess.next, accepting).minimized());
        }
        guess.correct_all(&mistakes, stepper, meter)?;
    }
}

/// Some words that the guess gets wrong, by the cheapest search that finds any. None only if both
/// halves of the proof hold.
fn find_mistakes(
    guess: &Guess,
    suspects: &mut Nodes,
    stepper: &mut Stepper<'_>,
    meter: &mut Meter<'_>,
) -> Result<Vec<Mistake>, Error> {
    let (rivals, states) = (stepper.rivals, guess.states());
    let enough = states.div_ceil(STATES_PER_MISTAKE);
    let mut beaten = Search::new(guess, rivals, Scope::Only(suspects), enough, meter)?.mistakes();
    if beaten.is_empty() {
        let search = Search::new(guess, rivals, Scope::All(&mut stepper.seen), states, meter)?;
        beaten = search.mistakes();
        if beaten.is_empty() {
            return rejected::prove(guess, &search.into_reachable(), stepper, meter);
        }
    }
    for &rival in beaten.iter().flat_map(|(_, path)| path) {
        suspects.insert(rival);
        stepper.seen.insert(rival);
    }
    Ok(beaten.into_iter().map(|(mistake, _)| mistake).collect())
}

/// A word that the guess gets wrong.
struct Mistake {
    word: Word,
    is_beaten: bool,
}
