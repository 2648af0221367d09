//! The minimal expansions of one value, as the paths through a graph with a layer per place.
//!
//! Every link lies on a path from the first layer to the last, and the links of a vertex have
//! different digits. So paths and words correspond one to one, and listing them never backs out of
//! a dead end.

use std::cmp::Reverse;

use num_bigint::BigUint;

use crate::Expansion;
use crate::automata::Dfa;

/// What some prefixes have in common between two places. Each layer numbers its own vertices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Vertex(pub(crate) u32);

impl Vertex {
    /// The empty prefix, above the first place.
    pub(crate) const START: Self = Self(0);

    pub(super) const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A digit, between a vertex above its place and a vertex below.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub(crate) source: Vertex,
    pub(crate) digit: i8,
    pub(crate) target: Vertex,
}

/// Words of one length, of which there is at least one. They begin at [`Vertex::START`].
#[derive(Clone, Debug)]
pub(crate) struct Paths {
    /// The links of each place, by source, and then in the order of listing.
    pub(crate) layers: Vec<Vec<Link>>,
    /// The power of β of the last place.
    pub(crate) exponent: i64,
}

/// A prefix that is followed beside an automaton.
#[derive(Clone, Copy, Default)]
struct Walk {
    vertex: Vertex,
    state: u32,
    digit: i8,
    /// The position of the prefix before `digit`, among those of its length.
    parent: u32,
}

impl Paths {
    /// Keeps the links that lead to one of the `ends`, which are vertices below the last place.
    /// Every link must be reachable from the start.
    pub(crate) fn new(mut layers: Vec<Vec<Link>>, mut ends: Vec<Vertex>, exponent: i64) -> Self {
        ends.sort_unstable();
        for layer in layers.iter_mut().rev() {
            layer.retain(|link| ends.binary_search(&link.target).is_ok());
            layer.sort_unstable_by_key(|link| {
                (link.source, Reverse((link.digit.abs(), link.digit)))
            });
            ends.clear();
            ends.extend(layer.iter().map(|link| link.source));
        }
        debug_assert!(!ends.is_empty() && ends.iter().all(|&end| end == Vertex::START));
        Self { layers, exponent }
    }

    /// The position in `layer` of the first link from `source`.
    pub(crate) fn first_link(&self, layer: usize, source: Vertex) -> usize {
        self.layers[layer].partition_point(|link| link.source < source)
    }

    /// The links in `layer` from `source`.
    pub(crate) fn links(&self, layer: usize, source: Vertex) -> impl Iterator<Item = &Link> {
        let onward = self.layers[layer][self.first_link(layer, source)..].iter();
        onward.take_while(move |link| link.source == source)
    }

    /// The word whose digits are lexicographically greatest in absolute value, with its padding.
    pub(crate) fn greatest(&self) -> Expansion {
        let keep_largest = |walks: &mut Vec<Walk>| {
            let largest = walks.iter().map(|walk| walk.digit.abs()).max();
            walks.retain(|walk| Some(walk.digit.abs()) == largest);
        };
        let word = self.select(|_, _| Some(0), keep_largest, |_| true);
        word.expect("every link lies on a path")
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
        narrow: impl Fn(&mut Vec<Walk>),
        accepts: impl Fn(u32) -> bool,
    ) -> Option<Expansion> {
        let (mut walks, mut longer) = (vec![Walk::default()], Vec::new());
        // The last digit and the parent of every walk, and where those of each length begin.
        let (mut taken, mut firsts) = (Vec::new(), Vec::with_capacity(self.layers.len()));
        for layer in 0..self.layers.len() {
            for (parent, walk) in (0..).zip(&walks) {
                for link in self.links(layer, walk.vertex) {
                    longer.extend(next(walk.state, link.digit).map(|state| Walk {
                        vertex: link.target,
                        state,
                        digit: link.digit,
                        parent,
                    }));
                }
            }
            narrow(&mut longer);
            longer.sort_by_key(|walk| (walk.vertex, walk.state));
            longer.dedup_by_key(|walk| (walk.vertex, walk.state));
            firsts.push(taken.len());
            taken.extend(longer.iter().map(|walk| (walk.digit, walk.parent)));
            std::mem::swap(&mut walks, &mut longer);
            longer.clear();
        }
        let mut at = walks.iter().position(|walk| accepts(walk.state))? as u32;
        let mut digits = vec![0; self.layers.len()];
        for (digit, first) in digits.iter_mut().zip(firsts).rev() {
            (*digit, at) = taken[first + at as usize];
        }
        Some(Expansion::new(digits, self.exponent))
    }

    /// The words in which `allows` every digit, given its layer, if there are any.
    pub(crate) fn restricted(mut self, allows: impl Fn(usize, i8) -> bool) -> Option<Self> {
        let mut reached = vec![Vertex::START];
        for (index, layer) in self.layers.iter_mut().enumerate() {
            layer.retain(|link| {
                allows(index, link.digit) && reached.binary_search(&link.source).is_ok()
            });
            reached.clear();
            reached.extend(layer.iter().map(|link| link.target));
            reached.sort_unstable();
        }
        (!reached.is_empty()).then(|| Self::new(self.layers, reached, self.exponent))
    }

    /// The places at which some word has a digit other than 0.
    pub(crate) fn used_places(&self) -> impl Iterator<Item = i64> + '_ {
        let layers = (self.exponent..).zip(self.layers.iter().rev());
        layers
            .filter_map(|(place, layer)| layer.iter().any(|link| link.digit != 0).then_some(place))
    }

    /// The number of words.
    pub(crate) fn count(&self) -> BigUint {
        let mut counts = vec![(Vertex::START, BigUint::from(1_u8))];
        for layer in &self.layers {
            let mut next: Vec<(Vertex, BigUint)> = Vec::new();
            let mut links = layer.clone();
            links.sort_unstable_by_key(|link| link.target);
            for link in links {
                let count = &counts[counts.partition_point(|entry| entry.0 < link.source)].1;
                match next.last_mut() {
                    Some((target, sum)) if *target == link.target => *sum += count,
                    _ => next.push((link.target, count.clone())),
                }
            }
            counts = next;
        }
        counts.into_iter().map(|(_, count)| count).sum()
    }
}
