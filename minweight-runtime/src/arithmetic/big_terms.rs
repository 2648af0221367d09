//! Terms of any size. No table is kept: the recurrence is run up and down.

use alloc::collections::VecDeque;

use num_bigint::BigInt;

use crate::format::Sequence;

/// d consecutive terms, which slide along the sequence.
pub(crate) struct TermCursor<'a> {
    sequence: Sequence<'a>,
    /// The index of the window's first term.
    first: usize,
    window: VecDeque<BigInt>,
}

impl<'a> TermCursor<'a> {
    pub(crate) fn new(sequence: Sequence<'a>) -> Self {
        let start = sequence.start.iter().take(sequence.recurrence.len());
        Self {
            sequence,
            first: 0,
            window: start.map(|&term| term.into()).collect(),
        }
    }

    /// The first index whose term has more than `bits` bits.
    pub(crate) fn above(&mut self, bits: u64) -> usize {
        let mut index = 0;
        while self.get(index).bits() <= bits {
            index += 1;
        }
        index
    }

    pub(crate) fn get(&mut self, index: usize) -> &BigInt {
        let (given, recurrence) = (self.sequence.start, self.sequence.recurrence);
        let degree = recurrence.len();
        while index >= self.first + degree {
            let next = match given.get(self.first + degree) {
                Some(&term) => term.into(),
                None => self.combination(),
            };
            self.window.pop_front();
            self.window.push_back(next);
            self.first += 1;
        }
        while index < self.first {
            self.first -= 1;
            let newest = self.window.pop_back().unwrap_or_default();
            let oldest = match given.get(self.first) {
                Some(&term) => term.into(),
                None => (newest - self.combination()) / recurrence[degree - 1],
            };
            self.window.push_front(oldest);
        }
        &self.window[index - self.first]
    }

    /// a₁ times the window's last term, plus a₂ times the one before, and so on.
    fn combination(&self) -> BigInt {
        let mut sum = BigInt::ZERO;
        for (term, &factor) in self.window.iter().rev().zip(self.sequence.recurrence) {
            add_multiple(&mut sum, term, factor);
        }
        sum
    }
}

pub(crate) fn add_multiple(sum: &mut BigInt, term: &BigInt, factor: i32) {
    match factor {
        0 => {}
        1 => *sum += term,
        -1 => *sum -= term,
        _ => *sum += term * factor,
    }
}
