//! Exact constants of a base: intervals, expansions of real numbers and average weights.
//!
//! Each question is a method of [`Numeration`](crate::Numeration), such as
//! [`branching`](crate::Numeration::branching), [`expand`](crate::Numeration::expand),
//! [`statistics`](crate::Numeration::statistics) or
//! [`forbidden_factors`](crate::Numeration::forbidden_factors). This module holds their answers, and
//! [`compare`], which ranks several systems.

mod branches;
mod branching;
mod comparison;
mod digit_map;
mod elimination;
mod forbidden;
mod greedy;
#[cfg(feature = "workbench")]
mod growth;
mod lifting;
pub(crate) mod logarithm;
mod methods;
#[cfg(feature = "workbench")]
mod periodic;
mod remainder;
mod span;
pub(crate) mod statistics;
#[cfg(feature = "workbench")]
mod totals;
mod transitions;
mod walk;

pub use branching::Branching;
pub use comparison::{Multiples, Row, compare, compare_means};
pub use digit_map::{Approximation, DigitMap};
#[cfg(feature = "workbench")]
pub use growth::Growth;
#[cfg(feature = "workbench")]
pub use periodic::Periodic;
pub use span::Span;
pub use statistics::{ChainState, ChainStep, Statistics};
#[cfg(feature = "workbench")]
pub use totals::Totals;

use crate::algebra::Element;

/// The steps charged for a few exact operations on an element of this size.
fn steps_for(element: &Element) -> usize {
    let limbs = |number: &num_bigint::BigInt| number.bits() as usize / 64;
    let coordinates = element.numerators().iter().map(|c| 60 + limbs(c));
    coordinates.sum::<usize>() + limbs(element.denominator()).pow(2)
}

/// The reciprocal of a number that is known to be positive.
fn reciprocal(positive: &Element) -> Element {
    positive.inverse().expect("a positive number is not zero")
}
