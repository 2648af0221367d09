//! What the fast encoder knows about each block boundary.
//!
//! Row b describes the boundary that has b + 1 blocks below it, at place P = (b + 1)·K: three
//! header entries, then U_P to U_(P+d−1) in 64-bit limbs, limb by limb.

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

/// The limbs of each term in a recoder of `bits` bits.
pub(super) const fn limbs(bits: u32) -> usize {
    bits.div_ceil(64) as usize + 1
}

/// The header for a term of `term_bits` bits that starts with the `KEPT_BITS` bits `leading`.
pub(super) const fn header(scale: u64, leading: u64, term_bits: u32) -> [u64; HEADER] {
    let leading = if leading == 0 { 1 } else { leading as u128 };
    // Positions reach 2⁶³ a little beyond the greatest value; stay clear of that edge.
    let reach = (leading << 63) / scale as u128 / 32 * 31;
    let capacity = (127 - (reach | 1).leading_zeros() + term_bits).saturating_sub(KEPT_BITS);
    let reciprocal = ((scale as u128) << POINT) / leading;
    [capacity as u64, term_bits as u64, reciprocal as u64]
}
