//! Polynomials over the integers.
//!
//! Invariant: the last coefficient is not zero, so equal polynomials have equal representations.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

/// A polynomial in one variable with integer coefficients.
///
/// ```
/// use minweight_gen::algebra::Polynomial;
///
/// let plastic: Polynomial = "β³ = β + 1".parse()?;
/// assert_eq!(plastic, Polynomial::from_descending([1, 0, -1, -1]));
/// assert_eq!(plastic.to_string(), "x^3 - x - 1");
/// # Ok::<(), minweight_gen::text::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial {
    coefficients: Vec<BigInt>,
}

impl Polynomial {
    /// The highest degree that the parser and [`Base::new`](super::Base::new) take.
    pub const MAX_DEGREE: usize = 64;

    /// The most bits in a coefficient that the parser and [`Base::new`](super::Base::new) take.
    pub const MAX_COEFFICIENT_BITS: u64 = 64;

    /// The polynomial with these coefficients, highest degree first.
    pub fn from_descending(coefficients: impl IntoIterator<Item = impl Into<BigInt>>) -> Self {
        let mut coefficients: Vec<BigInt> = coefficients.into_iter().map(Into::into).collect();
        coefficients.reverse();
        Self::from_ascending(coefficients)
    }

    pub(crate) fn from_ascending(mut coefficients: Vec<BigInt>) -> Self {
        while coefficients.last().is_some_and(Zero::is_zero) {
            coefficients.pop();
        }
        Self { coefficients }
    }

    /// The coefficients, lowest degree first. The zero polynomial has none.
    pub fn coefficients(&self) -> &[BigInt] {
        &self.coefficients
    }

    /// The degree, which is 0 for every constant.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub(crate) fn has_oversized_coefficient(&self) -> bool {
        self.coefficients
            .iter()
            .any(|c| c.bits() > Self::MAX_COEFFICIENT_BITS)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub(crate) fn leading(&self) -> BigInt {
        self.coefficients.last().cloned().unwrap_or_default()
    }

    pub(super) fn at_one(&self) -> BigInt {
        self.coefficients.iter().sum()
    }

    pub(super) fn map(&self, change: impl Fn(&BigInt) -> BigInt) -> Self {
        Self::from_ascending(self.coefficients.iter().map(change).collect())
    }

    pub(crate) fn negated(&self) -> Self {
        self.map(|c| -c)
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(other.coefficients.len()), BigInt::ZERO);
        for (total, term) in sum.iter_mut().zip(&other.coefficients) {
            *total += term;
        }
        Self::from_ascending(sum)
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        Self::from_ascending(convolve(&self.coefficients, &other.coefficients))
    }

    pub(super) fn derivative(&self) -> Self {
        let terms = self.coefficients.iter().enumerate().skip(1);
        Self::from_ascending(terms.map(|(power, c)| c * power).collect())
    }

    /// The polynomial whose roots are the reciprocals of the non-zero roots of this one.
    pub(crate) fn reversed(&self) -> Self {
        Self::from_descending(self.coefficients.iter().cloned())
    }

    /// The polynomial with the same roots, coprime coefficients and a positive leading one.
    pub(crate) fn primitive(&self) -> Self {
        let content = self
            .coefficients
            .iter()
            .fold(BigInt::ZERO, |gcd, c| gcd.gcd(c));
        let divisor = content * self.leading().signum();
        self.map(|c| c / &divisor)
    }

    /// The quotient by a non-zero `divisor`, if that divides this polynomial over the integers.
    pub(super) fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        let mut rest = self.coefficients.clone();
        let mut quotient = Vec::new();
        let leading = divisor.leading();
        for shift in (0..rest.len().saturating_sub(divisor.degree())).rev() {
            let digit = &rest[shift + divisor.degree()] / &leading;
            for (target, c) in rest[shift..].iter_mut().zip(&divisor.coefficients) {
                *target -= &digit * c;
            }
            quotient.push(digit);
        }
        rest.iter()
            .all(Zero::is_zero)
            .then(|| Self::from_descending(quotient))
    }

    /// The polynomial as text, highest degree first.
    pub(super) fn spell(&self, variable: char) -> String {
        let mut text = String::new();
        for (power, c) in self
            .coefficients
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, c)| !c.is_zero())
        {
            text += match (text.is_empty(), c.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            if power == 0 || !c.magnitude().is_one() {
                text += &c.magnitude().to_string();
            }
            match power {
                0 => {}
                1 => text.push(variable),
                _ => text += &format!("{variable}^{power}"),
            }
        }
        if text.is_empty() {
            "0".to_owned()
        } else {
            text
        }
    }
}

/// The coefficients of a product, possibly with zeros at the high end.
pub(super) fn convolve(left: &[BigInt], right: &[BigInt]) -> Vec<BigInt> {
    let mut product = vec![BigInt::ZERO; left.len() + right.len()];
    for (shift, a) in left.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        for (target, b) in product[shift..].iter_mut().zip(right) {
            *target += a * b;
        }
    }
    product
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.spell('x'))
    }
}
