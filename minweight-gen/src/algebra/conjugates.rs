//! Certified enclosures of the conjugates of a Pisot number.
//!
//! For any z, some root lies within d·|p(z)/p'(z)| of z. So d - 1 disjoint discs of that kind
//! inside the unit circle hold one conjugate each, and one that is centred on the real axis holds a
//! real conjugate. The quotient is computed exactly, so the discs are as small as floats allow.

use num_bigint::BigInt;
use num_traits::Zero;
use num_traits::float::FloatCore;

use super::approximate::{self, Point};
use super::{Complex, Interval, Polynomial};

const MAX_NEWTON_STEPS: usize = 12;

/// The conjugates by decreasing modulus, each non-real one followed by its mirror image.
pub(super) fn certify(pisot: &Polynomial) -> Option<Vec<Complex>> {
    let mut approximations = approximate::roots(pisot);
    approximations.sort_by(|a, b| b.norm().total_cmp(&a.norm()));

    let mut found = Vec::new();
    for &approximation in &approximations[1..] {
        if approximation.seems_real() {
            found.push(Complex::from(
                enclose(pisot, Point::real(approximation.re))?.re,
            ));
        } else if approximation.im > 0.0 {
            let upper = enclose(pisot, approximation)?;
            found.extend([upper, upper.mirror()]);
        }
    }

    let apart = |a: Interval, b: Interval| a.hi() < b.lo() || b.hi() < a.lo();
    let isolated = found.iter().enumerate().all(|(index, a)| {
        a.abs().hi() < 1.0
            && found[..index]
                .iter()
                .all(|b| apart(a.re, b.re) || apart(a.im, b.im))
    });
    (isolated && found.len() + 1 == pisot.degree()).then_some(found)
}

/// Polishes an approximation, and returns a square around a disc that holds a root.
fn enclose(polynomial: &Polynomial, mut z: Point) -> Option<Complex> {
    let mut step = newton_step(polynomial, z)?;
    for _ in 0..MAX_NEWTON_STEPS {
        let shift = Point {
            re: step.re.mid(),
            im: step.im.mid(),
        };
        if shift.norm() <= 2e-32 * z.norm() {
            break;
        }
        z = z.minus(shift);
        step = newton_step(polynomial, z)?;
    }
    let radius = (step.abs() * Interval::from(polynomial.degree() as i64)).hi();
    let error = Interval::new(-radius, radius);
    Some(Complex {
        re: Interval::point(z.re) + error,
        im: Interval::point(z.im) + error,
    })
}

/// Encloses p(z)/p'(z), unless z is far outside the circle or the derivative vanishes.
fn newton_step(polynomial: &Polynomial, z: Point) -> Option<Complex> {
    if z.norm() > 4.0 {
        return None;
    }
    // z = (re + i·im) / 2^bits exactly.
    let parts = [z.re, z.im].map(FloatCore::integer_decode);
    let exponents = parts
        .iter()
        .filter(|part| part.0 != 0)
        .map(|part| -i64::from(part.1));
    let bits = exponents.max().unwrap_or(0);
    let [re, im] = parts.map(|(mantissa, exponent, sign)| {
        (BigInt::from(mantissa) * sign) << (bits + i64::from(exponent)).max(0)
    });
    let times_z = |(a, b): &(BigInt, BigInt)| (a * &re - b * &im, a * &im + b * &re);

    let mut value = (BigInt::ZERO, BigInt::ZERO);
    let mut slope = value.clone();
    for (index, coefficient) in polynomial.coefficients().iter().rev().enumerate() {
        slope = times_z(&slope);
        slope.0 += &value.0;
        slope.1 += &value.1;
        value = times_z(&value);
        value.0 += coefficient << (bits * index as i64);
    }

    let norm = (&slope.0 * &slope.0 + &slope.1 * &slope.1) << bits;
    (!norm.is_zero()).then(|| Complex {
        re: Interval::ratio(&(&value.0 * &slope.0 + &value.1 * &slope.1), &norm),
        im: Interval::ratio(&(&value.1 * &slope.0 - &value.0 * &slope.1), &norm),
    })
}
