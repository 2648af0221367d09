//! The edges that a sweep leaves behind.

use super::paths::Edge;

/// The edges of the places passed. Those that have come to lead nowhere are dropped now and then.
#[derive(Default)]
pub(super) struct Trail {
    layers: Vec<Vec<Edge>>,
    edges: usize,
    after_trimming: usize,
}

impl Trail {
    pub(super) fn push(&mut self, layer: Vec<Edge>) {
        self.edges += layer.len();
        self.layers.push(layer);
        if self.edges > 2 * self.after_trimming + (1 << 22) {
            self.trim();
        }
    }

    fn trim(&mut self) {
        for below in (1..self.layers.len()).rev() {
            let sources = || self.layers[below].iter().map(|edge| edge.source as usize);
            let mut alive = vec![false; sources().max().map_or(0, |last| last + 1)];
            sources().for_each(|source| alive[source] = true);
            let layer = &mut self.layers[below - 1];
            layer.retain(|edge| alive.get(edge.target as usize) == Some(&true));
            layer.shrink_to_fit();
        }
        self.edges = self.layers.iter().map(Vec::len).sum();
        self.after_trimming = self.edges;
    }

    /// The layers that lead to `end`, after as many copies of `lead` as their prefixes need.
    pub(super) fn finish(mut self, end: u32, lead: &[Edge]) -> Vec<Vec<Edge>> {
        let last = self.layers.last_mut().expect("a target has a place");
        last.retain(|edge| edge.target == end);
        self.trim();
        self.layers.reverse();
        loop {
            let first = self.layers.last().expect("a target has a place");
            let mut sources: Vec<u32> = first.iter().map(|edge| edge.source).collect();
            sources.sort_unstable();
            if sources.last() == Some(&0) {
                self.layers.reverse();
                return self.layers;
            }
            let useful = |edge: &&Edge| sources.binary_search(&edge.target).is_ok();
            self.layers
                .push(lead.iter().filter(useful).copied().collect());
        }
    }
}
