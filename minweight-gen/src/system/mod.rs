//! Integer systems: a Pisot recurrence with start terms, and the alphabet that it needs.

mod alphabet;
mod default;
mod drift;
mod sequence;

pub(crate) use alphabet::{Fit, fit_alphabet};
pub(crate) use default::default_sequence;
pub(crate) use drift::Drift;
pub use sequence::Sequence;
pub(crate) use sequence::recurrent;
