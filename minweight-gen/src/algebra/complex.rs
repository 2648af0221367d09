//! Certified enclosures of complex numbers.
//!
//! Invariant: the true value lies in the rectangle `re × im`.

use std::ops::{Add, Div, Mul, Sub};

use super::Interval;

/// A rectangle that is certain to hold a complex number.
///
/// A product can widen a rectangle by a factor of √2 more than it would a disc, so bound a high
/// power by `z.abs().powi(n)` rather than by repeated multiplication.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Complex {
    /// The real part.
    pub re: Interval,
    /// The imaginary part.
    pub im: Interval,
}

impl Complex {
    /// The modulus.
    pub fn abs(self) -> Interval {
        self.norm().sqrt()
    }

    fn norm(self) -> Interval {
        self.re.powi(2) + self.im.powi(2)
    }

    /// The mirror image in the real axis.
    pub(super) fn mirror(self) -> Self {
        Self {
            re: self.re,
            im: -self.im,
        }
    }
}

impl From<Interval> for Complex {
    fn from(re: Interval) -> Self {
        Self {
            re,
            im: Interval::point(0.0),
        }
    }
}

impl Add for Complex {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self {
            re: self.re + other.re,
            im: self.im + other.im,
        }
    }
}

impl Sub for Complex {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self {
            re: self.re - other.re,
            im: self.im - other.im,
        }
    }
}

impl Mul for Complex {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self {
            re: self.re * other.re - self.im * other.im,
            im: self.re * other.im + self.im * other.re,
        }
    }
}

/// Division by a rectangle that holds zero gives the whole plane.
impl Div for Complex {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        let (product, norm) = (self * other.mirror(), other.norm());
        Self {
            re: product.re / norm,
            im: product.im / norm,
        }
    }
}
