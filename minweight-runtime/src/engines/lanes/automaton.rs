//! The pass from the low end as an automaton over the bits.
//!
//! A state stands for the least weight below a boundary for each carry, less the least of them, and
//! without the carries that no lightest word passes through. Each transition names a *row*: for each
//! lane above the place, its choice. Transitions on one bit share a row if they agree on the lanes that
//! both keep, so any entry is an edge of the carry graph, and a descent that ends at 0 has the value.

use super::descent::{Ascent, Choice, descend};
use crate::arithmetic::bits::{Bits, SPREAD};
use crate::arithmetic::buffer::{from, read, set, split, write};
use crate::format::Lanes;
use crate::format::digit_set::BitAutomaton;

/// The bytes of scratch space per place: where its row starts.
const START_BYTES: usize = size_of::<u32>();

pub(super) const fn scratch_len(places: usize) -> usize {
    places.saturating_mul(START_BYTES).saturating_add(1)
}

/// Writes the greatest word of `integer` to `word`, whose length is a multiple of 8. False if
/// it gives up.
#[inline(never)]
pub(super) const fn encode(
    automaton: &BitAutomaton<'_>,
    listed: &[i8],
    integer: Bits<'_>,
    word: &mut [i8],
    scratch: &mut [i8],
) -> bool {
    debug_assert!(word.len() % 8 == 0 && scratch.len() >= scratch_len(word.len()));
    let lanes = Lanes::of(listed);
    let (starts, spare) = split(scratch, word.len() * START_BYTES);
    let Some(touched) = ascend(automaton, lanes, integer, word, starts) else {
        return false;
    };
    set(spare, 0, touched as i8);
    let rows = automaton.rows;
    descend(
        Ascent::Walk(Walk { rows, starts }),
        listed,
        integer.is_negative(),
        word,
    )
}

/// Runs over `integer`, and notes for each place its bit and where its row starts. Each state
/// waits only for the one two places below it.
///
/// The descent waits for each row in turn, so they are fetched into the cache here, where nothing
/// waits for them. The result is made of their bytes, for no reason but to keep those reads.
#[inline(always)]
const fn ascend(
    automaton: &BitAutomaton<'_>,
    lanes: Lanes,
    integer: Bits<'_>,
    mut word: &mut [i8],
    mut starts: &mut [i8],
) -> Option<u8> {
    let (transitions, middles) = (automaton.transitions, from(automaton.rows, lanes.count / 2));
    let (mut state, mut index, mut touched) = (0, 0, 0);
    while let (Some((higher, bits)), Some((higher_starts, eight))) = (
        word.split_last_chunk_mut::<8>(),
        starts.split_last_chunk_mut::<{ 8 * START_BYTES }>(),
    ) {
        let (byte, mut bit) = (integer.byte(index) as usize, 0);
        write(bits, 0, SPREAD[byte].to_le_bytes());
        while bit < 8 {
            let (at, pair) = (state + (byte >> bit & 1), 2 * state + (byte >> bit & 3));
            if at >= transitions.len() || pair >= automaton.pairs.len() {
                return None;
            }
            let between = (transitions[at] % (1 << BitAutomaton::STATE_BITS)) as usize;
            let next_at = between + (byte >> bit >> 1 & 1);
            if next_at >= transitions.len() {
                return None;
            }
            let lower = transitions[at] >> BitAutomaton::STATE_BITS;
            let upper = transitions[next_at] >> BitAutomaton::STATE_BITS;
            if lower as usize >= middles.len() || upper as usize >= middles.len() {
                return None;
            }
            touched |= middles[lower as usize] | middles[upper as usize];
            write(eight, (7 - bit) * START_BYTES, lower.to_le_bytes());
            write(eight, (6 - bit) * START_BYTES, upper.to_le_bytes());
            (state, bit) = (automaton.pairs[pair] as usize, bit + 2);
        }
        (word, starts, index) = (higher, higher_starts, index + 1);
    }
    Some(touched)
}

/// The rows of the transitions that an integer took.
#[derive(Clone, Copy)]
pub(super) struct Walk<'a> {
    rows: &'a [u8],
    starts: &'a [i8],
}

impl Walk<'_> {
    #[inline(always)]
    pub(super) const fn choice(&self, index: usize, above: usize) -> Choice {
        let start = u32::from_le_bytes(read(self.starts, index.wrapping_mul(START_BYTES)));
        let row = match self.rows.split_at_checked(start as usize) {
            Some((_, row)) if above < row.len() => row,
            _ => return Choice::Unknown,
        };
        match row[above] {
            lane @ ..BitAutomaton::EITHER => Choice::One(lane as usize),
            BitAutomaton::UNUSED => Choice::Unknown,
            marked => Choice::Either((marked - BitAutomaton::EITHER) as usize),
        }
    }
}
