//! Why a word is not minimal. An index counts digits from the most significant, starting at 0.

use core::fmt;

/// The first fault in a word, reading from its most significant digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rejection {
    /// A digit is not in the automaton's alphabet.
    OutsideAlphabet {
        /// The position of the digit, from 0.
        index: usize,
        /// The digit.
        digit: i8,
    },
    /// No minimal word begins with the digits up to and including this one.
    Heavy {
        /// The position of the digit, from 0.
        index: usize,
    },
    /// The word is heavy, although a longer word that begins with it is minimal.
    ///
    /// This happens in integer systems only, where the first terms obey relations of their own.
    HeavyEnding,
    /// There is no verdict: a stream needs an automaton, and this digit set has none. `check` and
    /// `is_minimal` work without one.
    NoAutomaton,
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutsideAlphabet { index, digit } => {
                write!(
                    f,
                    "the digit {digit} at index {index} is outside the alphabet"
                )
            }
            Self::Heavy { index } => write!(f, "the word becomes heavy at index {index}"),
            Self::HeavyEnding => f.write_str("the word has a heavy ending"),
            Self::NoAutomaton => {
                f.write_str("this digit set has no automaton to read a stream with")
            }
        }
    }
}

impl core::error::Error for Rejection {}
