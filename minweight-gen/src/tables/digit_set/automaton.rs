//! The automaton that weighs the carries of base 2 from the low end.
//!
//! Vectors of least weights are infinitely many, since a carry can fall behind for ever. But the
//! carry c cannot lie on a lightest word once another, c + e, is lighter by more than it can cost to
//! add e to a word. Such carries are dropped, and for most sets of small digits few vectors remain.

use minweight_runtime::digit_set::format::BitAutomaton;
use rustc_hash::FxHashMap;

use crate::alphabet::Alphabet;

/// The most states. Finding that a set has more takes a fraction of a second in a macro.
const MAX_STATES: usize = 5000;
/// The most bytes of tables.
const MAX_BYTES: usize = 256 << 10;
// A transition has room for any state and any row.
const _: () = assert!(2 * MAX_STATES <= 1 << BitAutomaton::STATE_BITS);
const _: () = assert!(MAX_BYTES <= 1 << (u32::BITS - BitAutomaton::STATE_BITS));

/// The weight of a dropped carry, and of an addition that has no bound.
const UNBOUNDED: i32 = i32::MAX / 4;
/// An addition that can cost more than this many of the heaviest digit is taken to have no bound.
const MAX_ADDED_DIGITS: i32 = 16;

/// The owned [`BitAutomaton`].
#[derive(Clone, Debug)]
pub(crate) struct PackedAutomaton {
    pub(crate) transitions: Vec<u32>,
    pub(crate) pairs: Vec<u16>,
    pub(crate) rows: Vec<u8>,
}

impl PackedAutomaton {
    /// `None` if it is too large.
    pub(super) fn new(alphabet: &Alphabet) -> Option<Self> {
        if alphabet.span() + 1 >= BitAutomaton::EITHER.into() {
            return None;
        }
        let weigher = Weigher::new(alphabet);
        let mut first = vec![UNBOUNDED; weigher.lanes];
        first[weigher.zero] = 0;
        let mut numbers = FxHashMap::from_iter([(first.clone(), 0)]);
        let (mut vectors, mut steps) = (vec![first], Vec::new());
        while let Some(vector) = vectors.get(steps.len() / 2) {
            let (next, row) = weigher.step(vector, steps.len() % 2);
            let state = *numbers.entry(next).or_insert_with_key(|next| {
                vectors.push(next.clone());
                vectors.len() as u16 - 1
            });
            if vectors.len() > MAX_STATES {
                return None;
            }
            steps.push((state, row));
        }
        // The rows for the bit 1 follow those for 0.
        let (mut transitions, mut rows) = (vec![0; steps.len()], Vec::new());
        for bit in 0..2 {
            let mut merged = Vec::new();
            for (at, (state, row)) in steps.iter().enumerate().skip(bit).step_by(2) {
                let start = rows.len() + merge(&mut merged, row) * weigher.lanes;
                transitions[at] =
                    (start as u32) << BitAutomaton::STATE_BITS | (2 * u32::from(*state));
            }
            for row in merged {
                let bytes = |eight: Eight| (eight.entries | !eight.used).to_le_bytes();
                rows.extend(row.into_iter().flat_map(bytes).take(weigher.lanes));
            }
        }
        let next = |state: usize, bit: usize| usize::from(steps[2 * state + bit].0);
        let pair = |at: usize| 2 * next(next(at / 4, at % 2), at / 2 % 2) as u16;
        let pairs: Vec<u16> = (0..2 * steps.len()).map(pair).collect();
        let bytes = size_of_val(&transitions[..]) + size_of_val(&pairs[..]) + rows.len();
        (bytes <= MAX_BYTES).then_some(Self {
            transitions,
            pairs,
            rows,
        })
    }

    pub(super) fn tables(&self) -> BitAutomaton<'_> {
        BitAutomaton::new(&self.transitions, &self.pairs, &self.rows)
    }
}

/// The entries of eight lanes, and a mask of those that will be read. The others are 0.
#[derive(Clone, Copy, Default)]
struct Eight {
    entries: u64,
    used: u64,
}

type Row = Vec<Eight>;

/// Lays `row` over the first of `rows` that agrees with it wherever both are read, and returns its
/// number. That leaves about half the rows or fewer.
fn merge(rows: &mut Vec<Row>, row: &Row) -> usize {
    // This is the hot loop of an unoptimized macro, so it does without iterators.
    let (known, new, mut number, mut at) = (&rows[..], &row[..], 0, 0);
    while number < known.len() && at < new.len() {
        let (old, new) = (&(*known[number])[at], &new[at]);
        match (old.entries ^ new.entries) & old.used & new.used {
            0 => at += 1,
            _ => (number, at) = (number + 1, 0),
        }
    }
    match rows.get_mut(number) {
        Some(old) => old.iter_mut().zip(row).for_each(|(old, new)| {
            old.entries |= new.entries;
            old.used |= new.used;
        }),
        None => rows.push(row.clone()),
    }
    number
}

/// Moves vectors of least weights up by a place. Lanes are the runtime's.
struct Weigher {
    lanes: usize,
    zero: usize,
    /// Each digit and its weight, from the greatest size down, and the negative one of a size first.
    digits: Vec<(i8, i32)>,
    /// At e + `lanes`, a bound on how much more m + e weighs than m, whatever the integer m.
    additions: Vec<i32>,
}

impl Weigher {
    fn new(alphabet: &Alphabet) -> Self {
        let weighed = |&digit: &i8| (digit, alphabet.digit_weight(digit) as i32);
        let mut digits: Vec<(i8, i32)> = alphabet.digits().iter().map(weighed).collect();
        let (low, high) = (digits[0].0, digits[digits.len() - 1].0);
        digits.sort_by_key(|&(digit, _)| -digit.abs());
        let lanes = usize::from(high.abs_diff(low)) + 1;
        Self {
            lanes,
            zero: high as usize,
            additions: additions(&digits, lanes),
            digits,
        }
    }

    /// The vector above `bit`, and the choice of each lane that stays.
    fn step(&self, below: &[i32], bit: usize) -> (Vec<i32>, Row) {
        let (mut vector, mut entries) = (vec![UNBOUNDED; self.lanes], vec![0; self.lanes]);
        let (weights, choices) = (&mut vector[..], &mut entries[..]);
        for &(digit, weight) in &self.digits {
            // The carries stay in range, so no lane above is negative.
            let shift = (self.zero + bit).wrapping_add_signed(-isize::from(digit));
            let mut lane = shift % 2;
            while lane < below.len() {
                let (above, sum) = ((lane + shift) / 2, below[lane] + weight);
                if sum < weights[above] {
                    (weights[above], choices[above]) = (sum, lane as u8);
                } else if sum == weights[above]
                    && usize::from(choices[above])
                        == lane.wrapping_add_signed(-2 * isize::from(digit))
                {
                    // The opposite digit came first, and of the two that is the negative one.
                    choices[above] = BitAutomaton::EITHER + lane as u8;
                }
                lane += 2;
            }
        }
        let mut by_weight: Vec<(i32, usize)> = (weights.iter().copied().zip(0..))
            .filter(|&(weight, _)| weight < UNBOUNDED)
            .collect();
        by_weight.sort_unstable();
        let mut row = vec![Eight::default(); self.lanes.div_ceil(8)];
        for &(weight, lane) in &by_weight {
            if self.is_beaten(weight, lane, &by_weight) {
                weights[lane] = UNBOUNDED;
            } else {
                weights[lane] -= by_weight[0].0;
                row[lane / 8].entries |= u64::from(choices[lane]) << (lane % 8 * 8);
                row[lane / 8].used |= 0xFF << (lane % 8 * 8);
            }
        }
        (vector, row)
    }

    /// Whether every word through `lane` is heavier than one through another. No addition is free.
    fn is_beaten(&self, weight: i32, lane: usize, by_weight: &[(i32, usize)]) -> bool {
        let (additions, mut at) = (&self.additions[self.lanes - lane..], 0);
        while by_weight[at].0 + 1 < weight {
            if by_weight[at].0 + additions[by_weight[at].1] < weight {
                return true;
            }
            at += 1;
        }
        false
    }
}

/// For each e in `-most..=most`, a bound Δ(e) on the weight that adding e to a word adds.
///
/// The sum is written from the low end: its digit y answers the word's digit x, and leaves
/// (e + x − y)/2 to add. Once the word has ended, what is left is written at its least weight. By
/// induction on the word's length, Δ is a bound if Δ(e) is at least that weight of e, and if every x
/// has a y with weight(y) − weight(x) + Δ((e + x − y)/2) ≤ Δ(e). This is the least such Δ.
fn additions(digits: &[(i8, i32)], most: usize) -> Vec<i32> {
    // At sum + 2·most, the least of weight(y) + bounds((sum − y)/2).
    let answers = |bounds: &[i32]| {
        let mut answers = vec![UNBOUNDED; 2 * bounds.len()];
        for &(digit, weight) in digits {
            for (rest, bound) in bounds.iter().enumerate() {
                if let Some(least) = answers.get_mut((2 * rest).wrapping_add_signed(digit.into())) {
                    *least = (weight + bound).min(*least);
                }
            }
        }
        answers
    };
    let mut empty = vec![UNBOUNDED; 2 * most + 1];
    empty[most] = 0;
    let least_weights = settled(empty, |weights| answers(weights)[most..=3 * most].to_vec());
    let limit = MAX_ADDED_DIGITS * digits[0].1;
    settled(least_weights, |bounds| {
        let answers = answers(bounds);
        let raised = |(at, &bound): (usize, &i32)| {
            let cost = |&(digit, weight): &(i8, i32)| {
                answers[(at + most).wrapping_add_signed(digit.into())] - weight
            };
            let bound = digits.iter().map(cost).fold(bound, i32::max);
            if bound > limit { UNBOUNDED } else { bound }
        };
        bounds.iter().enumerate().map(raised).collect()
    })
}

/// Updates the entries until none changes.
fn settled(mut entries: Vec<i32>, update: impl Fn(&[i32]) -> Vec<i32>) -> Vec<i32> {
    loop {
        let updated = update(&entries);
        if updated == entries {
            return entries;
        }
        entries = updated;
    }
}
