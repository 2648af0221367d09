//! The options that every command shares, as they are given.

use std::ops::ControlFlow;
use std::str::FromStr;
use std::sync::Arc;

use num_bigint::BigInt;

use super::{Refusal, RefusalKind, Style};
use crate::meter::Allowance;
use crate::solve::Method;
use crate::{Budget, Progress, Weight};

/// The options of the command that choose a system and say how to answer. Each field has the name
/// and the default of its flag. [`Workbench::new`](super::Workbench::new) checks them.
///
/// ```
/// use minweight_gen::workbench::{Input, Options, Workbench};
///
/// let mut options = Options::default();
/// options.start = Some("2,1".into());
/// options.alphabet = Some(Input::list([-1, 0, 1]));
/// let lucas = Workbench::new("golden", options)?;
/// assert_eq!(lucas.encode(&17.into())?.to_string(), "1 0 0 0 0 -1 0"); // 18 - 1
/// # Ok::<(), minweight_gen::workbench::Refusal>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The alphabet by its size. It does not go with `alphabet` or `window`.
    pub max_digit: Option<MaxDigit>,
    /// Any set of digits with 0, such as `0,±1,±13` or `-2..=2`.
    pub alphabet: Option<Input<BigInt>>,
    /// What is minimized.
    pub weight: Option<Weight>,
    /// In base 2, the width of the w-NAF. It does not go with `alphabet`.
    pub window: Option<u32>,
    /// The first terms of an integer system.
    pub start: Option<Input<BigInt>>,
    /// Whether to work in the integer system with the default first terms, if none are given.
    pub integers: bool,
    /// The factors that the normal form avoids. A list is one factor, and a text such as
    /// `11,1T,101` may have several.
    pub avoid: Vec<Input<i8>>,
    /// Avoided factors that may stand at the end of an integer.
    pub allow_at_end: Vec<Input<i8>>,
    /// Whether the factors stand without their opposites.
    pub no_opposites: bool,
    /// How single questions are answered.
    pub method: Method,
    /// How words are read and written.
    pub style: Style,
    /// How much work may be done, and who hears of it.
    pub effort: Effort,
}

/// A list of integers, or its text as the command reads it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input<T> {
    /// The text.
    Text(String),
    /// The integers.
    List(Vec<T>),
}

impl<T> Input<T> {
    /// A [`List`](Self::List) of these.
    pub fn list(items: impl IntoIterator<Item = impl Into<T>>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}

impl<T> From<&str> for Input<T> {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl<T> From<String> for Input<T> {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

/// An alphabet by its size. It parses from a number or from `full`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MaxDigit {
    /// The digits up to this in size.
    UpTo(u32),
    /// All that occur in a minimal expansion in the real base.
    Full,
}

impl FromStr for MaxDigit {
    type Err = Refusal;

    fn from_str(text: &str) -> Result<Self, Refusal> {
        const EXPECTED: &str = "expected a digit from 1 to 127, or `full`";
        match (text, text.parse()) {
            ("full", _) => Ok(Self::Full),
            (_, Ok(digit)) => Ok(Self::UpTo(digit)),
            (_, Err(_)) => Err(Refusal::new(RefusalKind::Options, EXPECTED)),
        }
    }
}

/// The default [`Budget`] suits an unoptimized macro. A workbench is meant to be optimized.
const OPTIMIZED: u64 = 5;

/// The limit on work, and an observer of it.
#[derive(Clone, Debug)]
pub struct Effort {
    /// The factor by which the limit on the work of each stage is multiplied, from 1 up.
    pub budget: u32,
    /// Only its observer counts.
    observed: Allowance,
}

impl Default for Effort {
    fn default() -> Self {
        Self {
            budget: 1,
            observed: Allowance::default(),
        }
    }
}

impl Effort {
    /// Calls `observer` on the working thread, every few million steps of long work. If it breaks,
    /// the call that is at work ends as [`RefusalKind::Cancelled`]. The workbench keeps the stages
    /// that were finished, and can be asked again.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// use minweight_gen::workbench::{Options, RefusalKind, Workbench};
    ///
    /// let mut options = Options::default();
    /// options.effort.on_progress(|_| ControlFlow::Break(()));
    /// let hard = Workbench::new("x^4 - x^3 - 1", options)?;
    /// assert_eq!(hard.count(&10.into()).unwrap_err().kind(), RefusalKind::Cancelled);
    /// # Ok::<(), minweight_gen::workbench::Refusal>(())
    /// ```
    pub fn on_progress(
        &mut self,
        observer: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) {
        self.observed.observer = Some(Arc::new(observer));
    }

    /// The budget that a solver scales for its searches.
    pub(super) fn for_searches(&self) -> Budget {
        Budget::default().times(self.budget.into())
    }

    /// What each stage of a construction may spend.
    pub(super) fn allowance(&self) -> Result<Allowance, Refusal> {
        if self.budget == 0 {
            return Err(Refusal::of_options("{} is 1 or more", ["budget"]));
        }
        let budget = self.for_searches();
        let steps = budget.steps().saturating_mul(OPTIMIZED);
        Ok(self.observed.with(Budget::new(steps, budget.states())))
    }
}
