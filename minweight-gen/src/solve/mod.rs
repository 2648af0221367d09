//! Single questions about a base or an integer system: is this word minimal, what is its normal
//! form, and what are all its minimal expansions? A [`Solver`] answers them.

mod expansions;
mod integers;
mod paths;
mod solver;
mod tables;
mod verdict;

pub use expansions::Expansions;
pub use solver::{Method, Solver};
pub use verdict::{Heavy, Verdict};
