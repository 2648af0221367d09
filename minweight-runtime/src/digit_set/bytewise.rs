//! The greatest word over any digit set in base 2, eight digits at a time.
//!
//! Once the places below a boundary are written, what remains is the integer's bits above it plus a
//! carry c. With digits from `low` to `high`, −`high` ≤ c ≤ −`low`; the carry's *lane* is c + `high`.
//! A block of eight digits that reads the byte x and turns c into c′ has the value x + c − 256·c′.
//!
//! 1. Upwards, a row per boundary gives the least weight below it for each lane. That is a product
//!    of a vector and a matrix over minimum and sum, which compiles to vector instructions.
//! 2. Downwards, a block is *tight* if it accounts for the whole difference between two rows. The
//!    tight block that is greatest in absolute values is taken. If several differ only in signs,
//!    all go on, until lower blocks decide.
//! 3. Upwards again, the one path that reached the last place is written out.
//!
//! Weights are bytes and stop at 255, so a row holds lower bounds. That cannot mislead. No block
//! weighs less than the difference of the bounds that it joins, so a path of tight blocks is lightest,
//! and if there is one, every lightest path is tight. If there is none, this engine gives up.

use super::binary::Bits;
use super::buffer::{from, get, read, set, split, write};
use crate::format::ensure;

/// A weight of 255 or more, or that of a value without a word.
const HEAVY: u8 = u8::MAX;

/// Once the carry 0 weighs this much, a row's least weight is taken out of it.
const REBASE_AT: u8 = 96;

/// The least weights and the greatest words of all blocks of eight digits.
///
/// Below, n is the number of lanes, and L is [`ByteTables::row_len`].
#[derive(Clone, Copy, Debug)]
pub struct ByteTables<'a> {
    lanes: u8,
    zero_lane: u8,
    matrix: &'a [u8],
    weights: &'a [u8],
    splits: &'a [u8],
    halves: &'a [u8],
}

impl<'a> ByteTables<'a> {
    /// The tables for the digits from `low` ≤ 0 to `high` ≥ 0. A block's *index* is its value less
    /// 255·`low`; that of a half, of four digits, is its value less 15·`low`.
    ///
    /// - `matrix`: 255 + n rows of L weights. Row x + lane(c) has the block's weight at lane(c′).
    /// - `weights`: n − 1 times 255, the weight for each index, and 255 up to a length of 256·n + L.
    /// - `splits`: for each index, that of the greatest block's low half, divided by 16.
    /// - `halves`: for each index, the four digits of the greatest half.
    #[must_use]
    pub const fn new(
        (low, high): (i8, i8),
        matrix: &'a [u8],
        weights: &'a [u8],
        splits: &'a [u8],
        halves: &'a [u8],
    ) -> Self {
        Self {
            lanes: high.abs_diff(low).wrapping_add(1),
            zero_lane: high as u8,
            matrix,
            weights,
            splits,
            halves,
        }
    }

    /// The entries of a row for this many lanes: 32, 64, 128 or 256.
    #[must_use]
    pub const fn row_len(lanes: usize) -> usize {
        match lanes {
            0..=32 => 32,
            33..=64 => 64,
            65..=128 => 128,
            _ => 256,
        }
    }

    pub(super) const fn check(&self) -> Result<(), &'static str> {
        ensure!(self.zero_lane < self.lanes, "bad lanes");
        let lanes = self.lanes as u32;
        let row_len = Self::row_len(lanes as usize) as u32;
        ensure!(
            self.matrix.len() as u32 == (255 + lanes) * row_len
                && self.weights.len() as u32 == 256 * lanes + row_len
                && self.splits.len() as u32 == 255 * (lanes - 1) + 1
                && self.halves.len() as u32 == 4 * (15 * (lanes - 1) + 1),
            "bad length of the tables for bytes"
        );
        Ok(())
    }

    pub(super) const fn bytes(&self) -> usize {
        self.matrix.len() + self.weights.len() + self.splits.len() + self.halves.len()
    }

    /// The scratch space for a word of `places` places: for each boundary a row, and what was taken
    /// out of it.
    pub(super) const fn scratch_len(&self, places: usize) -> usize {
        (places.div_ceil(8) + 1).saturating_mul(Self::row_len(self.lanes as usize) + 1)
    }

    /// Writes the greatest word of `integer` to `word`, whose length is a multiple of 8 and holds
    /// every lightest word. False if it gives up.
    #[inline(always)]
    pub(super) const fn encode(
        &self,
        integer: Bits<'_>,
        word: &mut [i8],
        scratch: &mut [i8],
    ) -> bool {
        match Self::row_len(self.lanes as usize) {
            32 => self.passes::<32>(integer, word, scratch),
            64 => self.passes::<64>(integer, word, scratch),
            128 => self.passes::<128>(integer, word, scratch),
            _ => self.passes::<256>(integer, word, scratch),
        }
    }

    const fn passes<const L: usize>(
        &self,
        integer: Bits<'_>,
        word: &mut [i8],
        scratch: &mut [i8],
    ) -> bool {
        let blocks = word.len() / 8;
        let (rows, removed) = split(scratch, (blocks + 1) * L);
        self.weigh::<L>(integer, blocks, rows, removed);
        if !self.choose::<L>(integer, blocks, rows, removed) {
            return false;
        }
        let (mut block, mut lane) = (0, self.zero_lane as usize);
        while block < blocks {
            let above = get(rows, (block + 1) * L + lane) as u8 as usize;
            let digits = self.block(self.column(integer.byte(block), above) + lane);
            write(word, word.len() - 8 * (block + 1), digits.to_be_bytes());
            (block, lane) = (block + 1, above);
        }
        true
    }

    /// The first pass.
    const fn weigh<const L: usize>(
        &self,
        integer: Bits<'_>,
        blocks: usize,
        rows: &mut [i8],
        removed: &mut [i8],
    ) {
        let (lanes, zero_lane) = (self.lanes as usize, self.zero_lane as usize % L);
        let mut first = [HEAVY; L];
        first[zero_lane] = 0;
        write(rows, 0, first);
        let mut block = 0;
        while block < blocks {
            let (below, above) = split(rows, (block + 1) * L);
            let below = split(split(below, block * L).1, lanes).0;
            let matrix = from(self.matrix, integer.byte(block) as usize * L);
            write(above, 0, product::<L>(below, matrix));
            let mut least = 0;
            if get(above, zero_lane) as u8 >= REBASE_AT {
                least = rebase(split(above, lanes).0);
            }
            set(removed, block, least as i8);
            block += 1;
        }
    }

    /// The second pass. Each row above a block gives way to links: at the lane of each carry that
    /// goes on below the block, the lane that it came from.
    const fn choose<const L: usize>(
        &self,
        integer: Bits<'_>,
        blocks: usize,
        rows: &mut [i8],
        removed: &[i8],
    ) -> bool {
        // Above a negative integer all bits are ones, which the carry 1 cancels.
        let top = self.zero_lane as usize + integer.is_negative() as usize;
        if top >= self.lanes as usize {
            return false;
        }
        // The lanes that go on. Their words so far differ only in signs, so one weight is left to all.
        let (mut open, mut next) = (&mut [0_u8; L], &mut [0_u8; L]);
        let (mut count, mut left) = (1, get(rows, blocks * L + top) as u8);
        open[0] = top as u8;
        let mut block = blocks;
        while block > 0 {
            block -= 1;
            left = left.saturating_add(get(removed, block) as u8);
            if left == HEAVY {
                return false;
            }
            let (row, links) = split(split(rows, block * L).1, L);
            let (mut greatest, mut kept) = (0, 0);
            while count > 0 {
                count -= 1;
                let above = open[count % L];
                let column = self.column(integer.byte(block), above as usize);
                let mut start = 0;
                while start < L {
                    let weights = from(self.weights, column + start);
                    let mut tight = match L {
                        32 => tight_lanes::<32>(row, weights, left),
                        _ => tight_lanes::<64>(from(row, start), weights, left),
                    };
                    while tight != 0 {
                        let bit = tight.trailing_zeros() as usize;
                        let lane = start + bit % 8 * 8 + bit / 8;
                        let sizes = sizes(self.block(column + lane));
                        kept *= (sizes <= greatest) as usize;
                        next[kept % L] = lane as u8;
                        kept += (sizes >= greatest) as usize;
                        if sizes >= greatest {
                            greatest = sizes;
                            set(links, lane, above as i8);
                        }
                        tight &= tight - 1;
                    }
                    start += 64;
                }
            }
            if kept == 0 {
                return false;
            }
            (open, next, count) = (next, open, kept);
            left = get(row, open[0] as usize) as u8;
        }
        true
    }

    /// Where in `weights` the blocks start that read `byte` and lead to the lane `above`. The lane
    /// below them is added to that.
    #[inline(always)]
    const fn column(&self, byte: u8, above: usize) -> usize {
        let lanes_after = (self.lanes as usize).wrapping_sub(above + 1) % 256;
        256 * lanes_after + byte as usize
    }

    /// The greatest block at this position of `weights`, its first digit in the highest byte.
    #[inline(always)]
    const fn block(&self, position: usize) -> u64 {
        let index = (position + 1).wrapping_sub(self.lanes as usize);
        let [split, ..] = from(self.splits, index) else {
            return 0;
        };
        let (high, low) = (
            (index / 16).wrapping_sub(*split as usize),
            16 * *split as usize + index % 16,
        );
        (self.half(high) as u64) << 32 | self.half(low) as u64
    }

    #[inline(always)]
    const fn half(&self, index: usize) -> u32 {
        match from(self.halves, index.wrapping_mul(4)).first_chunk() {
            Some(digits) => u32::from_be_bytes(*digits),
            None => 0,
        }
    }
}

/// The least of `row[lane] + matrix[lane][..]` over all lanes.
#[inline(always)]
const fn product<const L: usize>(mut row: &[i8], mut matrix: &[u8]) -> [u8; L] {
    let mut least = [HEAVY; L];
    while let ([below, lanes @ ..], Some((weights, rest))) = (row, matrix.split_first_chunk::<L>())
    {
        let mut lane = 0;
        while lane < L {
            let sum = weights[lane].saturating_add(*below as u8);
            least[lane] = if sum < least[lane] { sum } else { least[lane] };
            lane += 1;
        }
        (row, matrix) = (lanes, rest);
    }
    least
}

/// Takes the least weight out of all, and returns it.
const fn rebase(row: &mut [i8]) -> u8 {
    let (mut least, mut lane) = (HEAVY, 0);
    while lane < row.len() {
        let weight = row[lane] as u8;
        least = if weight < least { weight } else { least };
        lane += 1;
    }
    while lane > 0 {
        lane -= 1;
        row[lane] = row[lane].wrapping_sub(least as i8);
    }
    least
}

/// Which of `N` ≤ 64 lanes have weights that add up to `total`. Lane 8i + j is bit 8j + i.
#[inline(always)]
const fn tight_lanes<const N: usize>(row: &[i8], weights: &[u8], total: u8) -> u64 {
    let (row, Some(weights)) = (read::<N>(row, 0), weights.first_chunk::<N>()) else {
        return 0;
    };
    let (mut marks, mut lane) = ([0; N], 0);
    while lane < N {
        let is_tight = row[lane].saturating_add(weights[lane]) == total;
        marks[lane] = (is_tight as u8) << (lane / 8);
        lane += 1;
    }
    let (mut tight, mut marks) = (0, marks.as_slice());
    while let Some((eight, rest)) = marks.split_first_chunk() {
        (tight, marks) = (tight | u64::from_le_bytes(*eight), rest);
    }
    tight
}

/// The absolute values of eight digits, none of which is −128.
#[inline(always)]
const fn sizes(digits: u64) -> u64 {
    let negative = digits >> 7 & 0x0101_0101_0101_0101;
    (digits ^ negative.wrapping_mul(0xFF)).wrapping_add(negative)
}
