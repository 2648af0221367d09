//! The words that are minimal within a digit set, where Theorem D gives no bound on δ.
//!
//! A rival of a factor says nothing here, so there is one contest: it starts on the leading zeros,
//! and a word is beaten if some rival, with its cheapest ending, costs less than the word itself.
//! A bound is found and proved for each case:
//!
//! 1. *Clamp* δ to ±K so that rivals get weaker: forget those above K, and raise those below −K.
//!    The sets are then finitely many. No cost is too low, so their DFA accepts every unbeaten word.
//! 2. Follow single rivals through that DFA without forgetting any. If none beats an accepted word,
//!    the DFA accepts the unbeaten words and no others.
//! 3. Otherwise raise K. The language need not be regular, so this may never end.

use std::collections::VecDeque;

use super::Setting;
use super::cost::{Cost, NodeId, Rival};
use super::rivals::{Answers, Contest, Rivals};
use super::subsets::determinize;
use crate::Error;
use crate::alphabet::Alphabet;
use crate::automata::Dfa;
use crate::error::{Round, Unproved};
use crate::graph::{NO_PATH, lower_distances};
use crate::meter::Meter;

/// K ends at this many times the weight of the heaviest digit.
const LAST_CLAMP: u32 = 12;

/// The minimal DFA of the words over `alphabet` that no other word over it beats. The setting's
/// graph must read all differences of two digits.
pub(crate) fn unbeaten_within(
    setting: Setting<'_>,
    alphabet: &Alphabet,
    contest: Contest,
    meter: &mut Meter<'_>,
) -> Result<Dfa, Error> {
    debug_assert_ne!(contest, Contest::Greatest, "rivals keep to the alphabet");
    let mut rounds = Vec::new();
    let over_budget = match search_clamp(setting, alphabet, contest, &mut rounds, meter) {
        Ok(Some(dfa)) => return Ok(dfa),
        Ok(None) => None,
        Err(Error::OverBudget(progress)) => Some(progress),
        Err(error) => return Err(error),
    };
    Err(Error::Unproved(Unproved {
        rounds,
        over_budget,
    }))
}

/// Tries each K, and notes those that fail in `rounds`.
fn search_clamp(
    setting: Setting<'_>,
    alphabet: &Alphabet,
    contest: Contest,
    rounds: &mut Vec<Round>,
    meter: &mut Meter<'_>,
) -> Result<Option<Dfa>, Error> {
    let mut rivals = unclamped(setting, alphabet, contest, meter)?;
    let leading = rivals.initial.clone();
    let heaviest = alphabet.digit_weight(alphabet.max_digit());
    let mut clamp = 1;
    while clamp <= LAST_CLAMP * heaviest {
        set_clamp(&mut rivals, &leading, clamp as i32);
        let dfa = determinize(&rivals, usize::MAX, meter)?.expect("no limit was set");
        let held = meter.held();
        // Any depth is sound. One that grows with K is deep enough in the end.
        let depth = 2 * (clamp + heaviest) as i32;
        if !may_accept_beaten(&dfa, &rivals, &leading, Cost::AHEAD.plus(-depth), meter)? {
            return Ok(Some(dfa));
        }
        meter.release_to(held);
        let states = dfa.states();
        rounds.push(Round { clamp, states });
        // Heavy digits may need a large K, so its steps grow.
        clamp += 1 + clamp / LAST_CLAMP * heaviest / 2;
    }
    Ok(None)
}

/// The contest with all its rivals, of which there may be infinitely many.
fn unclamped<'a>(
    setting: Setting<'a>,
    alphabet: &Alphabet,
    contest: Contest,
    meter: &mut Meter<'_>,
) -> Result<Rivals<'a>, Error> {
    let (graph, nodes) = (setting.graph, setting.graph.nodes.len());
    let answers = Answers::for_each_digit(graph, alphabet, alphabet, meter)?;
    let kept_below = vec![Cost::ABSENT; nodes];
    let on_zero = Answers::on_zero(&answers);
    // With the carry 0 a rival can copy the rest of the word. No other win is certain.
    let mut won_below = vec![Cost::BOTTOM; nodes];
    won_below[NodeId::ZERO.index()] = Cost::LEVEL;
    Ok(Rivals {
        graph,
        contest,
        alphabet: alphabet.clone(),
        initial: on_zero.after_leading_zeros(contest.start(), &kept_below),
        ends_below: ending_bounds(setting, alphabet, meter)?,
        answers,
        kept_below,
        won_below,
        least_kept: Cost::BOTTOM,
        cost_bound: Cost::ABSENT,
    })
}

/// For each node, the cost below which a rival wins if the word ends. In a real base it may still
/// write its carry after the end, at the weight e. It wins if its cost plus e is below level: a
/// level rival would change its rank on the way, but with e > 0 it is heavier in any case.
fn ending_bounds(
    setting: Setting<'_>,
    alphabet: &Alphabet,
    meter: &mut Meter<'_>,
) -> Result<Vec<Cost>, Error> {
    let graph = setting.graph;
    let distance = |&ends: &bool| if ends { 0 } else { NO_PATH };
    let mut weights: Vec<i32> = graph.ends.iter().map(distance).collect();
    if setting.places.go_on_for_ever() {
        let mut sources = vec![Vec::new(); graph.nodes.len()];
        for (source, out) in (0..).zip(&graph.edges) {
            for &(difference, target) in out {
                let answer = i8::try_from(-difference).ok();
                if let Some(answer) = answer.filter(|&answer| alphabet.contains(answer)) {
                    sources[target as usize].push((source, alphabet.digit_weight(answer) as i32));
                }
            }
        }
        lower_distances(
            &mut weights,
            |node| sources[node as usize].iter().copied(),
            meter,
        )?;
    }
    let bound = |weight: i32| match weight {
        NO_PATH => Cost::BOTTOM,
        _ => Cost::LEVEL.plus(-weight),
    };
    Ok(weights.into_iter().map(bound).collect())
}

/// Keeps δ within ±`clamp`.
fn set_clamp(rivals: &mut Rivals<'_>, leading: &[Rival], clamp: i32) {
    let kept_below = Cost::AHEAD.plus(clamp + 1);
    rivals.kept_below.fill(kept_below);
    rivals.least_kept = Cost::BEHIND.plus(-clamp);
    rivals.cost_bound = kept_below;
    rivals.initial = leading.to_vec();
    rivals.initial.retain(|&(_, cost)| cost < kept_below);
}

/// False only if no rival beats a word that `dfa` accepts.
///
/// It keeps the least cost of each node over all words that lead to a state. A cycle may lower that
/// for ever, so a cost below `depth` is taken to be below everything. That makes rivals stronger,
/// so it cannot hide a win.
fn may_accept_beaten(
    dfa: &Dfa,
    rivals: &Rivals<'_>,
    leading: &[Rival],
    depth: Cost,
    meter: &mut Meter<'_>,
) -> Result<bool, Error> {
    let nodes = rivals.graph.nodes.len();
    let pairs = dfa.states().saturating_mul(nodes);
    meter.spend(pairs)?;
    meter.hold_vec::<(Cost, bool, u32, NodeId)>(pairs)?;
    let mut least = vec![Cost::ABSENT; pairs];
    let mut is_pending = vec![false; least.len()];
    let mut pending = VecDeque::new();
    for &(node, cost) in leading {
        (least[node.index()], is_pending[node.index()]) = (cost, true);
        pending.push_back((0, node));
    }
    while let Some((state, node)) = pending.pop_front() {
        let pair = state as usize * nodes + node.index();
        let (cost, bound) = (least[pair], rivals.ends_below[node.index()]);
        if bound != Cost::BOTTOM && cost < bound && dfa.is_accepting(state) {
            return Ok(true);
        }
        is_pending[pair] = false;
        let mut steps = 4 * rivals.answers.len();
        for answers in &rivals.answers {
            let Some(next) = dfa.next(state, answers.digit) else {
                continue;
            };
            for step in answers.moves_of(node) {
                steps += 4;
                let after = match step.after(cost) {
                    after if after.0 < depth.0 => Cost::BOTTOM,
                    after => after,
                };
                let pair = next as usize * nodes + step.target.0 as usize;
                if after.0 < least[pair].0 {
                    least[pair] = after;
                    if !std::mem::replace(&mut is_pending[pair], true) {
                        pending.push_back((next, step.target));
                    }
                }
            }
        }
        meter.spend(steps)?;
    }
    Ok(false)
}
