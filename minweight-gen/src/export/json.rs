//! The JSON of [`Format::Json`](super::Format::Json). No string in it needs an escape.

use std::fmt;

use super::table::{Letter, State};
use super::{Table, joined};
use crate::algebra::Element;

/// Keys may be added under one version; none changes its meaning.
const FORMAT_VERSION: u32 = 1;

pub(super) struct Json<'a>(pub(super) &'a Table<'a>);

impl fmt::Display for Json<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let table = self.0;
        let (numeration, states) = (table.numeration, &table.states);
        let start = numeration.sequence().map(|system| list(system.start()));
        let accepting = (0..states.len()).filter(|&state| states[state].accepting);
        write!(f, r#"{{"format_version":{FORMAT_VERSION}"#)?;
        write!(f, r#","automaton":"{}""#, table.name)?;
        write!(f, r#","polynomial":"{}""#, numeration.base().polynomial())?;
        write!(f, r#","start":{}"#, or_null(start))?;
        if !numeration.is_complete() {
            let alphabet = numeration.alphabet();
            write!(f, r#","alphabet":{}"#, list(alphabet.digits()))?;
            write!(f, r#","weight":"{}""#, alphabet.weight())?;
        }
        write!(f, r#","max_digit":{},"initial":0"#, table.max_digit())?;
        write!(f, r#","accepting":{}"#, list(accepting))?;
        let rows = states.iter().map(|state| row(table, state));
        write!(f, r#","transitions":{}"#, list(rows))?;
        for (key, value) in &table.keys {
            write!(f, r#","{key}":{value}"#)?;
        }
        writeln!(f, "}}")
    }
}

fn row(table: &Table<'_>, state: &State) -> String {
    if table.tracks.len() > 1 {
        let entry =
            |(letter, next): &(Letter, u32)| format!("[{},{next}]", joined(letter.digits(), ","));
        return list(state.row.iter().map(entry));
    }
    let digits = -table.max_digit()..=table.max_digit();
    list(digits.map(|digit| or_null(state.next(Letter::of(digit)))))
}

/// The coefficients from β^(d−1) down to 1.
pub(super) fn carry(carry: Option<&Element>) -> String {
    or_null(carry.map(|carry| {
        let mut coefficients = carry.numerators().to_vec();
        coefficients.resize(carry.base().degree(), 0.into());
        list(coefficients.iter().rev())
    }))
}

pub(super) fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    format!("[{}]", joined(items, ","))
}

fn or_null(value: Option<impl ToString>) -> String {
    value.map_or_else(|| "null".to_owned(), |value| value.to_string())
}
