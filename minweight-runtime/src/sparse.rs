//! The non-zero digits of an encoding.

use core::fmt;

use crate::Error;
use crate::arithmetic::IS_SMALL_CORE;
use crate::arithmetic::integer::{Integer, Storage};
use crate::format::Edge;
use crate::word::without_leading_zeros;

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

/// A [`Sparse`] whose digits are in the caller's buffer. Made by
/// [`Recoder::sparse_in`](crate::RecoderRef::sparse_in).
#[derive(Clone)]
pub struct SparseRef<'b> {
    /// The digits that neither end has passed.
    word: &'b [i8],
    /// The place of the last of them.
    lowest: usize,
}

impl<'b> SparseRef<'b> {
    pub(crate) const fn new(word: &'b [i8]) -> Self {
        Self { word, lowest: 0 }
    }
}

impl Iterator for SparseRef<'_> {
    type Item = (usize, i8);

    #[inline]
    fn next(&mut self) -> Option<(usize, i8)> {
        let (&digit, lower) = without_leading_zeros(self.word).split_first()?;
        self.word = lower;
        Some((self.lowest.wrapping_add(lower.len()), digit))
    }

    /// Counts the digits that are left.
    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = self.word.iter().filter(|&&digit| digit != 0).count();
        (count, Some(count))
    }
}

impl DoubleEndedIterator for SparseRef<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<(usize, i8)> {
        loop {
            let (place, (&digit, higher)) = (self.lowest, self.word.split_last()?);
            (self.word, self.lowest) = (higher, place.wrapping_add(1));
            if digit != 0 {
                return Some((place, digit));
            }
        }
    }
}

impl ExactSizeIterator for SparseRef<'_> {}

impl core::iter::FusedIterator for SparseRef<'_> {}

impl fmt::Debug for SparseRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// Calls `visit` with the place and the value of each non-zero digit, from the first.
#[inline(always)]
pub(crate) fn for_each_non_zero(word: &[i8], mut visit: impl FnMut(usize, i8)) {
    const LOW_BITS: u64 = u64::from_le_bytes([0x7f; 8]);
    /// Moves bit 0 of byte n to bit 56 + n.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    // A small core would call the library for each operation on 64 bits.
    if IS_SMALL_CORE {
        return SparseRef::new(word).for_each(|(place, digit)| visit(place, digit));
    }
    let mut unread = word;
    // One loop over the bits of 64 digits has one exit to mispredict.
    while !unread.is_empty() {
        let left = unread.len();
        let (run, rest) = unread.split_at_checked(64).unwrap_or((unread, &[]));
        unread = rest;
        let is_zero = |run: &[i8; 64]| run.iter().fold(0, |any, digit| any | digit) == 0;
        if run.first_chunk().is_some_and(is_zero) {
            continue;
        }
        let (mut groups, mut marks, mut shift) = (run, 0_u64, 0);
        while let Some((group, rest)) = groups.split_first_chunk::<8>() {
            let bytes = u64::from_le_bytes(group.map(|digit| digit as u8));
            let non_zero = ((bytes & LOW_BITS).wrapping_add(LOW_BITS) | bytes) & !LOW_BITS;
            marks |= ((non_zero >> 7).wrapping_mul(GATHER) >> 56).wrapping_shl(shift);
            (groups, shift) = (rest, shift.wrapping_add(8));
        }
        for &digit in groups {
            marks |= u64::from(digit != 0).wrapping_shl(shift);
            shift = shift.wrapping_add(1);
        }
        while marks != 0 {
            let index = marks.trailing_zeros() as usize;
            let digit = run.get(index).copied().unwrap_or(0);
            visit(left.wrapping_sub(index).wrapping_sub(1), digit);
            marks &= marks - 1;
        }
    }
}
