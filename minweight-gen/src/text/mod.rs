//! Polynomials, words and numbers as people write them.
//!
//! Text with two plausible readings is refused, never guessed at. Every parser bounds its work by a
//! stated limit, and its [`ParseError`] points at the offending bytes.

mod error;
mod polynomial;
mod scanner;
mod tokens;

pub use error::ParseError;
pub use polynomial::parse_base;
