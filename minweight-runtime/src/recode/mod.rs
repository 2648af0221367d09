//! Integers to digits and back.

#[cfg(feature = "bigint")]
mod big;
mod both_ends;
mod chunks;
mod constant;
mod decode;
mod doubling;
mod encoder;
mod end_tables;
mod from_the_top;
#[cfg(feature = "group")]
mod group;
mod guesser;
mod integer;
mod limbs;
mod multiply;
mod plan;
mod recoder;
mod remainder;
mod rough;
mod rows;
mod scalar;
mod sparse;
mod term_tables;
mod terms;

pub use constant::support;
pub use integer::Integer;
pub use recoder::{Recoder, RecoderRef};
pub use scalar::{ByteOrder, Scalar, Scalar256, Scalar384, Scalar521};
pub use sparse::Sparse;
pub use term_tables::{Layout, TermTables};
