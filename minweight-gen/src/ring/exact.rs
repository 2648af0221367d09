//! Z[β] in machine integers.

use std::ops::RangeInclusive;

use crate::algebra::{Base, Complex, Interval};
use crate::{Error, Limit};

/// Coordinates in the basis 1, β, …, β^(d−1).
pub(crate) type Carry = Vec<i64>;

const OVERFLOW: Error = Limit::CarrySize.error();

/// Exact multiplication by β, and enclosures of real values.
#[derive(Clone, Debug)]
pub(crate) struct Ring {
    pub(crate) base: Base,
    /// a₁ to a_d, with β^d = a₁β^(d−1) + … + a_d.
    pub(crate) recurrence: Vec<i64>,
    pub(crate) beta: Interval,
    /// β⁰ to β^(d−1) as floats, and how far a product with each may be off per unit of the factor.
    powers: Vec<(f64, f64)>,
}

impl Ring {
    pub(crate) fn new(base: &Base) -> Result<Self, Error> {
        let lower = base.polynomial().coefficients().iter().rev().skip(1);
        let recurrence = lower.map(|coefficient| i64::try_from(-coefficient).map_err(|_| OVERFLOW));
        let degree = base.degree();
        // A sum of d rounded products is off by less than (d + 2) · 2⁻⁵² of the sum of their sizes.
        let rounding = (degree + 2) as f64 * f64::EPSILON;
        let power = |exponent: usize| {
            let power = base.beta().powi(exponent as u32);
            (power.hi(), power.hi() - power.lo() + power.hi() * rounding)
        };
        Ok(Self {
            base: base.clone(),
            recurrence: recurrence.collect::<Result<_, _>>()?,
            beta: base.beta(),
            powers: (0..degree).map(power).collect(),
        })
    }

    pub(crate) fn degree(&self) -> usize {
        self.recurrence.len()
    }

    pub(crate) fn zero(&self) -> Carry {
        vec![0; self.degree()]
    }

    /// Enclosures of the other roots.
    pub(crate) fn conjugates(&self) -> Result<&[Complex], Error> {
        self.base.conjugates().ok_or(Limit::Conjugates.error())
    }

    /// β·`carry` + `digit`.
    pub(crate) fn step(&self, carry: &[i64], digit: i64) -> Result<Carry, Error> {
        let (degree, recurrence) = (carry.len(), &self.recurrence[..]);
        let mut next = carry.to_vec();
        let (slots, top) = (&mut next[..], carry[degree - 1]);
        let (mut power, mut lower) = (0, digit);
        while power < degree {
            let sum = top as i128 * recurrence[degree - 1 - power] as i128 + lower as i128;
            // Half of the range, so that a digit can still be added.
            if sum != (sum << 66) >> 66 {
                return Err(OVERFLOW);
            }
            (slots[power], lower) = (sum as i64, carry[power]);
            power += 1;
        }
        Ok(next)
    }

    /// (`carry` + `digit`) / β, if that lies in Z[β].
    pub(crate) fn unstep(&self, carry: &[i64], digit: i64) -> Option<Carry> {
        let degree = self.degree();
        let (constant, divisor) = (carry[0] + digit, self.recurrence[degree - 1]);
        if constant % divisor != 0 {
            return None;
        }
        let top = constant / divisor;
        let lower =
            (1..degree).map(|power| carry[power] - top * self.recurrence[degree - 1 - power]);
        Some(lower.chain([top]).collect())
    }

    /// An enclosure of the real value.
    pub(crate) fn value(&self, carry: &[i64]) -> Interval {
        let (mut sum, mut error, mut power) = (0.0, 0.0, 0);
        let powers = &self.powers[..];
        while power < carry.len() {
            let factor = carry[power] as f64;
            sum += factor * powers[power].0;
            error += factor.abs() * powers[power].1;
            power += 1;
        }
        // Twice the error covers the rounding of the error itself and of these two sums.
        Interval::new(sum - 2.0 * error, sum + 2.0 * error)
    }

    /// All digits up to `most` in size for which `carry` + digit may be up to `bound` in size.
    pub(crate) fn digits_within(
        &self,
        carry: &[i64],
        bound: f64,
        most: i64,
    ) -> RangeInclusive<i64> {
        let room = Interval::new(-bound, bound) - self.value(carry);
        (room.lo().ceil() as i64).max(-most)..=(room.hi().floor() as i64).min(most)
    }

    /// About how many of the powers 1, β, β², … are below `size`. It is the same on every host.
    pub(crate) fn places_below(&self, size: f64) -> usize {
        let powers = std::iter::successors(Some(1.0), |power| Some(power * self.beta.mid()));
        powers.take_while(|&power| power < size).count()
    }

    /// An upper bound on 0.ddd… with the digit `digit`.
    pub(crate) fn repeating(&self, digit: i64) -> Interval {
        Interval::from(digit) / (self.beta - Interval::from(1))
    }
}
