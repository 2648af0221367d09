//! `stats`: the mean and variance of the weight, the Markov chain of the normal form, the growth of
//! the minimal words, and totals over a range of integers.

use std::ops::RangeInclusive;

use minweight_gen::algebra::{Element, Interval};
use minweight_gen::analysis::{ChainState, Growth, Statistics};
use minweight_gen::best_sets::MeanWeight;
use minweight_gen::{Error, Numeration};
use num_bigint::BigInt;
use serde_json::Value;

use super::sums::Sums;
use super::{OUT_OF_REACH, PLACES, optional};
use crate::args::Setting;
use crate::failure::{Failure, Outcome};
use crate::output::{Cell, Output, Row, enclosed, joined, number, table};

/// Longer exact values are left to `--json`.
const MAX_EXACT_WIDTH: usize = 60;

pub fn run(
    setting: &Setting,
    range: Option<RangeInclusive<BigInt>>,
    output: &mut Output,
) -> Outcome {
    let numeration = setting.resolve()?;
    let sums = (range.map(|range| Sums::new(&numeration, &range))).transpose()?;
    let mean = Mean::of(&numeration)?;
    let growth = match mean {
        // It would spend the budget on an automaton that has just been refused.
        Mean::WithoutAutomaton { .. } => None,
        _ => optional(numeration.growth())?,
    };
    let is_partial = !matches!(mean, Mean::None(_)) && !numeration.writes_every_integer();
    let row = || {
        let written_only = if is_partial {
            true.into()
        } else {
            Cell::Absent
        };
        let row = mean.row().with("written_only", written_only);
        let rate = |pick: fn(&Growth) -> Interval| growth.as_ref().map(pick).map(enclosed);
        let row = (row.with("growth", rate(|growth| growth.rate)))
            .with(
                "expansions_per_digit",
                rate(|growth| growth.expansions_per_digit),
            )
            .with("expansions_exponent", rate(|growth| growth.exponent));
        match &sums {
            Some(sums) => sums.add_to(row),
            None => row,
        }
    };
    output.result(row, || {
        let note = is_partial
            .then(|| "The means are over the numbers that this digit set writes.".to_owned());
        let parts = [mean.tables()]
            .into_iter()
            .chain(note)
            .chain([growth_table(growth.as_ref())]);
        joined(parts.chain(sums.as_ref().map(Sums::table)), "\n\n")
    })
}

/// What is known of the mean weight.
pub enum Mean {
    Chain(Box<Statistics>),
    /// The mean alone, in an integer base whose automaton is out of reach.
    WithoutAutomaton {
        mean: MeanWeight,
        per_bit: f64,
    },
    /// A digit set that writes almost no values has no mean, for the reason given.
    None(&'static str),
}

impl Mean {
    pub fn of(numeration: &Numeration) -> Outcome<Self> {
        let base = numeration.base();
        match numeration.statistics() {
            Ok(statistics) => Ok(Self::Chain(Box::new(statistics))),
            Err(Error::NotApplicable(reason)) if !numeration.is_complete() => {
                Ok(Self::None(reason))
            }
            Err(Error::OverBudget(_) | Error::Unproved(_)) if base.degree() == 1 => {
                let mean = numeration.mean_weight()?;
                let per_bit = mean.value() / base.beta().mid().log2();
                Ok(Self::WithoutAutomaton { mean, per_bit })
            }
            Err(error) => Err(error.into()),
        }
    }

    /// The mean weight per digit, for what must not rest on a sample.
    pub fn exact(self) -> Outcome<Element> {
        match self {
            Self::Chain(statistics) => Ok(statistics.density().clone()),
            Self::WithoutAutomaton {
                mean: MeanWeight::Exact(mean),
                ..
            } => Ok(mean),
            Self::WithoutAutomaton { mean, .. } => Err(Failure::refused(format!(
                "within the budget, the mean weight is only known as {mean}, which ranks nothing \
                 for certain"
            ))),
            Self::None(reason) => Err(Failure::refused(reason)),
        }
    }

    fn row(&self) -> Row<'static> {
        let unknown = |row: Row<'static>, key| row.with(key, Value::Null);
        match self {
            Self::Chain(statistics) => chain_row(statistics),
            Self::WithoutAutomaton { mean, per_bit } => {
                let row = with_mean_weight(Row::new(), mean);
                let row = row.with("per_bit", number(&format!("{per_bit:.12}")));
                ["variance", "chain"].into_iter().fold(row, unknown)
            }
            Self::None(_) => {
                let keys = ["density", "per_bit", "variance", "chain"];
                keys.into_iter().fold(Row::new(), unknown)
            }
        }
    }

    fn tables(&self) -> String {
        match self {
            Self::Chain(statistics) => chain_tables(statistics),
            Self::WithoutAutomaton { mean, per_bit } => format!(
                "weight per digit    {mean}\nweight per bit      {per_bit:.6}\n\
                 variance per digit  {OUT_OF_REACH}"
            ),
            Self::None(reason) => (*reason).to_owned(),
        }
    }
}

/// Adds `density`: with its exact twins, or else with the standard error of its sample.
pub fn with_mean_weight<'a>(row: Row<'a>, mean: &MeanWeight) -> Row<'a> {
    let standard_error = match mean {
        MeanWeight::Exact(mean) => {
            return (row.with_element("density", mean)).with("standard_error", Value::Null);
        }
        MeanWeight::Sampled { standard_error, .. } => *standard_error,
        _ => unreachable!("the generator's version is pinned"),
    };
    (row.with("density", mean.value()))
        .with("density_exact", Value::Null)
        .with("density_coefficients", Value::Null)
        .with("standard_error", standard_error)
}

fn growth_table(growth: Option<&Growth>) -> String {
    let Some(growth) = growth else {
        return format!("growth of minimal words  {OUT_OF_REACH}");
    };
    let decimal = |interval: Interval| format!("{:.PLACES$}", interval.mid());
    let rows = [
        (
            "growth of minimal words",
            format!("{} per digit", decimal(growth.rate)),
        ),
        (
            "expansions of a value",
            format!(
                "{} times as many per digit",
                decimal(growth.expansions_per_digit)
            ),
        ),
        (
            "of an integer up to N",
            format!("about N^{} on average", decimal(growth.exponent)),
        ),
    ];
    table("<<", &rows.map(|(label, text)| [label.to_owned(), text]))
}

fn chain_row(statistics: &Statistics) -> Row<'static> {
    let state = |state: &ChainState| {
        let steps = state.steps.iter().map(|step| {
            (Row::new().with("digit", step.digit))
                .with("target", step.target)
                .with_element("probability", &step.probability)
        });
        (Row::new().with("state", state.state))
            .with_element("stationary", &state.stationary)
            .with("steps", Cell::objects(steps))
    };
    (Row::new().with_element("density", statistics.density()))
        .with("per_bit", enclosed(statistics.per_bit()))
        .with_element("variance", statistics.variance())
        .with(
            "chain",
            Cell::objects(statistics.states().iter().map(state)),
        )
}

fn chain_tables(statistics: &Statistics) -> String {
    let exact = |it: &Element| Some(it.to_string()).filter(|text| text.len() <= MAX_EXACT_WIDTH);
    let row = |label: &str, it: &Element| {
        let exactly = exact(it).unwrap_or_else(|| "see --json".to_owned());
        [label.to_owned(), it.to_decimal(PLACES), exactly]
    };
    let per_bit = format!("{:.PLACES$}", statistics.per_bit().mid());
    let summary = [
        row("weight per digit", statistics.density()),
        ["weight per bit".into(), per_bit, String::new()],
        row("variance per digit", statistics.variance()),
    ];
    let headings = [
        "state",
        "stationary",
        "exactly",
        "digit → state (probability)",
    ];
    let mut chain = vec![headings.map(String::from)];
    chain.extend(statistics.states().iter().map(|state| {
        let steps = state.steps.iter().map(|step| {
            let chance = &step.probability;
            let chance = exact(chance).unwrap_or_else(|| chance.to_decimal(PLACES));
            format!("{} → {} ({chance})", step.digit, step.target)
        });
        let [label, decimal, exactly] = row(&state.state.to_string(), &state.stationary);
        [label, decimal, exactly, joined(steps, ",  ")]
    }));
    format!(
        "{}\n\nThe Markov chain of the normal form:\n\n{}",
        table("<><", &summary),
        table(">><<", &chain),
    )
}
