//! A partial deterministic automaton.
//!
//! There is at least one state, each state has one row with one entry per digit, and each entry is
//! a state or [`Dfa::DEAD`].

use std::fmt;
use std::ops::RangeInclusive;

/// A partial deterministic automaton over the digits `-max_digit..=max_digit`.
///
/// State 0 is initial, and a missing transition rejects. `==` compares tables; it compares
/// languages when both sides are [minimized](Self::minimized) and have the same alphabet.
///
/// ```
/// use minweight_gen::automata::Dfa;
///
/// // No two adjacent digits are both non-zero. Columns are the digits -1, 0, 1.
/// let naf = Dfa::new(1, vec![1, 0, 1, Dfa::DEAD, 0, Dfa::DEAD], vec![true, true])?;
/// assert!(naf.accepts(&[1, 0, -1]));
/// assert!(!naf.accepts(&[1, 1]));
/// # Ok::<(), minweight_gen::automata::DfaError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    max_digit: i8,
    next: Vec<u32>,
    accepting: Vec<bool>,
}

impl Dfa {
    /// The entry for a missing transition.
    pub const DEAD: u32 = u32::MAX;

    /// Builds an automaton with one state for each entry of `accepting`.
    ///
    /// `next` has a row per state, with the target for each digit from `-max_digit` up.
    ///
    /// # Errors
    ///
    /// If the arguments do not describe an automaton; [`DfaError`] lists the ways.
    pub fn new(max_digit: i8, next: Vec<u32>, accepting: Vec<bool>) -> Result<Self, DfaError> {
        let dfa = Self {
            max_digit,
            next,
            accepting,
        };
        dfa.validate().map(|()| dfa)
    }

    /// As [`new`](Self::new), for rows that are right by construction.
    pub(crate) fn from_rows(max_digit: i8, next: Vec<u32>, accepting: Vec<bool>) -> Self {
        let dfa = Self {
            max_digit,
            next,
            accepting,
        };
        debug_assert_eq!(dfa.validate(), Ok(()));
        dfa
    }

    /// An automaton from each state's acceptance and its transitions, as digits and targets.
    pub(crate) fn from_transitions<I: IntoIterator<Item = (i8, u32)>>(
        max_digit: i8,
        states: impl IntoIterator<Item = (bool, I)>,
    ) -> Self {
        let (mut next, mut accepting) = (Vec::new(), Vec::new());
        for (is_accepting, transitions) in states {
            let row = next.len();
            next.resize(row + 2 * max_digit as usize + 1, Self::DEAD);
            for (digit, target) in transitions {
                debug_assert!((-max_digit..=max_digit).contains(&digit));
                next[row + usize::from(digit.abs_diff(-max_digit))] = target;
            }
            accepting.push(is_accepting);
        }
        Self::from_rows(max_digit, next, accepting)
    }

    /// The same states over `-max_digit..=max_digit`, with the transitions on the digits that `keep`
    /// allows.
    pub(crate) fn over(&self, max_digit: i8, keep: impl Fn(i8) -> bool) -> Self {
        let state = |state: u32| {
            let kept = self.edges(state).filter(|&(digit, _)| keep(digit));
            (self.is_accepting(state), kept)
        };
        Self::from_transitions(max_digit, (0..self.states() as u32).map(state))
    }

    /// The minimal automaton that accepts no word.
    pub(super) fn empty(max_digit: i8) -> Self {
        let row = (-max_digit..=max_digit).map(|_| Self::DEAD).collect();
        Self::from_rows(max_digit, row, vec![false])
    }

    fn validate(&self) -> Result<(), DfaError> {
        let states = self.states();
        if self.max_digit < 0 {
            return Err(DfaError::NegativeMaxDigit);
        }
        if states == 0 {
            return Err(DfaError::NoStates);
        }
        let (expected, found) = (states.saturating_mul(self.width()), self.next.len());
        if expected != found {
            return Err(DfaError::WrongLength { expected, found });
        }
        if found >= Self::DEAD as usize {
            return Err(DfaError::TooLarge);
        }
        for &target in &self.next {
            if target != Self::DEAD && target as usize >= states {
                return Err(DfaError::UnknownTarget { target });
            }
        }
        Ok(())
    }

    /// The largest digit of the alphabet.
    #[must_use]
    pub fn max_digit(&self) -> i8 {
        self.max_digit
    }

    /// The number of states. The dead state is not stored and not counted.
    #[must_use]
    pub fn states(&self) -> usize {
        self.accepting.len()
    }

    /// The alphabet.
    #[must_use]
    pub fn digits(&self) -> RangeInclusive<i8> {
        -self.max_digit..=self.max_digit
    }

    /// The number of digits, which is the length of a row.
    pub(crate) fn width(&self) -> usize {
        2 * self.max_digit as usize + 1
    }

    /// All rows, in the layout that [`new`](Self::new) takes.
    pub(crate) fn rows(&self) -> &[u32] {
        &self.next
    }

    /// The state after `digit`; `None` if the transition, the digit or the state does not exist.
    #[must_use]
    pub fn next(&self, state: u32, digit: i8) -> Option<u32> {
        if digit < -self.max_digit || digit > self.max_digit || state as usize >= self.states() {
            return None;
        }
        let column = (digit as isize + self.max_digit as isize) as usize;
        match self.next[state as usize * self.width() + column] {
            Self::DEAD => None,
            target => Some(target),
        }
    }

    /// Whether a word may end in `state`; `false` if there is no such state.
    #[must_use]
    pub fn is_accepting(&self, state: u32) -> bool {
        self.accepting.get(state as usize) == Some(&true)
    }

    /// The transitions out of `state` as (digit, target), digits ascending.
    pub fn edges(&self, state: u32) -> impl Iterator<Item = (i8, u32)> {
        self.digits()
            .filter_map(move |digit| Some((digit, self.next(state, digit)?)))
    }

    /// Whether `word` is in the language.
    #[must_use]
    pub fn accepts(&self, word: &[i8]) -> bool {
        word.iter()
            .try_fold(0, |state, &digit| self.next(state, digit))
            .is_some_and(|state| self.is_accepting(state))
    }
}

/// Why [`Dfa::new`] refused its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DfaError {
    /// The largest digit is below zero.
    NegativeMaxDigit,
    /// There is no initial state.
    NoStates,
    /// The table does not have one entry for each state and digit.
    WrongLength {
        /// The number of states times the number of digits.
        expected: usize,
        /// The number of entries given.
        found: usize,
    },
    /// The table has `u32::MAX` entries or more.
    TooLarge,
    /// A transition leads to a state that does not exist.
    UnknownTarget {
        /// The entry at fault.
        target: u32,
    },
}

impl fmt::Display for DfaError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NegativeMaxDigit => f.write_str("the largest digit is negative"),
            Self::NoStates => f.write_str("an automaton needs at least one state"),
            Self::WrongLength { expected, found } => write!(
                f,
                "expected {expected} transitions, one for each state and digit, but found {found}"
            ),
            Self::TooLarge => f.write_str("the transitions cannot be numbered in 32 bits"),
            Self::UnknownTarget { target } => {
                write!(
                    f,
                    "a transition leads to state {target}, which does not exist"
                )
            }
        }
    }
}

impl std::error::Error for DfaError {}
