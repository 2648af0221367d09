//! The zero automaton, as users see it.

use num_bigint::BigInt;

use crate::algebra::{Base, Element};
use crate::carries::{Graph, Node};

/// The paper's A_β, trimmed: it accepts the words of value 0 whose digits are differences of two
/// digits of the alphabet. State 0 is initial. It is deterministic, unless it belongs to an integer system with
/// k > 0 start terms beyond the degree; then it also needs a word padded to at least k digits.
/// [`export`](crate::export) gives a deterministic one that needs no padding.
///
/// ```
/// let golden = minweight_gen::Config::parse("golden")?.resolve()?;
/// assert_eq!(golden.zero_automaton()?.states(), 29);
/// # Ok::<(), minweight_gen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ZeroAutomaton {
    pub(crate) base: Base,
    pub(crate) graph: Graph,
    pub(crate) max_digit: i64,
}

/// What a state of a [`ZeroAutomaton`] stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ZeroState {
    /// The value of the digits read, with the last one at β⁰.
    Carry(Element),
    /// Their integer value, among the last places, whose terms do not follow the recurrence.
    Ending {
        /// The number of digits to come.
        left: usize,
        /// The value so far.
        value: i64,
    },
}

impl ZeroAutomaton {
    /// The alphabet is `-max_digit..=max_digit`.
    #[must_use]
    pub const fn max_digit(&self) -> i64 {
        self.max_digit
    }

    /// The number of states.
    #[must_use]
    pub fn states(&self) -> usize {
        self.graph.nodes.len()
    }

    /// Whether a word may end in `state`.
    #[must_use]
    pub fn is_accepting(&self, state: u32) -> bool {
        self.graph.ends.get(state as usize) == Some(&true)
    }

    /// The edges from `state`, as digits and next states.
    #[must_use]
    pub fn edges(&self, state: u32) -> &[(i64, u32)] {
        let edges = self.graph.edges.get(state as usize);
        edges.map_or(&[], Vec::as_slice)
    }

    /// What `state` stands for.
    #[must_use]
    pub fn state(&self, state: u32) -> Option<ZeroState> {
        Some(ZeroState::of(
            &self.base,
            self.graph.nodes.get(state as usize)?,
        ))
    }
}

impl ZeroState {
    pub(crate) fn of(base: &Base, node: &Node) -> Self {
        match node {
            Node::Carry(carry) => {
                let coefficients: Vec<BigInt> = carry.iter().map(|&factor| factor.into()).collect();
                Self::Carry(Element::from_coefficients(base, &coefficients))
            }
            &Node::Ending { left, value } => Self::Ending { left, value },
        }
    }
}
