//! Questions that do not wait for the alphabet.
//!
//! In a real base the greatest of all minimal expansions lies within the least alphabet, so a search
//! with all the digits of `i8` finds the normal form, whatever that alphabet is.

use std::borrow::Cow;
use std::sync::atomic::{AtomicI8, Ordering::Relaxed};

use num_bigint::BigInt;

use super::integers::Terms;
use super::last_place::LastPlace;
use super::question::{Question, REAL_BASE, digits_within, shifted};
use super::searched::Searched;
use super::verdict::first_lighter_stretch;
use super::{Expansions, Heavy, Verdict};
use crate::alphabet::{Alphabet, Weight};
use crate::complete::agreed_default_terms;
use crate::config::{Digits, Start};
use crate::language::NormalForm;
use crate::ring::{Places, Sequence};
use crate::search::Paths;
use crate::text::Word;
use crate::{Config, Error, Expansion};

/// A word up to this weight has no digit beyond `i8`.
const LIGHT: u32 = i8::MAX as u32;

/// Answers what it can about a [`Config`] without [resolving](Config::resolve) it, which in a hard
/// base can take more than the budget. An answer of `None` means that the question needs a
/// [`Solver`](super::Solver) after all; any other is the one that a solver gives.
///
/// It decodes in a system, without asking whether the start terms write every integer minimally.
/// The other questions are for a real base with its default normal form, and have the limits of
/// [`Method::Search`](super::Method::Search) but not its sieve.
///
/// ```
/// use minweight_gen::{Config, solve::Unresolved, text::parse_word};
///
/// let hard = Unresolved::new(&Config::parse("x^4 - 4x^3 - 2x^2 + 4")?)?;
/// let form = hard.normalize(&parse_word("4 2 0 -4", 4)?)?.unwrap();
/// assert_eq!((form.digits, form.exponent), (vec![1], 4));
/// # Ok::<(), minweight_gen::Error>(())
/// ```
#[derive(Debug)]
pub struct Unresolved {
    config: Config,
    places: Places,
    /// The system's terms, and how many of them are certain if not all.
    terms: Option<(Terms, Option<usize>)>,
    /// The search with all digits.
    unbounded: Searched<'static>,
    /// The digits that were listed, and the search within them.
    listed: Option<(Alphabet, Searched<'static>)>,
    /// The least alphabet is known to have the digits up to this.
    known_digit: AtomicI8,
}

impl Unresolved {
    /// Checks what takes no search.
    ///
    /// # Errors
    ///
    /// If the base needs digits beyond `i8`, or the start terms or the listed digits are malformed.
    pub fn new(config: &Config) -> Result<Self, Error> {
        let ring = config.ring()?;
        let terms = match &config.start {
            Start::None => None,
            Start::Terms(start) => Some((Terms::new(Sequence::new(&ring, start)?), None)),
            Start::Default => {
                let (start, agreed) = agreed_default_terms(&ring);
                let sequence = Sequence::new(&ring, &start).ok();
                sequence.map(|sequence| (Terms::new(sequence), agreed))
            }
        };
        let searched = |alphabet: &Alphabet, is_complete| {
            let (ring, allowance) = (Cow::Owned(ring.clone()), config.allowance.clone());
            Searched::new((ring, None), (alphabet.clone(), is_complete), allowance)
        };
        let listed = match config.digits {
            Digits::Listed => Some(Alphabet::new(
                &config.listed,
                config.weight.unwrap_or_default(),
            )?),
            _ => None,
        };
        Ok(Self {
            config: config.clone(),
            terms,
            unbounded: searched(&Alphabet::up_to(i8::MAX, Weight::Absolute), true),
            listed: listed.map(|alphabet| (alphabet.clone(), searched(&alphabet, false))),
            known_digit: AtomicI8::new(1),
            places: Places {
                ring,
                sequence: None,
            },
        })
    }

    /// As [`Solver::decode`](super::Solver::decode).
    ///
    /// # Errors
    ///
    /// The same.
    pub fn decode(&self, word: &Word) -> Result<Option<BigInt>, Error> {
        if matches!(self.config.start, Start::None) {
            return Err(REAL_BASE);
        }
        LastPlace::Zero.check(word)?;
        let is_zero = |digit: &&BigInt| **digit == BigInt::ZERO;
        let length = word.digits.len() - word.digits.iter().take_while(is_zero).count();
        let terms = self.terms.as_ref();
        let certain = terms.filter(|(_, agreed)| agreed.is_none_or(|agreed| length <= agreed));
        certain
            .map(|(terms, _)| terms.value(&word.digits))
            .transpose()
    }

    /// The shortest start terms of the system: the ones that were given, or the first candidate for
    /// the default ones. Given these, [`decode`](Self::decode) answers for every word.
    pub(crate) fn likely_start(&self) -> Option<&[i64]> {
        let (terms, _) = self.terms.as_ref()?;
        Some(terms.sequence.start())
    }

    /// The steps of its searches with all digits so far.
    pub(crate) fn spent(&self) -> u64 {
        self.unbounded.spent()
    }

    /// As [`Solver::normalize`](super::Solver::normalize).
    ///
    /// # Errors
    ///
    /// The same.
    pub fn normalize(&self, word: &Word) -> Result<Option<Expansion>, Error> {
        let Some((paths, exponent)) = self.paths(word)? else {
            return Ok(None);
        };
        let form = shifted(paths.greatest().trimmed(), exponent);
        let is_within = match self.config.digits {
            Digits::UpTo(most) => largest(form.digits.iter().copied()) as u32 <= most,
            _ => true,
        };
        Ok(is_within.then_some(form))
    }

    /// As [`Solver::expansions`](super::Solver::expansions). It finds out whether the alphabet has
    /// their digits, and no more.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn expansions(&self, word: &Word) -> Result<Option<Expansions>, Error> {
        let Some((mut paths, exponent)) = self.paths(word)? else {
            return Ok(None);
        };
        let digit = largest(paths.layers.iter().flatten().map(|link| link.digit));
        if self.listed.is_none() && !self.allows(digit)? {
            return Ok(None);
        }
        paths.exponent += exponent;
        Expansions::new(paths, LastPlace::None).map(Some)
    }

    /// As [`Solver::check`](super::Solver::check). It finds out whether the alphabet has the word's
    /// digits, and no more.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn check(&self, word: &Word) -> Result<Option<Verdict>, Error> {
        if !self.is_searchable() {
            return Ok(None);
        }
        LastPlace::None.check(word)?;
        match &self.listed {
            Some((alphabet, searched)) => self.check_listed(word, alphabet, searched),
            None => self.check_complete(word),
        }
    }

    fn check_complete(&self, word: &Word) -> Result<Option<Verdict>, Error> {
        let Ok(digits) = digits_within(word, &Alphabet::up_to(i8::MAX, Weight::Absolute)) else {
            return Ok(None);
        };
        if !self.allows(largest(digits.iter().copied()))? {
            return Ok(None);
        }
        // A factor that was found heavy is heavy. Those found minimal end no later than this one.
        let factor = self.unbounded.heavy_factor(&digits)?;
        let end = factor.as_ref().map_or(digits.len(), |factor| factor.end);
        let is_light = Expansion::new(digits[..end].to_vec(), 0).weight() <= LIGHT.into();
        if !is_light && !self.fits_i8()? {
            return Ok(None);
        }
        let Some(factor) = factor else {
            return Ok(Some(Verdict::Minimal));
        };
        let lighter = self.normalize(word)?;
        Ok(lighter.map(|lighter| Verdict::Heavy(Heavy { factor, lighter })))
    }

    fn check_listed(
        &self,
        word: &Word,
        alphabet: &Alphabet,
        searched: &Searched<'_>,
    ) -> Result<Option<Verdict>, Error> {
        let digits = match digits_within(word, alphabet) {
            Ok(digits) => digits,
            Err(index) => return Ok(Some(Verdict::OutsideAlphabet { index })),
        };
        if searched.is_minimal(&digits)? {
            return Ok(Some(Verdict::Minimal));
        }
        // In a complete alphabet, the range of a heavy word has another meaning.
        let next = alphabet.max_digit().saturating_add(1);
        if alphabet.may_be_complete() && !self.least_alphabet_has(next)? {
            return Ok(None);
        }
        let Some(lighter) = self.normalize(word)? else {
            return Ok(None);
        };
        let word = Expansion::new(digits, word.exponent);
        let factor = first_lighter_stretch(&self.places, alphabet, &word, &lighter)?;
        Ok(Some(Verdict::Heavy(Heavy { factor, lighter })))
    }

    /// Whether this is a real base in which a search can pick the normal form.
    fn is_searchable(&self) -> bool {
        let config = &self.config;
        let has_digits = match config.digits {
            Digits::Listed => true,
            Digits::Least | Digits::Full | Digits::UpTo(1..=127) => {
                config.weight.unwrap_or_default() == Weight::Absolute
            }
            Digits::UpTo(_) | Digits::Window(_) => false,
        };
        has_digits
            && matches!(config.start, Start::None)
            && config.factors.is_none()
            && NormalForm::default_for(&self.places) == NormalForm::Greatest
    }

    /// All minimal expansions over the listed digits or else over any, and their exponent.
    fn paths(&self, word: &Word) -> Result<Option<(Paths, i64)>, Error> {
        if !self.is_searchable() {
            return Ok(None);
        }
        LastPlace::None.check(word)?;
        let meter = &mut self.unbounded.meter();
        let (question, exponent) = Question::word(word, &self.places.ring, None, meter)?;
        if let Some((_, searched)) = &self.listed {
            return Ok(Some((searched.paths(&question)?, exponent)));
        }
        // The word itself bounds the least weight.
        let weight = match &question {
            Question::Narrow(digits) => Expansion::new(digits.clone(), 0).weight(),
            Question::Wide(_) | Question::Integer(_) => u64::MAX,
        };
        let light = weight.min(LIGHT.into()) as u32;
        let paths = match self.unbounded.lightest(&question, i8::MAX, light, meter)? {
            None if self.fits_i8()? => Some(self.unbounded.paths(&question)?),
            found => found,
        };
        Ok(paths.map(|paths| (paths, exponent)))
    }

    /// Whether the first digit beyond `i8` is heavy by itself, so that no minimal word has one.
    fn fits_i8(&self) -> Result<bool, Error> {
        let (beyond, meter) = (
            Question::Wide(vec![i64::from(LIGHT) + 1]),
            &mut self.unbounded.meter(),
        );
        Ok(self
            .unbounded
            .lightest(&beyond, i8::MAX, LIGHT, meter)?
            .is_some())
    }

    /// Whether the alphabet is certain to have the digits up to `digit`.
    fn allows(&self, digit: i8) -> Result<bool, Error> {
        match self.config.digits {
            Digits::UpTo(most) => Ok(digit as u32 <= most),
            _ => self.least_alphabet_has(digit),
        }
    }

    /// Whether (D_B) fails for every B up to `digit`: no word of smaller digits and weight at most B
    /// is worth B. If there is one, then one that is minimal has smaller digits too.
    fn least_alphabet_has(&self, digit: i8) -> Result<bool, Error> {
        let meter = &mut self.unbounded.meter();
        for known in self.known_digit.load(Relaxed)..digit {
            let (next, most) = (Question::Narrow(vec![known + 1]), known as u32 + 1);
            if self
                .unbounded
                .lightest(&next, known, most, meter)?
                .is_some()
            {
                return Ok(false);
            }
            self.known_digit.fetch_max(known + 1, Relaxed);
        }
        Ok(true)
    }
}

fn largest(digits: impl Iterator<Item = i8>) -> i8 {
    digits.map(i8::abs).max().unwrap_or(0)
}
