//! What the encoder for forms with thresholds knows about each block boundary.
//!
//! Row b describes the boundary that has b + 1 blocks below it, at place P = (b + 1)·K: three
//! header entries, then U_P to U_(P+d−1) in 64-bit limbs, limb by limb.

use super::{MARGIN_BITS, USED_PARTS};
use crate::arithmetic::limbs::per_term;
use crate::arithmetic::terms::bit_length;
use crate::format::Thresholds;

/// The entries of a row before its terms.
pub(super) const HEADER: usize = 3;
/// Integers of at most this many bits fit below the boundary.
pub(super) const CAPACITY: usize = 0;
/// The number of bits of U_P.
pub(super) const TERM_BITS: usize = 1;
/// The scale times 2^`POINT`, divided by the leading `KEPT_BITS` bits of U_P.
pub(super) const RECIPROCAL: usize = 2;

/// The bits kept of a term, and so about those of a remainder.
pub(super) const KEPT_BITS: u32 = 62;
/// The binary point of a reciprocal.
pub(super) const POINT: u32 = 60;

/// The header for a term of `term_bits` bits that starts with the `KEPT_BITS` bits `leading`.
const fn header(scale: u64, leading: u64, term_bits: u32) -> [u64; HEADER] {
    let leading = if leading == 0 { 1 } else { leading as u128 };
    let greatest = (((leading << 63) / scale as u128) >> MARGIN_BITS) * USED_PARTS;
    let capacity = ((greatest | 1).ilog2() + term_bits).saturating_sub(KEPT_BITS);
    let reciprocal = ((scale as u128) << POINT) / leading;
    [capacity as u64, term_bits as u64, reciprocal as u64]
}

/// Enters U_`index` into its row, if it has one and `rows` has room for it. Returns the number of
/// rows so far once one covers `bits`.
pub(crate) const fn enter(
    tables: &Thresholds<'_>,
    (degree, bits): (usize, u32),
    index: usize,
    term: &[u32],
    rows: &mut [u64],
) -> Option<usize> {
    let (block, column) = (
        index / tables.length as usize,
        index % tables.length as usize,
    );
    if block == 0 || column >= degree {
        return None;
    }
    let (limbs, stride) = (per_term(bits), stride(degree, bits));
    let (start, term_bits) = ((block - 1) * stride, bit_length(term, 0));
    let header = header(tables.scale, leading_bits(term, term_bits), term_bits);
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
    match column == 0 && header[CAPACITY] >= bits as u64 {
        true => Some(block),
        false => None,
    }
}

/// The entries of a row.
#[inline(always)]
pub(super) const fn stride(degree: usize, bits: u32) -> usize {
    HEADER + degree * per_term(bits)
}

/// The leading [`KEPT_BITS`] bits of a term, padded with zeros if it is shorter.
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
    (leading >> (128 - leading.leading_zeros()).saturating_sub(KEPT_BITS)) as u64
}
