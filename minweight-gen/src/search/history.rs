//! The links that a sweep leaves behind.

use super::paths::{Link, Paths, Vertex};
use crate::Error;
use crate::meter::Meter;

/// Fewer new links than this are not worth a pass over all of them.
const LINKS_PER_TRIM: usize = 1 << 22;

/// The links of the places passed. Those that have come to lead nowhere are dropped now and then.
#[derive(Clone, Default)]
pub(super) struct History {
    layers: Vec<Vec<Link>>,
    /// The links that the layers have room for, which is what the meter has been charged.
    links: usize,
    after_trimming: usize,
}

impl History {
    pub(super) fn push(&mut self, layer: Vec<Link>, meter: &mut Meter<'_>) -> Result<(), Error> {
        meter.hold_vec::<Link>(layer.capacity())?;
        self.links += layer.capacity();
        self.layers.push(layer);
        if self.links > 2 * self.after_trimming + LINKS_PER_TRIM {
            let before = self.links;
            self.trim();
            meter.release((before - self.links) * size_of::<Link>());
        }
        Ok(())
    }

    /// The memory of a copy.
    #[cfg(feature = "workbench")]
    pub(super) fn bytes(&self) -> usize {
        self.layers.len() * Meter::vec_bytes::<Link>(0) + self.links * size_of::<Link>()
    }

    fn trim(&mut self) {
        for below in (1..self.layers.len()).rev() {
            let sources = || self.layers[below].iter().map(|link| link.source.index());
            let mut alive = vec![false; sources().max().map_or(0, |last| last + 1)];
            sources().for_each(|source| alive[source] = true);
            let layer = &mut self.layers[below - 1];
            layer.retain(|link| alive.get(link.target.index()) == Some(&true));
            layer.shrink_to_fit();
        }
        self.links = self.layers.iter().map(Vec::len).sum();
        self.after_trimming = self.links;
    }

    /// The words that lead to `end`, below the place `exponent`. They begin with as many copies of
    /// the links of the `head` as their prefixes need.
    pub(super) fn finish(mut self, end: Vertex, exponent: i64, head: &[Link]) -> Paths {
        let last = self.layers.last_mut().expect("a target has a place");
        last.retain(|link| link.target == end);
        self.trim();
        self.layers.reverse();
        // This ends: a cycle among lightest prefixes has only zeros, and only the start is on one.
        loop {
            let first = self.layers.last().expect("a target has a place");
            let mut sources: Vec<Vertex> = first.iter().map(|link| link.source).collect();
            sources.sort_unstable();
            debug_assert!(!sources.is_empty(), "every vertex has a prefix");
            if sources.last() == Some(&Vertex::START) {
                self.layers.reverse();
                return Paths::new(self.layers, vec![end], exponent);
            }
            let useful = |link: &&Link| sources.binary_search(&link.target).is_ok();
            self.layers
                .push(head.iter().filter(useful).copied().collect());
        }
    }
}
