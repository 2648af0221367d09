//! The tables that define a normal form.
//!
//! Below, β satisfies β^d = a₁β^(d−1) + … + a_d, and h is the sequence with that recurrence,
//! h₀ = 1 and zeros before it. Since β is Pisot, h_n is a constant times β^n up to a summable error.

use super::{BlockTables, Cell, Lookup, ensure};

/// The highest degree of a base that has a normalizer.
pub const MAX_DEGREE: usize = 12;

/// The largest digit that the margins and intervals allow for: a sum of two `i8`.
pub const MAX_INPUT_DIGIT: i32 = 256;

/// A transition of the normal form's DFA. A state is the index of its first edge; its edges follow
/// each other, the digit 0 last. Edge 0 belongs to the initial state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub(crate) low: i32,
    pub(crate) high: i32,
    pub(crate) next: u16,
    pub(crate) digit: i8,
    flags: u8,
}

impl Edge {
    /// Flag: the last edge of its state.
    pub const LAST: u8 = 1;
    /// Flag: a word may end after this edge.
    pub const ACCEPTING: u8 = 2;
    /// The `next` of an edge into a state that has no edges.
    pub const LEAF: u16 = u16::MAX;

    /// An edge on `digit` to the state `next`. Every word that goes on with this edge has a value
    /// in `low..=high`, where a 1 in place of `digit` counts [`FormTables::unit`]`[0]`. The interval
    /// is widened by every error of the runtime's estimate.
    #[must_use]
    pub const fn new(digit: i8, next: u16, flags: u8, low: i32, high: i32) -> Self {
        Self {
            low,
            high,
            next,
            digit,
            flags,
        }
    }

    /// The arguments of [`Edge::new`].
    #[must_use]
    pub const fn parts(&self) -> (i8, u16, u8, i32, i32) {
        (self.digit, self.next, self.flags, self.low, self.high)
    }

    /// Whether the interval holds `estimate`, by one comparison.
    #[inline(always)]
    pub(crate) const fn holds(&self, estimate: i32) -> bool {
        estimate.wrapping_sub(self.low) as u32 <= self.high.wrapping_sub(self.low) as u32
    }

    /// Whether a word must end after it.
    #[inline(always)]
    pub(crate) const fn is_final(&self) -> bool {
        self.next == Self::LEAF
    }

    /// The absolute weight of the digit.
    #[inline(always)]
    pub(crate) const fn weight(&self) -> u8 {
        self.digit.unsigned_abs()
    }

    #[inline(always)]
    pub(crate) const fn is_last(&self) -> bool {
        self.flags & Self::LAST != 0
    }

    pub(crate) const fn is_accepting(&self) -> bool {
        self.flags & Self::ACCEPTING != 0
    }
}

/// A normal form: its DFA, and the constants that keep the search through it exact.
#[derive(Clone, Copy, Debug)]
pub struct FormTables<'a> {
    /// a₁ to a_d.
    pub recurrence: &'a [i32],
    /// L: how many input digits are read ahead of the digit being written.
    pub lookahead: u16,
    /// h_L, h_(L−1), …, h_(L−d+1).
    pub unit: &'a [i32],
    /// A normal form starts at most this many places before the input.
    pub left_margin: u16,
    /// A normal form ends at most this many places after the input.
    pub right_margin: u16,
    /// The DFA.
    pub edges: &'a [Edge],
    /// The fast layout's tables in format 1.
    pub blocks: Option<BlockTables<'a>>,
}

impl FormTables<'_> {
    pub(crate) const fn check(&self) -> Result<(), &'static str> {
        let degree = self.recurrence.len();
        ensure!(degree >= 1 && degree <= MAX_DEGREE, "bad degree");
        ensure!(self.recurrence[degree - 1] != 0, "bad recurrence");
        ensure!(self.unit.len() == degree && self.unit[0] > 0, "bad unit");
        let edges = self.edges;
        ensure!(
            !edges.is_empty() && edges.len() < Edge::LEAF as usize,
            "bad number of edges"
        );
        ensure!(edges[edges.len() - 1].is_last(), "a state has no last edge");
        let mut index = 0;
        while index < edges.len() {
            let edge = &edges[index];
            let next = edge.next as usize;
            ensure!(
                edge.next == Edge::LEAF
                    || next == 0
                    || next < edges.len() && edges[next - 1].is_last(),
                "an edge leads to no state"
            );
            ensure!(edge.digit != 0 || edge.is_last(), "a zero edge is not last");
            index += 1;
        }
        match &self.blocks {
            Some(blocks) => blocks.check(degree),
            None => Ok(()),
        }
    }

    /// The places that hold the normal form of an input of `input` places, in a real base.
    #[inline(always)]
    pub(crate) const fn real_places(&self, input: usize) -> usize {
        input.saturating_add(self.left_margin as usize + self.right_margin as usize)
    }

    pub(crate) const fn bytes(&self) -> usize {
        size_of_val(self.recurrence) + size_of_val(self.unit) + size_of_val(self.edges)
    }
}

/// What an integer system U adds to its normal form.
#[derive(Clone, Copy, Debug)]
pub struct SystemTables<'a> {
    /// k: the number of start terms beyond the degree. The recurrence relates the terms from U_k on.
    pub extra_terms: u16,
    /// U₀, U₁, …: at least k + L of them and at least k + d.
    pub terms: &'a [i64],
    /// The integer value of a normal word that starts at U_n is within this distance of U_n times
    /// its edge's interval.
    pub tolerance: i32,
    /// If U_n ≥ |N|, the normal form of N has at most n + `headroom` digits, or `short_len`.
    pub headroom: u16,
    /// See `headroom`.
    pub short_len: u16,
    /// The fast layout's last block: the normal forms of −m to m. Empty in the compact layout.
    pub endings: &'a [Cell],
    /// For some quadratic units, the fractional part of N·β names the last block of N, and leads on
    /// to the blocks before it. These are the blocks by that position.
    pub low_lookup: Option<Lookup<'a>>,
    /// The fractional part of β times 2¹²⁸, high half first, if there is a `low_lookup`.
    pub turn: [u64; 2],
}

impl SystemTables<'_> {
    pub(crate) const fn check(&self, form: &FormTables<'_>) -> Result<(), &'static str> {
        let extra = self.extra_terms as usize;
        ensure!(
            self.terms.len() >= extra + form.lookahead as usize
                && self.terms.len() >= extra + form.recurrence.len(),
            "too few terms"
        );
        let mut index = 0;
        while index < self.terms.len() {
            ensure!(self.terms[index] >= 0, "a term is negative");
            index += 1;
        }
        ensure!(self.tolerance >= 0, "bad tolerance");
        ensure!(
            form.blocks.is_none() || self.endings.len() % 2 == 1,
            "bad endings"
        );
        match &self.low_lookup {
            Some(lookup) => {
                ensure!(form.recurrence.len() == 2 && extra == 0, "bad low lookup");
                lookup.check()
            }
            None => Ok(()),
        }
    }

    pub(crate) const fn bytes(&self) -> usize {
        size_of_val(self.terms)
    }
}
