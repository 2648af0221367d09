//! Arithmetic in 64-bit limbs, for the fast layout.
//!
//! A term is stored in *balanced* limbs, each a signed number, so that its product with a signed
//! factor is one multiplication per limb.

/// The limbs of each term in a recoder of `bits` bits.
#[inline(always)]
pub(crate) const fn per_term(bits: u32) -> usize {
    bits.div_ceil(64) as usize + 1
}

/// Writes the balanced limbs of a term with these 32-bit words.
pub(crate) const fn balance(term: &[u32], limbs: &mut [u64]) {
    let (mut index, mut carry) = (0, 0);
    while index < limbs.len() && 2 * index < term.len() + 2 {
        let low = if 2 * index < term.len() {
            term[2 * index]
        } else {
            0
        };
        let high = if 2 * index + 1 < term.len() {
            term[2 * index + 1]
        } else {
            0
        };
        let sum = ((high as u128) << 32 | low as u128) + carry;
        limbs[index] = sum as u64;
        carry = (sum + (1 << 63)) >> 64;
        index += 1;
    }
}

/// `factor` times a balanced limb.
#[inline(always)]
pub(crate) fn product(limb: u64, factor: i64) -> i128 {
    i128::from(limb as i64).wrapping_mul(factor.into())
}

/// Negates a two's complement integer if `is_negative`, without a branch.
#[inline(always)]
pub(crate) fn negate_if(is_negative: bool, limbs: &mut [u64]) {
    let (flip, mut carry) = (u64::from(is_negative).wrapping_neg(), is_negative);
    for limb in limbs {
        (*limb, carry) = (*limb ^ flip).overflowing_add(carry.into());
    }
}
