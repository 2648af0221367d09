//! Counts the work of a stage against the budget.

use std::fmt;
use std::sync::Arc;

use crate::{Budget, Error, Progress};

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
