//! The value to be written, as a list of places.
//!
//! A remainder is the value minus the digits written so far. It is kept as a carry: the digits of
//! the input minus those written, down to the same place, which stays small however long they are.
//! Among the last terms of a system it is kept as an integer, since there many carries are worth
//! the same.

use std::collections::VecDeque;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::algebra::Interval;
use crate::meter::Meter;
use crate::ring::Ring;
use crate::{Error, Limit, Sequence};

/// Remainders are integers only at terms below this.
const SMALL_TERM: i64 = 1 << 50;

/// The places that most words take above their first digit.
const HEADROOM: usize = 64;

const TOO_LARGE: Error = Limit::SearchTerms.error();

/// What happens to a remainder at one place, before a digit is taken from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shift {
    /// The carry is multiplied by β.
    Carry,
    /// The carry becomes an integer.
    Convert,
    /// The integer stays.
    Integer,
}

/// One place. Sizes are in its own units for a carry, and in units of 1 for an integer.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub(super) shift: Shift,
    /// What the remainder gains after the shift: for a carry, the digit of the input.
    pub(super) input: i64,
    /// What the digit 1 takes from the remainder.
    pub(super) unit: i64,
    /// Added to the value of a remainder, this encloses what the later digits must be worth.
    pub(super) unread: Interval,
    /// The most that a later digit 1 is worth.
    pub(super) next_unit: f64,
    /// The most that all later digits are worth.
    pub(super) capacity: f64,
    /// The later digits are worth the first of these times the guide's interval, plus the second.
    /// `None` at the end of a system, where the guide's factors need not be heavy.
    pub(super) guided: Option<(Interval, Interval)>,
}

impl Place {
    /// Encloses what the remainder `key` at this place leaves to be written.
    pub(super) fn remainder(&self, ring: &Ring, key: &[i64]) -> Interval {
        match self.shift {
            Shift::Carry => ring.value(key) + self.unread,
            Shift::Convert | Shift::Integer => Interval::from(key[0]) + self.unread,
        }
    }
}

/// A value.
#[derive(Debug)]
pub(super) struct Target {
    /// Stands for every place above the first.
    pub(super) head: Place,
    /// From the highest down to the place 0.
    pub(super) places: Vec<Place>,
    /// Stands for every place after the radix point, in a real base.
    pub(super) tail: Option<Place>,
    /// A carry is the integer Σ carry\[i\]·terms\[i\] + `unread_integer` at the [`Shift::Convert`].
    terms: Vec<i128>,
    unread_integer: i64,
    /// 1/c and a bound on η_n, for terms U_n = c·β^n + η_n.
    drift: (Interval, Interval),
}

impl Target {
    /// A word in the real base, to be written with digits up to `max_digit`. The places go up
    /// until the value is below `head_size` units of them.
    pub(super) fn real(
        ring: &Ring,
        digits: &[i64],
        max_digit: i8,
        head_size: f64,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        meter.spend(Meter::LOOKUP * digits.len())?;
        meter.hold_vec::<Place>(digits.len())?;
        let zero = Interval::from(0);
        let place = |digit, unread| carry_place(ring, digit, unread, max_digit, zero);
        let mut places = Vec::with_capacity(digits.len() + HEADROOM);
        let head = read(ring, digits, zero, head_size, |digit, unread| {
            places.push(place(digit, unread));
            true
        });
        places.reverse();
        Ok(Self {
            head: place(0, head),
            places,
            tail: Some(place(0, zero)),
            terms: Vec::new(),
            unread_integer: 0,
            drift: (1.into(), zero),
        })
    }

    /// An integer in a system. The guide's factors need `overhang` places after them.
    pub(super) fn integer(
        ring: &Ring,
        sequence: &Sequence,
        value: &BigInt,
        (max_digit, overhang): (i8, usize),
        head_size: f64,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let (drift, unguided) = (sequence.drift(), sequence.extra_terms() + overhang);
        let most = Interval::point(max_digit.into());
        let size = (Interval::from(value).abs() + most * drift.total).hi() / head_size;
        let large = BigInt::from((size as i64).min(SMALL_TERM));
        let switch = sequence.terms().take_while(|term| *term < large).count();
        let switch = switch.max(sequence.increasing_from()).max(unguided);
        let (digits, unread_integer) = greedy(ring, sequence, switch, value, meter)?;
        meter.hold_vec::<Place>(switch + digits.len())?;

        let (mut places, mut largest) = (Vec::new(), 0);
        let (mut capacity, mut ending) = (Interval::from(0), Interval::from(0));
        for (index, unit) in sequence.small_terms(switch)?.into_iter().enumerate() {
            let slack = either_sign(ending + most * drift.total);
            places.push(Place {
                shift: if index + 1 == switch {
                    Shift::Convert
                } else {
                    Shift::Integer
                },
                input: 0,
                unit,
                unread: 0.into(),
                next_unit: largest as f64,
                capacity: capacity.hi(),
                guided: (index >= unguided).then(|| (drift.geometric(index), slack)),
            });
            (largest, capacity) = (largest.max(unit), capacity + most * unit.into());
            if index < unguided {
                ending = capacity;
            }
        }

        // Both words stray from their real values, by less and less as the places grow.
        let largest = digits.iter().map(|digit| digit.abs()).max().unwrap_or(0);
        let scale = drift.geometric(switch);
        let mut strays = either_sign((most + largest.into()) * drift.total / scale);
        let mut ending = either_sign(ending / scale);
        let unread = Interval::from(unread_integer) / scale;
        let head = read(ring, &digits, unread, head_size, |digit, unread| {
            places.push(carry_place(ring, digit, unread + strays, max_digit, ending));
            (strays, ending) = (strays / ring.beta, ending / ring.beta);
            (strays + ending).hi() < head_size
        });
        places.reverse();
        let terms = sequence.terms().skip(switch).take(ring.degree());
        let terms = terms.map(|term| term.to_i128().ok_or(TOO_LARGE));
        Ok(Self {
            head: carry_place(ring, 0, head + strays, max_digit, ending),
            places,
            tail: None,
            terms: terms.collect::<Result<_, _>>()?,
            unread_integer,
            drift: (
                Interval::from(1) / drift.leading,
                either_sign(drift.largest),
            ),
        })
    }

    /// The real value of a word for the integer `rest` whose digits' sizes add up to `sum` at most.
    pub(super) fn real_value(&self, rest: Interval, sum: Interval) -> Interval {
        (rest + self.drift.1 * sum) * self.drift.0
    }

    /// The integer that a carry stands for at the [`Shift::Convert`].
    pub(super) fn convert(&self, carry: &[i64]) -> Result<i64, Error> {
        let add = |sum: i128, (&factor, term): (&i64, &i128)| {
            sum.checked_add(term.checked_mul(factor.into())?)
        };
        let sum = (carry.iter().zip(&self.terms)).try_fold(self.unread_integer.into(), add);
        let small = sum.filter(|sum| sum.unsigned_abs() < 1 << 61);
        small.map(|sum| sum as i64).ok_or(TOO_LARGE)
    }
}

fn either_sign(size: Interval) -> Interval {
    size.hull(-size)
}

fn carry_place(ring: &Ring, digit: i64, unread: Interval, max_digit: i8, slack: Interval) -> Place {
    Place {
        shift: Shift::Carry,
        input: digit,
        unit: 1,
        unread,
        next_unit: (Interval::from(1) / ring.beta).hi(),
        capacity: ring.repeating(max_digit.into()).hi(),
        guided: Some((1.into(), slack)),
    }
}

/// Gives `visit` each digit from the last up, with the value of what follows it, and then zeros
/// until that value is below `head_size` and `visit` agrees. Returns an enclosure of it at all
/// higher places.
fn read(
    ring: &Ring,
    digits: &[i64],
    mut unread: Interval,
    head_size: f64,
    mut visit: impl FnMut(i64, Interval) -> bool,
) -> Interval {
    let mut digits = digits.iter().rev();
    loop {
        let digit = digits.next().copied().unwrap_or(0);
        let may_stop = visit(digit, unread);
        unread = (unread + digit.into()) / ring.beta;
        if may_stop && digits.len() == 0 && unread.abs().hi() < head_size {
            return unread.hull(0.into());
        }
    }
}

/// Some small digits at the terms from `lowest` on, and the integer that they leave of `value`.
fn greedy(
    ring: &Ring,
    sequence: &Sequence,
    lowest: usize,
    value: &BigInt,
    meter: &mut Meter<'_>,
) -> Result<(Vec<i64>, i64), Error> {
    debug_assert!(lowest >= sequence.extra_terms());
    // All terms would take quadratic memory. So d of them slide up the sequence, and down again.
    let (recurrence, mut high) = (&ring.recurrence, sequence.terms().skip(lowest));
    let mut window: VecDeque<BigInt> = high.by_ref().take(ring.degree()).collect();
    let mut count = 0;
    while window[0].magnitude() <= value.magnitude() {
        let limbs = window[0].bits().div_ceil(u64::BITS.into()) as usize;
        meter.spend(Meter::LOOKUP + limbs * (ring.degree() + 2))?;
        window.pop_front();
        window.extend(high.next());
        count += 1;
    }
    let (mut digits, mut rest) = (Vec::with_capacity(count), value.clone());
    for _ in 0..count {
        let mut term = window.pop_back().expect("the degree is at least 1");
        for (later, &factor) in window.iter().rev().zip(recurrence) {
            term -= later * factor;
        }
        term /= recurrence[ring.degree() - 1];
        let (digit, left) = rest.div_rem(&term);
        digits.push(digit.to_i32().ok_or(TOO_LARGE)?.into());
        rest = left;
        window.push_front(term);
    }
    Ok((digits, rest.to_i64().ok_or(TOO_LARGE)?))
}
