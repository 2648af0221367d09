//! The w-NAF, from the low end: an odd remainder gets the digit that clears its last w bits.
//!
//! It is the greatest word over the odd digits below 2^(w−1). No word is lighter, and none of the
//! same weight starts higher (Muir and Stinson, 2006); the tests compare it with the other engines.

use super::binary::Bits;
use super::buffer::{fill, from, read, set};

/// The zeros that one step skips at most. Of 32 bits read, up to 7 lie before the place, and a
/// window of up to 8 must follow the zeros.
const MAX_SKIP: u32 = 16;

/// Writes the w-NAF to `word`, which has one place more than the integer has bits.
#[inline]
pub(super) const fn encode<'b>(width: u8, integer: Bits<'_>, word: &'b mut [i8]) -> &'b [i8] {
    fill(word, 0);
    let unused = u32::BITS.wrapping_sub(width as u32);
    // The remainder is the bits from `place` on, plus 1 if `carry` is all ones.
    let (mut place, mut carry, mut start) = (0, 0, word.len());
    while place < word.len() {
        let bits = u32::from_le_bytes(read(integer.bytes, place / 8)) >> (place % 8);
        let zeros = ((bits ^ carry) | 1 << MAX_SKIP).trailing_zeros();
        place = place.wrapping_add(zeros as usize);
        if zeros < MAX_SKIP && place < word.len() {
            // The carry only ever sets the lowest bit of an odd remainder.
            let digit = ((bits >> zeros | 1).wrapping_shl(unused) as i32).wrapping_shr(unused);
            start = word.len() - 1 - place;
            set(word, start, digit as i8);
            carry = (digit >> 31) as u32;
            place = place.wrapping_add(width as usize);
        }
    }
    from(word, start)
}
