//! Numbers the vertices of a graph that is explored from one of them.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::Error;
use crate::meter::Meter;

/// Numbers keys in the order of their discovery, so that no result depends on a hash.
pub(crate) struct Index<K> {
    numbers: FxHashMap<K, u32>,
    pub(crate) keys: Vec<K>,
    /// What each key holds on the heap.
    heap_bytes: usize,
}

impl<K: Clone + Eq + Hash> Index<K> {
    pub(crate) fn starting_with(first: K) -> Self {
        Self {
            numbers: [(first.clone(), 0)].into_iter().collect(),
            keys: vec![first],
            heap_bytes: 0,
        }
    }

    /// For keys that each hold a `Vec<T>` of `len` items, which the meter is to be charged for.
    pub(crate) const fn holding<T>(mut self, len: usize) -> Self {
        self.heap_bytes = Meter::vec_bytes::<T>(len);
        self
    }

    pub(crate) fn get(&self, key: &K) -> Option<u32> {
        self.numbers.get(key).copied()
    }

    /// The number of `key`, which is new if the key is.
    pub(crate) fn number(&mut self, key: K, meter: &mut Meter<'_>) -> Result<u32, Error> {
        meter.spend(Meter::LOOKUP)?;
        if let Some(number) = self.get(&key) {
            return Ok(number);
        }
        meter.add_state()?;
        // The key is kept in the list and in the table, which is about half empty.
        meter.hold(3 * size_of::<K>() + 2 * (size_of::<u32>() + self.heap_bytes))?;
        let number = self.keys.len() as u32;
        self.numbers.insert(key.clone(), number);
        self.keys.push(key);
        Ok(number)
    }
}
