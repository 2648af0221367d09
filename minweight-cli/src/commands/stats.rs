//! `stats`: the mean and variance of the weight, the Markov chain of the normal form, the growth of
//! the minimal words, and totals over a range of integers.

use std::ops::RangeInclusive;

use minweight_gen::algebra::{Element, Interval};
use minweight_gen::analysis::{ChainState, Growth, Statistics};
use minweight_gen::{Error, Numeration};
use num_bigint::{BigInt, BigUint};
use serde_json::Value;

use super::{OUT_OF_REACH, PLACES, optional};
use crate::args::Setting;
use crate::failure::{Failure, Outcome};
use crate::input;
use crate::output::{Cell, Output, Row, approximate, enclosed, joined, table};

/// Longer exact values are left to `--json`.
const MAX_EXACT_WIDTH: usize = 60;

/// The integers that `--from` and `--up-to` name.
pub fn range(first: Option<&str>, last: &str) -> Outcome<RangeInclusive<BigInt>> {
    let first = input::integer(first.unwrap_or("0")).map_err(|it| it.at("--from"))?;
    let last = input::integer(last).map_err(|it| it.at("--up-to"))?;
    match first <= last {
        true => Ok(first..=last),
        false => Err(Failure::refused(
            "the range is empty: --up-to is below --from, which is 0 by default",
        )),
    }
}

pub fn run(
    setting: &Setting,
    range: Option<RangeInclusive<BigInt>>,
    output: &mut Output,
) -> Outcome {
    let numeration = setting.resolve()?;
    let sums = (range.map(|range| Sums::new(&numeration, &range))).transpose()?;
    // A digit set that writes almost no values has no mean weight, but it has the rest.
    let statistics = match numeration.statistics() {
        Err(Error::NotApplicable(reason)) if !numeration.is_complete() => Err(reason),
        other => Ok(other?),
    };
    let growth = optional(numeration.growth())?;
    let row = || {
        let row = match &statistics {
            Ok(statistics) => chain_row(statistics),
            Err(_) => ["density", "per_bit", "variance", "chain"]
                .into_iter()
                .fold(Row::new(), |row, key| row.with(key, Value::Null)),
        };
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
        let chain = match &statistics {
            Ok(statistics) => chain_tables(statistics),
            Err(reason) => format!("no mean weight: {reason}"),
        };
        let parts = [chain, growth_table(growth.as_ref())];
        joined(
            parts.into_iter().chain(sums.as_ref().map(Sums::table)),
            "\n\n",
        )
    })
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

/// Totals over the integers of a range that the alphabet writes, and their means if there are any.
struct Sums {
    integers: BigUint,
    weight: (BigUint, Option<Element>),
    expansions: (BigUint, Option<Element>),
}

impl Sums {
    fn new(numeration: &Numeration, range: &RangeInclusive<BigInt>) -> Outcome<Self> {
        let totals = numeration.total_weight(range)?;
        let with_mean = |total: BigUint| {
            let mean = Element::fraction(numeration.base(), total.clone(), totals.integers.clone());
            (total, mean)
        };
        Ok(Self {
            weight: with_mean(totals.weight),
            expansions: with_mean(numeration.total_expansions(range)?),
            integers: totals.integers,
        })
    }

    fn add_to<'a>(&self, row: Row<'a>) -> Row<'a> {
        let mean = |mean: &Option<Element>| mean.as_ref().map(approximate);
        (row.with("integers", self.integers.to_string()))
            .with("total_weight", self.weight.0.to_string())
            .with("mean_weight", mean(&self.weight.1))
            .with("total_expansions", self.expansions.0.to_string())
            .with("mean_expansions", mean(&self.expansions.1))
    }

    fn table(&self) -> String {
        let row = |label: &str, (total, mean): &(BigUint, Option<Element>)| {
            let mean = mean
                .as_ref()
                .map(|mean| format!("mean {}", mean.to_decimal(PLACES)));
            [
                label.to_owned(),
                total.to_string(),
                mean.unwrap_or_default(),
            ]
        };
        let rows = [
            row("integers written", &(self.integers.clone(), None)),
            row("their total weight", &self.weight),
            row("their minimal expansions", &self.expansions),
        ];
        table("<><", &rows)
    }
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
