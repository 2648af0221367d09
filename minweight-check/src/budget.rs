//! Counts work and memory, alike on every machine. Nothing here can bring about a verdict.

use std::ops::ControlFlow;

use crate::Error;

const STEPS_PER_REPORT: u64 = 1 << 20;
/// Between two reports the tables grow by at most about this much, and half their size.
const HEADROOM: u64 = 32 << 20;

/// What a check may use. The default is 1,000,000,000 steps and 1 GB.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// A step is about one table lookup.
    pub steps: u64,
    /// The size of the checker's tables, as it estimates it.
    pub bytes: u64,
}

impl Default for Budget {
    fn default() -> Self {
        let (steps, bytes) = (1_000_000_000, 1_000_000_000);
        Self { steps, bytes }
    }
}

impl Budget {
    /// This budget with both limits multiplied.
    #[must_use]
    pub fn times(self, factor: u64) -> Self {
        let [steps, bytes] = [self.steps, self.bytes].map(|it| it.saturating_mul(factor));
        Self { steps, bytes }
    }
}

/// How far a check has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What it is doing, for people to read.
    pub stage: &'static str,
    /// How much of its budget it has used.
    pub used: Budget,
}

pub(crate) struct Meter<'a> {
    pub progress: Progress,
    budget: Budget,
    next_report: u64,
    watch: &'a mut dyn FnMut(Progress) -> ControlFlow<()>,
}

impl<'a> Meter<'a> {
    pub fn new(budget: Budget, watch: &'a mut dyn FnMut(Progress) -> ControlFlow<()>) -> Self {
        let (stage, used) = ("reading the automaton", Budget { steps: 0, bytes: 0 });
        Self {
            progress: Progress { stage, used },
            budget,
            next_report: 0,
            watch,
        }
    }

    pub fn has_used(&self, share: u64) -> bool {
        self.progress.used.steps > self.budget.steps / share
    }

    pub fn spend(&mut self, steps: usize, bytes: usize) -> Result<(), Error> {
        let used = &mut self.progress.used;
        used.steps += steps as u64;
        used.bytes += bytes as u64;
        if used.steps > self.budget.steps || used.bytes > self.budget.bytes {
            return Err(Error::OverBudget(self.progress));
        }
        if used.steps >= self.next_report {
            self.next_report = used.steps + STEPS_PER_REPORT;
            let room = usize::try_from(HEADROOM + used.bytes / 2).unwrap_or(usize::MAX);
            let mut probe = Vec::<u8>::new();
            probe.try_reserve(room).map_err(|_| Error::OutOfMemory)?;
            drop(std::hint::black_box(probe));
            if (self.watch)(self.progress).is_break() {
                return Err(Error::Cancelled);
            }
        }
        Ok(())
    }
}
