//! The paper's Markov chain (Yⱼ) of the normal form, and the mean and variance of the weight.
//!
//! Let A be the adjacency matrix of the recurrent states, with Av = βv and uA = βu. An edge from s to
//! t has the probability v(t)/(β·v(s)), and the state s has the frequency u(s)·v(s), scaled to sum
//! to 1. That β is the Perron root of A is checked: v is positive and satisfies every row exactly.
//! A state and its mirror image have equal values, so the equations are solved for such pairs.

use super::graph::{Edge, Graph, mirror_images, recurrent};
use super::lifting::{Equations, Solution};
use super::logarithm::bits_per_digit;
use super::{cost, reciprocal};
use crate::algebra::{Base, Element, Interval};
use crate::meter::Meter;
use crate::{Error, Numeration};

/// How the digits of a long normal form are distributed, made by [`Numeration::statistics`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statistics {
    states: Vec<ChainState>,
    density: Element,
    variance: Element,
}

/// A state of the Markov chain.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ChainState {
    /// Its number in [`Numeration::normal_form_dfa`].
    pub state: u32,
    /// Its probability in the stationary distribution.
    pub stationary: Element,
    /// The transitions out of it, digits ascending.
    pub steps: Vec<ChainStep>,
}

/// A transition of the Markov chain.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ChainStep {
    /// The digit written.
    pub digit: i8,
    /// The next state, by its number in [`Numeration::normal_form_dfa`].
    pub target: u32,
    /// The probability of this digit, given the state.
    pub probability: Element,
}

impl Statistics {
    /// The Markov chain, states ascending. It lacks the states that an integer system uses only in
    /// the last few places.
    #[must_use]
    pub fn states(&self) -> &[ChainState] {
        &self.states
    }

    /// The mean weight per digit.
    #[must_use]
    pub const fn density(&self) -> &Element {
        &self.density
    }

    /// An enclosure, good for about 12 decimal places, of the mean weight per bit: the density
    /// divided by log₂ β.
    #[must_use]
    pub fn per_bit(&self) -> Interval {
        self.density.interval() / bits_per_digit(self.density.base())
    }

    /// The variance constant: the weight of n digits has n times this variance, up to a bounded term.
    #[must_use]
    pub const fn variance(&self) -> &Element {
        &self.variance
    }
}

impl Numeration {
    /// The Markov chain that the digits of the normal form of a large random number follow, and the
    /// mean and variance of their weight.
    ///
    /// ```
    /// let naf = minweight_gen::Config::parse("x - 2")?.resolve()?.statistics()?;
    /// assert_eq!(naf.density().to_string(), "1/3");
    /// assert_eq!(naf.variance().to_string(), "2/27");
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`normal_form_dfa`](Self::normal_form_dfa).
    pub fn statistics(&self) -> Result<Statistics, Error> {
        let (numbers, graph) = recurrent(self.normal_form_dfa()?);
        let meter = &mut self.allowance.meter("the Markov chain");
        let images = mirror_images(&graph);
        let (pair_of, folded) = fold(&graph, &images);
        let chain = Chain::new(self.base(), &folded, meter)?;
        let density = chain.density();
        let variance = chain.variance(&density, meter)?;

        let half = reciprocal(&Element::integer(self.base(), 2));
        let mut states = Vec::new();
        for (node, row) in graph.iter().enumerate() {
            let (left, right) = (&chain.left[pair_of[node]], &chain.right[pair_of[node]]);
            let mut stationary = left * right * &chain.per_total;
            if images[node] != node {
                stationary = stationary * &half;
            }
            let per_path = reciprocal(&(Element::beta(self.base()) * right));
            meter.spend(cost(&stationary) + row.len() * cost(&per_path))?;
            let step = |&(digit, next): &Edge| ChainStep {
                digit,
                target: numbers[next],
                probability: &chain.right[pair_of[next]] * &per_path,
            };
            states.push(ChainState {
                state: numbers[node],
                stationary,
                steps: row.iter().map(step).collect(),
            });
        }
        Ok(Statistics {
            states,
            density,
            variance,
        })
    }
}

/// The number of each node's pair, and the graph on the pairs, with weights for digits.
fn fold(graph: &Graph, images: &[usize]) -> (Vec<usize>, Graph) {
    let (mut pair_of, mut firsts) = (Vec::new(), Vec::new());
    for (node, &image) in images.iter().enumerate() {
        if image < node {
            pair_of.push(pair_of[image]);
        } else {
            pair_of.push(firsts.len());
            firsts.push(&graph[node]);
        }
    }
    let edge = |&(digit, next): &Edge| (digit.abs(), pair_of[next]);
    let rows = firsts.iter().map(|row| row.iter().map(edge).collect());
    let folded = rows.collect();
    (pair_of, folded)
}

/// The Perron vectors of a graph whose edges carry weights. They lie in Z[β], to spare the gcds.
struct Chain<'a> {
    base: &'a Base,
    graph: &'a Graph,
    /// β·x(s) = b(s) + Σ x(t), over the edges from s to the nodes t other than 0.
    forward: Equations,
    left: Vec<Element>,
    right: Vec<Element>,
    /// 1 / Σ u(s)·v(s).
    per_total: Element,
}

impl<'a> Chain<'a> {
    fn new(base: &'a Base, graph: &'a Graph, meter: &mut Meter<'_>) -> Result<Self, Error> {
        let mut targets = vec![Vec::new(); graph.len()];
        let mut sources = targets.clone();
        for (node, row) in graph.iter().enumerate() {
            for &(_, next) in row {
                targets[node].push(next);
                sources[next].push(node);
            }
        }
        let (forward, right) = perron_vector(base, targets, meter)?;
        let (_, left) = perron_vector(base, sources, meter)?;
        let total = sum(base, left.iter().zip(&right).map(|(u, v)| u * v));
        Ok(Self {
            base,
            graph,
            forward,
            left,
            right,
            per_total: reciprocal(&total),
        })
    }

    /// For each node, the sum of `term(weight, next)` over its edges.
    fn row_sums(&self, term: impl Fn(i8, usize) -> Element) -> Vec<Element> {
        let row_sum = |row: &Vec<Edge>| sum(self.base, row.iter().map(|edge| term(edge.0, edge.1)));
        self.graph.iter().map(row_sum).collect()
    }

    /// The stationary mean of `term(weight, next)` / v(next).
    fn mean(&self, term: impl Fn(i8, usize) -> Element) -> Element {
        let rows = self.left.iter().zip(self.row_sums(term));
        let total = sum(self.base, rows.map(|(left, row)| left * row));
        total * &self.per_total * Element::power_of_beta(self.base, -1)
    }

    fn density(&self) -> Element {
        self.mean(|weight, next| Element::integer(self.base, weight) * &self.right[next])
    }

    /// With e the excess of an edge's weight over the mean, and y(s)/v(s) the expected excess from s
    /// until the chain is in node 0, the variance is the mean of e² + 2e·y(next)/v(next).
    fn variance(&self, density: &Element, meter: &mut Meter<'_>) -> Result<Element, Error> {
        let unit = Element::integer(self.base, density.denominator().clone());
        let mean = density * &unit;
        let excess = |weight: i8| Element::integer(self.base, weight) * &unit - &mean;
        let constants = self.row_sums(|weight, next| excess(weight) * &self.right[next]);
        // No equation uses y(0), and a mean excess of zero makes it come out as 0.
        let Solution { scaled, scale } = self.forward.solve(&constants, meter)?;
        let moment = self.mean(|weight, next| {
            let excess = excess(weight);
            (&excess * &self.right[next] * &scale + &scaled[next] + &scaled[next]) * excess
        });
        Ok(moment * reciprocal(&(scale * &unit * &unit)))
    }
}

/// A positive x with β·x(s) = Σ x(t) over the t listed for s, and the equations that gave it.
fn perron_vector(
    base: &Base,
    mut terms: Vec<Vec<usize>>,
    meter: &mut Meter<'_>,
) -> Result<(Equations, Vec<Element>), Error> {
    // Take x(0) = 1 in the sums. The equation of node 0 gives 1 back only if β is an eigenvalue.
    let mut constants = Vec::new();
    for row in &mut terms {
        let all = row.len();
        row.retain(|&node| node != 0);
        constants.push(Element::integer(base, all - row.len()));
    }
    let equations = Equations::new(base, terms, meter)?;
    let Solution { scaled, scale } = equations.solve(&constants, meter)?;
    if scaled[0] != scale || scaled.iter().any(|entry| entry.sign().is_le()) {
        return Err(Error::NotApplicable(
            "the number of normal forms does not grow like the powers of β",
        ));
    }
    Ok((equations, scaled))
}

fn sum(base: &Base, terms: impl Iterator<Item = Element>) -> Element {
    terms.fold(Element::integer(base, 0), |sum, term| sum + term)
}
