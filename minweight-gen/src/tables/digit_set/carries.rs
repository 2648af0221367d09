//! The carry graph of an integer system, packed for the runtime.
//!
//! Edges from one node lead to nodes that differ by multiples of the last place's worth. Sorting the
//! nodes so that those are neighbours turns nearly every node's edges into a single fan.

use std::cmp::Reverse;

use minweight_runtime::digit_set::format::{Carries, Fan};

use crate::alphabet::Alphabet;
use crate::carries::{Graph, Node};
use crate::meter::{Allowance, Meter};
use crate::ring::{Places, Sequence};
use crate::{Error, Limit};

// The message of `Limit::RecodingCarries` names this number.
const _: () = assert!(Carries::MAX_NODES == 8192);

/// Each trial span is larger than the last by this part of it. In degree 2 that doubles the work, so all
/// trials together cost about twice the last.
const SPAN_GROWTH_DIVISOR: i64 = 4;

/// The owned [`Carries`].
#[derive(Clone, Debug)]
pub(crate) struct PackedCarries {
    pub(crate) digits: Vec<i8>,
    pub(crate) is_hamming: bool,
    pub(crate) nodes: u16,
    pub(crate) zero: u16,
    pub(crate) headroom: u16,
    pub(crate) fans: Vec<Fan>,
    pub(crate) extra_terms: u16,
    pub(crate) ending_fans: Vec<Fan>,
    pub(crate) ends: Vec<u16>,
}

impl PackedCarries {
    /// The graph between two words over `alphabet`, which recognizes the minimal ones.
    pub(crate) fn rivals(
        places: &Places,
        alphabet: &Alphabet,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        Self::new(places, alphabet, alphabet.span(), meter)
    }

    /// The graph over the differences `-span..=span`.
    pub(super) fn new(
        places: &Places,
        alphabet: &Alphabet,
        span: i64,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let Some(sequence) = &places.sequence else {
            return Err(Error::NotApplicable(
                "only an integer system can do without its automaton",
            ));
        };
        let graph = Graph::new(places, span, meter)?;
        if graph.nodes.len() > Carries::MAX_NODES {
            return Err(Limit::RecodingCarries.error());
        }
        let mut order: Vec<usize> = (0..graph.nodes.len()).collect();
        order.sort_by_cached_key(|&node| sorting_key(&graph.nodes[node], sequence));
        let mut numbers = vec![0; order.len()];
        for (number, &node) in (0..).zip(&order) {
            numbers[node] = number;
        }
        let (mut fans, mut ending_fans) = (Vec::new(), Vec::new());
        for &node in &order {
            for &(difference, target) in &graph.edges[node] {
                let fans = match graph.nodes[target as usize].is_carry() {
                    true => &mut fans,
                    false => &mut ending_fans,
                };
                let difference = difference as i16;
                add_edge(fans, numbers[node], difference, numbers[target as usize]);
            }
        }
        let ends = order.iter().filter(|&&node| graph.ends[node]);
        Ok(Self {
            digits: alphabet.digits().to_vec(),
            is_hamming: alphabet.is_hamming(),
            nodes: order.len() as u16,
            zero: numbers[0],
            headroom: headroom(&graph, alphabet, meter)?,
            fans,
            extra_terms: graph.extra_terms as u16,
            ending_fans,
            ends: ends.map(|&node| numbers[node]).collect(),
        })
    }

    /// Whether the graph over `-span..=span`, which is over budget, is sure to have too many nodes.
    ///
    /// A path over smaller differences is a path over these too. So a smaller graph that passes the
    /// limit settles it, and the spans are tried upwards for as long as the budget allows.
    pub(crate) fn are_too_many(
        places: &Places,
        span: i64,
        allowance: &Allowance,
    ) -> Result<bool, Error> {
        let mut smaller = 1;
        while smaller < span {
            match Graph::new(
                places,
                smaller,
                &mut allowance.meter("the count of the carries"),
            ) {
                Ok(graph) if graph.nodes.len() > Carries::MAX_NODES => return Ok(true),
                Ok(_) => smaller += (smaller / SPAN_GROWTH_DIVISOR).max(1),
                Err(Error::OverBudget(_)) => break,
                Err(error) => return Err(error),
            }
        }
        Ok(false)
    }

    pub(crate) fn tables(&self) -> Carries<'_> {
        Carries::new(
            &self.digits,
            self.is_hamming,
            self.nodes,
            self.zero,
            self.headroom,
            &self.fans,
        )
        .ending(self.extra_terms, &self.ending_fans, &self.ends)
    }
}

/// Nodes that the differences of one place tell apart have keys that differ only at the end.
fn sorting_key(node: &Node, sequence: &Sequence) -> (Option<usize>, Vec<i64>) {
    match node {
        Node::Carry(carry) => (None, carry.iter().rev().copied().collect()),
        &Node::Ending { left, value } => {
            let term = sequence.start()[left].max(1);
            (Some(left), vec![value.rem_euclid(term), value])
        }
    }
}

/// Lengthens the last fan by this edge if it can, or starts a new one.
fn add_edge(fans: &mut Vec<Fan>, source: u16, difference: i16, target: u16) {
    if let Some(last) = fans.last_mut() {
        let (from, first_target, first_difference, len) = last.parts();
        if (from, first_target + len, first_difference + len as i16) == (source, target, difference)
        {
            *last = Fan::new(from, first_target, first_difference, len + 1);
            return;
        }
    }
    fans.push(Fan::new(source, target, difference, 1));
}

/// How many places a word of least weight can start above the given word and the ending; at least 1.
///
/// Up there it reads zeros against its own digits, and is a lightest path from the carry 0 to
/// wherever that leads. So this is the most edges on such a path. There is a most, because the only
/// cycle without weight is the loop on the carry 0: zeros multiply any other carry by β.
fn headroom(graph: &Graph, alphabet: &Alphabet, meter: &mut Meter<'_>) -> Result<u16, Error> {
    let mut best: Vec<Option<(u32, Reverse<u16>)>> = vec![None; graph.nodes.len()];
    best[0] = Some((0, Reverse(0)));
    let mut pending = std::collections::VecDeque::from([(0, 0, 0)]);
    while let Some((node, weight, len)) = pending.pop_front() {
        if best[node] != Some((weight, Reverse(len))) {
            continue;
        }
        meter.spend(graph.edges[node].len())?;
        for &(difference, target) in &graph.edges[node] {
            let target = target as usize;
            let digit = i8::try_from(-difference).ok();
            let Some(digit) = digit.filter(|&digit| alphabet.contains(digit)) else {
                continue;
            };
            let weight = weight + alphabet.digit_weight(digit);
            let is_better = best[target].is_none_or(|known| (weight, Reverse(len + 1)) < known);
            if is_better && target != 0 && graph.nodes[target].is_carry() {
                best[target] = Some((weight, Reverse(len + 1)));
                pending.push_back((target, weight, len + 1));
            }
        }
    }
    Ok(best.iter().flatten().fold(1, |most, it| most.max(it.1.0)))
}
