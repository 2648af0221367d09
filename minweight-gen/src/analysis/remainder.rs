//! A number of Q(β) from which digits are taken, the nearest integer to β times it each time.
//!
//! Invariant: the number is at most 1 in size before the first digit, and little over ½ after it.

use num_bigint::BigInt;
use num_integer::Integer;

use super::logarithm::bits_per_digit;
use super::steps_for;
use crate::Error;
use crate::algebra::{Element, Interval};
use crate::meter::Meter;

/// The places of the copy that stands in for a long number during one run of digits.
const CUT_BITS: u32 = 2048;
/// The places of that copy that a float holds.
const FLOAT_BITS: u32 = 52;
/// The width at which an enclosure is taken afresh. Any width is right; a wide one prunes less.
const WIDEST: f64 = 1.0 / (1 << 20) as f64;

/// A digit that was taken, and an enclosure of what it left.
#[derive(Clone, Copy)]
pub(super) struct Taken {
    pub(super) digit: i64,
    pub(super) rest: Interval,
}

/// The number `scaled / scale`, left unreduced because a gcd per step would take longer than the rest.
#[derive(Clone)]
pub(super) struct Remainder {
    /// In Z\[β\].
    scaled: Element,
    /// Positive.
    scale: BigInt,
}

impl Remainder {
    pub(super) fn new(value: &Element) -> Self {
        Self {
            scaled: Element::from_coefficients(value.base(), value.numerators()),
            scale: value.denominator().clone(),
        }
    }

    /// Takes the next digits, at least one and at most `most`.
    ///
    /// The number can be long, so it is cut to a few thousand bits, and that to a float, which gives
    /// a few dozen digits at a time.
    pub(super) fn take(&mut self, most: usize, meter: &mut Meter<'_>) -> Result<Vec<Taken>, Error> {
        debug_assert!(most > 0);
        meter.spend(self.steps_per_run())?;
        let (beta, count) = (self.scaled.base().beta(), most.min(self.longest_run()));
        let mut cut = Self {
            scaled: self.integer(self.floor(CUT_BITS)),
            scale: BigInt::from(1) << CUT_BITS,
        };
        let (mut run, mut digits) = (Vec::new(), Vec::new());
        while run.len() < count {
            // One unit is lost to this floor, and the cut's error has grown to at most one more.
            let units = Interval::from(&cut.floor(FLOAT_BITS)) + Interval::new(0.0, 2.0);
            let mut rest = units / Interval::from(1 << FLOAT_BITS);
            debug_assert!(rest.abs().lo() <= 1.0);
            while run.len() < count && rest.hi() - rest.lo() < WIDEST {
                let stretched = rest * beta;
                let digit = stretched.mid().round() as i64;
                rest = stretched - Interval::from(digit);
                run.push(Taken { digit, rest });
            }
            let start = digits.len();
            digits.extend(run[start..].iter().map(|taken| taken.digit));
            cut.shift_out(&digits[start..]);
        }
        self.shift_out(&digits);
        Ok(run)
    }

    /// Whether the number plus `carry` is 0.(`period`)^ω, so that those digits leave it unchanged.
    pub(super) fn repeats(
        &self,
        carry: &[i64],
        period: &[i8],
        meter: &mut Meter<'_>,
    ) -> Result<bool, Error> {
        let carry: Vec<BigInt> = carry.iter().map(|factor| &self.scale * factor).collect();
        let before = &self.scaled + Element::from_coefficients(self.scaled.base(), &carry);
        let mut rest = Self {
            scaled: before.clone(),
            scale: self.scale.clone(),
        };
        for run in period.chunks(self.longest_run()) {
            meter.spend(rest.steps_per_run() + run.len() * self.scaled.base().degree())?;
            rest.shift_out(&run.iter().map(|&digit| digit.into()).collect::<Vec<_>>());
        }
        Ok(rest.scaled == before)
    }

    /// The most digits after which an error of 2^−`CUT_BITS` is still below 2^−`FLOAT_BITS`.
    fn longest_run(&self) -> usize {
        let spare_bits = Interval::from(i64::from(CUT_BITS - FLOAT_BITS));
        (spare_bits / bits_per_digit(self.scaled.base())).lo() as usize
    }

    /// A run takes a few products of numbers of this size.
    fn steps_per_run(&self) -> usize {
        steps_for(&self.scaled).pow(2) / 64
    }

    fn integer(&self, value: impl Into<BigInt>) -> Element {
        Element::integer(self.scaled.base(), value)
    }

    /// The floor of 2^`bits` times the number.
    fn floor(&self, bits: u32) -> BigInt {
        let floor = (&self.scaled * self.integer(BigInt::from(1) << bits)).floor();
        floor.div_floor(&self.scale)
    }

    /// Applies z ↦ βz − digit once for each digit.
    fn shift_out(&mut self, digits: &[i64]) {
        let base = self.scaled.base();
        self.scaled = &self.scaled * Element::power_of_beta(base, digits.len() as i64)
            - Element::from_word(base, digits, 0) * self.integer(self.scale.clone());
    }
}
