//! Step 3: the carries, and how a rival moves among them.
//!
//! Write a word y under a word x. After each place, the *carry* s is the prefix of x minus that of y,
//! and the *excess* δ is the weight of y's prefix minus that of x's. The pair (s, δ) is a *rival*.
//! If the two words have one value, s is also the tail of y minus that of x, which bounds it.
//!
//! A word x *has* the rival (s, δ) if some word, with any digits at any places, has the value x − s and
//! weighs at most δ more than x. Each move below keeps that true, and nothing else is claimed of a rival.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::Error;
use crate::base::{Base, Element};
use crate::budget::Meter;
use crate::graph::{Digit, Graph};

/// A weight, or the difference of two.
pub(crate) type Weight = i32;
/// A carry by its number in the graph. The carry 0 has the number 0.
pub(crate) type Carry = u32;
/// A carry and an excess.
pub(crate) type Rival = (Carry, Weight);
/// At most one excess for each carry.
pub(crate) type Rivals = FxHashMap<Carry, Weight>;
/// What a rival takes in a hash table that is half full.
pub(crate) const RIVAL_BYTES: usize = 2 * size_of::<Rival>();

pub(crate) struct Carries {
    /// An edge with the label e leads from s to βs + e.
    graph: Graph<Element>,
    /// The largest digit of a rival.
    pub max_answer: Digit,
    /// For each carry s, its distance w(s) from 0. Some word with the value s weighs at most w(s), and
    /// no tail that takes a rival from s to 0 over zeros weighs less.
    weights: Vec<Weight>,
}

impl Carries {
    /// Lists the carries between all words of one value whose digits differ by at most `max_difference`.
    pub fn list(
        base: &Base,
        max_difference: Digit,
        max_answer: Digit,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let bound = base.repeating(max_difference);
        let graph = Graph::explore(Element::default(), meter, |carry, meter| {
            meter.spend(max_difference as usize * base.degree(), 0)?;
            let mut edges = Vec::new();
            for difference in -max_difference..=max_difference {
                let next = base.shift(carry, difference)?;
                if !base.exceeds(&next, bound) {
                    edges.push((difference, next));
                }
            }
            Ok(edges)
        })?;
        // A word for s gives one for βs + e that is at most |e| heavier, and the other way round.
        // So w is the distance from 0, along the edges in either direction.
        let mut weights = vec![Weight::MAX; graph.nodes.len()];
        weights[0] = 0;
        let mut queue = BinaryHeap::from([(Reverse(0), 0)]);
        while let Some((_, carry)) = queue.pop() {
            for &(difference, other) in graph.outgoing[carry].iter().chain(&graph.incoming[carry]) {
                meter.spend(1, 0)?;
                if weights[carry] + difference.abs() < weights[other] {
                    weights[other] = weights[carry] + difference.abs();
                    queue.push((Reverse(weights[other]), other));
                }
            }
        }
        Ok(Self {
            graph,
            max_answer,
            weights,
        })
    }

    pub fn weight(&self, carry: Carry) -> Weight {
        self.weights[carry as usize]
    }

    /// Whether the rival's prefix, plus the word for its carry, is lighter than the word read.
    pub fn has_won(&self, (carry, excess): Rival) -> bool {
        excess + self.weight(carry) < 0
    }

    /// Whether every word has this rival or a better one: itself less the word for s, with δ ≤ w(s).
    pub fn is_common(&self, (carry, excess): Rival) -> bool {
        excess >= self.weight(carry)
    }

    /// What a rival can become when `digit` is read.
    pub fn after(&self, (carry, excess): Rival, digit: Digit) -> impl Iterator<Item = Rival> {
        let answers = self.answers(&self.graph.outgoing[carry as usize], digit);
        answers.map(move |(next, answer)| (next, excess + answer.abs() - digit.abs()))
    }

    /// Each rival that becomes this one when `digit` is read, and the digit that it answers with.
    pub fn before(&self, rival: Rival, digit: Digit) -> impl Iterator<Item = (Rival, Digit)> {
        let answers = self.answers(&self.graph.incoming[rival.0 as usize], digit);
        answers.map(move |(from, answer)| ((from, rival.1 - answer.abs() + digit.abs()), answer))
    }

    /// The steps that one call of `after` or `before` counts as.
    pub fn steps(&self) -> usize {
        2 * self.max_answer as usize + 1
    }

    fn answers(
        &self,
        edges: &[(Digit, usize)],
        digit: Digit,
    ) -> impl Iterator<Item = (Carry, Digit)> {
        let all = (edges.iter()).map(move |&(label, other)| (other as Carry, digit - label));
        all.filter(|(_, answer)| answer.abs() <= self.max_answer)
    }
}

/// Enters a rival unless one at its carry has no greater excess, and says whether it did.
pub(crate) fn improve(rivals: &mut Rivals, (carry, excess): Rival) -> bool {
    let least = rivals.entry(carry).or_insert(Weight::MAX);
    excess < std::mem::replace(least, excess.min(*least))
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use super::*;
    use crate::Budget;
    use crate::search::lightest;

    #[test]
    fn the_golden_base_has_the_carries_and_the_word_for_2_of_the_paper() {
        let mut watch = |_| ControlFlow::Continue(());
        let meter = &mut Meter::new(Budget::default(), &mut watch);
        let carries = Carries::list(&Base::new(&[-1, -1, 1]).unwrap(), 2, 1, meter).unwrap();
        // The paper has 29. It leaves out ±2β, which are on the bound.
        assert_eq!(carries.graph.nodes.len(), 29 + 2);
        assert_eq!(carries.weights.iter().filter(|&&it| it == 1).count(), 12);
        let two = lightest(&carries, &[2], meter).unwrap().unwrap();
        assert!([(vec![1, 0, 0, -1], -1), (vec![1, 0, 0, 1], -2)].contains(&two));
    }
}
