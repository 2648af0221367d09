//! A certified logarithm, from multiplication alone.
//!
//! Squaring a number doubles its logarithm, and so shows the next bit. Rounding every square in one
//! direction gives a bound in that direction.

use crate::algebra::{Base, Interval};

/// The places that a sum below 2⁸ holds exactly in a float.
const PLACES: u32 = 45;

/// An enclosure of log₂ β, the bits that a digit carries.
pub(crate) fn bits_per_digit(base: &Base) -> Interval {
    binary_logarithm(base.beta())
}

/// An enclosure of log₂ of numbers from 1 up.
pub(super) fn binary_logarithm(value: Interval) -> Interval {
    debug_assert!(value.lo() >= 1.0);
    let last_place = 1.0 / (1u64 << PLACES) as f64;
    Interval::new(
        truncated(value.lo(), |square| square.lo().max(1.0)),
        truncated(value.hi(), Interval::hi) + last_place,
    )
}

/// The first places of log₂ `value`, which is at least 1.
fn truncated(mut value: f64, round: fn(Interval) -> f64) -> f64 {
    let (mut sum, mut place) = (0.0, 1.0);
    for _ in 0..=PLACES {
        while value >= 2.0 {
            value /= 2.0;
            sum += place;
        }
        value = round(Interval::point(value).powi(2));
        place /= 2.0;
    }
    sum
}
