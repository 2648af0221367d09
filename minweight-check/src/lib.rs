//! Proves that an exported automaton accepts exactly the words of minimal weight in its base, or
//! gives a word that it judges wrongly. It shares no code with the generator that wrote the file.
//!
//! ```
//! use minweight_check::{Verdict, verify};
//!
//! // In base 3, every word over {-1, 0, 1} is minimal.
//! let export = r#"{"format_version":1, "automaton":"recognizer", "polynomial":"x - 3",
//!     "start":null, "max_digit":1, "initial":0, "accepting":[0], "transitions":[[0,0,0]]}"#;
//! assert!(matches!(verify(export)?, Verdict::Proved(_)));
//!
//! // In base 2 it is not so.
//! let verdict = verify(&export.replace("x - 3", "x - 2"))?;
//! assert!(matches!(verdict, Verdict::AcceptsHeavy { .. }));
//! # Ok::<(), minweight_check::Error>(())
//! ```
//!
//! The source is meant to be read. Start with `proof.rs`, which has the argument and calls its steps.

#![forbid(unsafe_code)]
#![deny(clippy::float_arithmetic)]

mod accepted;
mod automaton;
mod base;
mod budget;
mod carries;
mod export;
mod graph;
mod outcome;
mod proof;
mod rejected;
mod search;

use std::ops::ControlFlow;

pub use budget::{Budget, Progress};
pub use export::MAX_EXPORT_BYTES;
pub use outcome::{Error, Theorem, Verdict, Word};

/// Checks the text of a JSON export, within the default [`Budget`].
pub fn verify(json: &str) -> Result<Verdict, Error> {
    verify_with(json, Budget::default(), |_| ControlFlow::Continue(()))
}

/// As [`verify`]. It calls `watch` many times a second, and gives up if that breaks.
///
/// ```
/// use std::ops::ControlFlow;
/// use minweight_check::{Budget, Error, verify_with};
///
/// # let export = r#"{"format_version":1, "automaton":"recognizer", "polynomial":"x - 3",
/// #     "start":null, "max_digit":1, "initial":0, "accepting":[0], "transitions":[[0,0,0]]}"#;
/// let outcome = verify_with(export, Budget::default().times(10), |_| ControlFlow::Break(()));
/// assert_eq!(outcome, Err(Error::Cancelled));
/// ```
pub fn verify_with(
    json: &str,
    budget: Budget,
    mut watch: impl FnMut(Progress) -> ControlFlow<()>,
) -> Result<Verdict, Error> {
    let export = export::Export::read(json)?;
    proof::judge(&export, &mut budget::Meter::new(budget, &mut watch))
}
