//! Theorem D as a contest between the word read and all its rivals of the same value.
//!
//! A rival is a carry s and a cost: four times its extra weight δ, plus a rank that breaks ties.
//! Only the least cost per carry matters. With w the weight bound of the carry:
//!
//! - If δ + w < 0, the rival and a word for its carry are lighter than the prefix read: it has won.
//! - If δ ≥ w, the rival can only win where a suffix of the word is heavy by itself. So it is
//!   dropped, and every suffix starts its own contest. Those rivals, the *fresh* ones, are the same
//!   at every place and are not stored. This is the A\*HA\* of the paper's lemma.
//!
//! Between those bounds there are finitely many rivals, and so finitely many sets of them.

use crate::Error;
use crate::carries::Graph;
use crate::meter::Meter;

/// Ranks: at the first place where the absolute values of the digits differ, the rival's is the
/// greater; there is no such place yet; the rival's is the smaller, or ties do not count.
const AHEAD: i32 = 0;
pub(super) const LEVEL: i32 = 1;
const BEHIND: i32 = 2;
const PER_WEIGHT: i32 = 4;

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

/// A rival's answer to a digit.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub(super) target: u32,
    pub(super) cost: i32,
    /// The cost that a level rival has afterwards.
    pub(super) from_level: i32,
}

/// The moves on one digit.
pub(super) struct Answers {
    /// The moves of node n are `moves[starts[n]..starts[n + 1]]`.
    pub(super) starts: Vec<u32>,
    pub(super) moves: Vec<Move>,
    /// Where the fresh rivals go, as nodes and costs.
    pub(super) fresh: Vec<(u32, i32)>,
}

/// The rules of a contest, as tables.
pub(crate) struct Rivals<'a> {
    pub(super) graph: &'a Graph,
    pub(super) contest: Contest,
    pub(super) max_digit: i8,
    /// For each digit from `-max_digit` up.
    pub(super) answers: Vec<Answers>,
    /// A rival is kept if its cost is below this.
    pub(super) ceiling: Vec<i32>,
    /// A rival has won if its cost is below this.
    pub(super) floor: Vec<i32>,
    /// The rivals of the empty word that are not fresh.
    pub(super) initial: Vec<(u32, i32)>,
    /// No kept cost is this large in size.
    pub(super) cost_bound: i32,
}

impl<'a> Rivals<'a> {
    /// Words have digits up to `max_digit`, and their rivals up to `rival_digit`, which must be
    /// enough for every value. The graph reads all their differences.
    pub(crate) fn new(
        graph: &'a Graph,
        weights: &[i32],
        contest: Contest,
        (max_digit, rival_digit): (i8, i8),
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let mut answers = Vec::new();
        for digit in -max_digit..=max_digit {
            answers.push(Answers::new(graph, digit, rival_digit, meter)?);
        }
        let start = if contest == Contest::Weight {
            BEHIND
        } else {
            LEVEL
        };
        let leading = leading_rivals(&answers[max_digit as usize], weights, start);
        let mut ceiling: Vec<i32> = weights.iter().map(|w| PER_WEIGHT * w + LEVEL).collect();
        let mut fresh = leading.clone();
        for (node, cost) in &mut fresh {
            if contest == Contest::GreatestInAlphabet && *cost % PER_WEIGHT == AHEAD {
                *cost += BEHIND;
            }
            ceiling[*node as usize] = ceiling[*node as usize].min(*cost);
        }
        let kept = |&(node, cost): &(u32, i32)| cost < ceiling[node as usize];
        for answer in &mut answers {
            meter.spend(4 * fresh.len())?;
            let moved = fresh.iter().flat_map(|&(node, cost)| answer.of(node, cost));
            let mut moved: Vec<(u32, i32)> = moved.filter(kept).collect();
            moved.sort_unstable();
            moved.dedup_by_key(|rival| rival.0);
            answer.fresh = moved;
        }
        let to_win = if contest == Contest::Greatest {
            LEVEL
        } else {
            0
        };
        let floor = |(node, weight): (usize, &i32)| match graph.nodes[node].is_carry() {
            true => to_win - PER_WEIGHT * weight,
            // It counts only if the word ends at the place that it guessed.
            false => i32::MIN,
        };
        let heaviest = weights.iter().max().unwrap_or(&0);
        let ending = (graph.extra_terms as i32 + 1) * i32::from(max_digit);
        Ok(Self {
            graph,
            contest,
            max_digit,
            answers,
            floor: weights.iter().enumerate().map(floor).collect(),
            initial: leading.into_iter().filter(kept).collect(),
            ceiling,
            cost_bound: PER_WEIGHT * (heaviest + ending + 1),
        })
    }
}

impl Answers {
    fn new(
        graph: &Graph,
        digit: i8,
        rival_digit: i8,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let (mut starts, mut moves) = (vec![0], Vec::new());
        for out in &graph.edges {
            meter.spend(4 + 4 * out.len())?;
            for &(difference, target) in out {
                let answer = (i64::from(digit) - difference).abs() as i32;
                if answer <= rival_digit.into() {
                    let extra = answer - i32::from(digit).abs();
                    moves.push(Move {
                        target,
                        cost: PER_WEIGHT * extra,
                        from_level: PER_WEIGHT * extra + LEVEL - extra.signum(),
                    });
                }
            }
            starts.push(moves.len() as u32);
        }
        Ok(Self {
            starts,
            moves,
            fresh: Vec::new(),
        })
    }

    pub(super) fn moves_of(&self, node: u32) -> &[Move] {
        &self.moves[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }

    /// Where a rival can go.
    pub(super) fn of(&self, node: u32, cost: i32) -> impl Iterator<Item = (u32, i32)> + '_ {
        self.moves_of(node).iter().map(move |step| match cost {
            LEVEL => (step.target, step.from_level),
            _ => (step.target, cost + step.cost),
        })
    }
}

impl Move {
    /// The greatest cost that this move takes to `limit` or less.
    pub(super) const fn most_before(&self, limit: i32) -> i32 {
        match limit - self.cost {
            AHEAD | LEVEL if self.from_level <= limit => LEVEL,
            LEVEL => AHEAD,
            most => most,
        }
    }
}

/// The rivals after any number of leading zeros. A minimal one weighs no more than its carry.
fn leading_rivals(on_zero: &Answers, weights: &[i32], start: i32) -> Vec<(u32, i32)> {
    let mut best: Vec<i32> = weights.iter().map(|w| PER_WEIGHT * (w + 1)).collect();
    let unreached = best.clone();
    best[0] = start;
    let mut pending = std::collections::VecDeque::from([0]);
    while let Some(node) = pending.pop_front() {
        for (target, cost) in on_zero.of(node, best[node as usize]) {
            if cost < best[target as usize] {
                best[target as usize] = cost;
                pending.push_back(target);
            }
        }
    }
    let reached = (0..).zip(best).zip(unreached);
    let reached = reached.filter(|&((_, cost), unreached)| cost < unreached);
    reached.map(|(rival, _)| rival).collect()
}
