//! The search's stack, kept in the buffer that will hold the result.

use crate::Error;
use crate::arithmetic::integer::Integer;
use crate::format::Edge;
use crate::sparse::List;

/// The edges of the digits written so far.
pub(crate) trait Trail {
    /// Whether zeros are recorded too. If so, the search skips none.
    const IS_DENSE: bool = false;

    /// Records that `edge` was taken at `place`. `None` if there is no room.
    fn push(&mut self, place: usize, edge: usize) -> Option<()>;

    /// Removes the last record, whose place is `left` or higher, and returns its place and edge.
    fn pop(&mut self, left: usize) -> Option<(usize, usize)>;
}

/// One byte per place: the edge's index. A DFA with more than 255 edges keeps the high bytes in a
/// second row. The buffer is not cleared first, which spares a firmware the library's `memset`.
pub(crate) struct DenseTrail<'b> {
    low: &'b mut [i8],
    high: &'b mut [i8],
    /// Whether `high` is in use. Constant tables then leave no code for it.
    is_wide: bool,
    /// The number of records.
    written: usize,
}

impl<'b> DenseTrail<'b> {
    /// The buffer length for `places` digits.
    pub(crate) const fn len(edges: &[Edge], places: usize) -> usize {
        if is_wide(edges) {
            places.saturating_mul(2)
        } else {
            places
        }
    }

    pub(crate) fn new(edges: &[Edge], places: usize, buffer: &'b mut [i8]) -> Result<Self, Error> {
        let needed = Self::len(edges, places);
        let short = Error::BufferTooShort { needed };
        let used = buffer.get_mut(..needed).ok_or(short)?;
        let (low, high) = used.split_at_mut_checked(places).ok_or(short)?;
        Ok(Self {
            low,
            high,
            is_wide: is_wide(edges),
            written: 0,
        })
    }

    /// The edge of record `index`, if there is one.
    #[inline(always)]
    fn edge(&self, index: usize) -> Option<usize> {
        let low = *self.low.get(index).filter(|_| index < self.written)?;
        let high = if self.is_wide {
            *self.high.get(index)?
        } else {
            0
        };
        Some(u16::from_le_bytes([low as u8, high as u8]).into())
    }

    /// Replaces each edge by its digit. Places that the search did not reach are zeros.
    pub(crate) fn into_digits(self, edges: &[Edge]) -> &'b [i8] {
        for index in 0..self.low.len() {
            let edge = self.edge(index).and_then(|edge| edges.get(edge));
            if let Some(digit) = self.low.get_mut(index) {
                *digit = edge.map_or(0, |edge| edge.digit);
            }
        }
        self.low
    }
}

const fn is_wide(edges: &[Edge]) -> bool {
    edges.len() > u8::MAX as usize
}

impl Trail for DenseTrail<'_> {
    const IS_DENSE: bool = true;

    fn push(&mut self, _: usize, edge: usize) -> Option<()> {
        debug_assert!(self.is_wide || u8::try_from(edge).is_ok());
        *self.low.get_mut(self.written)? = edge as i8;
        if self.is_wide {
            *self.high.get_mut(self.written)? = (edge >> 8) as i8;
        }
        self.written = self.written.wrapping_add(1);
        Some(())
    }

    fn pop(&mut self, left: usize) -> Option<(usize, usize)> {
        let last = self.written.wrapping_sub(1);
        let edge = self.edge(last)?;
        self.written = last;
        Some((left, edge))
    }
}

impl<I: Integer> Trail for List<I> {
    #[inline(always)]
    fn push(&mut self, place: usize, edge: usize) -> Option<()> {
        self.push_edge(place, edge)
    }

    fn pop(&mut self, _: usize) -> Option<(usize, usize)> {
        self.pop_edge()
    }
}
