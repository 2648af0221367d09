//! The limit on the generator's work. It counts steps and states, never seconds, so a base that
//! builds on one machine builds on all.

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
    pub(crate) steps: u64,
    pub(crate) states: u64,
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
