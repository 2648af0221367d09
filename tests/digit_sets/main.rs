//! Words that are minimal within a digit set, against an independent oracle.

#[path = "../common/mod.rs"]
mod common;

mod automata;
mod cases;
mod forms;
mod not_regular;
mod refusals;
