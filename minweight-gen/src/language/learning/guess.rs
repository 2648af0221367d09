//! The DFA as guessed so far, after Kearns and Vazirani.
//!
//! Each state has a sample: a word that leads to it, with its rivals. A binary tree of clauses sorts
//! any set of rivals into a state, and an edge goes where its sample's successor is sorted. Samples
//! end in different leaves, so they differ, and there are finitely many.

use super::clause::{Clause, meets};
use super::stepper::Stepper;
use super::{Mistake, Rival, Word};
use crate::Error;
use crate::automata::Dfa;
use crate::meter::Meter;

enum Tree {
    Leaf(u32),
    /// The subtrees of the sets that do not meet the clause, and of those that do.
    Fork(Clause, [usize; 2]),
}

struct State {
    /// The edge by which the sample word arrives; none for the empty word.
    edge: Option<usize>,
    leaf: usize,
    incoming: Vec<usize>,
}

pub(super) struct Guess {
    width: usize,
    /// The rows of the DFA. An index here is called an edge.
    pub(super) next: Vec<u32>,
    /// The rivals of each edge's sample word and digit.
    successors: Vec<Vec<Rival>>,
    initial: Vec<Rival>,
    states: Vec<State>,
    tree: Vec<Tree>,
}

impl Guess {
    pub(super) fn new(stepper: &mut Stepper<'_>, meter: &mut Meter<'_>) -> Result<Self, Error> {
        let mut guess = Self {
            width: stepper.width(),
            next: Vec::new(),
            successors: Vec::new(),
            initial: stepper.rivals.initial.clone(),
            states: Vec::new(),
            tree: Vec::new(),
        };
        for &rival in &guess.initial {
            stepper.seen.insert(rival);
        }
        guess.add_state(None);
        guess.add_row(stepper, meter)?;
        Ok(guess)
    }

    pub(super) fn states(&self) -> usize {
        self.states.len()
    }

    /// The rivals of a state's sample word.
    pub(super) fn sample(&self, state: usize) -> &[Rival] {
        self.states[state]
            .edge
            .map_or(&self.initial, |edge| &self.successors[edge])
    }

    /// The rivals of an edge's sample word and digit; none if the edge is missing.
    pub(super) fn successor(&self, edge: usize) -> &[Rival] {
        &self.successors[edge]
    }

    /// The sample word of the first edge's state, and then the digits of all `edges`.
    pub(super) fn word_along(&self, edges: &[usize]) -> Word {
        let earlier = |&edge: &usize| self.states[edge / self.width].edge;
        let before = std::iter::successors(edges.first().and_then(earlier), earlier);
        let backwards = edges.iter().rev().copied().chain(before);
        let mut word: Word = backwards.map(|edge| (edge % self.width) as u8).collect();
        word.reverse();
        word
    }

    /// The edges into a state.
    pub(super) fn incoming(&self, state: usize) -> &[usize] {
        &self.states[state].incoming
    }

    /// Splits states until the guess gets each of these words right, and their opposites.
    pub(super) fn correct_all(
        &mut self,
        mistakes: &[Mistake],
        stepper: &mut Stepper<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        for mistake in mistakes {
            let opposite = |&digit: &u8| (self.width - 1) as u8 - digit;
            let word = mistake.word.iter().map(opposite).collect();
            for mistake in [mistake, &Mistake { word, ..*mistake }] {
                while self.correct(mistake, stepper, meter)? {}
            }
        }
        Ok(())
    }

    /// Splits one state, if the guess still gets the word wrong.
    ///
    /// Replace ever shorter prefixes of the word by their states' samples. The verdict starts as
    /// the guess's and ends as the true one; where it turns, an edge's successor and its target's
    /// sample differ on the rest of the word.
    fn correct(
        &mut self,
        mistake: &Mistake,
        stepper: &mut Stepper<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Error> {
        let (mut edges, mut state) = (Vec::new(), 0);
        for &digit in &mistake.word {
            if state != Dfa::DEAD {
                edges.push(state as usize * self.width + usize::from(digit));
                state = self.next[edges[edges.len() - 1]];
            }
        }
        if (state == Dfa::DEAD) == mistake.is_beaten {
            return Ok(false);
        }
        let candidates = stepper.seen.list.clone();
        let mut clause = Clause::default();
        for edge in edges.into_iter().rev() {
            let earlier = clause.before(edge % self.width, &candidates, stepper, meter)?;
            let sample = self.sample(edge / self.width);
            let is_beaten = earlier
                .as_ref()
                .is_none_or(|it| it.is_met_by(sample, stepper));
            if is_beaten == mistake.is_beaten {
                self.split(edge, clause, is_beaten, stepper, meter)?;
                return Ok(true);
            }
            let Some(earlier) = earlier else { break };
            clause = earlier;
        }
        // Only the opposite of a mistake gets here, if its winning rival has not been seen yet.
        Ok(false)
    }

    /// Makes a new state of `edge`'s successor, for the sets whose verdict on `clause` is `side`.
    fn split(
        &mut self,
        edge: usize,
        clause: Clause,
        side: bool,
        stepper: &mut Stepper<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        meter.add_state()?;
        let (old, new) = (self.next[edge] as usize, self.states.len());
        let incoming = std::mem::take(&mut self.states[old].incoming);
        meter.spend(
            incoming
                .iter()
                .map(|&edge| 2 * self.successors[edge].len())
                .sum(),
        )?;
        self.add_state(Some(edge));
        stepper.spread(&clause.limits, |limits| {
            for edge in incoming {
                let is_new = meets(&self.successors[edge], limits) == side;
                let target = if is_new { new } else { old };
                self.next[edge] = target as u32;
                self.states[target].incoming.push(edge);
            }
        });
        let fork = std::mem::replace(&mut self.states[old].leaf, self.tree.len());
        self.tree.push(Tree::Leaf(old as u32));
        let mut children = [self.states[old].leaf; 2];
        children[usize::from(side)] = self.states[new].leaf;
        self.tree[fork] = Tree::Fork(clause, children);
        self.add_row(stepper, meter)
    }

    fn add_state(&mut self, edge: Option<usize>) {
        self.tree.push(Tree::Leaf(self.states.len() as u32));
        self.states.push(State {
            edge,
            leaf: self.tree.len() - 1,
            incoming: Vec::new(),
        });
    }

    /// Adds the edges of the newest state.
    fn add_row(&mut self, stepper: &mut Stepper<'_>, meter: &mut Meter<'_>) -> Result<(), Error> {
        for digit in 0..self.width {
            let successor = stepper.step(self.sample(self.states.len() - 1), digit, meter)?;
            let mut target = Dfa::DEAD;
            if let Some(successor) = &successor {
                let steps;
                (target, steps) = stepper.spread(successor, |costs| self.sort(costs));
                meter.spend(steps)?;
                self.states[target as usize].incoming.push(self.next.len());
            }
            self.next.push(target);
            self.successors.push(successor.unwrap_or_default());
        }
        Ok(())
    }

    /// The state of a set that is spread out, and the steps that it took to find.
    fn sort(&self, costs: &[i32]) -> (u32, usize) {
        let (mut at, mut steps) = (0, 0);
        loop {
            match &self.tree[at] {
                Tree::Leaf(state) => return (*state, steps),
                Tree::Fork(clause, children) => {
                    steps += 2 * clause.limits.len();
                    at = children[usize::from(clause.is_met_on(costs))];
                }
            }
        }
    }
}
