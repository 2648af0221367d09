//! The first half of the proof: no rival beats a word that the guess accepts.
//!
//! One rival is enough to beat a word, so this follows single rivals, not sets: for each state and
//! node, the least cost over all words that lead to the state.

use super::guess::Guess;
use super::stepper::Nodes;
use super::{Mistake, Rival};
use crate::automata::Dfa;
use crate::language::Rivals;
use crate::meter::Meter;
use crate::{Error, Limit};

const TOO_MANY: Error = Limit::RivalCount.error();

/// A lowered cost of a rival in a state.
#[derive(Clone, Copy)]
struct Visit {
    /// The edge that it came by; the state is its target.
    edge: u32,
    /// The visit before, or `u32::MAX` if the rival belongs to the edge's successor.
    parent: u32,
    /// The node's index among those followed.
    rank: u32,
    cost: i16,
}

/// Which rivals a search follows.
pub(super) enum Scope<'a> {
    /// All; their nodes are added to these. Only such a search proves anything.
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
pub(super) struct Search<'a> {
    guess: &'a Guess,
    scope: Scope<'a>,
    /// For each state, the least cost of each node in scope.
    least: Vec<Vec<i16>>,
    /// In the order found, which makes it the queue too.
    visits: Vec<Visit>,
    /// A visit, and the edge on which its rival wins.
    wins: Vec<(Visit, usize)>,
}

impl<'a> Search<'a> {
    /// Follows the successors of all edges, until `most` edges have a win. A successor holds the
    /// fresh rivals of its digit, and those of the initial state follow from the initial set.
    pub(super) fn new(
        guess: &'a Guess,
        rivals: &Rivals<'_>,
        scope: Scope<'a>,
        most: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let mut search = Self {
            guess,
            scope,
            least: vec![Vec::new(); guess.states()],
            visits: Vec::new(),
            wins: Vec::new(),
        };
        for edge in 0..guess.next.len() {
            meter.spend(2 * guess.successor(edge).len())?;
            for &rival in guess.successor(edge) {
                search.lower(edge, u32::MAX, rival)?;
            }
        }
        meter.spend(guess.states() * search.scope.nodes().len() / 4)?;
        let width = rivals.answers.len();
        let mut is_open: Vec<bool> = guess.next.iter().map(|&next| next != Dfa::DEAD).collect();
        let mut index = 0;
        while index < search.visits.len() && search.wins.len() < most {
            let (visit, parent) = (
                search.visits[index],
                index.try_into().map_err(|_| TOO_MANY)?,
            );
            let state = guess.next[visit.edge as usize] as usize;
            index += 1;
            if search.least[state][visit.rank as usize] < visit.cost {
                continue;
            }
            meter.spend(16 * width)?;
            let node = search.scope.nodes()[visit.rank as usize].0;
            for (edge, answers) in (state * width..).zip(&rivals.answers) {
                if !is_open[edge] {
                    continue;
                }
                for (node, cost) in answers.of(node, visit.cost.into()) {
                    if cost >= rivals.ceiling[node as usize] {
                        continue;
                    } else if cost >= rivals.floor[node as usize] {
                        search.lower(edge, parent, (node, cost))?;
                    } else if std::mem::take(&mut is_open[edge]) {
                        search.wins.push((visit, edge));
                    }
                }
            }
        }
        Ok(search)
    }

    fn lower(&mut self, edge: usize, parent: u32, rival: Rival) -> Result<(), Error> {
        let rank = match &mut self.scope {
            Scope::All(nodes) => Some(nodes.insert(rival)),
            Scope::Only(nodes) => nodes.rank(rival.0),
        };
        let Some(rank) = rank else { return Ok(()) };
        let row = &mut self.least[self.guess.next[edge] as usize];
        if rank >= row.len() {
            let len = self.scope.nodes().len();
            row.reserve_exact(len - row.len());
            row.resize(len, i16::MAX);
        }
        let cost = i16::try_from(rival.1).map_err(|_| TOO_MANY)?;
        if cost < row[rank] {
            row[rank] = cost;
            self.visits.push(Visit {
                edge: edge.try_into().map_err(|_| TOO_MANY)?,
                parent,
                rank: rank as u32,
                cost,
            });
        }
        Ok(())
    }

    /// The accepted words that were found beaten, each with the path of the rival that beats it.
    pub(super) fn mistakes(&self) -> Vec<(Mistake, Vec<Rival>)> {
        let mistake = |&(visit, last): &(Visit, usize)| {
            let earlier = |visit: &Visit| self.visits.get(visit.parent as usize).copied();
            let (mut edges, mut path) = (vec![last], Vec::new());
            for visit in std::iter::successors(Some(visit), earlier) {
                edges.push(visit.edge as usize);
                path.push((self.scope.nodes()[visit.rank as usize].0, visit.cost.into()));
            }
            edges.reverse();
            let (word, is_beaten) = (self.guess.word_along(&edges), true);
            (Mistake { word, is_beaten }, path)
        };
        self.wins.iter().map(mistake).collect()
    }

    /// For each state, the rivals that reach it by an edge, at their least costs.
    pub(super) fn into_reachable(self) -> Vec<Vec<Rival>> {
        drop(self.visits);
        let as_list = |row: Vec<i16>| {
            let found = self
                .scope
                .nodes()
                .iter()
                .zip(row)
                .filter(|&(_, cost)| cost < i16::MAX);
            found
                .map(|(&(node, _), cost)| (node, cost.into()))
                .collect()
        };
        self.least.into_iter().map(as_list).collect()
    }
}
