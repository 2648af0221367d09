//! The fast layout's part of a recoder: one of the two encoders that guess.

use super::blocks::FromTheTop;
use super::both_ends::BothEnds;
use super::end_tables::Shape;
use super::sink::Sink;
use super::{Integer, TermTables};
use crate::SystemRef;

/// Each kind refers to its own tables alone, so a program links only those.
#[derive(Clone, Copy, Debug)]
pub(super) enum Guesser<'a> {
    FromTheTop(FromTheTop<'a>),
    BothEnds(BothEnds<'a>),
}

impl<'a> Guesser<'a> {
    /// `None` if the system or the tables are compact.
    pub(super) const fn new<const TERMS: usize, const ROWS: usize>(
        system: &SystemRef<'a>,
        tables: &'a TermTables<TERMS, ROWS>,
    ) -> Option<Self> {
        let (extent, rows) = (tables.extent, &tables.rows);
        match (system.form.blocks, Shape::new(system, &extent)) {
            (Some(blocks), Some(shape)) => {
                let turn = system.tables.turn;
                Some(Self::BothEnds(BothEnds::new(
                    &blocks,
                    turn,
                    extent.bits,
                    rows,
                    shape,
                )))
            }
            (Some(blocks), None) if extent.blocks > 0 => Some(Self::FromTheTop(FromTheTop {
                blocks,
                endings: system.tables.endings,
                rows,
                degree: system.form.recurrence.len(),
                count: extent.blocks,
                bits: extent.bits,
            })),
            _ => None,
        }
    }

    /// The places of the longest guess.
    pub(super) const fn places(&self) -> usize {
        match self {
            Self::FromTheTop(guesser) => guesser.places(),
            Self::BothEnds(guesser) => guesser.places(),
        }
    }

    /// The size of the tables that it reads.
    pub(super) const fn bytes(&self) -> usize {
        match self {
            Self::FromTheTop(guesser) => guesser.bytes(),
            Self::BothEnds(guesser) => guesser.bytes(),
        }
    }

    /// Writes `value`, which has `bits` bits, to `sink`. `None` if the guess went wrong.
    #[inline(always)]
    pub(super) fn guess(
        &self,
        value: &impl Integer,
        bits: u32,
        sink: &mut impl Sink,
    ) -> Option<()> {
        match self {
            Self::FromTheTop(guesser) => guesser.guess(value, bits, sink),
            Self::BothEnds(guesser) => guesser.guess(value, sink),
        }
    }
}
