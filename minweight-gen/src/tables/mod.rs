//! Automata packed for the runtime.

pub mod recognizer;
