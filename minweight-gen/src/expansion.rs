//! An owned word with a radix point.

use std::fmt;

use crate::text::format_word;

/// Digits, most significant first, and the power of β of the last one.
///
/// ```
/// let two = minweight_gen::Expansion::new(vec![1, 0, 0, 1], -2);
/// assert_eq!(two.weight(), 2);
/// assert_eq!(two.to_string(), minweight_gen::text::format_word(&[1, 0, 0, 1], -2));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Expansion {
    /// The digits.
    pub digits: Vec<i8>,
    /// The power of β of the last digit; 0 in an integer system.
    pub exponent: i64,
}

impl Expansion {
    /// The word whose last digit stands at β^`exponent`.
    #[must_use]
    pub const fn new(digits: Vec<i8>, exponent: i64) -> Self {
        Self { digits, exponent }
    }

    /// The sum of the absolute values of the digits.
    #[must_use]
    pub fn weight(&self) -> u64 {
        minweight_runtime::Word::from(&self.digits).weight()
    }

    /// The same value without leading zeros.
    pub(crate) fn without_leading_zeros(mut self) -> Self {
        let zeros = self.digits.iter().take_while(|&&digit| digit == 0).count();
        self.digits.drain(..zeros);
        self
    }

    /// The same value without leading or trailing zeros. Zero has no digits and exponent 0.
    pub(crate) fn trimmed(self) -> Self {
        let mut word = self.without_leading_zeros();
        while word.digits.last() == Some(&0) {
            word.digits.pop();
            word.exponent += 1;
        }
        if word.digits.is_empty() {
            word.exponent = 0;
        }
        word
    }
}

impl From<minweight_runtime::Word<'_>> for Expansion {
    fn from(word: minweight_runtime::Word<'_>) -> Self {
        Self::new(word.digits.to_vec(), word.exponent as i64)
    }
}

impl fmt::Display for Expansion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format_word(&self.digits, self.exponent))
    }
}
