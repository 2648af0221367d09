//! A trail of a few bits per place, for calls that have no buffer from the caller.
//!
//! Each place holds a *choice*: how many edges before its state's last the search went on. A zero
//! digit is a last edge, so the places that the search skips are right as they start, all zero bits.
//!
//! Choices can be read from the first place only. So the newest records are also kept in full, and
//! when the search has taken all of those back, a replay finds the ones before them. That is one
//! light step per place for every [`RECENT`] records, each of which has cost a pass over the remainder.

use super::Trail;
use crate::format::Edge;

/// The records kept in full.
const RECENT: usize = 4;

/// A word, as a choice for each place.
pub(crate) struct Choices<'a> {
    edges: &'a [Edge],
    bytes: &'a mut [u8],
    /// The bits of a choice: 1, 2, 4 or 8.
    width: u8,
    places: u16,
}

/// A point in the replay of [`Choices`].
pub(crate) struct Cursor {
    /// The places not read yet.
    left: u16,
    state: u16,
}

impl Cursor {
    /// The place that was read last.
    #[inline(always)]
    pub(crate) fn place(&self) -> usize {
        self.left.into()
    }
}

impl<'a> Choices<'a> {
    /// The bits that hold any choice among `edges`.
    pub(crate) const fn width(mut edges: &[Edge]) -> u8 {
        let (mut width, mut choice) = (1, 0);
        while let [edge, rest @ ..] = edges {
            if choice >> width != 0 && width < 8 {
                width *= 2;
            }
            choice = if edge.is_last() { 0 } else { choice + 1 };
            edges = rest;
        }
        width
    }

    /// The word of `places` zeros, in `bytes` that are zeros. `None` if they are too few.
    #[inline(always)]
    pub(crate) fn new(
        edges: &'a [Edge],
        width: u8,
        places: usize,
        bytes: &'a mut [u8],
    ) -> Option<Self> {
        debug_assert!(u16::try_from(places).is_ok() && bytes.iter().all(|&byte| byte == 0));
        let fits = places.wrapping_mul(width.into()) <= bytes.len().wrapping_mul(8);
        fits.then_some(Self {
            edges,
            bytes,
            width,
            places: places as u16,
        })
    }

    /// The place before the first, and the initial state.
    #[inline(always)]
    pub(crate) fn start(&self) -> Cursor {
        Cursor {
            left: self.places,
            state: 0,
        }
    }

    /// Reads on to the next non-zero digit, and returns its edge.
    pub(crate) fn next_non_zero(&self, cursor: &mut Cursor) -> Option<usize> {
        loop {
            cursor.left = cursor.left.checked_sub(1)?;
            let (byte, shift, mask) = self.field(cursor.place());
            let choice = (self.bytes.get(byte)? & mask).wrapping_shr(shift);
            let index = self
                .last_edge(cursor.state.into())?
                .wrapping_sub(choice.into());
            let edge = self.edges.get(index)?;
            cursor.state = edge.next;
            if edge.digit != 0 {
                return Some(index);
            }
        }
    }

    /// The last edge of the state that has the edge `index`.
    fn last_edge(&self, mut index: usize) -> Option<usize> {
        while !self.edges.get(index)?.is_last() {
            index = index.wrapping_add(1);
        }
        Some(index)
    }

    /// The byte, the shift and the mask of the choice at `place`.
    #[inline(always)]
    fn field(&self, place: usize) -> (usize, u32, u8) {
        let bit = place.wrapping_mul(self.width.into());
        let (shift, ones) = ((bit % 8) as u32, !u32::MAX.wrapping_shl(self.width.into()));
        (bit / 8, shift, (ones << shift) as u8)
    }

    fn choose(&mut self, place: usize, choice: usize) -> Option<()> {
        let (byte, shift, mask) = self.field(place);
        let byte = self.bytes.get_mut(byte)?;
        *byte = *byte & !mask | (choice << shift) as u8;
        (choice << shift <= mask.into()).then_some(())
    }
}

pub(crate) struct PackedTrail<'a, 'b> {
    choices: &'b mut Choices<'a>,
    /// How many of `recent` are valid.
    kept: u8,
    /// The index in `recent` after the newest record, modulo its length.
    end: u8,
    /// The place and the edge of the newest non-zero digits.
    recent: [(u16, u16); RECENT],
}

impl<'a, 'b> PackedTrail<'a, 'b> {
    #[inline(always)]
    pub(crate) fn new(choices: &'b mut Choices<'a>) -> Self {
        Self {
            choices,
            kept: 0,
            end: 0,
            recent: [(0, 0); RECENT],
        }
    }

    fn keep(&mut self, place: usize, edge: usize) {
        self.recent[usize::from(self.end) % RECENT] = (place as u16, edge as u16);
        self.end = self.end.wrapping_add(1);
        self.kept = self.kept.wrapping_add(1).min(RECENT as u8);
    }
}

impl Trail for PackedTrail<'_, '_> {
    fn push(&mut self, place: usize, edge: usize) -> Option<()> {
        self.keep(place, edge);
        let choice = self.choices.last_edge(edge)?.wrapping_sub(edge);
        self.choices.choose(place, choice)
    }

    fn pop(&mut self, left: usize) -> Option<(usize, usize)> {
        if self.kept == 0 {
            let mut cursor = self.choices.start();
            while let Some(edge) = self.choices.next_non_zero(&mut cursor) {
                if cursor.place() < left {
                    break;
                }
                self.keep(cursor.place(), edge);
            }
        }
        (self.kept, self.end) = (self.kept.checked_sub(1)?, self.end.wrapping_sub(1));
        let (place, edge) = self.recent[usize::from(self.end) % RECENT];
        self.choices.choose(place.into(), 0)?;
        Some((place.into(), edge.into()))
    }
}
