//! The oracle for a real base.
//!
//! The search writes a rival word from the left. Its state is the carry, the input read minus the
//! rival written, as integer coordinates in Z[β]. It drops a carry only if the digits to come cannot
//! cancel it, or if it has met the same carry at less weight.

use std::collections::HashMap;

pub use super::lattice::DigitSet;
use super::lattice::{Lattice, Lightest};
use super::words::{Placed, largest_digit, weight};

/// Up to this weight the search tries every integer digit. Above it, digits up to B − 1 reach the
/// least weight by the paper's proposition on (D_B), where B is found by the same search.
const ALL_DIGITS_UP_TO: u64 = 6;
pub const ANY_WEIGHT: u64 = 1 << 20;
const SLACK: f64 = 1e-6;

pub struct RealBase {
    polynomial: Vec<i64>,
    beta: f64,
    set: DigitSet,
    /// Carry 0 is zero.
    carries: Vec<Carry>,
    numbers: HashMap<Vec<i64>, usize>,
    margins: HashMap<(i8, i8, u64), usize>,
    least_alphabet: Option<i8>,
}

struct Carry {
    coordinates: Vec<i64>,
    value: f64,
    /// The digits tried so far, and where they lead.
    next: Vec<(i64, usize)>,
}

impl RealBase {
    /// From the coefficients, the leading one first.
    pub fn new(polynomial: &[i64]) -> Self {
        Self::over(polynomial, DigitSet::ANY)
    }

    /// For [`lightest_within`](Self::lightest_within) this set.
    pub fn over(polynomial: &[i64], set: DigitSet) -> Self {
        let mut base = Self {
            set,
            polynomial: polynomial.to_vec(),
            beta: roots(polynomial)
                .iter()
                .fold(0.0, |max, root| root.0.max(max)),
            carries: Vec::new(),
            numbers: HashMap::new(),
            margins: HashMap::new(),
            least_alphabet: None,
        };
        base.number(vec![0; polynomial.len() - 1]);
        base
    }

    /// The angle of each root of the polynomial in the upper half plane, β's among them.
    pub fn angles(&self) -> Vec<f64> {
        let upper = roots(&self.polynomial)
            .into_iter()
            .filter(|root| root.1 > -SLACK);
        upper.map(|(re, im)| im.atan2(re)).collect()
    }

    /// Whether the words, each times its factor, sum to exactly zero. The carries of such a sum
    /// stay small, so one that overflows shows that they do not.
    pub fn cancel(&self, words: &[(i64, &Placed)]) -> bool {
        let low = words.iter().map(|(_, word)| word.exponent).min().unwrap();
        let high = words.iter().map(|(_, word)| word.top()).max().unwrap();
        let zero = &self.carries[0].coordinates;
        let read = |carry: Vec<i64>, place| {
            let digits = words
                .iter()
                .map(|(factor, word)| factor * word.digit(place));
            self.shifted(carry, digits.sum())
        };
        (low..high).rev().try_fold(zero.clone(), read).as_ref() == Some(zero)
    }

    pub fn equal(&self, a: &Placed, b: &Placed) -> bool {
        self.cancel(&[(1, a), (-1, b)])
    }

    /// The least D such that D + 1 equals a word of smaller digits that is no heavier.
    pub fn least_alphabet(&mut self) -> i8 {
        if self.least_alphabet.is_none() {
            self.least_alphabet =
                (1..).find(|&digit| self.search(&[digit + 1], digit, digit as u64 + 1).is_some());
        }
        self.least_alphabet.unwrap()
    }

    /// The greatest word of least weight over all integer digits.
    pub fn greatest(&mut self, word: &[i8]) -> Placed {
        let max_digit = match weight(word) {
            small @ ..=ALL_DIGITS_UP_TO => small as i8,
            _ => self.least_alphabet(),
        };
        let (lightest, exponent) = self.search(word, max_digit, weight(word)).unwrap();
        Placed::new(&lightest.greatest(), exponent).trimmed()
    }

    pub fn is_minimal(&mut self, word: &[i8]) -> bool {
        weight(&self.greatest(word).digits) == weight(word)
    }

    /// Every expansion of least weight with digits up to `max_digit`.
    pub fn expansions(&mut self, word: &[i8], max_digit: i8) -> Vec<Placed> {
        let within = |most| self.search(word, max_digit.min(most as i8), most);
        let (lightest, exponent) = (0..=weight(word)).find_map(within).unwrap();
        let placed = |digits: &Vec<i8>| Placed::new(digits, exponent).trimmed();
        lightest.all().iter().map(placed).collect()
    }

    /// The lightest words over the set and the exponent of their last place, if the value has any.
    pub fn lightest_within(&mut self, word: &[i8]) -> Option<(Lightest, i64)> {
        let is_over_set = word.iter().all(|&digit| self.set.allows(digit));
        let most = if is_over_set {
            self.set.weigh(word)
        } else {
            ANY_WEIGHT
        };
        self.search(word, self.set.largest(), most)
    }

    /// The lightest words with digits up to `max_digit` and the exponent of their last place, unless
    /// they are heavier than `most`.
    fn search(&mut self, word: &[i8], max_digit: i8, most: u64) -> Option<(Lightest, i64)> {
        let input = [&vec![0; self.margin(word, max_digit, most)], word].concat();
        let mut tails = vec![0.0; input.len() + 1];
        for (index, &digit) in input.iter().enumerate().rev() {
            tails[index] = (f64::from(digit) + tails[index + 1]) / self.beta;
        }
        let mut lattice = Lattice::new();
        // Carries with their nodes, and for each carry its latest node.
        let (mut layer, mut latest) = (vec![(0, 0)], Vec::<usize>::new());
        let mut least_after_input = HashMap::new();
        for index in 0.. {
            if index >= input.len() {
                layer.retain(|&(carry, node)| {
                    let least = least_after_input.entry(carry).or_insert(u64::MAX);
                    *least = lattice.weight(node).min(*least);
                    *least == lattice.weight(node)
                });
                if layer.iter().all(|&(carry, _)| carry == 0) {
                    let exponent = input.len() as i64 - index as i64;
                    return layer
                        .first()
                        .map(|&(_, end)| (lattice.lightest(end), exponent));
                }
            }
            let read = input.get(index).map_or(0, |&digit| i64::from(digit));
            let tail = tails.get(index + 1).copied().unwrap_or(0.0);
            let layer_start = lattice.add_node();
            for (carry, node) in std::mem::take(&mut layer) {
                // A rival that is complete has no use for more digits.
                let is_complete = index >= input.len() && carry == 0;
                let left = if is_complete {
                    0
                } else {
                    most - lattice.weight(node)
                };
                let rest = self.beta * self.carries[carry].value + read as f64 + tail;
                for digit in self.digits(rest, 0.0, max_digit, left) {
                    let next = self.step(carry, read - i64::from(digit));
                    if latest.len() <= next {
                        latest.resize(self.carries.len(), 0);
                    }
                    if latest[next] < layer_start {
                        latest[next] = lattice.add_node();
                        layer.push((next, latest[next]));
                    }
                    lattice.add_edge(node, (digit, self.set.weight(digit)), latest[next]);
                }
            }
        }
        unreachable!()
    }

    /// How many places before `word` a lightest rival can start.
    fn margin(&mut self, word: &[i8], max_digit: i8, most: u64) -> usize {
        let most = Some(most).filter(|&most| most <= ALL_DIGITS_UP_TO);
        let key = (largest_digit(word), max_digit, most.unwrap_or(ANY_WEIGHT));
        if let Some(&margin) = self.margins.get(&key) {
            return margin;
        }
        let input = self.reach(key.0, key.2);
        let (mut layer, mut least) = (HashMap::from([(0, 0)]), HashMap::from([(0, 0)]));
        let mut margin = 0;
        while !layer.is_empty() {
            for (carry, spent) in std::mem::take(&mut layer) {
                let rest = self.beta * self.carries[carry].value;
                for digit in self.digits(rest, input, max_digit, key.2 - spent) {
                    let next = self.step(carry, -i64::from(digit));
                    let spent = spent + self.set.weight(digit);
                    if next != 0 && spent <= *least.get(&next).unwrap_or(&spent) {
                        least.insert(next, spent);
                        layer.insert(next, spent);
                    }
                }
            }
            margin += 1;
        }
        self.margins.insert(key, margin);
        margin
    }

    /// The largest fraction 0.y₁y₂… with these limits on digits and weight.
    fn reach(&self, max_digit: i8, weight: u64) -> f64 {
        (max_digit as f64 / (self.beta - 1.0)).min(self.set.buys(weight) as f64 / self.beta)
    }

    /// The digits after which the weight `left` can still write `rest` ± `unknown`.
    fn digits(&self, rest: f64, unknown: f64, max_digit: i8, left: u64) -> Vec<i8> {
        let most = self.set.buys(left).min(max_digit as u64) as i8;
        let (mut digits, mut digit) = (Vec::new(), -most);
        while digit <= most {
            let reach = self.reach(max_digit, left - self.set.weight(digit));
            if (rest - digit as f64).abs() <= reach + unknown + SLACK && self.set.allows(digit) {
                digits.push(digit);
            }
            digit += 1;
        }
        digits
    }

    /// β·carry + digit, with the coordinate of the highest power first.
    fn shifted(&self, mut carry: Vec<i64>, digit: i64) -> Option<Vec<i64>> {
        let top = carry.remove(0);
        carry.push(digit);
        for (entry, &coefficient) in carry.iter_mut().zip(&self.polynomial[1..]) {
            *entry = entry.checked_sub(top.checked_mul(coefficient)?)?;
        }
        Some(carry)
    }

    fn step(&mut self, carry: usize, digit: i64) -> usize {
        if let Some(&(_, next)) = self.carries[carry].next.iter().find(|it| it.0 == digit) {
            return next;
        }
        let coordinates = self.shifted(self.carries[carry].coordinates.clone(), digit);
        let next = self.number(coordinates.unwrap());
        self.carries[carry].next.push((digit, next));
        next
    }

    fn number(&mut self, coordinates: Vec<i64>) -> usize {
        *self.numbers.entry(coordinates.clone()).or_insert_with(|| {
            let horner = |sum: f64, &entry: &i64| sum * self.beta + entry as f64;
            self.carries.push(Carry {
                value: coordinates.iter().fold(0.0, horner),
                coordinates,
                next: Vec::new(),
            });
            self.carries.len() - 1
        })
    }
}

/// The complex roots, by the Durand–Kerner iteration.
fn roots(polynomial: &[i64]) -> Vec<(f64, f64)> {
    let times = |a: (f64, f64), b: (f64, f64)| (a.0 * b.0 - a.1 * b.1, a.0 * b.1 + a.1 * b.0);
    let seeds = std::iter::successors(Some((1.0, 0.0)), |&seed| Some(times(seed, (0.4, 0.9))));
    let mut roots: Vec<(f64, f64)> = seeds.take(polynomial.len() - 1).collect();
    for index in (0..roots.len()).cycle().take(2000) {
        let root = roots[index];
        let value = polynomial.iter().fold((0.0, 0.0), |sum, &coefficient| {
            let product = times(sum, root);
            (product.0 + coefficient as f64, product.1)
        });
        let others = (0..roots.len()).filter(|&other| other != index);
        let gaps = others.map(|other| (root.0 - roots[other].0, root.1 - roots[other].1));
        let (re, im) = gaps.fold((1.0, 0.0), times);
        let (step, norm) = (times(value, (re, -im)), re * re + im * im);
        roots[index] = (root.0 - step.0 / norm, root.1 - step.1 / norm);
    }
    roots
}
