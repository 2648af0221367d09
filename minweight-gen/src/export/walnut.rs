//! Walnut's automaton files. They can hold no comment, and their first state is initial.

use std::fmt;

use super::{Machine, Table, joined};

pub(super) struct Walnut<'a>(pub(super) &'a Table<'a>);

impl fmt::Display for Walnut<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let table = self.0;
        let alphabet = joined(-table.max_digit..=table.max_digit, ",");
        match table.machine {
            Machine::Transducer => writeln!(f, "{{{alphabet}}} {{{alphabet}}}")?,
            _ => writeln!(f, "{{{alphabet}}}")?,
        }
        for (number, state) in table.states.iter().enumerate() {
            writeln!(f, "\n{number} {}", u8::from(state.accepting))?;
            for (letter, target) in &state.row {
                writeln!(f, "{} -> {target}", joined(letter.digits(), " "))?;
            }
        }
        Ok(())
    }
}
