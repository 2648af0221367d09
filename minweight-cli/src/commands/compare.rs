//! `compare`: the paper's closing table, for any list of systems.

use minweight_gen::Numeration;
use minweight_gen::analysis::{Multiples, Row, compare};
use minweight_gen::text::parse_integers;
use serde_json::{Value, json};

use super::analysis::approximate;
use crate::args::{Effort, Source, parse_base};
use crate::failure::{Failure, Outcome, parsed};
use crate::input::Questions;
use crate::output::{Output, enclosed, joined, table};

const PAPER: [&str; 4] = ["binary", "golden", "tribonacci", "plastic"];
/// Each system keeps its automata until the table is made.
const MAX_SYSTEMS: usize = 256;

pub fn run(
    mut names: Vec<String>,
    source: Source,
    effort: &Effort,
    output: &mut Output,
) -> Outcome {
    if names.is_empty() && source.input.is_none() {
        names = PAPER.map(String::from).into();
    }
    let mut systems = Vec::new();
    Questions::open(names, source)?.answer(output, |text, _| {
        if systems.len() == MAX_SYSTEMS {
            return Err(Failure::Refused(format!(
                "the limit is {MAX_SYSTEMS} systems"
            )));
        }
        systems.push(system(text, effort)?);
        Ok(())
    })?;
    let rows = compare(&systems.iter().collect::<Vec<_>>())?;
    if output.is_json {
        let mut objects = rows.iter().map(|row| to_json(&systems[row.system], row));
        return objects.try_for_each(|object| output.line(object));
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
    match rows.is_empty() {
        true => Ok(()),
        false => output.line(table("<<>>><", &lines)),
    }
}

/// `BASE` or `BASE:TERMS`, refused here if it would spoil the table for the others.
fn system(text: &str, effort: &Effort) -> Outcome<Numeration> {
    let config = match text.split_once(':') {
        Some((base, terms)) => {
            (effort.config(parse_base(base)?)).start(parsed(terms, parse_integers)?)
        }
        None => effort.config(parse_base(text)?),
    };
    let numeration = config.resolve()?;
    compare(&[&numeration])?;
    Ok(numeration)
}

fn to_json(system: &Numeration, row: &Row) -> Value {
    json!({
        "polynomial": system.base().polynomial().to_string(),
        "start": system.sequence().map(|sequence| sequence.start()),
        "signed": row.signed,
        "density": approximate(&row.density),
        "density_exact": row.density.to_string(),
        "per_bit": enclosed(row.per_bit),
        "digits_per_bit": enclosed(row.digits_per_bit),
        "cheapest": row.cheapest.map(|range| json!({ "from": range.from, "to": range.to })),
    })
}

fn cells(system: &Numeration, row: &Row) -> [String; 6] {
    let base = system.base();
    let mut name = (base.name()).map_or_else(|| base.polynomial().to_string(), String::from);
    if let Some(sequence) = system.sequence() {
        name += &format!(":{}", joined(sequence.start(), ","));
    }
    let cheapest = row.cheapest.map(|Multiples { from, to }| match to {
        Some(1) => "1 multiple".to_owned(),
        Some(to) if to == from => format!("{from} multiples"),
        Some(to) => format!("{from} to {to} multiples"),
        None => format!("{from} or more multiples"),
    });
    [
        name,
        if row.signed { "signed" } else { "unsigned" }.to_owned(),
        row.density.to_decimal(6),
        format!("{:.6}", row.per_bit.mid()),
        format!("{:.6}", row.digits_per_bit.mid()),
        cheapest.unwrap_or_default(),
    ]
}
