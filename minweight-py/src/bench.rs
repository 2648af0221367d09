//! The methods of a [`Workbench`], each of which works without the GIL.

use std::path::PathBuf;
use std::sync::Mutex;

use minweight_gen::algebra::Element;
use minweight_gen::workbench::{Expanded, Extras, Options, Refusal, Task, Value, Workbench};
use minweight_gen::write_all_atomically;
use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};
use serde::Serialize;

use crate::integers::{from_python, list_from_python, to_python};
use crate::options;
use crate::refusal::{raised, refused, worded};
use crate::watch::{asked, detached, effort};
use crate::words::{Listing, Operand, Packed, packed};

type Object<'py> = Bound<'py, PyAny>;

#[pyclass(frozen, module = "minweight._native")]
pub struct Bench(Workbench);

#[pymethods]
impl Bench {
    #[new]
    fn new(base: &str, given: &Bound<'_, PyDict>, show: Py<PyAny>) -> PyResult<Self> {
        let options = options::options(given, show)?;
        asked(given.py(), || Workbench::new(base, options)).map(Self)
    }

    /// An operand of `compare`, such as `binary:window=3`.
    #[staticmethod]
    fn system(text: &str, given: &Bound<'_, PyDict>, show: Py<PyAny>) -> PyResult<Self> {
        let shared = options::options(given, show)?;
        asked(given.py(), || Workbench::parse_system(text, &shared)).map(Self)
    }

    fn polynomial(&self) -> String {
        self.0.base().polynomial().to_string()
    }

    fn is_lsd(&self) -> bool {
        self.0.options().style.lsd
    }

    /// Whether the library would write the words of this base and these terms as sums of shifts.
    fn has_shifts(&self) -> bool {
        let mut options = Options::default();
        options.start.clone_from(&self.0.options().start);
        options.style.shifts = true;
        self.0.base().degree() == 1 && Workbench::new(&self.polynomial(), options).is_ok()
    }

    fn warning(&self, task: &str) -> Option<String> {
        self.0.warning(task_named(task)).as_ref().map(worded)
    }

    /// The word, and why its writer may have meant another.
    fn read_word(
        &self,
        py: Python<'_>,
        task: &str,
        text: &str,
    ) -> PyResult<(Operand, Option<String>)> {
        let reading = asked(py, || self.0.read_word(task_named(task), text))?;
        Ok((reading.word.into(), reading.doubt.map(|it| it.to_string())))
    }

    fn check(&self, py: Python<'_>, word: &Operand) -> PyResult<String> {
        json(py, || self.0.check(&word.get().to_word()))
    }

    fn is_minimal(&self, py: Python<'_>, word: &Operand) -> PyResult<bool> {
        Ok(asked(py, || self.0.check(&word.get().to_word()))?.minimal)
    }

    fn normalize<'py>(
        &self,
        py: Python<'py>,
        value: &Operand,
        shortest: bool,
    ) -> PyResult<Packed<'py>> {
        let word = asked(py, || match shortest {
            true => self.0.shortest(value.get()),
            false => self.0.normalize(value.get()),
        });
        Ok(packed(py, word?))
    }

    fn encode<'py>(&self, integer: &Object<'py>, shortest: bool) -> PyResult<Packed<'py>> {
        let (py, integer) = (integer.py(), from_python(integer)?);
        let word = asked(py, || match shortest {
            true => self.0.encode_shortest(&integer),
            false => self.0.encode(&integer),
        });
        Ok(packed(py, word?))
    }

    /// The numerator and the denominator.
    fn decode<'py>(&self, py: Python<'py>, word: &Operand) -> PyResult<(Object<'py>, Object<'py>)> {
        let (above, below) = match asked(py, || self.0.decode(word.get()))?.value {
            Value::Integer(integer) => (integer, BigInt::from(1)),
            Value::Fraction(it) => (it.numerators()[0].clone(), it.denominator().clone()),
        };
        Ok((to_python(py, &above)?, to_python(py, &below)?))
    }

    fn expansions(&self, py: Python<'_>, value: &Operand) -> PyResult<Listing> {
        asked(py, || self.0.expansions(value.get())).map(|it| Listing(Mutex::new(it)))
    }

    fn count<'py>(&self, length: &Object<'py>) -> PyResult<Object<'py>> {
        let (py, length) = (length.py(), from_python(length)?);
        to_python(py, &asked(py, || self.0.count(&length))?.count.into())
    }

    fn expand(&self, number: &Object<'_>, digits: usize) -> PyResult<String> {
        let element = self.element(number)?;
        json(number.py(), || {
            let expanded = self.0.expand(&element, digits)?;
            Ok(WithValue::new(&(&element - &expanded.error), expanded))
        })
    }

    fn expand_exactly(&self, number: &Object<'_>) -> PyResult<String> {
        let element = self.element(number)?;
        json(number.py(), || self.0.expand_exactly(&element))
    }

    fn nearest(
        &self,
        number: &Object<'_>,
        max_weight: Option<u32>,
        lowest: Option<i64>,
    ) -> PyResult<String> {
        let element = self.element(number)?;
        json(number.py(), || self.0.nearest(&element, max_weight, lowest))
    }

    fn info(&self, py: Python<'_>, forbidden: Option<usize>, carries: bool) -> PyResult<String> {
        let mut extras = Extras::default();
        (extras.forbidden, extras.carries) = (forbidden, carries);
        json(py, || self.0.info(extras))
    }

    fn stats(&self, py: Python<'_>) -> PyResult<String> {
        json(py, || self.0.stats())
    }

    fn stats_over(&self, first: &Object<'_>, last: &Object<'_>) -> PyResult<String> {
        let range = from_python(first)?..=from_python(last)?;
        json(first.py(), || self.0.stats_over(&range))
    }

    fn branching(&self, py: Python<'_>) -> PyResult<String> {
        json(py, || self.0.branching())
    }

    fn branching_svg(&self, py: Python<'_>) -> PyResult<String> {
        asked(py, || self.0.branching_svg())
    }

    fn emit(&self, given: &Bound<'_, PyDict>) -> PyResult<String> {
        let emit = options::emit(given)?;
        asked(given.py(), || self.0.emit(&emit))
    }

    fn custom_base(&self, given: &Bound<'_, PyDict>) -> PyResult<[(String, String); 3]> {
        let emit = options::emit(given)?;
        asked(given.py(), || self.0.custom_base(&emit))
    }
}

impl Bench {
    /// A number from its text, or from the numerators of 1, β, β², … and their denominator.
    fn element(&self, number: &Object<'_>) -> PyResult<Element> {
        let (py, base) = (number.py(), self.0.base());
        if number.is_instance_of::<PyString>() {
            let text: String = number.extract()?;
            return asked(py, || self.0.read_number(&text));
        }
        let numerators = list_from_python(&number.get_item(0)?)?;
        let denominator = from_python(&number.get_item(1)?)?;
        let element = detached(py, || {
            let unit = Element::fraction(base, 1, denominator)?;
            Some(Element::from_coefficients(base, &numerators) * unit)
        });
        element?.ok_or_else(|| raised("ArgumentError", "the denominator is 0"))
    }
}

/// An answer of `expand` with the keys that `nearest` has for the value of its word.
#[derive(Serialize)]
struct WithValue {
    #[serde(flatten)]
    expanded: Expanded,
    value: String,
    value_exact: String,
    value_coefficients: Vec<String>,
}

impl WithValue {
    fn new(value: &Element, expanded: Expanded) -> Self {
        /// With the one before the point, these are all the digits of a float.
        const PLACES: usize = 16;
        let fraction = |numerator| format!("{numerator}/{}", value.denominator());
        Self {
            expanded,
            value: value.to_scientific(PLACES),
            value_exact: value.to_string(),
            value_coefficients: value.numerators().iter().rev().map(fraction).collect(),
        }
    }
}

/// The tasks that differ in how they read a word, or in their warning.
fn task_named(name: &str) -> Task {
    match name {
        "encode" => Task::Encode,
        "decode" => Task::Decode,
        _ => Task::Normalize,
    }
}

/// An answer as the command's `--json` prints it.
fn json<T: Serialize>(
    py: Python<'_>,
    question: impl FnOnce() -> Result<T, Refusal> + Send,
) -> PyResult<String> {
    let text = asked(py, || {
        question().map(|answer| serde_json::to_string(&answer))
    })?;
    // Only a word that `csd` cannot write fails here, and serde keeps no more of that than its text.
    text.map_err(|error| raised("NotApplicableError", &error.to_string().replace("--", "")))
}

/// The rows of `compare`, each with the name of its system.
#[pyfunction]
pub fn compare(py: Python<'_>, systems: Vec<Py<Bench>>) -> PyResult<String> {
    let systems = Vec::from_iter(systems.iter().map(|system| &system.get().0));
    json(py, || {
        let rows = Workbench::compare(&systems)?.into_iter();
        Ok(Vec::from_iter(rows.map(|row| (row.name.clone(), row))))
    })
}

#[pyfunction]
pub fn best_sets(
    py: Python<'_>,
    points: u32,
    max_digit: Option<u32>,
    budget: u32,
    show: Py<PyAny>,
) -> PyResult<String> {
    let effort = effort(budget, show);
    json(py, || Workbench::best_sets(points, max_digit, &effort))
}

/// Writes all of the files or none.
#[pyfunction]
pub fn write_files(py: Python<'_>, files: Vec<(PathBuf, String)>) -> PyResult<()> {
    detached(py, || write_all_atomically(&files))?.map_err(refused)
}
