//! Runs a system's recurrence at compile time, up to the width that the user chose.

use super::end_tables::{self, Shape};
use super::rows::{self, HEADER};
use super::terms::bit_length;
use crate::SystemRef;
use crate::format::{BlockTables, MAX_DEGREE};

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
    /// The rows, then any tables of the two-ended encoder.
    pub(super) rows: [u64; ROWS],
    pub(super) extent: Extent,
}

/// How far the tables reach.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    pub(super) bits: u32,
    /// The number of terms.
    pub(super) terms: usize,
    /// The greatest length of an encoding.
    pub(super) places: usize,
    /// The number of rows.
    pub(super) blocks: usize,
    term_words: usize,
    row_entries: usize,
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
        let extent = fill(system, bits, layout, &mut [], &mut []);
        Ok([extent.term_words, extent.row_entries])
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
        let (mut terms, mut rows) = ([0; TERMS], [0; ROWS]);
        let extent = fill(system, bits, layout, &mut terms, &mut rows);
        assert!(
            extent.term_words <= TERMS && extent.row_entries <= ROWS,
            "bad table sizes"
        );
        Self {
            terms,
            rows,
            extent,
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

/// Writes as much of the tables as the slices hold, and returns their full extent.
const fn fill(
    system: &SystemRef<'_>,
    bits: u32,
    layout: Layout,
    terms: &mut [u32],
    rows: &mut [u64],
) -> Extent {
    let degree = system.form.recurrence.len();
    let blocks = match layout {
        Layout::Fast => system.form.blocks,
        Layout::Compact => None,
    };
    let mut sequence = Sequence {
        slots: [[0; WORDS]; MAX_DEGREE],
        width: 1,
    };
    let mut extent = Extent {
        bits,
        terms: usize::MAX,
        places: 0,
        blocks: 0,
        term_words: 1,
        row_entries: 0,
    };
    let (mut group, mut group_width) = (0, 1);
    let mut rows_end = if blocks.is_some() { usize::MAX } else { 0 };
    let mut index = 0;
    while index < extent.terms || index < rows_end {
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
        if let (Some(blocks), true) = (&blocks, index < rows_end) {
            if fill_row(blocks, degree, &mut extent, index, term, rows) {
                rows_end = index + 1;
            }
        }
        index += 1;
    }
    if let Some(shape) = Shape::new(system, &extent) {
        if extent.row_entries + shape.len() <= rows.len() {
            end_tables::fill(system, &shape, rows.split_at_mut(extent.row_entries).1);
        }
        extent.row_entries += shape.len();
    }
    extent
}

/// Enters U_`index` into its row, if it has one. True once a row covers the width.
const fn fill_row(
    blocks: &BlockTables<'_>,
    degree: usize,
    extent: &mut Extent,
    index: usize,
    term: &[u32],
    rows: &mut [u64],
) -> bool {
    let (block, column) = (
        index / blocks.length as usize,
        index % blocks.length as usize,
    );
    if block == 0 || column >= degree {
        return false;
    }
    let limbs = rows::limbs(extent.bits);
    let stride = HEADER + degree * limbs;
    let start = (block - 1) * stride;
    (extent.blocks, extent.row_entries) = (block, start + stride);
    let term_bits = bit_length(term, 0);
    let header = rows::header(blocks.scale, leading_bits(term, term_bits), term_bits);
    if start + stride <= rows.len() {
        let mut entry = 0;
        while column == 0 && entry < HEADER {
            rows[start + entry] = header[entry];
            entry += 1;
        }
        let mut word = 0;
        while word < term.len() && word < 2 * limbs {
            rows[start + HEADER + word / 2 * degree + column] |=
                (term[word] as u64) << (word % 2 * 32);
            word += 1;
        }
    }
    column == 0 && header[rows::CAPACITY] >= extent.bits as u64
}

/// The leading [`rows::KEPT_BITS`] bits of a term, padded with zeros if it is shorter.
const fn leading_bits(term: &[u32], term_bits: u32) -> u64 {
    let (mut leading, mut taken) = (0_u128, 0);
    let used = term_bits.div_ceil(32) as usize;
    while taken < 3 {
        let word = if taken < used {
            term[used - 1 - taken]
        } else {
            0
        };
        (leading, taken) = (leading << 32 | word as u128, taken + 1);
    }
    (leading >> (128 - leading.leading_zeros()).saturating_sub(rows::KEPT_BITS)) as u64
}

const fn max(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}
