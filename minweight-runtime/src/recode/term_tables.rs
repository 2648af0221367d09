//! Runs a system's recurrence at compile time, up to the width that the user chose.

use super::chunks::{self, ChunkShape};
use super::end_tables::{self, Shape};
use super::rough::ByBlocks;
use super::terms::{Terms, bit_length};
use crate::SystemRef;
use crate::format::MAX_DEGREE;
use crate::search::PackedTrail;

/// Whether tables are laid out for speed or for size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// Several digits per step.
    #[default]
    Fast,
    /// One digit per step, with the smallest tables and code.
    Compact,
}

/// The widest recoder.
pub(super) const MAX_BITS: u32 = 2048;
/// Room for a term of that width, and for the few terms after it.
const WORDS: usize = MAX_BITS as usize / 32 + 6;

/// The storage behind a [`Recoder`](crate::Recoder). [`recoder!`](crate::recoder) declares one.
#[derive(Clone, Debug)]
pub struct TermTables<const TERMS: usize, const ROWS: usize> {
    pub(super) terms: [u32; TERMS],
    /// The fast layout's tables: the decoder's, then an encoder's.
    pub(super) rows: [u64; ROWS],
    pub(super) extent: Extent,
    /// The bits per place of a packed trail.
    pub(super) choice_bits: u8,
    /// No integer has more digits than this for each of its limbs.
    pub(super) places_per_limb: u16,
    /// The two fingerprints of the system.
    pub(super) made_for: [u32; 2],
}

/// How far the tables go.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    pub(super) bits: u32,
    /// The number of terms.
    pub(super) terms: usize,
    /// The greatest length of an encoding.
    pub(super) places: usize,
    term_words: usize,
    /// The digits that the fast decoder takes at a time.
    pub(super) chunk_length: u8,
    pub(super) is_fast: bool,
}

/// Which of the fast layout's tables a recoder has.
pub(super) struct Plan {
    pub(super) chunks: Option<ChunkShape>,
    /// The entries of the decoder's tables.
    pub(super) decoder_len: usize,
    /// If there is one, it takes the place of the search by blocks.
    pub(super) both_ends: Option<Shape>,
    pub(super) has_blocks: bool,
    len: usize,
}

impl Plan {
    pub(super) const fn new(system: &SystemRef<'_>, extent: &Extent) -> Self {
        let mut plan = Self {
            chunks: None,
            decoder_len: 0,
            both_ends: None,
            has_blocks: false,
            len: 0,
        };
        if !extent.is_fast {
            return plan;
        }
        let (degree, extra) = (
            system.form.recurrence.len(),
            system.tables.extra_terms as usize,
        );
        plan.chunks = ChunkShape::new(
            extent.chunk_length,
            degree,
            extra,
            extent.bits,
            extent.terms,
        );
        if let Some(chunks) = &plan.chunks {
            plan.decoder_len = chunks.len();
        }
        plan.both_ends = Shape::new(system, extent.bits);
        plan.has_blocks = plan.both_ends.is_none() && system.blocks.is_some();
        plan.len = plan.decoder_len
            + match (&plan.both_ends, &system.blocks) {
                (Some(shape), _) => shape.len(),
                (None, Some(blocks)) => ByBlocks::len(blocks, extent.bits, extent.places),
                (None, None) => 0,
            };
        plan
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
    let cells = match &system.two_ends {
        Some(tables) => tables.bytes() as u32,
        None => 0,
    };
    cells << 8 | blocks
}

impl TermTables<0, 0> {
    /// The `TERMS` and `ROWS` for a system, a width and a layout.
    ///
    /// # Errors
    ///
    /// If `bits` is not in `1..=2048`.
    pub const fn sizes(
        system: &SystemRef<'_>,
        bits: u32,
        layout: Layout,
    ) -> Result<[usize; 2], &'static str> {
        if bits == 0 || bits > MAX_BITS {
            return Err("a recoder has 1 to 2048 bits; the `bigint` feature has no limit");
        }
        let extent = fill_terms(system, bits, layout, &mut []);
        Ok([extent.term_words, Plan::new(system, &extent).len])
    }
}

impl<const TERMS: usize, const ROWS: usize> TermTables<TERMS, ROWS> {
    /// Computes the tables.
    ///
    /// # Panics
    ///
    /// If `TERMS` and `ROWS` are less than [`TermTables::sizes`] gives for the same arguments.
    #[must_use]
    pub const fn new(system: &SystemRef<'_>, bits: u32, layout: Layout) -> Self {
        assert!(bits > 0 && bits <= MAX_BITS, "bad width");
        let (mut words, mut rows) = ([0; TERMS], [0; ROWS]);
        let extent = fill_terms(system, bits, layout, &mut words);
        let plan = Plan::new(system, &extent);
        assert!(
            extent.term_words <= TERMS && plan.len <= ROWS,
            "bad table sizes"
        );
        let terms = extent.terms(&words);
        let tables = &system.tables;
        let lengths = [tables.headroom as usize, tables.short_len as usize];
        let (decoder, encoder) = rows.split_at_mut(plan.decoder_len);
        if let Some(chunks) = &plan.chunks {
            chunks.fill(system.form.recurrence, &terms, decoder);
        }
        if let Some(shape) = &plan.both_ends {
            end_tables::fill(system, shape, encoder);
        } else if let (Some(blocks), true) = (&system.blocks, plan.has_blocks) {
            ByBlocks::fill(blocks, (bits, extent.places), &terms, lengths, encoder);
        }
        let (mut places_per_limb, mut limbs) = (lengths[1], 1);
        while limbs <= bits.div_ceil(64) {
            let places = terms.above(64 * limbs) + lengths[0];
            places_per_limb = max(places_per_limb, places.div_ceil(limbs as usize));
            limbs += 1;
        }
        Self {
            terms: words,
            rows,
            extent,
            choice_bits: PackedTrail::width(system.form.edges),
            places_per_limb: places_per_limb as u16,
            made_for: [fingerprint(system), fast_fingerprint(system)],
        }
    }
}

impl Extent {
    /// The terms that `words` starts with.
    pub(super) const fn terms<'a>(&self, words: &'a [u32]) -> Terms<'a> {
        Terms {
            words: words.split_at(self.term_words).0,
            len: self.terms,
        }
    }
}

/// The last d terms, each in its slot `index % d`.
struct Sequence {
    slots: [[u32; WORDS]; MAX_DEGREE],
    /// The words in use in the largest term so far.
    width: usize,
}

impl Sequence {
    /// Computes U_`index`, given the terms before it.
    const fn advance(&mut self, system: &SystemRef<'_>, index: usize) -> &[u32] {
        let recurrence = system.form.recurrence;
        let (degree, given) = (recurrence.len(), system.tables.terms);
        let slot = index % degree;
        // Compile-time evaluation is slow, so the loop over the words sees only non-zero factors.
        let (mut parts, mut count, mut age) = ([(0, 0); MAX_DEGREE], 0, 0);
        while index >= given.len() && age < degree {
            if recurrence[age] != 0 {
                parts[count] = (recurrence[age] as i64, (index - 1 - age) % degree);
                count += 1;
            }
            age += 1;
        }
        let mut carry = if index < given.len() { given[index] } else { 0 };
        let mut word = 0;
        while word < self.width || carry != 0 && word < WORDS {
            let mut part = 0;
            while part < count {
                carry += parts[part].0 * self.slots[parts[part].1][word] as i64;
                part += 1;
            }
            self.slots[slot][word] = carry as u32;
            carry >>= 32;
            word += 1;
        }
        self.width = word;
        self.slots[slot].split_at(word).0
    }
}

/// Writes as many terms as the slice holds, and returns their full extent.
const fn fill_terms(
    system: &SystemRef<'_>,
    bits: u32,
    layout: Layout,
    terms: &mut [u32],
) -> Extent {
    let degree = system.form.recurrence.len();
    let mut sequence = Sequence {
        slots: [[0; WORDS]; MAX_DEGREE],
        width: 1,
    };
    let mut extent = Extent {
        bits,
        terms: usize::MAX,
        places: 0,
        term_words: 1,
        chunk_length: chunks::length(system.form.recurrence),
        is_fast: matches!(layout, Layout::Fast) && !system.is_compact,
    };
    if system.binary_engine().is_some() {
        // The engine needs no terms, and a table of multiples only the first.
        (extent.terms, extent.is_fast) = (1, false);
    }
    let (mut group, mut group_width) = (0, 1);
    let mut index = 0;
    while index < extent.terms {
        let term = sequence.advance(system, index);
        let is_regular = index >= system.tables.short_len as usize;
        if extent.terms == usize::MAX && is_regular && bit_length(term, 0) > bits {
            // The encoder may write `headroom` places from here; the decoder folds onto d terms.
            extent.places = index + system.tables.headroom as usize;
            extent.terms = max(extent.places, index + degree);
        }
        if index < extent.terms {
            while group_width < term.len() {
                (group, group_width) = (extent.term_words, group_width + 1);
                extent.term_words += 1;
            }
            if extent.term_words + term.len() <= terms.len() {
                terms[group] += 1;
                let (mut word, len) = (0, term.len());
                while word < len {
                    terms[extent.term_words + word] = term[word];
                    word += 1;
                }
            }
            extent.term_words += term.len();
        }
        index += 1;
    }
    extent
}

const fn max(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}
