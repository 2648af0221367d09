//! Decides whether a polynomial is the minimal polynomial of a Pisot number, and if not, why.
//!
//! A monic polynomial with a non-zero constant term, one root above 1 and all others strictly inside
//! the unit circle is irreducible: a factor without the large root would have a constant term
//! strictly between -1 and 1. So counting roots decides, and no factoring is needed.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::root_count::{self, CircleCount};
use super::{Polynomial, approximate, factor};

/// Why a polynomial is refused as a base.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum NotPisot {
    /// The polynomial is a constant.
    Constant,
    /// The degree is above [`Polynomial::MAX_DEGREE`], or a coefficient has more than
    /// [`Polynomial::MAX_COEFFICIENT_BITS`] bits. Nothing was decided.
    TooLarge,
    /// The leading coefficient is neither 1 nor -1.
    NotMonic {
        /// The leading coefficient.
        leading: BigInt,
    },
    /// No real root is greater than 1.
    NoRootAboveOne,
    /// Another root has modulus exactly 1, as for a Salem number.
    ConjugateOnCircle,
    /// Another root has modulus above 1.
    ConjugateOutsideCircle {
        /// The largest such modulus, approximately.
        modulus: f64,
    },
    /// The polynomial is a proper multiple of the minimal polynomial of a Pisot number.
    Multiple {
        /// That minimal polynomial.
        factor: Polynomial,
    },
}

impl fmt::Display for NotPisot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constant => {
                write!(
                    f,
                    "the polynomial is constant; for an integer base such as 2, write x - 2"
                )
            }
            Self::TooLarge => write!(
                f,
                "the polynomial is too large: the limits are degree {} and coefficients of {} bits",
                Polynomial::MAX_DEGREE,
                Polynomial::MAX_COEFFICIENT_BITS
            ),
            Self::NotMonic { leading } => write!(
                f,
                "the polynomial is not monic: its leading coefficient is {leading}, \
                 and a Pisot number needs 1"
            ),
            Self::NoRootAboveOne => write!(f, "the polynomial has no real root above 1"),
            Self::ConjugateOnCircle => write!(
                f,
                "not a Pisot number: a conjugate lies on the unit circle, with modulus 1"
            ),
            Self::ConjugateOutsideCircle { modulus } => {
                write!(
                    f,
                    "not a Pisot number: a conjugate lies outside the unit circle, "
                )?;
                if *modulus < 1.000_001 {
                    write!(f, "with modulus just above 1")
                } else {
                    write!(f, "with modulus {modulus:.6}")
                }
            }
            Self::Multiple { factor } => write!(
                f,
                "the polynomial is a multiple of the minimal polynomial of a Pisot number; \
                 for that number as a base, use the factor {factor}"
            ),
        }
    }
}

impl std::error::Error for NotPisot {}

/// The monic form of `polynomial`, if that is the minimal polynomial of a Pisot number.
pub(super) fn prove(polynomial: Polynomial) -> Result<Polynomial, NotPisot> {
    if polynomial.degree() == 0 {
        return Err(NotPisot::Constant);
    }
    if polynomial.degree() > Polynomial::MAX_DEGREE || polynomial.has_oversized_coefficient() {
        return Err(NotPisot::TooLarge);
    }
    let leading = polynomial.leading();
    let positive = if leading.is_negative() {
        polynomial.negated()
    } else {
        polynomial
    };
    if is_pisot(&positive) {
        Ok(positive)
    } else {
        Err(diagnose(&positive, leading))
    }
}

/// Whether this is the monic minimal polynomial of a Pisot number.
pub(super) fn is_pisot(polynomial: &Polynomial) -> bool {
    // A lone root outside the circle is real, and it is positive exactly when p(1) < 0.
    polynomial.leading().is_one()
        && !polynomial.coefficients()[0].is_zero()
        && polynomial.at_one().is_negative()
        && root_count::unit_circle(polynomial) == CircleCount { on: 0, outside: 1 }
}

/// The most useful reason for refusing a polynomial that is known not to be Pisot.
fn diagnose(polynomial: &Polynomial, leading: BigInt) -> NotPisot {
    // Reversing twice drops the roots at zero.
    let whole = polynomial.reversed().reversed().primitive();
    let repeated = root_count::gcd(&whole, &whole.derivative());
    let simple = whole.exact_quotient(&repeated).unwrap_or(whole);

    let mut roots = approximate::roots(&simple);
    if let Some(factor) = factor::pisot_factor(&simple, &roots) {
        return NotPisot::Multiple { factor };
    }
    if !leading.magnitude().is_one() {
        return NotPisot::NotMonic { leading };
    }
    if !root_count::has_root_above_one(&simple) {
        return NotPisot::NoRootAboveOne;
    }
    if root_count::unit_circle(&simple).outside == 1 {
        return NotPisot::ConjugateOnCircle;
    }

    // Set aside the largest real root: it is the one that was meant as the base.
    roots.sort_by(|a, b| {
        a.seems_real()
            .cmp(&b.seems_real())
            .then(a.re.total_cmp(&b.re))
    });
    roots.pop();
    let modulus = roots.iter().map(|z| z.norm().sqrt()).fold(1.0, f64::max);
    NotPisot::ConjugateOutsideCircle { modulus }
}
