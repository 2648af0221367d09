//! The mean weight of a digit set in an integer base, that of a complete alphabet in any base, and
//! the sets in base 2 whose mean is least.
//!
//! None needs the automaton of the set, which is often far too large.

mod chain;
mod heats;
mod mean;
mod neighbours;
mod sample;
mod sieved;

pub use heats::{BestSets, FoundSet};
pub use mean::MeanWeight;
