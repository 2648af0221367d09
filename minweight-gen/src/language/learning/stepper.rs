//! Sets of rivals as lists, and the table that they are spread out on to be worked with.

use crate::Error;
use crate::language::cost::{Cost, NodeId, Rival};
use crate::language::rivals::Rivals;
use crate::meter::Meter;

/// Steps sets of rivals exactly as the subset construction does.
pub(super) struct Stepper<'a> {
    pub(super) rivals: &'a Rivals<'a>,
    /// One entry per node, `Cost::ABSENT` between uses.
    table: Vec<Cost>,
    /// The nodes of all rivals so far, which are few among all nodes.
    pub(super) seen: Nodes,
}

/// Some nodes, numbered, each with the least cost that it was inserted with.
pub(super) struct Nodes {
    pub(super) list: Vec<Rival>,
    positions: Vec<u32>,
}

impl Nodes {
    pub(super) fn new(rivals: &Rivals<'_>) -> Self {
        Self {
            list: Vec::new(),
            positions: vec![u32::MAX; rivals.kept_below.len()],
        }
    }

    /// The index of `node` in the list.
    pub(super) fn position(&self, node: NodeId) -> Option<usize> {
        let position = self.positions[node.index()];
        (position != u32::MAX).then_some(position as usize)
    }

    /// Returns the node's index.
    pub(super) fn insert(&mut self, (node, cost): Rival) -> usize {
        let position = self.position(node).unwrap_or_else(|| {
            self.positions[node.index()] = self.list.len() as u32;
            self.list.push((node, cost));
            self.list.len() - 1
        });
        self.list[position].1 = cost.min(self.list[position].1);
        position
    }
}

impl<'a> Stepper<'a> {
    pub(super) fn new(rivals: &'a Rivals<'a>) -> Self {
        Self {
            rivals,
            table: vec![Cost::ABSENT; rivals.kept_below.len()],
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
            let entry = &mut self.table[node.index()];
            if cost < rivals.kept_below[node.index()] && cost < *entry {
                if *entry == Cost::ABSENT {
                    next.push((node, Cost::ABSENT));
                }
                *entry = cost;
            }
        };
        answers.fresh.iter().copied().for_each(&mut enter);
        for &rival in set {
            answers.of(rival).for_each(&mut enter);
        }
        let mut has_won = false;
        for (node, cost) in &mut next {
            *cost = std::mem::replace(&mut self.table[node.index()], Cost::ABSENT);
            has_won |= *cost < rivals.won_below[node.index()];
            self.seen.insert((*node, *cost));
        }
        next.shrink_to_fit();
        Ok((!has_won).then_some(next))
    }

    /// Runs `work` on a table that has the costs of `list` at their nodes.
    pub(super) fn spread<T>(&mut self, list: &[Rival], work: impl FnOnce(&[Cost]) -> T) -> T {
        for &(node, cost) in list {
            self.table[node.index()] = cost;
        }
        let result = work(&self.table);
        for &(node, _) in list {
            self.table[node.index()] = Cost::ABSENT;
        }
        result
    }
}
