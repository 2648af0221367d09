//! Recognizes a word digit by digit.
//!
//! A stream holds either the live state that its digits lead to, or the first rejection.

use super::Rejection;
use super::compact::Transitions;
use crate::format::Digits;

/// A word in the course of being read; made by [`Recognizer::stream`](super::Recognizer::stream).
///
/// It stores no digits. Clone it to try several continuations of one prefix.
#[derive(Clone, Debug)]
pub struct Stream<'a> {
    transitions: Transitions<'a>,
    digits: Digits<'a>,
    state: Result<u32, Rejection>,
    len: usize,
}

impl<'a> Stream<'a> {
    #[inline(always)]
    pub(super) const fn new(
        transitions: Transitions<'a>,
        digits: Digits<'a>,
        state: Result<u32, Rejection>,
    ) -> Self {
        Self {
            transitions,
            digits,
            state,
            len: 0,
        }
    }

    /// Appends a digit at the least significant end.
    ///
    /// # Errors
    ///
    /// If the digit is outside the alphabet, or no minimal word begins with the digits so far.
    /// Every later call returns the same rejection.
    #[inline(always)]
    pub const fn push(&mut self, digit: i8) -> Result<(), Rejection> {
        let index = self.len;
        self.len = index.saturating_add(1);
        let state = match self.state {
            Ok(state) => state,
            Err(rejection) => return Err(rejection),
        };
        let rejection = match self.transitions.column(digit) {
            None => Rejection::OutsideAlphabet { index, digit },
            Some(column) => match self.transitions.step(state, column) {
                None if self.digits.lacks(digit) => Rejection::OutsideAlphabet { index, digit },
                None => Rejection::Heavy { index },
                Some(target) => {
                    self.state = Ok(target);
                    return Ok(());
                }
            },
        };
        self.state = Err(rejection);
        Err(rejection)
    }

    /// Whether the digits so far are a minimal word.
    ///
    /// In an integer system, more digits can turn `false` into `true`; see
    /// [`Rejection::HeavyEnding`].
    #[inline]
    #[must_use]
    pub const fn is_minimal(&self) -> bool {
        self.finish().is_ok()
    }

    /// The verdict on the word if it ends here.
    ///
    /// # Errors
    ///
    /// What [`Recognizer::check`](super::Recognizer::check) gives for the digits so far.
    #[inline(always)]
    pub const fn finish(&self) -> Result<(), Rejection> {
        match self.state {
            Ok(state) if self.transitions.is_accepting(state) => Ok(()),
            Ok(_) => Err(Rejection::HeavyEnding),
            Err(rejection) => Err(rejection),
        }
    }

    /// The number of digits pushed, rejected ones included.
    ///
    /// The count, and with it the index in a rejection, stops at `usize::MAX`.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether no digit has been pushed.
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }
}
