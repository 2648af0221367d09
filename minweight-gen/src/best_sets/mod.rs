//! The mean weight of a digit set in an integer base, and the sets in base 2 whose mean is least.
//!
//! Neither needs the automaton of the set, which is often far too large.

mod chain;
mod heats;
mod mean;
mod neighbours;
mod sample;

pub use heats::{BestSets, FoundSet};
pub use mean::MeanWeight;
