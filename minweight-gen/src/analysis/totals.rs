//! The number and the total weight of the words of a DFA whose integer values lie in a range.
//!
//! The words up to a bound are counted from the left, all padded to one length. A prefix whose
//! continuations are all within the bound joins a tally for its state, and one whose continuations
//! are all beyond it is dropped. Only a few stay undecided, as for the digits of a real number. The
//! range is the words up to its end, less those before its start, in one pass.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, Zero};

use super::branches::Branches;
use crate::algebra::Interval;
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::ring::{Ring, Sequence};
use crate::{Error, Numeration};

/// The leading bits of a term that an enclosure keeps.
const LEADING_BITS: u64 = 48;
/// The steps charged for adding one tally to another, besides one for each limb.
const STEPS_PER_SUM: usize = 20;

/// Sums over a range of integers, made by [`Numeration::total_weight`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Totals {
    /// How many of the integers the alphabet writes: all, unless it is a digit set that misses some.
    pub integers: BigUint,
    /// The sum of their least weights.
    pub weight: BigUint,
}

/// Some prefixes. Those for the start of the range count as negative.
#[derive(Clone, Default)]
struct Tally {
    words: BigInt,
    weight: BigInt,
}

impl Tally {
    /// Adds the prefixes of `other`, each longer by a digit of this weight.
    fn add(&mut self, other: &Self, weight: u32) {
        self.words += &other.words;
        self.weight += &other.weight;
        match weight {
            0 => {}
            1 => self.weight += &other.words,
            _ => self.weight += &other.words * weight,
        }
    }
}

/// The number of words of `dfa` with a value in `range`, leading zeros aside, and their weight.
pub(super) fn totals(
    numeration: &Numeration,
    dfa: impl FnOnce(&Numeration) -> Result<&Dfa, Error>,
    range: &RangeInclusive<BigInt>,
) -> Result<Totals, Error> {
    let sequence = numeration.sequence().ok_or(Error::NotApplicable(
        "sums over integers need an integer system, not a real base",
    ))?;
    if range.is_empty() {
        return Ok(Totals::default());
    }
    let (dfa, alphabet) = (dfa(numeration)?, numeration.alphabet());
    let meter = &mut numeration.allowance.meter("the sum over the integers");
    let branches = Branches::new(numeration.ring(), dfa, |_| true, meter)?;
    let states = || 0..dfa.states() as u32;
    let transitions: usize = states().map(|state| branches.of(state).len()).sum();

    // With U_k = cβᵏ + η_k, a word's integer value is c times its real one, give or take `slack`.
    let drift = sequence.drift();
    let slack = Interval::point(dfa.max_digit().into()) * drift.total;
    // A word that starts the head room above a place with cβᵏ > size + slack is out of the range.
    let margin = (slack + drift.largest).hi().ceil() as u128;
    let size = range.start().abs().max(range.end().abs()) + margin;
    let (ring, head_room) = (numeration.ring(), branches.head_room(meter)?);
    let steps_per_limb = transitions + ring.degree();
    let terms = Descending::new(ring, sequence, (&size, head_room), steps_per_limb, meter)?;

    let mut within = vec![Tally::default(); dfa.states()];
    // By the state, and by the bound less the value of the prefix.
    let mut undecided = BTreeMap::<(u32, BigInt), Tally>::new();
    for (bound, sign) in [(range.end().clone(), 1), (range.start() - 1, -1)] {
        undecided.entry((0, bound)).or_default().words += sign;
    }
    for term in terms {
        let mut longer = vec![Tally::default(); dfa.states()];
        for (state, tally) in states().zip(&within) {
            for branch in branches.of(state) {
                longer[branch.next as usize].add(tally, alphabet.digit_weight(branch.digit));
            }
        }
        within = longer;

        // All is in units of 2^`shift`. A smaller shift than that only overstates the errors.
        let shift = term.bits().saturating_sub(LEADING_BITS);
        let enclose = |x: &BigInt| Interval::from(&(x >> shift)) + Interval::new(0.0, 1.0);
        let either_way = Interval::new(-1.0, 1.0) / Interval::from(1 << shift.min(LEADING_BITS));
        let unit = enclose(&term) + drift.largest * either_way;
        for ((state, room), tally) in std::mem::take(&mut undecided) {
            let row = branches.of(state);
            meter.spend(row.len() * (Meter::LOOKUP + (term.bits() / 64) as usize))?;
            let near = enclose(&room);
            for branch in row {
                let values = branch.values * unit + slack * either_way;
                let weight = alphabet.digit_weight(branch.digit);
                if values.hi() <= near.lo() {
                    within[branch.next as usize].add(&tally, weight);
                } else if values.lo() <= near.hi() {
                    let key = (branch.next, &room - &term * branch.digit);
                    undecided.entry(key).or_default().add(&tally, weight);
                }
            }
        }
    }

    let mut total = Tally::default();
    let last = undecided
        .iter()
        .filter(|((_, room), _)| !room.is_negative());
    let last = last.map(|(&(state, _), tally)| (state, tally));
    for (state, tally) in states().zip(&within).chain(last) {
        if dfa.is_accepting(state) {
            total.add(tally, 0);
        }
    }
    let unsigned = |sum: BigInt| BigUint::try_from(sum).expect("the start is not past the end");
    Ok(Totals {
        integers: unsigned(total.words),
        weight: unsigned(total.weight),
    })
}

/// The terms from some index down to U₀. The recurrence is run backwards, since all terms together
/// take the square of the memory of one.
struct Descending<'a> {
    recurrence: &'a [i64],
    start: &'a [i64],
    /// The number of terms to come.
    left: usize,
    /// The next d of them, the greatest index first.
    window: Vec<BigInt>,
}

impl<'a> Descending<'a> {
    /// Starts `extra` places after the first term above `size`. The sums that the caller does for
    /// each term are charged here, so that too large a size is refused before any of them.
    fn new(
        ring: &'a Ring,
        sequence: &'a Sequence,
        (size, extra): (&BigInt, usize),
        sums_per_term: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let mut window = vec![BigInt::zero(); ring.degree()];
        let (mut left, mut above) = (0, 0);
        for term in sequence.terms() {
            meter.spend(sums_per_term * (STEPS_PER_SUM + (term.bits() / 64) as usize))?;
            above += usize::from(above > 0 || term > *size);
            window.rotate_right(1);
            (window[0], left) = (term, left + 1);
            if above > extra {
                break;
            }
        }
        Ok(Self {
            recurrence: &ring.recurrence,
            start: sequence.start(),
            left,
            window,
        })
    }
}

impl Iterator for Descending<'_> {
    type Item = BigInt;

    fn next(&mut self) -> Option<BigInt> {
        self.left = self.left.checked_sub(1)?;
        if let Some(&term) = self.start.get(self.left) {
            return Some(term.into());
        }
        // U_k = a₁U_(k−1) + … + a_d·U_(k−d), solved for the last term.
        let term = self.window.remove(0);
        let products = self.window.iter().zip(self.recurrence).map(|(u, a)| u * a);
        let rest = &term - products.sum::<BigInt>();
        let constant = self.recurrence[self.recurrence.len() - 1];
        debug_assert!((&rest % constant).is_zero());
        self.window.push(rest / constant);
        Some(term)
    }
}
