//! Rewrites a word to the greatest one over a digit set, in any system.
//!
//! A *row* belongs to a boundary between two places. For each carry it describes the best suffix
//! that completes it: of least weight, and the greatest among those. Each row follows from the one
//! below it, since the best suffix is a digit and then a best suffix. The suffixes are not stored:
//! their *ranks*, which order them by absolute values, decide between a digit and its opposite.
//! Suffixes that differ only in signs may get any order, because two such never complete one carry
//! with the least weight: their difference would be twice a part of value 0, which could be dropped.
//!
//! The word is then read off from the top. Only one segment's digits are kept at a time, and each
//! segment is computed again from its saved first row. So the scratch space grows with the square
//! root of the length, and every row is computed at most twice.

use crate::Error;
use crate::arithmetic::buffer::{copy, fill, get, set, split};
use crate::arithmetic::residue::residue;
use crate::format::Sequence;
use crate::format::digit_set::Carries;
use crate::word::without_leading_zeros;

/// Reads or writes the entry of a node or a rank, both of 16 bits, in a table whose entries have these
/// bytes. Beyond its end that reads zeros and writes nothing.
///
/// At compile time this takes a third as long as [`read`](crate::arithmetic::buffer::read), which goes
/// through slices, and that time decides how large a constant can be. The test of each byte rules out a
/// panic path at every level of optimization; the test of all lets the bytes move as one number.
macro_rules! entry {
    ($table:ident, $index:expr, [$($byte:literal)*]) => {{
        const LEN: usize = [$($byte),*].len();
        let (start, len) = ($index as u16 as usize * LEN, $table.len());
        if start + LEN <= len {
            [$(if start + $byte < len { $table[start + $byte] as u8 } else { 0 }),*]
        } else {
            [0; LEN]
        }
    }};
    ($table:ident, $index:expr, [$($byte:literal)*] = $bytes:expr) => {{
        const LEN: usize = [$($byte),*].len();
        let (start, len, bytes) = ($index as u16 as usize * LEN, $table.len(), $bytes);
        if start + LEN <= len {
            $(if start + $byte < len {
                $table[start + $byte] = bytes[$byte] as i8;
            })*
        }
    }};
}

/// The best suffix for one carry, in a number that is least for the best: from the high end, 32 bits
/// of weight, 8 of 127 less the size of its first digit, 16 of rank, and 8 of that digit.
#[derive(Clone, Copy)]
struct Suffix(u64);

impl Suffix {
    const BYTES: usize = 8;
    /// All bytes are −1.
    const NONE: Self = Self(u64::MAX);
    const EMPTY: Self = Self(0);
    const WEIGHT: u64 = !0 << 32;
    const RANK: u64 = 0xFFFF << 8;

    const fn load(row: &[i8], node: usize) -> Self {
        Self(u64::from_le_bytes(entry!(row, node, [0 1 2 3 4 5 6 7])))
    }

    const fn store(self, row: &mut [i8], node: usize) {
        entry!(row, node, [0 1 2 3 4 5 6 7] = self.0.to_le_bytes());
    }

    const fn exists(self) -> bool {
        self.0 != Self::NONE.0
    }

    /// This suffix after `digit`. Its rank is still that of the shorter one.
    const fn after(self, digit: i8, weight: u8) -> Self {
        let smallness = (i8::MAX as u8).wrapping_sub(digit.unsigned_abs()) as u64;
        let first = (weight as u64) << 32 | smallness << 24 | digit as u8 as u64;
        Self((self.0 & (Self::WEIGHT | Self::RANK)).wrapping_add(first))
    }

    const fn digit(self) -> i8 {
        self.0 as i8
    }

    const fn smallness(self) -> usize {
        (self.0 >> 24) as usize & i8::MAX as usize
    }

    const fn rank(self) -> u16 {
        (self.0 >> 8) as u16
    }

    const fn ranked(self, rank: u16) -> Self {
        Self(self.0 & !Self::RANK | (rank as u64) << 8)
    }
}

/// The most places, so that a weight fits 32 bits: each adds less than 2⁷.
const MAX_PLACES: u64 = 1 << (u32::BITS - (i8::BITS - 1));

/// The bytes per node for sorting: the head of a list, and a link.
const SORTING_BYTES: usize = 2 * size_of::<u16>();

/// The places per segment. With a byte per node and place for the digits, and a row per segment,
/// √(8·places) takes the least space.
const fn segment_len(places: usize) -> usize {
    square_root(places.saturating_mul(Suffix::BYTES)) + 1
}

/// [`usize::isqrt`], without its table, its divisions and its panic path.
const fn square_root(mut number: usize) -> usize {
    let (mut root, mut bit) = (0, 1 << (usize::BITS - 2));
    while bit != 0 {
        let step = root + bit;
        root /= 2;
        if number >= step {
            (number, root) = (number - step, root + bit);
        }
        bit /= 4;
    }
    root
}

/// The scratch space for a word of `places` places. It never shrinks as they grow.
const fn scratch_len(carries: &Carries<'_>, places: usize) -> usize {
    // Since segment_len² > 8·places, the saved rows take less than segment_len + 8 bytes per node.
    let saved = segment_len(places) + Suffix::BYTES;
    let per_node = 2 * Suffix::BYTES + SORTING_BYTES + segment_len(places) + saved;
    carries.nodes().saturating_mul(per_node)
}

/// The padded word and the scratch space, for a given word of `len` digits.
pub(super) const fn buffer_len(carries: &Carries<'_>, len: usize) -> usize {
    let places = carries.places(len);
    places.saturating_add(scratch_len(carries, places))
}

/// The compiler tries this many carries with a digit, on both climbs, in one step of an engine.
const TRIES_PER_STEP: usize = 4;

/// The steps at compile time for a given word of `len` digits.
pub(super) const fn steps(carries: &Carries<'_>, len: usize) -> usize {
    let per_place = carries.nodes().saturating_mul(carries.digits.listed.len());
    carries.places(len).saturating_mul(per_place) / TRIES_PER_STEP
}

/// Replaces `word`, which is padded to [`Carries::places`], by the greatest word of its value, and
/// returns that without its leading zeros.
///
/// # Errors
///
/// [`Error::Unwritable`] if the set has no word for it; [`Error::Overflow`] beyond 2²⁵ places;
/// [`Error::DamagedTables`] if the graph leads to a word of another value over the `sequence`.
pub(super) const fn rewrite<'w>(
    carries: &Carries<'_>,
    sequence: &Sequence<'_>,
    word: &'w mut [i8],
    scratch: &mut [i8],
) -> Result<&'w [i8], Error> {
    let (places, nodes) = (word.len(), carries.nodes());
    if places as u64 > MAX_PLACES {
        return Err(Error::Overflow);
    }
    debug_assert!(scratch.len() >= scratch_len(carries, places));
    let given_residue = residue(sequence, word);
    let (segment_len, row_len) = (segment_len(places), nodes * Suffix::BYTES);
    let (row, scratch) = split(scratch, row_len);
    let (spare, scratch) = split(scratch, row_len);
    let (sorting, scratch) = split(scratch, nodes * SORTING_BYTES);
    let (choices, saved) = split(scratch, nodes * segment_len);
    let mut rows = Rows {
        carries,
        row,
        spare,
        sorting,
    };
    rows.start();
    // The segments so far, and the place after them.
    let (mut segments, mut first) = (0, 0);
    while first < places {
        copy(rows.row, split(saved, segments * row_len).1);
        rows.climb(word, first, first + segment_len, choices);
        (segments, first) = (segments + 1, first + segment_len);
    }
    let mut node = carries.zero();
    if !Suffix::load(rows.row, node).exists() {
        return Err(Error::Unwritable);
    }
    let mut place = places;
    while segments > 0 {
        (segments, first) = (segments - 1, first - segment_len);
        // The choices of the top segment are still there.
        if place < places {
            copy(split(saved, segments * row_len).1, rows.row);
            rows.climb(word, first, place, choices);
        }
        while place > first {
            let index = places - place;
            place -= 1;
            let digit = get(choices, (place - first) * nodes + node);
            node = match follow(carries, node, get(word, index), digit, place) {
                Some(target) => target,
                None => return Err(Error::DamagedTables),
            };
            set(word, index, digit);
        }
    }
    if residue(sequence, word) != given_residue {
        return Err(Error::DamagedTables);
    }
    Ok(without_leading_zeros(word))
}

/// Where the digit `given` against the digit `other` at `place` leads from `node`.
const fn follow(
    carries: &Carries<'_>,
    node: usize,
    given: i8,
    other: i8,
    place: usize,
) -> Option<usize> {
    let mut fans = carries.fans_at(place);
    while let [fan, rest @ ..] = fans {
        if let (true, Some(target)) = (fan.source as usize == node, fan.target(given, other)) {
            return Some(target);
        }
        fans = rest;
    }
    None
}

/// The current row, and room to compute the next.
struct Rows<'s> {
    carries: &'s Carries<'s>,
    row: &'s mut [i8],
    spare: &'s mut [i8],
    sorting: &'s mut [i8],
}

impl Rows<'_> {
    /// The row below the last place: the empty suffix completes the ends.
    const fn start(&mut self) {
        fill(self.row, -1);
        let mut ends = self.carries.ends;
        while let [end, rest @ ..] = ends {
            Suffix::EMPTY.store(self.row, *end as usize);
            ends = rest;
        }
    }

    /// Moves up over the places `first..end` that the word has, and keeps each row's first digits.
    const fn climb(&mut self, word: &[i8], first: usize, end: usize, choices: &mut [i8]) {
        let (mut place, nodes) = (first, self.carries.nodes());
        while place < end && place < word.len() {
            self.extend(get(word, word.len() - 1 - place), place);
            self.rank();
            let mut node = 0;
            while node < nodes {
                let digit = Suffix::load(self.row, node).digit();
                set(choices, (place - first) * nodes + node, digit);
                node += 1;
            }
            place += 1;
        }
    }

    /// Moves up over the digit `given` at `place`.
    const fn extend(&mut self, given: i8, place: usize) {
        core::mem::swap(&mut self.row, &mut self.spare);
        fill(self.row, -1);
        let mut fans = self.carries.fans_at(place);
        while let [fan, other_fans @ ..] = fans {
            let mut best = Suffix::load(self.row, fan.source as usize);
            let mut digits = self.carries.digits.listed;
            while let [digit, rest @ ..] = digits {
                if let Some(target) = fan.target(given, *digit) {
                    let shorter = Suffix::load(self.spare, target);
                    let suffix = shorter.after(*digit, self.carries.digits.weight_of(*digit));
                    if shorter.exists() && suffix.0 < best.0 {
                        best = suffix;
                    }
                }
                digits = rest;
            }
            best.store(self.row, fan.source as usize);
            fans = other_fans;
        }
    }

    /// Numbers the suffixes by their first digit, and then by the rank of what follows it.
    ///
    /// This is a radix sort. Nodes are listed by their old rank, and in that order each takes the
    /// next number of those set aside for the size of its digit.
    const fn rank(&mut self) {
        const END: [u8; 2] = [0xFF; 2];
        let nodes = self.carries.nodes();
        let (heads, links) = split(self.sorting, 2 * nodes);
        fill(heads, -1);
        let mut next_rank = [0_u16; i8::MAX as usize + 1];
        let mut node = 0;
        while node < nodes {
            let suffix = Suffix::load(self.row, node);
            if suffix.exists() {
                let head = suffix.rank() as usize;
                entry!(links, node, [0 1] = entry!(heads, head, [0 1]));
                entry!(heads, head, [0 1] = (node as u16).to_le_bytes());
                next_rank[suffix.smallness()] += 1;
            }
            node += 1;
        }
        let (mut smallness, mut total) = (0, 0);
        while smallness < next_rank.len() {
            (next_rank[smallness], total) = (total, total + next_rank[smallness]);
            smallness += 1;
        }
        debug_assert!(total as usize <= nodes);
        let mut old_rank = 0;
        while old_rank < nodes {
            let mut link = entry!(heads, old_rank, [0 1]);
            while !matches!(link, END) {
                let node = u16::from_le_bytes(link) as usize;
                let suffix = Suffix::load(self.row, node);
                let rank = &mut next_rank[suffix.smallness()];
                suffix.ranked(*rank).store(self.row, node);
                *rank += 1;
                link = entry!(links, node, [0 1]);
            }
            old_rank += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_square_root_is_that_of_the_library() {
        for number in (0..5000).chain((0..usize::BITS).map(|bit| usize::MAX >> bit)) {
            assert_eq!(super::square_root(number), number.isqrt());
        }
    }
}
