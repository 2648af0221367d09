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
