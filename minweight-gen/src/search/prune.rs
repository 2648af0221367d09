//! Which digits can follow a prefix.
//!
//! A digit is dropped if it completes a heavy factor, or if certified bounds show that the weight
//! left cannot make up the remainder. Neither befalls a prefix of a minimal word within the limit.

use super::atlas::Atlas;
use super::digits::{Digits, WordWeight};
use super::guide::{Guide, State};
use super::layer::Prefixes;
use super::target::{Place, Shift, Target};
use crate::algebra::Interval;

/// Two roundings to nearest take less than ε off a product. A factor of this gives it back.
const ROUND_UP: f64 = 1.0 + 4.0 * f64::EPSILON;
/// More than any digit, and than any digit with the half that [`least_above`] spares.
const BEYOND_DIGITS: i32 = 256;

/// What a sweep knows of the words that it looks for.
pub(super) struct Pruner<'a> {
    pub(super) guide: &'a Guide,
    pub(super) atlas: &'a Atlas,
    pub(super) digits: &'a Digits,
    pub(super) target: &'a Target,
    /// The greatest weight of interest.
    pub(super) limit: WordWeight,
}

impl<'a> Pruner<'a> {
    /// All digits at `place` that [`admit`](Self::admit) may let pass, and few others. The digits
    /// from there on must be worth `size`. A term 0 is never used.
    pub(super) fn candidates(&self, place: &Place, before: Prefixes, size: Interval) -> &'a [i8] {
        let Some(left) = self.limit.minus(before.weight) else {
            return &[];
        };
        let most = match place.unit {
            0 => 0,
            _ => self.digits.largest(left),
        };
        // The digit d needs d·unit + later ∈ size for some value `later` within the room.
        let ((down, up), unit) = (self.room(place, left), place.unit.max(1) as f64);
        let least = least_above((size.lo() - up) / unit);
        let greatest = -least_above(-(size.hi() + down) / unit);
        let within = |digit: i32| digit.clamp((-most).into(), most.into()) as i8;
        self.digits.between(within(least), within(greatest))
    }

    /// The prefixes after one more digit, unless they are hopeless.
    pub(super) fn admit(
        &self,
        place: &Place,
        before: Prefixes,
        size: Interval,
        digit: i8,
    ) -> Option<Prefixes> {
        let state = match place.guided {
            Some(_) => self.guide.next(before.state, digit)?,
            None => State::default(),
        };
        let weight = before.weight.plus(self.digits.weight(digit));
        let left = self.limit.minus(weight)?;
        let rest = size - (i64::from(digit) * place.unit).into();
        let (down, up) = self.room(place, left);
        if rest.lo() > up || rest.hi() < -down {
            return None;
        }
        let is_carry = place.shift == Shift::Carry;
        if let Some((scale, slack)) = place.guided {
            let hull = self.guide.hull(state);
            let hull = if is_carry { hull } else { hull * scale };
            if !(rest - slack - hull).contains(0.0) {
                return None;
            }
        }
        if left <= self.atlas.depth {
            let value = match is_carry {
                true => rest,
                false => self.target.real_value(rest, self.digits.either_sum(left)),
            };
            if self.atlas.weight(value) > left {
                return None;
            }
        }
        Some(Prefixes { weight, state })
    }

    /// How far below 0, and how far above, the digits after `place` can go with the weight `left`.
    fn room(&self, place: &Place, left: WordWeight) -> (f64, f64) {
        let (negative, positive) = self.digits.sums(left);
        let room = |sum: f64| (sum * place.next_unit * ROUND_UP).min(place.capacity);
        (room(negative), room(positive))
    }
}

/// An integer that is at most ⌈a⌉, if `bound` is the real number a after three roundings and ⌈a⌉ is
/// a digit. It stands in for `f64::ceil`, which is a library call on many targets.
///
/// A cast cuts towards 0, so it is the ceiling of a negative number. With B = [`BEYOND_DIGITS`]:
///
/// - If `bound` < B + ½, the number cast is negative, and the result is ⌈`bound` − ½⌉ but for the
///   rounding of the subtraction. Where a is between −B and B, each of the four roundings is below
///   2⁻⁴³, so the half covers them all. Below that, the result is below every digit too.
/// - Otherwise the result is at least B, and a is above every digit.
///
/// Infinite bounds saturate, and the result stays clear of `i32::MIN`, so it can be negated.
fn least_above(bound: f64) -> i32 {
    let shifted = bound - (f64::from(BEYOND_DIGITS) + 0.5);
    (shifted as i32).saturating_add(BEYOND_DIGITS)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rounding_spares_half_a_digit_and_no_more() {
        for eighths in -8 * 128..=8 * 128 {
            let exact = f64::from(eighths) / 8.0;
            for bound in [exact - 1e-12, exact, exact + 1e-12] {
                let least = f64::from(least_above(bound));
                assert!(exact - 0.5 <= least && least <= exact.ceil(), "{bound}");
            }
        }
        for huge in [300.0, 1e30, f64::INFINITY] {
            assert!(least_above(huge) > 127 && -least_above(-huge) > 127);
        }
    }
}
