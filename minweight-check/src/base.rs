//! Step 1: the polynomial is the minimal polynomial of a Pisot number β, and β is bracketed.

use num_bigint::{BigInt, BigUint};

use crate::Error;
use crate::export::spelled;
use crate::graph::Digit;

pub(crate) const MAX_DEGREE: usize = 12;
/// A real number r is held as an integer near r · `ONE`, always rounded to the safe side.
const ONE: i128 = 1 << FRACTION_BITS;
const FRACTION_BITS: usize = 24;
/// β is bracketed so closely that its powers are good to the last of their bits.
const ROOT_BITS: usize = 96;
/// β is below 2 to this power, as it is for every base with a complete alphabet up to ±127.
const WHOLE_BITS: usize = 8;
/// After so many squarings, a conjugate of size 0.999 is below 0.02, which is enough for degree 12.
const SQUARINGS: usize = 12;

/// An element of Z\[β\], by its coefficients of 1, β, β², …. Those from the degree on are 0.
/// The polynomial is irreducible, so different coefficients are different numbers.
pub(crate) type Element = [i32; MAX_DEGREE];

pub(crate) struct Base {
    polynomial: Vec<i32>,
    /// A lower and an upper bound on each power of β from 0 to the degree.
    powers: Vec<[i64; 2]>,
}

impl Base {
    pub fn new(polynomial: &[i32]) -> Result<Self, Error> {
        let sign_at = |numerator: &BigInt| {
            let terms = polynomial.iter().rev().enumerate();
            let shifted = terms.map(|(index, &it)| BigInt::from(it) << (index * ROOT_BITS));
            let value = shifted.fold(BigInt::ZERO, |sum, term| sum * numerator + term);
            value.cmp(&BigInt::ZERO)
        };
        // A negative value at 1 gives a root β > 1. If all other roots are inside the unit circle, a
        // factor without β has a constant term below 1 in size, so 0. Then 0 would be a root.
        let mut low = BigInt::from(1) << ROOT_BITS;
        if sign_at(&low).is_ge() || polynomial[0] == 0 || !has_one_large_root(polynomial) {
            return Err(Error::NotPisot(spelled(polynomial)));
        } else if sign_at(&(&low << WHOLE_BITS)).is_le() {
            return Err(Error::Limit("256 for β"));
        }
        // Bisection, which ends with low ≤ β · 2^ROOT_BITS < low + 1.
        for bit in (0..WHOLE_BITS + ROOT_BITS).rev() {
            let middle = &low + (BigInt::from(1) << bit);
            if sign_at(&middle).is_le() {
                low = middle;
            }
        }
        let floor = |root: &BigInt, power: usize| -> BigInt {
            (root.pow(power as u32) << FRACTION_BITS) >> (power * ROOT_BITS)
        };
        let bounds = |power| {
            let (lower, upper) = (floor(&low, power), floor(&(&low + 1), power) + 1_u8);
            Some([lower.try_into().ok()?, upper.try_into().ok()?])
        };
        let powers: Option<_> = (0..polynomial.len()).map(bounds).collect();
        Ok(Self {
            polynomial: polynomial.to_vec(),
            powers: powers.ok_or(Error::Limit("2^39 for β to the power of the degree"))?,
        })
    }

    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    pub fn decimal(&self) -> String {
        let millionths = (i128::from(self.powers[1][0]) * 1_000_000 + ONE / 2) / ONE;
        format!("{}.{:06}", millionths / 1_000_000, millionths % 1_000_000)
    }

    /// β · `element` + `digit`, exactly.
    pub fn shift(&self, element: &Element, digit: Digit) -> Result<Element, Error> {
        let (top, mut shifted) = (i64::from(element[self.degree() - 1]), [0; MAX_DEGREE]);
        for power in 0..self.degree() {
            let below = if power == 0 {
                digit
            } else {
                element[power - 1]
            };
            let exact = i64::from(below) - top * i64::from(self.polynomial[power]);
            shifted[power] = (exact.try_into()).map_err(|_| Error::Limit("32 bits in a carry"))?;
        }
        Ok(shifted)
    }

    /// Whether the size of `element` is certainly above `bound`. The sums stay below 12 · 2³¹ · 2⁶³.
    pub fn exceeds(&self, element: &Element, bound: i128) -> bool {
        let (mut lower, mut upper) = (0, 0);
        for (&coefficient, power) in element.iter().zip(&self.powers) {
            let [first, second] = power.map(|it| i128::from(it) * i128::from(coefficient));
            lower += first.min(second);
            upper += first.max(second);
        }
        lower > bound || upper < -bound
    }

    /// An upper bound on 0.ddd… = d / (β − 1), and so on every tail with digits up to d in size.
    pub fn repeating(&self, digit: Digit) -> i128 {
        i128::from(digit) * ONE * ONE / (i128::from(self.powers[1][0]) - ONE) + 1
    }
}

/// Whether all roots but one are shown to be inside the unit circle. By Rouché's theorem they are if
/// the second coefficient outweighs all others together. Squaring the roots, by q(x²) = ±p(x)p(−x),
/// keeps each on its side of the circle, and in the end makes that so.
fn has_one_large_root(polynomial: &[i32]) -> bool {
    let mut current: Vec<BigInt> = polynomial.iter().map(|&it| it.into()).collect();
    (0..SQUARINGS).any(|_| {
        let mut squared = vec![BigInt::ZERO; current.len()];
        for (i, first) in current.iter().enumerate() {
            for (j, second) in current.iter().enumerate().skip(i % 2).step_by(2) {
                squared[(i + j) / 2] += first * second * if i % 2 == 0 { 1 } else { -1 };
            }
        }
        current = squared;
        let total: BigUint = current.iter().map(BigInt::magnitude).sum();
        current[current.len() - 2].magnitude() * 2_u8 > total
    })
}
