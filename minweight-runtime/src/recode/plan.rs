//! Which of the fast layout's tables a recoder has, and where they lie among its rows.

use super::both_ends::BothEnds;
use super::chunks::{ChunkShape, Chunks};
use super::end_tables::{self, Shape};
use super::from_the_top::FromTheTop;
use super::guesser::Guesser;
use super::rough::ByBlocks;
use super::rows;
use super::term_tables::Extent;
use super::terms::Terms;
use crate::SystemRef;
use crate::format::Thresholds;
use crate::format::v2::Blocks;

/// An encoder's tables, then the decoder's.
pub(super) struct Plan<'a> {
    encoder: Method<'a>,
    chunks: Option<ChunkShape>,
    encoder_len: usize,
}

/// The encoders, from the fastest to the most general.
enum Method<'a> {
    BothEnds(Thresholds<'a>, Shape),
    FromTheTop(Thresholds<'a>),
    ByBlocks(Blocks<'a>),
    Search,
}

impl<'a> Plan<'a> {
    pub(super) const fn new(system: &SystemRef<'a>, extent: &Extent) -> Self {
        if !extent.is_fast {
            return Self {
                encoder: Method::Search,
                chunks: None,
                encoder_len: 0,
            };
        }
        let (degree, bits) = (system.form.recurrence.len(), extent.bits);
        let (encoder, encoder_len) =
            match (system.thresholds, Shape::new(system, bits), system.blocks) {
                (Some(tables), Some(shape), _) => (Method::BothEnds(tables, shape), shape.len()),
                (Some(tables), None, _) => (
                    Method::FromTheTop(tables),
                    extent.rows * rows::stride(degree, bits),
                ),
                (None, _, Some(blocks)) => (
                    Method::ByBlocks(blocks),
                    ByBlocks::len(&blocks, bits, extent.places),
                ),
                (None, _, None) => (Method::Search, 0),
            };
        let extra = system.tables.extra_terms as usize;
        Self {
            encoder,
            chunks: ChunkShape::new(extent.chunk_length, degree, extra, bits, extent.terms),
            encoder_len,
        }
    }

    /// The entries of all tables.
    pub(super) const fn len(&self) -> usize {
        match &self.chunks {
            Some(chunks) => self.encoder_len + chunks.len(),
            None => self.encoder_len,
        }
    }

    /// Writes the tables, except the rows of [`FromTheTop`], which are written with the terms.
    pub(super) const fn fill(
        &self,
        system: &SystemRef<'_>,
        extent: &Extent,
        terms: &Terms<'_>,
        entries: &mut [u64],
    ) {
        let (encoder, decoder) = entries.split_at_mut(self.encoder_len);
        if let Some(chunks) = &self.chunks {
            chunks.fill(system.form.recurrence, terms, decoder);
        }
        match &self.encoder {
            Method::BothEnds(_, shape) => end_tables::fill(system, shape, encoder),
            Method::ByBlocks(blocks) => {
                let lengths = [
                    system.tables.headroom as usize,
                    system.tables.short_len as usize,
                ];
                ByBlocks::fill(
                    blocks,
                    (extent.bits, extent.places),
                    terms,
                    lengths,
                    encoder,
                );
            }
            Method::FromTheTop(_) | Method::Search => {}
        }
    }

    pub(super) const fn guesser(
        &self,
        degree: usize,
        extent: &Extent,
        entries: &'a [u64],
    ) -> Option<Guesser<'a>> {
        let (rows, bits) = (entries.split_at(self.encoder_len).0, extent.bits);
        Some(match &self.encoder {
            Method::BothEnds(tables, shape) => {
                Guesser::BothEnds(BothEnds::new(tables, bits, rows, *shape))
            }
            Method::FromTheTop(tables) => Guesser::FromTheTop(FromTheTop {
                blocks: *tables,
                rows,
                degree,
                count: extent.rows,
                bits,
            }),
            Method::ByBlocks(blocks) => {
                Guesser::ByBlocks(ByBlocks::new(*blocks, bits, extent.places, rows))
            }
            Method::Search => return None,
        })
    }

    pub(super) const fn decoder(&self, entries: &'a [u64]) -> Option<Chunks<'a>> {
        match self.chunks {
            Some(shape) => Some(Chunks::new(shape, entries.split_at(self.encoder_len).1)),
            None => None,
        }
    }
}

/// A hash of everything about a system that its recoder's tables depend on.
pub(super) const fn fingerprint(system: &SystemRef<'_>) -> u32 {
    const fn mix(hash: u64, number: u64) -> u64 {
        (hash.rotate_left(23) ^ number).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }
    let (form, tables) = (&system.form, &system.tables);
    let mut hash = mix(tables.headroom as u64, (tables.short_len as u64) << 32);
    let mut index = 0;
    while index < form.recurrence.len() + tables.extra_terms as usize {
        hash = mix(hash, tables.terms[index] as u64);
        if index < form.recurrence.len() {
            hash = mix(hash, form.recurrence[index] as u64);
        }
        index += 1;
    }
    (mix(hash, system.binary_engine().is_some() as u64) >> 32) as u32
}

/// The same for the system's fast tables, which its compact twin does not share.
pub(super) const fn fast_fingerprint(system: &SystemRef<'_>) -> u32 {
    let blocks = match &system.blocks {
        Some(blocks) => blocks.length as u32,
        None => 0,
    };
    let cells = match &system.thresholds {
        Some(tables) => tables.bytes() as u32,
        None => 0,
    };
    cells << 8 | blocks
}
