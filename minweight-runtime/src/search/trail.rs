//! The search's stack, kept in the buffer that will hold the result.

use crate::Error;
use crate::format::Edge;

/// The edges of the non-zero digits written so far.
pub(crate) trait Trail {
    /// Records that `edge` was taken at `place`. `None` if there is no room.
    fn push(&mut self, place: usize, edge: usize) -> Option<()>;

    /// Removes the last record, whose place is `left` or higher, and returns its place and edge.
    fn pop(&mut self, left: usize) -> Option<(usize, usize)>;
}

/// One byte per place: 0 for a zero, or the edge's index plus one. A DFA with more than 255 edges
/// keeps the high bytes in a second row.
pub(crate) struct DenseTrail<'b> {
    low: &'b mut [i8],
    high: &'b mut [i8],
}

impl<'b> DenseTrail<'b> {
    /// The buffer length for `places` digits.
    pub(crate) const fn len(edges: &[Edge], places: usize) -> usize {
        if edges.len() > 255 {
            places.saturating_mul(2)
        } else {
            places
        }
    }

    pub(crate) fn new(edges: &[Edge], places: usize, buffer: &'b mut [i8]) -> Result<Self, Error> {
        let needed = Self::len(edges, places);
        let short = Error::BufferTooShort { needed };
        let used = buffer.get_mut(..needed).ok_or(short)?;
        used.fill(0);
        let (low, high) = used.split_at_mut_checked(places).ok_or(short)?;
        Ok(Self { low, high })
    }

    fn index(&self, place: usize) -> usize {
        self.low.len().wrapping_sub(place).wrapping_sub(1)
    }

    /// Replaces each edge by its digit.
    pub(crate) fn into_digits(self, edges: &[Edge]) -> &'b [i8] {
        for (index, low) in self.low.iter_mut().enumerate() {
            let edge = record(*low, self.high.get(index)).wrapping_sub(1);
            *low = edges.get(edge).map_or(0, |edge| edge.digit);
        }
        self.low
    }
}

fn record(low: i8, high: Option<&i8>) -> usize {
    usize::from(low as u8) | high.map_or(0, |&high| usize::from(high as u8) << 8)
}

impl Trail for DenseTrail<'_> {
    fn push(&mut self, place: usize, edge: usize) -> Option<()> {
        let (index, record) = (self.index(place), edge.wrapping_add(1));
        *self.low.get_mut(index)? = record as i8;
        if let Some(high) = self.high.get_mut(index) {
            *high = (record >> 8) as i8;
        }
        Some(())
    }

    fn pop(&mut self, left: usize) -> Option<(usize, usize)> {
        let mut place = left;
        loop {
            let index = self.index(place);
            let record = record(*self.low.get(index)?, self.high.get(index));
            if let Some(edge) = record.checked_sub(1) {
                // The record of this "edge" is 0.
                self.push(place, usize::MAX)?;
                return Some((place, edge));
            }
            place = place.wrapping_add(1);
        }
    }
}
