//! Questions about a length or a real number: `count`, `expand` and `nearest`.

use num_bigint::{BigInt, BigUint, Sign};
use serde::Serialize;

use super::word::not_csd;
use super::{Advice, Message, Refusal, RefusalKind, Style, Sum, WeightedWord, Workbench, keys};
use crate::algebra::Element;
use crate::analysis::{DigitMap, Periodic};

/// The bits that one count may add up, which takes a few seconds.
const MAX_COUNTED_BITS: u128 = 1 << 40;

/// The answer of [`Workbench::count`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Count {
    /// The number of digits.
    pub length: usize,
    /// The number of minimal words with so many.
    #[serde(serialize_with = "keys::text")]
    pub count: BigUint,
}

/// The answer of [`Workbench::expand`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Expanded {
    /// The digits, from the first that is not 0.
    #[serde(flatten)]
    pub word: WeightedWord,
    /// The number minus their value.
    #[serde(flatten, serialize_with = "keys::error")]
    pub error: Element,
}

/// The answer of [`Workbench::expand_exactly`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct PeriodicWord {
    /// The fewest digits before the period, from the first that is not 0.
    pub digits: Vec<i8>,
    /// The power of β of the last of them. The period starts one place below.
    pub exponent: i64,
    /// The shortest block that repeats for ever; empty if the word ends.
    pub period: Vec<i8>,
    /// The text, with the period in brackets.
    pub word: String,
    /// The word as a sum, if the [`Style`] asks for that.
    #[serde(flatten)]
    pub sum: Option<Sum>,
}

/// The answer of [`Workbench::nearest`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Nearest {
    /// A lightest word for the value.
    #[serde(flatten)]
    pub word: WeightedWord,
    /// The value.
    #[serde(flatten, serialize_with = "keys::value")]
    pub value: Element,
    /// The number minus the value.
    #[serde(flatten, serialize_with = "keys::error")]
    pub error: Element,
}

impl Workbench {
    /// The number of minimal words of a length, leading and trailing zeros included.
    ///
    /// # Errors
    ///
    /// As [`Numeration::minimal_dfa`](crate::Numeration::minimal_dfa), for a negative length, or for
    /// one whose count would take more than a few seconds for each unit of the budget.
    pub fn count(&self, length: &BigInt) -> Result<Count, Refusal> {
        let longest = self.longest_count()?;
        if length.sign() == Sign::Minus {
            return Err(Refusal::of_options("a length is 0 or more", []));
        }
        let Some(length) = usize::try_from(length).ok().filter(|&n| n <= longest) else {
            let limit =
                format!("the length is too large: the limit for this automaton is {longest}");
            let advice = Message::new(
                ", and it doubles with four times the `{}`",
                [Advice::any("budget")],
            );
            let message = Message::from(limit).then(advice);
            return Err(Refusal::new(RefusalKind::OverBudget, message));
        };
        let numeration = self.numeration()?;
        let allowance = numeration.allowance.without_limit();
        let meter = &mut allowance.meter("the count");
        let count = (numeration.minimal_dfa()?).count_in_steps(length, |it| meter.spend(it))?;
        Ok(Count { length, count })
    }

    /// Counting adds once per transition and digit, and the numbers grow by some bits with each digit.
    pub(super) fn longest_count(&self) -> Result<usize, Refusal> {
        let longest = self.own.longest_count.get(|| {
            let dfa = self.numeration()?.minimal_dfa()?;
            let transitions = (0..dfa.states() as u32).flat_map(|state| dfa.edges(state));
            let bits_per_digit = dfa.digits().len().ilog2() + 1;
            let cost = transitions.count() as u128 * u128::from(bits_per_digit);
            let bits = MAX_COUNTED_BITS * u128::from(self.options().effort.budget);
            Ok(usize::try_from((bits / cost.max(1)).isqrt()).unwrap_or(usize::MAX))
        });
        longest.copied()
    }

    /// The first `digits` digits of the normal form of a real number, and the error.
    ///
    /// ```
    /// # use minweight_gen::workbench::{Options, Workbench};
    /// let binary = Workbench::new("2", Options::default())?;
    /// let third = binary.read_number("1/3")?;
    /// assert_eq!(binary.expand(&third, 3)?.error.to_string(), "-1/24");
    /// assert_eq!(binary.expand_exactly(&third)?.period.len(), 2);
    /// # Ok::<(), minweight_gen::workbench::Refusal>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`Numeration::expand`](crate::Numeration::expand), or for a number of another base.
    pub fn expand(&self, number: &Element, digits: usize) -> Result<Expanded, Refusal> {
        check_digits(digits)?;
        let found = (self.own).with_digit_map(|map| map.expand_element(number, digits))?;
        Ok(Expanded {
            word: self.own.setting.notation.weighted(found.word),
            error: found.error,
        })
    }

    /// All those digits, by their period.
    ///
    /// # Errors
    ///
    /// As [`DigitMap::expand_exactly`], or if the [`Style`] cannot write the word. An endless word
    /// has no least significant digit, and is no sum.
    pub fn expand_exactly(&self, number: &Element) -> Result<PeriodicWord, Refusal> {
        let style = self.options().style;
        check_endless(style)?;
        let found = self.own.with_digit_map(|map| map.expand_exactly(number))?;
        if style.shifts && !found.period.is_empty() {
            let template = "this word has no end, so it is no sum of shifts: take some of its `{}`";
            let message = Message::new(template, [Advice::any("digits")]);
            return Err(Refusal::new(RefusalKind::NotApplicable, message));
        }
        Ok(PeriodicWord {
            word: periodic_text(&found, style)?,
            sum: style.shifts.then(|| Sum::of(&found.preperiod)),
            digits: found.preperiod.digits,
            exponent: found.preperiod.exponent,
            period: found.period,
        })
    }

    /// The value nearest to a number among the words of at most some weight, with no digit below
    /// the place `lowest`. With any weight, that is rounding to this place.
    ///
    /// ```
    /// # use minweight_gen::workbench::{Options, Workbench};
    /// let csd = Workbench::new("csd", Options::default())?;
    /// let tap = csd.nearest(&csd.read_number("0.7071")?, Some(3), Some(-8))?;
    /// assert_eq!(tap.word.sum()?.shifts, "x - (x >> 2) - (x >> 5)");
    /// assert_eq!(tap.error.to_string(), "-233/20000");
    /// # Ok::<(), minweight_gen::workbench::Refusal>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If neither bound is given, and as [`Solver::nearest`](crate::solve::Solver::nearest).
    pub fn nearest(
        &self,
        number: &Element,
        max_weight: Option<u32>,
        lowest: Option<i64>,
    ) -> Result<Nearest, Refusal> {
        let max_weight = weight_limit(max_weight, lowest)?;
        let found = (self.own).solve(|solver| solver.nearest(number, max_weight, lowest))?;
        Ok(Nearest {
            word: self.own.setting.notation.weighted(found.word),
            value: found.value,
            error: found.error,
        })
    }
}

pub(super) fn check_digits(digits: usize) -> Result<(), Refusal> {
    if digits > DigitMap::MAX_DIGITS {
        let message = format!("the limit is {}", DigitMap::MAX_DIGITS);
        return Err(Refusal::new(RefusalKind::Limit, message).in_option("digits"));
    }
    Ok(())
}

pub(super) fn check_endless(style: Style) -> Result<(), Refusal> {
    if style.lsd {
        let template = "{} cannot be used with {}: an endless word has no least significant digit";
        return Err(Refusal::of_options(template, ["exact", "lsd"]));
    }
    Ok(())
}

pub(super) fn weight_limit(max_weight: Option<u32>, lowest: Option<i64>) -> Result<u32, Refusal> {
    let unbounded = || Refusal::of_options("give {}, {} or both", ["max_weight", "lowest"]);
    (max_weight.or(lowest.map(|_| u32::MAX))).ok_or_else(unbounded)
}

fn periodic_text(word: &Periodic, style: Style) -> Result<String, Refusal> {
    let mut digits = word.preperiod.digits.iter().chain(&word.period);
    match (style.csd, word.to_string()) {
        (false, text) => Ok(text),
        _ if digits.any(|digit| digit.unsigned_abs() > 1) => Err(not_csd()),
        (true, text) => Ok(text.replace("-1", "-").replace('1', "+").replace(' ', "")),
    }
}
