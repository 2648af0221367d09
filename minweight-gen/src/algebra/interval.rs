//! Certified enclosures of real numbers.
//!
//! Invariant: the true value lies in `lo..=hi`, neither end is NaN, `lo < ∞` and `hi > -∞`. IEEE 754
//! rounds `+ - * /` and `sqrt` correctly, so one step outward covers each rounding, and the bits are
//! the same on every host. Zeros stay exact, which keeps slow subnormal numbers out of hot loops.

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// A closed interval that is certain to hold a real number.
///
/// ```
/// use minweight_gen::algebra::Interval;
///
/// let root = Interval::from(2).sqrt();
/// assert!((root * root).contains(2.0));
/// assert!(root.hi() - root.lo() < 1e-15);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    lo: f64,
    hi: f64,
}

impl Interval {
    const WHOLE_LINE: Self = Self {
        lo: f64::NEG_INFINITY,
        hi: f64::INFINITY,
    };

    /// The interval `lo..=hi`, or the whole line if an end is NaN or `lo > hi`.
    pub fn new(lo: f64, hi: f64) -> Self {
        if lo <= hi {
            // Adding zero turns -0 into +0: hosts differ on which of the two `min` returns.
            Self {
                lo: lo.min(f64::MAX) + 0.0,
                hi: hi.max(f64::MIN) + 0.0,
            }
        } else {
            Self::WHOLE_LINE
        }
    }

    /// The interval that holds exactly `value`.
    pub fn point(value: f64) -> Self {
        Self::new(value, value)
    }

    /// The lower end.
    pub fn lo(self) -> f64 {
        self.lo
    }

    /// The upper end.
    pub fn hi(self) -> f64 {
        self.hi
    }

    /// A finite number in the interval, near its middle.
    pub fn mid(self) -> f64 {
        let (lo, hi) = (self.lo.max(f64::MIN), self.hi.min(f64::MAX));
        (lo / 2.0 + hi / 2.0).clamp(lo, hi)
    }

    /// Whether `value` lies in the interval.
    pub fn contains(self, value: f64) -> bool {
        self.lo <= value && value <= self.hi
    }

    /// The least interval that holds both.
    pub fn hull(self, other: Self) -> Self {
        Self::new(self.lo.min(other.lo), self.hi.max(other.hi))
    }

    /// The absolute values.
    pub fn abs(self) -> Self {
        Self::new(self.lo.max(-self.hi).max(0.0), self.hi.max(-self.lo))
    }

    /// The square roots of the non-negative part, or the whole line if there is none.
    pub fn sqrt(self) -> Self {
        let hi = if self.hi == 0.0 {
            0.0
        } else {
            up(self.hi.sqrt())
        };
        Self::new(down(self.lo.max(0.0).sqrt()).max(0.0), hi)
    }

    /// The powers with this exponent. The zeroth is 1.
    pub fn powi(self, exponent: u32) -> Self {
        match exponent {
            0 => Self::point(1.0),
            1 => self,
            odd if odd % 2 == 1 => self * self.powi(odd - 1),
            even => {
                let root = self.powi(even / 2).abs();
                let square = root * root;
                Self::new(square.lo.max(0.0), square.hi)
            }
        }
    }

    /// Encloses `numerator / denominator`, however large the two are. The denominator is not zero.
    pub(super) fn ratio(numerator: &BigInt, denominator: &BigInt) -> Self {
        if numerator.is_zero() {
            return Self::point(0.0);
        }
        // The quotient gets 52 or 53 bits, so it and its successor are exact as floats.
        let exponent = numerator.bits() as i64 - denominator.bits() as i64 - 52;
        let (quotient, rest) = if exponent < 0 {
            (numerator << -exponent).div_mod_floor(denominator)
        } else {
            numerator.div_mod_floor(&(denominator << exponent))
        };
        let Some(floor) = quotient.to_i64() else {
            return Self::WHOLE_LINE;
        };
        let mantissa = Self::new(floor as f64, (floor + i64::from(!rest.is_zero())) as f64);
        let power_of_two = |exponent: i64| f64::from_bits(((1023 + exponent) as u64) << 52);
        if exponent.abs() < 900 {
            let scale = power_of_two(exponent);
            return Self::new(mantissa.lo * scale, mantissa.hi * scale);
        }
        // Beyond this clamp the result has overflowed or underflowed, and rounds outward the same.
        let exponent = exponent.clamp(-2000, 2000);
        mantissa
            * Self::point(power_of_two(exponent / 2))
            * Self::point(power_of_two(exponent - exponent / 2))
    }

    /// The range of a product or quotient, which takes its extremes at the corners.
    fn corners(self, other: Self, operation: fn(f64, f64) -> f64) -> Self {
        let (mut lo, mut hi) = (f64::INFINITY, f64::NEG_INFINITY);
        let mut visit = |a: f64, b: f64| {
            if a == 0.0 || b == 0.0 {
                (lo, hi) = (lo.min(0.0), hi.max(0.0));
            } else {
                // `min` and `max` skip the NaN of ∞/∞, whose neighbours already give 0 and ∞.
                let value = operation(a, b);
                (lo, hi) = (lo.min(down(value)), hi.max(up(value)));
            }
        };
        visit(self.lo, other.lo);
        visit(self.lo, other.hi);
        visit(self.hi, other.lo);
        visit(self.hi, other.hi);
        Self::new(lo, hi)
    }
}

/// The next float above `value`.
fn up(value: f64) -> f64 {
    if value == 0.0 {
        f64::from_bits(1)
    } else if value < 0.0 {
        f64::from_bits(value.to_bits() - 1)
    } else if value < f64::INFINITY {
        f64::from_bits(value.to_bits() + 1)
    } else {
        value
    }
}

/// The next float below `value`.
fn down(value: f64) -> f64 {
    -up(-value)
}

/// An upper bound on `a + b`. A sum is exact if it, or either term, is zero.
fn sum_up(a: f64, b: f64) -> f64 {
    let sum = a + b;
    if a == 0.0 || b == 0.0 || sum == 0.0 {
        sum
    } else {
        up(sum)
    }
}

impl From<i64> for Interval {
    fn from(value: i64) -> Self {
        let nearest = value as f64;
        if value.unsigned_abs() <= 1 << 53 {
            Self::point(nearest)
        } else {
            Self::new(down(nearest), up(nearest))
        }
    }
}

impl From<&BigInt> for Interval {
    fn from(value: &BigInt) -> Self {
        match value.to_i64() {
            Some(small) => small.into(),
            None => Self::ratio(value, &BigInt::from(1)),
        }
    }
}

impl Neg for Interval {
    type Output = Self;
    fn neg(self) -> Self {
        Self {
            lo: 0.0 - self.hi,
            hi: 0.0 - self.lo,
        }
    }
}

impl Add for Interval {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self {
            lo: 0.0 - sum_up(-self.lo, -other.lo),
            hi: sum_up(self.hi, other.hi) + 0.0,
        }
    }
}

impl Sub for Interval {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        self.corners(other, |a, b| a * b)
    }
}

/// Division by an interval that holds zero gives the whole line.
impl Div for Interval {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        if other.contains(0.0) {
            Self::WHOLE_LINE
        } else {
            self.corners(other, |a, b| a / b)
        }
    }
}
