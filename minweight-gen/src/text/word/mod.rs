//! Reads and writes words of signed digits.

mod format;
mod magnitudes;
mod pieces;
mod reader;
mod readings;
mod signs;
mod survey;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::ParseError;
pub use format::{WordWriter, format_word};
pub use reader::{Doubt, Reading, WordReader};

const MAX_BYTES: usize = 1 << 26;
const MAX_DIGITS: usize = 1 << 24;

/// A word as it was written, leading and trailing zeros included.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word {
    /// The digits, most significant first.
    pub digits: Vec<BigInt>,
    /// The power of β of the last digit.
    pub exponent: i64,
}

impl Word {
    /// The digits as `i8`, or `None` if one does not fit.
    pub fn small_digits(&self) -> Option<Vec<i8>> {
        self.digits.iter().map(ToPrimitive::to_i8).collect()
    }
}

/// Reads a word, most significant digit first, with an optional radix point.
///
/// | layout | examples | a digit is |
/// | --- | --- | --- |
/// | run together | `10-1`, `10T`, `101̄`, `10\bar1`, `100.0-1` | one numeral |
/// | spaced | `1 0 -1`, `1 0 . 12` | an integer of any size |
/// | listed | `1,0,-1`, `1;0;-1`, `[1, 0, -1]`, `[10 11]`, `[12]`, `12,`, `[]` | an integer of any size |
/// | canonical signed digits (CSD) | `+0-0`, `+0.0-`, `+ 0 -` | `+` for 1, `0`, or `-` for −1 |
///
/// The point is always the radix point of base β, so `1.5` is the digits 1 and 5. Digits may lie
/// outside `-max_digit..=max_digit`, which only serves to tell when a spelling has two readings.
///
/// ```
/// use minweight_gen::text::parse_word;
///
/// let word = parse_word("100.0-1", 1)?;
/// assert_eq!((word.small_digits(), word.exponent), (Some(vec![1, 0, 0, 0, -1]), -2));
///
/// assert_eq!(parse_word("12", 2)?, parse_word("1 2", 2)?);
/// assert_eq!(
///     parse_word("12", 12).unwrap_err().message(),
///     "`12` has two readings: write `1 2` for one digit per numeral, or `[12]` to join them",
/// );
/// # Ok::<(), minweight_gen::text::ParseError>(())
/// ```
///
/// # Errors
///
/// Malformed text, mixed layouts, more than 2^24 digits, 64 MiB in all or 1 MiB in one digit. Also
/// these spellings with two readings, for which the message shows both:
///
/// - run together, where adjacent numerals spell a digit of the alphabet (`12` if `max_digit` is 12
///   or more) or share one bar (`\overline{11}`);
/// - spaced or listed, with a leading zero (`10 01`);
/// - spaced, with what look like groups of run-together digits: numbers outside the alphabet whose
///   numerals are all inside it, and which fill one side of the point (`1010 1001`, `100 . 0 -1`) or
///   stand in a word with bars (`10 \bar1`).
///
/// A signed zero among numerals (`1 -0`) is an error too. A [`WordReader`] takes it with a [`Doubt`]
/// where the digits are separated.
pub fn parse_word(text: &str, max_digit: u32) -> Result<Word, ParseError> {
    WordReader::new(max_digit).read_without_warning(text)
}
