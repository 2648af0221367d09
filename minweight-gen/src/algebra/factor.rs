//! Looks for the minimal polynomial of a Pisot number among the factors of a refused polynomial.
//!
//! Floats propose a factor; exact division and the exact Pisot test accept it. The search is
//! bounded, so it can miss a factor, which costs only a less helpful error.

use num_bigint::BigInt;
use num_traits::FromPrimitive;

use super::Polynomial;
use super::approximate::Point;
use super::pisot::is_pisot;
use super::root_count::gcd;

/// The most sets of roots, and the most products of such a set, that one search tries.
const MAX_SUBSETS: u64 = 1 << 18;
const MAX_PRODUCTS: usize = 512;

/// A Pisot factor of `simple`, which is primitive with simple, non-zero roots near `roots`.
pub(super) fn pisot_factor(simple: &Polynomial, roots: &[Point]) -> Option<Polynomial> {
    // The usual cofactor is cyclotomic, and so divides the reversed polynomial too.
    if roots.iter().filter(|z| z.norm() > 1.001).count() == 1 {
        let core = simple.exact_quotient(&gcd(simple, &simple.reversed()))?;
        if is_pisot(&core) {
            return Some(core);
        }
    }

    // No Pisot number is below 1.32.
    let mut large: Vec<f64> = roots
        .iter()
        .filter(|z| z.seems_real() && z.re > 1.3)
        .map(|z| z.re)
        .collect();
    large.sort_by(|a, b| b.total_cmp(a));
    // One root stands for each pair of mirror images.
    let small = roots
        .iter()
        .filter(|z| z.norm() < 1.0 - 1e-9 && (z.seems_real() || z.im > 0.0));
    let small: Vec<Point> = small.copied().collect();

    let budget = MAX_SUBSETS / large.len().max(1) as u64;
    let candidates = large.iter().flat_map(|&beta| {
        let small = &small;
        integral_subsets(beta, small, budget).map(move |subset| product(beta, small, subset))
    });
    candidates
        .take(MAX_PRODUCTS)
        .flatten()
        .find(|factor| simple.exact_quotient(factor).is_some() && is_pisot(factor))
}

/// Bit sets of the `small` roots whose sum with `beta` is nearly an integer.
fn integral_subsets(beta: f64, small: &[Point], budget: u64) -> impl Iterator<Item = u64> {
    let traces: Vec<f64> = small
        .iter()
        .map(|z| if z.seems_real() { z.re } else { 2.0 * z.re })
        .collect();
    let total: f64 = traces.iter().sum();
    // A set is tried with its complement, so the last root need never be chosen.
    let count = (1u64 << small.len().saturating_sub(1)).min(budget);
    (0..count).flat_map(move |subset| {
        let (mut sum, mut rest) = (0.0, subset);
        while rest != 0 {
            sum += traces[rest.trailing_zeros() as usize];
            rest &= rest - 1;
        }
        let integral = |trace: f64| (trace - trace.round()).abs() < 1e-7;
        let complement = integral(beta + total - sum).then_some(!subset);
        integral(beta + sum)
            .then_some(subset)
            .into_iter()
            .chain(complement)
    })
}

/// The monic polynomial with the root `beta` and the chosen ones, if it is nearly integral.
fn product(beta: f64, small: &[Point], subset: u64) -> Option<Polynomial> {
    let mut descending = vec![Point::real(1.0), Point::real(-beta)];
    for (_, &z) in small
        .iter()
        .enumerate()
        .filter(|(index, _)| subset >> index & 1 == 1)
    {
        let pair = [
            z,
            Point {
                re: z.re,
                im: -z.im,
            },
        ];
        for &root in &pair[..if z.seems_real() { 1 } else { 2 }] {
            descending.push(Point::real(0.0));
            for index in (1..descending.len()).rev() {
                descending[index] = descending[index].minus(descending[index - 1].times(root));
            }
        }
    }
    let nearest =
        |c: &Point| BigInt::from_f64(c.re.round()).filter(|_| (c.re - c.re.round()).abs() < 0.1);
    descending
        .iter()
        .map(nearest)
        .collect::<Option<Vec<_>>>()
        .map(Polynomial::from_descending)
}
