//! Walnut's automaton files. They can hold no comment, and their first state is initial.

use std::fmt;

use super::table::Track;
use super::{Table, joined};

pub(super) struct Walnut<'a>(pub(super) &'a Table<'a>);

impl fmt::Display for Walnut<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let table = self.0;
        let header = |track: &Track| match &track.system {
            Some(name) => name.clone(),
            None => format!("{{{}}}", joined(&track.digits, ",")),
        };
        writeln!(f, "{}", joined(table.tracks.iter().map(header), " "))?;
        for (number, state) in table.states.iter().enumerate() {
            writeln!(f, "\n{number} {}", u8::from(state.accepting))?;
            for (letter, target) in &state.row {
                writeln!(f, "{} -> {target}", joined(letter.digits(), " "))?;
            }
        }
        Ok(())
    }
}
