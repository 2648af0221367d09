//! The minimal expansions of one value, as the paths through a graph with a layer per place.
//!
//! Every edge lies on a path from the first layer to the last, and the edges of a node have
//! different digits. So paths and words correspond one to one, and listing them never backs out of
//! a dead end.

use std::cmp::Reverse;

use num_bigint::BigUint;

/// A digit, between a node above its place and a node below. Each layer numbers its own nodes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) source: u32,
    pub(super) digit: i8,
    pub(super) target: u32,
}

/// Words of one length. They start at node 0 of the first layer.
#[derive(Clone, Debug)]
pub(super) struct Paths {
    /// The edges of each place, by source, and then in the order of listing.
    pub(super) layers: Vec<Vec<Edge>>,
    /// The power of β of the last place.
    pub(super) exponent: i64,
}

impl Paths {
    /// Keeps the edges that lead to one of the `ends`, which are nodes below the last place.
    pub(super) fn new(mut layers: Vec<Vec<Edge>>, mut ends: Vec<u32>, exponent: i64) -> Self {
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
    pub(super) fn first_edge(&self, layer: usize, source: u32) -> usize {
        self.layers[layer].partition_point(|edge| edge.source < source)
    }

    /// The number of words.
    pub(super) fn count(&self) -> BigUint {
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
