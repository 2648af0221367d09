//! The non-zero digits of any word, as a list.

use super::for_each_non_zero;
use crate::Error;
use crate::arithmetic::integer::{Integer, Storage};
use crate::format::Edge;

/// Digits from the first to the last.
#[derive(Clone)]
pub(crate) struct List<I: Integer> {
    /// A place and its digit; during the search, a place and its edge.
    terms: I::Terms,
    start: usize,
    end: usize,
}

impl<I: Integer> List<I> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self {
            terms: Storage::zeroed(),
            start: 0,
            end: 0,
        }
    }

    /// Takes the non-zero digits of `word`.
    #[inline(always)]
    pub(crate) fn fill(&mut self, word: &[i8]) -> Result<(), Error> {
        debug_assert!(self.end == 0 && u16::try_from(word.len()).is_ok());
        let (terms, mut count) = (self.terms.slice_mut(), 0);
        for_each_non_zero(word, |place, digit| {
            if let Some(term) = terms.get_mut(count) {
                *term = (place as u16, digit as u16);
            }
            count = count.wrapping_add(1);
        });
        self.end = count;
        (count <= terms.len()).then_some(()).ok_or(Error::Overflow)
    }

    /// Appends a place and its edge. `None` if there is no room.
    #[inline(always)]
    pub(crate) fn push_edge(&mut self, place: usize, edge: usize) -> Option<()> {
        *self.terms.slice_mut().get_mut(self.end)? = (place as u16, edge as u16);
        self.end = self.end.wrapping_add(1);
        Some(())
    }

    /// Removes the last place and its edge.
    pub(crate) fn pop_edge(&mut self) -> Option<(usize, usize)> {
        self.end = self.end.checked_sub(1)?;
        let &(place, edge) = self.terms.slice().get(self.end)?;
        Some((place.into(), edge.into()))
    }

    pub(crate) fn is_full(&self) -> bool {
        self.end == self.terms.slice().len()
    }

    /// Replaces each edge by its digit.
    pub(crate) fn resolve(&mut self, edges: &[Edge]) {
        for (_, entry) in self.terms.slice_mut().iter_mut().take(self.end) {
            *entry = edges.get((*entry) as usize).map_or(0, |e| e.digit as u16);
        }
    }

    fn term(&self, index: usize) -> Option<(usize, i8)> {
        let &(place, digit) = self.terms.slice().get(index)?;
        Some((place.into(), digit as i8))
    }

    pub(super) fn len(&self) -> usize {
        (self.start..self.end).len()
    }

    /// Removes the first digit, and returns its place and its value.
    pub(super) fn pop_highest(&mut self) -> Option<(usize, i8)> {
        let index = (self.start..self.end).next()?;
        self.start = index.wrapping_add(1);
        self.term(index)
    }

    /// The same for the last digit.
    pub(super) fn pop_lowest(&mut self) -> Option<(usize, i8)> {
        self.end = (self.start..self.end).next_back()?;
        self.term(self.end)
    }
}
