//! The carry graph of an integer system, with a set of digits.
//!
//! A *node* is the difference between the prefixes of a given word and of another word over the set.
//! Reading the digit x in the first and d in the second moves along the edge x − d. The two words
//! have the same value exactly if that path leads from the node of 0 to an end.

use super::{Digits, ensure};

/// Edges from one node whose differences and targets are both consecutive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fan {
    pub(crate) source: u16,
    first_target: u16,
    first_difference: i16,
    len: u16,
}

impl Fan {
    /// The `len` edges from `source` that start with `first_difference` to `first_target`.
    #[must_use]
    pub const fn new(source: u16, first_target: u16, first_difference: i16, len: u16) -> Self {
        Self {
            source,
            first_target,
            first_difference,
            len,
        }
    }

    /// The arguments of [`Fan::new`].
    #[must_use]
    pub const fn parts(&self) -> (u16, u16, i16, u16) {
        (
            self.source,
            self.first_target,
            self.first_difference,
            self.len,
        )
    }

    /// Where the digit `given` against the digit `other` leads, if that edge is in this fan.
    #[inline(always)]
    pub(crate) const fn target(&self, given: i8, other: i8) -> Option<usize> {
        let difference = given as i32 - other as i32;
        let offset = (difference - self.first_difference as i32) as u32;
        if offset < self.len as u32 {
            Some((self.first_target as u32 + offset) as usize)
        } else {
            None
        }
    }
}

/// A digit set and its carry graph.
#[derive(Clone, Copy, Debug)]
pub struct Carries<'a> {
    pub(crate) digits: Digits<'a>,
    pub(super) nodes: u16,
    pub(super) zero: u16,
    pub(super) headroom: u16,
    pub(super) fans: &'a [Fan],
    pub(super) extra_terms: u16,
    pub(super) ending_fans: &'a [Fan],
    pub(crate) ends: &'a [u16],
}

impl<'a> Carries<'a> {
    /// The most nodes of a graph. Recognizing keeps 16 bytes for each.
    pub const MAX_NODES: usize = if usize::BITS > 16 { 8192 } else { 1024 };

    /// A graph over `nodes` nodes, of which `zero` is the carry 0, still without its
    /// [`ending`](Self::ending). No word of least weight starts more than `headroom` places above
    /// both the given word and the ending.
    #[must_use]
    pub const fn new(
        listed: &'a [i8],
        is_hamming: bool,
        nodes: u16,
        zero: u16,
        headroom: u16,
        fans: &'a [Fan],
    ) -> Self {
        Self {
            digits: Digits { listed, is_hamming },
            nodes,
            zero,
            headroom,
            fans,
            extra_terms: 0,
            ending_fans: &[],
            ends: &[],
        }
    }

    /// Gives the last `extra_terms` places, whose terms do not follow the recurrence, edges of their
    /// own, and names the nodes at which a path may end.
    #[must_use]
    pub const fn ending(mut self, extra_terms: u16, fans: &'a [Fan], ends: &'a [u16]) -> Self {
        (self.extra_terms, self.ending_fans, self.ends) = (extra_terms, fans, ends);
        self
    }

    /// Checks that every node named is one of the graph.
    ///
    /// # Errors
    ///
    /// What is wrong with the tables.
    pub const fn check(&self) -> Result<(), &'static str> {
        ensure!(
            self.zero < self.nodes && self.nodes() <= Self::MAX_NODES,
            "bad number of carries"
        );
        ensure!(self.headroom > 0, "bad headroom");
        ensure!(
            self.holds(self.fans) && self.holds(self.ending_fans),
            "an edge leads to no carry"
        );
        ensure!(!self.ends.is_empty(), "no carry is an end");
        let mut ends = self.ends;
        while let [end, rest @ ..] = ends {
            ensure!(*end < self.nodes, "an end is no carry");
            ends = rest;
        }
        ensure!(
            !self.digits.lacks(0) && self.digits.lacks(i8::MIN),
            "bad digits"
        );
        Ok(())
    }

    const fn holds(&self, mut fans: &[Fan]) -> bool {
        while let [fan, rest @ ..] = fans {
            let end = fan.first_target as u32 + fan.len as u32;
            if fan.source >= self.nodes || end > self.nodes as u32 {
                return false;
            }
            fans = rest;
        }
        true
    }

    /// The size of the tables.
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        size_of_val(self.digits.listed)
            + size_of_val(self.fans)
            + size_of_val(self.ending_fans)
            + size_of_val(self.ends)
    }

    pub(crate) const fn nodes(&self) -> usize {
        self.nodes as usize
    }

    pub(crate) const fn zero(&self) -> usize {
        self.zero as usize
    }

    /// The places that hold every word of least weight for a given word of `len` digits.
    pub(crate) const fn places(&self, len: usize) -> usize {
        let extra_terms = self.extra_terms as usize;
        let covered = if len > extra_terms { len } else { extra_terms };
        covered.saturating_add(self.headroom as usize)
    }

    /// The edges that the digits at `place` take.
    pub(crate) const fn fans_at(&self, place: usize) -> &'a [Fan] {
        if place < self.extra_terms as usize {
            self.ending_fans
        } else {
            self.fans
        }
    }
}
