//! Exact elements of the field Q(β).
//!
//! Invariant: there are d numerators, the denominator is positive, and no prime divides them all.
//! So equal values have equal representations.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Pow, Signed, Zero};

use super::{Base, Interval, Polynomial, decimal, ring};

/// An exact element of Q(β), ordered as a real number.
///
/// ```
/// use minweight_gen::algebra::{Base, Element};
///
/// let golden = Base::new("x^2 - x - 1".parse()?)?;
/// let two = Element::from_word(&golden, &[1, 0, 0, 1], -2);
/// assert_eq!(two, Element::integer(&golden, 2));
///
/// let inverse = (two + Element::beta(&golden)).inverse().ok_or("zero")?;
/// assert_eq!(inverse.to_string(), "(-β + 3)/5");
/// assert_eq!(inverse.to_decimal(6), "0.276393");
/// assert_eq!(Element::power_of_beta(&golden, -2000).to_scientific(2), "1.06e-418");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Elements of different bases are unequal, and are ordered by their polynomials.
///
/// # Panics
///
/// Arithmetic on elements of two different bases panics.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Element {
    numerators: Vec<BigInt>,
    denominator: BigInt,
    base: Base,
}

impl Element {
    /// An integer.
    pub fn integer(base: &Base, value: impl Into<BigInt>) -> Self {
        Self::from_coefficients(base, &[value.into()])
    }

    /// A fraction, or `None` if the denominator is zero.
    pub fn fraction(
        base: &Base,
        numerator: impl Into<BigInt>,
        denominator: impl Into<BigInt>,
    ) -> Option<Self> {
        let denominator = Some(denominator.into()).filter(|value| !value.is_zero())?;
        Some(Self::reduced(
            base,
            Self::integer(base, numerator).numerators,
            denominator,
        ))
    }

    /// β itself.
    pub fn beta(base: &Base) -> Self {
        Self::from_coefficients(base, &[0.into(), 1.into()])
    }

    /// A power of β. Its size in memory is proportional to the magnitude of the exponent.
    pub fn power_of_beta(base: &Base, exponent: i64) -> Self {
        let (minimal, count) = (base.polynomial(), exponent.unsigned_abs());
        if exponent >= 0 {
            let numerators = ring::power(minimal, &Self::beta(base).numerators, count);
            return Self::reduced(base, numerators, BigInt::one());
        }
        // With p(x) = x·q(x) + c, the inverse of β is q(β)/(-c).
        let (constant, quotient) = minimal.coefficients().split_at(1);
        Self::reduced(
            base,
            ring::power(minimal, quotient, count),
            Pow::pow(-&constant[0], count),
        )
    }

    /// The value of a polynomial in β of any length, lowest degree first.
    pub fn from_coefficients(base: &Base, coefficients: &[BigInt]) -> Self {
        Self::reduced(
            base,
            ring::reduce(base.polynomial(), coefficients),
            BigInt::one(),
        )
    }

    /// The value of a word, most significant digit first, whose last digit counts β^`exponent`.
    pub fn from_word(base: &Base, digits: &[impl Clone + Into<BigInt>], exponent: i64) -> Self {
        let coefficients: Vec<BigInt> = digits.iter().rev().cloned().map(Into::into).collect();
        Self::from_coefficients(base, &coefficients) * Self::power_of_beta(base, exponent)
    }

    fn reduced(base: &Base, mut numerators: Vec<BigInt>, mut denominator: BigInt) -> Self {
        if !denominator.is_one() {
            // One division first spares the binary gcd a step per bit of a long numerator.
            let common = numerators
                .iter()
                .fold(denominator.abs(), |gcd, c| gcd.gcd(&(c % &gcd)));
            let divisor = common * denominator.signum();
            for value in numerators.iter_mut().chain([&mut denominator]) {
                *value /= &divisor;
            }
        }
        Self {
            numerators,
            denominator,
            base: base.clone(),
        }
    }

    /// The base whose field this element belongs to.
    pub fn base(&self) -> &Base {
        &self.base
    }

    /// The coordinates for 1, β, …, β^(d-1), each times [`denominator`](Self::denominator).
    pub fn numerators(&self) -> &[BigInt] {
        &self.numerators
    }

    /// The least positive common denominator of the coordinates.
    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.numerators.iter().all(Zero::is_zero)
    }

    /// How this element compares with zero.
    pub fn sign(&self) -> Ordering {
        self.base.sign(&self.numerators)
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.sign().is_lt() {
            -self
        } else {
            self.clone()
        }
    }

    /// The reciprocal, or `None` for zero.
    pub fn inverse(&self) -> Option<Self> {
        if self.is_zero() {
            return None;
        }
        let (cofactor, product) = ring::invert(self.base.polynomial(), &self.numerators);
        let numerators = cofactor
            .into_iter()
            .map(|c| c * &self.denominator)
            .collect();
        Some(Self::reduced(&self.base, numerators, product))
    }

    /// The quotient, or `None` if the divisor is zero.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        Some(self * divisor.inverse()?)
    }

    /// The greatest integer that is not above this element.
    pub fn floor(&self) -> BigInt {
        self.rounded(Integer::div_floor)
    }

    /// An enclosure a few units in the last place wide, however much the coordinates cancel.
    pub fn interval(&self) -> Interval {
        self.rounded(Interval::ratio)
    }

    /// A decimal with `places` digits after the point, rounded to nearest with ties to even.
    pub fn to_decimal(&self, places: usize) -> String {
        self.rounded(|numerator, denominator| decimal::fixed(numerator, denominator, places))
    }

    /// Like [`to_decimal`](Self::to_decimal), but with a power of ten, as in `-1.25e-400`.
    pub fn to_scientific(&self, places: usize) -> String {
        self.rounded(|numerator, denominator| decimal::scientific(numerator, denominator, places))
    }

    fn rounded<T: PartialEq>(&self, round: impl Fn(&BigInt, &BigInt) -> T) -> T {
        self.base.settle(&self.numerators, |value, unit| {
            round(value, &(unit * &self.denominator))
        })
    }

    /// The numerators of a sum or difference, over the product of the denominators.
    fn cross(&self, other: &Self, combine: fn(BigInt, BigInt) -> BigInt) -> Vec<BigInt> {
        let pairs = self.numerators.iter().zip(&other.numerators);
        pairs
            .map(|(a, b)| combine(a * &other.denominator, b * &self.denominator))
            .collect()
    }
}

/// Implements an operator for values and references, from the numerators of its result over the
/// product of the denominators.
macro_rules! operator {
    ($name:ident, $method:ident, |$a:ident, $b:ident| $numerators:expr) => {
        impl $name<&Element> for &Element {
            type Output = Element;
            fn $method(self, other: &Element) -> Element {
                let ($a, $b) = (self, other);
                assert_eq!(
                    $a.base, $b.base,
                    "arithmetic on elements of different bases"
                );
                Element::reduced(
                    &$a.base,
                    $numerators,
                    Mul::mul(&$a.denominator, &$b.denominator),
                )
            }
        }

        impl $name<Element> for &Element {
            type Output = Element;
            fn $method(self, other: Element) -> Element {
                self.$method(&other)
            }
        }

        impl $name<&Element> for Element {
            type Output = Element;
            fn $method(self, other: &Element) -> Element {
                (&self).$method(other)
            }
        }

        impl $name for Element {
            type Output = Element;
            fn $method(self, other: Element) -> Element {
                (&self).$method(&other)
            }
        }
    };
}

operator!(Add, add, |a, b| a.cross(b, Add::add));
operator!(Sub, sub, |a, b| a.cross(b, Sub::sub));
operator!(Mul, mul, |a, b| ring::multiply(
    a.base.polynomial(),
    &a.numerators,
    &b.numerators
));

impl Neg for Element {
    type Output = Element;
    fn neg(self) -> Element {
        Element {
            numerators: self.numerators.into_iter().map(Neg::neg).collect(),
            ..self
        }
    }
}

impl Neg for &Element {
    type Output = Element;
    fn neg(self) -> Element {
        -self.clone()
    }
}

impl Ord for Element {
    fn cmp(&self, other: &Self) -> Ordering {
        let (ours, theirs) = (self.base.polynomial(), other.base.polynomial());
        let by_base = ours.coefficients().cmp(theirs.coefficients());
        by_base.then_with(|| self.base.sign(&self.cross(other, Sub::sub)))
    }
}

impl PartialOrd for Element {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numerator = Polynomial::from_ascending(self.numerators.clone()).spell('β');
        if self.denominator.is_one() {
            f.pad(&numerator)
        } else if numerator.contains(' ') {
            f.pad(&format!("({numerator})/{}", self.denominator))
        } else {
            f.pad(&format!("{numerator}/{}", self.denominator))
        }
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {:?}", self.base)
    }
}
