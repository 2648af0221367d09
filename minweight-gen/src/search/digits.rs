//! The digits that a sweep may write, and how far the weight left can take it.

use crate::algebra::Interval;
use crate::alphabet::{Alphabet, Weight};

/// The weight of a word, or a limit on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct WordWeight(pub(super) u32);

impl WordWeight {
    pub(super) const ZERO: Self = Self(0);
    /// The greatest limit of a sweep.
    pub(super) const MOST: Self = Self(u32::MAX / 2);
    /// Above every limit, so that nothing follows a prefix of this weight.
    pub(super) const HOPELESS: Self = Self(u32::MAX);

    pub(super) const fn plus(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }

    /// What is left of this limit after `used`, unless that is more.
    pub(super) fn minus(self, used: Self) -> Option<Self> {
        self.0.checked_sub(used.0).map(Self)
    }
}

/// An alphabet, arranged for a sweep.
#[derive(Debug)]
pub(super) struct Digits {
    pub(super) alphabet: Alphabet,
    /// For each `i8` from the least up, how many digits are below it.
    ranks: [u8; 256],
    /// The most that a digit's absolute value can be for each unit of its weight.
    per_weight: u32,
    /// What the lightest negative and the lightest positive digit weigh.
    lightest: [WordWeight; 2],
}

impl Digits {
    pub(super) fn new(alphabet: Alphabet) -> Self {
        let digits = alphabet.digits();
        let rank = |index: usize| {
            let below = |&digit: &i8| usize::from(digit.abs_diff(i8::MIN)) < index;
            digits.partition_point(below) as u8
        };
        let lightest = |sign: i8| {
            let signed = digits.iter().filter(|digit| digit.signum() == sign);
            let least = signed.map(|&digit| alphabet.digit_weight(digit)).min();
            least.map_or(WordWeight::HOPELESS, WordWeight)
        };
        Self {
            ranks: std::array::from_fn(rank),
            per_weight: match alphabet.weight() {
                Weight::Absolute => 1,
                Weight::Hamming => alphabet.max_digit() as u32,
            },
            lightest: [lightest(-1), lightest(1)],
            alphabet,
        }
    }

    pub(super) const fn weight(&self, digit: i8) -> WordWeight {
        WordWeight(self.alphabet.digit_weight(digit))
    }

    /// The digits from `least` to `greatest`, which are above `i8::MIN`.
    pub(super) fn between(&self, least: i8, greatest: i8) -> &[i8] {
        let rank = |digit: i8| usize::from(self.ranks[usize::from(digit.abs_diff(i8::MIN))]);
        let digits = self.alphabet.digits();
        let end = greatest.checked_add(1).map_or(digits.len(), rank);
        digits.get(rank(least)..end).unwrap_or(&[])
    }

    /// No digit of this weight or less is larger in absolute value.
    pub(super) fn largest(&self, weight: WordWeight) -> i8 {
        let most = weight.0.saturating_mul(self.per_weight);
        most.min(self.alphabet.max_digit() as u32) as i8
    }

    /// The most that the negative digits of a word of this weight add up to in absolute value, and
    /// the same for the positive ones. Both are below 2³⁹, so they are exact.
    pub(super) fn sums(&self, weight: WordWeight) -> (f64, f64) {
        let most = f64::from(weight.0) * f64::from(self.per_weight);
        let if_affordable = |lightest| if weight < lightest { 0.0 } else { most };
        (
            if_affordable(self.lightest[0]),
            if_affordable(self.lightest[1]),
        )
    }

    /// Holds the sum of the absolute values of the digits of a word of this weight, and its opposite.
    pub(super) fn either_sum(&self, weight: WordWeight) -> Interval {
        let most = f64::from(weight.0) * f64::from(self.per_weight);
        Interval::new(-most, most)
    }
}
