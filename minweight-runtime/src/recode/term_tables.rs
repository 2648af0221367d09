//! Runs a system's recurrence at compile time, up to the width that the user chose.

use super::chunks;
use super::end_tables::Shape;
use super::plan::{Plan, fast_fingerprint, fingerprint};
use super::rows;
use super::terms::{Terms, bit_length};
use crate::SystemRef;
use crate::format::MAX_DEGREE;
use crate::search::Choices;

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
    /// The fast layout's tables: see [`Plan`].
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
    /// The rows of the encoder for forms with thresholds.
    pub(super) rows: usize,
    /// The digits that the fast decoder takes at a time.
    pub(super) chunk_length: u8,
    pub(super) is_fast: bool,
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
        let extent = fill_terms(system, bits, layout, &mut [], &mut []);
        Ok([extent.term_words, Plan::new(system, &extent).len()])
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
        let extent = fill_terms(system, bits, layout, &mut words, &mut rows);
        let plan = Plan::new(system, &extent);
        assert!(
            extent.term_words <= TERMS && plan.len() <= ROWS,
            "bad table sizes"
        );
        let terms = extent.terms(&words);
        let tables = &system.tables;
        let lengths = [tables.headroom as usize, tables.short_len as usize];
        plan.fill(system, &extent, &terms, &mut rows);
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
            choice_bits: Choices::width(system.form.edges),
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

/// Writes as many terms and rows as the slices hold, and returns their full extent.
const fn fill_terms(
    system: &SystemRef<'_>,
    bits: u32,
    layout: Layout,
    terms: &mut [u32],
    entries: &mut [u64],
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
        rows: 0,
        chunk_length: chunks::length(system.form.recurrence),
        is_fast: matches!(layout, Layout::Fast) && !system.is_compact,
    };
    if system.binary_engine().is_some() {
        // The engine needs no terms, and a table of multiples only the first.
        (extent.terms, extent.is_fast) = (1, false);
    }
    let (mut group, mut group_width) = (0, 1);
    let mut has_all_rows =
        !extent.is_fast || system.thresholds.is_none() || Shape::new(system, bits).is_some();
    let mut index = 0;
    while index < extent.terms || !has_all_rows {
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
        if let (Some(tables), false) = (&system.thresholds, has_all_rows) {
            if let Some(count) = rows::enter(tables, (degree, bits), index, term, entries) {
                (extent.rows, has_all_rows) = (count, true);
            }
        }
        index += 1;
    }
    extent
}

const fn max(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}
