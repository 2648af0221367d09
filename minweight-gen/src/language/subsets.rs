//! The subset construction over sets of rivals.
//!
//! Negating a word negates its rivals' carries, so over a symmetric alphabet one stored set serves
//! two states: state 2n is set n, and state 2n + 1 its mirror image. A set is kept unsorted, under a
//! hash that ignores the order, and compared against the table of costs that produced it.
//!
//! The inner loops index slices by hand, because a macro runs them unoptimized.

use rustc_hash::FxHashMap;

use super::cost::{Cost, NodeId, Rival};
use super::rivals::{Answers, Rivals};
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::{Error, Limit};

/// The memory of a set without its entries, and of a transition until it is minimized.
const BYTES_PER_SET: usize = 64;
const BYTES_PER_TRANSITION: usize = 16;

/// The minimal DFA of the words that no rival beats, unless that takes more than `most_sets` sets.
pub(super) fn determinize(
    rivals: &Rivals<'_>,
    most_sets: usize,
    meter: &mut Meter<'_>,
) -> Result<Option<Dfa>, Error> {
    let (mut sets, held) = (Sets::new(rivals)?, meter.held());
    meter.spend(8 * rivals.kept_below.len())?;
    let mut scratch = Scratch {
        costs: rivals.kept_below.clone(),
        touched: vec![NodeId::ZERO; rivals.kept_below.len()],
        len: 0,
        fuse: 0,
    };
    scratch.add_all(&rivals.initial);
    sets.state_of(&mut scratch, meter)?;
    let max_digit = rivals.alphabet.max_digit();
    let width = 2 * max_digit as usize + 1;
    let (mut next, mut set) = (Vec::new(), 0);
    while set < sets.accepting.len() {
        if sets.accepting.len() > most_sets {
            meter.release_to(held);
            return Ok(None);
        }
        let row = next.len();
        meter.hold(sets.images * width * BYTES_PER_TRANSITION)?;
        next.resize(row + sets.images * width, Dfa::DEAD);
        for answers in &rivals.answers {
            meter.spend(scratch.advance(rivals, &sets, set, answers))?;
            if scratch.survives(rivals, sets.fuses[set]) {
                let target = sets.state_of(&mut scratch, meter)?;
                let column = (answers.digit as isize + max_digit as isize) as usize;
                next[row + column] = target;
                if sets.images == 2 {
                    next[row + 2 * width - 1 - column] = target ^ 1;
                }
            }
            scratch.clear(rivals);
        }
        set += 1;
    }
    let images = |&flag: &bool| std::iter::repeat_n(flag, sets.images);
    let accepting = sets.accepting.iter().flat_map(images).collect();
    drop(sets);
    meter.spend(next.len() / width * rivals.answers.len() * Meter::LOOKUP / 2)?;
    let dfa = Dfa::from_rows(max_digit, next, accepting).minimized();
    meter.release_to(held);
    Ok(Some(dfa))
}

/// The set being built.
struct Scratch {
    /// The cost of each node, or its `kept_below` if it is not in the set.
    costs: Vec<Cost>,
    /// The first `len` are the nodes in the set.
    touched: Vec<NodeId>,
    len: usize,
    /// If not 0: a rival has won, provided that this many more digits follow. Until then, the last
    /// digits of an integer system decide.
    fuse: u8,
}

impl Scratch {
    fn add_all(&mut self, rivals: &[Rival]) {
        let (costs, touched) = (&mut self.costs[..], &mut self.touched[..]);
        let mut index = 0;
        while index < rivals.len() {
            let (node, cost) = rivals[index];
            (costs[node.0 as usize], touched[index]) = (cost, node);
            index += 1;
        }
        self.len = index;
    }

    /// Fills the empty scratch with the rivals after one more digit, and returns the steps taken.
    fn advance(
        &mut self,
        rivals: &Rivals<'_>,
        sets: &Sets<'_>,
        set: usize,
        answers: &Answers,
    ) -> usize {
        self.add_all(&answers.fresh);
        let (starts, moves) = (&answers.starts[..], &answers.moves[..]);
        let (costs, touched) = (&mut self.costs[..], &mut self.touched[..]);
        let (entries, kept_below) = (sets.entries_of(set), &rivals.kept_below[..]);
        let (cost_bits, cost_bound) = (sets.cost_bits, rivals.cost_bound.0);
        let (mut len, mut index, mut steps) = (self.len, 0, self.len);
        while index < entries.len() {
            let node = (entries[index] >> cost_bits) as usize;
            let before = (entries[index] & ((1 << cost_bits) - 1)) as i32 - cost_bound;
            let (mut at, end) = (starts[node] as usize, starts[node + 1] as usize);
            steps += 1 + end - at;
            while at < end {
                let step = &moves[at];
                let target = step.target.0 as usize;
                let cost = if before == Cost::LEVEL.0 {
                    step.from_level.0
                } else {
                    before + step.extra.0
                };
                if cost < costs[target].0 {
                    if costs[target].0 == kept_below[target].0 {
                        touched[len] = step.target;
                        len += 1;
                    }
                    costs[target].0 = cost;
                }
                at += 1;
            }
            index += 1;
        }
        self.len = len;
        steps + 2 * len + Meter::LOOKUP
    }

    /// Whether some continuation may still be unbeaten, given the fuse before the digit. Raises
    /// the costs that are below the least one kept.
    fn survives(&mut self, rivals: &Rivals<'_>, fuse: u8) -> bool {
        let (costs, touched) = (&mut self.costs[..], &self.touched[..]);
        let (won_below, least_kept) = (&rivals.won_below[..], rivals.least_kept);
        let (mut index, mut has_won) = (0, false);
        while index < self.len {
            let node = touched[index].0 as usize;
            has_won |= costs[node].0 < won_below[node].0;
            if costs[node].0 < least_kept.0 {
                costs[node] = least_kept;
            }
            index += 1;
        }
        self.fuse = match fuse {
            0 if !has_won => {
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
            let node = self.touched[index].index();
            if rivals.graph.nodes[node].is_carry() {
                self.costs[node] = rivals.kept_below[node];
                self.len -= 1;
                self.touched.swap(index, self.len);
            }
        }
        true
    }

    fn clear(&mut self, rivals: &Rivals<'_>) {
        let (costs, touched, kept_below) = (
            &mut self.costs[..],
            &self.touched[..],
            &rivals.kept_below[..],
        );
        while self.len > 0 {
            self.len -= 1;
            let node = touched[self.len].0 as usize;
            costs[node] = kept_below[node];
        }
    }
}

/// The sets found so far. An entry is a node, shifted left by `cost_bits`, and its cost made positive.
struct Sets<'a> {
    rivals: &'a Rivals<'a>,
    /// The states per set: 2 if its mirror image is one too, or else 1.
    images: usize,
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
        let cost_bits = (2 * rivals.cost_bound.0).ilog2() + 1;
        if (rivals.kept_below.len() as u64) << cost_bits > u32::MAX.into() {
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
            images: 1 + usize::from(rivals.alphabet.is_symmetric()),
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
        let (keys, cost_bound) = (&self.keys[..], self.rivals.cost_bound.0);
        // Keys have 36 bits and there are fewer than 2^(32 − cost_bits) terms, so only a huge set
        // could overflow 64 bits; 128 leave no doubt, and cost less than a call when unoptimized.
        let (mut plain, mut mirrored, mut index) = (0_u128, 0_u128, 0);
        while index < nodes.len() {
            let node = nodes[index].0 as usize;
            let cost = (costs[node].0 + cost_bound + 1) as u64;
            plain += (keys[node][0] * cost) as u128;
            mirrored += (keys[node][1] * cost) as u128;
            index += 1;
        }
        let sum = if self.images == 2 {
            plain.min(mirrored)
        } else {
            plain
        };
        let mut hash = sum as u64 ^ u64::from(scratch.fuse) << 56;
        while let Some(&set) = self.by_hash.get(&hash) {
            for image in 0..self.images {
                if self.holds(set as usize, image == 1, scratch) {
                    scratch.clear(self.rivals);
                    return Ok(self.images as u32 * set + image as u32);
                }
            }
            hash = hash.wrapping_add(1);
        }
        meter.add_state()?;
        meter.spend(2 * nodes.len())?;
        meter.hold(BYTES_PER_SET + nodes.len() * size_of::<u32>())?;
        let set = self.accepting.len() as u32;
        self.by_hash.insert(hash, set);
        let (ends_below, mut accepting) = (&self.rivals.ends_below[..], true);
        for &NodeId(node) in nodes {
            let Cost(cost) = costs[node as usize];
            debug_assert!(-cost_bound <= cost && cost <= cost_bound);
            accepting &= cost >= ends_below[node as usize].0;
            self.entries
                .push(node << self.cost_bits | (cost + cost_bound) as u32);
        }
        self.ends.push(self.entries.len());
        self.fuses.push(scratch.fuse);
        self.accepting.push(accepting);
        scratch.clear(self.rivals);
        Ok(self.images as u32 * set)
    }

    /// Whether the scratch holds this set, or its mirror image.
    fn holds(&self, set: usize, mirror: bool, scratch: &Scratch) -> bool {
        let entries = self.entries_of(set);
        if entries.len() != scratch.len || self.fuses[set] != scratch.fuse {
            return false;
        }
        let (costs, opposite) = (&scratch.costs[..], &self.rivals.graph.opposite[..]);
        let (cost_bits, cost_bound) = (self.cost_bits, self.rivals.cost_bound.0);
        let mut index = 0;
        while index < entries.len() {
            let node = (entries[index] >> cost_bits) as usize;
            let node = if mirror {
                opposite[node] as usize
            } else {
                node
            };
            if costs[node].0 + cost_bound != (entries[index] & ((1 << cost_bits) - 1)) as i32 {
                return false;
            }
            index += 1;
        }
        true
    }
}
