//! The digit sets under test, and the oracle's answers for them.

use minweight_gen::{Budget, Config, Numeration, Weight};

use crate::common::config;
use crate::common::real::{DigitSet, RealBase};
use crate::common::terms::Terms;
use crate::common::words::{Placed, unpadded};

use Weight::{Absolute, Hamming};

pub struct Case {
    pub polynomial: &'static [i64],
    /// Empty for a real base.
    pub start: &'static [i64],
    pub digits: &'static [i8],
    pub weight: Weight,
    /// The states, and the minimal words of 8 and of 16 digits, where a separate construction with
    /// clamps on both sides has given them.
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
pub const CASES: &[Case] = &[
    case(&[1, -3, 1], &[], SIGNS, Absolute).has(17, 4097, 11_666_539),
    case(&[1, -2, -2], &[], SIGNS, Absolute).has(12, 4017, 13_561_857),
    case(&[1, -2, 1, -1], &[], SIGNS, Absolute).has(39, 887, 191_745),
    case(&[1, -1, -2, -1], &[], SIGNS, Absolute).has(93, 1629, 1_069_487),
    case(&[1, -3, 2, -1], &[], SIGNS, Absolute).has(488, 3547, 4_927_475),
    case(GOLDEN, &[], &[0, 1], Absolute).has(2, 55, 2584),
    case(PLASTIC, &[], &[0, 1], Absolute).has(28, 32, 452),
    case(GOLDEN, &[], &[-2, -1, 0, 1, 2], Hamming).has(52, 561, 56_001),
    case(BINARY, &[1], &[-3, -1, 0, 1, 3], Hamming).has(22, 2417, 1_690_425),
    case(BINARY, &[1], &[-5, -3, -1, 0, 1, 3, 5], Hamming).has(30, 5515, 5_873_419),
    case(BINARY, &[1], &[-7, -5, -3, -1, 0, 1, 3, 5, 7], Hamming).has(48, 8305, 6_678_313),
    case(BINARY, &[1], &[-15, -13, -11, -9, -7, -5, -3, -1, 0, 1, 3, 5, 7, 9, 11, 13, 15], Hamming).has(102, 32_433, 18_283_489),
    case(BINARY, &[1], &[0, 1, 3], Hamming).has(7, 943, 540_748),
    case(BINARY, &[1], &[-1, 0, 1, 3], Hamming).has(10, 1756, 1_388_738),
    case(BINARY, &[1], &[-13, -1, 0, 1, 13], Hamming).has(3179, 6079, 3_499_941),
    case(&[1, -3], &[1], &[-2, -1, 0, 1, 2], Hamming).has(6, 56_001, 2_107_529_089),
    case(&[1, -4], &[1], &[-3, -2, -1, 0, 1, 2, 3], Hamming).has(6, 1_196_521, 1_018_635_239_281),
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

/// What the oracle knows of a value.
pub struct Truth {
    pub weight: u64,
    pub count: u128,
    /// The normal form.
    pub greatest: Placed,
}

impl Case {
    const fn has(self, states: usize, words_8: u64, words_16: u64) -> Self {
        Self {
            reference: Some((states, words_8, words_16)),
            ..self
        }
    }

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
