//! Checks and packs eight digits at a time, as the bytes of a `u64`.
//!
//! The first digit is the lowest byte on every target. While the digits are in the alphabet and
//! `max_digit` is at most 63, each column is below 128 and no sum carries into its neighbour. With
//! any other digit the chunks are meaningless, and [`Alphabet::contains`] says so.

use crate::format::recognizer::width;

/// The number of digits in a `u64`.
pub(super) const GROUP: usize = 8;

const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = 0x8080_8080_8080_8080;
const EVEN_BYTES: u64 = 0x00FF_00FF_00FF_00FF;
const EVEN_PAIRS: u64 = 0x0000_FFFF_0000_FFFF;

/// The digits `-max_digit..=max_digit`, for a `max_digit` of at most 63.
#[derive(Clone, Copy)]
pub(super) struct Alphabet {
    pub(super) max_digit: i8,
}

impl Alphabet {
    #[inline(always)]
    pub(super) const fn width(self) -> u64 {
        width(self.max_digit) as u64
    }

    /// Adds `max_digit` to each digit. Flipping the high bit first adds 128, with no carry.
    #[inline(always)]
    const fn columns(self, group: &[i8; GROUP]) -> u64 {
        let &[a, b, c, d, e, f, g, h] = group;
        let digits = u64::from_le_bytes([
            a as u8, b as u8, c as u8, d as u8, e as u8, f as u8, g as u8, h as u8,
        ]);
        let excess = 128u64.wrapping_sub(self.max_digit as u64);
        (digits ^ HIGH_BITS).wrapping_sub(excess.wrapping_mul(EACH_BYTE))
    }

    /// Whether the whole groups of `digits` are in the alphabet.
    ///
    /// The first bad digit of a group gets no carry from those before it, so its column has the
    /// high bit set, or gains it from the headroom. The loop has no exit, which lets it vectorize.
    #[inline(always)]
    pub(super) const fn contains(self, mut digits: &[i8]) -> bool {
        let headroom = 128u64.wrapping_sub(self.width()).wrapping_mul(EACH_BYTE);
        let mut seen = 0;
        while let Some((group, rest)) = digits.split_first_chunk() {
            let columns = self.columns(group);
            seen |= columns | columns.wrapping_add(headroom);
            digits = rest;
        }
        seen & HIGH_BITS == 0
    }

    /// The four chunks of two digits, in 16 bits each.
    #[inline(always)]
    pub(super) const fn pairs(self, group: &[i8; GROUP]) -> u64 {
        let columns = self.columns(group);
        (columns & EVEN_BYTES)
            .wrapping_mul(self.width())
            .wrapping_add(columns >> 8 & EVEN_BYTES)
    }

    /// The two chunks of four digits.
    #[inline(always)]
    pub(super) const fn quads(self, group: &[i8; GROUP]) -> (u16, u16) {
        let pairs = self.pairs(group);
        let quads = (pairs & EVEN_PAIRS)
            .wrapping_mul(self.width().wrapping_mul(self.width()))
            .wrapping_add(pairs >> 16 & EVEN_PAIRS);
        (quads as u16, (quads >> 32) as u16)
    }

    /// As [`quads`](Self::quads) for the digits -1, 0 and 1, where a chunk fits in a byte: each
    /// byte of the product is the chunk of the four digits that end there.
    #[inline(always)]
    pub(super) const fn ternary_quads(group: &[i8; GROUP]) -> (u16, u16) {
        const POWERS: u64 = u32::from_le_bytes([1, 3, 9, 27]) as u64;
        let chunks = Self { max_digit: 1 }.columns(group).wrapping_mul(POWERS);
        ((chunks as u32 >> 24) as u16, (chunks >> 56) as u16)
    }
}
