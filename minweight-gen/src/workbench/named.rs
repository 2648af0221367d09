//! The names by which options are chosen.

use super::{Automaton, FileFormat, Refusal, RefusalKind, joined};
use crate::export::Numerals;
use crate::solve::Method;
use crate::text::quote;
use crate::{Layout, TableMethod, Weight};

/// A choice that is made by name, as on the command line.
///
/// ```
/// use minweight_gen::workbench::{Automaton, Named};
///
/// assert_eq!(Automaton::from_name("normal-form")?, Automaton::NormalForm);
/// assert!(Automaton::from_name("nfa").unwrap_err().to_string().contains("`recognizer`"));
/// # Ok::<(), minweight_gen::workbench::Refusal>(())
/// ```
pub trait Named: Copy + Send + Sync + 'static {
    /// Each choice with its name.
    const NAMES: &'static [(&'static str, Self)];

    /// The choice of this name, in any case, and with `_` for `-`.
    ///
    /// # Errors
    ///
    /// For any other name, with a list of the right ones.
    fn from_name(name: &str) -> Result<Self, Refusal> {
        let hyphenated = name.replace('_', "-");
        let mut choices = Self::NAMES.iter();
        let found = choices.find(|(known, _)| known.eq_ignore_ascii_case(&hyphenated));
        found.map(|&(_, choice)| choice).ok_or_else(|| {
            let names = joined(Self::NAMES.iter().map(|(known, _)| known), "` or `");
            let message = format!("expected `{names}`, found {}", quote(name));
            Refusal::new(RefusalKind::Options, message)
        })
    }
}

macro_rules! named {
    ($($choice:ty { $($name:literal => $variant:ident),+ })+) => {$(
        impl Named for $choice {
            const NAMES: &'static [(&'static str, Self)] = &[$(($name, Self::$variant)),+];
        }
    )+};
}

named! {
    Weight { "absolute" => Absolute, "hamming" => Hamming }
    Method { "auto" => Auto, "tables" => Tables, "search" => Search }
    TableMethod { "automaton" => Automaton, "search" => Search }
    Layout { "fast" => Fast, "compact" => Compact }
    FileFormat { "rust" => Rust, "dot" => Dot, "walnut" => Walnut, "json" => Json }
    Numerals { "standard" => Standard, "greedy" => Greedy, "normal-form" => NormalForm }
    Automaton {
        "recognizer" => Recognizer,
        "normal-form" => NormalForm,
        "zero" => Zero,
        "transducer" => Transducer,
        "heavy" => Heavy,
        "lighter" => Lighter,
        "lighter-trimmed" => LighterTrimmed,
        "value" => Value
    }
}
