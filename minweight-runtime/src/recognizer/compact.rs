//! Walks the automaton one digit at a time.
//!
//! Every state handed out is below `states`, so the index of an entry lies within a validated
//! table and cannot wrap. All of this is inlined: with constant tables, what remains is one loop
//! for one entry size.

use crate::format::recognizer::{RecognizerTables, entry_bytes, width};

/// The part of the tables that both layouts have.
#[derive(Clone, Copy, Debug)]
pub(super) struct Transitions<'a> {
    max_digit: i8,
    states: u32,
    accepting: &'a [u8],
    next: &'a [u8],
}

impl<'a> Transitions<'a> {
    #[inline(always)]
    pub(super) const fn new(tables: &RecognizerTables<'a>) -> Self {
        Self {
            max_digit: tables.max_digit,
            states: tables.states,
            accepting: tables.accepting,
            next: tables.next,
        }
    }

    /// The column of `digit`, if it is in the alphabet.
    #[inline(always)]
    pub(super) const fn column(&self, digit: i8) -> Option<usize> {
        let column = (digit as isize).wrapping_add(self.max_digit as isize) as usize;
        if column < width(self.max_digit) {
            Some(column)
        } else {
            None
        }
    }

    /// The state after the digit in `column`, unless it is the dead state.
    #[inline(always)]
    pub(super) const fn step(&self, state: u32, column: usize) -> Option<u32> {
        let size = entry_bytes(self.states);
        let row = (state as usize).wrapping_mul(width(self.max_digit));
        let start = row.wrapping_add(column).wrapping_mul(size);
        let target = match (size, self.next.split_at_checked(start)) {
            (1, Some((_, &[a, ..]))) => a as u32,
            (2, Some((_, &[a, b, ..]))) => u16::from_le_bytes([a, b]) as u32,
            (4, Some((_, &[a, b, c, d, ..]))) => u32::from_le_bytes([a, b, c, d]),
            _ => return None,
        };
        if target < self.states {
            Some(target)
        } else {
            None
        }
    }

    #[inline(always)]
    pub(super) const fn is_accepting(&self, state: u32) -> bool {
        let byte = (state >> 3) as usize;
        byte < self.accepting.len() && self.accepting[byte].wrapping_shr(state & 7) & 1 != 0
    }

    /// Whether `word` leads from `state` to an accepting state.
    #[inline(always)]
    pub(super) const fn accepts(&self, mut state: u32, mut word: &[i8]) -> bool {
        while let [digit, rest @ ..] = word {
            let Some(column) = self.column(*digit) else {
                return false;
            };
            let Some(target) = self.step(state, column) else {
                return false;
            };
            (state, word) = (target, rest);
        }
        self.is_accepting(state)
    }
}
