//! Answers by a search, for bases whose tables are out of reach or not worth building.

use std::ops::Range;
use std::sync::OnceLock;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::integers::Terms;
use super::verdict::first_heavy_factor;
use crate::automata::Dfa;
use crate::language::NormalForm;
use crate::meter::{Allowance, Meter};
use crate::search::Paths;
use crate::search::{Search, Value};
use crate::{Budget, Error, Expansion, Numeration};

/// Larger digits enter by Horner's rule, this many bits at a time.
const DIGIT_BITS: u64 = 20;

/// The value in question.
#[derive(Clone, Copy)]
pub(super) enum Question<'a> {
    /// A word that ends at the place 0.
    Word(&'a [BigInt]),
    /// An integer in a system.
    Integer(&'a BigInt),
}

/// How the normal form is picked from the minimal expansions.
#[derive(Debug)]
enum Rule {
    /// The greatest of those with digits up to this.
    Greatest(i8),
    Accepted(Dfa),
}

#[derive(Debug)]
pub(super) struct Searched<'a> {
    numeration: &'a Numeration,
    pub(super) search: Search<'a>,
    terms: Option<Terms<'a>>,
    allowance: Allowance,
    rule: OnceLock<Rule>,
}

impl<'a> Searched<'a> {
    pub(super) fn new(numeration: &'a Numeration, budget: Budget) -> Self {
        // The default budget suits an unoptimized macro, which asks no single questions.
        let mut allowance = numeration.allowance.clone();
        allowance.budget = Budget::new(budget.times(10).steps(), budget.times(4).states())
            .with_bytes(budget.bytes());
        let is_system = numeration.sequence().is_some();
        Self {
            numeration,
            search: Search::new(numeration.ring(), is_system, numeration.max_digit()),
            terms: numeration.sequence().map(Terms::new),
            allowance,
            rule: OnceLock::new(),
        }
    }

    fn meter(&self) -> Meter<'_> {
        self.allowance.meter("the search for minimal expansions")
    }

    pub(super) fn is_minimal(&self, digits: &[i8]) -> Result<bool, Error> {
        Ok(!self.is_heavy(digits, 0..digits.len(), &mut self.meter())?)
    }

    /// The first heavy factor of a word over the alphabet.
    pub(super) fn heavy_factor(&self, digits: &[i8]) -> Result<Option<Range<usize>>, Error> {
        let meter = &mut self.meter();
        // Short prefixes are far cheaper than long ones, and most heavy words have a heavy one.
        let mut known = digits.len().min(8);
        while !self.is_heavy(digits, 0..known, meter)? {
            if known == digits.len() {
                return Ok(None);
            }
            known = digits.len().min(2 * known);
        }
        first_heavy_factor(known, |factor| self.is_heavy(digits, factor, meter)).map(Some)
    }

    /// Whether a factor is heavy at its place.
    fn is_heavy(
        &self,
        digits: &[i8],
        factor: Range<usize>,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Error> {
        let zeros = (self.numeration.sequence()).map_or(0, |_| digits.len() - factor.end);
        let digits = &digits[factor];
        let weight = minweight_runtime::Word::from(digits).weight();
        let Some(lighter) = weight.checked_sub(1) else {
            return Ok(false);
        };
        if self
            .search
            .knows_heavy(digits, zeros, self.numeration.sequence(), meter)?
        {
            return Ok(true);
        }
        let padded = digits.iter().chain(std::iter::repeat_n(&0, zeros));
        let word: Vec<BigInt> = padded.map(|&digit| digit.into()).collect();
        let most = u32::try_from(lighter).unwrap_or(u32::MAX);
        Ok((self.lightest(
            Question::Word(&word),
            self.numeration.max_digit(),
            most,
            meter,
        )?)
        .is_some())
    }

    pub(super) fn normalize(&self, question: Question<'_>) -> Result<Expansion, Error> {
        let word = match self.rule()? {
            &Rule::Greatest(max_digit) => self.all(question, max_digit)?.greatest(),
            Rule::Accepted(dfa) => (self.all(question, dfa.max_digit())?.accepted_by(dfa))
                .expect("each value has a minimal expansion in a proved normal form"),
        };
        Ok(match self.numeration.sequence() {
            Some(_) => word.without_leading_zeros(),
            None => word.trimmed(),
        })
    }

    pub(super) fn paths(&self, question: Question<'_>) -> Result<Paths, Error> {
        self.all(question, self.numeration.max_digit())
    }

    fn all(&self, question: Question<'_>, max_digit: i8) -> Result<Paths, Error> {
        let paths = self.lightest(question, max_digit, u32::MAX, &mut self.meter())?;
        Ok(
            paths
                .expect("without a limit on the weight, a search finds a word or runs over budget"),
        )
    }

    fn lightest(
        &self,
        question: Question<'_>,
        max_digit: i8,
        most: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Paths>, Error> {
        let mut find = |value: Value<'_>, most| {
            let found = self.search.lightest(value, max_digit, most, meter)?;
            Ok::<_, Error>(found.map(|(_, paths)| paths))
        };
        let digits = match (question, &self.terms) {
            (Question::Integer(value), Some(terms)) => {
                return find(Value::Integer(terms.sequence, value), most);
            }
            (Question::Word(digits), Some(terms)) => {
                return find(Value::Integer(terms.sequence, &terms.value(digits)?), most);
            }
            (Question::Integer(value), None) => std::slice::from_ref(value),
            (Question::Word(digits), None) => digits,
        };
        let bits = digits.iter().map(BigInt::bits).max().unwrap_or(0);
        let (mut sum, mut shift) = (Expansion::default(), bits.saturating_sub(1) / DIGIT_BITS);
        loop {
            let (word, exponent) = horner_step(&sum, digits, shift * DIGIT_BITS);
            let most = if shift == 0 { most } else { u32::MAX };
            let Some(mut paths) = find(Value::Real(&word), most)? else {
                return Ok(None);
            };
            paths.exponent += exponent;
            if shift == 0 {
                return Ok(Some(paths));
            }
            (sum, shift) = (paths.greatest().trimmed(), shift - 1);
        }
    }

    fn rule(&self) -> Result<&Rule, Error> {
        if let Some(rule) = self.rule.get() {
            return Ok(rule);
        }
        let numeration = self.numeration;
        let least = numeration.form_alphabet().max_digit();
        let rule = match numeration.normal_form() {
            NormalForm::Avoiding(_) if needs_proof(numeration) => {
                Rule::Accepted(numeration.normal_form_dfa()?.clone())
            }
            NormalForm::Avoiding(factors) => {
                Rule::Accepted(factors.language(&numeration.form_alphabet(), numeration.places()))
            }
            NormalForm::Greatest => Rule::Greatest(least),
        };
        Ok(self.rule.get_or_init(|| rule))
    }
}

/// Whether the normal form is a user's, which only the automata can prove.
pub(super) fn needs_proof(numeration: &Numeration) -> bool {
    !numeration.has_default_form()
}

/// `sum`·2^[`DIGIT_BITS`] plus as many bits of each digit from the bit `lowest` on, as digits and an
/// exponent.
fn horner_step(sum: &Expansion, digits: &[BigInt], lowest: u64) -> (Vec<i64>, i64) {
    let exponent = sum.exponent.min(0);
    let top = (sum.exponent + sum.digits.len() as i64).max(digits.len() as i64);
    let mut word = vec![0; (top - exponent) as usize];
    for (slot, digit) in word[top as usize - digits.len()..].iter_mut().zip(digits) {
        let bits = (digit.magnitude() >> lowest) % (1_u32 << DIGIT_BITS);
        let bits = bits.to_i64().expect("a remainder is below its modulus");
        *slot = if digit.is_negative() { -bits } else { bits };
    }
    let first = (top - sum.exponent) as usize - sum.digits.len();
    for (slot, &digit) in word[first..].iter_mut().zip(&sum.digits) {
        *slot += i64::from(digit) << DIGIT_BITS;
    }
    (word, exponent)
}
