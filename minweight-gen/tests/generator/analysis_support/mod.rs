//! Short ways to write bases and their numbers.

use minweight_gen::algebra::Element;
use minweight_gen::{Config, Numeration};

pub fn real(base: &str) -> Numeration {
    Config::parse(base).unwrap().resolve().unwrap()
}

pub fn system(base: &str) -> Numeration {
    Config::parse(base).unwrap().integers().resolve().unwrap()
}

/// The quotient of two polynomials in β, highest degree first.
pub fn ratio(numeration: &Numeration, above: &[i32], below: &[i32]) -> Element {
    let value = |word: &[i32]| Element::from_word(numeration.base(), word, 0);
    value(above).checked_div(&value(below)).unwrap()
}
