//! The questions.

use std::sync::OnceLock;

use num_bigint::BigInt;

use super::choice::Choice;
use super::integers::Terms;
use super::last_place::LastPlace;
use super::question::{Question, REAL_BASE, digits_within, shifted};
use super::rule::Rule;
use super::verdict::first_lighter_stretch;
use super::{Expansions, Heavy, Method, Verdict};
use crate::search::Paths;
use crate::text::Word;
use crate::{Budget, Error, Expansion, Numeration};

/// Answers questions about single words and integers. It keeps what it builds, so use one solver
/// for many questions.
///
/// ```
/// use minweight_gen::solve::Verdict;
/// use minweight_gen::{Config, Expansion, text::parse_word};
///
/// let golden = Config::parse("golden")?.resolve()?;
/// let solver = golden.solver();
/// let two = solver.normalize(&parse_word("2", 1)?)?;
/// assert_eq!(two, Expansion::new(vec![1, 0, 0, -1], -1));
///
/// let Verdict::Heavy(heavy) = solver.check(&parse_word("1000011", 1)?)? else { panic!() };
/// assert_eq!((heavy.factor, heavy.lighter.weight()), (5..7, 2));
/// # Ok::<(), minweight_gen::Error>(())
/// ```
#[derive(Debug)]
pub struct Solver<'a> {
    pub(super) numeration: &'a Numeration,
    pub(super) choice: Choice<'a>,
    rule: OnceLock<Rule>,
    /// The search for words that may not go below a given place.
    #[cfg(feature = "workbench")]
    pub(super) confined: OnceLock<crate::search::Search<'a>>,
}

impl Numeration {
    /// A solver that chooses its method. Nothing is built until it is asked a question.
    #[must_use]
    pub fn solver(&self) -> Solver<'_> {
        self.solver_with(Method::Auto)
    }

    /// A solver with this method.
    #[must_use]
    pub fn solver_with(&self, method: Method) -> Solver<'_> {
        Solver {
            numeration: self,
            choice: Choice::new(self, method, self.allowance.budget),
            rule: OnceLock::new(),
            #[cfg(feature = "workbench")]
            confined: OnceLock::new(),
        }
    }
}

impl Solver<'_> {
    /// Scales the limits of a search, and of the first try at tables, from `budget` in place of the
    /// numeration's. Tables keep the numeration's budget. See [`Method`].
    #[must_use]
    pub fn search_budget(mut self, budget: Budget) -> Self {
        self.choice = Choice::new(self.numeration, self.choice.method, budget);
        self
    }

    /// Whether the word is over the alphabet and no word over it of the same value is lighter.
    ///
    /// # Errors
    ///
    /// Over budget, or digits after a radix point in an integer system.
    pub fn is_minimal(&self, word: &Word) -> Result<bool, Error> {
        self.last_place().check(word)?;
        match digits_within(word, self.numeration.alphabet()) {
            Ok(digits) => self.are_minimal(&digits),
            Err(_) => Ok(false),
        }
    }

    /// Like [`is_minimal`](Self::is_minimal), but says where and why a word fails.
    ///
    /// # Errors
    ///
    /// As [`is_minimal`](Self::is_minimal).
    pub fn check(&self, word: &Word) -> Result<Verdict, Error> {
        self.last_place().check(word)?;
        let numeration = self.numeration;
        let digits = match digits_within(word, numeration.alphabet()) {
            Ok(digits) => digits,
            Err(index) => return Ok(Verdict::OutsideAlphabet { index }),
        };
        if !numeration.is_complete() {
            if self.are_minimal(&digits)? {
                return Ok(Verdict::Minimal);
            }
            let (lighter, word) = (self.normalize(word)?, Expansion::new(digits, word.exponent));
            let (places, alphabet) = (numeration.places(), numeration.alphabet());
            let factor = first_lighter_stretch(places, alphabet, &word, &lighter)?;
            return Ok(Verdict::Heavy(Heavy { factor, lighter }));
        }
        let factor = self.choice.answer(
            digits.len(),
            |tabled| tabled.heavy_factor(&digits),
            |sieved| sieved.heavy_factor(&digits),
            |searched| searched.heavy_factor(&digits),
        )?;
        let Some(factor) = factor else {
            return Ok(Verdict::Minimal);
        };
        let lighter = self.normalize(word)?;
        Ok(Verdict::Heavy(Heavy { factor, lighter }))
    }

    /// The normal form of a word with any digits. It has no leading zeros; in a real base it has no
    /// trailing zeros, and in an integer system its exponent is 0.
    ///
    /// # Errors
    ///
    /// [`Error::Unwritable`] if no word over the alphabet has the value, and as
    /// [`is_minimal`](Self::is_minimal). A word with digits beyond `i8` has further limits: in a
    /// system those of [`decode`](Self::decode) and [`encode`](Self::encode); in a real base 4,096
    /// bits per digit, and 2²⁷ for the bits of the largest digit times the length.
    pub fn normalize(&self, word: &Word) -> Result<Expansion, Error> {
        let (question, exponent) = self.question(word)?;
        Ok(shifted(self.normal_form(&question)?, exponent))
    }

    /// The normal form of an integer in a system.
    ///
    /// # Errors
    ///
    /// [`Error::Unwritable`] if no word over the alphabet has the value. In a real base, over
    /// budget, or beyond 131,072 bits: time is quadratic.
    pub fn encode(&self, value: &BigInt) -> Result<Expansion, Error> {
        self.terms().ok_or(REAL_BASE)?;
        self.normal_form(&Question::integer(value)?)
    }

    /// The integer that a word with any digits stands for in a system. It needs no tables.
    ///
    /// # Errors
    ///
    /// In a real base, for digits after a radix point, or if the word reaches terms well beyond
    /// 131,072 bits: time is quadratic.
    pub fn decode(&self, word: &Word) -> Result<BigInt, Error> {
        let terms = self.terms().ok_or(REAL_BASE)?;
        self.last_place().check(word)?;
        terms.value(&word.digits)
    }

    /// All minimal expansions over the alphabet that have the value of `word`. Zero has one, the
    /// empty word.
    ///
    /// # Errors
    ///
    /// As [`normalize`](Self::normalize), or if they span more than 100,000 places.
    pub fn expansions(&self, word: &Word) -> Result<Expansions, Error> {
        let (question, exponent) = self.question(word)?;
        let mut paths = self.paths(&question)?;
        paths.exponent += exponent;
        Expansions::new(paths, self.last_place())
    }

    /// All minimal expansions of an integer, in a system or in a real base.
    ///
    /// # Errors
    ///
    /// As [`expansions`](Self::expansions), and in a system as [`encode`](Self::encode).
    pub fn expansions_of_integer(&self, value: &BigInt) -> Result<Expansions, Error> {
        if self.terms().is_some() {
            return Expansions::new(self.paths(&Question::integer(value)?)?, LastPlace::Zero);
        }
        self.expansions(&Word {
            digits: vec![value.clone()],
            exponent: 0,
        })
    }

    fn question(&self, word: &Word) -> Result<(Question<'static>, i64), Error> {
        self.last_place().check(word)?;
        let meter = &mut self.choice.searched.meter();
        Question::word(word, self.numeration.ring(), self.terms(), meter)
    }

    fn are_minimal(&self, digits: &[i8]) -> Result<bool, Error> {
        self.choice.answer(
            digits.len(),
            |tabled| Ok(tabled.is_minimal(digits)),
            |sieved| sieved.is_minimal(digits),
            |searched| searched.is_minimal(digits),
        )
    }

    fn normal_form(&self, question: &Question<'_>) -> Result<Expansion, Error> {
        self.choice.answer(
            question.length(),
            |tabled| tabled.normalize(question),
            |sieved| sieved.normalize(question),
            |searched| searched.normalize(question, self.rule()?),
        )
    }

    fn paths(&self, question: &Question<'_>) -> Result<Paths, Error> {
        self.choice.answer_without_sieve(
            question.length(),
            |tabled| tabled.paths(&tabled.normalize(question)?),
            |searched| searched.paths(question),
        )
    }

    pub(super) fn rule(&self) -> Result<&Rule, Error> {
        match self.rule.get() {
            Some(rule) => Ok(rule),
            None => Rule::new(self.numeration).map(|rule| self.rule.get_or_init(|| rule)),
        }
    }

    pub(super) const fn terms(&self) -> Option<&Terms> {
        self.choice.searched.terms.as_ref()
    }

    pub(super) const fn last_place(&self) -> LastPlace {
        self.choice.searched.last_place()
    }
}
