//! Writes words for people.
//!
//! Invariant: the text has one reading, whatever the alphabet.

use std::iter::repeat_n;

use super::MAX_DIGITS;

/// A word, most significant digit first, whose last digit counts β^`exponent`.
///
/// The digits are separated by spaces, with a radix point or padding zeros, so that
/// [`parse_word`](super::parse_word) reads back the same value for any `max_digit`. That takes square
/// brackets when one side of the point has only digits of several numerals. Zero is `0`.
///
/// ```
/// use minweight_gen::text::format_word;
///
/// assert_eq!(format_word(&[1, 0, -1], 1), "1 0 -1 0");
/// assert_eq!(format_word(&[1, 0, -1], -4), "0 . 0 1 0 -1");
/// assert_eq!(format_word(&[12], 0), "[12]");
/// ```
///
/// Padding that would by itself pass the parser's limit on digits is written as a factor instead,
/// as in `(1 0 -1) × β^100000000`.
pub fn format_word(digits: &[i8], exponent: i64) -> String {
    match isize::try_from(exponent) {
        Ok(exponent) => minweight_runtime::Word::new(digits, exponent).to_string(),
        Err(_) => with_factor(&format_word(digits, 0), exponent),
    }
}

fn with_factor(digits: &str, exponent: i64) -> String {
    format!("({digits}) × β^{exponent}")
}

/// Writes words as [`format_word`] does, or in another order or notation. A
/// [`WordReader`](super::WordReader) for the same order reads the value back.
///
/// ```
/// use minweight_gen::text::WordWriter;
///
/// let csd = WordWriter::new().csd(true);
/// assert_eq!(csd.write(&[1, 0, -1], 1).unwrap(), "+0-0");
/// assert_eq!(csd.write(&[2], 0), None);
/// assert_eq!(WordWriter::new().lsd(true).write(&[1, 0, -1], -1).unwrap(), "-1 . 0 1");
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct WordWriter {
    lsd: bool,
    csd: bool,
}

impl WordWriter {
    /// Writes numerals, most significant first.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether the least significant digit comes first. A fraction then stands before the point.
    pub const fn lsd(mut self, lsd: bool) -> Self {
        self.lsd = lsd;
        self
    }

    /// Whether the digits are written as `+`, `0` and `-`, without spaces.
    pub const fn csd(mut self, csd: bool) -> Self {
        self.csd = csd;
        self
    }

    /// The word with these digits, most significant first, whose last counts β^`exponent`. It is
    /// `None` if the notation is CSD and a digit is beyond ±1.
    pub fn write(&self, digits: &[i8], exponent: i64) -> Option<String> {
        if !(self.lsd || self.csd) || digits.iter().all(|&digit| digit == 0) {
            return Some(format_word(digits, exponent));
        }
        let places = exponent.min(0).unsigned_abs();
        let before = (places + 1).saturating_sub(digits.len() as u64);
        let after = exponent.max(0).unsigned_abs();
        if before + after > MAX_DIGITS as u64 {
            return Some(with_factor(&self.write(digits, 0)?, exponent));
        }
        let zeros = |count: u64| repeat_n(0, count as usize);
        let mut padded: Vec<i8> = (zeros(before).chain(digits.iter().copied()))
            .chain(zeros(after))
            .collect();
        let mut past_point = places as usize;
        if self.lsd {
            padded.reverse();
            past_point = (padded.len() - past_point) % padded.len();
        }
        if !self.csd {
            return Some(format_word(&padded, -(past_point as i64)));
        }
        let symbol = |digit: &i8| match digit {
            1 => Some('+'),
            0 => Some('0'),
            -1 => Some('-'),
            _ => None,
        };
        let mut text: String = padded.iter().map(symbol).collect::<Option<_>>()?;
        if past_point > 0 {
            text.insert(text.len() - past_point, '.');
        }
        Some(text)
    }
}
