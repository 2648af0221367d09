//! Every reason for which the generator refuses.

mod faults;
mod limit;
mod work;

use std::path::PathBuf;
use std::{fmt, io};

pub use self::faults::{AlphabetFault, FormFault, StartFault};
pub(crate) use self::limit::Cause;
pub use self::limit::Limit;
pub use self::work::{Round, Unproved};
use crate::Progress;
use crate::algebra::NotPisot;
use crate::text::{ParseError, printable};

/// Ends each refusal of an alphabet that is not complete.
const OR_A_SET: &str = "; for the words that are minimal among those over fewer digits, list the \
                        digits: `--alphabet`, or `alphabet = [...]` in the macro";

/// Why the generator refused. `Debug` prints the message too, so that `?` in a build script's
/// `main` reads well.
#[non_exhaustive]
pub enum Error {
    /// The text is not a polynomial, word or number.
    Parse(ParseError),
    /// The polynomial is not the minimal polynomial of a Pisot number.
    NotPisot(NotPisot),
    /// The base needs, or the caller asked for, digits above 127.
    DigitsBeyondI8 {
        /// The digit asked for, or `None` if it is the base that needs it.
        requested: Option<u32>,
    },
    /// The condition (D_B) fails for B = `requested` + 1.
    AlphabetTooSmall {
        /// The largest digit asked for.
        requested: u32,
        /// The least one that works.
        least: i8,
    },
    /// The start terms do not make a usable integer system.
    Start(StartFault),
    /// The factors to avoid do not define a unique minimal form.
    NormalForm(FormFault),
    /// A stage needed more steps or states than the budget allows.
    OverBudget(Progress),
    /// A fixed limit, which the text names, was reached. No budget lifts it. [`Error::limit`] says
    /// which.
    Limit(&'static str),
    /// The question does not apply to this base or system, for the reason given.
    NotApplicable(&'static str),
    /// The text is not usable as the name of an item or the path of a crate.
    BadName(String),
    /// A file could not be written.
    Io {
        /// The file.
        path: PathBuf,
        /// The cause.
        source: io::Error,
    },
    /// The digits or the window make no alphabet.
    Alphabet(AlphabetFault),
    /// No word over the alphabet has this value.
    Unwritable,
    /// No automaton was proved for an alphabet that is not complete.
    Unproved(Unproved),
    /// The observer of a workbench ended the work.
    Cancelled,
}

impl Error {
    /// The outcome of one way to an answer. After an outer error, no other way may be tried.
    pub(crate) fn unless_cancelled<T>(result: Result<T, Self>) -> Result<Result<T, Self>, Self> {
        match result {
            Err(Self::Cancelled) => Err(Self::Cancelled),
            other => Ok(other),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Parse(error) => error.fmt(f),
            Self::NotPisot(error) => error.fmt(f),
            Self::DigitsBeyondI8 { requested: None } => {
                f.write_str("this base needs digits beyond `i8`: the largest digit is at most 127")
            }
            Self::DigitsBeyondI8 {
                requested: Some(digit),
            } => write!(
                f,
                "the digit {digit} is beyond `i8`: the largest digit is at most 127"
            ),
            Self::AlphabetTooSmall { requested, least } => write!(
                f,
                "digits up to {requested} are too few: every minimal expansion of {} needs a \
                 larger one, so (D_B) fails; the least largest digit that works is {least}{OR_A_SET}",
                requested + 1
            ),
            Self::Alphabet(fault) => fault.fmt(f),
            Self::Unwritable => f.write_str("no word over this alphabet has this value"),
            Self::Start(fault) => fault.fmt(f),
            Self::NormalForm(fault) => fault.fmt(f),
            Self::OverBudget(progress) => work::write_over_budget(progress, f),
            Self::Unproved(unproved) => unproved.fmt(f),
            Self::Cancelled => f.write_str("the work was cancelled"),
            Self::Limit(text) | Self::NotApplicable(text) => f.write_str(text),
            Self::BadName(name) => write!(
                f,
                "`{}` is not a plain Rust name or path that can be used here",
                printable(name)
            ),
            Self::Io { path, source } => write!(
                f,
                "cannot write {}: {source}",
                printable(&path.to_string_lossy())
            ),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

macro_rules! wraps {
    ($($variant:ident($cause:ty)),*) => {$(
        impl From<$cause> for Error {
            fn from(cause: $cause) -> Self {
                Self::$variant(cause)
            }
        }
    )*};
}

wraps!(
    Parse(ParseError),
    NotPisot(NotPisot),
    Alphabet(AlphabetFault),
    Start(StartFault),
    NormalForm(FormFault)
);
