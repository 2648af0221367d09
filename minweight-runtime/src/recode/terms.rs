//! The terms of a system up to a width, and arithmetic with them.
//!
//! Terms are little-endian 32-bit words, stored in groups: the number of terms with one word and
//! those terms, then the same for two words, and so on. That halves the table.

/// The table of U₀, U₁, ….
#[derive(Clone, Copy, Debug)]
pub(super) struct Terms<'a> {
    pub(super) words: &'a [u32],
    pub(super) len: usize,
}

impl<'a> Terms<'a> {
    /// U_`index`, or no words beyond the table.
    pub(super) fn get(&self, mut index: usize) -> &'a [u32] {
        let (mut start, mut width) = (0_usize, 1_usize);
        while let Some(&count) = self.words.get(start) {
            let skipped = index.min(count as usize);
            start = start
                .wrapping_add(skipped.wrapping_mul(width))
                .wrapping_add(1);
            if index < count as usize {
                break;
            }
            (index, width) = (index.wrapping_sub(skipped), width.wrapping_add(1));
        }
        let term = self.words.get(start..start.wrapping_add(width));
        term.unwrap_or(&[])
    }

    /// An index whose term has more than `bits` bits, or `len`; the first, if the terms increase.
    pub(super) fn above(&self, bits: u32) -> usize {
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
pub(super) const fn bit_length(mut words: &[u32], fill: u32) -> u32 {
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
pub(super) const fn word_length(word: u32) -> u32 {
    // The cores without atomics, such as Cortex-M0, have no instruction that counts zeros either,
    // and the library's routine is four times the size of this loop.
    if cfg!(target_has_atomic = "32") {
        u32::BITS - word.leading_zeros()
    } else {
        word_length_by_halving(word)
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
pub(super) fn sign_fill(words: &[u32]) -> u32 {
    words.last().map_or(0, |&top| (top as i32 >> 31) as u32)
}

/// The 32 bits from bit `shift` up, with zeros beyond the last word.
pub(super) fn bits_at(words: &[u32], shift: u32) -> u32 {
    let word = |index: u32| words.get(index as usize).copied().unwrap_or(0);
    word(shift / 32) >> (shift % 32) | (word(shift / 32 + 1) << 1) << (31 - shift % 32)
}

/// Adds `factor` · `term` to a two's complement integer. The factor is below
/// [`MAX_FACTOR`](crate::format::v2::MAX_FACTOR) in size.
pub(super) fn add_multiple(sum: &mut [u32], term: &[u32], factor: i32) {
    if factor == 0 {
        return;
    }
    let mut carry = 0_i64;
    for (index, word) in sum.iter_mut().enumerate() {
        let part = term.get(index).copied().unwrap_or(0);
        let product = i64::from(part).wrapping_mul(factor.into());
        carry = carry.wrapping_add(product).wrapping_add((*word).into());
        *word = carry as u32;
        carry >>= 32;
    }
}

/// Negates a two's complement integer.
pub(super) fn negate(words: &mut [u32]) {
    let mut carry = true;
    for word in words {
        (*word, carry) = (!*word).overflowing_add(carry.into());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halving_agrees_with_counting_zeros() {
        for word in (0..32).flat_map(|bit| [(1 << bit) - 1, 1 << bit, u32::MAX >> bit]) {
            assert_eq!(word_length_by_halving(word), 32 - word.leading_zeros());
        }
    }
}
