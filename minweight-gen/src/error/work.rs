//! Refusals for too much work, and the advice that goes with them.

use std::fmt;

use crate::Progress;

/// How far the construction for a digit set got. It tries growing bounds on how much heavier or
/// lighter than a word its rival may become, until the automaton is proved.
///
/// ```
/// use minweight_gen::{Config, Error};
///
/// let numeration = Config::parse("x^3 - 3x^2 + 1")?.alphabet(-1..=1).resolve()?;
/// let Err(Error::Unproved(unproved)) = numeration.minimal_dfa() else { panic!() };
/// assert_eq!((unproved.rounds[3].states, unproved.rounds[4].states), (133, 159));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unproved {
    /// The bounds that were tried and were not enough, ascending.
    pub rounds: Vec<Round>,
    /// Where the next round ran over budget. `None` if the last bound has been tried.
    pub over_budget: Option<Progress>,
}

/// One bound that was not enough.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Round {
    /// The bound on the difference in weight.
    pub clamp: u32,
    /// The states of the minimal DFA under that bound, which accepts too many words.
    pub states: usize,
}

impl fmt::Display for Unproved {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |number: fn(&Round) -> String| {
            let numbers: Vec<String> = self.rounds.iter().map(number).collect();
            numbers.join(", ")
        };
        f.write_str(
            "no automaton was proved for this alphabet, though single questions are still \
             answered: ",
        )?;
        match (&self.rounds[..], self.over_budget) {
            ([], Some(Progress { states, .. })) => write!(
                f,
                "with differences in weight up to 1 it grew to {states} states before \
                 minimizing; "
            )?,
            _ => write!(
                f,
                "with differences in weight up to {} it grew to {} states; ",
                list(|round| round.clamp.to_string()),
                list(|round| round.states.to_string())
            )?,
        }
        match &self.over_budget {
            Some(progress) => write_over_budget(progress, f),
            None => f.write_str("no larger difference is tried, and the words may not be regular"),
        }
    }
}

/// Names the stage and its limit, and a factor for the budget that is above the present one.
pub(super) fn write_over_budget(progress: &Progress, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let Progress {
        stage,
        steps,
        states,
        bytes,
        budget,
        ..
    } = *progress;
    if steps > budget.steps() {
        let limit = budget.steps();
        write!(f, "over budget: {stage} took more than {limit} steps")?;
    } else if bytes > budget.bytes() {
        let limit = budget.bytes() / 1_000_000;
        write!(
            f,
            "over budget: {stage} needs more than {limit} MB of memory"
        )?;
    } else {
        write!(
            f,
            "over budget: {stage} grew past {} states",
            states.saturating_sub(1)
        )?;
    }
    let factor = budget.larger_factor();
    write!(
        f,
        "; to go on, multiply the budget: `budget = {factor}` in the macro, `--budget {factor}` on \
         the command line, or `Config::budget` in a build script",
    )
}
