//! The tables of the two-ended encoder, laid out at compile time for one width.
//!
//! They share one array, so that one register reaches them all. Each end has its buckets, then
//! [`CELL_ROWS`] rows with an entry per cell. Then each block has a row with the low 64 bits of its
//! cells' exact values. The first `narrow` blocks need no more, because every sum of one value from
//! each fits an `i64`; the others have a second row with the high 64 bits.

use super::{MARGIN_BITS, USED_PARTS};
use crate::format::{Cell, Lookup, Sequence, Thresholds, digit_bytes};

/// The most blocks from each end.
pub(super) const HALF: usize = 6;

/// The row of [`Lookup::offsets`].
pub(super) const OFFSETS: usize = 0;
/// The row with [`Cell::rejected`] in the low half and [`Cell::target`] in the high half.
pub(super) const STATES: usize = 1;
/// The first of the two rows of [`digit_bytes`].
pub(super) const DIGITS: usize = 2;
/// The row with each cell's leading zeros in the low half. The high half is all ones for a block of
/// zeros, and otherwise 0.
pub(super) const ZEROS: usize = 4;
const CELL_ROWS: usize = 5;

/// Where the tables lie. End 0 is the low one, and gives half of the blocks, rounded down.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(super) blocks: usize,
    /// The digits of a block.
    pub(super) length: usize,
    /// The term above the first block.
    pub(super) bound: u128,
    pub(super) narrow: usize,
    /// The entries of a row.
    pub(super) width: usize,
    /// The number of buckets of each end.
    pub(super) buckets: [usize; 2],
}

impl Shape {
    /// `None` if the recoder is wider than a limb, if the system has no low end, or if one position
    /// from each end is not enough.
    pub(crate) const fn new(
        sequence: &Sequence<'_>,
        tables: &Thresholds<'_>,
        bits: u32,
    ) -> Option<Self> {
        let (Some(low), ..=u64::BITS) = (&tables.low_lookup, bits) else {
            return None;
        };
        let (ends, length, width) = (
            [*low, tables.lookup],
            tables.length as usize,
            low.cells.len(),
        );
        let least_bound = (((tables.scale as u128 / USED_PARTS) << bits) >> (63 - MARGIN_BITS)) + 1;
        let (mut blocks, mut bound) = (0, 0);
        while bound < least_bound && blocks <= 2 * HALF {
            blocks += 1;
            bound = terms_at(sequence, blocks * length)[0] as u128;
        }
        if blocks > 2 * HALF || blocks > 2 * tables.run as usize || ends[1].cells.len() != width {
            return None;
        }
        let mut shape = Self {
            blocks,
            length,
            bound,
            narrow: 0,
            width,
            buckets: [ends[0].buckets.len(), ends[1].buckets.len()],
        };
        let (most, mut greatest_sum) = (greatest_coordinates(low.cells), 0);
        while shape.narrow < blocks {
            let terms = terms_at(sequence, shape.narrow * shape.length);
            greatest_sum += most[0] * terms[0].abs() + most[1] * terms[1].abs();
            if greatest_sum > i64::MAX as i128 {
                break;
            }
            shape.narrow += 1;
        }
        Some(shape)
    }

    /// Where the buckets of `end` start.
    #[inline(always)]
    pub(super) const fn end(&self, end: usize) -> usize {
        end * (self.buckets[0] + CELL_ROWS * self.width)
    }

    /// Where one of the rows of `end` starts.
    #[inline(always)]
    pub(super) const fn row(&self, end: usize, row: usize) -> usize {
        self.end(end) + self.buckets[end] + row * self.width
    }

    /// Where the values of `block` start.
    #[inline(always)]
    pub(super) const fn values(&self, block: usize) -> usize {
        self.row(1, CELL_ROWS + block + block.saturating_sub(self.narrow))
    }

    /// The entries of all tables.
    pub(super) const fn len(&self) -> usize {
        self.values(self.blocks)
    }
}

/// Writes the tables of a system that has this shape.
pub(super) const fn fill(
    sequence: &Sequence<'_>,
    tables: &Thresholds<'_>,
    shape: &Shape,
    words: &mut [u64],
) {
    let Some(low) = &tables.low_lookup else {
        return;
    };
    let ends = [*low, tables.lookup];
    fill_end(shape, 0, &ends[0], words);
    fill_end(shape, 1, &ends[1], words);
    let mut block = 0;
    while block < shape.blocks {
        let cells = ends[(block >= shape.blocks / 2) as usize].cells;
        let terms = terms_at(sequence, block * shape.length);
        fill_values(shape, block, cells, terms, words);
        block += 1;
    }
}

const fn fill_end(shape: &Shape, end: usize, lookup: &Lookup<'_>, words: &mut [u64]) {
    let (start, mut index) = (shape.end(end), 0);
    while index < lookup.buckets.len() {
        words[start + index] = lookup.buckets[index];
        index += 1;
    }
    let (start, width, mut index) = (shape.row(end, 0), shape.width, 0);
    while index < width {
        let (cell, at) = (&lookup.cells[index], start + index);
        let digits = digit_bytes(cell.digits);
        words[at + OFFSETS * width] = lookup.offsets[index];
        words[at + STATES * width] = (cell.target as u64) << 32 | cell.rejected as u64;
        words[at + DIGITS * width] = digits as u64;
        words[at + (DIGITS + 1) * width] = (digits >> 64) as u64;
        words[at + ZEROS * width] = match digits {
            0 => !0 << 32 | shape.length as u64,
            _ => digits.trailing_zeros() as u64 / 8,
        };
        index += 1;
    }
}

const fn fill_values(
    shape: &Shape,
    block: usize,
    cells: &[Cell],
    terms: [i128; 2],
    words: &mut [u64],
) {
    let (start, mut index) = (shape.values(block), 0);
    // Compile-time evaluation is slow, so this loop calls nothing.
    while index < shape.width {
        let [constant, linear, ..] = cells[index].coordinates;
        let value = constant as i128 * terms[0] + linear as i128 * terms[1];
        words[start + index] = value as u64;
        if block >= shape.narrow {
            words[start + shape.width + index] = (value >> 64) as u64;
        }
        index += 1;
    }
}

/// U_`place` and the term after it.
const fn terms_at(sequence: &Sequence<'_>, mut place: usize) -> [i128; 2] {
    let (recurrence, start) = (sequence.recurrence, sequence.start);
    let mut terms = [start[0] as i128, start[1] as i128];
    while place > 0 {
        let next = recurrence[0] as i128 * terms[1] + recurrence[1] as i128 * terms[0];
        (terms, place) = ([terms[1], next], place - 1);
    }
    terms
}

/// The greatest size of each coordinate. Both ends have the same cells, in different orders.
const fn greatest_coordinates(mut cells: &[Cell]) -> [i128; 2] {
    let mut most = [0, 0];
    while let [cell, rest @ ..] = cells {
        let mut at = 0;
        while at < 2 {
            let size = (cell.coordinates[at] as i128).abs();
            if size > most[at] {
                most[at] = size;
            }
            at += 1;
        }
        cells = rest;
    }
    most
}
