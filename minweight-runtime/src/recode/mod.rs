//! Integers to digits and back.

#[cfg(feature = "bigint")]
mod big;
mod blocks;
mod both_ends;
mod decode;
mod end_tables;
#[cfg(feature = "group")]
mod group;
mod guesser;
mod integer;
mod multiply;
mod recoder;
mod remainder;
mod rows;
mod scalar;
mod sink;
mod sparse;
mod term_tables;
mod terms;

pub use integer::Integer;
pub use recoder::{Recoder, RecoderRef};
pub use scalar::{ByteOrder, Scalar, Scalar256, Scalar384, Scalar521};
pub use sparse::Sparse;
pub use term_tables::{Layout, TermTables};
