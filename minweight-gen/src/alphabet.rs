//! The digits that words may have, and what they weigh.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;

use crate::AlphabetFault;

/// The widths of a window: with 1 there is no odd digit, and from 9 on the digits outgrow `i8`.
const WINDOW_WIDTHS: std::ops::RangeInclusive<u32> = 2..=8;

/// What a minimal word has least of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Weight {
    /// The sum of the absolute values of the digits.
    #[default]
    Absolute,
    /// The number of digits other than 0.
    Hamming,
}

/// A set of digits and their [`Weight`]. It holds 0, and is written as a range or a list.
///
/// ```
/// use minweight_gen::{Config, Weight};
///
/// let numeration = Config::parse("binary")?.window(3).resolve()?;
/// let alphabet = numeration.alphabet();
/// assert_eq!(alphabet.to_string(), "-3,-1,0,1,3");
/// assert_eq!((alphabet.weight(), alphabet.weigh(&[3, 0, 0, -1])), (Weight::Hamming, 2));
/// # Ok::<(), minweight_gen::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Alphabet {
    /// Strictly ascending, within `-127..=127`.
    digits: Vec<i8>,
    max_digit: i8,
    weight: Weight,
}

impl Alphabet {
    /// Checks a list of digits, which may be in any order and have repeats.
    pub(crate) fn new(listed: &[BigInt], weight: Weight) -> Result<Self, AlphabetFault> {
        let small = |digit: &BigInt| match i8::try_from(digit) {
            Ok(small) if small != i8::MIN => Ok(small),
            _ => Err(AlphabetFault::BeyondI8 {
                digit: digit.clone(),
            }),
        };
        let digits: Vec<i8> = listed.iter().map(small).collect::<Result<_, _>>()?;
        if !digits.contains(&0) {
            return Err(AlphabetFault::NoZero);
        }
        match digits
            .iter()
            .fold(0, |gcd, digit| digit.unsigned_abs().gcd(&gcd))
        {
            0 => Err(AlphabetFault::OnlyZero),
            1 => Ok(Self::of(digits, weight)),
            factor => Err(AlphabetFault::CommonFactor { factor }),
        }
    }

    /// The digits `-max_digit..=max_digit`.
    pub(crate) fn up_to(max_digit: i8, weight: Weight) -> Self {
        Self::of((-max_digit..=max_digit).collect(), weight)
    }

    /// The digits of the w-NAF of this width.
    pub(crate) fn window(width: u32) -> Result<Self, AlphabetFault> {
        if !WINDOW_WIDTHS.contains(&width) {
            return Err(AlphabetFault::WindowWidth { width });
        }
        let largest = i8::MAX >> (i8::BITS - width);
        let odd = (-largest..=largest).step_by(2);
        Ok(Self::of(odd.chain([0]).collect(), Weight::Hamming))
    }

    fn of(mut digits: Vec<i8>, weight: Weight) -> Self {
        digits.sort_unstable();
        digits.dedup();
        debug_assert!(digits.contains(&0) && digits[0] != i8::MIN);
        let max_digit = digits[digits.len() - 1].max(-digits[0]);
        Self {
            digits,
            max_digit,
            weight,
        }
    }

    /// The digits, ascending.
    #[must_use]
    pub fn digits(&self) -> &[i8] {
        &self.digits
    }

    /// Whether `digit` is one of them.
    #[must_use]
    pub fn contains(&self, digit: i8) -> bool {
        self.digits.binary_search(&digit).is_ok()
    }

    /// The largest absolute value of a digit.
    #[must_use]
    pub const fn max_digit(&self) -> i8 {
        self.max_digit
    }

    /// What is minimized.
    #[must_use]
    pub const fn weight(&self) -> Weight {
        self.weight
    }

    pub(crate) const fn is_hamming(&self) -> bool {
        matches!(self.weight, Weight::Hamming)
    }

    /// What one digit weighs, whether or not it is in the set.
    #[must_use]
    pub const fn digit_weight(&self, digit: i8) -> u32 {
        match self.weight {
            Weight::Absolute => digit.unsigned_abs() as u32,
            Weight::Hamming => (digit != 0) as u32,
        }
    }

    /// What a word weighs.
    #[must_use]
    pub fn weigh(&self, word: &[i8]) -> u64 {
        let weights = word.iter().map(|&digit| self.digit_weight(digit));
        weights.map(u64::from).sum()
    }

    /// Whether the digits are all of `-max_digit..=max_digit`.
    #[must_use]
    pub fn is_range(&self) -> bool {
        self.digits.len() == 2 * self.max_digit as usize + 1
    }

    /// Whether the opposite of each digit is a digit.
    #[must_use]
    pub fn is_symmetric(&self) -> bool {
        self.digits.iter().all(|&digit| self.contains(-digit))
    }

    /// The greatest difference of two digits.
    pub(crate) fn span(&self) -> i64 {
        i64::from(self.digits[self.digits.len() - 1]) - i64::from(self.digits[0])
    }

    /// Whether this is the kind of alphabet that the paper's condition (D_B) is about: a range in
    /// which each digit weighs its absolute value.
    pub(crate) fn may_be_complete(&self) -> bool {
        self.is_range() && self.digit_weight(self.max_digit) == self.max_digit as u32
    }
}

impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_range() {
            return f.pad(&format!("-{0}..={0}", self.max_digit));
        }
        let digits: Vec<String> = self.digits.iter().map(i8::to_string).collect();
        f.pad(&digits.join(","))
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Absolute => "absolute",
            Self::Hamming => "hamming",
        })
    }
}
