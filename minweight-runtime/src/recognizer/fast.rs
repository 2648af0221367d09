//! Walks the automaton several digits at a time, and several stretches of the word at once.
//!
//! A walk is a chain of loads, each waiting for the one before. So a block of the word is cut into
//! lanes whose loads overlap, all but the first starting from a guess: the initial state. Each of
//! those is then joined on: walked again from the true state until that meets the guessed walk. The
//! automaton is deterministic, so from there on the guess was right. Minimal words mostly forget
//! their past within a few groups; where the walks never meet, the true one reaches the end of the
//! lane and gives the answer itself. No digit is walked more than four times.
//!
//! A state is held as the offset of its row in `jumps`. The dead state lies past the end, so the
//! bounds check is also the test for rejection.

use super::packing::{Alphabet, GROUP};
use crate::format::recognizer::RecognizerTables;

/// Digits per block: enough to hide the cost of joining lanes, and few enough to be still in the
/// first-level cache when they are checked against the alphabet.
const BLOCK: usize = 8192;

/// Shorter lanes cost more to join than they save.
const MIN_LANE: usize = 3 * GROUP;

/// The `?` operator on an `Option`, which a `const fn` cannot use.
macro_rules! some {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => return None,
        }
    };
}

/// Walks all whole groups of `word`, and returns the state reached and the digits left over.
/// `None` means that the word is rejected.
#[inline(always)]
pub(super) const fn walk<'w>(
    tables: &RecognizerTables<'_>,
    word: &'w [i8],
) -> Option<(u32, &'w [i8])> {
    let (groups, rest) = some!(word.split_at_checked(word.len() & !(GROUP - 1)));
    let (jumps, max_digit) = (tables.jumps, tables.max_digit);
    let state = match (tables.stride, max_digit) {
        (4, 1) => Walker::<4, true>::run(jumps, max_digit, groups),
        (4, _) => Walker::<4, false>::run(jumps, max_digit, groups),
        _ => Walker::<2, false>::run(jumps, max_digit, groups),
    };
    Some((some!(state), rest))
}

/// The walk for one way to pack digits. The lengths of all its slices are multiples of [`GROUP`].
#[derive(Clone, Copy)]
struct Walker<'a, const STRIDE: u32, const TERNARY: bool> {
    jumps: &'a [u16],
    alphabet: Alphabet,
}

impl<'a, const STRIDE: u32, const TERNARY: bool> Walker<'a, STRIDE, TERNARY> {
    /// The number of the state that `digits` lead to.
    #[inline(never)]
    const fn run(jumps: &'a [u16], max_digit: i8, mut digits: &[i8]) -> Option<u32> {
        let max_digit = if TERNARY { 1 } else { max_digit };
        let alphabet = Alphabet { max_digit };
        let walker = Self { jumps, alphabet };
        let mut state = 0;
        while !digits.is_empty() {
            let (reached, block, rest) = match digits.split_first_chunk() {
                Some((block, rest)) => (walker.four_lanes(state, block), block.as_slice(), rest),
                None => (walker.two_lanes(state, digits), digits, [].as_slice()),
            };
            // Lanes give up on a short block or a dead state. That state may have been a guess,
            // so only a plain walk can reject.
            state = match reached {
                Some(state) => state,
                None => some!(walker.plain(state, block)),
            };
            if !alphabet.contains(block) {
                return None;
            }
            digits = rest;
        }
        if state >= jumps.len() {
            return None;
        }
        (state as u32).checked_div((alphabet.width() as u32).wrapping_pow(STRIDE))
    }

    /// Walks a whole block. Its fixed size lets one register address all four lanes.
    // Inlined, the loop has to share registers with its caller and keeps its states on the stack.
    #[inline(never)]
    const fn four_lanes(self, state: usize, block: &[i8; BLOCK]) -> Option<usize> {
        let (front, back) = some!(block.split_at_checked(BLOCK / 2));
        let (first, second) = some!(front.split_at_checked(BLOCK / 4));
        let (third, fourth) = some!(back.split_at_checked(BLOCK / 4));
        let ends = some!(self.abreast([state, 0, 0, 0], [first, second, third, fourth]));
        let state = some!(self.join(ends[0], second, ends[1]));
        let state = some!(self.join(state, third, ends[2]));
        self.join(state, fourth, ends[3])
    }

    /// Walks less than a block, where three joins could cost more than they save.
    #[inline(always)]
    const fn two_lanes(self, state: usize, digits: &[i8]) -> Option<usize> {
        let length = (digits.len() / 2) & !(GROUP - 1);
        if length < MIN_LANE {
            return None;
        }
        let (first, rest) = some!(digits.split_at_checked(length));
        let (second, rest) = some!(rest.split_at_checked(length));
        let ends = some!(self.abreast([state, 0], [first, second]));
        self.plain(some!(self.join(ends[0], second, ends[1])), rest)
    }

    /// Walks lanes of equal length, each from its own state, a group from each in turn.
    #[inline(always)]
    const fn abreast<const N: usize>(
        self,
        mut states: [usize; N],
        mut lanes: [&[i8]; N],
    ) -> Option<[usize; N]> {
        while lanes[0].len() >= GROUP {
            let mut lane = 0;
            while lane < N {
                let (group, rest) = some!(lanes[lane].split_first_chunk());
                states[lane] = some!(self.group(states[lane], group));
                lanes[lane] = rest;
                lane += 1;
            }
        }
        Some(states)
    }

    /// Where `lane` leads from `state`, given that it leads from the initial state to `guessed_end`.
    #[inline(always)]
    const fn join(self, mut state: usize, mut lane: &[i8], guessed_end: usize) -> Option<usize> {
        let mut guess = 0;
        while let Some((group, rest)) = lane.split_first_chunk() {
            state = some!(self.group(state, group));
            guess = some!(self.group(guess, group));
            if state == guess {
                return Some(guessed_end);
            }
            lane = rest;
        }
        Some(state)
    }

    #[inline(always)]
    const fn plain(self, mut state: usize, mut digits: &[i8]) -> Option<usize> {
        while let Some((group, rest)) = digits.split_first_chunk() {
            state = some!(self.group(state, group));
            digits = rest;
        }
        Some(state)
    }

    #[inline(always)]
    const fn group(self, state: usize, group: &[i8; GROUP]) -> Option<usize> {
        if STRIDE == 2 {
            let pairs = self.alphabet.pairs(group);
            let state = some!(self.jump(state, pairs as u16));
            let state = some!(self.jump(state, (pairs >> 16) as u16));
            let state = some!(self.jump(state, (pairs >> 32) as u16));
            return self.jump(state, (pairs >> 48) as u16);
        }
        let (front, back) = if TERNARY {
            Alphabet::ternary_quads(group)
        } else {
            self.alphabet.quads(group)
        };
        self.jump(some!(self.jump(state, front)), back)
    }

    #[inline(always)]
    const fn jump(self, state: usize, chunk: u16) -> Option<usize> {
        // Both terms have 16 bits, so only a `usize` that narrow can overflow.
        let entry = match usize::BITS {
            16 => state.saturating_add(chunk as usize),
            _ => state.wrapping_add(chunk as usize),
        };
        if entry < self.jumps.len() {
            Some(self.jumps[entry] as usize)
        } else {
            None
        }
    }
}
