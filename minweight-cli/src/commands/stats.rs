//! `stats`: the mean and variance of the weight, the Markov chain of the normal form, the growth of
//! the minimal words, and totals over a range of integers.

use std::ops::RangeInclusive;

use minweight_gen::algebra::{Element, Interval};
use minweight_gen::analysis::Growth;
use minweight_gen::best_sets::MeanWeight;
use minweight_gen::workbench::{Chain, Estimate, Mean, Sums, Workbench};
use num_bigint::{BigInt, BigUint};

use super::{OUT_OF_REACH, PLACES};
use crate::failure::Outcome;
use crate::input;
use crate::output::{Output, joined, table};

/// Longer exact values are left to `--json`, and longer totals are not aligned.
const MAX_EXACT_WIDTH: usize = 60;
const WRITTEN_ONLY: &str = "The means are over the numbers that this digit set writes.";

/// The integers that `--from` and `--up-to` name.
pub fn range(first: Option<&str>, last: &str) -> Outcome<RangeInclusive<BigInt>> {
    let first = input::integer(first.unwrap_or("0")).map_err(|it| it.at("--from"))?;
    Ok(first..=input::integer(last).map_err(|it| it.at("--up-to"))?)
}

pub fn run(
    bench: &Workbench,
    range: Option<RangeInclusive<BigInt>>,
    output: &mut Output,
) -> Outcome {
    let stats = range.map_or_else(|| bench.stats(), |range| bench.stats_over(&range))?;
    output.fields.optional = &["standard_error", "written_only"];
    output.result(&stats, || {
        let parts = [
            Some(mean_tables(&stats.mean)),
            stats.written_only.then(|| WRITTEN_ONLY.to_owned()),
            Some(growth_table(stats.growth.as_ref())),
            stats.sums.as_ref().map(sums_table),
        ];
        joined(parts.into_iter().flatten(), "\n\n")
    })
}

fn mean_tables(mean: &Mean) -> String {
    match mean {
        Mean::Chain(chain) => chain_tables(chain),
        Mean::WithoutAutomaton(mean) => format!(
            "weight per digit    {}\nweight per bit      {}\nvariance per digit  {OUT_OF_REACH}",
            mean.density,
            per_bit(mean)
        ),
        Mean::None(reason) => (*reason).to_owned(),
        _ => unreachable!("the generator's version is pinned"),
    }
}

fn per_bit(
    Estimate {
        density, per_bit, ..
    }: &Estimate,
) -> String {
    match density {
        MeanWeight::Sampled {
            mean,
            standard_error,
            ..
        } => {
            let error = standard_error * per_bit / mean;
            format!("{per_bit:.5} ± {error:.5} (sampled)")
        }
        _ => format!("{per_bit:.6}"),
    }
}

fn sums_table(sums: &Sums) -> String {
    let row = |label: &str, total: &BigUint, mean: &Option<Element>| {
        let mean = (mean.as_ref()).map(|mean| format!("mean {}", mean.to_decimal(PLACES)));
        [
            label.to_owned(),
            total.to_string(),
            mean.unwrap_or_default(),
        ]
    };
    let rows = [
        row("integers written", &sums.integers, &None),
        row("their total weight", &sums.total_weight, &sums.mean_weight),
        row(
            "their minimal expansions",
            &sums.total_expansions,
            &sums.mean_expansions,
        ),
    ];
    match rows.iter().all(|row| row[1].len() <= MAX_EXACT_WIDTH) {
        true => table("<><", &rows),
        false => joined(rows.map(|row| row.join("  ").trim_end().to_owned()), "\n"),
    }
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

fn chain_tables(statistics: &Chain) -> String {
    let exact = |it: &Element| Some(it.to_string()).filter(|text| text.len() <= MAX_EXACT_WIDTH);
    let row = |label: &str, it: &Element| {
        let exactly = exact(it).unwrap_or_else(|| "see --json".to_owned());
        [label.to_owned(), it.to_decimal(PLACES), exactly]
    };
    let per_bit = format!("{:.PLACES$}", statistics.per_bit.mid());
    let summary = [
        row("weight per digit", &statistics.density),
        ["weight per bit".into(), per_bit, String::new()],
        row("variance per digit", &statistics.variance),
    ];
    let headings = [
        "state",
        "stationary",
        "exactly",
        "digit → state (probability)",
    ];
    let mut chain = vec![headings.map(String::from)];
    chain.extend(statistics.states.iter().map(|state| {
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
