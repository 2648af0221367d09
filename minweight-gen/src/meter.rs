//! Counts the work of a stage against the budget.
//!
//! Rust aborts when a collection cannot grow. So whenever the bytes that a stage holds reach a new
//! height, the meter first asks the allocator for the room that its collections may take next, and
//! gives it back untouched. If that fails, the stage is refused while it can still unwind.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use crate::{Budget, Error, Limit, Progress};

/// The refusal when the allocator has less to give than the budget allows.
const OUT_OF_MEMORY: Error = Limit::Memory.error();

/// If it breaks, the stage ends as [`Error::Cancelled`].
type Observer = Arc<dyn Fn(Progress) -> ControlFlow<()> + Send + Sync>;

/// A budget, and who wants to hear how it is spent.
#[derive(Clone, Default)]
pub(crate) struct Allowance {
    pub(crate) budget: Budget,
    pub(crate) observer: Option<Observer>,
}

impl Allowance {
    /// Another budget for the same observer.
    pub(crate) fn with(&self, budget: Budget) -> Self {
        let observer = self.observer.clone();
        Self { budget, observer }
    }

    /// For work that has a bound of its own, and is only counted so that it can be watched.
    #[cfg(feature = "workbench")]
    pub(crate) fn without_limit(&self) -> Self {
        self.with(Budget::new(u64::MAX, u64::MAX))
    }

    /// Starts to count the work of one stage.
    pub(crate) fn meter(&self, stage: &'static str) -> Meter<'_> {
        Meter {
            observer: self.observer.as_ref(),
            progress: Progress {
                stage,
                steps: 0,
                states: 0,
                bytes: 0,
                budget: self.budget,
            },
            next_report: Meter::STEPS_PER_REPORT,
            next_probe: Meter::BYTES_PER_PROBE,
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
    /// The bytes held at which the allocator is asked again.
    next_probe: u64,
}

impl Meter<'_> {
    /// The steps charged for one use of a hash map.
    pub(crate) const LOOKUP: usize = 60;
    const STEPS_PER_REPORT: u64 = 1 << 22;
    /// State numbers are `u32`, with room for a sign and for marks.
    const MAX_STATES: u64 = 1 << 30;
    /// A stage that holds less than this never asks the allocator.
    const BYTES_PER_PROBE: u64 = 1 << 23;
    /// What the allocator adds to a small allocation, at most.
    const BYTES_PER_ALLOCATION: usize = 24;

    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Error> {
        self.progress.steps += steps as u64;
        if self.progress.steps > self.progress.budget.steps {
            return Err(Error::OverBudget(self.progress));
        }
        if self.progress.steps >= self.next_report {
            self.next_report = self.progress.steps + Self::STEPS_PER_REPORT;
            if (self.observer).is_some_and(|observer| observer(self.progress).is_break()) {
                return Err(Error::Cancelled);
            }
        }
        Ok(())
    }

    /// The steps taken.
    pub(crate) const fn steps(&self) -> u64 {
        self.progress.steps
    }

    pub(crate) fn add_state(&mut self) -> Result<(), Error> {
        self.progress.states += 1;
        if self.progress.states > self.progress.budget.states.min(Self::MAX_STATES) {
            return Err(Error::OverBudget(self.progress));
        }
        Ok(())
    }

    /// Charges memory that the stage is about to keep. Charge the length of a growing collection:
    /// its spare capacity is allowed for here.
    pub(crate) fn hold(&mut self, bytes: usize) -> Result<(), Error> {
        let before = self.progress.bytes;
        self.progress.bytes = before.saturating_add(bytes as u64);
        if self.progress.bytes > self.progress.budget.bytes() {
            return Err(Error::OverBudget(self.progress));
        }
        if self.progress.bytes >= self.next_probe {
            let interval = Self::BYTES_PER_PROBE.max(self.progress.bytes / 16);
            // Before the next probe come these bytes and one interval more. A vector that doubles
            // takes its length again, and a hash table a little over twice its length while the
            // old one lives; no one table is all that a stage holds.
            let room = (bytes as u64).saturating_add(before + before / 2 + 4 * interval);
            probe(room)?;
            self.next_probe = self.progress.bytes.saturating_add(interval);
        }
        Ok(())
    }

    /// [`hold`](Self::hold) for a new `Vec<T>` of `len` items: its handle and its allocation.
    pub(crate) fn hold_vec<T>(&mut self, len: usize) -> Result<(), Error> {
        self.hold(Self::vec_bytes::<T>(len))
    }

    /// What [`hold_vec`](Self::hold_vec) charges.
    pub(crate) const fn vec_bytes<T>(len: usize) -> usize {
        let fixed = size_of::<Vec<T>>() + Self::BYTES_PER_ALLOCATION;
        len.saturating_mul(size_of::<T>()).saturating_add(fixed)
    }

    /// Takes back `bytes` that were charged.
    pub(crate) fn release(&mut self, bytes: usize) {
        debug_assert!(bytes as u64 <= self.progress.bytes);
        self.progress.bytes = self.progress.bytes.saturating_sub(bytes as u64);
    }

    /// The bytes held. After dropping what was charged since, pass them to
    /// [`release_to`](Self::release_to).
    pub(crate) const fn held(&self) -> u64 {
        self.progress.bytes
    }

    /// Takes back all that was charged beyond `held` bytes.
    pub(crate) fn release_to(&mut self, held: u64) {
        debug_assert!(held <= self.progress.bytes);
        self.progress.bytes = held;
    }
}

/// Whether the allocator can give `bytes` more. The pages are never touched, so this costs no memory.
fn probe(bytes: u64) -> Result<(), Error> {
    let mut room = Vec::<u8>::new();
    let bytes = usize::try_from(bytes).map_err(|_| OUT_OF_MEMORY)?;
    room.try_reserve_exact(bytes).map_err(|_| OUT_OF_MEMORY)?;
    // The optimizer may drop an allocation that nothing uses, and take it to have succeeded.
    std::hint::black_box(&mut room);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn allowing(bytes: u64) -> Allowance {
        Allowance {
            budget: Budget::default().with_bytes(bytes),
            observer: None,
        }
    }

    #[test]
    fn bytes_count_until_they_are_released() {
        let allowance = allowing(1000);
        let mut meter = allowance.meter("a test");
        meter.hold(300).unwrap();
        let held = meter.held();
        meter.hold(700).unwrap();
        meter.release_to(held);
        meter.hold(700).unwrap();
        assert!(matches!(meter.hold(1), Err(Error::OverBudget(it)) if it.bytes == 1001));
    }

    #[test]
    fn a_failed_allocation_is_a_refusal() {
        let allowance = allowing(u64::MAX);
        let refusal = allowance.meter("a test").hold(usize::MAX / 2).unwrap_err();
        assert_eq!(refusal.limit(), Some(Limit::Memory));
    }
}
