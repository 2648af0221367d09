//! An automaton that accepts every minimal word, and few others: it avoids short heavy factors.
//!
//! The factors are found by listing words by weight and looking for an earlier one of the same
//! value, up to a power of β. Floats only propose such pairs; each is confirmed exactly. A pair that
//! they miss makes the guide weaker, never wrong.
//!
//! In a complete alphabet the lighter word is added to whatever stands around the factor. In a digit
//! set that sum may have no word, so there a factor includes zeros at all the places that the lighter
//! word needs, and is simply replaced.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::Error;
use crate::algebra::Interval;
use crate::alphabet::Alphabet;
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::ring::{Ring, Tails, hulls};

/// c: sizes are compared after scaling into [c, cβ). No short word lies on its ends.
pub(super) const LEAST: f64 = std::f64::consts::FRAC_PI_4;
const MAX_WEIGHT: u32 = 12;
/// The last digit of a listed word is worth at least this part of the first.
const FINEST: f64 = 1.0 / (1_u64 << 26) as f64;
/// Values are compared in units of the inverse of this.
const RESOLUTION: f64 = (1_u64 << 36) as f64;
/// A digit set has a factor for nearly every word, and a row of its automaton for each digit of
/// each. Where the rows are wider than this, it lists fewer words in proportion.
const NARROW_ROW: usize = 8;

/// Where the lighter word for a factor may be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rewriting {
    /// Anywhere: a real base with a complete alphabet.
    Anywhere,
    /// Not far after the factor, since there is a last place: a system with a complete alphabet.
    Nearby,
    /// Within the factor: any digit set, with or without a last place.
    InPlace,
}

/// A state of a [`Guide`].
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct State(u32);

/// A superset of the minimal words.
#[derive(Debug)]
pub(super) struct Guide {
    dfa: Dfa,
    /// For each state, the value 0.y₁y₂… of anything that may follow.
    hulls: Vec<Interval>,
    /// The state after the endless zeros above a word.
    pub(super) start: State,
    /// The lighter word for a factor ends at most this many places after it.
    pub(super) overhang: usize,
    /// Whether the alphabet is complete, so that every value has a word.
    pub(super) is_complete: bool,
}

impl Guide {
    /// Looks at about `effort` words of each weight.
    pub(super) fn new(
        ring: &Ring,
        alphabet: &Alphabet,
        rewriting: Rewriting,
        effort: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let nearby = ring.places_below(effort as f64);
        let mut census = Census {
            ring,
            alphabet,
            rewriting,
            is_mirrored: alphabet.is_symmetric(),
            words: vec![Listed::default()],
            lightest: FxHashMap::default(),
            heavy: Vec::new(),
            most_overhang: match rewriting {
                Rewriting::Nearby => nearby as i64,
                Rewriting::Anywhere | Rewriting::InPlace => i64::MAX,
            },
            overhang: 0,
        };
        let held = meter.held();
        let mut dfa = census.automaton(meter)?;
        for weight in 1..=MAX_WEIGHT {
            let known = census.heavy.len();
            census.list(&dfa, weight, effort, meter)?;
            if census.heavy.len() > known {
                dfa = census.automaton(meter)?;
            }
        }
        meter.release_to(held);
        let hulls = hulls(ring, &dfa, Tails::Any, meter)?.into_iter();
        let hulls = hulls.map(|hull| hull.expect("a word may end in any state"));
        // The automaton remembers no more digits than a factor has.
        let longest = census.heavy.iter().map(Vec::len).max().unwrap_or(0);
        let start = (0..longest).try_fold(0, |state, _| dfa.next(state, 0));
        Ok(Self {
            hulls: hulls.collect(),
            start: State(start.expect("zeros alone are not heavy")),
            overhang: census.overhang,
            is_complete: rewriting != Rewriting::InPlace,
            dfa,
        })
    }

    /// The state after one more digit, unless that completes a heavy factor.
    pub(super) fn next(&self, state: State, digit: i8) -> Option<State> {
        self.dfa.next(state.0, digit).map(State)
    }

    /// Holds the value 0.y₁y₂… of anything that may follow.
    pub(super) fn hull(&self, state: State) -> Interval {
        self.hulls[state.0 as usize]
    }

    /// No minimal word has a larger digit.
    pub(super) fn max_digit(&self) -> i8 {
        self.dfa.max_digit()
    }
}

/// A word whose first digit is not 0 and stands at β⁰.
#[derive(Clone, Copy, Default)]
struct Listed {
    /// The word without its last digit. Word 0 is empty.
    parent: u32,
    digit: i8,
    weight: u32,
    state: State,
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
    alphabet: &'a Alphabet,
    rewriting: Rewriting,
    /// Whether each word stands for its opposite too, and so begins with a positive digit.
    is_mirrored: bool,
    words: Vec<Listed>,
    /// The first word seen for each value, scaled into one interval ±[c, cβ).
    lightest: FxHashMap<i64, Scaled>,
    heavy: Vec<Vec<i8>>,
    most_overhang: i64,
    overhang: usize,
}

impl Census<'_> {
    /// The words over the alphabet without the heavy factors found so far.
    fn automaton(&self, meter: &mut Meter<'_>) -> Result<Dfa, Error> {
        // A digit that is heavy by itself makes all larger ones heavy.
        let alone = self.heavy.iter().filter(|factor| factor.len() == 1);
        let most = alone.map(|factor| factor[0].abs() - 1).min();
        let most = most.unwrap_or(self.alphabet.max_digit());
        let digits: usize = self.heavy.iter().map(Vec::len).sum();
        meter.spend(digits * 4 * most as usize)?;
        let held = meter.held();
        meter.hold_vec::<u32>(digits * (2 * most as usize + 1))?;
        let dfa = Dfa::avoiding(most, &self.heavy, &[]);
        meter.release_to(held);
        Ok(dfa.over(most, |digit| self.alphabet.contains(digit)))
    }

    /// Judges the words of this weight that `dfa` accepts, the shortest first.
    fn list(
        &mut self,
        dfa: &Dfa,
        weight: u32,
        effort: usize,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        // A length that has been begun is finished, unless that takes too many words.
        let (effort, too_many) = match self.rewriting {
            Rewriting::InPlace => {
                let effort = effort * NARROW_ROW / dfa.width().max(NARROW_ROW);
                (effort, 2 * effort)
            }
            Rewriting::Anywhere | Rewriting::Nearby => (effort, usize::MAX),
        };
        let (mut open, mut place, first) = (vec![0], 1.0, self.words.len());
        while place > FINEST && self.words.len() - first < effort {
            let mut longer = Vec::new();
            for parent in open {
                if self.words.len() - first > too_many {
                    break;
                }
                let prefix = self.words[parent as usize];
                meter.spend(8 + dfa.width())?;
                for (digit, state) in dfa.edges(prefix.state.0) {
                    let total = prefix.weight + self.alphabet.digit_weight(digit);
                    let may_begin = digit > 0 || digit < 0 && !self.is_mirrored;
                    if total > weight || parent == 0 && !may_begin {
                        continue;
                    }
                    let word = self.words.len() as u32;
                    meter.hold(size_of::<Listed>() + 2 * size_of::<(i64, Scaled)>())?;
                    self.words.push(Listed {
                        parent,
                        digit,
                        weight: total,
                        state: State(state),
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
        let Listed { value, weight, .. } = self.words[word as usize];
        let Some((size, shift)) = mantissa(value.abs(), self.ring.beta.mid()) else {
            return Ok(());
        };
        let (sign, key) = match (value < 0.0, self.is_mirrored) {
            (false, _) => (1, size),
            (true, true) => (-1, size),
            (true, false) => (1, -size),
        };
        let scaled = Scaled { word, sign, shift };
        let rival = match self.lightest.entry(key) {
            Entry::Occupied(entry) => *entry.get(),
            Entry::Vacant(entry) => {
                entry.insert(scaled);
                return Ok(());
            }
        };
        debug_assert!(self.words[rival.word as usize].weight <= weight);
        if self.words[rival.word as usize].weight == weight {
            return Ok(());
        }
        let [(factor, end), (lighter, lighter_end)] = [scaled, rival].map(|one| self.spelled(one));
        let overhang = end - lighter_end;
        meter.spend((factor.len() + lighter.len()) * 4 * self.ring.degree())?;
        let padded = |digits: &[i8], zeros: i64| {
            let mut digits = digits.iter().chain(std::iter::repeat_n(&0, zeros as usize));
            let step = |carry: Vec<i64>, &digit: &i8| self.ring.step(&carry, digit.into());
            digits.try_fold(self.ring.zero(), step)
        };
        if overhang <= self.most_overhang
            && padded(&factor, overhang.max(0))? == padded(&lighter, (-overhang).max(0))?
        {
            let before = (rival.shift - shift).max(0) as usize;
            self.note(factor, before, overhang.max(0) as usize);
        }
        Ok(())
    }

    /// Notes a heavy factor whose lighter word takes so many places `before` and `after` it.
    fn note(&mut self, mut factor: Vec<i8>, before: usize, after: usize) {
        match self.rewriting {
            Rewriting::InPlace => factor = [vec![0; before], factor, vec![0; after]].concat(),
            Rewriting::Anywhere | Rewriting::Nearby => self.overhang = self.overhang.max(after),
        }
        if self.is_mirrored {
            self.heavy.push(factor.iter().map(|digit| -digit).collect());
        }
        self.heavy.push(factor);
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
fn mantissa(mut value: f64, beta: f64) -> Option<(i64, i32)> {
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
    Some(((value * RESOLUTION + LEAST) as i64, shift))
}
