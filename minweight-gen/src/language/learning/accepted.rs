//! The first half of the proof: no rival beats a word that the hypothesis accepts.
//!
//! One rival is enough to beat a word, so this follows single rivals, not sets: for each state and
//! node, the least cost over all words that lead to the state.

use super::hypothesis::Hypothesis;
use super::stepper::Nodes;
use super::{Mistake, TransitionId};
use crate::language::cost::{Cost, Rival};
use crate::language::rivals::Rivals;
use crate::meter::Meter;
use crate::{Error, Limit};

const ARRIVES: &str = "rivals are followed only along transitions that have a target";
const TOO_MANY: Error = Limit::RivalCount.error();

/// A [`Cost`] in half the room, since there is one for each state and node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct ShortCost(i16);

impl ShortCost {
    const ABSENT: Self = Self(i16::MAX);

    const fn widened(self) -> Cost {
        Cost(self.0 as i32)
    }
}

/// A lowered cost of a rival in a state.
#[derive(Clone, Copy)]
struct Visit {
    /// The transition that it came by; the state is its target.
    transition: TransitionId,
    /// The visit before, or `u32::MAX` if the rival belongs to the transition's successor.
    parent: u32,
    /// The node's index among those followed.
    position: u32,
    cost: ShortCost,
}

/// Which rivals a pursuit follows.
pub(super) enum Scope<'a> {
    /// All; their nodes are added to these. Only such a pursuit proves anything.
    All(&'a mut Nodes),
    /// Those at these nodes.
    Only(&'a Nodes),
}

impl Scope<'_> {
    fn nodes(&self) -> &[Rival] {
        match self {
            Self::All(nodes) => &nodes.list,
            Self::Only(nodes) => &nodes.list,
        }
    }
}

/// The rivals that reach each state, and those that win.
pub(super) struct Pursuit<'a> {
    hypothesis: &'a Hypothesis,
    scope: Scope<'a>,
    /// For each state, the least cost of each node in scope.
    least: Vec<Vec<ShortCost>>,
    /// In the order found, which makes it the queue too.
    visits: Vec<Visit>,
    /// A visit, and the transition on which its rival wins.
    wins: Vec<(Visit, TransitionId)>,
}

impl<'a> Pursuit<'a> {
    /// Follows the successors of all transitions, until `most` transitions have a win. A successor holds the
    /// fresh rivals of its digit, and those of the initial state follow from the initial set.
    pub(super) fn new(
        hypothesis: &'a Hypothesis,
        rivals: &Rivals<'_>,
        scope: Scope<'a>,
        most: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let mut pursuit = Self {
            hypothesis,
            scope,
            least: vec![Vec::new(); hypothesis.state_count()],
            visits: Vec::new(),
            wins: Vec::new(),
        };
        for transition in hypothesis.transitions() {
            meter.spend(2 * hypothesis.successor(transition).len())?;
            for &rival in hypothesis.successor(transition) {
                pursuit.lower(transition, u32::MAX, rival, meter)?;
            }
        }
        meter.spend(hypothesis.state_count() * pursuit.scope.nodes().len() / 4)?;
        let width = rivals.answers.len();
        let mut is_open: Vec<bool> = hypothesis
            .transitions()
            .map(|it| hypothesis.target(it).is_some())
            .collect();
        let mut index = 0;
        while index < pursuit.visits.len() && pursuit.wins.len() < most {
            let (visit, parent) = (
                pursuit.visits[index],
                index.try_into().map_err(|_| TOO_MANY)?,
            );
            let state = hypothesis.target(visit.transition).expect(ARRIVES);
            index += 1;
            if pursuit.least[state.index()][visit.position as usize] < visit.cost {
                continue;
            }
            meter.spend(16 * width)?;
            let node = pursuit.scope.nodes()[visit.position as usize].0;
            for (column, answers) in rivals.answers.iter().enumerate() {
                let transition = hypothesis.transition(state, column);
                if !is_open[transition.index()] {
                    continue;
                }
                for (node, cost) in answers.of((node, visit.cost.widened())) {
                    if cost >= rivals.kept_below[node.index()] {
                        continue;
                    } else if cost >= rivals.won_below[node.index()] {
                        pursuit.lower(transition, parent, (node, cost), meter)?;
                    } else if std::mem::take(&mut is_open[transition.index()]) {
                        pursuit.wins.push((visit, transition));
                    }
                }
            }
        }
        Ok(pursuit)
    }

    fn lower(
        &mut self,
        transition: TransitionId,
        parent: u32,
        rival: Rival,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        let position = match &mut self.scope {
            Scope::All(nodes) => Some(nodes.insert(rival)),
            Scope::Only(nodes) => nodes.position(rival.0),
        };
        let Some(position) = position else {
            return Ok(());
        };
        let row = &mut self.least[self.hypothesis.target(transition).expect(ARRIVES).index()];
        if position >= row.len() {
            let len = self.scope.nodes().len();
            meter.hold((len - row.len()) * size_of::<ShortCost>())?;
            row.reserve_exact(len - row.len());
            row.resize(len, ShortCost::ABSENT);
        }
        let cost = ShortCost(i16::try_from(rival.1.0).map_err(|_| TOO_MANY)?);
        if cost < row[position] {
            row[position] = cost;
            meter.hold(size_of::<Visit>())?;
            self.visits.push(Visit {
                transition,
                parent,
                position: position as u32,
                cost,
            });
        }
        Ok(())
    }

    /// The accepted words that were found beaten, each with the path of the rival that beats it.
    pub(super) fn mistakes(&self) -> Vec<(Mistake, Vec<Rival>)> {
        let mistake = |&(visit, last): &(Visit, TransitionId)| {
            let earlier = |visit: &Visit| self.visits.get(visit.parent as usize).copied();
            let (mut transitions, mut path) = (vec![last], Vec::new());
            for visit in std::iter::successors(Some(visit), earlier) {
                transitions.push(visit.transition);
                path.push((
                    self.scope.nodes()[visit.position as usize].0,
                    visit.cost.widened(),
                ));
            }
            transitions.reverse();
            let (word, is_beaten) = (self.hypothesis.word_along(&transitions), true);
            (Mistake { word, is_beaten }, path)
        };
        self.wins.iter().map(mistake).collect()
    }

    /// For each state, the rivals that reach it by a transition, at their least costs.
    pub(super) fn into_arriving(self) -> Vec<Vec<Rival>> {
        drop(self.visits);
        let as_list = |row: Vec<ShortCost>| {
            let found = self
                .scope
                .nodes()
                .iter()
                .zip(row)
                .filter(|&(_, cost)| cost < ShortCost::ABSENT);
            found
                .map(|(&(node, _), cost)| (node, cost.widened()))
                .collect()
        };
        self.least.into_iter().map(as_list).collect()
    }
}
