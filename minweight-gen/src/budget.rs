//! The limit on the generator's work. It counts steps and states, never seconds, so a base that
//! builds on one machine builds on all.

use std::fmt;
use std::sync::Arc;

use crate::Error;

/// How much work each stage of a construction may do.
///
/// ```
/// use minweight_gen::Budget;
///
/// let more = Budget::default().times(10);
/// assert_eq!(more.steps(), 10 * Budget::default().steps());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Budget {
    steps: u64,
    states: u64,
}

impl Budget {
    /// A step is about one table lookup; a state is a carry, a subset or a node of a search.
    #[must_use]
    pub const fn new(steps: u64, states: u64) -> Self {
        Self { steps, states }
    }

    /// This budget with `factor` times the steps and the states.
    #[must_use]
    pub const fn times(self, factor: u64) -> Self {
        Self::new(
            self.steps.saturating_mul(factor),
            self.states.saturating_mul(factor),
        )
    }

    /// The limit on steps.
    #[must_use]
    pub const fn steps(self) -> u64 {
        self.steps
    }

    /// The limit on states.
    #[must_use]
    pub const fn states(self) -> u64 {
        self.states
    }
}

impl Default for Budget {
    /// What an unoptimized macro spends in a few seconds.
    fn default() -> Self {
        Self::new(200_000_000, 500_000)
    }
}

/// How far a stage has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being built, such as "the carry automaton".
    pub stage: &'static str,
    /// The steps taken.
    pub steps: u64,
    /// The states found.
    pub states: u64,
    /// The limit on both.
    pub budget: Budget,
}

type Observer = Arc<dyn Fn(Progress) + Send + Sync>;

/// A budget, and who wants to hear how it is spent.
#[derive(Clone, Default)]
pub(crate) struct Allowance {
    pub(crate) budget: Budget,
    pub(crate) observer: Option<Observer>,
}

impl Allowance {
    /// Starts to count the work of one stage.
    pub(crate) fn meter(&self, stage: &'static str) -> Meter<'_> {
        Meter {
            observer: self.observer.as_ref(),
            progress: Progress {
                stage,
                steps: 0,
                states: 0,
                budget: self.budget,
            },
            next_report: Meter::STEPS_PER_REPORT,
        }
    }
}

impl fmt::Debug for Allowance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.budget.fmt(f)
    }
}

/// The work of one stage.
pub(crate) struct Meter<'a> {
    observer: Option<&'a Observer>,
    progress: Progress,
    next_report: u64,
}

impl Meter<'_> {
    /// The steps charged for one use of a hash map.
    pub(crate) const LOOKUP: usize = 60;
    const STEPS_PER_REPORT: u64 = 1 << 22;
    /// State numbers are `u32`, with room for a sign and for marks.
    const MAX_STATES: u64 = 1 << 30;

    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Error> {
        self.progress.steps += steps as u64;
        if self.progress.steps > self.progress.budget.steps {
            return Err(Error::OverBudget(self.progress));
        }
        if self.progress.steps >= self.next_report {
            self.next_report = self.progress.steps + Self::STEPS_PER_REPORT;
            if let Some(observer) = self.observer {
                observer(self.progress);
            }
        }
        Ok(())
    }

    pub(crate) fn add_state(&mut self) -> Result<(), Error> {
        self.progress.states += 1;
        if self.progress.states > self.progress.budget.states.min(Self::MAX_STATES) {
            return Err(Error::OverBudget(self.progress));
        }
        Ok(())
    }
}
