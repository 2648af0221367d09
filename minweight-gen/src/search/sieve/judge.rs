//! Looks for a word that wins against a short one, depth first through the sieve so far.
//!
//! A macro runs this unoptimized, so the inner loop keeps to slices, integers and floats.

use std::cmp::Ordering;

use super::{CANCELLED, weight};
use crate::Error;
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::ring::{Carry, Ring, Tails, hulls};

/// A winner is sought from the place that is worth this many times the first of the word.
const HEADROOM: f64 = 32.0;

/// The prefixes that are tried against one word.
const MAX_PREFIXES: u32 = 1 << 14;

/// The steps charged for one of them.
const STEPS_PER_PREFIX: usize = 20;

/// About how far a remainder is off at the first place. Each place multiplies that by β.
const FIRST_ERROR: f64 = 16.0 * f64::EPSILON;

/// A remainder that may be off by more is not followed. Hulls are wider by this much.
const LAST_ERROR: f64 = 1.0 / (1 << 12) as f64;

/// Which words count as winners.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules {
    /// The alphabet is `-max_digit..=max_digit`, with the absolute weight.
    pub(crate) max_digit: i8,
    /// Whether a greater word of the same weight wins, and not only a lighter one.
    pub(crate) greater_wins: bool,
    /// The most places that a winner may go on after the word.
    pub(crate) most_overhang: usize,
}

/// A transition, and the values that may follow it.
#[derive(Clone, Copy)]
struct Edge {
    digit: i8,
    size: i32,
    target: usize,
    low: f64,
    high: f64,
}

/// A sieve, laid out for the search.
pub(super) struct Judge<'a> {
    pub(super) ring: &'a Ring,
    pub(super) rules: Rules,
    dfa: Dfa,
    /// For each state, the lighter digits first.
    edges: Vec<Box<[Edge]>>,
    /// The places above a word from which a winner is sought.
    head: usize,
    /// The places through which floats can follow a remainder.
    places: usize,
}

impl<'a> Judge<'a> {
    pub(super) fn new(
        ring: &'a Ring,
        rules: Rules,
        dfa: Dfa,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let hulls = hulls(ring, &dfa, Tails::Any, meter)?;
        let edge = |(digit, target): (i8, u32)| {
            let hull = hulls[target as usize].expect("a word may end in any state");
            Edge {
                digit,
                size: i32::from(digit).abs(),
                target: target as usize,
                low: hull.lo() - LAST_ERROR,
                high: hull.hi() + LAST_ERROR,
            }
        };
        let edges_of = |state: u32| {
            let mut edges: Box<[Edge]> = dfa.edges(state).map(edge).collect();
            edges.sort_by_key(|edge| edge.size);
            edges
        };
        Ok(Self {
            ring,
            rules,
            edges: (0..dfa.states() as u32).map(edges_of).collect(),
            dfa,
            head: ring.places_below(HEADROOM),
            places: ring.places_below(LAST_ERROR / FIRST_ERROR),
        })
    }

    /// No longer word can be judged.
    pub(super) const fn longest_word(&self) -> usize {
        self.places.saturating_sub(self.head)
    }

    pub(super) fn accepts(&self, word: &[i8]) -> bool {
        self.dfa.accepts(word)
    }

    /// The transitions that the sieve has after `word`.
    fn edges_after(&self, word: &[i8]) -> &[Edge] {
        let state = word
            .iter()
            .try_fold(0, |state, &digit| self.dfa.next(state, digit));
        state.map_or(&[], |state| &self.edges[state as usize])
    }

    /// The digits that the sieve allows after `word`.
    pub(super) fn digits_after(&self, word: &[i8]) -> impl Iterator<Item = i8> {
        self.edges_after(word).iter().map(|edge| edge.digit)
    }

    /// Whether `word` [cancels](CANCELLED), as far as floats can tell.
    pub(super) fn may_cancel(&self, word: &[i8]) -> bool {
        let Some((last, prefix)) = word.split_last() else {
            return true;
        };
        let beta = self.ring.beta.mid();
        let value = (word.iter()).fold(0.0, |sum, &digit| sum * beta + f64::from(digit));
        let edge = self
            .edges_after(prefix)
            .iter()
            .find(|edge| edge.digit == *last);
        edge.is_some_and(|edge| value + edge.low <= CANCELLED && -CANCELLED <= value + edge.high)
    }

    /// How many places a winner against `word` goes on after it, if one is found.
    pub(super) fn winner_against(
        &self,
        word: &[i8],
        meter: &mut Meter<'_>,
    ) -> Result<Option<usize>, Error> {
        let (beta, end) = (self.ring.beta.mid(), self.head + word.len());
        let places = self
            .places
            .min(end.saturating_add(self.rules.most_overhang));
        let mut padded = vec![0; places];
        padded[self.head..end].copy_from_slice(word);
        let value = (padded[..end].iter().rev()).fold(0.0, |sum, &it| (sum + f64::from(it)) / beta);
        let mut search = Search {
            ring: self.ring,
            edges: &self.edges,
            beta,
            greater_wins: self.rules.greater_wins,
            word: &padded,
            rival: &mut vec![0; places],
            tried: 0,
        };
        let start = Prefix {
            state: 0,
            len: 0,
            remainder: value,
            error: FIRST_ERROR,
            spare: weight(word) as i32 - i32::from(!self.rules.greater_wins),
            is_tied: self.rules.greater_wins,
        };
        let len = search.complete(start);
        meter.spend(Meter::LOOKUP + STEPS_PER_PREFIX * search.tried as usize)?;
        Ok(len.map(|len| len.saturating_sub(end)))
    }
}

/// The beginning of a rival.
#[derive(Clone, Copy)]
struct Prefix {
    state: usize,
    len: usize,
    /// About what is left to write, in units of its last place.
    remainder: f64,
    error: f64,
    /// The most that the digits after it may weigh.
    spare: i32,
    /// Whether its digits have the sizes of the word's. A rival that falls behind must be lighter, so
    /// it pays 1 of its spare weight.
    is_tied: bool,
}

struct Search<'s> {
    ring: &'s Ring,
    edges: &'s [Box<[Edge]>],
    beta: f64,
    greater_wins: bool,
    /// The word, with zeros at all other places that a rival may use.
    word: &'s [i8],
    rival: &'s mut [i8],
    tried: u32,
}

impl Search<'_> {
    /// The length of a winner that begins with `prefix`, which is then in `rival`.
    fn complete(&mut self, prefix: Prefix) -> Option<usize> {
        let is_spent = -prefix.error < prefix.remainder && prefix.remainder < prefix.error;
        if is_spent && (prefix.spare > 0 || !prefix.is_tied) && self.wins(prefix.len) {
            return Some(prefix.len);
        }
        if prefix.spare == 0 || prefix.len == self.word.len() || self.tried == MAX_PREFIXES {
            return None;
        }
        self.tried += 1;
        let (edges, own) = (&*self.edges[prefix.state], self.word[prefix.len] as i32);
        let own = if own < 0 { -own } else { own };
        let mut index = 0;
        while index < edges.len() && edges[index].size <= prefix.spare {
            let edge = &edges[index];
            index += 1;
            let remainder = prefix.remainder * self.beta - edge.digit as f64;
            if remainder < edge.low || edge.high < remainder {
                continue;
            }
            let spare = prefix.spare - edge.size - (prefix.is_tied && edge.size < own) as i32;
            // Each unit of the spare weight writes 1/β at most.
            let reach = spare as f64 / self.beta + LAST_ERROR;
            if remainder < -reach || reach < remainder {
                continue;
            }
            self.rival[prefix.len] = edge.digit;
            let longer = Prefix {
                state: edge.target,
                len: prefix.len + 1,
                remainder,
                error: prefix.error * self.beta,
                spare,
                is_tied: prefix.is_tied && edge.size == own,
            };
            if let Some(len) = self.complete(longer) {
                return Some(len);
            }
        }
        None
    }

    /// Whether the first `len` digits of `rival` have the value of the word, and win against it. This
    /// is exact, and nothing else in the search has to be.
    fn wins(&self, len: usize) -> bool {
        let last = self.word.iter().rposition(|&digit| digit != 0);
        let word = &self.word[..len.max(last.map_or(0, |last| last + 1))];
        let mut rival = self.rival[..len].to_vec();
        rival.resize(word.len(), 0);
        let step = |carry: Carry, (&own, &other): (&i8, &i8)| {
            self.ring.step(&carry, i64::from(own) - i64::from(other))
        };
        let difference = word.iter().zip(&rival).try_fold(self.ring.zero(), step);
        let size = |digit: &i8| digit.unsigned_abs();
        let is_better = match weight(&rival).cmp(&weight(word)) {
            Ordering::Less => true,
            Ordering::Equal => {
                self.greater_wins && rival.iter().map(size).gt(word.iter().map(size))
            }
            Ordering::Greater => false,
        };
        is_better && difference.is_ok_and(|difference| difference == self.ring.zero())
    }
}
