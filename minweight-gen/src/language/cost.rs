//! What a rival has spent so far, compared with the word read.
//!
//! A rival is ahead of the word, level with it or behind it, according to the first place where
//! their digits differ in absolute value. That *rank* breaks a tie in weight. With δ the rival's
//! weight minus the word's, its cost is 4δ + rank. Three facts make that one number enough:
//!
//! 1. Ranks are below 4, so costs are ordered by δ first and by rank second. A rival of the word's
//!    value beats it exactly if its cost is below [`Cost::LEVEL`]: δ < 0, or δ = 0 and ahead.
//! 2. A level rival has the word's absolute values, so its δ is 0. `LEVEL` is therefore the only
//!    cost of that rank, and the only one whose rank can still change.
//! 3. A [`Move`] that adds e to δ takes every other cost c to c + 4e, and `LEVEL` to 4e + 0, 1 or 2.
//!    That lies between the images of its neighbours 0 and 2, so a move keeps the order of costs.
//!    Hence only the least cost at each node matters.

/// The distance between two costs of one rank.
const PER_WEIGHT: i32 = 4;

/// A node of the carry graph. Inner loops read the field, since a macro runs them unoptimized.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NodeId(pub(super) u32);

impl NodeId {
    /// The carry 0.
    pub(super) const ZERO: Self = Self(0);

    pub(super) const fn index(self) -> usize {
        self.0 as usize
    }
}

/// 4δ + rank, or a bound on such numbers. Inner loops read the field, as for [`NodeId`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost(pub(super) i32);

/// A prefix of another word, of which only the carry and the cost matter.
pub(super) type Rival = (NodeId, Cost);

impl Cost {
    /// As heavy as the word, and greater at the first difference.
    pub(super) const AHEAD: Self = Self(0);
    /// No difference so far.
    pub(super) const LEVEL: Self = Self(1);
    /// As heavy as the word, and smaller at the first difference, or ties do not count.
    pub(super) const BEHIND: Self = Self(2);
    /// Above every cost: there is no rival.
    pub(super) const ABSENT: Self = Self(i32::MAX);
    /// Below every cost, with room to add any weight or take it away.
    pub(super) const BOTTOM: Self = Self(i32::MIN / 2);

    /// The same rank, with `weight` added to δ.
    pub(super) const fn plus(self, weight: i32) -> Self {
        Self(self.0 + PER_WEIGHT * weight)
    }

    /// The bound that says "less than `self`" as "at most".
    pub(super) const fn just_below(self) -> Self {
        Self(self.0 - 1)
    }

    /// The same δ, for a rival that can no longer win a tie. A level rival stays level.
    pub(super) const fn without_advantage(self) -> Self {
        match self.0.rem_euclid(PER_WEIGHT) == Self::AHEAD.0 {
            true => Self(self.0 + Self::BEHIND.0),
            false => self,
        }
    }
}

/// A rival's answer to a digit.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub(super) target: NodeId,
    /// What it adds to any cost but [`Cost::LEVEL`].
    pub(super) extra: Cost,
    /// The cost that a level rival has afterwards.
    pub(super) from_level: Cost,
}

impl Move {
    /// The rival writes `answer` where the word has `digit`, and so gains `weight` on it.
    pub(super) fn new(target: NodeId, digit: i8, answer: i8, weight: i32) -> Self {
        let rank = match answer.abs() - digit.abs() {
            1.. => Cost::AHEAD,
            0 => Cost::LEVEL,
            _ => Cost::BEHIND,
        };
        debug_assert!(rank != Cost::LEVEL || weight == 0);
        Self {
            target,
            extra: Cost(0).plus(weight),
            from_level: rank.plus(weight),
        }
    }

    /// The cost after this move.
    pub(super) const fn after(&self, before: Cost) -> Cost {
        match before {
            Cost::LEVEL => self.from_level,
            _ => Cost(before.0 + self.extra.0),
        }
    }

    /// The greatest cost that this move takes to `limit` or less.
    ///
    /// Without `LEVEL` that is `limit` − `extra`. By fact 3, `LEVEL` passes if its neighbour above
    /// does and fails if its neighbour below does, so only a result of 0 or 1 needs a look at it.
    pub(super) const fn most_before(&self, limit: Cost) -> Cost {
        match Cost(limit.0 - self.extra.0) {
            Cost::AHEAD | Cost::LEVEL if self.from_level.0 <= limit.0 => Cost::LEVEL,
            Cost::LEVEL => Cost::AHEAD,
            most => most,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_move_keeps_the_order_of_costs_and_most_before_inverts_it() {
        let moves = [
            (1, 1, 0),
            (1, 3, 0),
            (3, 1, 0),
            (0, 2, 2),
            (2, 0, -2),
            (0, 3, 1),
        ];
        for (digit, answer, weight) in moves {
            let step = Move::new(NodeId::ZERO, digit, answer, weight);
            let costs = || (-30..30).map(Cost);
            assert!(costs().map(|cost| step.after(cost)).is_sorted());
            for limit in (-12..12).map(Cost) {
                let most = costs().filter(|&cost| step.after(cost) <= limit).max();
                assert_eq!(Some(step.most_before(limit)), most);
            }
        }
    }
}
