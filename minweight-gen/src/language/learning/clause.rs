//! What it takes to be beaten by a given continuation: some rival of low enough cost.

use super::stepper::Stepper;
use crate::Error;
use crate::language::cost::{Cost, NodeId, Rival};
use crate::meter::Meter;

/// A set of rivals *meets* a clause if it has one of its nodes at no more than its limit.
#[derive(Clone, Default)]
pub(super) struct Clause {
    pub(super) limits: Vec<Rival>,
}

impl Clause {
    /// Whether the set that is spread out on `costs` meets the clause.
    pub(super) fn is_met_on(&self, costs: &[Cost]) -> bool {
        (self.limits.iter()).any(|&(node, limit)| costs[node.index()] <= limit)
    }

    pub(super) fn is_met_by(&self, set: &[Rival], stepper: &mut Stepper<'_>) -> bool {
        stepper.spread(set, |costs| self.is_met_on(costs))
    }

    /// The clause that a set meets exactly if, after `digit`, a rival has won or this one is met.
    /// It is exact for sets whose rivals are among `candidates`, at those costs or more. `None` if
    /// the fresh rivals see to that for every set.
    pub(super) fn before(
        &self,
        digit: usize,
        candidates: &[Rival],
        stepper: &mut Stepper<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Self>, Error> {
        let (rivals, answers) = (stepper.rivals, &stepper.rivals.answers[digit]);
        meter.spend(12 * candidates.len() + 2 * (self.limits.len() + answers.fresh.len()))?;
        Ok(stepper.spread(&self.limits, |limits| {
            let limit_at = |node: NodeId| match limits[node.index()] {
                Cost::ABSENT => rivals.won_below[node.index()].just_below(),
                limit => limit,
            };
            if answers
                .fresh
                .iter()
                .any(|&(node, cost)| cost <= limit_at(node))
            {
                return None;
            }
            let earlier = |&(node, least): &Rival| {
                let moves = answers.moves_of(node).iter();
                let limit = moves
                    .map(|step| step.most_before(limit_at(step.target)))
                    .max()?;
                let limit = limit.min(rivals.kept_below[node.index()].just_below());
                (limit >= least).then_some((node, limit))
            };
            let limits = candidates.iter().filter_map(earlier).collect();
            Some(Self { limits })
        }))
    }
}

/// Whether `set` meets the clause that is spread out on `limits`.
pub(super) fn meets(set: &[Rival], limits: &[Cost]) -> bool {
    set.iter().any(|&(node, cost)| {
        let limit = limits[node.index()];
        limit != Cost::ABSENT && cost <= limit
    })
}
