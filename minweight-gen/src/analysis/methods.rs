//! The methods of [`Numeration`] that this folder answers.

use num_bigint::BigInt;

use super::{Approximation, Branching, DigitMap, Statistics};
use crate::algebra::Element;
use crate::automata::Dfa;
use crate::{Error, Numeration};

impl Numeration {
    /// The exact intervals of values that can start with each digit and follow each state.
    ///
    /// In the golden base the hulls have no gaps, and describe all minimal words. In the Tribonacci
    /// base 0.1(-1) is minimal, but lies below a gap:
    ///
    /// ```
    /// use minweight_gen::{Config, algebra::Element};
    ///
    /// let tribonacci = Config::parse("tribonacci")?.resolve()?;
    /// let branching = tribonacci.branching()?;
    /// let ((_, hull), (_, gapless)) = (&branching.digits[2], &branching.gapless[2]);
    /// assert_eq!(gapless.low.to_decimal(4), "0.3522"); // 1/(β + 1)
    ///
    /// let value = Element::from_word(tribonacci.base(), &[1, -1], -2);
    /// assert!(hull.contains(&value) && !gapless.contains(&value));
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Over budget.
    pub fn branching(&self) -> Result<Branching, Error> {
        super::branching::branching(self)
    }

    /// The minimal forbidden factors with up to `max_length` digits: shortest first, then in
    /// lexicographic order. A word of a real base is minimal exactly when it has no such factor. In
    /// an integer system these are the factors that no further digits repair, and a word without them
    /// may still be heavy by the way it ends.
    ///
    /// ```
    /// let golden = minweight_gen::Config::parse("golden")?.resolve()?;
    /// assert_eq!(golden.forbidden_factors(2)?, [[-1, -1], [-1, 1], [1, -1], [1, 1]]);
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `max_length` is above 1,000, if the factors have more than ten million digits together, or
    /// over budget. [`Error::NotApplicable`] for a digit set in which a minimal word can have a heavy
    /// factor.
    pub fn forbidden_factors(&self, max_length: usize) -> Result<Vec<Vec<i8>>, Error> {
        super::forbidden::forbidden_factors(self, max_length)
    }

    /// The minimal DFA of the strictly heavy words: all those that
    /// [`forbidden_factors`](Self::forbidden_factors) lists up to a length.
    ///
    /// ```
    /// let heavy = minweight_gen::Config::parse("golden")?.resolve()?.heavy_dfa()?;
    /// assert!(heavy.accepts(&[1, 0, 1, 0, 0, 0, 1, 0, 0, 1])); // 1(0100)²1
    /// assert!(!heavy.accepts(&[1, 1, 1])); // its factor 1 1 is heavy already
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Over budget. [`Error::NotApplicable`] for a digit set in which a minimal word can have a heavy
    /// factor.
    pub fn heavy_dfa(&self) -> Result<Dfa, Error> {
        super::forbidden::heavy_dfa(self)
    }

    /// The first `digits` digits of the normal form of `numerator / denominator` in base β, in an
    /// integer system too.
    ///
    /// That form is the finite one if the number has one, and otherwise the lexicographically
    /// greatest endless word of this value whose prefixes all start normal forms. In the paper's bases
    /// it is the word that the map τ gives. So more digits always extend fewer.
    ///
    /// ```
    /// let binary = minweight_gen::Config::parse("x - 2")?.resolve()?;
    /// let tenth = binary.expand(&1.into(), &10.into(), 5)?;
    /// assert_eq!((tenth.word.digits, tenth.word.exponent), (vec![1, 0, -1, 0, 1], -7));
    /// assert_eq!(tenth.error.to_string(), "-1/640");
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`digit_map`](Self::digit_map) and [`DigitMap::expand`].
    pub fn expand(
        &self,
        numerator: &BigInt,
        denominator: &BigInt,
        digits: usize,
    ) -> Result<Approximation, Error> {
        self.digit_map()?.expand(numerator, denominator, digits)
    }

    /// What [`expand`](Self::expand) prepares once for all numbers.
    ///
    /// # Errors
    ///
    /// As [`normal_form_dfa`](Self::normal_form_dfa).
    pub fn digit_map(&self) -> Result<DigitMap<'_>, Error> {
        DigitMap::new(self)
    }

    /// The Markov chain that the digits of the normal form of a large random number follow, and the
    /// mean and variance of their weight. In a digit set, the number is one of those that it writes.
    ///
    /// ```
    /// let naf = minweight_gen::Config::parse("x - 2")?.resolve()?.statistics()?;
    /// assert_eq!(naf.density().to_string(), "1/3");
    /// assert_eq!(naf.variance().to_string(), "2/27");
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`normal_form_dfa`](Self::normal_form_dfa). [`Error::NotApplicable`] for a digit set that
    /// writes almost no values, such as {0, 1} in base 3.
    pub fn statistics(&self) -> Result<Statistics, Error> {
        super::statistics::statistics(self)
    }

    /// The mean weight of a digit of the greedy β-expansion, whose digits run from 0 to below β: what
    /// [`Statistics::density`] is to be compared with.
    ///
    /// ```
    /// let binary = minweight_gen::Config::parse("x - 2")?.resolve()?;
    /// assert_eq!(binary.unsigned_density()?.to_string(), "1/2");
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Over budget.
    pub fn unsigned_density(&self) -> Result<Element, Error> {
        super::greedy::unsigned_density(self)
    }
}

#[cfg(feature = "workbench")]
impl Numeration {
    /// How fast the minimal words grow in number with their length, and with them the mean number
    /// of minimal expansions of a value.
    ///
    /// ```
    /// let binary = minweight_gen::Config::parse("binary")?.resolve()?.growth()?;
    /// assert_eq!(format!("{:.6}", binary.rate.mid()), "2.170086");
    /// assert_eq!(format!("{:.4}", binary.exponent.mid()), "0.1178");
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`minimal_dfa`](Self::minimal_dfa), and for a digit set as
    /// [`normal_form_dfa`](Self::normal_form_dfa).
    pub fn growth(&self) -> Result<super::Growth, Error> {
        super::growth::growth(self)
    }

    /// The sum of the least weights of the integers in a range, without visiting them. The time grows
    /// with the square of the bits of its ends.
    ///
    /// ```
    /// let naf = minweight_gen::Config::parse("binary")?.integers().resolve()?;
    /// let totals = naf.total_weight(&(1.into()..=7.into()))?; // 1 + 1 + 2 + 1 + 2 + 2 + 2
    /// assert_eq!((totals.integers, totals.weight), (7u8.into(), 11u8.into()));
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`normal_form_dfa`](Self::normal_form_dfa). [`Error::NotApplicable`] in a real base.
    pub fn total_weight(
        &self,
        range: &std::ops::RangeInclusive<BigInt>,
    ) -> Result<super::Totals, Error> {
        super::totals::totals(self, Self::normal_form_dfa, range)
    }

    /// The number of minimal expansions of all the integers in a range, without visiting them.
    ///
    /// ```
    /// let binary = minweight_gen::Config::parse("binary")?.integers().resolve()?;
    /// // 3 is both 1 1 and 1 0 -1.
    /// assert_eq!(binary.total_expansions(&(1.into()..=4.into()))?, 5u8.into());
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`minimal_dfa`](Self::minimal_dfa). [`Error::NotApplicable`] in a real base.
    pub fn total_expansions(
        &self,
        range: &std::ops::RangeInclusive<BigInt>,
    ) -> Result<num_bigint::BigUint, Error> {
        Ok(super::totals::totals(self, Self::minimal_dfa, range)?.integers)
    }
}
