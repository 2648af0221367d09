//! A proved Pisot number β.
//!
//! Invariant: the polynomial is monic and irreducible, with one root β above 1 and all others
//! strictly inside the unit circle.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use num_bigint::BigInt;

use super::dyadic::Dyadic;
use super::{Complex, Interval, NAMED_BASES, NotPisot, Polynomial};
use super::{conjugates, decimal, pisot, ring, root_count};

/// A Pisot number β, proved to be one. Clones are cheap and share their caches.
///
/// ```
/// use minweight_gen::algebra::Base;
///
/// let plastic = Base::new("x^3 - x - 1".parse()?)?;
/// assert_eq!(plastic.beta_decimal(10), "1.3247179572");
/// assert_eq!(plastic.name(), Some("plastic"));
///
/// let refusal = Base::new("x^5 - x^4 - 1".parse()?).unwrap_err();
/// assert!(refusal.to_string().ends_with("use the factor x^3 - x - 1"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Base(Arc<Shared>);

struct Shared {
    polynomial: Polynomial,
    beta: Interval,
    /// The most precise β so far. No result depends on how precise that is.
    finest: Mutex<Dyadic>,
    conjugates: OnceLock<Option<Vec<Complex>>>,
}

impl Base {
    /// Proves that `polynomial`, or its negative, is the minimal polynomial of a Pisot number.
    ///
    /// # Errors
    ///
    /// Says why it is not, or that it is beyond the limits stated on [`Polynomial`].
    pub fn new(polynomial: Polynomial) -> Result<Self, NotPisot> {
        let polynomial = pisot::prove(polynomial)?;
        let dyadic = Dyadic::new(&polynomial);
        let unit = BigInt::from(1) << dyadic.bits;
        let mut beta = Interval::ratio(&dyadic.floor, &unit);
        if polynomial.degree() > 1 {
            beta = beta.hull(Interval::ratio(&(&dyadic.floor + 1), &unit));
        }
        let finest = Mutex::new(dyadic);
        Ok(Self(Arc::new(Shared {
            polynomial,
            beta,
            finest,
            conjugates: OnceLock::new(),
        })))
    }

    /// The minimal polynomial, which is monic.
    pub fn polynomial(&self) -> &Polynomial {
        &self.0.polynomial
    }

    /// The degree of the minimal polynomial, at least 1.
    pub fn degree(&self) -> usize {
        self.polynomial().degree()
    }

    /// An enclosure of β, a few units in the last place wide.
    pub fn beta(&self) -> Interval {
        self.0.beta
    }

    /// Disjoint enclosures of the other roots, each strictly inside the unit circle.
    ///
    /// They come by decreasing modulus, a root above the real axis just before its mirror image. A
    /// real root has an imaginary part of exactly zero. The answer is `None` if `f64` cannot tell two
    /// roots apart, or a root from the circle, which takes enormous coefficients.
    pub fn conjugates(&self) -> Option<&[Complex]> {
        self.0
            .conjugates
            .get_or_init(|| conjugates::certify(self.polynomial()))
            .as_deref()
    }

    /// How many roots are real, and how many are positive. β counts in both.
    pub(crate) fn real_and_positive_roots(&self) -> (usize, usize) {
        root_count::real_and_positive(self.polynomial())
    }

    /// The exact sign of a polynomial in β of any length, lowest degree first.
    pub fn sign(&self, coefficients: &[BigInt]) -> Ordering {
        let horner = |sum: Interval, c: &BigInt| sum * self.beta() + Interval::from(c);
        let rough = coefficients.iter().rev().fold(Interval::point(0.0), horner);
        if !rough.contains(0.0) {
            return if rough.lo() > 0.0 {
                Ordering::Greater
            } else {
                Ordering::Less
            };
        }
        let coordinates = ring::reduce(self.polynomial(), coefficients);
        self.settle(&coordinates, |numerator, _| numerator.cmp(&BigInt::ZERO))
    }

    /// β with `places` digits after the point, correctly rounded.
    pub fn beta_decimal(&self, places: usize) -> String {
        let beta = ring::reduce(self.polynomial(), &[0.into(), 1.into()]);
        self.settle(&beta, |numerator, denominator| {
            decimal::fixed(numerator, denominator, places)
        })
    }

    /// The usual name, such as `golden`, if the base has one.
    pub fn name(&self) -> Option<&'static str> {
        let is_this = |descending: &[i8]| {
            Polynomial::from_descending(descending.iter().copied()) == *self.polynomial()
        };
        NAMED_BASES
            .iter()
            .find(|(_, descending)| is_this(descending))
            .map(|&(name, _)| name)
    }

    /// Applies `round`, a monotonic step function of a fraction, to the value with these coordinates.
    ///
    /// The precision doubles until both ends of an enclosure agree. That happens if the steps are at
    /// rational points and gather only at zero, since a rational value is enclosed exactly.
    pub(super) fn settle<T: PartialEq>(
        &self,
        coordinates: &[BigInt],
        round: impl Fn(&BigInt, &BigInt) -> T,
    ) -> T {
        let mut bits = 64;
        loop {
            let (lo, hi) = self.to_precision(bits).evaluate(coordinates);
            let unit = BigInt::from(1) << bits;
            let answer = round(&lo, &unit);
            if lo == hi || answer == round(&hi, &unit) {
                return answer;
            }
            bits *= 2;
        }
    }

    fn to_precision(&self, bits: u64) -> Dyadic {
        let mut finest = self.0.finest.lock().unwrap_or_else(PoisonError::into_inner);
        let beta = finest.refined(self.polynomial(), bits);
        if bits > finest.bits {
            *finest = beta.clone();
        }
        beta
    }
}

impl PartialEq for Base {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.polynomial() == other.polynomial()
    }
}

impl Eq for Base {}

impl Hash for Base {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.polynomial().hash(state);
    }
}

impl fmt::Debug for Base {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Base({})", self.polynomial())
    }
}
