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

/// The most bits that one run of digits takes from a number. With [`FLOAT_BITS`] more, they are
/// within the range of a float.
const RUN_BITS: i64 = 900;
/// The places after the point that a float holds.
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
    /// The number can be long, so it is cut to the bits that these digits need, and that to a float,
    /// which gives a few dozen digits at a time.
    pub(super) fn take(&mut self, most: usize, meter: &mut Meter<'_>) -> Result<Vec<Taken>, Error> {
        debug_assert!(most > 0);
        let (base, count) = (self.scaled.base(), most.min(self.longest_run()));
        meter.spend(self.steps_for_run(count))?;
        // The cut is below the number by less than 2^−`bits`, and each digit multiplies that by β.
        let growth = Interval::from(count as i64) * bits_per_digit(base);
        let bits = growth.hi().ceil() as u32 + FLOAT_BITS;
        let loss = Interval::new(0.0, 1.0) / Interval::from(1 << FLOAT_BITS);
        let scale = BigInt::from(1) << bits;
        let floor = (&self.scaled * self.integer(scale.clone())).floor();
        let (unit, two) = (Interval::from(&scale), self.integer(&scale << 1));
        let scaled = self.integer(floor.div_floor(&self.scale));
        let mut cut = Self { scaled, scale };

        let (mut run, mut digits) = (Vec::new(), Vec::new());
        while run.len() < count {
            // Away from 0, an enclosure does not have to resolve digits that cancel.
            let mut rest = (&cut.scaled + &two).interval() / unit - Interval::from(2) + loss;
            debug_assert!(rest.abs().lo() <= 1.0);
            while run.len() < count && rest.hi() - rest.lo() < WIDEST {
                let stretched = rest * base.beta();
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
            meter.spend(rest.steps_for_run(run.len()))?;
            rest.shift_out(&run.iter().map(|&digit| digit.into()).collect::<Vec<_>>());
        }
        Ok(rest.scaled == before)
    }

    fn longest_run(&self) -> usize {
        (Interval::from(RUN_BITS) / bits_per_digit(self.scaled.base())).lo() as usize
    }

    /// A run takes a few products of numbers of this size, and some work for each digit.
    fn steps_for_run(&self, digits: usize) -> usize {
        steps_for(&self.scaled).pow(2) / 128 + digits * Meter::LOOKUP * self.scaled.base().degree()
    }

    fn integer(&self, value: impl Into<BigInt>) -> Element {
        Element::integer(self.scaled.base(), value)
    }

    /// Applies z ↦ βz − digit once for each digit.
    fn shift_out(&mut self, digits: &[i64]) {
        let base = self.scaled.base();
        self.scaled = &self.scaled * Element::power_of_beta(base, digits.len() as i64)
            - Element::from_word(base, digits, 0) * self.integer(self.scale.clone());
    }
}
