//! Automata as Graphviz, JSON and Walnut files, and the branching map as a picture.
//!
//! Every export is deterministic. Its states are numbered breadth first from the initial state 0,
//! letters ascending, and a state has the same number in all three formats.
//!
//! The feature `workbench` adds `Lighter`, the paper's transducer S_β; `Integers`, which relates
//! words to the integers of the theorem prover Walnut; and `Shifts`, a word as an expression.

mod branching;
mod dot;
#[cfg(feature = "workbench")]
mod integers;
mod json;
#[cfg(feature = "workbench")]
mod lighter;
mod machines;
#[cfg(feature = "workbench")]
mod shifts;
mod table;
mod walnut;

use crate::{Error, Numeration};
pub use branching::branching_svg;
#[cfg(feature = "workbench")]
pub use integers::{Integers, Numerals};
#[cfg(feature = "workbench")]
pub use lighter::Lighter;
#[cfg(feature = "workbench")]
pub use shifts::Shifts;
use table::Table;

/// Which automaton of a base or system to export. All are trimmed, read the most significant
/// digit first, and have no transition on a digit outside their alphabet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Machine {
    /// The minimal DFA of the words of least weight, the paper's M_β.
    Recognizer,
    /// The minimal DFA of the normal forms, padded or not, over the recognizer's alphabet.
    NormalForm,
    /// The DFA of the words of value 0 whose digits are differences of two digits, the paper's A_β.
    Zero,
    /// The paper's N_β, as the minimal DFA over pairs of digits: a minimal word on the first track
    /// and its normal form on the second, padded with zeros to one length.
    Transducer,
    /// The minimal DFA of the strictly heavy words: [`Numeration::heavy_dfa`].
    Heavy,
}

/// The file format of an export.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A Graphviz digraph. Nodes are state numbers, and accepting ones have two outlines. An edge
    /// lists its letters, as `-1` or `input|output`. Captions and styles may change.
    Dot,
    /// One JSON object on one line.
    ///
    /// | key | value |
    /// | --- | --- |
    /// | `format_version` | 1 |
    /// | `automaton` | `"recognizer"`, `"normal-form"`, `"zero"`, `"transducer"`, `"heavy"`, `"lighter"`, `"lighter-trimmed"` or `"value"` |
    /// | `polynomial` | such as `"x^2 - x - 1"` |
    /// | `start` | the start terms, or `null` for a real base |
    /// | `alphabet`, `weight` | only if words are minimal just among those over a digit set: its digits, and `"absolute"` or `"hamming"` |
    /// | `max_digit` | the largest absolute value in the first track's alphabet |
    /// | `initial` | 0 |
    /// | `accepting` | the accepting states |
    /// | `transitions` | a row per state: the next state or `null` for each digit from `-max_digit` up; with two tracks, a list of `[input, output, next]` |
    /// | `carries` | zero automaton and S_β: per state, the coefficients of its carry from β^(d−1) down to 1, or `null` among the last places of a system |
    Json,
    /// A file for the `Automata Library` of the theorem prover Walnut, in plain ASCII.
    Walnut,
}

/// The text of an automaton's file, with its final newline.
///
/// ```
/// use minweight_gen::Config;
/// use minweight_gen::export::{Format, Machine, render};
///
/// let two = Config::parse("x - 2")?.resolve()?;
/// let naf = render(&two, Machine::NormalForm, Format::Walnut)?;
/// assert_eq!(naf, "{-1,0,1}\n\n0 1\n-1 -> 1\n0 -> 0\n1 -> 1\n\n1 1\n0 -> 0\n");
/// # Ok::<(), minweight_gen::Error>(())
/// ```
///
/// # Errors
///
/// Over budget, if the machine needs a normal form and the factors to avoid define none, or as
/// [`Numeration::heavy_dfa`].
pub fn render(numeration: &Numeration, machine: Machine, format: Format) -> Result<String, Error> {
    Ok(written(&machines::table(numeration, machine)?, format))
}

fn written(table: &Table<'_>, format: Format) -> String {
    match format {
        Format::Dot => dot::Dot(table).to_string(),
        Format::Json => json::Json(table).to_string(),
        Format::Walnut => walnut::Walnut(table).to_string(),
    }
}

fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}

/// The ink for a digit, by its sign. The three stay apart for colour-blind readers.
const fn colour(digit: i64) -> &'static str {
    match digit {
        ..0 => "#0067a5",
        0 => "#444444",
        1.. => "#c8480c",
    }
}
