//! The paper's set H of strictly heavy words: heavy, while every proper factor is not.
//!
//! A word is one when the minimal DFA dies at its last digit, but reads it whole without its first
//! digit. So the words are the paths of an automaton on pairs of states. They are counted first, which
//! bounds the output and keeps the listing out of dead ends.

use rustc_hash::FxHashMap;

use crate::automata::Dfa;
use crate::meter::Meter;
use crate::{Error, Limit, Numeration};

const MAX_LENGTH: usize = 1_000;
const MAX_DIGITS: u64 = 10_000_000;

/// The node before the first digit, and the one after the last.
const START: usize = 0;
const END: usize = 1;

impl Numeration {
    /// The minimal forbidden factors with up to `max_length` digits: shortest first, then in
    /// lexicographic order. A word of a real base is minimal exactly when it has no such factor. In
    /// an integer system these are the factors that no further digits repair, and a word without them
    /// may still be heavy by the way it ends.
    ///
    /// ```
    /// let golden = minweight_gen::Config::parse("golden")?.resolve()?;
    /// assert_eq!(golden.forbidden_factors(2)?, [[-1, -1], [-1, 1], [1, -1], [1, 1]]);
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `max_length` is above 1,000, if the factors have more than ten million digits together, or
    /// over budget.
    pub fn forbidden_factors(&self, max_length: usize) -> Result<Vec<Vec<i8>>, Error> {
        if max_length > MAX_LENGTH {
            return Err(Limit::ForbiddenLength.error());
        }
        let dfa = self.minimal_dfa()?;
        let meter = &mut self.allowance.meter("the search for forbidden factors");
        let edges = pairs(dfa, meter)?;
        // `ends[k][node]` says whether a path of k edges leads from the node to the end.
        let mut counts: Vec<u64> = (0..edges.len()).map(|node| (node == END).into()).collect();
        let (mut ends, mut digits) = (Vec::<Vec<bool>>::new(), 0u64);
        for length in 0..=max_length as u64 {
            digits = digits.saturating_add(counts[START].saturating_mul(length));
            if digits > MAX_DIGITS {
                return Err(Limit::ForbiddenDigits.error());
            }
            ends.push(counts.iter().map(|&count| count > 0).collect());
            meter.spend(edges.iter().map(|row| 1 + row.len()).sum())?;
            let paths = |row: &Vec<(i8, usize)>| {
                let onward = row.iter().map(|&(_, next)| counts[next]);
                onward.fold(0, u64::saturating_add)
            };
            counts = edges.iter().map(paths).collect();
        }
        let mut factors = Vec::new();
        for length in 1..=max_length {
            let (mut word, mut pending) = (vec![0; length], vec![(0, 0, START)]);
            while let Some((read, digit, node)) = pending.pop() {
                if read > 0 {
                    word[read - 1] = digit;
                }
                if read == length {
                    factors.push(word.clone());
                    continue;
                }
                let onward = edges[node].iter().rev();
                let useful = onward.filter(|&&(_, next)| ends[length - read - 1][next]);
                pending.extend(useful.map(|&(digit, next)| (read + 1, digit, next)));
            }
        }
        Ok(factors)
    }
}

/// The edges between pairs of different states: that after a word, and that after all but its first
/// digit.
fn pairs(dfa: &Dfa, meter: &mut Meter<'_>) -> Result<Vec<Vec<(i8, usize)>>, Error> {
    let mut nodes = vec![(0, 0); 2];
    let mut numbers = FxHashMap::default();
    let mut edges = Vec::new();
    while let Some(&(whole, tail)) = nodes.get(edges.len()) {
        meter.add_state()?;
        meter.spend(dfa.width() * Meter::LOOKUP)?;
        let mut row = Vec::new();
        for digit in dfa.digits() {
            let tail = match edges.len() {
                START => Some(0),
                END => None,
                _ => dfa.next(tail, digit),
            };
            match (dfa.next(whole, digit), tail) {
                (None, Some(_)) => row.push((digit, END)),
                (Some(whole), Some(tail)) if whole != tail => {
                    let next = *numbers.entry((whole, tail)).or_insert_with(|| {
                        nodes.push((whole, tail));
                        nodes.len() - 1
                    });
                    row.push((digit, next));
                }
                _ => {}
            }
        }
        edges.push(row);
    }
    Ok(edges)
}
