//! Digits with a radix point.

use core::fmt::{self, Write};
use core::iter::repeat_n;

/// The most zeros that `Display` adds: as many as a word may have for the generator to read it.
const MAX_PADDING: u64 = 1 << 24;

/// A word with a radix point: its value is Σ `digits[i]` · β^(`exponent` + `digits.len()` − 1 − i).
///
/// Any slice, array or vector of digits converts into a word with exponent 0.
///
/// ```
/// use minweight_runtime::Word;
///
/// let word = Word::new(&[1, 0, 0, -1], -2); // 10.0-1
/// assert_eq!(word.weight(), 2);
/// assert_eq!(word.to_string(), "1 0 . 0 -1");
/// assert!(word.digits.iter().rev().eq(&[-1, 0, 0, 1])); // least significant first
/// assert_eq!(Word::from(&[1, 1]), Word::new(&[1, 1], 0));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word<'a> {
    /// The digits, most significant first.
    pub digits: &'a [i8],
    /// The power of β of the last digit.
    pub exponent: isize,
}

impl<'a> Word<'a> {
    /// The word whose last digit stands at β^`exponent`.
    #[must_use]
    pub const fn new(digits: &'a [i8], exponent: isize) -> Self {
        Self { digits, exponent }
    }

    /// The sum of the absolute values of the digits.
    #[must_use]
    pub fn weight(&self) -> u64 {
        let add = |sum: u64, digit: &i8| sum.wrapping_add(digit.unsigned_abs().into());
        self.digits.iter().fold(0, add)
    }

    /// The same value without leading and trailing zeros. Zero has no digits and exponent 0.
    pub(crate) fn trimmed(self) -> Self {
        let mut digits = without_leading_zeros(self.digits);
        let mut exponent = self.exponent;
        while let [rest @ .., 0] = digits {
            digits = rest;
            exponent = exponent.wrapping_add(1);
        }
        Self::new(digits, if digits.is_empty() { 0 } else { exponent })
    }
}

/// Writes the digits between spaces, with a radix point or padding zeros, as the `minweight` command
/// reads and prints them. Zero is `0`. Where one side of the point has only digits of several numerals,
/// square brackets show that these do not run together: `[12]`. An exponent that needs more than 2^24
/// zeros is written as a factor: `(1 0 -1) × β^100000000`.
impl fmt::Display for Word<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(width) = f.width() else {
            return self.write(f);
        };
        let mut length = Length(0);
        self.write(&mut length)?;
        let (fill, room) = (f.fill(), width.saturating_sub(length.0));
        let before = match f.align() {
            Some(fmt::Alignment::Right) => room,
            Some(fmt::Alignment::Center) => room / 2,
            Some(fmt::Alignment::Left) | None => 0,
        };
        (0..before).try_for_each(|_| f.write_char(fill))?;
        self.write(f)?;
        (before..room).try_for_each(|_| f.write_char(fill))
    }
}

impl Word<'_> {
    fn write(&self, out: &mut impl Write) -> fmt::Result {
        if self.digits.iter().all(|&digit| digit == 0) {
            return out.write_str("0");
        }
        let places = self.exponent.min(0).unsigned_abs();
        let before = (places + 1).saturating_sub(self.digits.len());
        let after = self.exponent.max(0).unsigned_abs();
        if (before + after) as u64 > MAX_PADDING {
            return write!(out, "({}) × β^{}", Self::new(self.digits, 0), self.exponent);
        }
        let padded =
            (repeat_n(0, before).chain(self.digits.iter().copied())).chain(repeat_n(0, after));
        let whole = before + self.digits.len() + after - places;
        let is_long = |digit: i8| digit.unsigned_abs() > 9;
        let is_listed = padded.clone().take(whole).all(is_long)
            || places > 0 && padded.clone().skip(whole).all(is_long);

        out.write_str(if is_listed { "[" } else { "" })?;
        for (index, digit) in padded.enumerate() {
            if index == whole {
                out.write_str(" .")?;
            }
            match (index, digit) {
                (0, _) => write!(out, "{digit}")?,
                // Most digits are zeros, which need not pay for formatting.
                (_, 0) => out.write_str(" 0")?,
                _ => write!(out, " {digit}")?,
            }
        }
        out.write_str(if is_listed { "]" } else { "" })
    }
}

/// Counts the characters written to it.
struct Length(usize);

impl Write for Length {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.chars().count();
        Ok(())
    }
}

impl<'a, T: AsRef<[i8]> + ?Sized> From<&'a T> for Word<'a> {
    fn from(digits: &'a T) -> Self {
        Self::new(digits.as_ref(), 0)
    }
}

pub(crate) const fn without_leading_zeros(mut digits: &[i8]) -> &[i8] {
    while let [0, rest @ ..] = digits {
        digits = rest;
    }
    digits
}
