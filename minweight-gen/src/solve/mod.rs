//! Single questions about a base or an integer system: is this word minimal, what is its normal
//! form, and what are all its minimal expansions? A [`Solver`] answers them.

mod choice;
mod expansions;
mod integers;
mod searched;
mod solver;
mod tables;
mod verdict;

pub use choice::Method;
pub use expansions::Expansions;
pub use solver::Solver;
pub use verdict::{Heavy, Verdict};
