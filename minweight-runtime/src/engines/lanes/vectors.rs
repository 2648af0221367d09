//! The pass from the low end without tables, for sets whose automaton is too large: the least weight
//! of every carry at every boundary, as vectors of bytes that compile to vector instructions.
//!
//! Weights stop at 255, so a vector holds lower bounds. That cannot mislead. No digit weighs less
//! than the difference of the bounds that it joins. So a path on which each weighs exactly that is
//! lightest, and if there is one, every lightest path is one. Otherwise the descent gives up.

use super::descent::{Ascent, Choice, descend};
use crate::arithmetic::bits::Bits;
use crate::arithmetic::buffer::{fill, from, get, set, split, write};
use crate::format::{Digits, Lanes};

/// A weight of 255 or more, or that of a carry without a word.
const HEAVY: u8 = u8::MAX;
/// Once the carry 0 weighs this much, a vector's least weight is taken out of it. Any number is
/// right; this one leaves most of a byte to the heavier carries.
const REBASE_AT: u8 = 96;
/// The lanes that are computed at once.
const TILE: usize = 64;

/// The lanes of the digits from −127 to 127, and the one after them.
const MAX_LANES: usize = 1 << i8::BITS;

/// The even or the odd lanes, with a tile of [`HEAVY`] on both sides.
type Half = [u8; TILE + MAX_LANES / 2 + TILE];

/// For each place of the word, the vector below it.
#[derive(Clone, Copy)]
pub(super) struct Vectors<'a> {
    digits: Digits<'a>,
    lanes: Lanes,
    weights: &'a [i8],
}

/// Whole tiles, with at least one [`HEAVY`] after the lanes.
const fn vector_len(lanes: Lanes) -> usize {
    (lanes.count / TILE + 1) * TILE
}

impl<'a> Vectors<'a> {
    pub(super) const fn scratch_len(lanes: Lanes, places: usize) -> usize {
        places.saturating_mul(vector_len(lanes))
    }

    /// Writes the greatest word of `integer` to `word`. False if it gives up.
    #[inline(never)]
    pub(super) const fn encode(
        digits: Digits<'a>,
        integer: Bits<'_>,
        word: &mut [i8],
        scratch: &'a mut [i8],
    ) -> bool {
        let vectors = Self::ascend(digits, integer, word, scratch);
        descend(
            Ascent::Vectors(vectors),
            digits.listed,
            integer.is_negative(),
            word,
        )
    }

    /// Weighs the carries of `integer`, and writes its bits to `word`.
    const fn ascend(
        digits: Digits<'a>,
        integer: Bits<'_>,
        word: &mut [i8],
        scratch: &'a mut [i8],
    ) -> Self {
        let lanes = Lanes::of(digits.listed);
        let len = vector_len(lanes);
        debug_assert!(len <= MAX_LANES && scratch.len() >= Self::scratch_len(lanes, word.len()));
        let mut halves = [[HEAVY; size_of::<Half>()]; 2];
        let (mut index, mut bit) = (word.len(), 0);
        while index > 0 {
            index -= 1;
            let vector = split(split(scratch, index * len).1, len).0;
            let place = word.len() - 1 - index;
            if place == 0 {
                fill(vector, HEAVY as i8);
                set(vector, lanes.zero, 0);
            } else {
                advance(digits, lanes, &halves, bit, vector);
            }
            if get(vector, lanes.zero) as u8 >= REBASE_AT {
                rebase(split(vector, lanes.count).0);
            }
            let [even, odd] = &mut halves;
            deal(vector, even, odd);
            bit = (integer.byte(place / 8) >> (place % 8) & 1) as i8;
            set(word, index, bit);
        }
        Self {
            digits,
            lanes,
            weights: scratch,
        }
    }

    #[inline(always)]
    pub(super) const fn choice(&self, index: usize, bit: i8, above: usize) -> Choice {
        let (vector, count) = (
            from(self.weights, index * vector_len(self.lanes)),
            self.lanes.count,
        );
        // The least two of: the weight, then the size from the greatest down, then the digit.
        let (mut best, mut second, mut digits) = (u32::MAX, u32::MAX, self.digits.listed);
        while let [digit, rest @ ..] = digits {
            let lane = self.lanes.below(above, bit, *digit);
            let lane = if lane < count { lane } else { count };
            let weight = get(vector, lane) as u8;
            let weight = weight.saturating_add(self.digits.weight_of(*digit));
            let key =
                (weight as u32) << 16 | (!digit.unsigned_abs() as u32) << 8 | *digit as u8 as u32;
            let worse = if key < best { best } else { key };
            second = if worse < second { worse } else { second };
            best = if key < best { key } else { best };
            digits = rest;
        }
        let [_, weight, _, digit] = best.to_be_bytes();
        let below = self.lanes.below(above, bit, digit as i8);
        match weight {
            HEAVY => Choice::Unknown,
            _ if best >> 8 == second >> 8 => Choice::Either(below),
            _ => Choice::One(below),
        }
    }
}

/// The vector above `bit`, from the halves of the one below it.
#[inline(always)]
const fn advance(digits: Digits<'_>, lanes: Lanes, halves: &[Half; 2], bit: i8, vector: &mut [i8]) {
    let mut start = 0;
    while start < vector.len() {
        let (mut least, mut listed) = ([HEAVY; TILE], digits.listed);
        while let [digit, rest @ ..] = listed {
            // Consecutive lanes come from every other lane. A tile that misses them all is skipped.
            let first = lanes.below(start, bit, *digit).wrapping_add(2 * TILE);
            if let Some((_, half)) = halves[first % 2].split_at_checked(first / 2) {
                if let Some(weights) = half.first_chunk::<TILE>() {
                    let (weight, mut lane) = (digits.weight_of(*digit), 0);
                    while lane < TILE {
                        let sum = weights[lane].saturating_add(weight);
                        least[lane] = if sum < least[lane] { sum } else { least[lane] };
                        lane += 1;
                    }
                }
            }
            listed = rest;
        }
        write(vector, start, least);
        start += TILE;
    }
}

/// Sorts the lanes into the even and the odd ones.
// Kept apart, so that the compiler sees that the halves overlap neither each other nor the vector.
#[inline(never)]
const fn deal(vector: &[i8], even: &mut Half, odd: &mut Half) {
    let (mut vector, mut start) = (vector, TILE);
    while let Some((tile, rest)) = vector.split_first_chunk::<TILE>() {
        let (mut pairs, mut at) = ([0; TILE / 2], 0);
        while at < TILE / 2 {
            pairs[at] = u16::from_le_bytes([tile[2 * at] as u8, tile[2 * at + 1] as u8]);
            at += 1;
        }
        narrow(&pairs, 0, even, start);
        narrow(&pairs, 8, odd, start);
        (vector, start) = (rest, start + TILE / 2);
    }
}

/// Stores one byte of each pair from `start` on.
#[inline(always)]
const fn narrow(pairs: &[u16; TILE / 2], shift: u32, half: &mut Half, start: usize) {
    let mut at = 0;
    if let Some((_, rest)) = half.split_at_mut_checked(start) {
        if let Some(lanes) = rest.first_chunk_mut::<{ TILE / 2 }>() {
            while at < TILE / 2 {
                lanes[at] = (pairs[at] >> shift) as u8;
                at += 1;
            }
        }
    }
}

/// Takes the least weight out of all.
const fn rebase(weights: &mut [i8]) {
    let (mut least, mut lane) = (HEAVY, 0);
    while lane < weights.len() {
        let weight = weights[lane] as u8;
        least = if weight < least { weight } else { least };
        lane += 1;
    }
    lane = 0;
    while lane < weights.len() {
        weights[lane] = weights[lane].wrapping_sub(least as i8);
        lane += 1;
    }
}
