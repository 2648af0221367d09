//! The languages of a base or system: its minimal words, its normal forms, and the relation between
//! them.

mod clamped;
mod cost;
mod factors;
mod learning;
mod proof;
mod rivals;
mod subsets;
#[cfg(test)]
mod tests;
mod theorem_d;
mod transducer;
mod zero;

pub(crate) use clamped::unbeaten_within;
pub use factors::{Factors, NormalForm};
pub(crate) use proof::prove_normal_form;
pub(crate) use rivals::Contest;
pub(crate) use theorem_d::TheoremD;
pub(crate) use transducer::Setting;
pub use transducer::{Transducer, Transition};
pub use zero::{ZeroAutomaton, ZeroState};
