//! The way back from a survivor to its digits.

use super::numbers::{NUMBER, load, store};
use crate::arithmetic::buffer::{set, split};

/// The links of the survivors at a run of places. Those of one place are followed by their number.
pub(super) struct Stretch<'b> {
    links: &'b mut [i8],
    /// The numbers in use.
    len: usize,
    /// How many digits the survivors of its last place have.
    digits: usize,
}

impl<'b> Stretch<'b> {
    pub(super) const fn new(links: &'b mut [i8]) -> Self {
        Self {
            links,
            len: 0,
            digits: 0,
        }
    }

    /// Whether another place fits, if it has at most this many survivors.
    #[inline(always)]
    pub(super) const fn has_room(&self, survivors: usize) -> bool {
        self.len.saturating_add(survivors) < self.links.len() / NUMBER
    }

    /// Where the links of the next place go.
    #[inline(always)]
    pub(super) const fn room(&mut self) -> &mut [i8] {
        split(self.links, self.len.wrapping_mul(NUMBER)).1
    }

    /// Takes in the links of `count` survivors with so many `digits`, from [`room`](Self::room).
    #[inline(always)]
    pub(super) const fn push(&mut self, count: usize, digits: usize) {
        let end = self.len.wrapping_add(count);
        store(self.links, end, count as u32);
        (self.len, self.digits) = (end.wrapping_add(1), digits);
    }

    /// Writes to `word` the digits in this stretch of the survivor with this `index` at its last
    /// place, and empties it. Returns the index of that survivor's ancestor before the stretch.
    pub(super) const fn spell(&mut self, mut index: usize, word: &mut [i8]) -> usize {
        while let Some(end) = self.len.checked_sub(1) {
            self.len = end.saturating_sub(load(self.links, end) as usize);
            let link = load(self.links, self.len.wrapping_add(index));
            self.digits = self.digits.wrapping_sub(1);
            set(word, self.digits, link as i8);
            index = (link >> u8::BITS) as usize;
        }
        index
    }
}
