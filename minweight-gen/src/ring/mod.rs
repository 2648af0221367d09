//! What words are worth: Z\[β\] in machine integers, the terms of an integer system, and enclosures
//! of real values.

mod drift;
mod exact;
mod hull;
mod places;
mod sequence;

pub(crate) use drift::Drift;
pub(crate) use exact::{Carry, Ring};
pub(crate) use hull::{Tails, hulls};
pub(crate) use places::Places;
pub use sequence::Sequence;
pub(crate) use sequence::recurrent;
