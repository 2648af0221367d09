//! The oracle for an integer system.
//!
//! Both searches use the terms up to [`HEADROOM`] times the integer. A window that is too narrow
//! would make the oracle heavier than the code under test, and the test would fail.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};

use super::lattice::{DigitSet, Lattice, Lightest};
use super::real::ANY_WEIGHT;

const HEADROOM: i128 = 32;

pub struct Terms {
    polynomial: Vec<i64>,
    start: Vec<i64>,
    known: Vec<BigInt>,
}

impl Terms {
    pub fn new(polynomial: &[i64], start: &[i64]) -> Self {
        Self {
            polynomial: polynomial.to_vec(),
            start: start.to_vec(),
            known: start.iter().map(|&term| term.into()).collect(),
        }
    }

    pub fn get(&mut self, index: usize) -> &BigInt {
        while self.known.len() <= index {
            let earlier = self.known.iter().rev().zip(&self.polynomial[1..]);
            self.known
                .push(earlier.map(|(term, factor)| term * -factor).sum());
        }
        &self.known[index]
    }

    pub fn value(&mut self, word: &[i8]) -> BigInt {
        let places = word
            .iter()
            .rev()
            .enumerate()
            .filter(|&(_, &digit)| digit != 0);
        places.map(|(place, &digit)| self.get(place) * digit).sum()
    }

    /// The terms that a search for integers up to `size` uses.
    pub fn window(&mut self, size: i128) -> Vec<i128> {
        let limit = BigInt::from(HEADROOM * size.max(*self.start.iter().max().unwrap() as i128));
        let degree = self.polynomial.len() - 1;
        let is_past = |&end: &usize| (end..end + degree).all(|index| *self.get(index) > limit);
        let end = (0..).find(is_past).unwrap();
        self.known[..end]
            .iter()
            .map(|term| term.try_into().unwrap())
            .collect()
    }

    /// The least weights of 0, 1, … `last` over all integer digits: round k marks the sums of k
    /// signed terms in a bit set. In a suitable order, no partial sum exceeds the largest term.
    pub fn least_weights(&mut self, last: usize) -> Vec<u64> {
        let terms = self.window(last as i128);
        let zero = last + *terms.iter().max().unwrap() as usize;
        let mask = (BigUint::from(1_u8) << (2 * zero + 1)) - 1_u8;
        let mut sums = BigUint::from(1_u8) << zero;
        let (mut weights, mut missing) = (vec![0; last + 1], Vec::from_iter(1..=last));
        while !missing.is_empty() {
            let before = sums.clone();
            for &term in &terms {
                sums |= &before << term;
                sums |= &before >> term;
            }
            sums &= &mask;
            assert!(sums != before, "no word stands for {}", missing[0]);
            missing.retain(|&n| {
                weights[n] += 1;
                !sums.bit((zero + n) as u64)
            });
        }
        weights
    }

    /// The lightest words for `n` with digits up to `max_digit`, unless they weigh more than `most`.
    pub fn search(&mut self, n: i128, max_digit: i8, most: u64) -> Option<Lightest> {
        let terms = self.window(n.abs());
        Self::search_among(&terms, n, max_digit, &DigitSet::ANY, most)
    }

    /// [`search`](Self::search) for a hard base, whose minimal words cancel more: 33 is 1165 − 4·283.
    pub fn search_widely(&mut self, n: i128, max_digit: i8, most: u64) -> Option<Lightest> {
        let terms = self.window(n.abs().max(1) * HEADROOM);
        Self::search_among(&terms, n, max_digit, &DigitSet::ANY, most)
    }

    /// The lightest words for `n` over a set, if there are any.
    pub fn lightest_within(&mut self, n: i128, set: &DigitSet) -> Option<Lightest> {
        let terms = self.window(n.abs().max(1) * i128::from(set.largest()) * HEADROOM);
        Self::search_among(&terms, n, set.largest(), set, ANY_WEIGHT)
    }

    fn search_among(
        terms: &[i128],
        n: i128,
        max_digit: i8,
        set: &DigitSet,
        most: u64,
    ) -> Option<Lightest> {
        let mut lattice = Lattice::new();
        let mut layer = BTreeMap::from([(n, 0)]);
        for (place, &term) in terms.iter().enumerate().rev() {
            let largest = terms[..place].iter().copied().max().unwrap_or(0);
            let total = terms[..place].iter().sum::<i128>() * i128::from(max_digit);
            for (rest, node) in std::mem::take(&mut layer) {
                let left = most - lattice.weight(node);
                let size = set.buys(left).min(max_digit as u64) as i8;
                for digit in (-size..=size).filter(|&digit| set.allows(digit)) {
                    let (rest, weight) = (rest - i128::from(digit) * term, set.weight(digit));
                    if rest.abs() <= total.min(i128::from(set.buys(left - weight)) * largest) {
                        let next = *layer.entry(rest).or_insert_with(|| lattice.add_node());
                        lattice.add_edge(node, (digit, weight), next);
                    }
                }
            }
        }
        layer.get(&0).map(|&end| lattice.lightest(end))
    }
}
