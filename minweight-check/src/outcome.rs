//! What a check can end with.

use std::fmt;

use crate::Progress;

/// What was found out about an automaton. Its `Display` is a statement for people.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It accepts exactly the minimal words.
    Proved(Theorem),
    /// It accepts a word that is not minimal.
    AcceptsHeavy {
        /// That word, with the exponent 0.
        word: Word,
        /// A minimal word of the same value.
        lighter: Word,
    },
    /// It rejects a minimal word.
    RejectsMinimal {
        /// That word, with the exponent 0.
        word: Word,
    },
}

/// The base and the alphabet for which an automaton is proved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Theorem {
    /// The minimal polynomial of β, spelled from the coefficients that the proof used.
    pub polynomial: String,
    /// β to six decimal places.
    pub beta: String,
    /// The alphabet is `-max_digit..=max_digit`.
    pub max_digit: i8,
    /// The number of states in the file.
    pub states: usize,
}

/// Digits, the most significant first. The last is worth β to the power `exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    /// The digits.
    pub digits: Vec<i8>,
    /// The place of the last digit.
    pub exponent: i64,
}

impl Word {
    /// The sum of the digits' absolute values.
    #[must_use]
    pub fn weight(&self) -> u64 {
        (self.digits.iter().map(|it| u64::from(it.unsigned_abs()))).sum()
    }
}

/// Why there is no verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The text is not an export, for this reason.
    Malformed(String),
    /// The export is of this kind, which the checker does not cover.
    Unsupported(String),
    /// This polynomial was not shown to be the minimal polynomial of a Pisot number.
    NotPisot(String),
    /// The export is beyond this limit, which no budget lifts.
    Limit(&'static str),
    /// The budget ran out at this point.
    OverBudget(Progress),
    /// The process cannot get the memory that the budget allows.
    OutOfMemory,
    /// The caller asked to stop.
    Cancelled,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Proved(it) => write!(
                f,
                "proved: the automaton accepts exactly the minimal words\n\
                 base      the Pisot number β ≈ {}, a root of {}\n\
                 alphabet  -{2}..={2}\n\
                 minimal   no word of the same value, with any integer digits, has a smaller sum of |digits|",
                it.beta, it.polynomial, it.max_digit
            ),
            Self::AcceptsHeavy { word, lighter } => write!(
                f,
                "wrong: the automaton accepts a heavy word\nword     {word}\nlighter  {lighter}"
            ),
            Self::RejectsMinimal { word } => {
                write!(
                    f,
                    "wrong: the automaton rejects a minimal word\nword     {word}"
                )
            }
        }
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.digits.is_empty() {
            return f.write_str("the empty word");
        }
        let top = self.exponent + self.digits.len() as i64 - 1;
        for place in (self.exponent.min(0)..=top.max(0)).rev() {
            let index = usize::try_from(top - place).ok();
            let digit = index.and_then(|it| self.digits.get(it)).unwrap_or(&0);
            write!(f, "{}{digit} ", if place == -1 { ". " } else { "" })?;
        }
        write!(f, " # weight {}", self.weight())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed(reason) => write!(f, "not a JSON export: {reason}"),
            Self::Unsupported(kind) => write!(
                f,
                "cannot check {kind}: only recognizers of real bases over a complete alphabet are covered"
            ),
            Self::NotPisot(polynomial) => write!(
                f,
                "{polynomial} is not the minimal polynomial of a Pisot number whose conjugates are below 0.999 in size"
            ),
            Self::Limit(limit) => write!(f, "beyond the checker's limit of {limit}"),
            Self::OverBudget(Progress { stage, used }) => write!(
                f,
                "no verdict: over budget while {stage}, at {} steps and {} bytes",
                used.steps, used.bytes
            ),
            Self::OutOfMemory => f.write_str("no verdict: out of memory"),
            Self::Cancelled => f.write_str("no verdict: cancelled"),
        }
    }
}

impl std::error::Error for Error {}
