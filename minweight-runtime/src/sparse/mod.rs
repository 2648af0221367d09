//! The non-zero digits of an encoding.

mod list;
pub(crate) mod w_naf;

use core::fmt;

use crate::arithmetic::IS_SMALL_CORE;
use crate::arithmetic::integer::Integer;
use crate::word::without_leading_zeros;
pub(crate) use list::List;
use w_naf::Marks;

/// The non-zero digits of an integer as `(index, digit)`, from the highest index down; the integer
/// is Σ digit · U_index. Made by [`Recoder::sparse`](crate::RecoderRef::sparse).
///
/// It holds the digits inline, in 320 bytes per 64 bits of `I`.
#[derive(Clone)]
pub struct Sparse<I: Integer>(Held<I>);

/// The compiler builds a value aside and then moves it, which for a list takes its room twice.
#[derive(Clone)]
enum Held<I: Integer> {
    List(List<I>),
    Marks(Marks<I>),
}

impl<I: Integer> Sparse<I> {
    #[inline(always)]
    pub(crate) const fn of_list(list: List<I>) -> Self {
        Self(Held::List(list))
    }

    #[inline(always)]
    pub(crate) const fn of_marks(marks: Marks<I>) -> Self {
        Self(Held::Marks(marks))
    }
}

impl<I: Integer> Iterator for Sparse<I> {
    type Item = (usize, i8);

    #[inline]
    fn next(&mut self) -> Option<(usize, i8)> {
        match &mut self.0 {
            Held::List(list) => list.pop_highest(),
            Held::Marks(marks) => marks.pop_highest(),
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = match &self.0 {
            Held::List(list) => list.len(),
            Held::Marks(marks) => marks.len(),
        };
        (len, Some(len))
    }
}

impl<I: Integer> DoubleEndedIterator for Sparse<I> {
    #[inline]
    fn next_back(&mut self) -> Option<(usize, i8)> {
        match &mut self.0 {
            Held::List(list) => list.pop_lowest(),
            Held::Marks(marks) => marks.pop_lowest(),
        }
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
