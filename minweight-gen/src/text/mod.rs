//! Polynomials, words and numbers as people write them.
//!
//! Text with two plausible readings is refused, never guessed at. Every parser bounds its work by a
//! stated limit, and its [`ParseError`] points at the offending bytes.

mod error;
mod format;
mod number;
mod pieces;
mod polynomial;
mod readings;
mod scanner;
mod tokens;
mod word;

pub use error::ParseError;
pub use format::format_word;
pub use number::{parse_integer, parse_integers, parse_real};
pub use polynomial::parse_base;
pub use word::{Word, parse_word};
