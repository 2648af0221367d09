//! Finite automata over signed digits.
//!
//! Nothing here knows of a base: a language is a set of words over `-max_digit..=max_digit`.

mod avoid;
mod count;
mod dfa;
mod inclusion;
mod minimize;
mod partition;

pub use dfa::{Dfa, DfaError};
