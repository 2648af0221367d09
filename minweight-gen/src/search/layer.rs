//! The remainders that are alive at one place, each with the least weight that leaves it.

use crate::Error;
use crate::meter::Meter;

const EMPTY: u32 = u32::MAX;

/// What is known of the lightest prefixes that leave a remainder.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub(super) weight: u32,
    /// The guide's state after one of them. They have one value and one weight, so whatever is
    /// heavy after one is heavy after all.
    pub(super) state: u32,
}

/// A hash table whose keys lie in one array. Nodes are numbered in the order of their arrival.
#[derive(Default)]
pub(super) struct Layer {
    pub(super) nodes: Vec<Node>,
    keys: Vec<i64>,
    key_len: usize,
    /// A node, and the upper half of its hash.
    slots: Vec<(u32, u32)>,
}

impl Layer {
    /// Empties the layer, for about `expected` keys of `key_len` numbers.
    pub(super) fn reset(&mut self, key_len: usize, expected: usize) {
        self.nodes.clear();
        self.keys.clear();
        self.key_len = key_len;
        self.slots.clear();
        let slots = (3 * expected + 8).next_power_of_two();
        self.slots.resize(slots, (EMPTY, 0));
    }

    pub(super) const fn key_len(&self) -> usize {
        self.key_len
    }

    pub(super) fn key(&self, node: u32) -> &[i64] {
        &self.keys[node as usize * self.key_len..][..self.key_len]
    }

    pub(super) fn find(&self, key: &[i64]) -> Option<u32> {
        Some(self.slots[self.slot(key, hash(key))].0).filter(|&node| node != EMPTY)
    }

    /// The number of `key`. If it is new, it gets a node that any other is lighter than.
    pub(super) fn number(&mut self, key: &[i64], meter: &mut Meter<'_>) -> Result<u32, Error> {
        meter.spend(Meter::LOOKUP)?;
        let hash = hash(key);
        let slot = self.slot(key, hash);
        if self.slots[slot].0 != EMPTY {
            return Ok(self.slots[slot].0);
        }
        let node = self.nodes.len() as u32;
        self.slots[slot] = (node, hash);
        self.keys.extend_from_slice(key);
        self.nodes.push(Node {
            weight: u32::MAX,
            state: 0,
        });
        if 2 * self.nodes.len() > self.slots.len() {
            self.grow();
        }
        Ok(node)
    }

    /// Drops all but `count` of the lightest nodes. Keys cannot be looked up afterwards.
    pub(super) fn keep_lightest(&mut self, count: usize) {
        let mut kept: Vec<u32> = (0..self.nodes.len() as u32).collect();
        kept.sort_by_key(|&node| self.nodes[node as usize].weight);
        kept.truncate(count);
        self.keys = kept
            .iter()
            .flat_map(|&node| self.key(node))
            .copied()
            .collect();
        self.nodes = kept.iter().map(|&node| self.nodes[node as usize]).collect();
        self.slots.clear();
    }

    /// The slot that holds `key`, or would.
    fn slot(&self, key: &[i64], hash: u32) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        loop {
            let (node, stored) = self.slots[slot];
            if node == EMPTY || stored == hash && self.key(node) == key {
                return slot;
            }
            slot = (slot + 1) & mask;
        }
    }

    fn grow(&mut self) {
        let larger = vec![(EMPTY, 0); 2 * self.slots.len()];
        let old = std::mem::replace(&mut self.slots, larger);
        for (node, hash) in old.into_iter().filter(|entry| entry.0 != EMPTY) {
            let slot = self.slot(self.key(node), hash);
            self.slots[slot] = (node, hash);
        }
    }
}

fn hash(key: &[i64]) -> u32 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let mix = |hash: u64, &part: &i64| hash.wrapping_add(part as u64).wrapping_mul(ODD);
    let hash = key.iter().fold(0, mix);
    ((hash ^ hash >> 29).wrapping_mul(ODD) >> 32) as u32
}
