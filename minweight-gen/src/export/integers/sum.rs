//! The automaton that reads a word on each track, and accepts by the sign of the sum of their values.
//!
//! The tracks share the recurrence of β, but each has its own terms U_i. After some digits, let D_j
//! be what they add to the sum if j more are to come. Reading a digit x turns D_j into
//! D_(j+1) + x·U_j. Like the terms, D follows the recurrence from an index k on, so a state holds
//! D₀ to D_(k+d−1), exactly, and a word is judged by D₀.
//!
//! An entry is *settled* once the digits to come cannot change its sign:
//!
//! - For j < k, those digits add at most the largest digit times U₀ + … + U_(j−1) on each track.
//! - For j ≥ k, write U_i = c·β^i + η_i. The sum is β^j·(A + F) + E. Here A is the coefficient of
//!   β^j in D_j; F is the sum over the tracks of c times the value 0.y₁y₂… of the digits to come;
//!   and E is at most the sum over the tracks of the largest digit times Σ|η_i|. So its sign is that
//!   of a number in A + F ± E/β^k, whatever j is.
//!
//! Until then A is bounded, and so are its conjugates since β is Pisot: the states are finitely
//! many. A wider enclosure only settles a sign later, so the language does not depend on rounding.

use std::cmp::Ordering;

use crate::algebra::Interval;
use crate::automata::Dfa;
use crate::export::table::{Letter, State, minimized};
use crate::graph::Index;
use crate::meter::Meter;
use crate::ring::{Drift, Ring, Sequence, Tails, hulls};
use crate::{Error, Limit};

/// The words of one track, and what they are worth.
#[derive(Clone, Copy)]
pub(super) struct Summand<'a> {
    pub(super) words: &'a Dfa,
    pub(super) terms: &'a Sequence,
    /// 1 or −1.
    pub(super) sign: i64,
}

/// One of the D_j.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Entry {
    Open(i64),
    /// How the sum compares with 0.
    Settled(Ordering),
}

impl Entry {
    fn open(self) -> Option<i64> {
        match self {
            Self::Open(value) => Some(value),
            Self::Settled(_) => None,
        }
    }

    /// How the sum compares with 0 if this is D₀ and the word ends.
    fn sign(self) -> Ordering {
        match self {
            Self::Open(value) => value.cmp(&0),
            Self::Settled(sign) => sign,
        }
    }

    fn exactly(value: i128) -> Result<Self, Error> {
        // Then d products with coefficients of the recurrence sum within an `i128`.
        let small = i64::try_from(value)
            .ok()
            .filter(|it| it.unsigned_abs() < 1 << 52);
        small.map(Self::Open).ok_or(Limit::CarrySize.error())
    }
}

/// The smallest automaton for the words whose sum compares with 0 in a wanted way.
pub(super) fn by_sign(
    ring: &Ring,
    summands: &[Summand<'_>],
    wanted: impl Fn(Ordering) -> bool,
    meter: &mut Meter<'_>,
) -> Result<Vec<State>, Error> {
    let sum = Sum::new(ring, summands, meter)?;
    let length = sum.near_bounds.len() + ring.degree();
    let mut index = Index::starting_with((vec![0; summands.len()], vec![Entry::Open(0); length]));
    let mut states = Vec::new();
    while let Some((at, entries)) = index.keys.get(states.len()).cloned() {
        let shifted = sum.shifted(&entries)?;
        let mut row = Vec::new();
        for (letter, targets) in letters(summands, &at, meter)? {
            meter.spend(Meter::LOOKUP + 4 * length)?;
            let next = sum.after(&shifted, letter, &targets)?;
            if next
                .iter()
                .any(|entry| entry.open().is_some() || wanted(entry.sign()))
            {
                row.push((letter, index.number((targets, next), meter)?));
            }
        }
        let mut tracks = summands.iter().zip(at);
        let all_end = tracks.all(|(summand, state)| summand.words.is_accepting(state));
        let accepting = all_end && wanted(entries[0].sign());
        states.push(State { row, accepting });
    }
    drop(index);
    minimized(&states, summands.len(), meter)
}

/// The letters that all tracks can read in the states `at`, ascending, and the states after each.
fn letters(
    summands: &[Summand<'_>],
    at: &[u32],
    meter: &mut Meter<'_>,
) -> Result<Vec<(Letter, Vec<u32>)>, Error> {
    let mut letters = vec![(Letter::default(), Vec::new())];
    for (summand, &state) in summands.iter().zip(at) {
        meter.spend(letters.len() * summand.words.width())?;
        let longer = letters.iter().flat_map(|(letter, targets)| {
            let edges = summand.words.edges(state);
            edges.map(|(digit, next)| (letter.and(digit), [&targets[..], &[next]].concat()))
        });
        letters = longer.collect();
    }
    Ok(letters)
}

/// The constants of the module's derivation.
struct Sum<'a> {
    ring: &'a Ring,
    /// For each track, U₀ to U_(k+d−1), times its sign.
    terms: Vec<Vec<i64>>,
    /// For each j < k, the most that the digits to come add in size.
    near_bounds: Vec<i128>,
    /// A is the sum of D_(k+i) times the i-th of these.
    units: Vec<Interval>,
    /// For each track and state, its part of F; `None` if no word passes through the state.
    futures: Vec<Vec<Option<Interval>>>,
    /// ±E/β^k.
    slack: Interval,
}

impl<'a> Sum<'a> {
    fn new(ring: &'a Ring, summands: &[Summand<'_>], meter: &mut Meter<'_>) -> Result<Self, Error> {
        let extra_terms = summands.iter().map(|summand| summand.terms.extra_terms());
        let (near, degree) = (extra_terms.fold(0, usize::max), ring.degree());
        let scale = ring.beta.powi(near as u32);
        let unit = |one: usize| {
            let start: Vec<i64> = (0..degree).map(|index| (index == one).into()).collect();
            Ok(Drift::new(ring, &start)?.leading / scale)
        };
        let mut sum = Self {
            ring,
            terms: Vec::new(),
            near_bounds: vec![0; near],
            units: (0..degree).map(unit).collect::<Result<_, Error>>()?,
            futures: Vec::new(),
            slack: Interval::from(0),
        };
        for &Summand { words, terms, sign } in summands {
            let (first, drift) = (terms.small_terms(near + degree)?, terms.drift());
            let max_digit = i64::from(words.max_digit());
            for (left, bound) in sum.near_bounds.iter_mut().enumerate() {
                *bound += i128::from(max_digit) * i128::from(first[..left].iter().sum::<i64>());
            }
            let error = (Interval::from(max_digit) * drift.total / scale).hi();
            sum.slack = sum.slack + Interval::new(-error, error);
            let worth = |hull: Interval| Interval::from(sign) * drift.leading * hull;
            let hulls = hulls(ring, words, Tails::Any, meter)?.into_iter();
            sum.futures
                .push(hulls.map(|hull| hull.map(worth)).collect());
            sum.terms
                .push(first.iter().map(|term| sign * term).collect());
        }
        Ok(sum)
    }

    /// D₁ to D_(k+d). The last d entries are settled together or not at all.
    fn shifted(&self, entries: &[Entry]) -> Result<Vec<Entry>, Error> {
        let parts = entries.iter().rev().zip(&self.ring.recurrence);
        let parts =
            parts.map(|(entry, &factor)| Some(i128::from(entry.open()?) * i128::from(factor)));
        let last = match parts.sum::<Option<i128>>() {
            Some(value) => Entry::exactly(value)?,
            None => entries[entries.len() - 1],
        };
        Ok([&entries[1..], &[last]].concat())
    }

    /// The entries after `letter`, which leads the tracks to the states `at`.
    fn after(&self, shifted: &[Entry], letter: Letter, at: &[u32]) -> Result<Vec<Entry>, Error> {
        let mut entries = shifted.to_vec();
        for (left, entry) in entries.iter_mut().enumerate() {
            let Some(value) = entry.open() else { continue };
            let parts = letter.digits().iter().zip(&self.terms);
            let parts = parts.map(|(&digit, terms)| i128::from(digit) * i128::from(terms[left]));
            let value = i128::from(value) + parts.sum::<i128>();
            *entry = match self.near_bounds.get(left) {
                Some(&bound) if value.abs() > bound => Entry::Settled(value.cmp(&0)),
                _ => Entry::exactly(value)?,
            };
        }
        let far = &mut entries[self.near_bounds.len()..];
        if let Some(sign) = self.far_sign(far, at) {
            far.fill(Entry::Settled(sign));
        }
        debug_assert!(
            far.iter()
                .all(|it| it.open().is_some() == far[0].open().is_some())
        );
        Ok(entries)
    }

    /// The sign of the sum for every j ≥ k, if the entries for those are open and it is certain.
    fn far_sign(&self, far: &[Entry], at: &[u32]) -> Option<Ordering> {
        let mut sum = self.slack;
        for (entry, &unit) in far.iter().zip(&self.units) {
            sum = sum + Interval::from(entry.open()?) * unit;
        }
        for (futures, &state) in self.futures.iter().zip(at) {
            sum = sum + futures[state as usize]?;
        }
        (sum.lo() > 0.0)
            .then_some(Ordering::Greater)
            .or((sum.hi() < 0.0).then_some(Ordering::Less))
    }
}
