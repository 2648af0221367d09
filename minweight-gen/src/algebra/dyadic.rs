//! β and polynomials in β to any precision, in binary fixed point.
//!
//! The minimal polynomial is negative on [1, β), and increasing and convex beyond β, since the roots
//! of its derivatives lie to the left of β. So Newton's iteration from above, with its steps rounded
//! down, never passes β.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::Polynomial;

/// The enclosure `floor / 2^bits <= β < (floor + 1) / 2^bits`.
#[derive(Clone, Debug)]
pub(super) struct Dyadic {
    pub floor: BigInt,
    pub bits: u64,
}

impl Dyadic {
    /// β to at least 64 bits after the point.
    pub fn new(pisot: &Polynomial) -> Self {
        // The trace is β plus d - 1 numbers of modulus below 1.
        let degree = pisot.degree();
        let above = BigInt::from(degree) - &pisot.coefficients()[degree - 1];
        Self::descend(pisot, above << 8, 8).refined(pisot, 64)
    }

    /// The same number to exactly `bits` bits.
    pub fn refined(&self, pisot: &Polynomial, bits: u64) -> Self {
        if bits <= self.bits {
            return Self {
                floor: &self.floor >> (self.bits - bits),
                bits,
            };
        }
        let coarse = self.refined(pisot, (bits / 2).max(self.bits));
        Self::descend(pisot, (coarse.floor + 1) << (bits - coarse.bits), bits)
    }

    fn descend(pisot: &Polynomial, mut point: BigInt, bits: u64) -> Self {
        loop {
            let (mut value, mut slope) = (BigInt::ZERO, BigInt::ZERO);
            for (index, coefficient) in pisot.coefficients().iter().rev().enumerate() {
                slope = slope * &point + &value;
                value = value * &point + (coefficient << (bits * index as u64));
            }
            if !value.is_positive() {
                return Self { floor: point, bits };
            }
            let step = value / slope;
            point -= if step.is_zero() {
                BigInt::from(1)
            } else {
                step
            };
        }
    }

    /// Bounds on `2^bits` times a polynomial in β, lowest degree first. A constant comes out exact.
    pub fn evaluate(&self, coefficients: &[BigInt]) -> (BigInt, BigInt) {
        let (below, above) = (&self.floor, &(&self.floor + 1));
        let (mut lo, mut hi) = (BigInt::ZERO, BigInt::ZERO);
        for coefficient in coefficients.iter().rev() {
            let least = &lo * if lo.is_negative() { above } else { below };
            let most = &hi * if hi.is_negative() { below } else { above };
            let term = coefficient << self.bits;
            lo = &term + (least >> self.bits);
            hi = term - (-most >> self.bits);
        }
        (lo, hi)
    }
}
