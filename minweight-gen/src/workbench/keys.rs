//! How the generator's values are serialized, for `serialize_with`.

use std::fmt::Display;

use num_bigint::BigInt;
use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use crate::Alphabet;
use crate::algebra::{Element, Interval};
use crate::best_sets::MeanWeight;

/// As a string. So are integers that may outgrow a JSON number.
pub(super) fn text<S: Serializer>(value: &impl Display, to: S) -> Result<S::Ok, S::Error> {
    to.collect_str(value)
}

pub(super) fn texts<S: Serializer>(values: &[BigInt], to: S) -> Result<S::Ok, S::Error> {
    to.collect_seq(values.iter().map(ToString::to_string))
}

/// The keys `alphabet` and `weight`.
pub(super) fn alphabet<S: Serializer>(alphabet: &Alphabet, to: S) -> Result<S::Ok, S::Error> {
    let mut keys = to.serialize_struct("Alphabet", 2)?;
    keys.serialize_field("alphabet", alphabet.digits())?;
    keys.serialize_field("weight", &alphabet.weight().to_string())?;
    keys.end()
}

/// An enclosure of a logarithm, without the last places, which it leaves open.
pub(super) fn enclosed<S: Serializer>(interval: &Interval, to: S) -> Result<S::Ok, S::Error> {
    rounded(interval.mid()).serialize(to)
}

/// A logarithm to the places that are the same on every host.
pub(super) fn rounded(logarithm: f64) -> Option<f64> {
    format!("{logarithm:.12}").parse().ok()
}

/// The number nearest to an element.
pub(super) fn approximate(element: &Element) -> Option<f64> {
    element.to_scientific(20).parse().ok()
}

/// What a word leaves of a number is a string, since it soon underflows a JSON number.
fn scientific(element: &Element) -> String {
    element.to_scientific(16)
}

fn integer_or_scientific(element: &Element) -> String {
    let is_rational = element.numerators()[1..].iter().all(|it| it.bits() == 0);
    match is_rational && *element.denominator() == 1.into() {
        true => element.to_string(),
        false => scientific(element),
    }
}

/// The coefficients from β^(d−1) down to 1, as fractions.
fn coefficients(element: &Element) -> Vec<String> {
    let fraction = |numerator: &BigInt| {
        let denominator = element.denominator().clone();
        let fraction = Element::fraction(element.base(), numerator.clone(), denominator);
        fraction.expect("a positive denominator").to_string()
    };
    element.numerators().iter().rev().map(fraction).collect()
}

/// For each key, a function that flattens an element into it and its two exact twins.
macro_rules! with_twins {
    ($($key:ident: $rounded:ident,)+) => {$(
        pub(super) fn $key<S: Serializer>(element: &Element, to: S) -> Result<S::Ok, S::Error> {
            let mut keys = to.serialize_struct("Element", 3)?;
            keys.serialize_field(stringify!($key), &$rounded(element))?;
            keys.serialize_field(concat!(stringify!($key), "_exact"), &element.to_string())?;
            let twin = concat!(stringify!($key), "_coefficients");
            keys.serialize_field(twin, &coefficients(element))?;
            keys.end()
        }
    )+};
}

with_twins! {
    carry: approximate,
    density: approximate,
    error: scientific,
    high: approximate,
    low: approximate,
    probability: approximate,
    stationary: approximate,
    value: integer_or_scientific,
    variance: approximate,
}

/// `density`: with its exact twins, or else with the standard error of its sample.
pub(super) fn mean_weight<S: Serializer>(mean: &MeanWeight, to: S) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    struct Keys {
        density: Option<f64>,
        density_exact: Option<String>,
        density_coefficients: Option<Vec<String>>,
        standard_error: Option<f64>,
    }
    let (exact, standard_error) = match mean {
        MeanWeight::Exact(mean) => (Some(mean), None),
        MeanWeight::Sampled { standard_error, .. } => (None, Some(*standard_error)),
    };
    let keys = Keys {
        density: exact.map_or(Some(mean.value()), approximate),
        density_exact: exact.map(ToString::to_string),
        density_coefficients: exact.map(coefficients),
        standard_error,
    };
    keys.serialize(to)
}
