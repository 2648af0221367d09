//! Digits with a radix point.

/// A word with a radix point: its value is Σ `digits[i]` · β^(`exponent` + `digits.len()` − 1 − i).
///
/// Any slice, array or vector of digits converts into a word with exponent 0.
///
/// ```
/// use minweight_runtime::Word;
///
/// let word = Word::new(&[1, 0, 0, -1], -2); // 10.0-1
/// assert_eq!(word.weight(), 2);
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

impl<'a, T: AsRef<[i8]> + ?Sized> From<&'a T> for Word<'a> {
    fn from(digits: &'a T) -> Self {
        Self::new(digits.as_ref(), 0)
    }
}

pub(crate) fn without_leading_zeros(mut digits: &[i8]) -> &[i8] {
    while let [0, rest @ ..] = digits {
        digits = rest;
    }
    digits
}
