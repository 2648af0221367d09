//! The pass through a sieve, against the tables where there are some, and against an independent
//! oracle where there are none.

#[path = "../common/mod.rs"]
mod common;

mod buffers;
mod hard_bases;
mod macros;
mod refusals;
mod tables;
mod words;
