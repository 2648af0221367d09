//! The words that avoid a finite set of factors, by the construction of Aho and Corasick.
//!
//! The states are the prefixes of the factors. After a word, the automaton is in the longest of
//! them that is a suffix of the word, so each factor that ends there is a suffix of the state.

use std::collections::{BTreeSet, VecDeque};

use super::Dfa;

/// The strictest factor that ends in a state.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Found {
    Nothing,
    AllowedAtEnd,
    Forbidden,
}

impl Dfa {
    /// The minimal automaton of the words that contain none of `factors`, except that a factor
    /// also listed in `allowed_at_end` may be a suffix of the word.
    ///
    /// A factor with a digit outside the alphabet never occurs, and the empty factor occurs
    /// everywhere. A negative `max_digit` counts as 0. Before minimization there is at most one
    /// state for each digit of `factors`, and the initial state.
    ///
    /// ```
    /// use minweight_gen::automata::Dfa;
    ///
    /// let dfa = Dfa::avoiding(1, &[vec![1, 1], vec![1, -1]], &[vec![1, 1]]);
    /// assert!(dfa.accepts(&[1, 0, 1, 1]));
    /// assert!(!dfa.accepts(&[1, 1, 0]));
    /// assert!(!dfa.accepts(&[1, -1]));
    /// ```
    #[must_use]
    pub fn avoiding(max_digit: i8, factors: &[Vec<i8>], allowed_at_end: &[Vec<i8>]) -> Self {
        let max_digit = max_digit.max(0);
        let allowed: BTreeSet<_> = allowed_at_end.iter().collect();
        let mut trie = Trie::new(max_digit);
        for factor in factors {
            if allowed.contains(factor) {
                trie.insert(factor, Found::AllowedAtEnd);
            } else {
                trie.insert(factor, Found::Forbidden);
            }
        }
        trie.complete();
        for (row, &found) in trie.next.chunks_mut(trie.width).zip(&trie.found) {
            if found != Found::Nothing {
                row.fill(Self::DEAD);
            }
        }
        let accepting = trie.found.iter().map(|&found| found != Found::Forbidden);
        Self::from_rows(max_digit, trie.next, accepting.collect()).minimized()
    }
}

struct Trie {
    max_digit: i8,
    width: usize,
    next: Vec<u32>,
    found: Vec<Found>,
}

impl Trie {
    fn new(max_digit: i8) -> Self {
        let width = 2 * max_digit as usize + 1;
        Self {
            max_digit,
            width,
            next: vec![Dfa::DEAD; width],
            found: vec![Found::Nothing],
        }
    }

    fn insert(&mut self, factor: &[i8], found: Found) {
        let alphabet = -self.max_digit..=self.max_digit;
        if !factor.iter().all(|digit| alphabet.contains(digit)) {
            return;
        }
        let mut state = 0;
        for &digit in factor {
            let entry = state * self.width + usize::from(digit.abs_diff(-self.max_digit));
            if self.next[entry] == Dfa::DEAD {
                self.next[entry] = self.found.len() as u32;
                self.found.push(Found::Nothing);
                self.next.resize(self.next.len() + self.width, Dfa::DEAD);
            }
            state = self.next[entry] as usize;
        }
        self.found[state] = found;
    }

    /// Gives each state the missing transitions and the factors of its longest proper suffix,
    /// which is shorter and therefore complete already.
    fn complete(&mut self) {
        let mut pending = VecDeque::from([(0, 0)]);
        while let Some((state, suffix)) = pending.pop_front() {
            self.found[state] = self.found[state].max(self.found[suffix]);
            for column in 0..self.width {
                let fallback = match state {
                    0 => 0,
                    _ => self.next[suffix * self.width + column],
                };
                match &mut self.next[state * self.width + column] {
                    missing @ &mut Dfa::DEAD => *missing = fallback,
                    child => pending.push_back((*child as usize, fallback as usize)),
                }
            }
        }
    }
}
