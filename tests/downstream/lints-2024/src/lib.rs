//! Every kind of generated code under strict lints, with the dependency renamed. It is built in
//! two editions.

#![no_std]
#![forbid(unsafe_code)]
#![deny(missing_docs, warnings, clippy::pedantic)]

use renamed::{Automaton, Recoder, Recognizer, System};

/// From the build script.
pub mod file {
    include!(concat!(env!("OUT_DIR"), "/tables.rs"));
}

/// Fast.
pub static FAST_BASE: Automaton = renamed::pisot_automaton!(golden);
/// Compact.
pub const COMPACT_BASE: Automaton = renamed::pisot_automaton!(golden, layout = compact);
/// Fast.
pub static FAST_SYSTEM: System = renamed::pisot_system!(golden);
/// Compact.
pub const COMPACT_SYSTEM: System = renamed::pisot_system!(golden, layout = compact);
/// Fast.
pub static FAST_RECOGNIZER: Recognizer = renamed::pisot_automaton!(golden, recognizer_only);
/// Compact.
pub const COMPACT_RECOGNIZER: Recognizer =
    renamed::pisot_automaton!(golden, layout = compact, recognizer_only);
/// Fast.
pub static FAST_RECODER: Recoder = renamed::recoder!(file::FAST_SYSTEM, bits = 256);
/// Compact.
pub const COMPACT_RECODER: Recoder = renamed::recoder!(COMPACT_SYSTEM, bits = 64, layout = compact);
/// A digit set.
pub static ZECKENDORF: Automaton = renamed::pisot_automaton!(golden, alphabet = [0, 1]);
