//! How far a recurrent sequence strays from a geometric one: U_n = c·β^n + η_n.
//!
//! Past the start terms, η_n is a combination of powers of the conjugates, so it is summable. All
//! figures here are enclosures or upper bounds.

use super::Ring;
use crate::algebra::{Complex, Interval};
use crate::{Error, Limit};

/// The constant c, and bounds on the errors η_n.
#[derive(Clone, Debug)]
pub(crate) struct Drift {
    beta: Interval,
    /// c.
    pub(crate) leading: Interval,
    /// Holds Σ |η_n|.
    pub(crate) total: Interval,
    /// Holds every |η_n|.
    pub(crate) largest: Interval,
}

impl Drift {
    /// For the sequence with these start terms, of which there are at least d.
    pub(crate) fn new(ring: &Ring, start: &[i64]) -> Result<Self, Error> {
        let extra = start.len() - ring.degree();
        let one = Interval::from(1);
        let amplitude = |root: Complex| amplitude(ring, &start[extra..], root);
        let leading = amplitude(ring.beta.into()).re / ring.beta.powi(extra as u32);
        let (mut total, mut largest) = (Interval::from(0), Interval::from(0));
        for &conjugate in ring.conjugates()? {
            let size = amplitude(conjugate).abs();
            total = total + size / (one - conjugate.abs());
            largest = largest + size;
        }
        for (index, &term) in (0..).zip(&start[..extra]) {
            let error = (Interval::from(term) - leading * ring.beta.powi(index)).abs();
            total = total + error;
            largest = largest.hull(error);
        }
        if !(total.hi().is_finite() && leading.hi().is_finite()) {
            return Err(Limit::CloseRoots.error());
        }
        Ok(Self {
            beta: ring.beta,
            leading,
            total: Interval::new(0.0, total.hi()),
            largest: Interval::new(0.0, largest.hi()),
        })
    }

    /// c·β^`index`.
    pub(crate) fn geometric(&self, index: usize) -> Interval {
        self.leading * self.beta.powi(index as u32)
    }

    /// The sum of all errors, in units of c·β^`index`.
    pub(crate) fn relative_total(&self, index: usize) -> Interval {
        self.total / self.geometric(index)
    }
}

/// The coefficient of `root`^n in the sequence that starts with the d terms `first`: the residue of
/// its generating function.
fn amplitude(ring: &Ring, first: &[i64], root: Complex) -> Complex {
    let constant = |value: Interval| Complex::from(value);
    let degree = ring.degree();
    let (mut numerator, mut derivative) = (constant(0.into()), constant(0.into()));
    for index in 0..degree {
        let predicted = (ring.recurrence.iter().zip(first[..index].iter().rev()))
            .map(|(&factor, &term)| Interval::from(factor) * Interval::from(term));
        let surprise = predicted.fold(Interval::from(first[index]), |rest, part| rest - part);
        numerator = numerator * root + constant(surprise);
        let coefficient = index.checked_sub(1).map_or(1, |age| -ring.recurrence[age]);
        let slope = Interval::from(coefficient) * Interval::from((degree - index) as i64);
        derivative = derivative * root + constant(slope);
    }
    numerator / derivative
}
