//! Arithmetic in Z[β], on coordinates in the basis 1, β, …, β^(d-1).
//!
//! Every result has exactly d coordinates. The minimal polynomial is irreducible, so they are unique:
//! a value is zero exactly when all its coordinates are.

use num_bigint::BigInt;

use super::Polynomial;
use super::polynomial::convolve;

/// Below this length, long division is faster than splitting.
const BLOCK: usize = 256;

/// The coordinates of a polynomial in β of any length, lowest degree first.
pub(super) fn reduce(minimal: &Polynomial, coefficients: &[BigInt]) -> Vec<BigInt> {
    if coefficients.len() <= BLOCK {
        return remainder(minimal, coefficients.to_vec());
    }
    // Merging neighbours keeps the factors balanced, where fast multiplication pays.
    let mut parts: Vec<_> = coefficients
        .chunks(BLOCK)
        .map(|part| reduce(minimal, part))
        .collect();
    let mut shift = power(minimal, &[0.into(), 1.into()], BLOCK as u64);
    loop {
        let merge = |pair: &[Vec<BigInt>]| match pair {
            [low, high] => multiply(minimal, high, &shift)
                .into_iter()
                .zip(low)
                .map(|(a, b)| a + b)
                .collect(),
            _ => pair[0].clone(),
        };
        parts = parts.chunks(2).map(merge).collect();
        if parts.len() == 1 {
            return parts.swap_remove(0);
        }
        shift = multiply(minimal, &shift, &shift);
    }
}

pub(super) fn multiply(minimal: &Polynomial, left: &[BigInt], right: &[BigInt]) -> Vec<BigInt> {
    remainder(minimal, convolve(left, right))
}

pub(super) fn power(minimal: &Polynomial, value: &[BigInt], exponent: u64) -> Vec<BigInt> {
    let mut result = remainder(minimal, vec![1.into()]);
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        result = multiply(minimal, &result, &result);
        if exponent >> bit & 1 == 1 {
            result = multiply(minimal, value, &result);
        }
    }
    result
}

/// An element and an integer whose quotient is the inverse of `value`. Both are zero for zero.
///
/// This is the Faddeev–LeVerrier recurrence for multiplication by `value`. Its divisions are exact,
/// and by Cayley–Hamilton its last product is an integer.
pub(super) fn invert(minimal: &Polynomial, value: &[BigInt]) -> (Vec<BigInt>, BigInt) {
    let traces = power_sums(minimal);
    let mut cofactor = remainder(minimal, vec![1.into()]);
    for step in 1..minimal.degree() {
        cofactor = multiply(minimal, value, &cofactor);
        let trace: BigInt = cofactor
            .iter()
            .zip(&traces)
            .map(|(c, trace)| c * trace)
            .sum();
        cofactor[0] -= trace / step;
    }
    let product = multiply(minimal, value, &cofactor).swap_remove(0);
    (cofactor, product)
}

/// The traces of 1, β, …, β^(d-1), by Newton's identities.
fn power_sums(minimal: &Polynomial) -> Vec<BigInt> {
    let degree = minimal.degree();
    let from_top = |drop: usize| &minimal.coefficients()[degree - drop];
    let mut sums = vec![BigInt::from(degree)];
    for power in 1..degree {
        let lower: BigInt = (1..power)
            .map(|drop| from_top(drop) * &sums[power - drop])
            .sum();
        sums.push(-lower - from_top(power) * power);
    }
    sums
}

fn remainder(minimal: &Polynomial, mut rest: Vec<BigInt>) -> Vec<BigInt> {
    let degree = minimal.degree();
    for shift in (0..rest.len().saturating_sub(degree)).rev() {
        let top = rest.pop().unwrap_or_default();
        for (target, c) in rest[shift..].iter_mut().zip(minimal.coefficients()) {
            *target -= &top * c;
        }
    }
    rest.resize(degree, BigInt::ZERO);
    rest
}
