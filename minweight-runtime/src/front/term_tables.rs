//! Runs a system's recurrence at compile time, up to the width that the user chose.

use super::SystemRef;
use crate::arithmetic::terms::{Terms, bit_length};
use crate::arithmetic::{chunks, max};
use crate::engines::Width;
use crate::engines::search::Choices;
use crate::engines::thresholds::rows;
use crate::format::{MAX_DEGREE, Method, Sequence, SystemParts};
use crate::strategy::Strategy;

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

/// Room for a term of the widest recoder, and for the few after it: those of the headroom, and of
/// one more block of 16 digits in a base below 2⁸, which take four words.
const WORDS: usize = (Width::MAX_BITS / u32::BITS) as usize + 6;

/// The storage behind a [`Recoder`](crate::Recoder). [`recoder!`](crate::recoder) declares one.
#[derive(Clone, Debug)]
pub struct TermTables<const TERMS: usize, const ROWS: usize> {
    terms: [u32; TERMS],
    /// See [`Width::rows`].
    rows: [u64; ROWS],
    extent: Extent,
    /// The two fingerprints of the system.
    made_for: [u32; 2],
}

/// How far the tables go.
#[derive(Clone, Copy, Debug)]
struct Extent {
    /// With the number of terms, but without their words and without the rows.
    width: Width<'static>,
    term_words: usize,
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
        if bits == 0 || bits > Width::MAX_BITS {
            return Err("a recoder has 1 to 2048 bits; the `bigint` feature has no limit");
        }
        let Extent { width, term_words } =
            fill_terms(&system.parts, bits, layout, &mut [], &mut []);
        let strategy = Strategy::choose(&system.parts, Some(&width));
        Ok([term_words, strategy.rows_len(&width)])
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
        assert!(bits > 0 && bits <= Width::MAX_BITS, "bad width");
        let (mut words, mut rows) = ([0; TERMS], [0; ROWS]);
        let parts = &system.parts;
        let mut extent = fill_terms(parts, bits, layout, &mut words, &mut rows);
        assert!(extent.term_words <= TERMS, "bad table sizes");
        let width = extent.with_tables(&words, &[]);
        let strategy = Strategy::choose(parts, Some(&width));
        assert!(strategy.rows_len(&width) <= ROWS, "bad table sizes");
        strategy.fill_rows(parts, &width, &mut rows);
        extent.width.places_per_limb = places_per_limb(&parts.sequence, &width);
        if let Method::Form(form, ..) = &parts.method {
            extent.width.choice_bits = Choices::width(form.tables.edges);
        }
        Self {
            terms: words,
            rows,
            extent,
            made_for: [fingerprint(system), fast_fingerprint(parts)],
        }
    }

    /// Whether the terms are those of `system`.
    pub(super) const fn are_for(&self, system: &SystemRef<'_>) -> bool {
        self.made_for[0] == fingerprint(system)
    }

    /// The tables as `system` may read them. The same system in another layout shares the terms alone.
    pub(super) const fn width(&self, system: &SystemRef<'_>) -> Width<'_> {
        let mut width = self.extent.with_tables(&self.terms, &self.rows);
        width.is_fast &=
            self.are_for(system) && self.made_for[1] == fast_fingerprint(&system.parts);
        width
    }
}

impl Extent {
    const fn with_tables<'a>(&self, words: &'a [u32], rows: &'a [u64]) -> Width<'a> {
        let terms = Terms {
            words: words.split_at(self.term_words).0,
            len: self.width.terms.len,
        };
        Width {
            terms,
            rows,
            ..self.width
        }
    }
}

const fn places_per_limb(sequence: &Sequence<'_>, width: &Width<'_>) -> usize {
    let (mut most, mut limbs) = (sequence.short_len, 1);
    while limbs <= width.bits.div_ceil(u64::BITS) {
        let places = width.terms.above(u64::BITS * limbs) + sequence.headroom;
        most = max(most, places.div_ceil(limbs as usize));
        limbs += 1;
    }
    most
}

/// A hash of everything about a system that its recoder's terms depend on.
const fn fingerprint(system: &SystemRef<'_>) -> u32 {
    const fn mix(hash: u64, number: u64) -> u64 {
        (hash.rotate_left(23) ^ number).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }
    let sequence = &system.parts.sequence;
    let mut hash = mix(sequence.headroom as u64, (sequence.short_len as u64) << 32);
    let mut index = 0;
    while index < sequence.recurrence.len() + sequence.extra_terms {
        hash = mix(hash, sequence.start[index] as u64);
        if index < sequence.recurrence.len() {
            hash = mix(hash, sequence.recurrence[index] as u64);
        }
        index += 1;
    }
    (mix(hash, system.strategy.needs_terms() as u64) >> 32) as u32
}

/// The same for the rows, which the system's compact twin does not share.
const fn fast_fingerprint(parts: &SystemParts<'_>) -> u32 {
    let mut hash = 0;
    if let Method::Form(_, Some(blocks), _) = &parts.method {
        hash |= blocks.length as u32;
    }
    if let Method::Form(_, _, Some(thresholds)) = &parts.method {
        hash |= (thresholds.bytes() as u32) << u8::BITS;
    }
    hash
}

/// The last d terms, each in its slot `index % d`.
struct LastTerms {
    slots: [[u32; WORDS]; MAX_DEGREE],
    /// The words in use in the largest term so far.
    width: usize,
}

impl LastTerms {
    /// Computes U_`index`, given the terms before it.
    const fn advance(&mut self, sequence: &Sequence<'_>, index: usize) -> &[u32] {
        let recurrence = sequence.recurrence;
        let (degree, given) = (recurrence.len(), sequence.start);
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
        debug_assert!(carry == 0, "a term fits its slot");
        self.width = word;
        self.slots[slot].split_at(word).0
    }
}

/// Writes as many terms and rows as the slices hold, and returns their full extent.
const fn fill_terms(
    parts: &SystemParts<'_>,
    bits: u32,
    layout: Layout,
    terms: &mut [u32],
    entries: &mut [u64],
) -> Extent {
    let (sequence, degree) = (&parts.sequence, parts.sequence.recurrence.len());
    let is_fast = matches!(layout, Layout::Fast);
    let strategy = Strategy::choose(parts, Some(&Width::without_tables(bits, is_fast)));
    let mut width = Width::without_tables(bits, is_fast);
    if !parts.is_compact {
        width.chunk_length = chunks::length(sequence.recurrence);
    }
    let mut last = LastTerms {
        slots: [[0; WORDS]; MAX_DEGREE],
        width: 1,
    };
    // A table of multiples needs the first term in any case.
    let mut count = if strategy.needs_terms() {
        usize::MAX
    } else {
        1
    };
    let mut unfinished_rows = strategy.boundaries();
    let (mut term_words, mut group, mut group_width) = (1, 0, 1);
    let mut index = 0;
    while index < count || unfinished_rows.is_some() {
        let term = last.advance(sequence, index);
        if count == usize::MAX && index >= sequence.short_len && bit_length(term, 0) > bits {
            // The encoder may write `headroom` places from here; the decoder folds onto d terms.
            width.places = index + sequence.headroom;
            count = max(width.places, index + degree);
        }
        if index < count {
            while group_width < term.len() {
                (group, group_width) = (term_words, group_width + 1);
                term_words += 1;
            }
            if term_words + term.len() <= terms.len() {
                terms[group] += 1;
                let (mut word, len) = (0, term.len());
                while word < len {
                    terms[term_words + word] = term[word];
                    word += 1;
                }
            }
            term_words += term.len();
        }
        if let Some(tables) = unfinished_rows {
            if let Some(boundaries) = rows::enter(tables, (degree, bits), index, term, entries) {
                (width.boundaries, unfinished_rows) = (boundaries, None);
            }
        }
        index += 1;
    }
    width.terms.len = count;
    Extent { width, term_words }
}
