//! The arithmetic of positions, and the proof that none wraps.
//!
//! The runtime's `blocks` module defines φ, γ = β^K and the window of a remainder e. Here
//! φ(β^n) = H_n = cβ^n + η_n, where H is a system's terms or else the impulse response. A position is
//!
//! ```text
//! φ(e) = c·e + Σ e_n η_n,   with |Σ e_n η_n| ≤ E = (greatest |e_n|) · Σ|η_n|.
//! ```
//!
//! An e_n is an input digit minus an output digit. A word's digits are at most [`MAX_INPUT_DIGIT`];
//! an integer's rough digits are at most `max_rough`, which the runtime checks.
//!
//! **Slack.** After a block that ends at the exponent L = `lag` · K, the rest of the normal form is
//! worth z·β^L, with z in the hull of the state. The position then differs from z·cβ^L by E and by
//! the input not read yet. In a system, the rest equals the remainder only as an integer; each is off
//! from its real value by at most E. The slack is the sum, and each hull is widened by it.
//!
//! **No position wraps.** Say that the runtime admits a block, so the position left is at most
//! B = (greatest hull)·cβ^L + slack in size, or 2⁻⁵ of the hulls' width more for the last step of a
//! map. Then |c·e| ≤ B + E, and the next position is at most
//! γ(B + E) + E, plus φ of the input's next block. The first position is bounded in the same way,
//! since the input is no greater than a term or a normal word that starts at the exponent L + K. The
//! lag is the longest that keeps both below 2⁶², so their difference with a block's position fits too.

use minweight_runtime::format::MAX_INPUT_DIGIT;
use minweight_runtime::format::v2::{ROUGH_SPACING, WINDOW_SIZES};
use num_bigint::BigInt;

use super::super::form::Form;
use crate::Error;
use crate::algebra::Interval;
use crate::ring::{Drift, Ring, Sequence, recurrent};

/// Every position is below this in size.
const MAX_POSITION: f64 = (1_u64 << 62) as f64;

/// The runtime's long division is good for quotients up to this.
const MAX_QUOTIENT: f64 = (1_u64 << 43) as f64;

/// A rough digit is the quotient of a remainder of less than two terms by the term before, rounded
/// either way; so it is below this many times the ratio of the terms.
const ROUGH_FACTOR: i64 = 3;

/// A slack beyond this share of the block's last place would leave too many blocks to try.
const MAX_RELATIVE_SLACK: f64 = 0.25;

/// A share of the last place that is well below the width of a bucket.
const NEGLIGIBLE: f64 = 1.0 / 2048.0;

/// The leading bits of an integer remainder that its position is computed from.
const KEPT_BITS: u32 = 30;

/// The entries of a window in this base.
pub(super) fn window_size(ring: &Ring) -> usize {
    let size = WINDOW_SIZES.into_iter().find(|&size| size >= ring.degree());
    size.expect("a normalizer's degree is limited")
}

pub(super) struct Scale {
    /// K.
    length: usize,
    pub(super) lag: usize,
    /// cβ^L, the position of the block's last place.
    pub(super) unit: Interval,
    /// γ.
    pub(super) growth: Interval,
    pub(super) slack: f64,
    /// How far an integer can be from c times the real value of its normal form.
    word_error: f64,
    pub(super) max_rough: i64,
    pub(super) factors: Vec<i64>,
    /// H₀, H₁, … modulo 2⁶⁴.
    terms: Vec<i64>,
}

impl Scale {
    /// `None` if 64 bits are too few for blocks of this length, or if the recurrence does not cover
    /// the places above the last block.
    pub(super) fn new(
        form: &Form<'_>,
        sequence: Option<&Sequence>,
        length: usize,
    ) -> Result<Option<Self>, Error> {
        let ring = form.ring;
        let small = |term: BigInt| i64::try_from(term).ok();
        let start = match sequence {
            Some(sequence) if sequence.extra_terms() > length => return Ok(None),
            Some(sequence) => Some(sequence.start().to_vec()),
            None => recurrent(&ring.recurrence, &[1])
                .take(ring.degree())
                .map(small)
                .collect(),
        };
        let Some(start) = start else {
            return Ok(None);
        };
        let drift = Drift::new(ring, &start)?;
        let growth = ring.beta.powi(length as u32);
        let at_level = |level: usize| drift.geometric(level * length);

        // The input below the exponent K, and φ of a block of input.
        let word = ring.repeating(MAX_INPUT_DIGIT.into());
        let (mut unread, mut block) = (word * at_level(1), word * at_level(2));
        let mut max_rough = Interval::from(0);
        if sequence.is_some() {
            max_rough = growth.powi(ROUGH_SPACING as u32) * Interval::from(ROUGH_FACTOR);
            unread = unread.hull(max_rough * drift.leading);
            block = block.hull(max_rough * at_level(1));
        }
        let error = (form.span() + max_rough) * drift.total;
        let slack = (error * Interval::from(3) + unread).hi().ceil();
        let size = form.greatest().hull(Interval::from(2)) * Interval::point(1.125);
        let fits = |&lag: &usize| {
            let next = size * at_level(lag + 1) + growth * (Interval::point(slack) + error);
            (next + block + error * Interval::from(2)).hi() < MAX_POSITION
        };
        let Some(lag) = (2..=usize::from(u8::MAX)).take_while(fits).last() else {
            return Ok(None);
        };
        let unit = at_level(lag);
        if slack > MAX_RELATIVE_SLACK * unit.lo() || max_rough.hi() > MAX_QUOTIENT {
            return Ok(None);
        }
        let window = window_size(ring);
        Ok(Some(Self {
            length,
            lag,
            unit,
            growth,
            slack,
            word_error: (drift.total * Interval::point(form.dfa.max_digit().into())).hi(),
            max_rough: max_rough.lo() as i64,
            factors: factors(ring, length, window),
            terms: wrapping_terms(ring, start, (lag + window + 1) * length + window),
        }))
    }

    /// What the hulls and the lists of alternatives allow for beyond the slack, so that most low levels
    /// need no slack of their own.
    pub(super) fn negligible_slack(&self) -> f64 {
        self.unit.lo() * NEGLIGIBLE
    }

    /// The window of β^`exponent`.
    fn power(&self, exponent: usize) -> impl Iterator<Item = i64> {
        let entries = self.terms[exponent..].iter().step_by(self.length);
        entries.take(self.factors.len()).copied()
    }

    /// The windows of β^(2K−1) down to β^K.
    pub(super) fn input_powers(&self) -> Vec<i64> {
        let exponents = (self.length..2 * self.length).rev();
        exponents
            .flat_map(|exponent| self.power(exponent))
            .collect()
    }

    /// φ(γ), φ(γ²), … as far as the window of γ^`lag`.
    pub(super) fn steps(&self) -> Vec<i64> {
        let steps = self.terms.iter().step_by(self.length).skip(1);
        steps
            .take(self.lag + self.factors.len() - 1)
            .copied()
            .collect()
    }

    /// The window of a block that is being written.
    pub(super) fn window(&self, block: &[i8]) -> Vec<i64> {
        let mut window = vec![0_i64; self.factors.len()];
        let places = (self.lag * self.length..).zip(block.iter().rev());
        for (exponent, &digit) in places.filter(|&(_, &digit)| digit != 0) {
            for (entry, part) in window.iter_mut().zip(self.power(exponent)) {
                *entry = entry.wrapping_add(part.wrapping_mul(digit.into()));
            }
        }
        window
    }

    pub(super) fn position(&self, block: &[i8]) -> i64 {
        self.window(block)[0]
    }

    /// The least position and the width of each state's hull, and the ends of all together.
    pub(super) fn hulls(&self, form: &Form<'_>) -> (Vec<[i64; 2]>, [i64; 2]) {
        let (mut hulls, mut widest) = (Vec::new(), [0, 0]);
        let slack = self.slack + self.negligible_slack();
        for &hull in &form.hulls {
            let positions = hull * self.unit + Interval::new(-slack, slack);
            let (least, greatest) = (positions.lo().floor() as i64, positions.hi().ceil() as i64);
            hulls.push([least, greatest - least + 1]);
            widest = [widest[0].min(least), widest[1].max(greatest)];
        }
        (hulls, widest)
    }

    /// The levels from 1 to `lag` − 1. A remainder at level ℓ has the position γ^(lag−ℓ) times itself.
    /// These only steer the search, since there the remainder is an exact integer.
    pub(super) fn low_levels(&self) -> Vec<i64> {
        let mut entries = Vec::new();
        for level in 1..self.lag {
            let terms = &self.terms[level * self.length..];
            let ratio = self.growth.powi((self.lag - level) as u32).mid();
            let bits = (terms[self.length] | 1).unsigned_abs().ilog2() + 1;
            let shift = bits.saturating_sub(KEPT_BITS);
            let factor = ratio * (1_u64 << shift) as f64;
            // Cutting the remainder and rounding the factor are each off by about 2⁻³⁰ of a position.
            let rounding = (self.unit * self.growth).hi() / f64::from(1 << (KEPT_BITS - 8));
            let slack = match self.word_error * ratio + rounding {
                slack if slack <= self.negligible_slack() => 0.0,
                slack => slack.min(MAX_POSITION / 8.0),
            };
            entries.extend([shift.into(), factor.round() as i64, slack as i64]);
            entries.extend(&terms[..self.factors.len()]);
        }
        entries
    }
}

/// The first `count` terms from `start` on, modulo 2⁶⁴.
fn wrapping_terms(ring: &Ring, mut terms: Vec<i64>, count: usize) -> Vec<i64> {
    while terms.len() < count {
        let products = terms.iter().rev().zip(&ring.recurrence);
        let sum =
            |sum: i64, (term, &factor): (&i64, &i64)| sum.wrapping_add(term.wrapping_mul(factor));
        terms.push(products.fold(0, sum));
    }
    terms
}

/// The recurrence of γ modulo 2⁶⁴, the oldest entry's factor first, padded in front to `window`.
///
/// Newton's identities take β's recurrence to the sums of the powers of its roots, and every K-th of
/// those back to the recurrence of γ.
fn factors(ring: &Ring, length: usize, window: usize) -> Vec<i64> {
    let degree = ring.degree();
    // Both ways, p_n = a₁p_(n−1) + … + a_(n−1)p₁ + n·a_n, where a_n = 0 beyond the degree.
    let convolution = |factors: &[BigInt], sums: &[BigInt]| -> BigInt {
        factors
            .iter()
            .zip(sums.iter().rev())
            .map(|(factor, sum)| factor * sum)
            .sum()
    };
    let own: Vec<BigInt> = ring
        .recurrence
        .iter()
        .map(|&factor| factor.into())
        .collect();
    let mut sums = Vec::new();
    for index in 1..=degree * length {
        let last = own
            .get(index - 1)
            .map_or(BigInt::ZERO, |factor| factor * index);
        sums.push(convolution(&own, &sums) + last);
    }
    let sums: Vec<BigInt> = sums.into_iter().skip(length - 1).step_by(length).collect();
    let mut factors = Vec::new();
    for index in 1..=degree {
        factors.push((&sums[index - 1] - convolution(&factors, &sums[..index - 1])) / index);
    }
    let wrapped = |factor: &BigInt| {
        let low = u64::try_from(factor & BigInt::from(u64::MAX));
        low.expect("the mask has 64 bits") as i64
    };
    let padding = std::iter::repeat_n(0, window - degree);
    padding.chain(factors.iter().rev().map(wrapped)).collect()
}
