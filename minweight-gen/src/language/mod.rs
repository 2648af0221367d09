//! The languages of a base or system: its minimal words, its normal forms, and the relation between
//! them.

mod factors;
mod learning;
mod proof;
mod rivals;
mod subsets;
mod transducer;
mod unbeaten;
mod zero;

pub use factors::{Factors, NormalForm};
pub(crate) use proof::prove_normal_form;
pub(crate) use rivals::{Contest, Rivals};
pub(crate) use transducer::Setting;
pub use transducer::{Transducer, Transition};
pub(crate) use unbeaten::unbeaten_words;
pub use zero::{ZeroAutomaton, ZeroState};
