//! The paper's branching transformation τ: z ↦ βz − x₁, and the intervals on which each digit may
//! be chosen.
//!
//! A hull can have gaps. To close them, every edge whose interval is not joined to 0 by those of
//! the node's other edges is dropped, and the hulls are taken again. Intervals only shrink, so a
//! dropped edge could never have been joined later: what remains is the greatest family of
//! intervals around 0 in which each point has a digit that leads into the next interval.

use super::graph::{Edge, Graph, padded, recurrent};
use super::span::{Span, spans};
use crate::algebra::Element;
use crate::{Error, Numeration};

/// The values that minimal words can take, made by [`Numeration::branching`].
///
/// A word x₁x₂… stands for 0.x₁x₂… in base β, in an integer system too.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branching {
    /// For each digit that occurs, ascending, the closed hull of the minimal words that start with
    /// it. No value outside has such a word; a value inside may have none either.
    pub digits: Vec<(i8, Span)>,
    /// For each digit, ascending, the paper's "maximal interval": the part of its hull around
    /// 0.digit on which the branching map is closed. Every value in it has an endless expansion that
    /// starts with the digit and has only minimal prefixes. The list is empty if the gaps leave no
    /// branching map on intervals at all, as in the Tetranacci base.
    pub gapless: Vec<(i8, Span)>,
    /// For each state of [`Numeration::minimal_dfa`], the closed hull of the words accepted from it.
    pub states: Vec<Span>,
}

impl Numeration {
    /// The exact intervals of values that can start with each digit and follow each state.
    ///
    /// In the golden base the hulls have no gaps, and describe all minimal words. In the Tribonacci
    /// base 0.1(-1) is minimal, but lies below a gap:
    ///
    /// ```
    /// use minweight_gen::{Config, algebra::Element};
    ///
    /// let tribonacci = Config::parse("tribonacci")?.resolve()?;
    /// let branching = tribonacci.branching()?;
    /// let ((_, hull), (_, gapless)) = (&branching.digits[2], &branching.gapless[2]);
    /// assert_eq!(gapless.low.to_decimal(4), "0.3522"); // 1/(β + 1)
    ///
    /// let value = Element::from_word(tribonacci.base(), &[1, -1], -2);
    /// assert!(hull.contains(&value) && !gapless.contains(&value));
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Over budget.
    pub fn branching(&self) -> Result<Branching, Error> {
        let (base, dfa) = (self.base(), self.minimal_dfa()?);
        let meter = &mut self.allowance.meter("the branching intervals");
        let mut states = spans(base, &padded(dfa), meter)?;
        states.truncate(dfa.states());
        let first = |(digit, next): (i8, u32)| (digit, states[next as usize].after(digit));
        let digits = dfa.edges(0).map(first).collect();

        let (_, mut graph) = recurrent(dfa);
        let first_edges = graph[0].clone();
        loop {
            let hulls = spans(base, &graph, meter)?;
            let joined: Graph = graph.iter().map(|row| around_zero(row, &hulls)).collect();
            if joined == graph {
                let first = |&(digit, next): &Edge| (digit, hulls[next].after(digit));
                let collapsed = hulls[0].high.is_zero();
                let gapless = first_edges.iter().filter(|_| !collapsed).map(first);
                return Ok(Branching {
                    digits,
                    gapless: gapless.collect(),
                    states,
                });
            }
            graph = joined;
        }
    }
}

/// The edges whose intervals form one interval with that of the digit 0.
///
/// Zeros can follow every recurrent state, so each hull holds 0, and the edge 0 stays.
fn around_zero(row: &[Edge], hulls: &[Span]) -> Vec<Edge> {
    let piece = |edge: Edge| {
        let Span { low, high } = &hulls[edge.1];
        let digit = Element::integer(low.base(), edge.0);
        (low + &digit, high + digit, edge)
    };
    let mut pieces: Vec<_> = row.iter().copied().map(piece).collect();
    pieces.sort();
    let (mut joined, mut reach) = (Vec::new(), pieces[0].1.clone());
    for (low, high, edge) in pieces {
        if low > reach {
            if low.sign().is_gt() {
                break;
            }
            joined.clear();
        }
        reach = reach.max(high);
        joined.push(edge);
    }
    joined.sort_unstable();
    joined
}
