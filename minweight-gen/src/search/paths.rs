//! The minimal expansions of one value, as the paths through a graph with a layer per place.
//!
//! Every edge lies on a path from the first layer to the last, and the edges of a node have
//! different digits. So paths and words correspond one to one, and listing them never backs out of
//! a dead end.

use std::cmp::Reverse;

use num_bigint::BigUint;

use crate::Expansion;
use crate::automata::Dfa;

/// A digit, between a node above its place and a node below. Each layer numbers its own nodes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) source: u32,
    pub(crate) digit: i8,
    pub(crate) target: u32,
}

/// Words of one length. They start at node 0 of the first layer.
#[derive(Clone, Debug)]
pub(crate) struct Paths {
    /// The edges of each place, by source, and then in the order of listing.
    pub(crate) layers: Vec<Vec<Edge>>,
    /// The power of β of the last place.
    pub(crate) exponent: i64,
}

/// The last edge of a path, and the state of an automaton that has read it.
#[derive(Clone, Copy, Default)]
struct Step {
    node: u32,
    state: u32,
    digit: i8,
    parent: usize,
}

impl Paths {
    /// Keeps the edges that lead to one of the `ends`, which are nodes below the last place.
    pub(crate) fn new(mut layers: Vec<Vec<Edge>>, mut ends: Vec<u32>, exponent: i64) -> Self {
        ends.sort_unstable();
        for layer in layers.iter_mut().rev() {
            layer.retain(|edge| ends.binary_search(&edge.target).is_ok());
            layer.sort_unstable_by_key(|edge| {
                (edge.source, Reverse((edge.digit.abs(), edge.digit)))
            });
            ends.clear();
            ends.extend(layer.iter().map(|edge| edge.source));
        }
        Self { layers, exponent }
    }

    /// The position in `layer` of the first edge from `source`.
    pub(crate) fn first_edge(&self, layer: usize, source: u32) -> usize {
        self.layers[layer].partition_point(|edge| edge.source < source)
    }

    /// The word whose digits are lexicographically greatest in absolute value, with its padding.
    pub(crate) fn greatest(&self) -> Expansion {
        let keep_largest = |steps: &mut Vec<Step>| {
            let largest = steps.iter().map(|step| step.digit.abs()).max();
            steps.retain(|step| Some(step.digit.abs()) == largest);
        };
        let word = self.select(|_, _| Some(0), keep_largest, |_| true);
        word.expect("every edge lies on a path")
    }

    /// A word that `dfa` accepts, with its padding.
    pub(crate) fn accepted_by(&self, dfa: &Dfa) -> Option<Expansion> {
        let next = |state, digit| dfa.next(state, digit);
        self.select(next, |_| (), |state| dfa.is_accepting(state))
    }

    /// Follows all paths beside an automaton, and lets `narrow` drop some at each place.
    fn select(
        &self,
        next: impl Fn(u32, i8) -> Option<u32>,
        narrow: impl Fn(&mut Vec<Step>),
        accepts: impl Fn(u32) -> bool,
    ) -> Option<Expansion> {
        let mut rounds = vec![vec![Step::default()]];
        for (index, layer) in self.layers.iter().enumerate() {
            let mut steps = Vec::new();
            for (parent, step) in rounds[index].iter().enumerate() {
                let onward = layer[self.first_edge(index, step.node)..].iter();
                for edge in onward.take_while(|edge| edge.source == step.node) {
                    steps.extend(next(step.state, edge.digit).map(|state| Step {
                        node: edge.target,
                        state,
                        digit: edge.digit,
                        parent,
                    }));
                }
            }
            narrow(&mut steps);
            steps.sort_by_key(|step| (step.node, step.state));
            steps.dedup_by_key(|step| (step.node, step.state));
            rounds.push(steps);
        }
        let mut at = rounds.last()?.iter().position(|step| accepts(step.state))?;
        let mut digits = vec![0; self.layers.len()];
        for (digit, steps) in digits.iter_mut().zip(&rounds[1..]).rev() {
            (*digit, at) = (steps[at].digit, steps[at].parent);
        }
        Some(Expansion::new(digits, self.exponent))
    }

    /// The places at which some word has a digit other than 0.
    pub(crate) fn used_places(&self) -> impl Iterator<Item = i64> + '_ {
        let layers = (self.exponent..).zip(self.layers.iter().rev());
        layers
            .filter_map(|(place, layer)| layer.iter().any(|edge| edge.digit != 0).then_some(place))
    }

    /// The number of words.
    pub(crate) fn count(&self) -> BigUint {
        let mut counts = vec![(0, BigUint::from(1_u8))];
        for layer in &self.layers {
            let mut next: Vec<(u32, BigUint)> = Vec::new();
            let mut edges = layer.clone();
            edges.sort_unstable_by_key(|edge| edge.target);
            for edge in edges {
                let count = &counts[counts.partition_point(|entry| entry.0 < edge.source)].1;
                match next.last_mut() {
                    Some((target, sum)) if *target == edge.target => *sum += count,
                    _ => next.push((edge.target, count.clone())),
                }
            }
            counts = next;
        }
        counts.into_iter().map(|(_, count)| count).sum()
    }
}
