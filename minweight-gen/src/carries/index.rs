//! Two chores of every graph that is explored from one node: numbering, and trimming.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use crate::Error;
use crate::budget::Meter;

/// Numbers keys in the order of their discovery, so that no result depends on a hash.
pub(crate) struct Index<K> {
    numbers: FxHashMap<K, u32>,
    pub(crate) keys: Vec<K>,
}

impl<K: Clone + Eq + Hash> Index<K> {
    pub(crate) fn starting_with(first: K) -> Self {
        Self {
            numbers: [(first.clone(), 0)].into_iter().collect(),
            keys: vec![first],
        }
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
        let number = self.keys.len() as u32;
        self.numbers.insert(key.clone(), number);
        self.keys.push(key);
        Ok(number)
    }
}

/// New, consecutive numbers for the nodes that can reach one of the `ends`.
pub(crate) fn coaccessible(
    ends: &[bool],
    edges: impl Iterator<Item = (u32, u32)>,
) -> Vec<Option<u32>> {
    let mut sources = vec![Vec::new(); ends.len()];
    for (source, target) in edges {
        sources[target as usize].push(source as usize);
    }
    let mut kept = ends.to_vec();
    let mut pending: Vec<usize> = (0..ends.len()).filter(|&node| ends[node]).collect();
    while let Some(node) = pending.pop() {
        for &source in &sources[node] {
            if !std::mem::replace(&mut kept[source], true) {
                pending.push(source);
            }
        }
    }
    let mut numbers = 0..;
    let renumber = |kept: bool| if kept { numbers.next() } else { None };
    kept.into_iter().map(renumber).collect()
}
