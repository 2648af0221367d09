//! The rate at which the number of minimal words grows with their length.
//!
//! It is the spectral radius of their trim DFA, and so the greatest of those of its strongly
//! connected parts. For such a part with the matrix A, and any positive vector x, the radius lies
//! between the least and the greatest (Ax)(s)/x(s) (Collatz and Wielandt). Floats only look for an x
//! that makes these two close; the quotients are enclosed.

use super::logarithm::{binary_logarithm, bits_per_digit};
use crate::algebra::Interval;
use crate::automata::Dfa;
use crate::graph::{coaccessible, reachable};
use crate::meter::Meter;
use crate::{Error, Numeration};

/// The relative width that an enclosure of a radius must get below. It is well above the rounding
/// of a sum of 255 terms.
const PRECISION: f64 = 1.0 / (1u64 << 40) as f64;
/// The rounds of the power iteration between two enclosures.
const ROUNDS: usize = 16;

/// How many minimal words there are, made by [`Numeration::growth`]. Each figure is an enclosure,
/// good for about 11 decimal places.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Growth {
    /// λ: the limit of the n-th root of the number of minimal words of n digits.
    pub rate: Interval,
    /// The factor by which each further digit raises the mean number of minimal expansions of a
    /// value. It is λ/β, unless the digit set writes almost no values: then the mean is over those
    /// that it writes, and β gives way to the rate at which they grow.
    pub expansions_per_digit: Interval,
    /// The logarithm of that factor to the base β: on average, an integer up to N has about N to
    /// this power minimal expansions.
    pub exponent: Interval,
}

pub(super) fn growth(numeration: &Numeration) -> Result<Growth, Error> {
    let base = numeration.base();
    let meter = &mut numeration.allowance.meter("the growth rate");
    let rate = spectral_radius(numeration.minimal_dfa()?, meter)?;
    let values = match numeration.is_complete() {
        true => base.beta(),
        false => spectral_radius(numeration.normal_form_dfa()?, meter)?,
    };
    // Each normal form is a minimal word, so the factor is at least 1.
    let factor = greater(rate / values, Interval::from(1));
    Ok(Growth {
        rate,
        expansions_per_digit: factor,
        exponent: greater(binary_logarithm(factor) / bits_per_digit(base), 0.into()),
    })
}

fn greater(left: Interval, right: Interval) -> Interval {
    Interval::new(left.lo().max(right.lo()), left.hi().max(right.hi()))
}

fn spectral_radius(dfa: &Dfa, meter: &mut Meter<'_>) -> Result<Interval, Error> {
    let all = || 0..dfa.states() as u32;
    let targets = |state: u32| dfa.edges(state).map(|(_, next)| next);
    let mut rows: Vec<Vec<u32>> = all().map(|state| targets(state).collect()).collect();
    let mut radius = Interval::from(0);
    for start in all() {
        // The rows of the parts that are done have been emptied.
        if rows[start as usize].is_empty() {
            continue;
        }
        let row = |state: u32| rows[state as usize].iter().copied();
        let onward = reachable(rows.len(), [start], row);
        let sources = all().filter(|&state| onward[state as usize]);
        let arcs: Vec<(u32, u32)> = sources
            .flat_map(|state| row(state).map(move |next| (state, next)))
            .collect();
        meter.spend(rows.len() + 4 * arcs.len())?;
        let is_start: Vec<bool> = all().map(|state| state == start).collect();
        let numbers = coaccessible(&is_start, arcs.into_iter());

        let members = rows.iter_mut().zip(&numbers).filter(|(_, it)| it.is_some());
        let inside = |row: Vec<u32>| row.into_iter().filter_map(|next| numbers[next as usize]);
        let part: Vec<Vec<u32>> = members
            .map(|(row, _)| inside(std::mem::take(row)).collect())
            .collect();
        radius = greater(radius, perron_root(&part, radius.lo(), meter)?);
    }
    Ok(radius)
}

/// An enclosure of the spectral radius of a strongly connected graph. It may be wide if it lies
/// below `negligible`.
fn perron_root(
    rows: &[Vec<u32>],
    negligible: f64,
    meter: &mut Meter<'_>,
) -> Result<Interval, Error> {
    let size: usize = rows.iter().map(|row| 2 + row.len()).sum();
    let (mut vector, mut last_width) = (vec![1.0; rows.len()], f64::INFINITY);
    loop {
        meter.spend(2 * ROUNDS * size)?;
        let quotient = |(row, &own): (&Vec<u32>, &f64)| {
            let terms = row.iter().map(|&t| Interval::point(vector[t as usize]));
            terms.fold(Interval::from(0), |sum, term| sum + term) / Interval::point(own)
        };
        let quotients = rows.iter().zip(&vector).map(quotient);
        let root = quotients
            .reduce(Interval::hull)
            .expect("a part has a state");
        let width = root.hi() - root.lo();
        let is_tight = width < PRECISION * root.lo() && width >= last_width;
        if is_tight || root.hi() <= negligible.max(f64::MIN_POSITIVE) {
            return Ok(root);
        }
        last_width = width;
        for _ in 0..ROUNDS {
            // With A + I in place of A, the iteration settles in a periodic graph too.
            let entry = |(row, &own): (&Vec<u32>, &f64)| {
                row.iter().fold(own, |sum, &t| sum + vector[t as usize])
            };
            let next: Vec<f64> = rows.iter().zip(&vector).map(entry).collect();
            vector = next.iter().map(|entry| entry / next[0]).collect();
        }
    }
}
