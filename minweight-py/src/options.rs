//! The library's options, from a `dict` of those that were given. Python has checked their types.

use minweight_gen::workbench::{Emit, Input, Named, Options, Refusal};
use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use crate::integers::list_from_python;
use crate::refusal::{raised, worded};
use crate::watch;

pub fn options(given: &Bound<'_, PyDict>, show: Py<PyAny>) -> PyResult<Options> {
    let (mut options, mut budget) = (Options::default(), 1);
    for (key, value) in given {
        let (key, value) = (&*key.extract::<String>()?, &value);
        match key {
            "max_digit" => {
                let digit = value.extract::<String>()?.parse();
                options.max_digit = Some(digit.map_err(|it| in_option(key, &it))?);
            }
            "alphabet" => options.alphabet = Some(integers(value)?),
            "weight" => options.weight = Some(named(key, value)?),
            "window" => options.window = value.extract()?,
            "start" => options.start = Some(integers(value)?),
            "integers" => options.integers = value.extract()?,
            "avoid" => options.avoid = factors(value)?,
            "allow_at_end" => options.allow_at_end = factors(value)?,
            "no_opposites" => options.no_opposites = value.extract()?,
            "method" => options.method = named(key, value)?,
            "lsd" => options.style.lsd = value.extract()?,
            "csd" => options.style.csd = value.extract()?,
            "shifts" => options.style.shifts = value.extract()?,
            "budget" => budget = value.extract()?,
            _ => return Err(unknown(key)),
        }
    }
    options.effort = watch::effort(budget, show);
    Ok(options)
}

pub fn emit(given: &Bound<'_, PyDict>) -> PyResult<Emit> {
    let mut emit = Emit::default();
    for (key, value) in given {
        let (key, value) = (&*key.extract::<String>()?, &value);
        match key {
            "format" => emit.format = Some(named(key, value)?),
            "automaton" => emit.automaton = Some(named(key, value)?),
            "numerals" => emit.numerals = Some(named(key, value)?),
            "name" => emit.name = value.extract()?,
            "runtime" => emit.runtime = value.extract()?,
            "layout" => emit.layout = Some(named(key, value)?),
            "method" => emit.method = Some(named(key, value)?),
            "recognizer_only" => emit.recognizer_only = value.extract()?,
            _ => return Err(unknown(key)),
        }
    }
    Ok(emit)
}

fn named<T: Named>(key: &str, name: &Bound<'_, PyAny>) -> PyResult<T> {
    T::from_name(&name.extract::<String>()?).map_err(|it| in_option(key, &it))
}

fn integers(value: &Bound<'_, PyAny>) -> PyResult<Input<BigInt>> {
    match value.is_instance_of::<PyString>() {
        true => Ok(Input::Text(value.extract()?)),
        false => list_from_python(value).map(Input::List),
    }
}

fn factors(list: &Bound<'_, PyAny>) -> PyResult<Vec<Input<i8>>> {
    let factor = |item: Bound<'_, PyAny>| match item.is_instance_of::<PyString>() {
        true => item.extract().map(Input::Text),
        false => item.extract().map(Input::List),
    };
    list.try_iter()?.map(|item| factor(item?)).collect()
}

fn in_option(key: &str, refusal: &Refusal) -> PyErr {
    raised(
        "ArgumentError",
        &format!("{key}: {}", worded(refusal.message())),
    )
}

fn unknown(key: &str) -> PyErr {
    raised("ArgumentError", &format!("there is no option `{key}`"))
}
