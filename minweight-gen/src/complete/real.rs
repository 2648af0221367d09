//! The paper's condition (D_B): the digit B equals a word of smaller digits that weighs at most B.
//!
//! The words are searched by increasing weight, over the carries that the weight left can still
//! cancel. There are finitely many, so a search that finds nothing proves that (D_B) fails.
//! Where they are too many to list, the search takes over.

use std::collections::VecDeque;

use crate::algebra::Interval;
use crate::graph::Index;
use crate::meter::Meter;
use crate::ring::{Carry, Ring};
use crate::search::{Search, Value};
use crate::{Error, Expansion};

/// The least alphabet of a base, and the word that shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The least D for which (D_B) holds with B = D + 1.
    pub max_digit: i8,
    /// A lightest word for the value B with digits up to D.
    pub word: Expansion,
}

pub(crate) fn least_alphabet(ring: &Ring, meter: &mut Meter<'_>) -> Result<Witness, Error> {
    // A witness has a digit above β⁰, so it is worth at least β − (B − 1), and 2B ≥ β + 1.
    let first = ((ring.beta.lo() / 2.0) as i64).max(2);
    let mut digits = Digits::new(ring);
    for digit in first..=i64::from(i8::MAX) + 1 {
        if let Some(word) = digits.lightest_word(digit, digit, meter)? {
            let max_digit = (digit - 1) as i8;
            return Ok(Witness { max_digit, word });
        }
    }
    Err(Error::DigitsBeyondI8 { requested: None })
}

/// The largest digit that occurs in a minimal expansion, or `most` if that is less. A digit occurs
/// exactly if it is minimal by itself, and then all smaller ones are.
pub(crate) fn useful_digits(
    ring: &Ring,
    least: i8,
    most: i64,
    meter: &mut Meter<'_>,
) -> Result<i64, Error> {
    let mut digits = Digits::new(ring);
    for digit in i64::from(least) + 1..=most {
        if digits.lightest_word(digit, digit - 1, meter)?.is_some() {
            return Ok(digit - 1);
        }
    }
    Ok(most)
}

/// Whether the place β⁰ has been passed, and the value minus the word so far.
type Key = (bool, Carry);

/// A search by increasing weight; ties go to the word found first.
struct Frontier {
    index: Index<Key>,
    /// The least weight of each node, and the node and digit before it.
    best: Vec<(i64, u32, i8)>,
    queues: Vec<VecDeque<u32>>,
    weight: usize,
}

impl Frontier {
    fn new(ring: &Ring, limit: i64) -> Self {
        let mut queues = vec![VecDeque::new(); limit as usize + 1];
        queues[0].push_back(0);
        Self {
            index: Index::starting_with((false, ring.zero())).holding::<i64>(ring.degree()),
            best: vec![(0, 0, 0)],
            queues,
            weight: 0,
        }
    }

    /// The lightest node that has not been expanded, and its weight.
    fn pop(&mut self) -> Option<(u32, i64)> {
        loop {
            match self.queues.get_mut(self.weight)?.pop_front() {
                None => self.weight += 1,
                Some(node) if self.best[node as usize].0 == self.weight as i64 => {
                    return Some((node, self.weight as i64));
                }
                Some(_) => {}
            }
        }
    }

    /// Writes each digit after `node` that leaves a carry of at most `bound(weight left)`.
    /// `carry` is the one that the digit 0 leaves.
    fn expand(
        &mut self,
        ring: &Ring,
        node: u32,
        (passed, carry): Key,
        most: i64,
        bound: impl Fn(i64) -> f64,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        let weight = self.best[node as usize].0;
        let left = self.queues.len() as i64 - 1 - weight;
        let value = ring.value(&carry);
        meter.spend(Meter::LOOKUP + 4 * carry.len())?;
        for change in ring.digits_within(&carry, bound(left), most.min(left)) {
            let size = (value + Interval::from(change)).abs();
            if size.lo() > bound(left - change.abs()) {
                continue;
            }
            let mut next = carry.clone();
            next[0] += change;
            meter.spend(Meter::LOOKUP + 4 * carry.len())?;
            let target = self.index.number((passed, next), meter)? as usize;
            if target == self.best.len() {
                self.best.push((i64::MAX, 0, 0));
            }
            let total = weight + change.abs();
            if total < self.best[target].0 {
                self.best[target] = (total, node, -change as i8);
                self.queues[total as usize].push_back(target as u32);
            }
        }
        Ok(())
    }

    /// The digits that lead to `node`.
    fn word(&self, mut node: u32) -> Expansion {
        let mut word = Expansion::new(Vec::new(), 1);
        while node != 0 {
            let (_, parent, digit) = self.best[node as usize];
            word.digits.push(digit);
            word.exponent -= i64::from(self.index.keys[node as usize].0);
            node = parent;
        }
        word.digits.reverse();
        word.trimmed()
    }
}

/// Writes single digits with smaller ones.
struct Digits<'a> {
    ring: &'a Ring,
    /// The search for digits up to the one given, once a frontier has grown too large.
    search: Option<(Search<'a>, i8)>,
}

impl<'a> Digits<'a> {
    /// The carries that a frontier may hold per unit of weight.
    const CARRIES_PER_WEIGHT: usize = 500;

    const fn new(ring: &'a Ring) -> Self {
        Self { ring, search: None }
    }

    /// A lightest word for the integer `value` with smaller digits, if one weighs at most `limit`,
    /// which is at most `value`.
    fn lightest_word(
        &mut self,
        value: i64,
        limit: i64,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Expansion>, Error> {
        let held = meter.held();
        let word = self.by_frontier(value, limit, meter)?;
        meter.release_to(held);
        match word {
            Some(word) => Ok(word),
            None => self.by_search(value, limit, meter),
        }
    }

    /// The answer of [`lightest_word`](Self::lightest_word), unless the frontier grows too large.
    fn by_frontier(
        &self,
        value: i64,
        limit: i64,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Option<Expansion>>, Error> {
        let ring = self.ring;
        let next_place = |units: i64| (Interval::from(units) / ring.beta).hi();
        let mut frontier = Frontier::new(ring, limit);
        while let Some((node, _)) = frontier.pop() {
            let is_large = frontier.best.len() > Self::CARRIES_PER_WEIGHT * limit as usize;
            if is_large || self.search.is_some() {
                return Ok(None);
            }
            let (passed, carry) = &frontier.index.keys[node as usize];
            if *passed && carry.iter().all(|&coordinate| coordinate == 0) {
                return Ok(Some(Some(frontier.word(node))));
            }
            let (passed, mut carry) = (*passed, ring.step(carry, 0)?);
            if !passed {
                let bound = |left: i64| next_place(left + value);
                frontier.expand(ring, node, (false, carry.clone()), value - 1, bound, meter)?;
                carry[0] += value;
            }
            frontier.expand(ring, node, (true, carry), value - 1, next_place, meter)?;
        }
        Ok(Some(None))
    }

    /// Any such word is minimal among all words, or there is a lighter one whose digits are smaller
    /// too. So a search for minimal words finds it.
    fn by_search(
        &mut self,
        value: i64,
        limit: i64,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Expansion>, Error> {
        let max_digit = (value - 1) as i8;
        self.search.take_if(|(_, most)| *most < max_digit);
        let (search, _) = self.search.get_or_insert_with(|| {
            let most = max_digit.saturating_add(8);
            (Search::new(self.ring, false, most), most)
        });
        let found = search.lightest(Value::Real(&[value]), max_digit, limit as u32, meter)?;
        Ok(found.map(|(_, paths)| paths.greatest().trimmed()))
    }
}

/// The values and least weights of all words of weight up to `limit` whose prefixes are at most
/// `bound(weight left)` in size, unless there are more than `most`.
pub(crate) fn cheap_prefixes(
    ring: &Ring,
    limit: i64,
    bound: impl Fn(i64) -> f64,
    most: usize,
    meter: &mut Meter<'_>,
) -> Result<Option<Vec<(Carry, i64)>>, Error> {
    let mut frontier = Frontier::new(ring, limit);
    let (mut found, held) = (Vec::new(), meter.held());
    while let Some((node, weight)) = frontier.pop() {
        let carry = frontier.index.keys[node as usize].1.clone();
        let shifted = (false, ring.step(&carry, 0)?);
        frontier.expand(ring, node, shifted, limit, &bound, meter)?;
        found.push((carry, weight));
        if frontier.best.len() > most {
            break;
        }
    }
    meter.release_to(held);
    Ok((frontier.best.len() <= most).then_some(found))
}
