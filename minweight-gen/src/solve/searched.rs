//! Answers by sweeps, which take any alphabet, list all expansions, and need little to be built.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::integers::Terms;
use super::last_place::LastPlace;
use super::question::Question;
use super::rule::Rule;
use super::verdict::heavy_factor;
use crate::alphabet::Alphabet;
use crate::meter::{Allowance, Meter};
use crate::ring::Ring;
use crate::search::{Paths, Search, Value};
use crate::{Budget, Error, Expansion};

/// The default budget suits an unoptimized macro, which asks no single questions.
pub(super) const STEPS_FACTOR: u64 = 10;
const STATES_FACTOR: u64 = 4;
/// About the least that a search spends on a digit.
const STEPS_PER_DIGIT: u64 = 2_000;

/// What one question may spend, scaled from `allowance`.
pub(crate) fn for_questions(allowance: &Allowance) -> Allowance {
    let budget = allowance.budget;
    let (steps, states) = (budget.times(STEPS_FACTOR), budget.times(STATES_FACTOR));
    allowance.with(Budget::new(steps.steps(), states.states()).with_bytes(budget.bytes()))
}

#[derive(Debug)]
pub(super) struct Searched<'a> {
    pub(super) search: Search<'a>,
    pub(super) terms: Option<Terms>,
    alphabet: Alphabet,
    is_complete: bool,
    allowance: Allowance,
    /// The steps of all searches so far.
    spent: AtomicU64,
}

impl<'a> Searched<'a> {
    /// The limits of a question are scaled from those of `allowance`.
    pub(super) fn new(
        (ring, terms): (Cow<'a, Ring>, Option<Terms>),
        (alphabet, is_complete): (Alphabet, bool),
        allowance: Allowance,
    ) -> Self {
        Self {
            search: match is_complete {
                true => Search::among_all(ring, terms.is_some(), alphabet.max_digit()),
                false => Search::within(ring, alphabet.clone()),
            },
            terms,
            alphabet,
            is_complete,
            allowance: for_questions(&allowance),
            spent: AtomicU64::new(0),
        }
    }

    pub(super) const fn last_place(&self) -> LastPlace {
        match self.terms {
            Some(_) => LastPlace::Zero,
            None => LastPlace::None,
        }
    }

    pub(super) fn meter(&self) -> Meter<'_> {
        self.allowance.meter("the search for minimal expansions")
    }

    /// The steps of all searches so far.
    pub(super) fn spent(&self) -> u64 {
        self.spent.load(Relaxed)
    }

    /// About the least that a search spends on `length` digits. A digit set prunes little: it tries
    /// most digits after each remainder, and the remainders grow in number with the largest digit.
    pub(super) fn expected_steps(&self, length: usize) -> u64 {
        let tries = self.alphabet.digits().len() as u64 * self.alphabet.max_digit() as u64;
        let per_digit = match self.is_complete {
            true => STEPS_PER_DIGIT,
            false => STEPS_PER_DIGIT.max(tries * Meter::LOOKUP as u64),
        };
        per_digit.saturating_mul(length as u64)
    }

    /// Whether a word over the alphabet is minimal.
    pub(super) fn is_minimal(&self, digits: &[i8]) -> Result<bool, Error> {
        Ok(!self.is_heavy(digits, 0..digits.len(), &mut self.meter())?)
    }

    /// The first heavy factor of a word over a complete alphabet.
    pub(super) fn heavy_factor(&self, digits: &[i8]) -> Result<Option<Range<usize>>, Error> {
        debug_assert!(self.is_complete);
        let meter = &mut self.meter();
        heavy_factor(digits.len(), |factor| self.is_heavy(digits, factor, meter))
    }

    /// Whether a factor is heavy at its place, with zeros around it.
    fn is_heavy(
        &self,
        digits: &[i8],
        factor: Range<usize>,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Error> {
        let sequence = self.terms.as_ref().map(|terms| &terms.sequence);
        let zeros = sequence.map_or(0, |_| digits.len() - factor.end);
        let digits = &digits[factor];
        let Some(lighter) = self.alphabet.weigh(digits).checked_sub(1) else {
            return Ok(false);
        };
        if self.search.knows_heavy(digits, zeros, sequence, meter)? {
            return Ok(true);
        }
        let word = Question::Narrow([digits, &vec![0; zeros]].concat());
        let most = u32::try_from(lighter).unwrap_or(u32::MAX);
        let found = self.lightest(&word, self.alphabet.max_digit(), most, meter)?;
        Ok(found.is_some())
    }

    pub(super) fn normalize(
        &self,
        question: &Question<'_>,
        rule: &Rule,
    ) -> Result<Expansion, Error> {
        let word = rule.pick(self.all(question, rule.max_digit())?);
        let word = word.expect("each value has a minimal expansion in a proved normal form");
        Ok(self.last_place().unpadded(word))
    }

    pub(super) fn paths(&self, question: &Question<'_>) -> Result<Paths, Error> {
        self.all(question, self.alphabet.max_digit())
    }

    /// The minimal expansions, of which one has digits up to `max_digit`.
    fn all(&self, question: &Question<'_>, max_digit: i8) -> Result<Paths, Error> {
        let paths = self.lightest(question, max_digit, u32::MAX, &mut self.meter())?;
        debug_assert!(paths.is_some() || !self.is_complete);
        paths.ok_or(Error::Unwritable)
    }

    pub(super) fn lightest(
        &self,
        question: &Question<'_>,
        max_digit: i8,
        most: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Paths>, Error> {
        let (integer, widened);
        let value = match (question, &self.terms) {
            (Question::Integer(value), Some(terms)) => Value::Integer(&terms.sequence, value),
            (Question::Narrow(digits), Some(terms)) => {
                integer = terms.value(digits)?;
                Value::Integer(&terms.sequence, &integer)
            }
            (Question::Narrow(digits), None) => {
                widened = digits.iter().map(|&digit| digit.into()).collect::<Vec<_>>();
                Value::Real(&widened)
            }
            (Question::Wide(digits), None) => Value::Real(digits),
            (Question::Wide(_), Some(_)) | (Question::Integer(_), None) => {
                unreachable!("a question is made for its base or system")
            }
        };
        let max_digit = match self.is_complete {
            true => max_digit,
            false => self.alphabet.max_digit(),
        };
        let before = meter.steps();
        let found = self.search.lightest(value, max_digit, most, meter);
        self.spent.fetch_add(meter.steps() - before, Relaxed);
        Ok(found?.map(|(_, paths)| paths))
    }
}
