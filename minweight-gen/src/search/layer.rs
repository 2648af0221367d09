//! The remainders that are alive at one place, each with the least weight that leaves it.

use std::ops::{Index, IndexMut};

use super::digits::WordWeight;
use super::guide::State;
use super::paths::Vertex;
use crate::Error;
use crate::meter::Meter;

const EMPTY: Vertex = Vertex(u32::MAX);
/// A table starts with up to six slots for each vertex expected, and grows to up to four.
const SLOTS_PER_VERTEX: usize = 6;

/// What is known of the lightest prefixes that leave a remainder.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prefixes {
    pub(super) weight: WordWeight,
    /// The guide's state after one of them. They have one value and one weight, so whatever is
    /// heavy after one is heavy after all.
    pub(super) state: State,
}

/// A hash table whose keys, the remainders, lie in one array. Vertices are numbered in the order of
/// their arrival.
#[derive(Default)]
pub(super) struct Layer {
    prefixes: Vec<Prefixes>,
    keys: Vec<i64>,
    key_len: usize,
    /// A vertex, and the upper half of its hash.
    slots: Vec<(Vertex, u32)>,
    /// The most vertices that the layer has had. Its memory stays when it is emptied.
    charged: usize,
}

impl Layer {
    /// Empties the layer, for about `expected` keys of `key_len` numbers.
    pub(super) fn reset(&mut self, key_len: usize, expected: usize) {
        self.prefixes.clear();
        self.keys.clear();
        self.key_len = key_len;
        self.slots.clear();
        let slots = (3 * expected + 8).next_power_of_two();
        self.slots.resize(slots, (EMPTY, 0));
    }

    pub(super) fn len(&self) -> usize {
        self.prefixes.len()
    }

    pub(super) fn vertices(&self) -> impl Iterator<Item = Vertex> + use<> {
        (0..self.len() as u32).map(Vertex)
    }

    pub(super) fn key(&self, vertex: Vertex) -> &[i64] {
        &self.keys[vertex.index() * self.key_len..][..self.key_len]
    }

    /// The vertex whose remainder is 0.
    pub(super) fn zero(&self) -> Option<Vertex> {
        let key = &vec![0; self.key_len];
        Some(self.slots[self.slot(key, hash(key))].0).filter(|&vertex| vertex != EMPTY)
    }

    /// The vertex of `key`. If it is new, any prefix is lighter than those that it has.
    pub(super) fn vertex(&mut self, key: &[i64], meter: &mut Meter<'_>) -> Result<Vertex, Error> {
        debug_assert_eq!(key.len(), self.key_len);
        meter.spend(Meter::LOOKUP)?;
        let hash = hash(key);
        let slot = self.slot(key, hash);
        if self.slots[slot].0 != EMPTY {
            return Ok(self.slots[slot].0);
        }
        if self.len() == self.charged {
            let slots = SLOTS_PER_VERTEX * size_of::<(Vertex, u32)>();
            meter.hold(size_of::<Prefixes>() + size_of_val(key) + slots)?;
            self.charged += 1;
        }
        let vertex = Vertex(self.len() as u32);
        self.slots[slot] = (vertex, hash);
        self.keys.extend_from_slice(key);
        self.prefixes.push(Prefixes {
            weight: WordWeight::HOPELESS,
            state: State::default(),
        });
        if 2 * self.len() > self.slots.len() {
            self.grow();
        }
        Ok(vertex)
    }

    /// Drops all but `count` of the lightest vertices. Keys cannot be looked up afterwards.
    pub(super) fn keep_lightest(&mut self, count: usize) {
        let mut kept: Vec<Vertex> = self.vertices().collect();
        kept.sort_by_key(|&vertex| self[vertex].weight);
        kept.truncate(count);
        let keys = kept.iter().flat_map(|&vertex| self.key(vertex));
        self.keys = keys.copied().collect();
        self.prefixes = kept.iter().map(|&vertex| self[vertex]).collect();
        self.slots.clear();
    }

    /// The slot that holds `key`, or would.
    fn slot(&self, key: &[i64], hash: u32) -> usize {
        debug_assert!(self.slots.len().is_power_of_two() && self.len() < self.slots.len());
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        loop {
            let (vertex, stored) = self.slots[slot];
            if vertex == EMPTY || stored == hash && self.key(vertex) == key {
                return slot;
            }
            slot = (slot + 1) & mask;
        }
    }

    fn grow(&mut self) {
        let larger = vec![(EMPTY, 0); 2 * self.slots.len()];
        let old = std::mem::replace(&mut self.slots, larger);
        for (vertex, hash) in old.into_iter().filter(|entry| entry.0 != EMPTY) {
            let slot = self.slot(self.key(vertex), hash);
            self.slots[slot] = (vertex, hash);
        }
    }
}

impl Index<Vertex> for Layer {
    type Output = Prefixes;

    fn index(&self, vertex: Vertex) -> &Prefixes {
        &self.prefixes[vertex.index()]
    }
}

impl IndexMut<Vertex> for Layer {
    fn index_mut(&mut self, vertex: Vertex) -> &mut Prefixes {
        &mut self.prefixes[vertex.index()]
    }
}

fn hash(key: &[i64]) -> u32 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let mix = |hash: u64, &part: &i64| hash.wrapping_add(part as u64).wrapping_mul(ODD);
    let hash = key.iter().fold(0, mix);
    ((hash ^ hash >> 29).wrapping_mul(ODD) >> 32) as u32
}
