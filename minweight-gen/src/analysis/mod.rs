//! Exact constants of a base: intervals, expansions of real numbers and average weights.
//!
//! Each question is a method of [`Numeration`](crate::Numeration), such as
//! [`branching`](crate::Numeration::branching), [`expand`](crate::Numeration::expand),
//! [`statistics`](crate::Numeration::statistics) or
//! [`forbidden_factors`](crate::Numeration::forbidden_factors). This module holds their answers, and
//! [`compare`], which ranks several systems.

mod branching;
mod comparison;
mod digit_map;
mod elimination;
mod forbidden;
mod graph;
mod greedy;
mod lifting;
mod logarithm;
mod span;
mod statistics;

pub use branching::Branching;
pub use comparison::{Multiples, Row, compare};
pub use digit_map::{Approximation, DigitMap};
pub use span::Span;
pub use statistics::{ChainState, ChainStep, Statistics};

use crate::algebra::Element;

/// The steps charged for a few exact operations on an element of this size.
fn cost(element: &Element) -> usize {
    let limbs = |number: &num_bigint::BigInt| number.bits() as usize / 64;
    let coordinates = element.numerators().iter().map(|c| 60 + limbs(c));
    coordinates.sum::<usize>() + limbs(element.denominator()).pow(2)
}

/// The reciprocal of a number that is known to be positive.
fn reciprocal(positive: &Element) -> Element {
    positive.inverse().expect("a positive number is not zero")
}
