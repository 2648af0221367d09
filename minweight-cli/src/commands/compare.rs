//! `compare`: the paper's closing table, for any list of systems.

use minweight_gen::Numeration;
use minweight_gen::algebra::Element;
use minweight_gen::analysis::{self, Multiples, compare_means};
use minweight_gen::text::parse_integers;
use serde_json::json;

use super::stats::Mean;
use crate::args::{DigitSet, Effort, Source, parse_base};
use crate::failure::{Failure, Outcome, parsed};
use crate::input::{Kind, Questions};
use crate::output::{Output, Row, enclosed, joined, table};

const PAPER: [&str; 4] = ["binary", "golden", "tribonacci", "plastic"];
/// Each system keeps its automata until the table is made.
const MAX_SYSTEMS: usize = 256;

pub fn run(
    mut names: Vec<String>,
    source: Source,
    digits: &DigitSet,
    effort: &Effort,
    output: &mut Output,
) -> Outcome {
    if names.is_empty() && source.input.is_none() && source.column.is_none() {
        names = PAPER.map(String::from).into();
    }
    // All are read first, so that too many are refused before any is built.
    let mut operands = Vec::new();
    Questions::open(names, source, Kind::Systems, output)?.answer(output, |text, output| {
        if operands.len() == MAX_SYSTEMS {
            let message = format!("too many systems: the limit is {MAX_SYSTEMS}");
            return Err(Failure::fatal(message));
        }
        operands.extend(output.place().map(|place| (place, text.to_owned())));
        Ok(())
    })?;
    let (mut systems, mut inputs) = (Vec::new(), Vec::new());
    for (place, text) in &operands {
        output.begin_question(*place, text);
        let built = system(text, digits, effort).map(|system| {
            systems.push(system);
            inputs.push((*place, text));
        });
        output.report(built)?;
    }
    let means = systems.iter().map(|it| (&it.numeration, it.mean.clone()));
    let rows = compare_means(&means.collect::<Vec<_>>())?;
    if !output.is_for_people() {
        return rows.iter().try_for_each(|row| {
            let (place, text) = inputs[row.system];
            output.begin_question(place, text);
            output.row(to_json(&systems[row.system].numeration, row))
        });
    }
    let headings = [
        "system",
        "digits",
        "per digit",
        "per bit",
        "terms per bit",
        "cheapest for",
    ];
    let mut lines = vec![headings.map(String::from)];
    lines.extend(rows.iter().map(|row| cells(&systems[row.system], row)));
    if rows.is_empty() {
        return Ok(());
    }
    output.line(table("<<>>><", &lines))?;
    let dear = rows.iter().filter(|row| row.additions_per_term != 1);
    let notes: Vec<[String; 3]> = (dear.map(|row| {
        let [name, digits, ..] = cells(&systems[row.system], row);
        [
            name,
            digits,
            format!("{} additions per term", row.additions_per_term),
        ]
    }))
    .collect();
    match notes.is_empty() {
        true => Ok(()),
        false => output.line(format_args!("\n{}", table("<<>", &notes))),
    }
}

/// A line of the table, before its figures.
struct System {
    numeration: Numeration,
    mean: Element,
    /// The system as an operand, in one spelling.
    name: String,
}

/// `BASE`, then any of `:TERMS` and `:OPTION=VALUE`. It is refused here if it would spoil the table
/// for the others.
fn system(text: &str, shared: &DigitSet, effort: &Effort) -> Outcome<System> {
    let mut parts = text.split(':');
    let base = parts.next().unwrap_or_default();
    let (mut own, mut terms) = (DigitSet::default(), None);
    for part in parts {
        match part.split_once('=') {
            Some((option, value)) => own.set(option.trim(), value.trim())?,
            None if terms.is_some() => {
                return Err(Failure::refused("a system has one list of terms"));
            }
            None => terms = Some(parsed(part, parse_integers)?),
        }
    }
    let mut config = effort.config(parse_base(base, terms.as_deref())?);
    if let Some(terms) = terms {
        config = config.start(terms);
    }
    let digits = own.or(shared);
    let numeration = digits.apply(config)?.resolve()?;
    let mean = Mean::of(&numeration)?.exact()?;
    compare_means(&[(&numeration, mean.clone())])?;

    let base = numeration.base();
    let mut name = (base.name()).map_or_else(|| base.polynomial().to_string(), String::from);
    if let Some(sequence) = numeration.sequence() {
        name += &format!(":{}", joined(sequence.start(), ","));
    }
    for (option, value) in digits.canonical(numeration.alphabet()) {
        name += &format!(":{option}={value}");
    }
    Ok(System {
        numeration,
        mean,
        name,
    })
}

fn to_json(system: &Numeration, row: &analysis::Row) -> Row<'static> {
    let cheapest = (row.cheapest).map(|range| json!({ "from": range.from, "to": range.to }));
    (Row::new().with("polynomial", system.base().polynomial().to_string()))
        .with("start", system.sequence().map(|sequence| sequence.start()))
        .with("alphabet", system.alphabet().digits())
        .with("weight", system.alphabet().weight().to_string())
        .with("signed", row.signed)
        .with_element("density", &row.density)
        .with("per_bit", enclosed(row.per_bit))
        .with("digits_per_bit", enclosed(row.digits_per_bit))
        .with("additions_per_term", row.additions_per_term)
        .with("table_per_bit", enclosed(row.table_per_bit))
        .with("cheapest", cheapest)
}

fn cells(system: &System, row: &analysis::Row) -> [String; 6] {
    let cheapest = row.cheapest.map(|Multiples { from, to }| match to {
        Some(1) => "1 multiple".to_owned(),
        Some(to) if to == from => format!("{from} multiples"),
        Some(to) => format!("{from} to {to} multiples"),
        None => format!("{from} or more multiples"),
    });
    [
        system.name.clone(),
        if row.signed { "signed" } else { "unsigned" }.to_owned(),
        row.density.to_decimal(6),
        format!("{:.6}", row.per_bit.mid()),
        format!("{:.6}", row.digits_per_bit.mid()),
        cheapest.unwrap_or_default(),
    ]
}
