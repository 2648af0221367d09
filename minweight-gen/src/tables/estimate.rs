//! The scale and the error of the estimate by which the runtime's search picks its edges.
//!
//! Let h be the sequence with the base's recurrence, h₀ = 1 and zeros before it. Then
//! h_n = κβ^n + ε_n, and the ε_n are summable because β is Pisot; [`Drift`] bounds κ, Σ|ε_n| and the
//! greatest |ε_n|.
//!
//! The search has read the input down to L places below the place that it writes. Give the last
//! digit read the exponent 0, and let e_n be the input minus the output at the exponent n ≥ 0. The
//! runtime knows w₀ = Σ e_n h_n exactly. It should know z·h_L, where z is the whole remainder in
//! units of the place being written: z·β^L = Σ e_n β^n + u, and u is the input not read yet. So
//!
//! ```text
//! w₀ − z·h_L  =  Σ e_n ε_n  −  κ·u  −  z·ε_L.
//! ```
//!
//! | term | is at most | because |
//! | --- | --- | --- |
//! | Σ e_n ε_n | span · Σ\|ε_n\| | no e_n exceeds the span, an input digit plus an output digit |
//! | κ·u | κ · 0.ddd…, d the largest input digit | the unread digits start at the exponent −1 |
//! | z·ε_L | greatest · max\|ε_n\| | on the path to the normal form, z is the value of a normal word |
//!
//! In an integer system U_n = cβ^n + η_n, the input and its normal form are equal as integers, and
//! their real values differ by up to span · Σ|η_n| / c. The estimate is used only down to the place
//! L + k, with k the extra start terms, so in units of the place being written that is at most
//! span · Σ|η_n| / (cβ^(L+k)). Times h_L, this is a fourth term.
//!
//! With a sieve, the [`Ending`](super::ending::Ending) adds two values that the estimate does not see,
//! in the same units: that of the unsieved places, and what a rough word leaves of an integer. They
//! count in z·ε_L too.
//!
//! The sum of these bounds is the *slack*.

use minweight_runtime::format::MAX_INPUT_DIGIT;
use minweight_runtime::format::v2::{MAX_ERROR, MAX_FACTOR, RUNAWAY_CARRY};

use super::form::{Form, TOO_COARSE};
use crate::Error;
use crate::algebra::Interval;
use crate::ring::{Drift, Ring, Sequence, recurrent};

/// L is the longest lookahead at which every normal word has an estimate up to this: half of an
/// `i32`, which leaves the other half for the slack.
const FULL_SCALE: i32 = 1 << 30;

/// h₀, h₁, … as far as they are at most `most`.
fn impulse_response(ring: &Ring, most: i64) -> Vec<i64> {
    let small = |term| i64::try_from(term).ok().filter(|term| term.abs() <= most);
    recurrent(&ring.recurrence, &[1]).map_while(small).collect()
}

pub(super) struct Estimate {
    /// L.
    pub(super) lookahead: usize,
    /// h_L, h_(L−1), …, h_(L−d+1).
    pub(super) unit: Vec<i32>,
    /// Holds w₀ − z·h_L.
    pub(super) slack: Interval,
}

impl Estimate {
    pub(super) fn new(form: &Form<'_>, sequence: Option<&Sequence>) -> Result<Self, Error> {
        let (ring, degree) = (form.ring, form.ring.degree());
        let most = (f64::from(FULL_SCALE) / form.greatest().hi()) as i64;
        let response = impulse_response(ring, most);
        if response.len() < degree {
            return Err(TOO_COARSE);
        }
        let drift = Drift::new(ring, &response[..degree])?;
        let lookahead = response.len() - 1;
        let unit = response[lookahead];
        let unread = drift.leading.abs() * ring.repeating(MAX_INPUT_DIGIT.into());
        let mut slack = form.span() * drift.total + unread + form.greatest() * drift.largest;
        if let Some(sequence) = sequence {
            let lowest = lookahead + sequence.extra_terms();
            let difference = form.span() * sequence.drift().relative_total(lowest);
            let unseen = form.ending.unseen_value() / sequence.drift().geometric(lowest);
            slack = slack + difference * Interval::from(unit);
            slack = slack + unseen * (Interval::from(unit) + drift.largest);
            // The runtime follows the sieve wherever it estimates a carry.
            if lowest < form.ending.unsieved {
                return Err(TOO_COARSE);
            }
        }
        let fits = slack.hi() < f64::from(MAX_ERROR)
            && slack.hi() < unit as f64
            && next_estimate(form, unit, slack).hi() < f64::from(i32::MAX)
            && (drift.leading.abs() * written_carry(form) + slack).hi() < f64::from(RUNAWAY_CARRY)
            && decoded_coordinate(ring, slack).hi() < f64::from(MAX_FACTOR);
        let window = response.iter().rev().take(degree);
        fits.then(|| Self {
            lookahead,
            unit: window.map(|&term| term as i32).collect(),
            slack: Interval::new(-slack.hi(), slack.hi()),
        })
        .ok_or(TOO_COARSE)
    }
}

/// A bound on every estimate that the search computes, on a wrong path too. It must fit an `i32`,
/// so that wrapping arithmetic gives true values.
///
/// An edge is admitted if w₀ is within one slack of its interval, and z·h_L is within another of
/// w₀. After its digit, z is thus within two slacks of its target's hull; a third covers the
/// rounding of the interval's ends. The next z is β times that, and its estimate is a slack away.
fn next_estimate(form: &Form<'_>, unit: i64, slack: Interval) -> Interval {
    let hull = form.greatest() - Interval::point(form.dfa.max_digit().into());
    form.ring.beta * (hull * Interval::from(unit) + slack * Interval::from(3)) + slack
}

/// A bound on the input minus the output down to the place being written, on a wrong path too. The
/// pass through a sieve keeps that carry. Its w₀ for L = 0 is within a slack of κ times this.
///
/// By [`next_estimate`], z is below β times a hull and three slacks, each of which is less than a
/// unit. The carry is z without the input that follows the place.
fn written_carry(form: &Form<'_>) -> Interval {
    let unread = form.ring.repeating(MAX_INPUT_DIGIT.into());
    form.ring.beta * (form.greatest() + Interval::from(3)) + unread
}

/// A bound on the coordinates of a carry with |w₀| ≤ [`RUNAWAY_CARRY`], such as the decoder and the
/// pass keep.
///
/// The coordinate of β^p is w_p − a₁w_(p+1) − a₂w_(p+2) − …. Each w_j estimates the carry's value
/// divided by β^j, so it is within a slack of that, which is within a slack of w₀ / β^j.
fn decoded_coordinate(ring: &Ring, slack: Interval) -> Interval {
    let size = Interval::from(i64::from(RUNAWAY_CARRY));
    let mut coordinate = size;
    for (age, &factor) in (1..).zip(&ring.recurrence) {
        let entry = size / ring.beta.powi(age) + slack * Interval::from(2);
        coordinate = coordinate + entry * Interval::from(factor).abs();
    }
    coordinate
}
