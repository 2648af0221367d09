//! Integers of any size, to Python and back. They cross as bytes, since Python limits the length of
//! a decimal. pyo3's own conversion is for another version of `num-bigint`.

use minweight_gen::text;
use minweight_gen::workbench::Refusal;
use num_bigint::{BigInt, Sign};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};

use crate::refusal::{raised, refused};
use crate::watch::detached;

/// Above every limit of the library, which then names its own. Arithmetic on a longer integer could
/// take minutes before that limit is looked at.
const MAX_BITS: usize = 1 << 18;

pub fn from_python(integer: &Bound<'_, PyAny>) -> PyResult<BigInt> {
    let py = integer.py();
    let bits: usize = integer.call_method0(intern!(py, "bit_length"))?.extract()?;
    if bits < i64::BITS as usize {
        return Ok(integer.extract::<i64>()?.into());
    }
    if bits > MAX_BITS {
        let message = format!("an integer of {bits} bits is too large: the limit is {MAX_BITS}");
        return Err(raised("LimitError", &message));
    }
    let layout = (bits.div_ceil(8), intern!(py, "little"));
    let bytes = (integer.abs()?).call_method1(intern!(py, "to_bytes"), layout)?;
    let sign = if integer.lt(0)? {
        Sign::Minus
    } else {
        Sign::Plus
    };
    Ok(BigInt::from_bytes_le(
        sign,
        bytes.cast::<PyBytes>()?.as_bytes(),
    ))
}

pub fn list_from_python(integers: &Bound<'_, PyAny>) -> PyResult<Vec<BigInt>> {
    let converted = integers.try_iter()?.map(|item| {
        integers.py().check_signals()?;
        // Nearly all are digits, which this takes sooner.
        let item = item?;
        (item.extract::<i64>()).map_or_else(|_| from_python(&item), |small| Ok(small.into()))
    });
    converted.collect()
}

pub fn to_python<'py>(py: Python<'py>, integer: &BigInt) -> PyResult<Bound<'py, PyAny>> {
    let (sign, bytes) = integer.to_bytes_le();
    let layout = (PyBytes::new(py, &bytes), intern!(py, "little"));
    let magnitude = (py.get_type::<PyInt>()).call_method1(intern!(py, "from_bytes"), layout)?;
    match sign {
        Sign::Minus => magnitude.neg(),
        Sign::NoSign | Sign::Plus => Ok(magnitude),
    }
}

/// The integer of a decimal in an answer, however long it is.
#[pyfunction]
pub fn parse_integer<'py>(py: Python<'py>, decimal: &str) -> PyResult<Bound<'py, PyAny>> {
    let integer = decimal.parse::<BigInt>();
    to_python(
        py,
        &integer.map_err(|it| raised("ParseError", &it.to_string()))?,
    )
}

/// An integer in any spelling of the command.
#[pyfunction]
pub fn read_integer<'py>(py: Python<'py>, spelled: &str) -> PyResult<Bound<'py, PyAny>> {
    let integer = detached(py, || text::parse_integer(spelled))?;
    to_python(
        py,
        &integer.map_err(|it| refused(Refusal::in_text(spelled, &it)))?,
    )
}
