//! The *sieve*: a small DFA that accepts every normal form of a complete alphabet, and other words.
//!
//! It forbids short factors that lose to another word of the same value. Let a word hold such a
//! factor, and add to it the winner minus the factor, digit by digit. If the winner is lighter, so is
//! the sum. If it is as heavy and greater, the sum is lighter, or else nothing cancels and the sum is
//! greater. Its digits may be large, but a complete alphabet holds the greatest of all minimal words.
//! So no such factor occurs in a normal form.
//!
//! Floats only propose winners, and each is confirmed exactly. One that they miss leaves the sieve
//! with more words, never with fewer.

mod judge;

use rustc_hash::FxHashSet;

use self::judge::Judge;
pub(crate) use self::judge::Rules;
use crate::Error;
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::ring::Ring;

/// A prefix *cancels* while its value, with whatever may follow, can be this small a part of its last
/// place. The bound on the length of a normal form lists such prefixes.
pub(crate) const CANCELLED: f64 = 1.0 / 16.0;

/// The judge gets a new sieve whenever the words judged have grown by this part of themselves.
const GROWTH_PER_ROUND: usize = 2;

/// The words judged before it gets its first.
const FIRST_ROUND: usize = 8;

/// A DFA whose states all accept.
pub(crate) struct Sieve {
    pub(crate) dfa: Dfa,
    /// The winner against a forbidden factor ends at most this many places after it.
    pub(crate) overhang: usize,
}

impl Sieve {
    /// Judges the shortest `effort` words, and then at most as many prefixes that cancel.
    pub(crate) fn new(
        ring: &Ring,
        rules: Rules,
        effort: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let held = meter.held();
        let unsieved = avoiding(rules, &[], meter)?;
        let mut census = Census {
            judge: Judge::new(ring, rules, unsieved, meter)?,
            forbidden: Vec::new(),
            allowed: FxHashSet::default(),
            overhang: 0,
            judged: 0,
            next_round: FIRST_ROUND,
        };
        census.list(effort, |_, _| true, meter)?;
        census.list(effort, Judge::may_cancel, meter)?;
        let dfa = avoiding(rules, &census.forbidden, meter)?;
        meter.release_to(held);
        Ok(Self {
            dfa,
            overhang: census.overhang,
        })
    }
}

/// The words that have been judged. Each stands for its opposite too, and begins with a positive digit.
struct Census<'a> {
    judge: Judge<'a>,
    forbidden: Vec<Vec<i8>>,
    /// Those against which no winner was found.
    allowed: FxHashSet<Vec<i8>>,
    overhang: usize,
    judged: usize,
    /// When the judge gets a new sieve.
    next_round: usize,
}

impl<'a> Census<'a> {
    /// Judges up to `effort` new words, by length and then by weight. A word is listed if no shorter
    /// factor of it is forbidden, and if all its proper prefixes are `wanted`.
    fn list(
        &mut self,
        effort: usize,
        wanted: impl Fn(&Judge<'a>, &[i8]) -> bool,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        let (last, mut prefixes) = (self.judged + effort, vec![Vec::new()]);
        for _ in 0..self.judge.longest_word() {
            let mut words = Vec::new();
            for prefix in &prefixes {
                meter.spend(Meter::LOOKUP + 4 * prefix.len())?;
                let digits = self.judge.digits_after(prefix);
                let digits = digits.filter(|&digit| digit > 0 || !prefix.is_empty());
                words.extend(digits.map(|digit| [&prefix[..], &[digit]].concat()));
            }
            words.sort_by_cached_key(|word| weight(word));
            prefixes.clear();
            for word in words {
                if self.judged == last {
                    return Ok(());
                }
                if self.allows(&word, meter)? && wanted(&self.judge, &word) {
                    prefixes.push(word);
                }
            }
        }
        Ok(())
    }

    /// Judges `word`, if that is still to do.
    fn allows(&mut self, word: &[i8], meter: &mut Meter<'_>) -> Result<bool, Error> {
        meter.spend(Meter::LOOKUP + 4 * word.len())?;
        if !self.judge.accepts(word) {
            return Ok(false);
        }
        if word.last() == Some(&0) || self.allowed.contains(word) {
            return Ok(true);
        }
        meter.hold_vec::<i8>(word.len() + size_of::<Vec<i8>>())?;
        let overhang = self.judge.winner_against(word, meter)?;
        match overhang {
            Some(overhang) => {
                self.overhang = self.overhang.max(overhang);
                self.forbidden.push(word.to_vec());
            }
            None => drop(self.allowed.insert(word.to_vec())),
        }
        self.judged += 1;
        if self.judged == self.next_round {
            self.next_round += FIRST_ROUND + self.judged / GROWTH_PER_ROUND;
            let dfa = avoiding(self.judge.rules, &self.forbidden, meter)?;
            self.judge = Judge::new(self.judge.ring, self.judge.rules, dfa, meter)?;
        }
        Ok(overhang.is_none())
    }
}

fn weight(word: &[i8]) -> u32 {
    word.iter()
        .map(|digit| u32::from(digit.unsigned_abs()))
        .sum()
}

/// The words without the `forbidden` factors and their opposites.
fn avoiding(rules: Rules, forbidden: &[Vec<i8>], meter: &mut Meter<'_>) -> Result<Dfa, Error> {
    // The factors share most of their digits, so their trie has a few states for each.
    const STATES_PER_FACTOR: usize = 4;
    let entries = STATES_PER_FACTOR * forbidden.len() * (2 * rules.max_digit as usize + 1);
    meter.spend(4 * entries)?;
    let held = meter.held();
    meter.hold_vec::<[u32; 3]>(entries)?;
    let opposite = |factor: &Vec<i8>| factor.iter().map(|digit| -digit).collect();
    let mut factors = forbidden.to_vec();
    factors.extend(forbidden.iter().map(opposite));
    let dfa = Dfa::avoiding(rules.max_digit, &factors, &[]);
    meter.release_to(held);
    Ok(dfa)
}
