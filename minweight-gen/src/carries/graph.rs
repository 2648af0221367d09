//! The zero automaton, the paper's A_β: it accepts the digitwise differences of equal words.
//!
//! A real base and an integer system differ in where a path may end: at the carry 0, or at any
//! carry whose integer value is 0. If a system has k start terms beyond the degree, its last k
//! digits do not follow the recurrence; a path chooses where they begin and goes on in integers.

use crate::Error;
use crate::algebra::Interval;
use crate::alphabet::Alphabet;
use crate::graph::{Index, coaccessible};
use crate::meter::Meter;
use crate::ring::{Carry, Places, Sequence};

/// A state of the zero automaton.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// The value of the digits read, with the last one at β⁰.
    Carry(Carry),
    /// Their integer value, when exactly `left` digits, fewer than k, are to come.
    Ending { left: usize, value: i64 },
}

/// The trimmed zero automaton. Node 0 is the carry 0, and the initial state.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub(crate) nodes: Vec<Node>,
    /// For each node, the differences that it reads and where each leads.
    pub(crate) edges: Vec<Vec<(i64, u32)>>,
    /// Whether a path may end at the node.
    pub(crate) ends: Vec<bool>,
    /// The node of the opposite value.
    pub(crate) opposite: Vec<u32>,
    /// k, which is 0 for a real base.
    pub(crate) extra_terms: usize,
    /// How far a carry may be from minus the real value of the differences to come.
    pub(crate) slack: f64,
}

impl Graph {
    /// The automaton over the differences `-span..=span`.
    pub(crate) fn new(places: &Places, span: i64, meter: &mut Meter<'_>) -> Result<Self, Error> {
        Self::reading(places, span, |_| true, meter)
    }

    /// The automaton over the differences of two digits of `alphabet`.
    pub(crate) fn within(
        places: &Places,
        alphabet: &Alphabet,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let digits = alphabet.digits();
        let mut occurs = vec![false; alphabet.span() as usize + 1];
        for first in digits {
            for &second in digits {
                occurs[usize::from(first.abs_diff(second))] = true;
            }
        }
        let reads = |difference: i64| occurs[difference.unsigned_abs() as usize];
        Self::reading(places, alphabet.span(), reads, meter)
    }

    /// The automaton over those of the differences `-span..=span` that it `reads`, a symmetric set.
    fn reading(
        places: &Places,
        span: i64,
        reads: impl Fn(i64) -> bool,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let (ring, system) = (&places.ring, places.sequence.as_ref());
        let extra_terms = system.map_or(0, Sequence::extra_terms);
        let slack = system.map_or(Interval::from(0), |system| {
            Interval::from(span) * system.drift().relative_total(extra_terms)
        });
        let bound = (ring.repeating(span) + slack).hi();
        let mut index =
            Index::starting_with(Node::Carry(ring.zero())).holding::<i64>(ring.degree());
        let (mut edges, mut ends) = (Vec::new(), Vec::new());
        while let Some(node) = index.keys.get(edges.len()).cloned() {
            let mut out = Vec::new();
            if let Node::Carry(carry) = &node {
                let shifted = ring.step(carry, 0)?;
                for difference in ring
                    .digits_within(&shifted, bound, span)
                    .filter(|&it| reads(it))
                {
                    meter.spend(Meter::LOOKUP + 8 * carry.len())?;
                    let mut next = shifted.clone();
                    next[0] += difference;
                    out.push((difference, index.number(Node::Carry(next), meter)?));
                }
            }
            // Trimming makes a copy of the edges, and a list of their sources.
            meter.hold_vec::<(i64, u32)>(3 * out.len())?;
            let Some(system) = system else {
                ends.push(edges.is_empty());
                edges.push(out);
                continue;
            };
            let (left, value) = node.as_integer(system);
            ends.push(left == 0 && value == 0);
            if let Some(left) = left.checked_sub(1) {
                let terms = system.start();
                let most = span * terms[..left].iter().sum::<i64>();
                for difference in (-span..=span).filter(|&it| reads(it)) {
                    let value = value + difference * terms[left];
                    if value.abs() <= most {
                        let next = Node::Ending { left, value };
                        out.push((difference, index.number(next, meter)?));
                    }
                }
            }
            edges.push(out);
        }
        let mut graph = Self {
            nodes: Vec::new(),
            edges: Vec::new(),
            ends: Vec::new(),
            opposite: Vec::new(),
            extra_terms,
            slack: slack.hi(),
        };
        meter.hold(
            index
                .keys
                .len()
                .saturating_mul(Meter::vec_bytes::<i64>(ring.degree())),
        )?;
        graph.keep_useful(&index, &edges, &ends);
        Ok(graph)
    }

    fn keep_useful(&mut self, index: &Index<Node>, edges: &[Vec<(i64, u32)>], ends: &[bool]) {
        let pairs = (0..)
            .zip(edges)
            .flat_map(|(source, out)| out.iter().map(move |&(_, target)| (source, target)));
        let numbers = coaccessible(ends, pairs);
        let renumber = |old: u32| numbers[old as usize];
        for (old, node) in index.keys.iter().enumerate() {
            if numbers[old].is_none() {
                continue;
            }
            let kept = |&(difference, target): &(i64, u32)| Some((difference, renumber(target)?));
            self.edges
                .push(edges[old].iter().filter_map(kept).collect());
            self.ends.push(ends[old]);
            let opposite = index.get(&node.opposite()).and_then(renumber);
            self.opposite
                .push(opposite.expect("the opposite of an accepted word is accepted"));
            self.nodes.push(node.clone());
        }
    }
}

impl Node {
    /// The number of digits to come and the integer value, if the ending began here.
    pub(super) fn as_integer(&self, system: &Sequence) -> (usize, i64) {
        match self {
            Self::Carry(carry) => {
                let terms = &system.start()[system.extra_terms()..];
                let products = carry.iter().zip(terms).map(|(factor, term)| factor * term);
                (system.extra_terms(), products.sum())
            }
            Self::Ending { left, value } => (*left, *value),
        }
    }

    pub(crate) const fn is_carry(&self) -> bool {
        matches!(self, Self::Carry(_))
    }

    fn opposite(&self) -> Self {
        match self {
            Self::Carry(carry) => Self::Carry(carry.iter().map(|factor| -factor).collect()),
            &Self::Ending { left, value } => Self::Ending {
                left,
                value: -value,
            },
        }
    }
}
