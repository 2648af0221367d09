//! The JSON of [`Format::Json`](super::Format::Json). No string in it needs an escape.

use std::fmt;

use super::table::{Letter, State};
use super::{Machine, Table, joined};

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
        write!(f, r#","automaton":"{}""#, table.machine.name())?;
        write!(f, r#","polynomial":"{}""#, numeration.base().polynomial())?;
        write!(f, r#","start":{}"#, or_null(start))?;
        write!(f, r#","max_digit":{},"initial":0"#, table.max_digit)?;
        write!(f, r#","accepting":{}"#, list(accepting))?;
        let rows = states.iter().map(|state| row(table, state));
        write!(f, r#","transitions":{}"#, list(rows))?;
        if table.machine == Machine::Zero {
            let degree = numeration.base().degree();
            let carries = states.iter().map(|state| carry(state, degree));
            write!(f, r#","carries":{}"#, list(carries.map(or_null)))?;
        }
        writeln!(f, "}}")
    }
}

fn row(table: &Table<'_>, state: &State) -> String {
    if table.machine == Machine::Transducer {
        let triple = |&(letter, next): &(Letter, u32)| list(letter.digits().chain([next.into()]));
        return list(state.row.iter().map(triple));
    }
    let digits = -table.max_digit..=table.max_digit;
    list(digits.map(|digit| or_null(state.next(Letter::digit(digit)))))
}

fn carry(state: &State, degree: usize) -> Option<String> {
    let mut coefficients = state.carry.as_ref()?.numerators().to_vec();
    coefficients.resize(degree, 0.into());
    Some(list(coefficients.iter().rev()))
}

fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    format!("[{}]", joined(items, ","))
}

fn or_null(value: Option<impl ToString>) -> String {
    value.map_or_else(|| "null".to_owned(), |value| value.to_string())
}
