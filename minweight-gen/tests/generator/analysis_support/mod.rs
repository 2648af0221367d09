//! Short ways to write bases and their numbers.

use minweight_gen::algebra::Element;
use minweight_gen::{Config, Numeration};

/// Bases in whose normal form the intervals of two digits overlap.
pub const WITHOUT_THRESHOLDS: [&str; 6] = [
    "supergolden",
    "x^2 - 3x + 1",
    "x^2 - 2x - 2",
    "x^2 - 4x + 2",
    "x^3 - 2x^2 - 1",
    "x^3 - 2x^2 + x - 1",
];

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

/// All words of this length over ascending digits, in lexicographic order.
pub fn words(digits: &[i8], length: usize) -> Vec<Vec<i8>> {
    (0..length).fold(vec![vec![]], |words, _| {
        let longer = |word: Vec<i8>| digits.iter().map(move |&d| [&word[..], &[d]].concat());
        words.into_iter().flat_map(longer).collect()
    })
}
