//! One result with named parts, written as a JSON object or as columns.
//!
//! Invariant: all rows of one command have the same keys, some perhaps [`Cell::Absent`], so the
//! first row tells whether `--fields` names a key that exists. Digits are borrowed and written as
//! bytes, since a JSON value for each of 2²⁴ digits would take gigabytes.

use std::borrow::Cow;
use std::io::Write;

use minweight_gen::Expansion;
use minweight_gen::algebra::{Element, Interval};
use minweight_gen::export::Shifts;
use minweight_gen::text::printable;
use serde_json::Value;

use super::{Spelling, joined, push_number};
use crate::failure::{Failure, Outcome, quoted, reserve};

pub struct Row<'a>(Vec<(Cow<'static, str>, Cell<'a>)>);

pub enum Cell<'a> {
    /// A key that this row does not have.
    Absent,
    Text(&'a str),
    Json(Value),
    /// Digits, most significant first. They are written in the order of the [`Spelling`].
    Digits(&'a [i8]),
    /// A word as people get it. An object has this only with `--csd`, or if `--fields` names it.
    Spelled(&'a Expansion),
    Object(Row<'a>),
    List(Vec<Cell<'a>>),
}

impl<T: Into<Value>> From<T> for Cell<'_> {
    fn from(value: T) -> Self {
        Self::Json(value.into())
    }
}

impl<'a> Cell<'a> {
    pub fn objects(rows: impl IntoIterator<Item = Row<'a>>) -> Self {
        Self::List(rows.into_iter().map(Self::Object).collect())
    }

    pub fn words(words: &'a [Vec<i8>]) -> Self {
        Self::List(words.iter().map(|word| Self::Digits(word)).collect())
    }

    fn write(&self, spelling: Spelling, out: &mut Vec<u8>) -> Outcome {
        match self {
            Self::Absent => out.extend_from_slice(b"null"),
            Self::Text(text) => push_string(text, out)?,
            Self::Json(Value::String(text)) => push_string(text, out)?,
            Self::Json(value) => match value.as_u64() {
                Some(number) => push_number(number, out),
                None => write!(out, "{value}").map_err(Failure::Output)?,
            },
            Self::Digits(digits) => {
                out.push(b'[');
                spelling.write_digits(digits, b',', out)?;
                out.push(b']');
            }
            Self::Spelled(word) => push_string(&spelling.text(word)?, out)?,
            Self::Object(row) => row.write(spelling, out)?,
            Self::List(cells) => {
                out.push(b'[');
                for (index, cell) in cells.iter().enumerate() {
                    if index > 0 {
                        out.push(b',');
                    }
                    cell.write(spelling, out)?;
                }
                out.push(b']');
            }
        }
        Ok(())
    }

    /// As JSON, except that a string has no quotes and a missing value is empty.
    fn write_plain(&self, spelling: Spelling, out: &mut Vec<u8>) -> Outcome {
        let mut push = |text: &str| out.extend_from_slice(printable(text).as_bytes());
        match self {
            Self::Absent | Self::Json(Value::Null) => {}
            Self::Text(text) => push(text),
            Self::Json(Value::String(text)) => push(text),
            Self::Spelled(word) => spelling.write(word, out)?,
            _ => self.write(spelling, out)?,
        }
        Ok(())
    }
}

impl<'a> Row<'a> {
    pub fn new() -> Self {
        // Room for an operand and its word.
        Self(Vec::with_capacity(5))
    }

    pub fn word(word: &'a Expansion, weight: u64) -> Self {
        (Self::new().with("digits", Cell::Digits(&word.digits)))
            .with("exponent", word.exponent)
            .with("weight", weight)
            .with("word", Cell::Spelled(word))
    }

    pub fn with_shifts(self, word: &Expansion, spelling: Spelling) -> Self {
        let shifts = Shifts::of(word);
        match spelling.has_shifts {
            true => (self.with("shifts", shifts.to_string())).with("adders", shifts.adders()),
            false => self,
        }
    }

    pub fn set(&mut self, key: impl Into<Cow<'static, str>>, cell: impl Into<Cell<'a>>) {
        self.0.push((key.into(), cell.into()));
    }

    pub fn with(mut self, key: impl Into<Cow<'static, str>>, cell: impl Into<Cell<'a>>) -> Self {
        self.set(key, cell);
        self
    }

    pub(super) fn after(mut self, key: &'static str, cell: Cell<'a>) -> Self {
        self.0.insert(0, (key.into(), cell));
        self
    }

    /// Adds an element of Q(β) as the nearest number, and exactly.
    pub fn with_element(self, key: &'static str, element: &Element) -> Self {
        self.with(key, approximate(element))
            .with_exact(key, element)
    }

    /// Adds what a word leaves of a number. It is a string, since it soon underflows a JSON number.
    pub fn with_error(self, error: &Element) -> Self {
        self.with("error", error.to_scientific(16))
            .with_exact("error", error)
    }

    /// Adds the twins of `key`: the element as text, and its coefficients from β^(d−1) down to 1.
    pub fn with_exact(self, key: &str, element: &Element) -> Self {
        let coefficients = element.numerators().iter().rev().map(|numerator| {
            let denominator = element.denominator().clone();
            let fraction = Element::fraction(element.base(), numerator.clone(), denominator);
            fraction.expect("a positive denominator").to_string()
        });
        self.with(format!("{key}_exact"), element.to_string()).with(
            format!("{key}_coefficients"),
            Value::from_iter(coefficients),
        )
    }

    pub(super) fn write(&self, spelling: Spelling, out: &mut Vec<u8>) -> Outcome {
        let shown = self.0.iter().filter(|(_, cell)| match cell {
            Cell::Absent => false,
            Cell::Spelled(_) => spelling.is_csd,
            _ => true,
        });
        write_object(shown, spelling, out)
    }

    /// The object with only these keys.
    pub(super) fn write_keys(
        &self,
        keys: &[String],
        spelling: Spelling,
        out: &mut Vec<u8>,
    ) -> Outcome {
        let entries = keys.iter().map(|key| self.entry(key));
        write_object(entries.collect::<Outcome<Vec<_>>>()?, spelling, out)
    }

    /// The values of these keys, between tabs.
    pub(super) fn write_columns(
        &self,
        keys: &[String],
        spelling: Spelling,
        out: &mut Vec<u8>,
    ) -> Outcome {
        for (index, key) in keys.iter().enumerate() {
            if index > 0 {
                out.push(b'\t');
            }
            self.entry(key)?.1.write_plain(spelling, out)?;
        }
        Ok(())
    }

    fn entry(&self, key: &str) -> Outcome<&(Cow<'static, str>, Cell<'a>)> {
        let found = self.0.iter().find(|(name, _)| name == key.trim());
        found.ok_or_else(|| {
            let keys = joined(self.0.iter().map(|(name, _)| name), ", ");
            let key = quoted(key);
            Failure::fatal(format!("--fields: there is no key {key}, only {keys}"))
        })
    }
}

fn write_object<'r, 'a: 'r>(
    entries: impl IntoIterator<Item = &'r (Cow<'static, str>, Cell<'a>)>,
    spelling: Spelling,
    out: &mut Vec<u8>,
) -> Outcome {
    out.push(b'{');
    for (index, (key, cell)) in entries.into_iter().enumerate() {
        if index > 0 {
            out.push(b',');
        }
        // Keys are this program's own, and need no escapes.
        out.push(b'"');
        out.extend_from_slice(key.as_bytes());
        out.extend_from_slice(b"\":");
        cell.write(spelling, out)?;
    }
    out.push(b'}');
    Ok(())
}

/// A JSON string. It escapes more than JSON demands, since it may repeat the input on a terminal.
fn push_string(text: &str, out: &mut Vec<u8>) -> Outcome {
    let is_plain = |byte: u8| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\');
    let is_all_plain = text.bytes().all(is_plain);
    let widest = if is_all_plain { 1 } else { "\\u0000".len() };
    reserve(out, widest * text.len() + 2)?;
    out.push(b'"');
    if is_all_plain {
        out.extend_from_slice(text.as_bytes());
    } else {
        for c in text.chars() {
            let is_reordering = matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
            match c {
                '"' | '\\' => out.extend([b'\\', c as u8]),
                '\n' => out.extend(b"\\n"),
                '\t' => out.extend(b"\\t"),
                _ if c.is_control() || is_reordering => {
                    out.extend(format!("\\u{:04x}", u32::from(c)).bytes());
                }
                _ => out.extend(c.encode_utf8(&mut [0; 4]).bytes()),
            }
        }
    }
    out.push(b'"');
    Ok(())
}

/// The JSON number nearest to an element.
pub fn approximate(element: &Element) -> Value {
    number(&element.to_scientific(20))
}

/// The JSON number nearest to a decimal that the generator wrote.
pub fn number(decimal: &str) -> Value {
    decimal.parse::<f64>().ok().into()
}

/// A JSON number for an enclosure of a logarithm, without the last places, which it leaves open.
pub fn enclosed(interval: Interval) -> Value {
    number(&format!("{:.12}", interval.mid()))
}
