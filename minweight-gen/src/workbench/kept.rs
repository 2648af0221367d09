//! What is built once, and what may be done without.

use std::sync::OnceLock;

use super::{Refusal, RefusalKind};
use crate::{Error, Limit};

/// A result that is sought at most once, unless that was cut short by the observer or for lack of
/// memory. No thread waits for another: two that ask at the same time both build it.
#[derive(Debug)]
pub(super) struct Kept<T>(OnceLock<Result<T, Refusal>>);

impl<T> Default for Kept<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<T> Kept<T> {
    pub(super) fn get(&self, build: impl FnOnce() -> Result<T, Refusal>) -> Result<&T, Refusal> {
        let kept = match self.0.get() {
            Some(kept) => kept,
            None => match build() {
                Err(refusal) if may_pass(&refusal) => return Err(refusal),
                built => self.0.get_or_init(|| built),
            },
        };
        kept.as_ref().map_err(Refusal::clone)
    }

    /// The value, if it has been built.
    pub(super) fn known(&self) -> Option<&T> {
        self.0.get()?.as_ref().ok()
    }
}

fn may_pass(refusal: &Refusal) -> bool {
    refusal.kind() == RefusalKind::Cancelled
        || refusal.cause().and_then(Error::limit) == Some(Limit::Memory)
}

/// A fact that an answer can do without, if it is out of reach.
pub(super) fn optional<T>(result: Result<T, impl Into<Refusal>>) -> Result<Option<T>, Refusal> {
    use RefusalKind::{Limit, OverBudget, Unproved};
    match result.map_err(Into::into) {
        Err(refusal) if matches!(refusal.kind(), OverBudget | Unproved | Limit) => Ok(None),
        other => other.map(Some),
    }
}
