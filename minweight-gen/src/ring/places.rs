//! The one place where a real base and an integer system are told apart.

use super::{Ring, Sequence};

/// What the places of a word are worth: the powers of β, or the terms of a sequence.
#[derive(Clone, Debug)]
pub(crate) struct Places {
    pub(crate) ring: Ring,
    /// The terms of an integer system; none in a real base.
    pub(crate) sequence: Option<Sequence>,
}

impl Places {
    /// Whether there are places after any given one, so that zeros may be added to the end of a
    /// word. That is so in a real base; an integer system has a last place.
    pub(crate) const fn go_on_for_ever(&self) -> bool {
        self.sequence.is_none()
    }
}
