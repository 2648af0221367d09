//! From the minimal polynomial of a Pisot number to proved automata, tables and Rust code.
//!
//! This crate runs the construction of Frougny and Steiner, *Minimal weight expansions in Pisot
//! bases* (2008). The macros and the command of `minweight` are thin layers
//! over it.
//!
//! # In a build script
//!
//! ```no_run
//! use minweight_gen::{Config, Error, RustFile};
//!
//! fn main() -> Result<(), Error> {
//!     let plastic = Config::parse("x^3 - x - 1")?;
//!     RustFile::new().add("PLASTIC", plastic)?.write_to_out_dir("tables.rs")
//! }
//! ```
//!
//! The crate then says `include!(concat!(env!("OUT_DIR"), "/tables.rs"));` and depends on
//! `minweight-runtime`.
//!
//! # As a library
//!
//! A [`Config`] resolves to a [`Numeration`], which builds automata on demand. Data flows one way:
//! [`text`], [`algebra`], the ring and the [`Alphabet`], carries, [`language`] (over [`automata`]),
//! [`tables`], code. `docs/construction.md` has a glossary and a map of all modules, which the
//! test `layers` checks.
//!
//! The feature `workbench` adds the analyses and exports that no macro needs, and the module
//! `workbench`, whose one type has every answer of the command.

pub mod algebra;
mod alphabet;
pub mod analysis;
pub mod automata;
#[cfg(feature = "workbench")]
pub mod best_sets;
mod budget;
mod carries;
mod complete;
mod config;
mod emit;
mod error;
mod expansion;
pub mod export;
mod graph;
pub mod language;
mod meter;
mod numeration;
mod ring;
mod search;
pub mod solve;
pub mod tables;
pub mod text;
#[cfg(feature = "workbench")]
pub mod workbench;

pub use alphabet::{Alphabet, Weight};
pub use budget::{Budget, Progress};
pub use complete::Witness;
pub use config::{Config, TableMethod};
#[doc(hidden)]
pub use emit::macros;
pub use emit::{RustFile, write_all_atomically, write_atomically};
pub use error::{AlphabetFault, Error, FormFault, Limit, Round, StartFault, Unproved};
pub use expansion::Expansion;
pub use minweight_runtime::Layout;
pub use numeration::Numeration;
pub use ring::Sequence;
