//! `stats`: the mean and variance of the weight, the Markov chain of the normal form, the growth of
//! the minimal words, and totals over a range of integers.

use std::ops::RangeInclusive;

use num_bigint::{BigInt, BigUint};
use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use super::kept::optional;
use super::oracle::Oracle;
use super::{Refusal, Workbench, keys};
use crate::algebra::{Element, Interval};
use crate::analysis::logarithm::bits_per_digit;
use crate::analysis::{ChainState, ChainStep, Growth, Statistics};
use crate::best_sets::MeanWeight;
use crate::{Error, Numeration};

/// The answer of [`Workbench::stats`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Stats {
    /// What is known of the mean weight.
    #[serde(flatten)]
    pub mean: Mean,
    /// Whether the digit set may miss integers. The means are over the numbers that it writes.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub written_only: bool,
    /// The growth of the minimal words, unless it is out of reach.
    #[serde(flatten, serialize_with = "growth")]
    pub growth: Option<Growth>,
    /// The totals of [`Workbench::stats_over`].
    #[serde(flatten)]
    pub sums: Option<Sums>,
}

/// What is known of the mean weight. All have the keys `density`, `per_bit`, `variance` and `chain`,
/// which are null where they are unknown.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Mean {
    /// All of it, from the automaton of the normal form.
    Chain(Chain),
    /// The mean alone, since that automaton is out of reach.
    WithoutAutomaton(Estimate),
    /// A digit set that writes almost no values has no mean, for the reason given.
    #[serde(serialize_with = "no_mean")]
    None(&'static str),
}

/// The Markov chain of a long normal form. [`Statistics`] explains it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Chain {
    /// The mean weight per digit.
    #[serde(flatten, serialize_with = "keys::density")]
    pub density: Element,
    /// The mean weight per bit.
    #[serde(serialize_with = "keys::enclosed")]
    pub per_bit: Interval,
    /// The variance per digit.
    #[serde(flatten, serialize_with = "keys::variance")]
    pub variance: Element,
    /// The states, ascending.
    #[serde(rename = "chain")]
    pub states: Vec<State>,
}

/// A state of a [`Chain`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct State {
    /// Its number in the automaton of the normal form.
    pub state: u32,
    /// Its probability in the stationary distribution.
    #[serde(flatten, serialize_with = "keys::stationary")]
    pub stationary: Element,
    /// The transitions out of it, digits ascending.
    pub steps: Vec<Step>,
}

/// A transition of a [`Chain`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Step {
    /// The digit written.
    pub digit: i8,
    /// The next state.
    pub target: u32,
    /// The probability of this digit, given the state.
    #[serde(flatten, serialize_with = "keys::probability")]
    pub probability: Element,
}

/// A mean weight that was found without the automaton.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Estimate {
    /// The mean per digit: exact, or sampled with its standard error.
    #[serde(flatten, serialize_with = "keys::mean_weight")]
    pub density: MeanWeight,
    /// The mean per bit.
    #[serde(serialize_with = "rounded")]
    pub per_bit: f64,
    variance: (),
    chain: (),
}

/// Totals over the integers of a range that the alphabet writes. With none, there are no means.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Sums {
    /// How many integers those are.
    #[serde(serialize_with = "keys::text")]
    pub integers: BigUint,
    /// The sum of their least weights.
    #[serde(serialize_with = "keys::text")]
    pub total_weight: BigUint,
    /// Its mean, a fraction.
    #[serde(serialize_with = "approximate")]
    pub mean_weight: Option<Element>,
    /// The number of their minimal expansions.
    #[serde(serialize_with = "keys::text")]
    pub total_expansions: BigUint,
    /// Its mean, a fraction.
    #[serde(serialize_with = "approximate")]
    pub mean_expansions: Option<Element>,
}

impl Workbench {
    /// The mean and variance of the weight, and the growth of the minimal words.
    ///
    /// ```
    /// use minweight_gen::workbench::{Mean, Options, Workbench};
    ///
    /// let binary = Workbench::new("binary", Options::default())?;
    /// let Mean::Chain(chain) = binary.stats()?.mean else { panic!() };
    /// assert_eq!(chain.density.to_string(), "1/3");
    /// let sums = binary.stats_over(&(1.into()..=7.into()))?.sums.unwrap();
    /// assert_eq!(sums.total_weight, 11_u8.into());
    /// # Ok::<(), minweight_gen::workbench::Refusal>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the mean weight is out of reach.
    pub fn stats(&self) -> Result<Stats, Refusal> {
        stats(&self.own, None)
    }

    /// The [`stats`](Self::stats) of the system of [`encode`](Self::encode), with the totals of a
    /// range of its integers.
    ///
    /// # Errors
    ///
    /// If the range is empty, or the automata are out of reach.
    pub fn stats_over(&self, range: &RangeInclusive<BigInt>) -> Result<Stats, Refusal> {
        if range.is_empty() {
            let template = "the range is empty: {} is below {}, which is 0 by default";
            return Err(Refusal::of_options(template, ["up_to", "from"]));
        }
        let sums = Sums::new(self.system().numeration()?, range)?;
        stats(self.system(), Some(sums))
    }
}

fn stats(oracle: &Oracle, sums: Option<Sums>) -> Result<Stats, Refusal> {
    let (numeration, mean) = (oracle.numeration()?, Mean::of(oracle)?);
    let growth = match mean {
        // It would spend the budget on an automaton that is out of reach.
        Mean::WithoutAutomaton(_) => None,
        _ => *oracle.growth.get(|| optional(numeration.growth()))?,
    };
    Ok(Stats {
        written_only: !matches!(mean, Mean::None(_)) && !numeration.writes_every_integer(),
        mean: mean.clone(),
        growth,
        sums,
    })
}

impl Mean {
    pub(super) fn of(oracle: &Oracle) -> Result<&Self, Refusal> {
        let numeration = oracle.numeration()?;
        oracle.mean.get(|| Ok(Self::new(numeration)?))
    }

    fn new(numeration: &Numeration) -> Result<Self, Error> {
        let estimated = |density: MeanWeight| {
            Self::WithoutAutomaton(Estimate {
                per_bit: density.value() / bits_per_digit(numeration.base()).mid(),
                density,
                variance: (),
                chain: (),
            })
        };
        if is_out_of_reach(numeration)? {
            return numeration.sampled_weight().map(estimated);
        }
        match numeration.statistics() {
            Ok(statistics) => Ok(Self::Chain(Chain::new(&statistics))),
            Err(Error::NotApplicable(reason)) if !numeration.is_complete() => {
                Ok(Self::None(reason))
            }
            Err(Error::OverBudget(_) | Error::Unproved(_)) if numeration.base().degree() == 1 => {
                numeration.mean_weight().map(estimated)
            }
            Err(Error::OverBudget(_)) if numeration.can_search() => {
                numeration.sampled_weight().map(estimated)
            }
            Err(error) => Err(error),
        }
    }

    /// The mean weight per digit.
    pub(super) fn density(&self) -> Result<MeanWeight, Refusal> {
        match self {
            Self::Chain(chain) => Ok(MeanWeight::Exact(chain.density.clone())),
            Self::WithoutAutomaton(estimate) => Ok(estimate.density.clone()),
            Self::None(reason) => Err(Error::NotApplicable(reason).into()),
        }
    }
}

/// Whether a sample can stand in for the automaton of normal forms, and that is not worth a try.
///
/// Each of its transitions costs a visit of the rivals, which are about as many as the carries, and
/// the sieve is a rough copy of it. The product is far below the true cost, so that no exact mean is
/// lost. It only spares the seconds that the hardest bases take to run over the budget.
fn is_out_of_reach(numeration: &Numeration) -> Result<bool, Error> {
    /// With fewer carries than this part of the budget's states, the sieve is not built to ask.
    const MANY_CARRIES: u64 = 10;
    if numeration.base().degree() == 1 || !numeration.can_search() {
        return Ok(false);
    }
    let budget = numeration.allowance.budget;
    let carries = match numeration.carries() {
        Err(Error::OverBudget(_)) => return Ok(true),
        graph => graph?.nodes.len() as u64,
    };
    if carries < budget.states() / MANY_CARRIES {
        return Ok(false);
    }
    let sieve = Error::unless_cancelled(numeration.search_tables())?;
    let transitions = sieve.map_or(0, |it| {
        it.states() * numeration.form_alphabet().digits().len()
    });
    Ok(carries * transitions as u64 > budget.steps())
}

impl Chain {
    fn new(statistics: &Statistics) -> Self {
        let step = |step: &ChainStep| Step {
            digit: step.digit,
            target: step.target,
            probability: step.probability.clone(),
        };
        let state = |state: &ChainState| State {
            state: state.state,
            stationary: state.stationary.clone(),
            steps: state.steps.iter().map(step).collect(),
        };
        Self {
            density: statistics.density().clone(),
            per_bit: statistics.per_bit(),
            variance: statistics.variance().clone(),
            states: statistics.states().iter().map(state).collect(),
        }
    }
}

impl Sums {
    fn new(numeration: &Numeration, range: &RangeInclusive<BigInt>) -> Result<Self, Error> {
        let totals = numeration.total_weight(range)?;
        let total_expansions = numeration.total_expansions(range)?;
        let mean = |total: &BigUint| {
            Element::fraction(numeration.base(), total.clone(), totals.integers.clone())
        };
        Ok(Self {
            mean_weight: mean(&totals.weight),
            mean_expansions: mean(&total_expansions),
            integers: totals.integers,
            total_weight: totals.weight,
            total_expansions,
        })
    }
}

fn growth<S: Serializer>(growth: &Option<Growth>, to: S) -> Result<S::Ok, S::Error> {
    let figure = |pick: fn(Growth) -> Interval| keys::rounded(pick((*growth)?).mid());
    let mut row = to.serialize_struct("Growth", 3)?;
    row.serialize_field("growth", &figure(|it| it.rate))?;
    row.serialize_field(
        "expansions_per_digit",
        &figure(|it| it.expansions_per_digit),
    )?;
    row.serialize_field("expansions_exponent", &figure(|it| it.exponent))?;
    row.end()
}

fn no_mean<S: Serializer>(_reason: &str, to: S) -> Result<S::Ok, S::Error> {
    to.collect_map(["density", "per_bit", "variance", "chain"].map(|key| (key, ())))
}

fn rounded<S: Serializer>(logarithm: &f64, to: S) -> Result<S::Ok, S::Error> {
    keys::rounded(*logarithm).serialize(to)
}

fn approximate<S: Serializer>(mean: &Option<Element>, to: S) -> Result<S::Ok, S::Error> {
    mean.as_ref().and_then(keys::approximate).serialize(to)
}
