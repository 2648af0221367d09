//! Graphviz files.
//!
//! Every language here is closed under negation, and opposite states get opposite captions.

use std::collections::{BTreeMap, VecDeque};
use std::fmt;

use super::table::Letter;
use super::{Machine, Table, colour, joined};

pub(super) struct Dot<'a>(pub(super) &'a Table<'a>);

impl fmt::Display for Dot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let table = self.0;
        let (name, polynomial) = (table.machine.name(), table.numeration.base().polynomial());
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
                let ink = colour(ends.iter().map(|end| end.input.signum()).sum());
                let style = format!("color=\"{ink}\", fontcolor=\"{ink}\"");
                writeln!(f, "  {source} -> {target} [label=\"{label}\", {style}];")?;
            }
        }
        writeln!(f, "}}")
    }
}

fn captions(table: &Table<'_>) -> Vec<String> {
    let states = table.states.iter();
    match table.machine {
        Machine::Recognizer | Machine::NormalForm => {
            let words = shortest_words(table);
            words.iter().map(|word| spelled(word)).collect()
        }
        Machine::Zero => states
            .map(|state| (state.carry.as_ref()).map_or("end".to_owned(), ToString::to_string))
            .collect(),
        Machine::Transducer => (0..states.len()).map(|state| state.to_string()).collect(),
    }
}

/// A shortest word to each state. Opposite states are found together, by opposite words.
fn shortest_words(table: &Table<'_>) -> Vec<Vec<i64>> {
    let mut words = vec![None; table.states.len()];
    words[0] = Some(Vec::new());
    let mut pending = VecDeque::from([(0, 0, Vec::new())]);
    while let Some((state, opposite, word)) = pending.pop_front() {
        let next = |from: usize, digit: i64| table.states[from].next(Letter::digit(digit));
        for digit in (0..=table.max_digit).flat_map(|digit| [digit, -digit]) {
            let Some((target, mirrored)) = next(state, digit).zip(next(opposite, -digit)) else {
                continue;
            };
            let (target, mirrored) = (target as usize, mirrored as usize);
            if words[target].is_none() {
                let longer = [&word[..], &[digit]].concat();
                words[mirrored] = Some(longer.iter().map(|digit| -digit).collect());
                words[target] = Some(longer.clone());
                pending.push_back((target, mirrored, longer));
            }
        }
    }
    words.into_iter().map(Option::unwrap_or_default).collect()
}

/// As in the paper, with a bar for the minus sign, while that has one reading.
fn spelled(word: &[i64]) -> String {
    let barred = |&digit: &i64| match digit {
        0.. => digit.to_string(),
        _ => format!("{}\u{304}", -digit),
    };
    match word.iter().map(|digit| digit.abs()).max() {
        None => "ε".to_owned(),
        Some(..10) => word.iter().map(barred).collect(),
        Some(_) => format!("[{}]", joined(word, " ")),
    }
}
