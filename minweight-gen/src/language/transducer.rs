//! The pairs of equal words from two languages: the product of two DFAs and the zero automaton.

use crate::Error;
use crate::algebra::Interval;
use crate::automata::Dfa;
use crate::carries::{Graph, Node};
use crate::graph::{Index, coaccessible};
use crate::meter::Meter;
use crate::ring::{Places, Tails, hulls};

/// A trimmed, letter-to-letter transducer whose initial state is 0. It relates two words of one
/// length and one value, so both may need padding with zeros. In an integer system with k start
/// terms beyond the degree it may be nondeterministic, and that length is at least k.
///
/// [`Numeration::transducer`](crate::Numeration::transducer) gives the paper's N_β.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transducer {
    pub(super) transitions: Vec<Vec<Transition>>,
    pub(super) accepting: Vec<bool>,
    /// The node of the zero automaton in each state.
    pub(crate) nodes: Vec<u32>,
}

/// An edge of a [`Transducer`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transition {
    /// The digit read.
    pub input: i8,
    /// The digit written.
    pub output: i8,
    /// The next state.
    pub target: u32,
}

/// The arithmetic that a product runs on.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'a> {
    pub(crate) places: &'a Places,
    pub(crate) graph: &'a Graph,
}

impl Transducer {
    /// The number of states.
    #[must_use]
    pub fn states(&self) -> usize {
        self.accepting.len()
    }

    /// Whether a pair of words may end in `state`.
    #[must_use]
    pub fn is_accepting(&self, state: u32) -> bool {
        self.accepting.get(state as usize) == Some(&true)
    }

    /// The edges from `state`, in order.
    #[must_use]
    pub fn transitions(&self, state: u32) -> &[Transition] {
        self.transitions
            .get(state as usize)
            .map_or(&[], Vec::as_slice)
    }

    /// Relates each word of `input` to the words of `output` with its length and value.
    pub(crate) fn between(
        Setting { places, graph }: Setting<'_>,
        input: &Dfa,
        output: &Dfa,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let ring = &places.ring;
        let input_hulls = hulls(ring, input, Tails::Any, meter)?;
        let output_hulls = hulls(ring, output, Tails::Any, meter)?;
        let slack = Interval::new(-graph.slack, graph.slack);
        // The carry must be made up for by the difference of what may follow.
        let is_hopeless = |(read, node, written): (u32, u32, u32)| {
            let hulls = input_hulls[read as usize].zip(output_hulls[written as usize]);
            match (&graph.nodes[node as usize], hulls) {
                (Node::Carry(carry), Some((read, written))) => {
                    !(ring.value(carry) + read - written + slack).contains(0.0)
                }
                (_, hulls) => hulls.is_none(),
            }
        };
        let mut index = Index::starting_with((0, 0, 0));
        let (mut transitions, mut accepting) = (Vec::new(), Vec::new());
        while let Some(&(read, node, written)) = index.keys.get(transitions.len()) {
            let mut out = Vec::new();
            for (digit, next_read) in input.edges(read) {
                for &(difference, next_node) in &graph.edges[node as usize] {
                    meter.spend(10)?;
                    let answer = i8::try_from(i64::from(digit) - difference).unwrap_or(i8::MIN);
                    let Some(next_written) = output.next(written, answer) else {
                        continue;
                    };
                    let next = (next_read, next_node, next_written);
                    meter.spend(Meter::LOOKUP)?;
                    if !is_hopeless(next) {
                        out.push(Transition {
                            input: digit,
                            output: answer,
                            target: index.number(next, meter)?,
                        });
                    }
                }
            }
            meter.hold_vec::<Transition>(2 * out.len())?; // Trimming makes a copy.
            out.sort_unstable();
            transitions.push(out);
            let both_end = input.is_accepting(read) && output.is_accepting(written);
            accepting.push(both_end && graph.ends[node as usize]);
        }
        let nodes = index.keys.iter().map(|&(_, node, _)| node).collect();
        let untrimmed = Self {
            transitions,
            accepting,
            nodes,
        };
        Ok(untrimmed.trimmed())
    }

    /// Every edge, with its source.
    pub(super) fn edges(&self) -> impl Iterator<Item = (u32, Transition)> + '_ {
        let rows = (0..).zip(&self.transitions);
        rows.flat_map(|(source, out)| out.iter().map(move |&edge| (source, edge)))
    }

    /// Both languages hold the words of zeros, so the initial state stays.
    fn trimmed(&self) -> Self {
        let pairs = self.edges().map(|(source, edge)| (source, edge.target));
        let numbers = coaccessible(&self.accepting, pairs);
        let kept = || (0..self.states()).filter(|&state| numbers[state].is_some());
        let renumber = |&edge: &Transition| {
            let target = numbers[edge.target as usize]?;
            Some(Transition { target, ..edge })
        };
        let row = |state: usize| {
            self.transitions[state]
                .iter()
                .filter_map(renumber)
                .collect()
        };
        Self {
            transitions: kept().map(row).collect(),
            accepting: kept().map(|state| self.accepting[state]).collect(),
            nodes: kept().map(|state| self.nodes[state]).collect(),
        }
    }
}
