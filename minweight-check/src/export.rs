//! Reads the JSON. An [`Export`] is well formed, and nothing more is believed of it.

use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::Error;
use crate::base::MAX_DEGREE;
use crate::graph::Digit;

/// The length of the longest text that is read: 16 MiB.
pub const MAX_EXPORT_BYTES: usize = 16 << 20;
const FORMAT_VERSION: u64 = 1;
/// A message quotes at most this many characters of the file.
const MAX_QUOTED: usize = 120;

/// The keys that say what kind of automaton a file holds.
#[derive(Deserialize)]
struct Kind {
    format_version: u64,
    automaton: String,
    start: Option<IgnoredAny>,
    alphabet: Option<IgnoredAny>,
    weight: Option<String>,
}

/// The keys of a recognizer.
#[derive(Deserialize)]
struct Table {
    polynomial: String,
    max_digit: u64,
    initial: u32,
    accepting: Vec<u32>,
    transitions: Vec<Vec<Option<u32>>>,
}

/// A polynomial and a DFA, in which every state is in range and every row has its full length.
pub(crate) struct Export {
    /// The coefficients, from the constant term up to the leading 1.
    pub polynomial: Vec<i32>,
    /// From 1 to 127.
    pub max_digit: Digit,
    pub initial: usize,
    pub is_accepting: Vec<bool>,
    transitions: Vec<Vec<Option<u32>>>,
}

impl Export {
    pub fn read(json: &str) -> Result<Self, Error> {
        if json.len() > MAX_EXPORT_BYTES {
            return Err(Error::Limit("16 MiB for an export"));
        }
        let json = json.strip_prefix('\u{feff}').unwrap_or(json);
        if !json.trim_start().starts_with('{') {
            return Err(Error::Malformed("it does not begin with `{`".into()));
        }
        check_kind(&parse(json)?)?;
        let table: Table = parse(json)?;
        let max_digit = match table.max_digit {
            0 => return Err(Error::Malformed("`max_digit` is 0".into())),
            digit @ 1..=127 => digit as Digit,
            _ => return Err(Error::Limit("127 for a digit")),
        };
        let states = table.transitions.len();
        let in_range = |key: &str, state: u32| match state as usize {
            state if state < states => Ok(state),
            _ => Err(Error::Malformed(format!(
                "state {state} in `{key}` is out of range: there are {states} states"
            ))),
        };
        let width = 2 * max_digit as usize + 1;
        for (state, row) in table.transitions.iter().enumerate() {
            if row.len() != width {
                return Err(Error::Malformed(format!(
                    "the row of state {state} has {} entries, but there are {width} digits",
                    row.len()
                )));
            }
            for &target in row.iter().flatten() {
                in_range("transitions", target)?;
            }
        }
        let mut is_accepting = vec![false; states];
        for &state in &table.accepting {
            is_accepting[in_range("accepting", state)?] = true;
        }
        Ok(Self {
            polynomial: coefficients(&table.polynomial)?,
            max_digit,
            initial: in_range("initial", table.initial)?,
            is_accepting,
            transitions: table.transitions,
        })
    }

    /// The transitions that leave a state.
    pub fn row(&self, state: usize) -> impl Iterator<Item = (Digit, usize)> {
        let entries = (-self.max_digit..).zip(&self.transitions[state]);
        entries.filter_map(|(digit, &target)| Some((digit, target? as usize)))
    }

    pub fn accepts(&self, word: &[Digit]) -> bool {
        let step = |state, &digit: &Digit| Some(self.row(state).find(|it| it.0 == digit)?.1);
        let end = word.iter().try_fold(self.initial, step);
        end.is_some_and(|state| self.is_accepting[state])
    }
}

/// Unknown keys are skipped, since the format may gain some. A known key that comes twice is refused.
fn parse<'a, T: Deserialize<'a>>(json: &'a str) -> Result<T, Error> {
    serde_json::from_str(json).map_err(|error| {
        Error::Malformed(match error.is_eof() {
            true => format!("it is truncated ({error})"),
            false => shortened(&error.to_string()),
        })
    })
}

fn check_kind(kind: &Kind) -> Result<(), Error> {
    Err(Error::Unsupported(
        if kind.format_version != FORMAT_VERSION {
            format!("an export of format {}", kind.format_version)
        } else if kind.automaton != "recognizer" {
            format!("the automaton {:?}", shortened(&kind.automaton))
        } else if kind.start.is_some() {
            "an integer system".into()
        } else if kind.weight.as_deref() == Some("hamming") {
            "a digit set with the Hamming weight".into()
        } else if kind.alphabet.is_some() || kind.weight.is_some() {
            "a digit set".into()
        } else {
            return Ok(());
        },
    ))
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTED) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// Reads a monic polynomial in x whose powers descend, such as `x^3 - 2x^2 + x - 1`.
fn coefficients(text: &str) -> Result<Vec<i32>, Error> {
    let malformed = || {
        Error::Malformed(format!(
            "the polynomial {:?} is not monic, or not written like \"x^3 - 2x^2 + x - 1\"",
            shortened(text)
        ))
    };
    let number = |digits: &str| match digits.bytes().all(|it| it.is_ascii_digit()) {
        true if !digits.is_empty() => (digits.parse::<i32>())
            .map_err(|_| Error::Limit("31 bits for a number in the polynomial")),
        _ => Err(malformed()),
    };
    let (mut coefficients, mut previous_power) = (Vec::new(), usize::MAX);
    for term in text.replace('-', "+-").split('+').map(str::trim) {
        let (sign, term) = (term.strip_prefix('-')).map_or((1, term), |it| (-1, it.trim_start()));
        let (size, power) = match term.split_once('x') {
            None => (term, "0"),
            Some((size, power)) => (
                if size.is_empty() { "1" } else { size },
                match power {
                    "" => "1",
                    _ => power.strip_prefix('^').ok_or_else(malformed)?,
                },
            ),
        };
        let power = number(power)? as usize;
        if power > MAX_DEGREE {
            return Err(Error::Limit("12 for the degree"));
        } else if power >= previous_power {
            return Err(malformed());
        }
        coefficients.resize(coefficients.len().max(power + 1), 0);
        coefficients[power] = sign * number(size)?;
        previous_power = power;
    }
    match coefficients[..] {
        [_, .., 1] => Ok(coefficients),
        _ => Err(malformed()),
    }
}

/// Writes a monic polynomial as [`coefficients`] reads it.
pub(crate) fn spelled(polynomial: &[i32]) -> String {
    let term = |(power, &coefficient): (usize, &i32)| {
        let sign = if coefficient < 0 { '-' } else { '+' };
        let size = match coefficient.abs() {
            1 if power > 0 => String::new(),
            size => size.to_string(),
        };
        match power {
            0 => format!(" {sign} {size}"),
            1 => format!(" {sign} {size}x"),
            _ => format!(" {sign} {size}x^{power}"),
        }
    };
    let terms = polynomial.iter().enumerate().rev();
    let text: String = terms.filter(|it| *it.1 != 0).map(term).collect();
    text.trim_start_matches(" + ").to_owned()
}
