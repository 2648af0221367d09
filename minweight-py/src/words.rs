//! Words on their way in and out.

use std::sync::{Mutex, PoisonError};

use minweight_gen::Expansion;
use minweight_gen::export::Shifts;
use minweight_gen::text::{Word, WordWriter, parse_word};
use minweight_gen::workbench::{self, Refusal, WeightedWord};
use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::integers;
use crate::refusal::refused;
use crate::watch::detached;

/// A word of an answer: a byte for each digit, most significant first, its exponent and its weight.
pub type Packed<'py> = (Bound<'py, PyBytes>, i64, u64);

pub fn packed<'py>(py: Python<'py>, word: WeightedWord) -> Packed<'py> {
    let Expansion { digits, exponent } = word.expansion;
    let bytes: Vec<u8> = digits.into_iter().map(|digit| digit as u8).collect();
    (PyBytes::new(py, &bytes), exponent, word.weight)
}

fn unpacked(digits: &[u8], exponent: i64) -> Expansion {
    Expansion::new(digits.iter().map(|&byte| byte as i8).collect(), exponent)
}

/// The text of a packed word. With `csd`, a word with a digit beyond ±1 has none.
#[pyfunction]
pub fn write_word(digits: &[u8], exponent: i64, lsd: bool, csd: bool) -> Option<String> {
    let writer = WordWriter::new().lsd(lsd).csd(csd);
    writer.write(&unpacked(digits, exponent).digits, exponent)
}

/// The digits of a word's text, for an automaton over the digits up to `max_digit`. Each is `None`
/// if it is beyond every alphabet.
#[pyfunction]
pub fn read_digits(py: Python<'_>, text: &str, max_digit: u32) -> PyResult<Vec<Option<i8>>> {
    let word = detached(py, || parse_word(text, max_digit))?;
    let word = word.map_err(|error| refused(Refusal::in_text(text, &error)))?;
    Ok(word.digits.iter().map(|it| it.try_into().ok()).collect())
}

/// A packed word in base 2 as a sum of shifts, and the adders that this takes.
#[pyfunction]
pub fn sum_of_shifts(digits: &[u8], exponent: i64) -> (String, u64) {
    let word = unpacked(digits, exponent);
    (Shifts::of(&word).to_string(), Shifts::of(&word).adders())
}

/// What a question is about: a word with any digits, or an integer.
#[pyclass(frozen, module = "minweight._native")]
pub struct Operand(Held);

enum Held {
    Word(Word),
    Integer(BigInt),
}

#[pymethods]
impl Operand {
    #[staticmethod]
    fn word(digits: &Bound<'_, PyAny>, exponent: i64) -> PyResult<Self> {
        let digits = integers::list_from_python(digits)?;
        Ok(Word { digits, exponent }.into())
    }

    #[staticmethod]
    fn integer(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self(Held::Integer(integers::from_python(value)?)))
    }
}

impl Operand {
    pub const fn get(&self) -> workbench::Operand<'_> {
        match &self.0 {
            Held::Word(word) => workbench::Operand::Word(word),
            Held::Integer(integer) => workbench::Operand::Integer(integer),
        }
    }
}

impl From<Word> for Operand {
    fn from(word: Word) -> Self {
        Self(Held::Word(word))
    }
}

/// The minimal expansions of a value. Its lock is only taken without the GIL.
#[pyclass(frozen, module = "minweight._native")]
pub struct Listing(pub Mutex<workbench::Listing>);

#[pymethods]
impl Listing {
    fn next<'py>(&self, py: Python<'py>) -> PyResult<Option<Packed<'py>>> {
        let listed = detached(py, || self.with(Iterator::next))?;
        Ok(listed.map(|it| packed(py, it.word)))
    }

    fn total<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let total = detached(py, || self.with(|listing| listing.total()))?;
        integers::to_python(py, &total.count.into())
    }
}

impl Listing {
    fn with<T>(&self, ask: impl FnOnce(&mut workbench::Listing) -> T) -> T {
        ask(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}
