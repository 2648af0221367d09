//! An automaton that accepts every minimal word, and few others: it avoids short heavy factors.
//!
//! The factors are found by listing words by weight and looking for an earlier one of the same
//! value, up to sign and a power of β. Floats only propose such pairs; each is confirmed exactly. A
//! pair that they miss makes the guide weaker, never wrong.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::Error;
use crate::algebra::Interval;
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::ring::{Ring, Tails, hulls};

/// c: sizes are compared after scaling into [c, cβ). No short word lies on its ends.
pub(super) const LEAST: f64 = std::f64::consts::FRAC_PI_4;
const MAX_WEIGHT: u8 = 12;
/// The last digit of a listed word is worth at least this part of the first.
const FINEST: f64 = 1.0 / (1_u64 << 26) as f64;
/// Values are compared in units of the inverse of this.
const RESOLUTION: f64 = (1_u64 << 36) as f64;

/// A superset of the minimal words.
#[derive(Debug)]
pub(super) struct Guide {
    pub(super) dfa: Dfa,
    /// For each state, the value 0.y₁y₂… of anything that may follow.
    pub(super) hulls: Vec<Interval>,
    /// The lighter word for a factor ends at most this many places after it.
    pub(super) reach: usize,
}

impl Guide {
    /// Looks at about `effort` words of each weight. A system needs room after a factor to write
    /// the lighter word, so it takes only those that need little.
    pub(super) fn new(
        ring: &Ring,
        max_digit: i8,
        is_system: bool,
        effort: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let powers = std::iter::successors(Some(1.0), |power| Some(power * ring.beta.mid()));
        let room = powers.take_while(|&power| power < effort as f64).count();
        let mut census = Census {
            ring,
            words: vec![Prefix::default()],
            lightest: FxHashMap::default(),
            heavy: Vec::new(),
            most_reach: if is_system { room as i64 } else { i64::MAX },
            reach: 0,
        };
        let mut dfa = Dfa::avoiding(max_digit, &[], &[]);
        for weight in 1..=MAX_WEIGHT {
            let known = census.heavy.len();
            census.list(&dfa, weight, effort, meter)?;
            if census.heavy.len() > known {
                // A digit that is heavy by itself makes all larger ones heavy.
                let alone = census.heavy.iter().filter(|factor| factor.len() == 1);
                let most = alone.map(|factor| factor[0].abs() - 1).min();
                let most = most.unwrap_or(max_digit);
                let digits: usize = census.heavy.iter().map(Vec::len).sum();
                meter.spend(digits * 4 * most as usize)?;
                dfa = Dfa::avoiding(most, &census.heavy, &[]);
            }
        }
        let hulls = hulls(ring, &dfa, Tails::Any, meter)?.into_iter();
        let hulls = hulls.map(|hull| hull.expect("a word may end in any state"));
        Ok(Self {
            dfa,
            hulls: hulls.collect(),
            reach: census.reach,
        })
    }
}

/// A word whose first digit is positive and stands at β⁰.
#[derive(Clone, Copy, Default)]
struct Prefix {
    /// The word without its last digit. Word 0 is empty.
    parent: u32,
    digit: i8,
    weight: u8,
    state: u32,
    value: f64,
}

/// A word times `sign`·β^`shift`.
#[derive(Clone, Copy)]
struct Scaled {
    word: u32,
    sign: i8,
    shift: i32,
}

struct Census<'a> {
    ring: &'a Ring,
    words: Vec<Prefix>,
    /// The first word seen for each value, scaled into one interval [c, cβ).
    lightest: FxHashMap<u64, Scaled>,
    heavy: Vec<Vec<i8>>,
    most_reach: i64,
    reach: usize,
}

impl Census<'_> {
    /// Judges the words of this weight that `dfa` accepts, the shortest first.
    fn list(
        &mut self,
        dfa: &Dfa,
        weight: u8,
        effort: usize,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        let (mut open, mut place, first) = (vec![0], 1.0, self.words.len());
        while place > FINEST && self.words.len() - first < effort {
            let mut longer = Vec::new();
            for parent in open {
                let prefix = self.words[parent as usize];
                meter.spend(8 + dfa.width())?;
                for (digit, state) in dfa.edges(prefix.state) {
                    let total = prefix.weight + digit.unsigned_abs();
                    if total > weight || parent == 0 && digit <= 0 {
                        continue;
                    }
                    let word = self.words.len() as u32;
                    self.words.push(Prefix {
                        parent,
                        digit,
                        weight: total,
                        state,
                        value: prefix.value + f64::from(digit) * place,
                    });
                    match total == weight {
                        true => self.judge(word, meter)?,
                        false => longer.push(word),
                    }
                }
            }
            (open, place) = (longer, place / self.ring.beta.mid());
        }
        Ok(())
    }

    /// Notes `word` as heavy if a lighter one has its value.
    fn judge(&mut self, word: u32, meter: &mut Meter<'_>) -> Result<(), Error> {
        meter.spend(Meter::LOOKUP)?;
        let Prefix { value, weight, .. } = self.words[word as usize];
        let Some((key, shift)) = mantissa(value.abs(), self.ring.beta.mid()) else {
            return Ok(());
        };
        let sign = if value < 0.0 { -1 } else { 1 };
        let scaled = Scaled { word, sign, shift };
        let rival = match self.lightest.entry(key) {
            Entry::Occupied(entry) => *entry.get(),
            Entry::Vacant(entry) => {
                entry.insert(scaled);
                return Ok(());
            }
        };
        if self.words[rival.word as usize].weight == weight {
            return Ok(());
        }
        let [(factor, end), (lighter, lighter_end)] = [scaled, rival].map(|one| self.spelled(one));
        let reach = end - lighter_end;
        meter.spend((factor.len() + lighter.len()) * 4 * self.ring.degree())?;
        let padded = |digits: &[i8], zeros: i64| {
            let mut digits = digits.iter().chain(std::iter::repeat_n(&0, zeros as usize));
            let step = |carry: Vec<i64>, &digit: &i8| self.ring.step(&carry, digit.into());
            digits.try_fold(self.ring.zero(), step)
        };
        if reach <= self.most_reach
            && padded(&factor, reach.max(0))? == padded(&lighter, (-reach).max(0))?
        {
            self.reach = self.reach.max(reach.max(0) as usize);
            self.heavy.push(factor.iter().map(|digit| -digit).collect());
            self.heavy.push(factor);
        }
        Ok(())
    }

    /// The digits, and the power of β of the last.
    fn spelled(&self, scaled: Scaled) -> (Vec<i8>, i64) {
        let (mut digits, mut word) = (Vec::new(), scaled.word);
        while word != 0 {
            digits.push(scaled.sign * self.words[word as usize].digit);
            word = self.words[word as usize].parent;
        }
        digits.reverse();
        let end = i64::from(scaled.shift) + 1 - digits.len() as i64;
        (digits, end)
    }
}

/// `value`·β^shift in [c, cβ), rounded, and the shift.
fn mantissa(mut value: f64, beta: f64) -> Option<(u64, i32)> {
    if value < FINEST {
        return None;
    }
    let mut shift = 0;
    while value >= LEAST * beta {
        (value, shift) = (value / beta, shift - 1);
    }
    while value < LEAST {
        (value, shift) = (value * beta, shift + 1);
    }
    Some(((value * RESOLUTION + LEAST) as u64, shift))
}
