//! The part of `stats` that sums over a range of integers.

use std::ops::RangeInclusive;

use minweight_gen::Numeration;
use minweight_gen::algebra::Element;
use num_bigint::{BigInt, BigUint};

use super::PLACES;
use crate::failure::{Failure, Outcome};
use crate::input;
use crate::output::{Row, approximate, joined, table};

/// Longer totals fill a line by themselves, and are not aligned.
const MAX_ALIGNED: usize = 60;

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

/// Totals over the integers of a range that the alphabet writes, and their means if there are any.
pub struct Sums {
    integers: BigUint,
    weight: (BigUint, Option<Element>),
    expansions: (BigUint, Option<Element>),
}

impl Sums {
    pub fn new(numeration: &Numeration, range: &RangeInclusive<BigInt>) -> Outcome<Self> {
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

    pub fn add_to<'a>(&self, row: Row<'a>) -> Row<'a> {
        let mean = |mean: &Option<Element>| mean.as_ref().map(approximate);
        (row.with("integers", self.integers.to_string()))
            .with("total_weight", self.weight.0.to_string())
            .with("mean_weight", mean(&self.weight.1))
            .with("total_expansions", self.expansions.0.to_string())
            .with("mean_expansions", mean(&self.expansions.1))
    }

    pub fn table(&self) -> String {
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
        match rows.iter().all(|[_, total, _]| total.len() <= MAX_ALIGNED) {
            true => table("<><", &rows),
            false => joined(rows.map(|row| row.join("  ").trim_end().to_owned()), "\n"),
        }
    }
}
