//! Single questions about a base or an integer system: is this word minimal, what is its normal
//! form, and what are all its minimal expansions? A [`Solver`] answers them.

mod choice;
#[cfg(feature = "workbench")]
mod constants;
mod expansions;
mod integers;
mod last_place;
mod question;
#[cfg(feature = "workbench")]
mod recoders;
mod rule;
mod searched;
mod sieved;
mod solver;
mod tables;
#[cfg(feature = "workbench")]
mod unresolved;
mod verdict;

pub use choice::Method;
#[cfg(feature = "workbench")]
pub use constants::Nearest;
pub use expansions::Expansions;
#[cfg(feature = "workbench")]
pub(crate) use searched::for_questions;
#[cfg(feature = "workbench")]
pub(crate) use sieved::{Sieved, for_sieve};
pub use solver::Solver;
#[cfg(feature = "workbench")]
pub use unresolved::Unresolved;
pub use verdict::{Heavy, Verdict};
