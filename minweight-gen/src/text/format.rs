//! Writes words for people.
//!
//! Invariant: the text has one reading, whatever the alphabet.

use std::iter::repeat_n;

use super::word::MAX_DIGITS;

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
    if digits.iter().all(|&digit| digit == 0) {
        return "0".to_owned();
    }
    let places = exponent.min(0).unsigned_abs();
    let leading = (places + 1).saturating_sub(digits.len() as u64);
    let trailing = exponent.max(0).unsigned_abs();
    if leading + trailing > MAX_DIGITS as u64 {
        return format!("({}) × β^{exponent}", format_word(digits, 0));
    }

    let zeros = |count: u64| repeat_n(0, count as usize);
    let padded: Vec<i8> = zeros(leading)
        .chain(digits.iter().copied())
        .chain(zeros(trailing))
        .collect();
    let (whole, fraction) = padded.split_at(padded.len() - places as usize);

    let mut text = String::with_capacity(3 * padded.len());
    for (index, digit) in padded.iter().enumerate() {
        if index > 0 {
            text += if index == whole.len() { " . " } else { " " };
        }
        text += &digit.to_string();
    }
    let all_long = |side: &[i8]| !side.is_empty() && side.iter().all(|d| d.unsigned_abs() > 9);
    if all_long(whole) || all_long(fraction) {
        format!("[{text}]")
    } else {
        text
    }
}
