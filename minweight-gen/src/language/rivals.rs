//! The rules of a contest between the word read and all its rivals of the same value, as tables.
//!
//! They say how each rival answers each digit, and for each node of the carry graph which costs
//! are kept and which have won. [`theorem_d`](super::theorem_d) derives those bounds for a complete
//! alphabet, and [`clamped`](super::clamped) searches for them in any other.

use super::cost::{Cost, Move, NodeId, Rival};
use crate::Error;
use crate::alphabet::Alphabet;
use crate::carries::Graph;
use crate::meter::Meter;

/// What it takes for a rival to win.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Contest {
    /// Less weight. The words left are the minimal ones.
    Weight,
    /// Less weight, or as much and lexicographically greater absolute values, with any digits.
    Greatest,
    /// The same among the words of the alphabet. A rival of a factor then says nothing about ties
    /// of the whole word, since putting it in place may overflow a digit.
    GreatestInAlphabet,
}

impl Contest {
    /// The cost of the word as its own rival.
    pub(super) const fn start(self) -> Cost {
        match self {
            Self::Weight => Cost::BEHIND,
            Self::Greatest | Self::GreatestInAlphabet => Cost::LEVEL,
        }
    }
}

/// The moves on one digit.
pub(super) struct Answers {
    pub(super) digit: i8,
    /// The moves of node n are `moves[starts[n]..starts[n + 1]]`.
    pub(super) starts: Vec<u32>,
    pub(super) moves: Vec<Move>,
    /// Where the fresh rivals go: those that every set has, so that none stores them.
    pub(super) fresh: Vec<Rival>,
}

/// The rules of a contest. Each list of costs has an entry per node.
pub(super) struct Rivals<'a> {
    pub(super) graph: &'a Graph,
    pub(super) contest: Contest,
    /// The digits of the words.
    pub(super) alphabet: Alphabet,
    /// For each of those digits, ascending.
    pub(super) answers: Vec<Answers>,
    /// A rival is kept if its cost is below this.
    pub(super) kept_below: Vec<Cost>,
    /// A rival below this has won, however the word goes on.
    pub(super) won_below: Vec<Cost>,
    /// A rival below this wins if the word ends here.
    pub(super) ends_below: Vec<Cost>,
    /// A lower cost is raised to this.
    pub(super) least_kept: Cost,
    /// The rivals of the empty word that are not fresh.
    pub(super) initial: Vec<Rival>,
    /// No kept cost is this large in size.
    pub(super) cost_bound: Cost,
}

impl Answers {
    /// The moves on each of `digits`, for rivals over `answers`. The graph reads all their
    /// differences.
    pub(super) fn for_each_digit(
        graph: &Graph,
        digits: &Alphabet,
        answers: &Alphabet,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Self>, Error> {
        let digits = digits.digits().iter();
        digits
            .map(|&digit| Self::new(graph, digit, answers, meter))
            .collect()
    }

    fn new(
        graph: &Graph,
        digit: i8,
        answers: &Alphabet,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        // For each difference from the least that an answer can make, the move without its target.
        let least = i64::from(digit) - i64::from(answers.max_digit());
        let mut by_difference = vec![None; 2 * answers.max_digit() as usize + 1];
        for &answer in answers.digits() {
            let weight = answers.digit_weight(answer) as i32 - answers.digit_weight(digit) as i32;
            let at = i64::from(digit) - i64::from(answer) - least;
            by_difference[at as usize] = Some(Move::new(NodeId::ZERO, digit, answer, weight));
        }
        let (mut starts, mut moves) = (vec![0], Vec::new());
        for out in &graph.edges {
            meter.spend(4 + 4 * out.len())?;
            for &(difference, target) in out {
                if let Some(&Some(step)) = by_difference.get((difference - least) as usize) {
                    moves.push(Move {
                        target: NodeId(target),
                        ..step
                    });
                }
            }
            let known = starts[starts.len() - 1] as usize;
            meter.hold(size_of::<u32>() + (moves.len() - known) * size_of::<Move>())?;
            starts.push(moves.len() as u32);
        }
        Ok(Self {
            digit,
            starts,
            moves,
            fresh: Vec::new(),
        })
    }

    /// The one among `all` for the digit 0.
    pub(super) fn on_zero(all: &[Self]) -> &Self {
        let zero = all.iter().find(|answers| answers.digit == 0);
        zero.expect("every alphabet has the digit 0")
    }

    pub(super) fn moves_of(&self, node: NodeId) -> &[Move] {
        let node = node.0 as usize;
        &self.moves[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    /// Where a rival can go.
    pub(super) fn of(&self, (node, cost): Rival) -> impl Iterator<Item = Rival> + '_ {
        let moves = self.moves_of(node).iter();
        moves.map(move |step| (step.target, step.after(cost)))
    }

    /// The rivals after any number of this digit, which is 0, that stay below `limits`.
    pub(super) fn after_leading_zeros(&self, start: Cost, limits: &[Cost]) -> Vec<Rival> {
        debug_assert_eq!(self.digit, 0, "no move on 0 lowers δ, so this ends");
        let mut best = limits.to_vec();
        best[NodeId::ZERO.index()] = start;
        let mut pending = std::collections::VecDeque::from([NodeId::ZERO]);
        while let Some(node) = pending.pop_front() {
            for (target, cost) in self.of((node, best[node.index()])) {
                if cost < best[target.index()] {
                    best[target.index()] = cost;
                    pending.push_back(target);
                }
            }
        }
        let rivals = (0..).map(NodeId).zip(best);
        rivals
            .filter(|&(node, cost)| cost < limits[node.index()])
            .collect()
    }
}
