//! `compare`, the paper's closing table for any list of systems, and `best-sets`.

use minweight_gen::analysis::Multiples;
use minweight_gen::best_sets::MeanWeight;
use minweight_gen::workbench::{BestSet, Cost, Options, SampledRanking, Task, Workbench};

use crate::args::Source;
use crate::failure::{Failure, Outcome};
use crate::input::{Kind, Questions};
use crate::output::{Output, joined, table};

pub fn run(
    mut names: Vec<String>,
    source: Source,
    shared: &Options,
    output: &mut Output,
) -> Outcome {
    if names.is_empty() && source.input.is_none() && source.column.is_none() {
        names = Workbench::PAPER.map(String::from).into();
    }
    // All are read first, so that too many are refused before any is built.
    let mut operands = Vec::new();
    Questions::open(names, source, Kind::Systems, output)?.answer(output, |text, output| {
        let room = Workbench::check_number_of_systems(operands.len() + 1);
        room.map_err(|refusal| Failure::fatal(refusal.to_string()))?;
        operands.extend(output.place().map(|place| (place, text.to_owned())));
        Ok(())
    })?;
    // A system is refused by itself if it would spoil the table for the others.
    let mut systems = Vec::new();
    for (place, text) in &operands {
        output.begin_question(*place, text);
        let built = Workbench::parse_system(text, shared).and_then(|system| {
            system.prepare(Task::Compare)?;
            systems.push((system, *place, text));
            Ok(())
        });
        output.report(built.map_err(Failure::from))?;
    }
    let rows = Workbench::compare(&Vec::from_iter(systems.iter().map(|(system, ..)| system)))?;
    if output.is_for_people() && !rows.is_empty() {
        return print(&rows, output);
    }
    output.fields.optional = &["standard_error", "cheapest_despite_error"];
    rows.iter().try_for_each(|row| {
        let (_, place, text) = systems[row.system];
        output.begin_question(place, text);
        output.row(row)
    })
}

fn print(rows: &[Cost], output: &mut Output) -> Outcome {
    let headings = [
        "system",
        "digits",
        "per digit",
        "per bit",
        "terms per bit",
        "cheapest for",
    ];
    let mut lines = vec![headings.map(String::from)];
    lines.extend(rows.iter().map(cells));
    output.line(table("<<>>><", &lines))?;
    let note = |row: &Cost| {
        let [name, digits, ..] = cells(row);
        let additions = format!("{} additions per term", row.additions_per_term);
        [name, digits, additions]
    };
    let dear = rows.iter().filter(|row| row.additions_per_term != 1);
    let notes = Vec::from_iter(dear.map(note));
    if !notes.is_empty() {
        output.line(format_args!("\n{}", table("<<>", &notes)))?;
    }
    match rows.iter().any(|row| row.sampled_ranking.is_some()) {
        true => output.line(format_args!("\n{}", on_samples(rows))),
        false => Ok(()),
    }
}

/// The sampled means, and how much of the ranking does not depend on their errors.
fn on_samples(rows: &[Cost]) -> String {
    let sampled = rows
        .iter()
        .filter(|row| !matches!(row.density, MeanWeight::Exact(_)));
    let means = sampled.map(|row| [row.name.clone(), format!("per digit {}", row.density)]);
    let ranks = rows.iter().filter(|row| row.cheapest.is_some()).map(|row| {
        let [name, digits, ..] = cells(row);
        let left = row.sampled_ranking.and_then(|it| it.cheapest_despite_error);
        [
            name,
            digits,
            left.map_or_else(|| "none".to_owned(), multiples),
        ]
    });
    format!(
        "{}\n\nThis ranking rests on sampled means. If they are {} standard errors off, this much \
         of it holds:\n\n{}",
        table("<<", &Vec::from_iter(means)),
        SampledRanking::STANDARD_ERRORS,
        table("<<<", &Vec::from_iter(ranks)),
    )
}

fn multiples(Multiples { from, to }: Multiples) -> String {
    match to {
        Some(1) => "1 multiple".to_owned(),
        Some(to) if to == from => format!("{from} multiples"),
        Some(to) => format!("{from} to {to} multiples"),
        None => format!("{from} or more multiples"),
    }
}

fn cells(row: &Cost) -> [String; 6] {
    let per_bit = row.per_bit.mid();
    let (per_digit, per_bit) = match &row.density {
        MeanWeight::Exact(mean) => (mean.to_decimal(6), format!("{per_bit:.6}")),
        sampled => (format!("~{:.4}", sampled.value()), format!("~{per_bit:.4}")),
    };
    [
        row.name.clone(),
        if row.signed { "signed" } else { "unsigned" }.to_owned(),
        per_digit,
        per_bit,
        format!("{:.6}", row.digits_per_bit.mid()),
        row.cheapest.map(multiples).unwrap_or_default(),
    ]
}

pub fn best_sets(found: &[BestSet], output: &mut Output) -> Outcome {
    if !output.is_for_people() {
        return found.iter().try_for_each(|set| output.row(set));
    }
    let mut rows = vec![["alphabet", "non-zero digits per bit"].map(String::from)];
    rows.extend(found.iter().map(|set| {
        // As `--alphabet` takes it.
        let positive = joined(set.alphabet.iter().filter(|&&digit| digit > 0), ",±");
        [format!("0,±{positive}"), set.density.to_string()]
    }));
    output.line(table("<<", &rows))
}
