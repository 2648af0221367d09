//! The terms of a system up to a width, and arithmetic with them.
//!
//! Terms are little-endian 32-bit words, stored in groups: the number of terms with one word and
//! those terms, then the same for two words, and so on. That halves the table.

use super::IS_SMALL_CORE;
use crate::format::v2::MAX_FACTOR;

/// The table of U₀, U₁, ….
#[derive(Clone, Copy, Debug)]
pub(crate) struct Terms<'a> {
    pub(crate) words: &'a [u32],
    pub(crate) len: usize,
}

impl<'a> Terms<'a> {
    /// U_`index`, or no words beyond the table.
    pub(crate) const fn get(&self, mut index: usize) -> &'a [u32] {
        let (mut start, mut width) = (0_usize, 1_usize);
        while start < self.words.len() {
            let count = self.words[start] as usize;
            let skipped = if index < count { index } else { count };
            start = start
                .wrapping_add(skipped.wrapping_mul(width))
                .wrapping_add(1);
            if index < count {
                break;
            }
            (index, width) = (index.wrapping_sub(skipped), width.wrapping_add(1));
        }
        if let Some((_, rest)) = self.words.split_at_checked(start) {
            if let Some((term, _)) = rest.split_at_checked(width) {
                return term;
            }
        }
        &[]
    }

    /// An index whose term has more than `bits` bits, or `len`; the first, if the terms increase.
    pub(crate) const fn above(&self, bits: u32) -> usize {
        let (mut low, mut high) = (0, self.len);
        while low < high {
            let middle = low.wrapping_add(high) / 2;
            if bit_length(self.get(middle), 0) > bits {
                high = middle;
            } else {
                low = middle.wrapping_add(1);
            }
        }
        high
    }
}

/// The number of bits below the leading words that equal `fill`, which is 0 or all ones.
pub(crate) const fn bit_length(mut words: &[u32], fill: u32) -> u32 {
    while let [rest @ .., top] = words {
        if *top != fill {
            return (32 * rest.len() as u32).wrapping_add(word_length(*top ^ fill));
        }
        words = rest;
    }
    0
}

/// The number of bits of `word`, leading zeros not counted.
#[inline]
pub(crate) const fn word_length(word: u32) -> u32 {
    // A small core has no instruction that counts zeros, and the library's routine is four times the
    // size of this loop.
    if IS_SMALL_CORE {
        word_length_by_halving(word)
    } else {
        u32::BITS - word.leading_zeros()
    }
}

const fn word_length_by_halving(mut word: u32) -> u32 {
    let (mut length, mut step) = (0_u32, 16);
    while step != 0 {
        if word >> step != 0 {
            (word, length) = (word >> step, length.wrapping_add(step));
        }
        step /= 2;
    }
    length.wrapping_add(word)
}

/// All ones if the two's complement integer is negative, else 0.
pub(crate) fn sign_fill(words: &[u32]) -> u32 {
    words.last().map_or(0, |&top| (top as i32 >> 31) as u32)
}

/// The 32 bits from bit `shift` up, with zeros beyond the last word.
pub(crate) const fn bits_at(words: &[u32], shift: u32) -> u32 {
    let index = (shift / 32) as usize;
    word(words, index) >> (shift % 32) | (word(words, index + 1) << 1) << (31 - shift % 32)
}

/// A word, or 0 beyond the last.
#[inline(always)]
const fn word(words: &[u32], index: usize) -> u32 {
    if index < words.len() { words[index] } else { 0 }
}

/// Adds `factor` · `term` to a two's complement integer. The factor is below
/// [`MAX_FACTOR`] in size.
pub(crate) const fn add_multiple(sum: &mut [u32], term: &[u32], factor: i32) {
    debug_assert!(factor.unsigned_abs() < MAX_FACTOR as u32);
    if factor == 0 {
        return;
    }
    let (mut carry, mut index) = (0_i64, 0);
    while index < sum.len() {
        let product = (word(term, index) as i64).wrapping_mul(factor as i64);
        carry = carry.wrapping_add(product).wrapping_add(sum[index] as i64);
        sum[index] = carry as u32;
        (carry, index) = (carry >> 32, index + 1);
    }
}

/// [`add_multiple`] for a factor that is a digit, in 32-bit arithmetic. On a small core that spares the
/// stack of the library's 64-bit multiplication.
pub(crate) fn add_small_multiple(sum: &mut [u32], term: &[u32], factor: i32) {
    debug_assert!(factor.unsigned_abs() <= i8::MIN.unsigned_abs().into());
    let mut carry = 0_i32;
    for (index, total) in sum.iter_mut().enumerate() {
        let part = word(term, index);
        let low = i32::from(part as u16)
            .wrapping_mul(factor)
            .wrapping_add((*total as u16).into())
            .wrapping_add(carry);
        let high = ((part >> 16) as i32)
            .wrapping_mul(factor)
            .wrapping_add((*total >> 16) as i32)
            .wrapping_add(low >> 16);
        (*total, carry) = ((high as u32) << 16 | u32::from(low as u16), high >> 16);
    }
}

/// Negates a two's complement integer.
pub(crate) const fn negate(mut words: &mut [u32]) {
    let mut carry = true;
    while let [word, rest @ ..] = words {
        (*word, carry) = (!*word).overflowing_add(carry as u32);
        words = rest;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ways_to_add_a_multiple_agree() {
        let mut rng = fastrand::Rng::with_seed(1);
        for factor in -128..=128 {
            let term = [rng.u32(..), u32::MAX, rng.u32(..)];
            let [mut first, mut second] = [[rng.u32(..), u32::MAX, 0, rng.u32(..)]; 2];
            add_multiple(&mut first, &term, factor);
            add_small_multiple(&mut second, &term, factor);
            assert_eq!(first, second);
        }
    }

    #[test]
    fn halving_agrees_with_counting_zeros() {
        for word in (0..32).flat_map(|bit| [(1 << bit) - 1, 1 << bit, u32::MAX >> bit]) {
            assert_eq!(word_length_by_halving(word), 32 - word.leading_zeros());
        }
    }
}
