//! The types that users call. They check the arguments, and leave the digits to a [`crate::strategy`].

mod automaton;
#[cfg(feature = "bigint")]
mod big;
pub mod constant;
mod decode;
mod doubling;
#[cfg(feature = "group")]
mod group;
mod literal;
mod multiply;
mod recoder;
mod searcher;
mod system;
mod term_tables;

pub use automaton::{Automaton, AutomatonRef};
pub use recoder::{Recoder, RecoderRef};
pub use searcher::{Searcher, SearcherRef, SystemSearcher, SystemSearcherRef};
pub use system::{System, SystemRef};
pub use term_tables::{Layout, TermTables};
