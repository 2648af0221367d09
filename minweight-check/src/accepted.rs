//! Step 4: no word that the automaton can read, from any state, is heavy.
//!
//! Suppose that x is a shortest such word, and y a minimal word of its value with the rivals' digits.
//! The rival that writes y starts as one of [`leading`]. At the end of x it has won, since w(s) is at most
//! the weight of the rest of y. In between it has δ < w(s): otherwise the rest of y, less the word for s,
//! would be lighter than the rest of x, which is a shorter word that the automaton can read.
//!
//! So it is enough to follow the rivals with δ < w(s), and at each state and carry only the least δ.

use std::collections::VecDeque;

use crate::Error;
use crate::automaton::Automaton;
use crate::budget::Meter;
use crate::carries::{Carries, RIVAL_BYTES, Rival, Rivals, improve};
use crate::graph::{Digit, Graph};
use crate::search::{advance, leading};

/// The rivals with δ < w(s) that some word brings to each state.
pub(crate) struct Arrivals<'a> {
    pub automaton: &'a Automaton,
    pub carries: &'a Carries,
    /// No larger digit is looked at.
    pub max_digit: Digit,
    /// For each digit from `-max_digit` up, its rivals where it is the first digit of x.
    fresh: Vec<Vec<Rival>>,
    /// For each state and carry, the least excess so far.
    pub least: Vec<Rivals>,
}

impl<'a> Arrivals<'a> {
    pub fn new(
        automaton: &'a Automaton,
        carries: &'a Carries,
        max_digit: Digit,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let starts = leading(carries, meter)?.pop().unwrap_or_default();
        let mut fresh = Vec::new();
        for digit in -max_digit..=max_digit {
            let mut rivals = Vec::from_iter(advance(carries, &starts, digit, meter)?);
            rivals.retain(|&rival| !carries.is_common(rival));
            rivals.sort_unstable();
            fresh.push(rivals);
        }
        Ok(Self {
            automaton,
            carries,
            max_digit,
            fresh,
            least: vec![Rivals::default(); automaton.nodes.len()],
        })
    }

    pub fn fresh(&self, digit: Digit) -> &[Rival] {
        &self.fresh[(digit + self.max_digit) as usize]
    }

    /// Whether some word brings this rival, or a better one, to `state`.
    pub fn has(&self, state: usize, (carry, excess): Rival) -> bool {
        (self.least[state].get(&carry)).is_some_and(|&least| least <= excess)
    }

    /// Follows the rivals until no excess falls any more, or gives an accepted word that one has beaten.
    pub fn heavy_word(&mut self, meter: &mut Meter<'_>) -> Result<Option<Vec<Digit>>, Error> {
        let (automaton, carries, states) = (self.automaton, self.carries, self.least.len());
        // For each state, the rivals that have yet to be followed from it.
        let mut waiting: Vec<Vec<Rival>> = vec![Vec::new(); states];
        // Each state has one turn as the start of x, and one whenever rivals wait there.
        let mut turns: VecDeque<_> = (0..states).map(|state| (state, true)).collect();
        while let Some((state, is_start)) = turns.pop_front() {
            let mut rivals = std::mem::take(&mut waiting[state]);
            meter.progress.used.bytes -= (rivals.len() * RIVAL_BYTES) as u64;
            rivals.retain(|(carry, excess)| self.least[state][carry] == *excess);
            for &(digit, target) in &automaton.outgoing[state] {
                let mut moved = Vec::from(if is_start { self.fresh(digit) } else { &[] });
                moved.extend(rivals.iter().flat_map(|&it| carries.after(it, digit)));
                if let Some(&winner) = moved.iter().find(|&&it| carries.has_won(it)) {
                    return self.word_for(target, winner, meter).map(Some);
                }
                meter.spend(1 + moved.len() + rivals.len() * carries.steps(), 0)?;
                let known = self.least[target].len();
                moved.retain(|&it| !carries.is_common(it) && improve(&mut self.least[target], it));
                let added = self.least[target].len() - known + moved.len();
                meter.spend(0, added * RIVAL_BYTES)?;
                if waiting[target].is_empty() && !moved.is_empty() {
                    turns.push_back((target, false));
                }
                waiting[target].extend(moved);
            }
        }
        Ok(None)
    }

    /// A word that brings `rival` to `state`. It goes back over rivals that arrive, to a common one.
    fn word_for(
        &self,
        state: usize,
        rival: Rival,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Digit>, Error> {
        let mut is_found = false;
        let trail = Graph::explore((state, rival), meter, |&(state, later), meter| {
            let mut edges = Vec::new();
            for &(digit, source) in &self.automaton.incoming[state] {
                meter.spend(self.carries.steps(), 0)?;
                for (rival, _) in self.carries.before(later, digit) {
                    if !is_found && (self.carries.is_common(rival) || self.has(source, rival)) {
                        is_found = self.carries.is_common(rival);
                        edges.push((digit, (source, rival)));
                    }
                }
            }
            Ok(edges)
        })?;
        let last = trail.nodes.len() - 1;
        let mut word = self.automaton.word_to(trail.nodes[last].0);
        word.extend(trail.word_to(last).iter().rev());
        Ok(word)
    }
}
