//! The DFA as learned so far, after Kearns and Vazirani.
//!
//! Each state has a sample: a word that leads to it, with its rivals. A binary tree of clauses sorts
//! any set of rivals into a state, and a transition goes where its sample's successor is sorted.
//! Samples end in different leaves, so they differ, and there are finitely many.

use super::clause::{Clause, meets};
use super::stepper::Stepper;
use super::{Columns, Mistake, StateId, TransitionId};
use crate::automata::Dfa;
use crate::language::cost::{Cost, Rival};
use crate::meter::Meter;
use crate::{Error, Limit};

enum Tree {
    Leaf(StateId),
    /// The subtrees of the sets that do not meet the clause, and of those that do.
    Fork(Clause, [usize; 2]),
}

struct State {
    /// The transition by which the sample word arrives; none for the empty word.
    arrival: Option<TransitionId>,
    leaf: usize,
    incoming: Vec<TransitionId>,
}

pub(super) struct Hypothesis {
    width: usize,
    /// The target of each transition, row by row. It has none if its sample is beaten.
    targets: Vec<Option<StateId>>,
    /// The rivals of each transition's sample word and digit.
    successors: Vec<Vec<Rival>>,
    initial: Vec<Rival>,
    states: Vec<State>,
    tree: Vec<Tree>,
}

impl Hypothesis {
    pub(super) fn new(stepper: &mut Stepper<'_>, meter: &mut Meter<'_>) -> Result<Self, Error> {
        let mut hypothesis = Self {
            width: stepper.width(),
            targets: Vec::new(),
            successors: Vec::new(),
            initial: stepper.rivals.initial.clone(),
            states: Vec::new(),
            tree: Vec::new(),
        };
        for &rival in &hypothesis.initial {
            stepper.seen.insert(rival);
        }
        hypothesis.add_state(None);
        hypothesis.add_row(stepper, meter)?;
        Ok(hypothesis)
    }

    /// In a real base every prefix of an unbeaten word is unbeaten, so all states accept.
    pub(super) fn to_dfa(&self, max_digit: i8) -> Dfa {
        let next = self
            .targets
            .iter()
            .map(|target| target.map_or(Dfa::DEAD, |state| state.0));
        Dfa::from_rows(max_digit, next.collect(), vec![true; self.state_count()])
    }

    pub(super) fn state_count(&self) -> usize {
        self.states.len()
    }

    pub(super) fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len() as u32).map(StateId)
    }

    pub(super) fn transitions(&self) -> impl Iterator<Item = TransitionId> + use<> {
        (0..self.targets.len() as u32).map(TransitionId)
    }

    pub(super) const fn transition(&self, state: StateId, column: usize) -> TransitionId {
        TransitionId((state.index() * self.width + column) as u32)
    }

    pub(super) const fn source(&self, transition: TransitionId) -> StateId {
        StateId((transition.index() / self.width) as u32)
    }

    pub(super) const fn column(&self, transition: TransitionId) -> usize {
        transition.index() % self.width
    }

    pub(super) fn target(&self, transition: TransitionId) -> Option<StateId> {
        self.targets[transition.index()]
    }

    /// The rivals of a state's sample word.
    pub(super) fn sample(&self, state: StateId) -> &[Rival] {
        let arrival = self.states[state.index()].arrival;
        arrival.map_or(&self.initial, |transition| self.successor(transition))
    }

    /// The rivals of a transition's sample word and digit; none if it has no target.
    pub(super) fn successor(&self, transition: TransitionId) -> &[Rival] {
        &self.successors[transition.index()]
    }

    /// The sample word of the state where `path` starts, and then the digits of `path`.
    pub(super) fn word_along(&self, path: &[TransitionId]) -> Columns {
        let earlier = |&step: &TransitionId| self.states[self.source(step).index()].arrival;
        let before = std::iter::successors(path.first().and_then(earlier), earlier);
        let backwards = path.iter().rev().copied().chain(before);
        let mut word: Columns = backwards.map(|step| self.column(step) as u8).collect();
        word.reverse();
        word
    }

    /// The transitions into a state.
    pub(super) fn incoming(&self, state: StateId) -> &[TransitionId] {
        &self.states[state.index()].incoming
    }

    /// Splits states until the hypothesis gets each of these words right, and their opposites.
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

    /// Splits one state, if the hypothesis still gets the word wrong.
    ///
    /// Replace ever shorter prefixes of the word by their states' samples. The verdict starts as
    /// the hypothesis's and ends as the true one; where it turns, a transition's successor and its target's
    /// sample differ on the rest of the word.
    fn correct(
        &mut self,
        mistake: &Mistake,
        stepper: &mut Stepper<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Error> {
        let (mut transitions, mut state) = (Vec::new(), Some(StateId::INITIAL));
        for &column in &mistake.word {
            let Some(source) = state else { break };
            let transition = self.transition(source, column.into());
            transitions.push(transition);
            state = self.target(transition);
        }
        if state.is_none() == mistake.is_beaten {
            return Ok(false);
        }
        let candidates = stepper.seen.list.clone();
        let mut clause = Clause::default();
        for transition in transitions.into_iter().rev() {
            let earlier = clause.before(self.column(transition), &candidates, stepper, meter)?;
            let sample = self.sample(self.source(transition));
            let is_beaten = earlier
                .as_ref()
                .is_none_or(|it| it.is_met_by(sample, stepper));
            if is_beaten == mistake.is_beaten {
                self.split(transition, clause, is_beaten, stepper, meter)?;
                return Ok(true);
            }
            let Some(earlier) = earlier else { break };
            clause = earlier;
        }
        // Only the opposite of a mistake gets here, if its winning rival has not been seen yet.
        Ok(false)
    }

    /// Makes a new state of `transition`'s successor, for the sets whose verdict on `clause` is `side`.
    fn split(
        &mut self,
        transition: TransitionId,
        clause: Clause,
        side: bool,
        stepper: &mut Stepper<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        meter.add_state()?;
        meter.hold_vec::<Rival>(clause.limits.len())?;
        let old = self
            .target(transition)
            .expect("a sample that is beaten is never mistaken");
        let new = StateId(self.states.len() as u32);
        let incoming = std::mem::take(&mut self.states[old.index()].incoming);
        meter.spend(
            incoming
                .iter()
                .map(|&transition| 2 * self.successor(transition).len())
                .sum(),
        )?;
        self.add_state(Some(transition));
        stepper.spread(&clause.limits, |limits| {
            for transition in incoming {
                let is_new = meets(self.successor(transition), limits) == side;
                let target = if is_new { new } else { old };
                self.targets[transition.index()] = Some(target);
                self.states[target.index()].incoming.push(transition);
            }
        });
        let fork = std::mem::replace(&mut self.states[old.index()].leaf, self.tree.len());
        self.tree.push(Tree::Leaf(old));
        let mut children = [self.states[old.index()].leaf; 2];
        children[usize::from(side)] = self.states[new.index()].leaf;
        self.tree[fork] = Tree::Fork(clause, children);
        self.add_row(stepper, meter)
    }

    fn add_state(&mut self, arrival: Option<TransitionId>) {
        self.tree
            .push(Tree::Leaf(StateId(self.states.len() as u32)));
        self.states.push(State {
            arrival,
            leaf: self.tree.len() - 1,
            incoming: Vec::new(),
        });
    }

    /// Adds the transitions of the newest state.
    fn add_row(&mut self, stepper: &mut Stepper<'_>, meter: &mut Meter<'_>) -> Result<(), Error> {
        let state = StateId(self.states.len() as u32 - 1);
        if u32::try_from(self.targets.len() + self.width).is_err() {
            return Err(Limit::RivalCount.error());
        }
        for column in 0..self.width {
            let successor = stepper.step(self.sample(state), column, meter)?;
            let (transition, mut target) = (self.transition(state, column), None);
            debug_assert_eq!(transition.index(), self.targets.len());
            if let Some(successor) = &successor {
                let (sorted, steps) = stepper.spread(successor, |costs| self.sort(costs));
                meter.spend(steps)?;
                meter.hold_vec::<Rival>(successor.len())?;
                self.states[sorted.index()].incoming.push(transition);
                target = Some(sorted);
            }
            self.targets.push(target);
            self.successors.push(successor.unwrap_or_default());
        }
        Ok(())
    }

    /// The state of a set that is spread out, and the steps that it took to find.
    fn sort(&self, costs: &[Cost]) -> (StateId, usize) {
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
