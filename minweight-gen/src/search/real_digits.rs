//! The digits of a number of Q(β), for as long as they are asked for.
//!
//! The digits are small, but need not be any particular ones: floats choose them, and the rest that
//! they leave is kept exactly.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use crate::Error;
use crate::algebra::{Element, Interval};
use crate::meter::Meter;
use crate::ring::Ring;

/// A fresh enclosure of the rest is exact to this many bits after the point.
const FRACTION_BITS: u32 = 60;
/// An enclosure widens by β at each place, and is made afresh beyond this width.
const WIDEST: f64 = 1.0 / (1_u64 << 32) as f64;

pub(super) struct RealDigits<'a> {
    ring: &'a Ring,
    /// The rest, in units of the last place given, is Σ numerators\[i\]·β^i / `denominator`. The
    /// fraction is not reduced, which would take quadratic time at every place.
    numerators: Vec<BigInt>,
    denominator: BigInt,
    /// Encloses the rest.
    pub(super) rest: Interval,
}

impl<'a> RealDigits<'a> {
    /// Starts below a place at which `number` is smaller than `head_size`, and returns that place.
    pub(super) fn new(
        ring: &'a Ring,
        number: &Element,
        head_size: f64,
        meter: &mut Meter<'_>,
    ) -> Result<(Self, i64), Error> {
        // The numerator is below d·2^bits·β^(d−1), and the denominator at least half of 2^its bits.
        let bits = number.numerators().iter().map(BigInt::bits).max();
        let bits = bits.unwrap_or(0) as i64 - (number.denominator().bits() as i64 - 1);
        let factor = ring.degree() as f64 / head_size;
        let top = places_for(ring, factor, bits) + ring.degree() as i64 - 1;
        let scale = Element::power_of_beta(&ring.base, -top);
        let integral = |it: &Element| Element::from_coefficients(&ring.base, it.numerators());
        let mut digits = Self {
            ring,
            numerators: (integral(number) * integral(&scale)).numerators().to_vec(),
            denominator: number.denominator() * scale.denominator(),
            rest: 0.into(),
        };
        digits.enclose(meter)?;
        Ok((digits, top))
    }

    /// The digit at the next place.
    pub(super) fn next(&mut self, meter: &mut Meter<'_>) -> Result<i64, Error> {
        meter.spend(self.ring.degree() * (Meter::LOOKUP + self.limbs()))?;
        let scaled = self.rest * self.ring.beta;
        let digit = scaled.mid() as i64;
        let top = self.numerators.pop().expect("the degree is at least 1");
        self.numerators.insert(0, &self.denominator * -digit);
        for (numerator, &factor) in
            (self.numerators.iter_mut()).zip(self.ring.recurrence.iter().rev())
        {
            *numerator += &top * factor;
        }
        self.rest = scaled - digit.into();
        if self.rest.hi() - self.rest.lo() > WIDEST {
            self.enclose(meter)?;
        }
        Ok(digit)
    }

    /// Whether `carry` plus the rest is exactly 0.
    pub(super) fn cancels(&self, carry: &[i64]) -> bool {
        let mut pairs = carry.iter().zip(&self.numerators);
        pairs.all(|(&coordinate, numerator)| (&self.denominator * coordinate + numerator).is_zero())
    }

    fn enclose(&mut self, meter: &mut Meter<'_>) -> Result<(), Error> {
        // Coordinates that cancel take d products of their own length.
        let limbs = self.limbs();
        let products = (self.ring.degree() - 1) * limbs * limbs.isqrt();
        meter.spend(16 * (Meter::LOOKUP + limbs + products))?;
        let shifted: Vec<BigInt> = self
            .numerators
            .iter()
            .map(|it| it << FRACTION_BITS)
            .collect();
        let floor = Element::from_coefficients(&self.ring.base, &shifted).floor();
        let floor = floor.div_floor(&self.denominator).to_i64();
        let floor = floor.expect("the rest is about 1 at most in size");
        let units = Interval::from(floor).hull((floor + 1).into());
        self.rest = units / (1_i64 << FRACTION_BITS).into();
        Ok(())
    }

    fn limbs(&self) -> usize {
        let numbers = self.numerators.iter().chain([&self.denominator]);
        let bits = numbers.map(BigInt::bits).max().unwrap_or(0);
        bits.div_ceil(u64::BITS.into()) as usize
    }
}

/// About the least n with β^n ≥ `factor`·2^`bits`, where `factor` is at least 1.
fn places_for(ring: &Ring, mut factor: f64, bits: i64) -> i64 {
    let (beta, mut places) = (ring.beta.mid(), 0);
    // What is still to be covered is `factor` times the bits that have not been taken in.
    for _ in 0..=bits.unsigned_abs() {
        while factor <= 1.0 / beta {
            (factor, places) = (factor * beta, places - 1);
        }
        while factor > 1.0 {
            (factor, places) = (factor / beta, places + 1);
        }
        factor *= if bits < 0 { 0.5 } else { 2.0 };
    }
    places
}
