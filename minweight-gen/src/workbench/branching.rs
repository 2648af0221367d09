//! `branching`: the intervals of values for each digit and state, as exact elements of Q(β).

use serde::{Serialize, Serializer};

use super::{Refusal, Workbench, keys};
use crate::algebra::Element;
use crate::analysis::Span;
use crate::export::branching_svg;

/// The answer of [`Workbench::branching`]. [`Branching`](crate::analysis::Branching) explains it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Intervals {
    /// For each digit, the hull of the values 0.x₁x₂… of the minimal words that start with it.
    pub digits: Vec<LabelledSpan>,
    /// Their parts without gaps, on which the branching map is closed.
    pub gapless: Vec<LabelledSpan>,
    /// For each state of the recognizer, the hull of the values that can follow it.
    pub states: Vec<LabelledSpan>,
    /// Whether every factor of a minimal word is minimal. If not, there is no branching map.
    pub factorial: bool,
}

/// The interval of a digit or of a state.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LabelledSpan {
    /// Whose it is.
    #[serde(flatten)]
    pub label: Label,
    /// Its ends.
    #[serde(flatten, serialize_with = "ends")]
    pub span: Span,
}

/// Whose a [`LabelledSpan`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Label {
    /// A first digit.
    Digit(i8),
    /// A state, by its number.
    State(u32),
}

fn ends<S: Serializer>(Span { low, high }: &Span, to: S) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    struct Keys<'a> {
        #[serde(flatten, serialize_with = "keys::low")]
        low: &'a Element,
        #[serde(flatten, serialize_with = "keys::high")]
        high: &'a Element,
    }
    Keys { low, high }.serialize(to)
}

impl Workbench {
    /// The exact intervals of values that can start with a digit or follow a state.
    ///
    /// ```
    /// # use minweight_gen::workbench::{Options, Workbench};
    /// let golden = Workbench::new("golden", Options::default())?;
    /// let intervals = golden.branching()?;
    /// assert!(intervals.factorial && intervals.gapless == intervals.digits);
    /// # Ok::<(), minweight_gen::workbench::Refusal>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`Numeration::branching`](crate::Numeration::branching).
    pub fn branching(&self) -> Result<&Intervals, Refusal> {
        self.intervals.get(|| {
            let found = self.numeration()?.branching()?;
            let labelled = |label, span| LabelledSpan { label, span };
            let of_digit = |(digit, span)| labelled(Label::Digit(digit), span);
            let of_state = |(state, span)| labelled(Label::State(state), span);
            Ok(Intervals {
                digits: found.digits.into_iter().map(of_digit).collect(),
                gapless: found.gapless.into_iter().map(of_digit).collect(),
                states: (0..).zip(found.states).map(of_state).collect(),
                factorial: found.is_factorial,
            })
        })
    }

    /// The branching map as an SVG picture.
    ///
    /// # Errors
    ///
    /// As [`branching_svg`].
    pub fn branching_svg(&self) -> Result<String, Refusal> {
        Ok(branching_svg(self.numeration()?)?)
    }
}
