//! Theorem D: the bounds that leave finitely many rivals, for a complete alphabet.
//!
//! Let a rival have the carry s and the extra weight δ, and let w bound the weight of a word for s.
//! Adding that word digit by digit may give larger digits, but the alphabet is complete, so a
//! lighter word with any digits is as good as one within it.
//!
//! - **Won.** If δ + w < 0, the rival plus the word for s has the value of the prefix read, and is
//!   lighter. With δ + w = 0 it is lighter too if two digits cancel in that sum; otherwise absolute
//!   values add up, so a rival that was ahead stays ahead.
//! - **Dropped.** If the rival goes on to win, then its remaining digits minus the word for s equal
//!   the remaining digits of the word read, and weigh at least δ − w less. For δ > w that suffix is
//!   heavy by itself. For δ = w it is too, unless the win was a tie, which needs a rival ahead.
//!
//! So every suffix starts its own contest. Those rivals, the *fresh* ones, are the same at every
//! place, and a rival that costs no less than the fresh one at its node is dropped as well. This is
//! the A\*HA\* of the paper's lemma.

use super::Setting;
use super::cost::{Cost, Rival};
use super::learning::learn;
use super::rivals::{Answers, Contest, Rivals};
use super::subsets::determinize;
use crate::Error;
use crate::alphabet::{Alphabet, Weight};
use crate::automata::Dfa;
use crate::carries::Graph;
use crate::meter::Meter;

/// With more carries than this, the sets of rivals are too large to be worth starting on.
const MOST_CARRIES: usize = 50_000;
/// About the number of sets from which learning is the quicker.
const MOST_SETS: usize = 250_000;
/// The same with ties, which multiply the sets but not the states.
const MOST_SETS_WITH_TIES: usize = 30_000;

/// A contest over a complete alphabet.
pub(crate) struct TheoremD<'a> {
    pub(crate) contest: Contest,
    /// The paper's w_s for each node.
    pub(crate) weights: &'a [i32],
    /// The largest digit of the words.
    pub(crate) max_digit: i8,
    /// The largest digit of their rivals, which must be complete.
    pub(crate) rival_digit: i8,
}

impl TheoremD<'_> {
    /// The minimal DFA of the words that no rival beats. Both constructions give the same canonical
    /// DFA, so the choice between them shows only in the work.
    pub(crate) fn unbeaten_words(
        &self,
        setting: Setting<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Dfa, Error> {
        let rivals = self.rivals(setting.graph, meter)?;
        let most_sets = match self.contest {
            // Learning needs every factor of an unbeaten word to be unbeaten.
            _ if !setting.places.go_on_for_ever() => usize::MAX,
            Contest::GreatestInAlphabet => usize::MAX,
            _ if setting.graph.nodes.len() > MOST_CARRIES => 0,
            Contest::Weight => MOST_SETS,
            Contest::Greatest => MOST_SETS_WITH_TIES,
        };
        match determinize(&rivals, most_sets, meter)? {
            Some(dfa) => Ok(dfa),
            None => learn(setting.places, rivals, meter),
        }
    }

    pub(super) fn rivals<'g>(
        &self,
        graph: &'g Graph,
        meter: &mut Meter<'_>,
    ) -> Result<Rivals<'g>, Error> {
        let Self {
            contest, weights, ..
        } = *self;
        let [alphabet, rival_digits] = [self.max_digit, self.rival_digit]
            .map(|digit| Alphabet::up_to(digit, Weight::Absolute));
        let mut answers = Answers::for_each_digit(graph, &alphabet, &rival_digits, meter)?;
        let by_weight =
            |cost: Cost| -> Vec<Cost> { weights.iter().map(|&weight| cost.plus(weight)).collect() };

        // A minimal rival of leading zeros weighs no more than its carry.
        let leading = Answers::on_zero(&answers)
            .after_leading_zeros(contest.start(), &by_weight(Cost::AHEAD.plus(1)));
        let mut kept_below = by_weight(Cost::LEVEL);
        let mut fresh = leading.clone();
        for (node, cost) in &mut fresh {
            if contest == Contest::GreatestInAlphabet {
                *cost = cost.without_advantage();
            }
            kept_below[node.index()] = kept_below[node.index()].min(*cost);
        }
        let is_kept = |&(node, cost): &Rival| cost < kept_below[node.index()];
        for answer in &mut answers {
            meter.spend(4 * fresh.len())?;
            let moved = fresh.iter().flat_map(|&rival| answer.of(rival));
            let mut moved: Vec<Rival> = moved.filter(is_kept).collect();
            moved.sort_unstable();
            moved.dedup_by_key(|rival| rival.0);
            answer.fresh = moved;
        }

        // Within an alphabet, the sum that ties may have a digit outside it.
        let to_win = match contest {
            Contest::Greatest => Cost::LEVEL,
            Contest::Weight | Contest::GreatestInAlphabet => Cost::AHEAD,
        };
        let won_below = |(node, &weight): (usize, &i32)| match graph.nodes[node].is_carry() {
            true => to_win.plus(-weight),
            // It counts only if the word ends at the place that it expects.
            false => Cost::BOTTOM,
        };
        let ends_below = |&ends: &bool| if ends { Cost::LEVEL } else { Cost::BOTTOM };
        // A carry's δ is within its weight. One more digit, and those of an ending, may lower it.
        let heaviest = weights.iter().max().unwrap_or(&0);
        let ending = (graph.extra_terms as i32 + 1) * i32::from(self.max_digit);
        Ok(Rivals {
            graph,
            contest,
            alphabet,
            answers,
            won_below: weights.iter().enumerate().map(won_below).collect(),
            ends_below: graph.ends.iter().map(ends_below).collect(),
            least_kept: Cost::BOTTOM,
            initial: leading.into_iter().filter(is_kept).collect(),
            kept_below,
            cost_bound: Cost(0).plus(heaviest + ending + 1),
        })
    }
}
