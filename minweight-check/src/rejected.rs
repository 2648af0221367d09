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

/// What a demand is for: the next digit, and after it the duty with this number, or else a win.
type Why = (Digit, Option<usize>);

/// A demand on a pair.
struct Duty {
    pair: usize,
    demand: Demand,
    why: Why,
}

/// A rejected word that no rival was found to beat, if there is one.
pub(crate) fn minimal_word(
    arrivals: &Arrivals<'_>,
    meter: &mut Meter<'_>,
) -> Result<Option<Vec<Digit>>, Error> {
    let (automaton, steps) = (arrivals.automaton, arrivals.carries.steps());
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
                let mut rivals = 0;
                let demand = last_demands.entry((first, digit)).or_insert_with(|| {
                    rivals = arrivals.least[first].len() + arrivals.fresh(digit).len();
                    arrivals.to_win(first, digit)
                });
                meter.spend(rivals * steps, 0)?;
                ledger.put(pair, demand.clone(), (digit, None), meter)?;
            }
        }
    }

    let mut index = 0;
    while let Some(duty) = ledger.duties.get(index) {
        if duty.pair == 0 {
            let chain = std::iter::successors(Some(duty), |it| Some(&ledger.duties[it.why.1?]));
            return Ok(Some(chain.map(|it| it.why.0).collect()));
        }
        for &(digit, pair) in &pairs.incoming[duty.pair] {
            let after = &ledger.duties[index].demand;
            meter.spend(1 + after.len() * steps, 0)?;
            let demand = arrivals.to_meet(pairs.nodes[pair].0, digit, after);
            ledger.put(pair, demand, (digit, Some(index)), meter)?;
        }
        index += 1;
    }
    Ok(None)
}

impl Arrivals<'_> {
    /// If a word that leads to `state` meets this, it is heavy with `digit` after it.
    fn to_win(&self, state: usize, digit: Digit) -> Option<Demand> {
        let (carries, least) = (self.carries, self.least[state].iter());
        let moved = least.flat_map(|(&carry, &excess)| carries.after((carry, excess), digit));
        let rivals = moved.chain(self.fresh(digit).iter().copied());
        let winners = rivals.filter(|&rival| carries.has_won(rival));
        let barely_won = winners.map(|(carry, _)| (carry, -carries.weight(carry) - 1));
        self.to_meet(state, digit, &barely_won.collect())
    }

    /// If a word that leads to `state` meets this, it meets `after` with `digit` after it.
    fn to_meet(&self, state: usize, digit: Digit, after: &Demand) -> Option<Demand> {
        let mut demand = Demand::new();
        for (rival, _) in after.iter().flat_map(|&it| self.carries.before(it, digit)) {
            if self.carries.is_common(rival) {
                return None;
            } else if self.has(state, rival) {
                demand.push(rival);
            }
        }
        demand.sort_unstable_by_key(|&(carry, excess)| (carry, -excess));
        demand.dedup_by_key(|rival| rival.0);
        demand.shrink_to_fit();
        Some(demand)
    }
}

/// The duties in the order in which they came up, and for each pair the numbers of those on it.
struct Ledger {
    duties: Vec<Duty>,
    on_pair: Vec<Vec<usize>>,
}

impl Ledger {
    /// Enters a duty, unless every word that meets an earlier demand on its pair meets this one.
    /// Each excess in a demand is between ±w(s), so that comes about in the end.
    fn put(
        &mut self,
        pair: usize,
        demand: Option<Demand>,
        why: Why,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        let Some(demand) = demand else { return Ok(()) };
        let is_enough = |&(carry, excess): &Rival| {
            let found = demand.binary_search_by_key(&carry, |rival| rival.0);
            found.is_ok_and(|index| excess <= demand[index].1)
        };
        for &earlier in &self.on_pair[pair] {
            meter.spend(1 + self.duties[earlier].demand.len(), 0)?;
            if self.duties[earlier].demand.iter().all(is_enough) {
                return Ok(());
            }
        }
        meter.spend(1, DEMAND_BYTES + demand.len() * RIVAL_BYTES)?;
        self.on_pair[pair].push(self.duties.len());
        self.duties.push(Duty { pair, demand, why });
        Ok(())
    }
}
