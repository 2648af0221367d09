//! What a user asks for.

use std::ops::ControlFlow;
use std::sync::Arc;

use minweight_runtime::Layout;
use num_bigint::BigInt;

use crate::algebra::Base;
use crate::language::Factors;
use crate::meter::Allowance;
use crate::{Budget, Error, Progress, Weight, text};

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
    pub(crate) digits: Digits,
    /// The digits of [`Digits::Listed`]. They stand apart so that `const fn`s can replace `digits`.
    pub(crate) listed: Vec<BigInt>,
    pub(crate) weight: Option<Weight>,
    pub(crate) start: Start,
    pub(crate) factors: Option<Factors>,
    pub(crate) opposites: bool,
    pub(crate) layout: Layout,
    pub(crate) method: TableMethod,
    pub(crate) recognizer_only: bool,
    pub(crate) allowance: Allowance,
}

/// How generated code finds normal forms. They are the same either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TableMethod {
    /// Through the proved DFAs of the minimal words and of the normal forms: an `Automaton` or a
    /// `System`.
    #[default]
    Automaton,
    /// By a pass through a small sieve, for a base whose DFAs are too large: a `Searcher` or a
    /// `SystemSearcher`. The alphabet must be complete, and the normal form the default one.
    Search,
}

/// The ways to ask for an alphabet.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Digits {
    Least,
    UpTo(u32),
    Full,
    Listed,
    Window(u32),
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
            digits: Digits::Least,
            listed: Vec::new(),
            weight: None,
            start: Start::None,
            factors: None,
            opposites: true,
            layout: Layout::Fast,
            method: TableMethod::Automaton,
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
        self.digits = Digits::UpTo(max_digit);
        self
    }

    /// Recognizes words over all digits that occur in a minimal expansion in the real base.
    pub const fn full_alphabet(mut self) -> Self {
        self.digits = Digits::Full;
        self
    }

    /// Takes any set of digits that holds 0, in place of [`max_digit`](Self::max_digit). Minimal
    /// then means minimal among the words over this set, and some values may have no word.
    ///
    /// ```
    /// use minweight_gen::Config;
    ///
    /// let zeckendorf = Config::parse("golden")?.alphabet([0, 1]).resolve()?;
    /// assert_eq!(zeckendorf.alphabet().digits(), [0, 1]);
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    pub fn alphabet(mut self, digits: impl IntoIterator<Item = impl Into<BigInt>>) -> Self {
        self.digits = Digits::Listed;
        self.listed = digits.into_iter().map(Into::into).collect();
        self
    }

    /// Chooses what is minimized. The Hamming weight is minimized among the words over the alphabet,
    /// however that was chosen.
    pub const fn weight(mut self, weight: Weight) -> Self {
        self.weight = Some(weight);
        self
    }

    /// In base 2, takes 0 and the odd digits below 2^(`width` − 1) in size, with the Hamming weight.
    /// The normal form is the w-NAF. The width is 2 to 8.
    pub const fn window(mut self, width: u32) -> Self {
        self.digits = Digits::Window(width);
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

    /// With `false`, [`avoid`](Self::avoid) and [`allow_at_end`](Self::allow_at_end) take their
    /// factors as they are, without the opposites.
    pub const fn opposites(mut self, opposites: bool) -> Self {
        self.opposites = opposites;
        self
    }

    /// Lays the tables out for speed or for size.
    pub const fn layout(mut self, layout: Layout) -> Self {
        self.layout = layout;
        self
    }

    /// Chooses the kind of tables that a [`RustFile`](crate::RustFile) gets.
    ///
    /// ```
    /// use minweight_gen::{Config, TableMethod, RustFile};
    ///
    /// let hard = Config::parse("x^4 - x^3 - 1")?.method(TableMethod::Search);
    /// let source = RustFile::new().add("HARD", hard)?.render();
    /// assert!(source.contains("pub static HARD: ::minweight_runtime::Searcher"));
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    pub const fn method(mut self, method: TableMethod) -> Self {
        self.method = method;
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
        self.allowance.observer = Some(Arc::new(move |progress| {
            observer(progress);
            ControlFlow::Continue(())
        }));
        self
    }
}

fn owned(factors: impl IntoIterator<Item = impl AsRef<[i8]>>) -> Vec<Vec<i8>> {
    let owned = factors.into_iter().map(|factor| factor.as_ref().to_vec());
    owned.collect()
}
