//! The paper's Markov chain (Yⱼ) of the normal form, and the mean and variance of the weight.
//!
//! Let A be the adjacency matrix of the recurrent states, with Av = βv and uA = βu. A transition from s to
//! t has the probability v(t)/(β·v(s)), and the state s has the frequency u(s)·v(s), scaled to sum
//! to 1. That β is the Perron root of A is checked: v is positive and satisfies every row exactly.
//! In a symmetric form a state and its mirror image have equal values, so the equations are solved for
//! such pairs.

use super::lifting::{Equations, Solution};
use super::logarithm::bits_per_digit;
use super::transitions::{Rows, Transition, mirror_images, recurrent};
use super::{reciprocal, steps_for};
use crate::algebra::{Base, Element, Interval};
use crate::meter::Meter;
use crate::{Alphabet, Error, Numeration};

const STAGE: &str = "the Markov chain";
/// The normal forms of n digits have different values, of which there are O(βⁿ). So the Perron root
/// is at most β, and it is less only if the share of the values that are written tends to 0.
const TOO_SPARSE: Error = Error::NotApplicable(
    "this digit set writes almost no values: the share of those up to N that have a word tends to \
     0, so there is no mean weight of a random number",
);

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
    /// The Markov chain, states ascending. It lacks the states that an integer system uses only
    /// towards the end of a word.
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

pub(super) fn statistics(numeration: &Numeration) -> Result<Statistics, Error> {
    let base = numeration.base();
    let (numbers, rows) = recurrent(numeration.normal_form_dfa()?);
    let meter = &mut numeration.allowance.meter(STAGE);
    let folded = Folded::new(&rows, numeration.alphabet());
    let chain = Chain::new(base, &folded.rows, meter)?;
    let density = chain.density();
    let variance = chain.variance(&density, meter)?;

    let half = reciprocal(&Element::integer(base, 2));
    let mut states = Vec::new();
    for (state, row) in rows.iter().enumerate() {
        let pair = folded.pair_of[state];
        let mut stationary = &chain.left[pair] * &chain.right[pair] * &chain.per_total;
        if folded.images[state] != state {
            stationary = stationary * &half;
        }
        let per_path = reciprocal(&(Element::beta(base) * &chain.right[pair]));
        meter.spend(steps_for(&stationary) + row.len() * steps_for(&per_path))?;
        let step = |&(digit, next): &Transition| ChainStep {
            digit,
            target: numbers[next],
            probability: &chain.right[folded.pair_of[next]] * &per_path,
        };
        states.push(ChainState {
            state: numbers[state],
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

/// The mean weight per digit alone.
pub(super) fn density(numeration: &Numeration) -> Result<Element, Error> {
    let (_, rows) = recurrent(numeration.normal_form_dfa()?);
    let folded = Folded::new(&rows, numeration.alphabet());
    let meter = &mut numeration.allowance.meter(STAGE);
    mean_weight(numeration.base(), &folded.rows, meter)
}

/// The mean weight per step of the long paths of a strongly connected graph whose Perron root is β.
/// A row has the weight and the target of each transition of a state.
pub(crate) fn mean_weight(
    base: &Base,
    rows: &[Vec<Weighted>],
    meter: &mut Meter<'_>,
) -> Result<Element, Error> {
    Ok(Chain::new(base, rows, meter)?.density())
}

/// The weight of a digit, and the pair of states that it leads to.
type Weighted = (u32, usize);

/// An automaton in which each state is one with its mirror image, and digits are only weights.
struct Folded {
    /// In a form that is not symmetric, each state is its own image.
    images: Vec<usize>,
    pair_of: Vec<usize>,
    rows: Vec<Vec<Weighted>>,
}

impl Folded {
    fn new(rows: &Rows, alphabet: &Alphabet) -> Self {
        let images = mirror_images(rows).unwrap_or_else(|| (0..rows.len()).collect());
        let (mut pair_of, mut firsts) = (Vec::new(), Vec::new());
        for (state, &image) in images.iter().enumerate() {
            if image < state {
                pair_of.push(pair_of[image]);
            } else {
                pair_of.push(firsts.len());
                firsts.push(&rows[state]);
            }
        }
        let weigh = |&(digit, next): &Transition| (alphabet.digit_weight(digit), pair_of[next]);
        let rows = firsts.iter().map(|row| row.iter().map(weigh).collect());
        Self {
            rows: rows.collect(),
            images,
            pair_of,
        }
    }
}

/// The Perron vectors of an automaton whose transitions carry weights. They lie in Z[β], to spare the gcds.
struct Chain<'a> {
    base: &'a Base,
    rows: &'a [Vec<Weighted>],
    /// β·x(s) = b(s) + Σ x(t), over the transitions from s to the states t other than 0.
    forward: Equations,
    left: Vec<Element>,
    right: Vec<Element>,
    /// 1 / Σ u(s)·v(s).
    per_total: Element,
}

impl<'a> Chain<'a> {
    fn new(
        base: &'a Base,
        rows: &'a [Vec<Weighted>],
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let mut targets = vec![Vec::new(); rows.len()];
        let mut sources = targets.clone();
        for (state, row) in rows.iter().enumerate() {
            for &(_, next) in row {
                targets[state].push(next);
                sources[next].push(state);
            }
        }
        let (forward, right) = perron_vector(base, targets, meter)?;
        let (_, left) = perron_vector(base, sources, meter)?;
        let total = sum(base, left.iter().zip(&right).map(|(u, v)| u * v));
        Ok(Self {
            base,
            rows,
            forward,
            left,
            right,
            per_total: reciprocal(&total),
        })
    }

    /// For each state, the sum of `term(weight, next)` over its transitions.
    fn row_sums(&self, term: impl Fn(u32, usize) -> Element) -> Vec<Element> {
        let row_sum = |row: &Vec<Weighted>| sum(self.base, row.iter().map(|it| term(it.0, it.1)));
        self.rows.iter().map(row_sum).collect()
    }

    /// The stationary mean of `term(weight, next)` / v(next).
    fn mean(&self, term: impl Fn(u32, usize) -> Element) -> Element {
        let rows = self.left.iter().zip(self.row_sums(term));
        let total = sum(self.base, rows.map(|(left, row)| left * row));
        total * &self.per_total * Element::power_of_beta(self.base, -1)
    }

    fn density(&self) -> Element {
        self.mean(|weight, next| Element::integer(self.base, weight) * &self.right[next])
    }

    /// With e the excess of a transition's weight over the mean, and y(s)/v(s) the expected excess from s
    /// until the chain is in state 0, the variance is the mean of e² + 2e·y(next)/v(next).
    fn variance(&self, density: &Element, meter: &mut Meter<'_>) -> Result<Element, Error> {
        let unit = Element::integer(self.base, density.denominator().clone());
        let mean = density * &unit;
        let excess = |weight: u32| Element::integer(self.base, weight) * &unit - &mean;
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
    // Take x(0) = 1 in the sums. The equation of state 0 gives 1 back only if β is an eigenvalue.
    let mut constants = Vec::new();
    for row in &mut terms {
        let all = row.len();
        row.retain(|&state| state != 0);
        constants.push(Element::integer(base, all - row.len()));
    }
    let equations = Equations::new(base, terms, meter)?;
    let Solution { scaled, scale } = equations.solve(&constants, meter)?;
    if scaled[0] != scale || scaled.iter().any(|entry| entry.sign().is_le()) {
        return Err(TOO_SPARSE);
    }
    Ok((equations, scaled))
}

fn sum(base: &Base, terms: impl Iterator<Item = Element>) -> Element {
    terms.fold(Element::integer(base, 0), |sum, term| sum + term)
}
