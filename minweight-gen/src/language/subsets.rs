//! The subset construction over sets of rivals.
//!
//! Negating a word negates its rivals' carries, so one stored set serves two states: state 2n is
//! set n, and state 2n + 1 its mirror image. A set is kept unsorted, under a hash that ignores the
//! order, and compared against the table of costs that produced it.
//!
//! The inner loops index slices by hand, because a macro runs them unoptimized.

use rustc_hash::FxHashMap;

use super::rivals::{LEVEL, Rivals};
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::{Error, Limit};

/// The minimal DFA of the words that no rival beats, unless that takes more than `most_sets` sets.
pub(super) fn determinize(
    rivals: &Rivals<'_>,
    most_sets: usize,
    meter: &mut Meter<'_>,
) -> Result<Option<Dfa>, Error> {
    let mut sets = Sets::new(rivals)?;
    let mut scratch = Scratch {
        costs: rivals.ceiling.clone(),
        touched: vec![0; rivals.ceiling.len()],
        len: 0,
        fuse: 0,
    };
    scratch.add_all(&rivals.initial);
    sets.state_of(&mut scratch, meter)?;
    let (mut next, mut set) = (Vec::new(), 0);
    while set < sets.accepting.len() {
        if sets.accepting.len() > most_sets {
            return Ok(None);
        }
        let row = next.len();
        for digit in 0..rivals.answers.len() {
            meter.spend(scratch.advance(rivals, &sets, set, digit))?;
            next.push(match scratch.survives(rivals, sets.fuses[set]) {
                true => sets.state_of(&mut scratch, meter)?,
                false => Dfa::DEAD,
            });
            scratch.clear(rivals);
        }
        for column in (row..next.len()).rev() {
            let target = next[column];
            next.push(if target == Dfa::DEAD {
                target
            } else {
                target ^ 1
            });
        }
        set += 1;
    }
    let accepting = sets.accepting.iter().flat_map(|&flag| [flag; 2]).collect();
    drop(sets);
    meter.spend(next.len() * Meter::LOOKUP / 2)?;
    Ok(Some(
        Dfa::from_rows(rivals.max_digit, next, accepting).minimized(),
    ))
}

/// The set being built.
struct Scratch {
    /// The cost of each node, or its ceiling if it is not in the set.
    costs: Vec<i32>,
    /// The first `len` are the nodes in the set.
    touched: Vec<u32>,
    len: usize,
    /// If not 0: a rival has won, provided that this many more digits follow. Until then, the last
    /// digits of an integer system decide.
    fuse: u8,
}

impl Scratch {
    fn add_all(&mut self, rivals: &[(u32, i32)]) {
        let (costs, touched) = (&mut self.costs[..], &mut self.touched[..]);
        let mut index = 0;
        while index < rivals.len() {
            let (node, cost) = rivals[index];
            (costs[node as usize], touched[index]) = (cost, node);
            index += 1;
        }
        self.len = index;
    }

    /// Fills the empty scratch with the rivals after one more digit, and returns the steps taken.
    fn advance(&mut self, rivals: &Rivals<'_>, sets: &Sets<'_>, set: usize, digit: usize) -> usize {
        let answers = &rivals.answers[digit];
        self.add_all(&answers.fresh);
        let (starts, moves) = (&answers.starts[..], &answers.moves[..]);
        let (costs, touched) = (&mut self.costs[..], &mut self.touched[..]);
        let (entries, ceiling) = (sets.entries_of(set), &rivals.ceiling[..]);
        let (cost_bits, cost_bound) = (sets.cost_bits, rivals.cost_bound);
        let (mut len, mut index, mut steps) = (self.len, 0, self.len);
        while index < entries.len() {
            let node = (entries[index] >> cost_bits) as usize;
            let before = (entries[index] & ((1 << cost_bits) - 1)) as i32 - cost_bound;
            let (mut at, end) = (starts[node] as usize, starts[node + 1] as usize);
            steps += 1 + end - at;
            while at < end {
                let step = &moves[at];
                let target = step.target as usize;
                let cost = if before == LEVEL {
                    step.from_level
                } else {
                    before + step.cost
                };
                if cost < costs[target] {
                    if costs[target] == ceiling[target] {
                        touched[len] = step.target;
                        len += 1;
                    }
                    costs[target] = cost;
                }
                at += 1;
            }
            index += 1;
        }
        self.len = len;
        steps + 2 * len + Meter::LOOKUP
    }

    /// Whether some continuation may still be unbeaten, given the fuse before the digit.
    fn survives(&mut self, rivals: &Rivals<'_>, fuse: u8) -> bool {
        let (costs, touched, floor) = (&self.costs[..], &self.touched[..], &rivals.floor[..]);
        let mut index = 0;
        while index < self.len && costs[touched[index] as usize] >= floor[touched[index] as usize] {
            index += 1;
        }
        self.fuse = match fuse {
            0 if index == self.len => {
                self.fuse = 0;
                return true;
            }
            0 => rivals.graph.extra_terms as u8,
            _ => fuse - 1,
        };
        if self.fuse == 0 {
            return false;
        }
        // Carries decide nothing before the fuse has burnt.
        for index in (0..self.len).rev() {
            let node = self.touched[index] as usize;
            if rivals.graph.nodes[node].is_carry() {
                self.costs[node] = rivals.ceiling[node];
                self.len -= 1;
                self.touched.swap(index, self.len);
            }
        }
        true
    }

    fn clear(&mut self, rivals: &Rivals<'_>) {
        let (costs, touched, ceiling) =
            (&mut self.costs[..], &self.touched[..], &rivals.ceiling[..]);
        while self.len > 0 {
            self.len -= 1;
            let node = touched[self.len] as usize;
            costs[node] = ceiling[node];
        }
    }
}

/// The sets found so far. An entry is a node, shifted left by `cost_bits`, and its cost made positive.
struct Sets<'a> {
    rivals: &'a Rivals<'a>,
    cost_bits: u32,
    entries: Vec<u32>,
    ends: Vec<usize>,
    fuses: Vec<u8>,
    accepting: Vec<bool>,
    /// For each node, a random number for it and one for its opposite.
    keys: Vec<[u64; 2]>,
    /// The set of a hash. A collision moves on to the next hash.
    by_hash: FxHashMap<u64, u32>,
}

impl<'a> Sets<'a> {
    fn new(rivals: &'a Rivals<'a>) -> Result<Self, Error> {
        let cost_bits = (2 * rivals.cost_bound).ilog2() + 1;
        if (rivals.ceiling.len() as u64) << cost_bits > u32::MAX.into() {
            return Err(Limit::CarryCount.error());
        }
        let key = |node: u32| {
            let mixed = u64::from(node + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let mixed = (mixed ^ mixed >> 31).wrapping_mul(0xd6e8_feb8_6659_fd93);
            (mixed ^ mixed >> 29) >> 28
        };
        let keys = (0..).zip(&rivals.graph.opposite);
        Ok(Self {
            rivals,
            cost_bits,
            entries: Vec::new(),
            ends: vec![0],
            fuses: Vec::new(),
            accepting: Vec::new(),
            keys: keys.map(|(node, &other)| [key(node), key(other)]).collect(),
            by_hash: FxHashMap::default(),
        })
    }

    fn entries_of(&self, set: usize) -> &[u32] {
        &self.entries[self.ends[set]..self.ends[set + 1]]
    }

    /// The state of the set in `scratch`, which is stored if it is new.
    fn state_of(&mut self, scratch: &mut Scratch, meter: &mut Meter<'_>) -> Result<u32, Error> {
        let (nodes, costs) = (&scratch.touched[..scratch.len], &scratch.costs[..]);
        let (keys, cost_bound) = (&self.keys[..], self.rivals.cost_bound);
        // Keys have 36 bits and there are fewer than 2^(32 − cost_bits) terms, so only a huge set
        // could overflow 64 bits; 128 leave no doubt, and cost less than a call when unoptimized.
        let (mut plain, mut mirrored, mut index) = (0_u128, 0_u128, 0);
        while index < nodes.len() {
            let node = nodes[index] as usize;
            let cost = (costs[node] + cost_bound + 1) as u64;
            plain += (keys[node][0] * cost) as u128;
            mirrored += (keys[node][1] * cost) as u128;
            index += 1;
        }
        let mut hash = plain.min(mirrored) as u64 ^ u64::from(scratch.fuse) << 56;
        while let Some(&set) = self.by_hash.get(&hash) {
            for mirror in [false, true] {
                if self.holds(set as usize, mirror, scratch) {
                    scratch.clear(self.rivals);
                    return Ok(2 * set + u32::from(mirror));
                }
            }
            hash = hash.wrapping_add(1);
        }
        meter.add_state()?;
        meter.spend(2 * nodes.len())?;
        let set = self.accepting.len() as u32;
        self.by_hash.insert(hash, set);
        let (ends, mut accepting) = (&self.rivals.graph.ends[..], true);
        for &node in nodes {
            let cost = costs[node as usize];
            accepting &= cost >= LEVEL || !ends[node as usize];
            self.entries
                .push(node << self.cost_bits | (cost + cost_bound) as u32);
        }
        self.ends.push(self.entries.len());
        self.fuses.push(scratch.fuse);
        self.accepting.push(accepting);
        scratch.clear(self.rivals);
        Ok(2 * set)
    }

    /// Whether the scratch holds this set, or its mirror image.
    fn holds(&self, set: usize, mirror: bool, scratch: &Scratch) -> bool {
        let entries = self.entries_of(set);
        if entries.len() != scratch.len || self.fuses[set] != scratch.fuse {
            return false;
        }
        let (costs, opposite) = (&scratch.costs[..], &self.rivals.graph.opposite[..]);
        let (cost_bits, cost_bound) = (self.cost_bits, self.rivals.cost_bound);
        let mut index = 0;
        while index < entries.len() {
            let node = (entries[index] >> cost_bits) as usize;
            let node = if mirror {
                opposite[node] as usize
            } else {
                node
            };
            if costs[node] + cost_bound != (entries[index] & ((1 << cost_bits) - 1)) as i32 {
                return false;
            }
            index += 1;
        }
        true
    }
}
