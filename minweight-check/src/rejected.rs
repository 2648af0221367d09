//! Step 5: every word that the automaton rejects is heavy.
//!
//! Suppose that x is a shortest minimal word that it rejects. Factors of minimal words are minimal, so
//! it accepts x without its last digit, and x without its first. Run it on x and on x without its
//! first digit side by side: x is a path through *pairs* of states, to a digit that only the second
//! state can read. Such paths may be infinitely many, so they are all followed at once, backwards.
//!
//! A [`Demand`] is put on a pair when the digits after it need it, and passed on to the pairs before.
//! If none reaches the start, every word that leads to a pair meets all demands on it, by induction on
//! its length. So a rival wins on the last digit of x, and x is not minimal after all.
//!
//! A demand leaves out the rivals that step 4 did not find. That only makes it harder to meet.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::Error;
use crate::accepted::Arrivals;
use crate::budget::Meter;
use crate::carries::{RIVAL_BYTES, Rival};
use crate::graph::{Digit, Graph};

/// A word *meets* a demand if it has one of these rivals, or one with the same carry and less excess.
/// The carries ascend. `None` in place of a demand says that every word meets it.
type Demand = Vec<Rival>;

/// What a demand takes besides its rivals: its entries in two lists, with room to grow.
const DEMAND_BYTES: usize = 128;

/// A demand on a pair, and why: it is for `digit`, and then for the duty `later` or for a win.
struct Duty {
    pair: usize,
    demand: Demand,
    digit: Digit,
    later: Option<usize>,
}

/// A rejected word that no rival was found to beat, if there is one.
pub(crate) fn minimal_word(
    arrivals: &Arrivals<'_>,
    meter: &mut Meter<'_>,
) -> Result<Option<Vec<Digit>>, Error> {
    let automaton = arrivals.automaton;
    // The second state is `None` before the first digit. Two equal states never part again.
    let second_after = |second: Option<usize>, digit| match second {
        Some(state) => automaton.next(state, digit),
        None => Some(0),
    };
    let pairs = Graph::explore((0, None), meter, |&(first, second), meter| {
        let row = &automaton.outgoing[first];
        meter.spend(row.len() * arrivals.max_digit as usize, 0)?;
        let edges = row.iter().filter_map(|&(digit, first)| {
            let second = second_after(second, digit).filter(|&it| it != first)?;
            Some((digit, (first, Some(second))))
        });
        Ok(edges.collect())
    })?;

    let mut ledger = Ledger {
        duties: Vec::new(),
        on_pair: vec![Vec::new(); pairs.nodes.len()],
    };
    let mut last_demands = FxHashMap::default();
    for (pair, &(first, second)) in pairs.nodes.iter().enumerate() {
        for digit in -arrivals.max_digit..=arrivals.max_digit {
            meter.spend(arrivals.max_digit as usize, 0)?;
            if automaton.next(first, digit).is_none() && second_after(second, digit).is_some() {
                let demand = match last_demands.entry((first, digit)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(new) => new.insert(to_win(arrivals, first, digit, meter)?),
                };
                if let Some(demand) = demand.clone() {
                    let later = None;
                    ledger.put(
                        Duty {
                            pair,
                            demand,
                            digit,
                            later,
                        },
                        meter,
                    )?;
                }
            }
        }
    }

    let mut index = 0;
    while let Some(duty) = ledger.duties.get(index) {
        if duty.pair == 0 {
            let chain = std::iter::successors(Some(duty), |it| Some(&ledger.duties[it.later?]));
            return Ok(Some(chain.map(|it| it.digit).collect()));
        }
        for &(digit, pair) in &pairs.incoming[duty.pair] {
            let (state, after) = (pairs.nodes[pair].0, &ledger.duties[index].demand);
            if let Some(demand) = to_meet(arrivals, state, digit, after, meter)? {
                let later = Some(index);
                ledger.put(
                    Duty {
                        pair,
                        demand,
                        digit,
                        later,
                    },
                    meter,
                )?;
            }
        }
        index += 1;
    }
    Ok(None)
}

/// If a word that leads to `state` meets this, it is heavy with `digit` after it.
fn to_win(
    arrivals: &Arrivals<'_>,
    state: usize,
    digit: Digit,
    meter: &mut Meter<'_>,
) -> Result<Option<Demand>, Error> {
    let (carries, fresh, least) = (
        arrivals.carries,
        arrivals.fresh(digit),
        &arrivals.least[state],
    );
    meter.spend(fresh.len() + least.len() * carries.steps(), DEMAND_BYTES)?;
    let moved = (least.iter()).flat_map(|(&carry, &excess)| carries.after((carry, excess), digit));
    let winners = moved
        .chain(fresh.iter().copied())
        .filter(|&it| carries.has_won(it));
    let barely_won = winners.map(|(carry, _)| (carry, -carries.weight(carry) - 1));
    to_meet(arrivals, state, digit, &barely_won.collect(), meter)
}

/// If a word that leads to `state` meets this, it meets `after` with `digit` after it.
fn to_meet(
    arrivals: &Arrivals<'_>,
    state: usize,
    digit: Digit,
    after: &Demand,
    meter: &mut Meter<'_>,
) -> Result<Option<Demand>, Error> {
    let (carries, mut demand) = (arrivals.carries, Demand::new());
    meter.spend(1 + after.len() * carries.steps(), 0)?;
    for (rival, _) in after.iter().flat_map(|&it| carries.before(it, digit)) {
        if carries.is_common(rival) {
            return Ok(None);
        } else if arrivals.has(state, rival) {
            demand.push(rival);
        }
    }
    demand.sort_unstable_by_key(|&(carry, excess)| (carry, -excess));
    demand.dedup_by_key(|rival| rival.0);
    demand.shrink_to_fit();
    Ok(Some(demand))
}

/// The duties in the order in which they came up, and for each pair the numbers of those on it.
struct Ledger {
    duties: Vec<Duty>,
    on_pair: Vec<Vec<usize>>,
}

impl Ledger {
    /// Enters a duty, unless every word that meets an earlier demand on its pair meets this one.
    /// Each excess in a demand is between ±w(s), so that comes about in the end.
    fn put(&mut self, duty: Duty, meter: &mut Meter<'_>) -> Result<(), Error> {
        let is_enough = |&(carry, excess): &Rival| {
            let found = duty.demand.binary_search_by_key(&carry, |rival| rival.0);
            found.is_ok_and(|index| excess <= duty.demand[index].1)
        };
        for &earlier in &self.on_pair[duty.pair] {
            meter.spend(1 + self.duties[earlier].demand.len(), 0)?;
            if self.duties[earlier].demand.iter().all(is_enough) {
                return Ok(());
            }
        }
        meter.spend(1, DEMAND_BYTES + duty.demand.len() * RIVAL_BYTES)?;
        self.on_pair[duty.pair].push(self.duties.len());
        self.duties.push(duty);
        Ok(())
    }
}
