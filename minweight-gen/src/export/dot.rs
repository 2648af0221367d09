//! Graphviz files.

use std::collections::{BTreeMap, VecDeque};
use std::fmt;

use super::table::Letter;
use super::{Table, colour, joined};

pub(super) struct Dot<'a>(pub(super) &'a Table<'a>);

impl fmt::Display for Dot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let table = self.0;
        let (name, polynomial) = (table.name, table.numeration.base().polynomial());
        write!(f, "digraph \"{name} of {polynomial}")?;
        if let Some(system) = table.numeration.sequence() {
            write!(f, " from {}", joined(system.start(), ", "))?;
        }
        writeln!(f, "\" {{\n  rankdir=LR;\n  bgcolor=white;")?;
        writeln!(
            f,
            "  node [shape=box, style=rounded, width=0.4, height=0.3];"
        )?;
        writeln!(f, "  edge [arrowsize=0.7];")?;
        writeln!(f, "  start [shape=point, style=invis];\n  start -> 0;")?;
        for (number, (state, caption)) in table.states.iter().zip(captions(table)).enumerate() {
            let outlines = 1 + u8::from(state.accepting);
            writeln!(
                f,
                "  {number} [label=\"{caption}\", peripheries={outlines}];"
            )?;
        }
        for (source, state) in table.states.iter().enumerate() {
            let mut arrows = BTreeMap::<u32, Vec<Letter>>::new();
            for &(letter, target) in &state.row {
                arrows.entry(target).or_default().push(letter);
            }
            for (target, letters) in arrows {
                let spelled = letters.iter().map(|letter| joined(letter.digits(), "|"));
                let label = joined(spelled, ", ");
                // The first and the last input are the least and the greatest.
                let ends = [letters[0], letters[letters.len() - 1]];
                let ink = colour(
                    ends.iter()
                        .map(|end| i64::from(end.digits()[0].signum()))
                        .sum(),
                );
                let style = format!("color=\"{ink}\", fontcolor=\"{ink}\"");
                writeln!(f, "  {source} -> {target} [label=\"{label}\", {style}];")?;
            }
        }
        writeln!(f, "}}")
    }
}

fn captions(table: &Table<'_>) -> Vec<String> {
    match (&table.captions, table.tracks.len()) {
        (Some(captions), _) => captions.clone(),
        (None, 1) => shortest_words(table)
            .iter()
            .map(|word| spelled(word))
            .collect(),
        (None, _) => (0..table.states.len())
            .map(|state| state.to_string())
            .collect(),
    }
}

/// A shortest word to each state. Each word is tried together with its opposite, so in a language
/// that is closed under negation, opposite states get opposite words.
fn shortest_words(table: &Table<'_>) -> Vec<Vec<i16>> {
    let next = |from: u32, digit: i16| table.states[from as usize].next(Letter::of(digit));
    let mut words = vec![None; table.states.len()];
    words[0] = Some(Vec::new());
    // A word, its state, and the state of the opposite word if it has one.
    let mut pending = VecDeque::from([(Vec::new(), 0, Some(0))]);
    while let Some((word, state, opposite)) = pending.pop_front() {
        for digit in (0..=table.max_digit()).flat_map(|digit| [digit, -digit]) {
            let target = next(state, digit);
            let mirrored = opposite.and_then(|opposite| next(opposite, -digit));
            for (sign, found, other) in [(1, target, mirrored), (-1, mirrored, target)] {
                if let Some(found) = found.filter(|&found| words[found as usize].is_none()) {
                    let digits = word.iter().chain([&digit]);
                    let longer: Vec<i16> = digits.map(|digit| sign * digit).collect();
                    words[found as usize] = Some(longer.clone());
                    pending.push_back((longer, found, other));
                }
            }
        }
    }
    words.into_iter().map(Option::unwrap_or_default).collect()
}

/// As in the paper, with a bar for the minus sign, while that has one reading.
fn spelled(word: &[i16]) -> String {
    let barred = |&digit: &i16| match digit {
        0.. => digit.to_string(),
        _ => format!("{}\u{304}", -digit),
    };
    match word.iter().map(|digit| digit.abs()).max() {
        None => "ε".to_owned(),
        Some(..10) => word.iter().map(barred).collect(),
        Some(_) => format!("[{}]", joined(word, " ")),
    }
}
