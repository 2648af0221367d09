//! The exact least and greatest value 0.x₁x₂… of the paths from each node of a graph.
//!
//! The greatest values are the only solution of β·high(s) = max (digit + high(next)). One chosen edge
//! per node gives eventually periodic paths, whose values lie in Q(β); the choice is improved until
//! no edge does better, which is that equation.

use std::fmt;

use super::graph::{Edge, Graph};
use super::{cost, reciprocal};
use crate::Error;
use crate::algebra::{Base, Element};
use crate::meter::Meter;

/// A closed interval with exact ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    /// The lower end.
    pub low: Element,
    /// The upper end.
    pub high: Element,
}

impl Span {
    /// Whether `value` lies in the interval or at one of its ends.
    #[must_use]
    pub fn contains(&self, value: &Element) -> bool {
        self.low <= *value && *value <= self.high
    }

    /// The values 0.`digit`x₁x₂… for 0.x₁x₂… in this interval.
    pub(super) fn after(&self, digit: i8) -> Self {
        let base = self.low.base();
        let (digit, shrink) = (
            Element::integer(base, digit),
            Element::power_of_beta(base, -1),
        );
        Self {
            low: (&self.low + &digit) * &shrink,
            high: (&self.high + digit) * shrink,
        }
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("[{}, {}]", self.low, self.high))
    }
}

/// The closed hull of the values of the endless paths from each node.
pub(super) fn spans(base: &Base, graph: &Graph, meter: &mut Meter<'_>) -> Result<Vec<Span>, Error> {
    let opposite = |row: &Vec<Edge>| row.iter().map(|&(digit, next)| (-digit, next)).collect();
    let lows = greatest(base, &graph.iter().map(opposite).collect(), meter)?;
    let ends = lows.into_iter().zip(greatest(base, graph, meter)?);
    Ok(ends.map(|(low, high)| Span { low: -low, high }).collect())
}

fn greatest(base: &Base, graph: &Graph, meter: &mut Meter<'_>) -> Result<Vec<Element>, Error> {
    let mut choice = guess(base, graph, meter)?;
    loop {
        let values = evaluate(base, &choice, meter)?;
        let worth = |(digit, next): Edge| Element::integer(base, digit) + &values[next];
        let mut improved = false;
        for (chosen, row) in choice.iter_mut().zip(graph) {
            for &edge in row {
                meter.spend(cost(&values[edge.1]))?;
                if edge != *chosen && worth(edge) > worth(*chosen) {
                    (*chosen, improved) = (edge, true);
                }
            }
        }
        if !improved {
            return Ok(values);
        }
    }
}

/// The edges that look best in floating point.
fn guess(base: &Base, graph: &Graph, meter: &mut Meter<'_>) -> Result<Vec<Edge>, Error> {
    let beta = base.beta().mid();
    let mut choice: Vec<Edge> = graph.iter().map(|row| row[0]).collect();
    let (mut values, mut doubt) = (vec![0.0; graph.len()], 1.0);
    while doubt > 1e-12 {
        for (node, row) in graph.iter().enumerate().rev() {
            meter.spend(row.len())?;
            let worth = |(digit, next): Edge| f64::from(digit) + values[next];
            for &edge in row {
                if worth(edge) > worth(choice[node]) {
                    choice[node] = edge;
                }
            }
            values[node] = worth(choice[node]) / beta;
        }
        doubt /= beta;
    }
    Ok(choice)
}

/// The value of the path from each node along the chosen edges.
fn evaluate(base: &Base, choice: &[Edge], meter: &mut Meter<'_>) -> Result<Vec<Element>, Error> {
    let shrink = Element::power_of_beta(base, -1);
    let mut values = vec![Element::integer(base, 0); choice.len()];
    let mut seen = vec![false; choice.len()];
    for start in 0..choice.len() {
        let (mut path, mut node) = (Vec::new(), start);
        while !std::mem::replace(&mut seen[node], true) {
            path.push(node);
            node = choice[node].1;
        }
        if let Some(entry) = path.iter().position(|&earlier| earlier == node) {
            let period: Vec<i8> = path[entry..].iter().map(|&node| choice[node].0).collect();
            let growth = Element::power_of_beta(base, period.len() as i64);
            values[node] = Element::from_word(base, &period, 0)
                * reciprocal(&(growth - Element::integer(base, 1)));
        }
        for &node in path.iter().rev() {
            let (digit, next) = choice[node];
            meter.spend(2 * cost(&values[next]))?;
            values[node] = (Element::integer(base, digit) + &values[next]) * &shrink;
        }
    }
    Ok(values)
}
