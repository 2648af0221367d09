//! The digit sets under test, and the oracle's answers for them.

use minweight_gen::{Budget, Config, Numeration, Weight};

use crate::common::config;
use crate::common::real::{DigitSet, RealBase};
use crate::common::reference::DIGIT_SETS;
use crate::common::terms::Terms;
use crate::common::words::{Placed, unpadded};

use Weight::{Absolute, Hamming};

#[derive(Clone, Copy)]
pub struct Case {
    pub polynomial: &'static [i64],
    /// Empty for a real base.
    pub start: &'static [i64],
    pub digits: &'static [i8],
    pub weight: Weight,
    /// The states, and the minimal words of 8 and of 16 digits, if the reference table has them.
    pub reference: Option<(usize, u64, u64)>,
}

const fn case(
    polynomial: &'static [i64],
    start: &'static [i64],
    digits: &'static [i8],
    weight: Weight,
) -> Case {
    Case {
        polynomial,
        start,
        digits,
        weight,
        reference: None,
    }
}

const BINARY: &[i64] = &[1, -2];
const GOLDEN: &[i64] = &[1, -1, -1];
const PLASTIC: &[i64] = &[1, 0, -1, -1];
const SIGNS: &[i8] = &[-1, 0, 1];

#[rustfmt::skip]
const OTHERS: &[Case] = &[
    case(BINARY, &[], &[-1, 0, 1, 4], Hamming),
    case(BINARY, &[], &[-1, 0], Absolute),
    case(BINARY, &[1], &[-2, 0, 3], Absolute),
    case(BINARY, &[1, 3, 5], &[-1, 0, 1, 3], Hamming),
    case(&[1, -5], &[1], SIGNS, Absolute),
    case(GOLDEN, &[], &[-1, 0, 2], Absolute),
    case(GOLDEN, &[1, 2], &[0, 1], Absolute),
    case(GOLDEN, &[2, 1], &[-1, 0, 1, 2], Hamming),
    case(&[1, -3, 1], &[1, 3], SIGNS, Absolute),
    case(&[1, -1, -1, -1], &[1, 2, 4], &[0, 1], Absolute),
    case(PLASTIC, &[1, 2, 3, 4], &[0, 1], Absolute),
];

/// The rows of the reference table, and other sets of every kind.
pub fn cases() -> impl Iterator<Item = Case> {
    let known = DIGIT_SETS.map(|(polynomial, start, digits, is_hamming, figures)| Case {
        reference: Some(figures),
        ..case(
            polynomial,
            start,
            digits,
            if is_hamming { Hamming } else { Absolute },
        )
    });
    known.into_iter().chain(OTHERS.iter().copied())
}

/// What the oracle knows of a value.
pub struct Truth {
    pub weight: u64,
    pub count: u128,
    /// The normal form.
    pub greatest: Placed,
}

impl Case {
    pub fn name(&self) -> String {
        format!(
            "{:?} from {:?} over {:?}",
            self.polynomial, self.start, self.digits
        )
    }

    pub fn set(&self) -> DigitSet {
        DigitSet::new(self.digits, self.weight == Hamming)
    }

    pub fn resolve(&self) -> Numeration {
        let config: Config = config(self.polynomial).alphabet(self.digits.iter().copied());
        let config = config
            .weight(self.weight)
            .budget(Budget::default().times(5));
        match self.start {
            [] => config.resolve().unwrap(),
            start => config.start(start.iter().copied()).resolve().unwrap(),
        }
    }

    /// Gives the truth about the value of a word with any digits, unless the set cannot write it.
    pub fn oracle(&self) -> impl FnMut(&[i8]) -> Option<Truth> {
        let mut real = RealBase::over(self.polynomial, self.set());
        let (mut terms, set) = (Terms::new(self.polynomial, self.start), self.set());
        move |word| {
            let (lightest, greatest) = if self.start.is_empty() {
                let (lightest, exponent) = real.lightest_within(word)?;
                let greatest = Placed::new(&lightest.greatest(), exponent).trimmed();
                (lightest, greatest)
            } else {
                let value = terms.value(word).try_into().unwrap();
                let lightest = terms.lightest_within(value, &set)?;
                let greatest = Placed::new(unpadded(&lightest.greatest()), 0);
                (lightest, greatest)
            };
            Some(Truth {
                weight: lightest.weight,
                count: lightest.count,
                greatest,
            })
        }
    }

    /// Every word over the set, up to the greatest length that has at most `most` of them.
    pub fn short_words(&self, most: usize) -> Vec<Vec<i8>> {
        let (mut all, mut longest) = (Vec::new(), vec![Vec::new()]);
        while longest.len() <= most {
            all.extend(longest.iter().cloned());
            let extended = |word: Vec<i8>| {
                self.digits
                    .iter()
                    .map(move |&digit| [&word[..], &[digit]].concat())
            };
            longest = longest.into_iter().flat_map(extended).collect();
        }
        all
    }
}
