//! Integers in base 2: as two's complement in the caller's buffer, which the engines read, and back
//! from digits to limbs.

use super::buffer::{get, set, write};
use crate::Error;
use crate::format::digit_set::Spread;

/// For each byte, its bits as the bytes 0 and 1 of a little-endian number, the highest bit first.
pub(crate) const SPREAD: &Spread = &{
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < 256 {
        // Copies of the byte, 9 bits apart, put its bit 7 − j on top of the product's byte j.
        table[byte] =
            (byte as u64).wrapping_mul(0x8040_2010_0804_0201) >> 7 & 0x0101_0101_0101_0101;
        byte += 1;
    }
    table
};

/// An integer below 2^`bits` in size, as little-endian two's complement. The bytes go on with the
/// sign for at least [`PADDING`] bits.
#[derive(Clone, Copy)]
pub(crate) struct Bits<'b> {
    pub(crate) bytes: &'b [i8],
    pub(crate) bits: usize,
}

/// The bits after an integer's own that are stored: a window's look-ahead, and a limb's rounding.
const PADDING: usize = 32;

/// An integer in base 2, as a caller gives it.
#[derive(Clone, Copy)]
pub(crate) enum Source<'s> {
    /// Whether it is negative, and the limbs of its magnitude, least significant first.
    Limbs(bool, &'s [u64]),
    /// A word with any digits.
    Word(&'s [i8]),
}

impl Source<'_> {
    /// A number of bits that holds the magnitude.
    #[inline(always)]
    pub(crate) const fn bits(&self) -> usize {
        match self {
            Self::Limbs(_, magnitude) => bit_length(magnitude),
            Self::Word(word) => Bits::of_word_len(word.len()),
        }
    }

    /// Fills `bytes`, of which there are [`Bits::len`] or more whole limbs.
    #[inline(always)]
    pub(crate) const fn store(self, bytes: &mut [i8]) -> Bits<'_> {
        debug_assert!(bytes.len() >= Bits::len(self.bits()));
        match self {
            Self::Limbs(negative, magnitude) => Bits::from_limbs(negative, magnitude, bytes),
            Self::Word(word) => Bits::from_word(word, bytes),
        }
    }
}

impl<'b> Bits<'b> {
    /// The bytes for an integer of `bits` bits: whole limbs.
    pub(crate) const fn len(bits: usize) -> usize {
        let limbs = bits.saturating_add(PADDING).div_ceil(u64::BITS as usize);
        limbs.saturating_mul(size_of::<u64>())
    }

    /// The bits of a word of `len` digits. It stands for at most 2⁷·(2^`len` − 1) in size.
    pub(crate) const fn of_word_len(len: usize) -> usize {
        len.saturating_add(i8::BITS as usize - 1)
    }

    /// Fills `bytes`, of which there are [`len`](Self::len), with a sign and a magnitude.
    #[inline(always)]
    const fn from_limbs(negative: bool, magnitude: &[u64], bytes: &'b mut [i8]) -> Self {
        let (flip, mut carry) = ((negative as u64).wrapping_neg(), negative);
        let mut index = 0;
        while index < bytes.len() / 8 {
            let mut limb = flip;
            if index < magnitude.len() {
                limb ^= magnitude[index];
            }
            (limb, carry) = limb.overflowing_add(carry as u64);
            write(bytes, 8 * index, limb.to_le_bytes());
            index += 1;
        }
        let bits = bit_length(magnitude);
        Self { bytes, bits }
    }

    /// Fills `bytes`, of which there are [`len`](Self::len), with the value of any word.
    const fn from_word(word: &[i8], bytes: &'b mut [i8]) -> Self {
        // The sum stays below 2¹⁶ in size: a carry below 2⁸, and digits worth at most 128·255.
        let (mut sum, mut index, mut left) = (0_i32, 0, word.len());
        while index < bytes.len() {
            let mut bit = 0;
            while bit < 8 && left > 0 {
                left -= 1;
                sum = sum.wrapping_add((get(word, left) as i32) << bit);
                bit += 1;
            }
            set(bytes, index, sum as i8);
            sum >>= 8;
            index += 1;
        }
        let bits = Self::of_word_len(word.len());
        Self { bytes, bits }
    }

    pub(crate) const fn is_negative(&self) -> bool {
        matches!(self.bytes, [.., ..0])
    }

    /// Any byte, stored or not.
    #[inline(always)]
    pub(crate) const fn byte(&self, index: usize) -> u8 {
        if index < self.bytes.len() {
            self.bytes[index] as u8
        } else {
            (self.is_negative() as u8).wrapping_neg()
        }
    }

    /// Writes the integer with the digits 0 and 1, and a first digit of 0 or −1 for the sign. There
    /// are more places than bits.
    pub(crate) const fn spell(&self, word: &mut [i8]) {
        debug_assert!(word.len() > self.bits);
        let mut place = 0;
        while place < word.len() {
            let bit = self.byte(place / 8) >> (place % 8) & 1;
            set(word, word.len() - 1 - place, bit as i8);
            place += 1;
        }
        set(word, 0, -(self.is_negative() as i8));
    }
}

/// The limbs without the zeros at the high end.
#[inline(always)]
pub(crate) const fn significant_limbs(mut magnitude: &[u64]) -> &[u64] {
    while let [rest @ .., 0] = magnitude {
        magnitude = rest;
    }
    magnitude
}

#[inline(always)]
pub(crate) const fn bit_length(magnitude: &[u64]) -> usize {
    match significant_limbs(magnitude) {
        [] => 0,
        [rest @ .., top] => (rest.len().wrapping_mul(64))
            .wrapping_add(u64::BITS.wrapping_sub(top.leading_zeros()) as usize),
    }
}

/// Writes the magnitude of a word in base 2 to `limbs`, and returns whether the word is negative. It
/// may have any digits and any length.
///
/// # Errors
///
/// [`Error::Overflow`] if the magnitude does not fit.
pub(crate) fn decode_binary(word: &[i8], limbs: &mut [u64]) -> Result<bool, Error> {
    let (mut unread, mut carry) = (word, 0_i64);
    for limb in limbs.iter_mut() {
        let low = next_half(&mut unread, &mut carry);
        *limb = u64::from(next_half(&mut unread, &mut carry)) << 32 | u64::from(low);
    }
    // What lies above the limbs must be all zeros or all ones.
    let sign = next_half(&mut unread, &mut carry);
    let mut is_uniform = sign == 0 || sign == u32::MAX;
    while is_uniform && !unread.is_empty() {
        is_uniform = next_half(&mut unread, &mut carry) == sign;
    }
    let negative = sign != 0;
    if !is_uniform || carry != i64::from(sign as i32) {
        return Err(Error::Overflow);
    }
    if negative {
        let mut carry = true;
        for limb in limbs {
            (*limb, carry) = (!*limb).overflowing_add(carry.into());
        }
        if carry {
            return Err(Error::Overflow);
        }
    }
    Ok(negative)
}

/// Takes the last 32 digits off `word`, and returns their 32 bits. They are worth less than 2³⁹.
#[inline(always)]
fn next_half(word: &mut &[i8], carry: &mut i64) -> u32 {
    let append = |sum: i64, &digit: &i8| (sum << 1).wrapping_add(digit.into());
    let value = match word.split_last_chunk::<32>() {
        Some((rest, digits)) => {
            *word = rest;
            digits.iter().fold(0, append)
        }
        None => core::mem::take(word).iter().fold(0, append),
    };
    let sum = carry.wrapping_add(value);
    *carry = sum >> 32;
    sum as u32
}
