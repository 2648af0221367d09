//! For each state, a map of the positions that may be left after a block that ends in it.
//!
//! The values that may follow a state are enclosed by a union of intervals, which starts as the hull
//! and is refined by one digit per round. Where a form has no thresholds it is full of gaps, and a
//! wrong block soon leaves a position in one. If rounding lost a value here, the runtime would give up
//! and take the plain search, so plain floats will do. Only the range of the maps is proved.

use super::super::form::Form;
use super::scale::Scale;
use crate::Error;
use crate::meter::Meter;

/// The most bytes of all maps, and the most and the fewest words of one.
const MAX_BYTES: usize = 40 << 10;
const MAX_WORDS: usize = 32;
const MIN_WORDS: usize = 2;

/// Disjoint intervals in order, in units of the place before the first digit.
type Union = Vec<(f64, f64)>;

pub(super) struct Maps {
    /// The first position of each map.
    least: i64,
    /// A bit stands for 2^`shift` positions.
    pub(super) shift: u32,
    /// The words of each map.
    pub(super) words: usize,
    /// The maps by state. The last is the dead state's, and empty.
    pub(super) bits: Vec<u64>,
}

impl Maps {
    /// The maps of the positions from `widest[0]` to `widest[1]`.
    pub(super) fn new(
        form: &Form<'_>,
        scale: &Scale,
        widest: [i64; 2],
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let most_words = (MAX_BYTES / 8 / form.dfa.states()).clamp(MIN_WORDS, MAX_WORDS);
        let width = widest[1].abs_diff(widest[0]);
        let shift = u64::BITS - (width / (64 * most_words as u64)).leading_zeros();
        let last_bit = (width >> shift) as usize;
        let words = last_bit / 64 + 1;
        let (unit, step) = (scale.unit.mid(), (1_u64 << shift) as f64);
        let blur = scale.slack + scale.negligible_slack();
        let bit = |position: f64| (((position - widest[0] as f64) / step) as usize).min(last_bit);
        let mut bits = vec![0; (form.dfa.states() + 1) * words];
        for (map, union) in bits
            .chunks_mut(words)
            .zip(unions(form, step / unit, meter)?)
        {
            for (low, high) in union {
                let (first, last) = (bit(low * unit - blur), bit(high * unit + blur));
                for (word, marks) in (first / 64..=last / 64).zip(&mut map[first / 64..]) {
                    let from = u64::MAX << first.saturating_sub(64 * word);
                    *marks |= from & u64::MAX >> (64 * word + 63).saturating_sub(last);
                }
            }
        }
        Ok(Self {
            least: widest[0],
            shift,
            words,
            bits,
        })
    }

    /// The first word of every map, then the second, and so on.
    pub(super) fn by_word(&self) -> Vec<u64> {
        let row = |word: usize| self.bits[word..].iter().step_by(self.words).copied();
        (0..self.words).flat_map(row).collect()
    }

    /// The first and the last position of each run in the union of the maps of `states`.
    pub(super) fn runs(&self, states: &[u32]) -> Vec<[i64; 2]> {
        let mut map = vec![0; self.words];
        for &state in states {
            let pairs = map
                .iter_mut()
                .zip(&self.bits[state as usize * self.words..]);
            pairs.for_each(|(marks, more)| *marks |= more);
        }
        // A bit of `changes` is set where the map differs from the bit before.
        let (mut ends, mut before) = (Vec::new(), 0);
        for (word, marks) in (0..).zip(map.into_iter().chain([0])) {
            let mut changes = marks ^ (marks << 1 | before);
            while changes != 0 {
                ends.push(
                    self.least + ((64 * word + i64::from(changes.trailing_zeros())) << self.shift),
                );
                changes &= changes - 1;
            }
            before = marks >> 63;
        }
        ends.chunks(2).map(|run| [run[0], run[1] - 1]).collect()
    }
}

/// For each state, a union that holds whatever may follow it, without gaps narrower than `step`.
fn unions(form: &Form<'_>, step: f64, meter: &mut Meter<'_>) -> Result<Vec<Union>, Error> {
    let (dfa, beta, all) = (form.dfa, form.ring.beta.mid(), form.widest_hull());
    let mut unions: Vec<Union> = form
        .hulls
        .iter()
        .map(|hull| vec![(hull.lo(), hull.hi())])
        .collect();
    let mut width = all.hi() - all.lo();
    while width > step {
        width /= beta;
        for state in (0..dfa.states() as u32).rev() {
            let mut union = Vec::from_iter(dfa.is_accepting(state).then_some((0.0, 0.0)));
            for (digit, next) in dfa.edges(state) {
                let (digit, onward) = (f64::from(digit), &unions[next as usize]);
                meter.spend(20 + 10 * (onward.len() + union.len()))?;
                let moved =
                    |&(low, high): &(f64, f64)| ((digit + low) / beta, (digit + high) / beta);
                union = merged(&union, &onward.iter().map(moved).collect::<Union>(), step);
            }
            unions[state as usize] = union;
        }
    }
    Ok(unions)
}

/// The union of two unions, without gaps narrower than `step`.
fn merged(mut first: &[(f64, f64)], second: &[(f64, f64)], step: f64) -> Union {
    let (mut union, mut second): (Union, _) =
        (Vec::with_capacity(first.len() + second.len()), second);
    let mut open: Option<(f64, f64)> = None;
    loop {
        let next;
        match (first, second) {
            ([a, rest @ ..], [b, ..]) if a.0 <= b.0 => (next, first) = (*a, rest),
            ([a, rest @ ..], []) => (next, first) = (*a, rest),
            (_, [b, rest @ ..]) => (next, second) = (*b, rest),
            ([], []) => break,
        }
        match &mut open {
            Some(open) if next.0 < open.1 + step => open.1 = open.1.max(next.1),
            _ => union.extend(open.replace(next)),
        }
    }
    union.extend(open);
    union
}
