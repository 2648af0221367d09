//! Recognizes minimal words without a DFA, by keeping what a state of the DFA stands for: for each
//! carry, the least cost of a rival, which is its weight less that of the word so far.

use super::buffer::get;
use super::carries::Carries;
use crate::Rejection;

/// The cost at a carry that no rival has.
const NO_RIVAL: i64 = i64::MAX;

impl Carries<'_> {
    /// Whether no word over the set is lighter, in one pass from the left. The graph must hold the
    /// differences of any two digits of the set.
    ///
    /// # Errors
    ///
    /// The first digit that is outside the set, or at which a lighter word has caught up. In an
    /// integer base that is the DFA's verdict. Elsewhere the DFA may see sooner that a word is lost.
    #[inline(always)]
    pub const fn check_word(&self, word: &[i8]) -> Result<(), Rejection> {
        match self.nodes() {
            0..=128 => self.contest::<128>(word),
            129..=1024 => self.contest::<1024>(word),
            _ => self.contest::<{ Carries::MAX_NODES }>(word),
        }
    }

    // A frame for each size, so that a small graph takes little stack.
    #[inline(never)]
    const fn contest<const NODES: usize>(&self, word: &[i8]) -> Result<(), Rejection> {
        let (mut costs, mut spare) = (&mut [NO_RIVAL; NODES], &mut [NO_RIVAL; NODES]);
        costs[self.zero() % NODES] = 0;
        let mut place = self.places(word.len());
        while place > 0 {
            place -= 1;
            // Above the word the index wraps around, and the digit is 0.
            let index = word.len().wrapping_sub(place).wrapping_sub(1);
            let digit = get(word, index);
            if self.digits.lacks(digit) {
                return Err(Rejection::OutsideAlphabet { index, digit });
            }
            self.advance(costs, spare, digit, place);
            (costs, spare) = (spare, costs);
            // A rival at the carry 0 can copy whatever follows.
            if costs[self.zero() % NODES] < 0 {
                return Err(Rejection::Heavy { index });
            }
        }
        let mut ends = self.ends;
        while let [end, rest @ ..] = ends {
            if costs[*end as usize % NODES] < 0 {
                return Err(Rejection::HeavyEnding);
            }
            ends = rest;
        }
        Ok(())
    }

    /// The costs after the word's `digit` at `place`.
    const fn advance<const NODES: usize>(
        &self,
        before: &[i64; NODES],
        after: &mut [i64; NODES],
        digit: i8,
        place: usize,
    ) {
        let mut node = 0;
        while node < self.nodes() {
            after[node % NODES] = NO_RIVAL;
            node += 1;
        }
        let mut fans = self.fans_at(place);
        while let [fan, other_fans @ ..] = fans {
            fans = other_fans;
            let cost = before[fan.source as usize % NODES];
            if cost == NO_RIVAL {
                continue;
            }
            let cost = cost.wrapping_sub(self.digits.weight_of(digit) as i64);
            let mut digits = self.digits.listed;
            while let [rival, rest @ ..] = digits {
                if let Some(target) = fan.target(digit, *rival) {
                    let cost = cost.wrapping_add(self.digits.weight_of(*rival) as i64);
                    let least = &mut after[target % NODES];
                    *least = if cost < *least { cost } else { *least };
                }
                digits = rest;
            }
        }
    }
}
