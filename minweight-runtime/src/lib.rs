//! Everything that runs on minweight's generated tables: no standard library, no allocator, no
//! required dependency.
//!
//! The tables come from `minweight-gen`, through a build script, a committed file or the macros of
//! the `minweight` crate, which re-exports this one and has examples for every type.
//!
//! | type | works on |
//! | --- | --- |
//! | [`Recognizer`] | words: is the weight minimal? |
//! | [`Automaton`] | words in a real base β: recognize, normalize, add, subtract |
//! | [`System`] | words over the terms of an integer recurrence: recognize, normalize |
//! | [`Searcher`], [`SystemSearcher`] | the same two, in a base whose automata are too large |
//! | [`Recoder`] | integers of a chosen width: encode, decode, multiply in a group |
//!
//! Digits are `i8`, most significant first. The weight of a word is the sum of the absolute values
//! of its digits, or the number of non-zero digits if the tables were made for the Hamming weight.
//!
//! # Not for secrets
//!
//! Running time and memory accesses depend on the digits. Do not recode secret scalars.

#![no_std]

#[cfg(feature = "bigint")]
extern crate alloc;
#[cfg(test)]
extern crate std;

mod arithmetic;
mod engines;
mod error;
pub mod format;
mod front;
pub mod recognizer;
mod sparse;
mod strategy;
#[cfg(test)]
mod tests;
mod word;

pub use arithmetic::integer::Integer;
pub use arithmetic::scalar::{ByteOrder, Scalar, Scalar256, Scalar384, Scalar521};
pub use error::{Error, Rejection};
#[doc(hidden)]
pub use front::constant as __constant;
pub use front::{
    Automaton, AutomatonRef, Layout, Recoder, RecoderRef, Searcher, SearcherRef, System, SystemRef,
    SystemSearcher, SystemSearcherRef, TermTables,
};
pub use recognizer::Stream;
pub use sparse::{Sparse, SparseRef};
pub use word::Word;

/// The path by which files of format 2 name the tables of a digit set.
#[doc(hidden)]
pub mod digit_set {
    pub use crate::format::digit_set as format;
}

/// The release of `group`, 0.14, whose traits the `*_group` methods take.
#[cfg(feature = "group")]
pub use group;
/// The release of `num-bigint`, 0.5, whose integers the `*_big` methods take.
#[cfg(feature = "bigint")]
pub use num_bigint;

/// A recognizer over static tables, without a normalizer.
pub type Recognizer = recognizer::Recognizer<'static>;
