//! An oracle that shares no code with the generator or the runtime: exact arithmetic, and a direct
//! search for the lightest words of a value. Floats only prune the search, with room to spare.

// Each test binary uses a part of it.
#![allow(dead_code)]

mod lattice;
pub mod paper;
pub mod real;
pub mod reference;
pub mod terms;
pub mod words;

use minweight_gen::Config;

/// The generator's input for the polynomial with these coefficients, the leading one first.
pub fn config(polynomial: &[i64]) -> Config {
    Config::parse(&format!("{polynomial:?}")).unwrap()
}
