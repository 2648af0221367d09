//! The non-zero digits of an encoding.

use core::fmt;

use super::guesser::for_each_non_zero;
use super::integer::{Integer, Storage};
use crate::Error;
use crate::format::Edge;
use crate::search::Trail;

/// The non-zero digits of an integer as `(index, digit)`, from the highest index down; the integer
/// is Σ digit · U_index. Made by [`Recoder::sparse`](crate::RecoderRef::sparse).
///
/// It holds the digits inline, in 320 bytes per 64 bits of `I`.
#[derive(Clone)]
pub struct Sparse<I: Integer> {
    /// A place and its digit; during the search, a place and its edge.
    terms: I::Terms,
    start: usize,
    end: usize,
}

impl<I: Integer> Sparse<I> {
    pub(super) fn new() -> Self {
        Self {
            terms: Storage::zeroed(),
            start: 0,
            end: 0,
        }
    }

    /// Takes the non-zero digits of `word`.
    #[inline(always)]
    pub(super) fn fill(&mut self, word: &[i8]) -> Result<(), Error> {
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

    pub(super) fn is_full(&self) -> bool {
        self.end == self.terms.slice().len()
    }

    /// Replaces each edge by its digit.
    pub(super) fn resolve(&mut self, edges: &[Edge]) {
        for (_, entry) in self.terms.slice_mut().iter_mut().take(self.end) {
            *entry = edges.get((*entry) as usize).map_or(0, |e| e.digit as u16);
        }
    }

    fn term(&self, index: usize) -> Option<(usize, i8)> {
        let &(place, digit) = self.terms.slice().get(index)?;
        Some((place.into(), digit as i8))
    }
}

impl<I: Integer> Trail for Sparse<I> {
    #[inline(always)]
    fn push(&mut self, place: usize, edge: usize) -> Option<()> {
        *self.terms.slice_mut().get_mut(self.end)? = (place as u16, edge as u16);
        self.end = self.end.wrapping_add(1);
        Some(())
    }

    fn pop(&mut self, _: usize) -> Option<(usize, usize)> {
        self.end = self.end.checked_sub(1)?;
        let &(place, edge) = self.terms.slice().get(self.end)?;
        Some((place.into(), edge.into()))
    }
}

impl<I: Integer> Iterator for Sparse<I> {
    type Item = (usize, i8);

    fn next(&mut self) -> Option<(usize, i8)> {
        let index = (self.start..self.end).next()?;
        self.start = index.wrapping_add(1);
        self.term(index)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.start..self.end).size_hint()
    }
}

impl<I: Integer> DoubleEndedIterator for Sparse<I> {
    fn next_back(&mut self) -> Option<(usize, i8)> {
        self.end = (self.start..self.end).next_back()?;
        self.term(self.end)
    }
}

impl<I: Integer> ExactSizeIterator for Sparse<I> {}

impl<I: Integer> core::iter::FusedIterator for Sparse<I> {}

impl<I: Integer> fmt::Debug for Sparse<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
