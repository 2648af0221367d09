//! The limit on the generator's work. It counts steps, states and bytes, never seconds, so a base
//! that builds on one machine builds on all that have the memory.

const DEFAULT_STEPS: u64 = 200_000_000;
const DEFAULT_STATES: u64 = 500_000;
/// The default states may hold about 1 GB.
const BYTES_PER_STATE: u64 = 2048;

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
    /// `None` if the bytes follow from the states.
    bytes: Option<u64>,
}

impl Budget {
    /// A step is about one table lookup; a state is a carry, a subset or a remainder in a search.
    /// A stage may hold 2 KiB of memory for each of these states, and at least the default's 1 GB.
    #[must_use]
    pub const fn new(steps: u64, states: u64) -> Self {
        Self {
            steps,
            states,
            bytes: None,
        }
    }

    /// This budget with its own limit on the memory of a stage.
    ///
    /// ```
    /// use minweight_gen::Budget;
    ///
    /// let patient = Budget::default().times(100).with_bytes(4 << 30);
    /// assert_eq!(patient.bytes(), 4 << 30);
    /// ```
    #[must_use]
    pub const fn with_bytes(mut self, bytes: u64) -> Self {
        self.bytes = Some(bytes);
        self
    }

    /// This budget with `factor` times the steps, the states and the bytes.
    #[must_use]
    pub const fn times(self, factor: u64) -> Self {
        Self {
            steps: self.steps.saturating_mul(factor),
            states: self.states.saturating_mul(factor),
            bytes: match self.bytes {
                Some(bytes) => Some(bytes.saturating_mul(factor)),
                None => None,
            },
        }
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

    /// The limit on the memory that a stage holds at one time.
    #[must_use]
    pub const fn bytes(self) -> u64 {
        match self.bytes {
            Some(bytes) => bytes,
            None if self.states < DEFAULT_STATES => DEFAULT_STATES * BYTES_PER_STATE,
            None => self.states.saturating_mul(BYTES_PER_STATE),
        }
    }

    /// A factor for the default budget that is above the one of this budget. No stage has fewer
    /// states than its factor gives, so the next power of ten is one.
    pub(crate) fn larger_factor(self) -> u64 {
        let present = (self.states / DEFAULT_STATES).max(1);
        10_u64.saturating_pow(present.ilog10() + 1)
    }
}

impl Default for Budget {
    /// What an unoptimized macro spends in a few seconds.
    fn default() -> Self {
        Self::new(DEFAULT_STEPS, DEFAULT_STATES)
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
    /// The bytes of memory held.
    pub bytes: u64,
    /// The limit on all three.
    pub budget: Budget,
}
