//! Uncertified approximations to all roots of a polynomial, by Aberth's iteration.
//!
//! These are approximations: callers certify them, verify what they suggest, or only print them.
//! The iteration uses IEEE arithmetic alone, so it gives the same on every host.

use super::{Interval, Polynomial};

const MAX_ROUNDS: usize = 400;

/// A complex number in floating point.
#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub re: f64,
    pub im: f64,
}

impl Point {
    pub fn real(re: f64) -> Self {
        Self { re, im: 0.0 }
    }

    pub fn norm(self) -> f64 {
        self.re * self.re + self.im * self.im
    }

    /// Whether the imaginary part looks like rounding noise.
    pub fn seems_real(self) -> bool {
        self.im.abs() <= 1e-10 * self.re.abs()
    }

    pub fn minus(self, other: Self) -> Self {
        Self {
            re: self.re - other.re,
            im: self.im - other.im,
        }
    }

    pub fn times(self, other: Self) -> Self {
        Self {
            re: self.re * other.re - self.im * other.im,
            im: self.re * other.im + self.im * other.re,
        }
    }

    fn inverse(self) -> Self {
        let norm = self.norm();
        Self {
            re: self.re / norm,
            im: -self.im / norm,
        }
    }
}

/// One finite approximation per root of a polynomial with simple, non-zero roots.
pub(super) fn roots(polynomial: &Polynomial) -> Vec<Point> {
    let as_float = |c| Interval::from(c).mid();
    let ascending: Vec<f64> = polynomial.coefficients().iter().map(as_float).collect();
    let descending: Vec<f64> = ascending.iter().rev().copied().collect();
    let degree = polynomial.degree();

    // Turning by the golden angle spreads any number of points, with no symmetry to get stuck in.
    let turn = Point {
        re: -0.737_368_878,
        im: 0.675_490_294,
    };
    let spread = std::iter::successors(Some(turn), |z| Some(z.times(turn)));
    let mut roots: Vec<Point> = spread.take(degree).collect();

    for _ in 0..MAX_ROUNDS {
        let mut settled = true;
        for index in 0..degree {
            let z = roots[index];
            // Outside the circle, the reversed polynomial at 1/z cannot overflow.
            let mut pull = if z.norm() <= 1.0 {
                logarithmic_derivative(&descending, z)
            } else {
                let w = z.inverse();
                let reversed = logarithmic_derivative(&ascending, w);
                w.times(Point::real(degree as f64).minus(w.times(reversed)))
            };
            for other in roots[..index].iter().chain(&roots[index + 1..]) {
                pull = pull.minus(z.minus(*other).inverse());
            }
            // When the pull cancels to nothing, the root is too far out to feel from here.
            let step = if pull.norm() == 0.0 {
                z.times(Point::real(-1e6))
            } else {
                pull.inverse()
            };
            if z.minus(step).norm().is_finite() {
                roots[index] = z.minus(step);
                settled &= step.norm() <= 1e-26 * z.norm();
            }
        }
        if settled {
            break;
        }
    }
    roots
}

/// p'(z)/p(z), which is not finite at a root.
fn logarithmic_derivative(descending: &[f64], z: Point) -> Point {
    let (mut value, mut slope) = (Point::real(0.0), Point::real(0.0));
    for coefficient in descending {
        slope = slope.times(z);
        slope.re += value.re;
        slope.im += value.im;
        value = value.times(z);
        value.re += coefficient;
    }
    slope.times(value.inverse())
}
