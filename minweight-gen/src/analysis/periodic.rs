//! The whole normal form of a number of Q(β), which is eventually periodic in a Pisot base.

use std::fmt;

use super::DigitMap;
use crate::algebra::Element;
use crate::{Error, Expansion};

/// An endless word, made by [`DigitMap::expand_exactly`]. It prints with its period in brackets,
/// turned so that it starts after the radix point: `1 0 . 0 (1 0 -1)`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Periodic {
    /// The fewest digits before the period, from the first that is not 0. Even if there are none,
    /// the period starts one place below the exponent. A word that ends has no trailing zeros.
    pub preperiod: Expansion,
    /// The shortest block that repeats for ever; empty if the word ends.
    pub period: Vec<i8>,
}

impl DigitMap<'_> {
    /// All the digits of which [`expand_element`](Self::expand_element) gives the first.
    ///
    /// ```
    /// use minweight_gen::{Config, algebra::Element};
    ///
    /// let golden = Config::parse("golden")?.resolve()?;
    /// let half = Element::fraction(golden.base(), 1, 2).unwrap();
    /// let found = golden.digit_map()?.expand_exactly(&half)?;
    /// assert_eq!(found.period, [1, 0, 0, -1, 0, 0]);
    /// assert_eq!(found.to_string(), "0 . (1 0 0 -1 0 0)");
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`expand_element`](Self::expand_element). The period of a fraction with the denominator q
    /// can be about q^d digits long in a base of degree d, so most large q are over budget.
    pub fn expand_exactly(&self, value: &Element) -> Result<Periodic, Error> {
        self.check(value)?;
        if value.is_zero() {
            return Ok(Periodic::default());
        }
        let meter = &mut self.numeration.allowance.meter("the search for the period");
        let (mut walk, point) = self.walk(value);
        let form = walk.follow(|_| false, meter)?;
        let form = form.expect("no number of digits is enough");

        let zeros = form.digits.iter().take_while(|&&digit| digit == 0).count();
        let start = form.start.max(zeros);
        let preperiod = Expansion::new(form.digits[zeros..start].to_vec(), point - start as i64);
        let length = match form.is_finite() {
            true => 0,
            false => form.digits.len() - form.start,
        };
        let period = form.endless().skip(start).take(length).collect();
        Ok(Periodic { preperiod, period })
    }
}

impl fmt::Display for Periodic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.period.is_empty() {
            return self.preperiod.fmt(f);
        }
        let Expansion { digits, exponent } = &self.preperiod;
        let places = exponent.min(&0).unsigned_abs() as usize;
        let borrowed = exponent.max(&0).unsigned_abs() as usize;
        let mut before = vec![0; (places + 1).saturating_sub(digits.len() + borrowed)];
        before.extend(digits);
        before.extend(self.period.iter().cycle().take(borrowed));
        let mut period = self.period.clone();
        period.rotate_left(borrowed % self.period.len());

        let (whole, fraction) = before.split_at(before.len() - places);
        let spaced = |word: &[i8]| word.iter().map(|d| format!("{d} ")).collect::<String>();
        let [whole, fraction, period] = [whole, fraction, &period].map(spaced);
        f.pad(&format!("{whole}. {fraction}({})", period.trim_end()))
    }
}
