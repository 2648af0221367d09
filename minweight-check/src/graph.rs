//! Lists all that can be reached from one node, breadth first. The start gets the number 0.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::Error;
use crate::budget::Meter;

/// A digit, up to 127 in size, or the difference of two.
pub(crate) type Digit = i32;

/// With this many nodes and labels up to 255, the weights of two paths add up to less than 2³¹.
const MAX_NODES: usize = 1 << 22;
/// An edge is in two lists, each with room to grow.
const EDGE_BYTES: usize = 3 * size_of::<(Digit, usize)>();
/// A node has two lists of its own, and a number in a hash table.
const NODE_BYTES: usize = 128;
/// Hashing a node and allocating for it, counted in table lookups.
const EDGE_STEPS: usize = 16;

pub(crate) struct Graph<N> {
    pub nodes: Vec<N>,
    /// For each node, the label and the target of each edge that leaves it.
    pub outgoing: Vec<Vec<(Digit, usize)>>,
    /// For each node, the label and the source of each edge that enters it, in the order found.
    pub incoming: Vec<Vec<(Digit, usize)>>,
}

impl<N: Clone + Eq + Hash> Graph<N> {
    pub fn explore(
        start: N,
        meter: &mut Meter<'_>,
        mut edges: impl FnMut(&N, &mut Meter<'_>) -> Result<Vec<(Digit, N)>, Error>,
    ) -> Result<Self, Error> {
        let mut numbers = FxHashMap::from_iter([(start.clone(), 0)]);
        let (mut nodes, mut outgoing, mut incoming) = (vec![start], vec![], vec![vec![]]);
        while outgoing.len() < nodes.len() {
            let (source, mut row) = (outgoing.len(), Vec::new());
            for (digit, node) in edges(&nodes[source], meter)? {
                meter.spend(EDGE_STEPS, EDGE_BYTES)?;
                let target = *numbers.entry(node.clone()).or_insert(nodes.len());
                if target == MAX_NODES {
                    return Err(Error::Limit("2^22 carries, or pairs of states"));
                } else if target == nodes.len() {
                    meter.spend(0, NODE_BYTES + 3 * size_of::<N>())?;
                    nodes.push(node);
                    incoming.push(Vec::new());
                }
                row.push((digit, target));
                incoming[target].push((digit, source));
            }
            outgoing.push(row);
        }
        Ok(Self {
            nodes,
            outgoing,
            incoming,
        })
    }

    pub fn next(&self, node: usize, digit: Digit) -> Option<usize> {
        Some(self.outgoing[node].iter().find(|it| it.0 == digit)?.1)
    }

    /// The labels of a shortest path from the start: each node was found by its first edge.
    pub fn word_to(&self, mut node: usize) -> Vec<Digit> {
        let mut word = Vec::new();
        while node != 0 {
            let (digit, source) = self.incoming[node][0];
            word.push(digit);
            node = source;
        }
        word.reverse();
        word
    }
}
