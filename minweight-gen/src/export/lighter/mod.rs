//! The paper's transducer S_β, from the proof of Theorem D.
//!
//! It reads two words of one value. A state (s, δ) holds the carry s, the input minus the output so
//! far, and the weight δ of the output minus that of the input. With w_s the weight that it takes to
//! write s, W the greatest w_s and B − 1 the largest digit, the states are all those with
//! −W − B < δ ≤ w_s. A strictly heavy input with a minimal output never leaves them.

mod trim;

use super::json::list;
use super::machines::show_carries;
use super::table::{Letter, State, Table, Track, can_end, determinized, reached};
use super::{Format, written};
use crate::carries::{Node, weight_bounds};
use crate::graph::Index;
use crate::language::{ZeroAutomaton, ZeroState};
use crate::meter::Meter;
use crate::search::{Search, Value};
use crate::{Error, Numeration};

const INCOMPLETE: Error = Error::NotApplicable(
    "the transducer S_β of Theorem D needs the absolute weight and a range of digits for which \
     (D_B) holds: over another digit set, a carry's weight bounds nothing",
);

/// The paper's S_β, which rewrites a heavy word to a lighter one, and the weights that bound it.
///
/// It accepts only pairs of words of one length and one value whose second is the lighter. Every
/// strictly heavy word, padded with enough zeros, is the first of such a pair.
///
/// ```
/// use minweight_gen::export::{Format, Lighter};
///
/// let golden = minweight_gen::Config::parse("golden")?.resolve()?;
/// let lighter = Lighter::new(&golden)?;
/// assert_eq!((lighter.weights().len(), lighter.max_weight(), lighter.states()), (29, 2, 160));
/// assert!(lighter.render_trimmed(Format::Dot)?.contains("(β - 1, -2)"));
/// # Ok::<(), minweight_gen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lighter<'a> {
    numeration: &'a Numeration,
    zero: ZeroAutomaton,
    /// w_s for each node of the zero automaton.
    weights: Vec<i32>,
    /// W.
    max_weight: i32,
}

/// A state (s, δ).
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    node: u32,
    delta: i32,
}

impl Pair {
    const INITIAL: Self = Self { node: 0, delta: 0 };
}

impl<'a> Lighter<'a> {
    /// Finds the carries and their weights. The transitions are built when a file is asked for.
    ///
    /// # Errors
    ///
    /// Over budget, or if the alphabet is not [complete](Numeration::is_complete).
    pub fn new(numeration: &'a Numeration) -> Result<Self, Error> {
        if !numeration.is_complete() {
            return Err(INCOMPLETE);
        }
        let zero = numeration.zero_automaton()?;
        let meter = &mut numeration.allowance.meter("the weights of the carries");
        let mut weights = weight_bounds(&zero.graph, numeration.sequence(), meter)?;
        if numeration.places().go_on_for_ever() {
            lower_to_least(&mut weights, numeration, &zero, meter)?;
        }
        Ok(Self {
            numeration,
            zero,
            max_weight: weights.iter().copied().fold(0, i32::max),
            weights,
        })
    }

    /// Each state s of the [zero automaton](Numeration::zero_automaton), in its order, with w_s. In
    /// a real base that is the least weight of s. In an integer system the least weight depends on
    /// the place, and w_s is an upper bound for all places.
    pub fn weights(&self) -> impl ExactSizeIterator<Item = (ZeroState, u32)> + '_ {
        let nodes = self.zero.graph.nodes.iter().zip(&self.weights);
        nodes.map(|(node, &weight)| (ZeroState::of(&self.zero.base, node), weight as u32))
    }

    /// The paper's W, the greatest of the [`weights`](Self::weights).
    #[must_use]
    pub const fn max_weight(&self) -> u32 {
        self.max_weight as u32
    }

    /// The number of states as the paper counts them: every (s, δ) within the bounds, whether or not
    /// a path passes through it.
    #[must_use]
    pub fn states(&self) -> usize {
        let nodes = 0..self.weights.len() as u32;
        nodes.map(|node| self.deltas(node).count()).sum()
    }

    /// The file with all [`states`](Self::states); those that no path reaches come last. Only in a
    /// system with start terms beyond the degree does it differ: its states are sets of these.
    ///
    /// JSON has three more keys than [`Format::Json`] lists, and `carries`:
    ///
    /// | key | value |
    /// | --- | --- |
    /// | `deltas` | δ for each state |
    /// | `unpadded_initial` | the states that an input of zeros leads to |
    /// | `unpadded_accepting` | the states from which an input of zeros is accepted; in an integer system, where last zeros count, just the accepting ones |
    ///
    /// # Errors
    ///
    /// Over budget.
    pub fn render(&self, format: Format) -> Result<String, Error> {
        let meter = &mut self.numeration.allowance.meter("the transducer S_β");
        let nodes = 0..self.weights.len() as u32;
        let all = nodes.flat_map(|node| self.deltas(node).map(move |delta| Pair { node, delta }));
        let moves = |pair| self.moves(pair).collect();
        Ok(written(&self.table("lighter", all, moves, meter)?, format))
    }

    /// As [`render`](Self::render), with only the states and transitions that the proof uses: those
    /// on a path with a strictly heavy input and a minimal output. The paper's figures show this part.
    ///
    /// # Errors
    ///
    /// Over budget.
    pub fn render_trimmed(&self, format: Format) -> Result<String, Error> {
        let minimal = self.numeration.minimal_dfa()?;
        let allowance = &self.numeration.allowance;
        let used = trim::used_moves(self, minimal, &mut allowance.meter("the trimming of S_β"))?;
        let moves = |pair| {
            let is_used = |&step: &Move| used.contains(&(pair, step));
            self.moves(pair).filter(is_used).collect()
        };
        let meter = &mut allowance.meter("the transducer S_β");
        let table = self.table("lighter-trimmed", [].into_iter(), moves, meter)?;
        Ok(written(&table, format))
    }

    /// −W − B < δ ≤ w_s.
    fn deltas(&self, node: u32) -> std::ops::RangeInclusive<i32> {
        -self.max_weight - i32::from(self.numeration.max_digit())..=self.weights[node as usize]
    }

    fn is_accepting(&self, pair: Pair) -> bool {
        self.zero.is_accepting(pair.node) && pair.delta < 0
    }

    fn moves(&self, from: Pair) -> impl Iterator<Item = Move> + '_ {
        let alphabet = self.numeration.alphabet();
        alphabet.digits().iter().flat_map(move |&input| {
            let differences = self.zero.edges(from.node).iter();
            differences.filter_map(move |&(difference, node)| {
                let output = i8::try_from(i64::from(input) - difference).ok()?;
                let delta = from.delta + i32::from(output).abs() - i32::from(input).abs();
                let target = Pair { node, delta };
                (alphabet.contains(output) && self.deltas(node).contains(&delta)).then_some(Move {
                    input,
                    output,
                    target,
                })
            })
        })
    }

    /// The states that `moves` reach from the initial one, and then the rest of `others`.
    fn table(
        &self,
        name: &'static str,
        mut others: impl Iterator<Item = Pair>,
        moves: impl Fn(Pair) -> Vec<Move>,
        meter: &mut Meter<'_>,
    ) -> Result<Table<'a>, Error> {
        let (mut index, mut states) = (Index::starting_with(Pair::INITIAL), Vec::new());
        while let Some(&pair) = index.keys.get(states.len()) {
            let mut steps = moves(pair);
            steps.sort_by_key(|step| (step.input, step.output));
            let mut row = Vec::new();
            for step in steps {
                let letter = Letter::of(step.input).and(step.output);
                row.push((letter, index.number(step.target, meter)?));
            }
            let accepting = self.is_accepting(pair);
            states.push(State { row, accepting });
            if states.len() == index.keys.len() {
                let unreached = others.find(|pair| index.get(pair).is_none());
                unreached
                    .map(|pair| index.number(pair, meter))
                    .transpose()?;
            }
        }
        let (states, members) = match self.zero.graph.extra_terms {
            0 => (
                states,
                (0..index.keys.len() as u32)
                    .map(|state| vec![state])
                    .collect(),
            ),
            _ => determinized(&states, meter)?,
        };
        let pair = |&member: &u32| index.keys[member as usize];
        let pairs = members
            .iter()
            .map(|members| members.iter().map(pair).collect());
        Ok(self.described(name, states, &pairs.collect::<Vec<_>>()))
    }

    /// The table of `states`, given the pairs that each stands for.
    fn described(&self, name: &'static str, states: Vec<State>, pairs: &[Vec<Pair>]) -> Table<'a> {
        let reads_zero = |letter: Letter| letter.digits()[0] == 0;
        let initial = reached(&states, reads_zero);
        let may_pad = self.numeration.places().go_on_for_ever();
        let ends = can_end(&states, |letter| may_pad && reads_zero(letter));
        let accepting = (0..states.len()).filter(|&state| ends[state]);

        // The words read decide δ, so the pairs of one state share it.
        debug_assert!(
            pairs
                .iter()
                .all(|all| all.iter().all(|it| it.delta == all[0].delta))
        );
        let deltas = || pairs.iter().map(|pairs| pairs[0].delta);
        let nodes = |pairs: &Vec<Pair>| pairs.iter().map(|pair| pair.node).collect();
        let nodes: Vec<Vec<u32>> = pairs.iter().map(nodes).collect();

        let tracks = vec![Track::over(self.numeration.alphabet().digits()); 2];
        let mut table = Table::new(self.numeration, name, tracks, states);
        let carries = show_carries(&mut table, &self.zero, &nodes);
        let caption = |(carry, delta)| format!("({carry}, {delta})");
        table.captions = Some(carries.iter().zip(deltas()).map(caption).collect());
        table.keys.extend([
            ("deltas", list(deltas())),
            ("unpadded_initial", list(initial)),
            ("unpadded_accepting", list(accepting)),
        ]);
        table
    }
}

/// A transition of S_β.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Move {
    input: i8,
    output: i8,
    target: Pair,
}

/// Lowers an upper bound on the weight of each carry in a real base to its least weight.
fn lower_to_least(
    weights: &mut [i32],
    numeration: &Numeration,
    zero: &ZeroAutomaton,
    meter: &mut Meter<'_>,
) -> Result<(), Error> {
    // By (D_B), these digits reach every least weight.
    let max_digit = numeration.witness().max_digit;
    let search = Search::new(numeration.ring(), false, max_digit);
    for (node, state) in zero.graph.nodes.iter().enumerate() {
        let opposite = zero.graph.opposite[node] as usize;
        match state {
            _ if opposite < node => weights[node] = weights[opposite],
            // Only 0 weighs less than 1.
            Node::Carry(carry) if weights[node] > 1 => {
                let word: Vec<i64> = carry.iter().rev().copied().collect();
                let below = weights[node] as u32 - 1;
                let lighter = search.lightest(Value::Real(&word), max_digit, below, meter)?;
                weights[node] = lighter.map_or(weights[node], |(weight, _)| weight as i32);
            }
            _ => {}
        }
    }
    Ok(())
}
