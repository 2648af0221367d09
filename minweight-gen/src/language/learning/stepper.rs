//! Sets of rivals as lists, and the table that they are spread out on to be worked with.

use super::Rival;
use crate::Error;
use crate::language::Rivals;
use crate::meter::Meter;

/// Steps sets of rivals exactly as the subset construction does.
pub(super) struct Stepper<'a> {
    pub(super) rivals: &'a Rivals<'a>,
    /// One entry per node, `ABSENT` between uses.
    table: Vec<i32>,
    /// The nodes of all rivals so far, which are few among all nodes.
    pub(super) seen: Nodes,
}

/// Some nodes, numbered, each with the least cost that it was inserted with.
pub(super) struct Nodes {
    pub(super) list: Vec<Rival>,
    ranks: Vec<u32>,
}

impl Nodes {
    pub(super) fn new(rivals: &Rivals<'_>) -> Self {
        Self {
            list: Vec::new(),
            ranks: vec![u32::MAX; rivals.ceiling.len()],
        }
    }

    /// The index of `node` in the list.
    pub(super) fn rank(&self, node: u32) -> Option<usize> {
        let rank = self.ranks[node as usize];
        (rank != u32::MAX).then_some(rank as usize)
    }

    /// Returns the node's index.
    pub(super) fn insert(&mut self, (node, cost): Rival) -> usize {
        let rank = self.rank(node).unwrap_or_else(|| {
            self.ranks[node as usize] = self.list.len() as u32;
            self.list.push((node, cost));
            self.list.len() - 1
        });
        self.list[rank].1 = cost.min(self.list[rank].1);
        rank
    }
}

/// The entry of a node that is not in the list.
pub(super) const ABSENT: i32 = i32::MAX;

impl<'a> Stepper<'a> {
    pub(super) fn new(rivals: &'a Rivals<'a>) -> Self {
        Self {
            rivals,
            table: vec![ABSENT; rivals.ceiling.len()],
            seen: Nodes::new(rivals),
        }
    }

    /// The number of digits.
    pub(super) fn width(&self) -> usize {
        self.rivals.answers.len()
    }

    /// The rivals after one more digit, or `None` if one of them has won.
    pub(super) fn step(
        &mut self,
        set: &[Rival],
        digit: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<Rival>>, Error> {
        let (rivals, answers) = (self.rivals, &self.rivals.answers[digit]);
        meter.spend(16 * (set.len() + answers.fresh.len()))?;
        let mut next = Vec::new();
        let mut enter = |(node, cost): Rival| {
            let entry = &mut self.table[node as usize];
            if cost < rivals.ceiling[node as usize] && cost < *entry {
                if *entry == ABSENT {
                    next.push((node, 0));
                }
                *entry = cost;
            }
        };
        answers.fresh.iter().copied().for_each(&mut enter);
        for &(node, cost) in set {
            answers.of(node, cost).for_each(&mut enter);
        }
        let mut has_won = false;
        for (node, cost) in &mut next {
            *cost = std::mem::replace(&mut self.table[*node as usize], ABSENT);
            has_won |= *cost < rivals.floor[*node as usize];
            self.seen.insert((*node, *cost));
        }
        next.shrink_to_fit();
        Ok((!has_won).then_some(next))
    }

    /// Runs `work` on a table that has the numbers of `list` at their nodes.
    pub(super) fn spread<T>(&mut self, list: &[Rival], work: impl FnOnce(&[i32]) -> T) -> T {
        for &(node, number) in list {
            self.table[node as usize] = number;
        }
        let result = work(&self.table);
        for &(node, _) in list {
            self.table[node as usize] = ABSENT;
        }
        result
    }
}
