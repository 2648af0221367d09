//! What a user asks for.

use std::sync::Arc;

use minweight_runtime::Layout;
use num_bigint::BigInt;

use crate::algebra::Base;
use crate::budget::Allowance;
use crate::language::Factors;
use crate::{Budget, Error, Numeration, Progress, text};

/// A base or an integer system, with its options. [`resolve`](Self::resolve) checks them.
///
/// ```
/// use minweight_gen::Config;
///
/// let golden = Config::parse("x^2 - x - 1")?.max_digit(2).resolve()?;
/// assert_eq!(golden.minimal_dfa()?.states(), 13);
/// # Ok::<(), minweight_gen::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Config {
    pub(crate) base: Base,
    pub(crate) alphabet: Alphabet,
    pub(crate) start: Start,
    pub(crate) factors: Option<Factors>,
    pub(crate) layout: Layout,
    pub(crate) recognizer_only: bool,
    pub(crate) allowance: Allowance,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Alphabet {
    Least,
    UpTo(u32),
    Full,
}

#[derive(Clone, Debug)]
pub(crate) enum Start {
    /// A real base.
    None,
    Default,
    Terms(Vec<BigInt>),
}

impl Config {
    /// The real base with its least alphabet, its default normal form and the fast layout.
    pub fn new(base: Base) -> Self {
        Self {
            base,
            alphabet: Alphabet::Least,
            start: Start::None,
            factors: None,
            layout: Layout::Fast,
            recognizer_only: false,
            allowance: Allowance::default(),
        }
    }

    /// [`new`](Self::new) for a polynomial, or a name such as `golden`.
    ///
    /// # Errors
    ///
    /// If the text is not the minimal polynomial of a Pisot number.
    pub fn parse(base: &str) -> Result<Self, Error> {
        Ok(Self::new(Base::new(text::parse_base(base)?)?))
    }

    /// Recognizes words over `-max_digit..=max_digit`. The default normal form does not change.
    pub const fn max_digit(mut self, max_digit: u32) -> Self {
        self.alphabet = Alphabet::UpTo(max_digit);
        self
    }

    /// Recognizes words over all digits that occur in a minimal expansion in the real base.
    pub const fn full_alphabet(mut self) -> Self {
        self.alphabet = Alphabet::Full;
        self
    }

    /// Works in the integer system with these first terms, continued by the recurrence.
    pub fn start(mut self, terms: impl IntoIterator<Item = impl Into<BigInt>>) -> Self {
        self.start = Start::Terms(terms.into_iter().map(Into::into).collect());
        self
    }

    /// Works in an integer system: with the base's default start terms, unless others are given.
    ///
    /// The default is the shortest beginning of the base's greedy numeration system from which the
    /// recurrence gives increasing terms that write every integer minimally in the least alphabet.
    pub fn integers(mut self) -> Self {
        if matches!(self.start, Start::None) {
            self.start = Start::Default;
        }
        self
    }

    /// Takes as normal form the word that avoids these factors and their opposites. Its digits are
    /// those of the least alphabet, or up to the largest one in a factor. The generator proves that
    /// each value has exactly one such word and that it is minimal.
    pub fn avoid(mut self, factors: impl IntoIterator<Item = impl AsRef<[i8]>>) -> Self {
        self.factors.get_or_insert_default().avoided = owned(factors);
        self
    }

    /// Lets some of the factors to [`avoid`](Self::avoid) stand at the very end of an integer.
    pub fn allow_at_end(mut self, factors: impl IntoIterator<Item = impl AsRef<[i8]>>) -> Self {
        self.factors.get_or_insert_default().allowed_at_end = owned(factors);
        self
    }

    /// Lays the tables out for speed or for size.
    pub const fn layout(mut self, layout: Layout) -> Self {
        self.layout = layout;
        self
    }

    /// Generates a `Recognizer`, without the normalizer's tables.
    pub const fn recognizer_only(mut self) -> Self {
        self.recognizer_only = true;
        self
    }

    /// Limits the work of each stage.
    pub const fn budget(mut self, budget: Budget) -> Self {
        self.allowance.budget = budget;
        self
    }

    /// Calls `observer` every few million steps.
    pub fn on_progress(mut self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.allowance.observer = Some(Arc::new(observer));
        self
    }

    /// Finds the alphabet and checks the options. Automata are built when they are asked for.
    ///
    /// # Errors
    ///
    /// If the alphabet is too small or beyond `i8`, if the start terms or the factors are unusable,
    /// or if finding out exceeds the budget.
    pub fn resolve(self) -> Result<Numeration, Error> {
        Numeration::new(self)
    }
}

fn owned(factors: impl IntoIterator<Item = impl AsRef<[i8]>>) -> Vec<Vec<i8>> {
    let owned = factors.into_iter().map(|factor| factor.as_ref().to_vec());
    owned.collect()
}
