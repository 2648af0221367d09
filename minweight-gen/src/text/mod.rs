//! Bases, words and numbers as people write them.
//!
//! Text with two plausible readings is refused, never guessed at. Every parser bounds its work by a
//! stated limit, and its [`ParseError`] points at the offending bytes.

mod base;
mod digit_set;
#[cfg(feature = "workbench")]
mod element;
mod error;
mod expression;
mod integer;
mod number;
mod range;
mod scanner;
mod word;

pub use base::{BaseError, parse_base, prove_base};
pub use digit_set::parse_digit_set;
#[cfg(feature = "workbench")]
pub use element::parse_element;
pub use error::{ParseError, printable, quote};
pub use integer::{parse_integer, parse_integers};
pub use number::parse_real;
pub use range::{IntegerRange, parse_range};
pub use word::{Doubt, Reading, Word, WordReader, WordWriter, format_word, parse_word};
