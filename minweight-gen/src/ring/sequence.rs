//! The terms of an integer system.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::Drift;
use super::Ring;
use crate::algebra::Interval;
use crate::{Error, Limit, StartFault};

/// The terms U₀, U₁, … of an integer system. None is negative, they have no common factor, and they
/// come to grow like β^n.
///
/// ```
/// use minweight_gen::Config;
///
/// let lucas = Config::parse("x^2 - x - 1")?.start([2, 1, 3]).resolve()?;
/// let sequence = lucas.sequence().unwrap();
/// assert_eq!(sequence.start(), [2, 1]);
/// assert_eq!(sequence.terms().nth(10), Some(123.into()));
/// # Ok::<(), minweight_gen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sequence {
    start: Vec<i64>,
    recurrence: Vec<i64>,
    drift: Drift,
    increasing_from: usize,
}

impl Sequence {
    /// The most start terms beyond the degree, not counting those that follow the recurrence.
    pub const MAX_EXTRA_TERMS: usize = 16;
    /// The largest start term, not counting those that follow the recurrence.
    pub const MAX_START_TERM: i64 = 1_000_000;
    /// Within this many terms, a sequence must turn negative or settle into growing.
    pub(crate) const MAX_UNSETTLED: usize = 4096;

    pub(crate) fn new(ring: &Ring, start: &[BigInt]) -> Result<Self, Error> {
        let start = essential_terms(ring, start)?;
        if start
            .iter()
            .rev()
            .take(ring.degree())
            .all(|&term| term == 0)
        {
            return Err(StartFault::EndsInZeros.into());
        }
        let drift = Drift::new(ring, &start)?;
        // From here on, each term is above all earlier ones.
        let settled = |&index: &usize| {
            let gap = drift.geometric(index) - drift.geometric(index - 1);
            gap.lo() > (drift.largest * Interval::from(2)).hi()
        };
        let increasing_from = (1..Self::MAX_UNSETTLED).find(settled);
        let checked = increasing_from.unwrap_or(Self::MAX_UNSETTLED);
        let sequence = Self {
            start,
            recurrence: ring.recurrence.clone(),
            drift,
            increasing_from: checked,
        };
        let negative = (sequence.terms().take(checked + 1)).position(|term| term.is_negative());
        if let Some(index) = negative {
            return Err(StartFault::NegativeTerm { index }.into());
        }
        if increasing_from.is_none() {
            return Err(Limit::SlowTerms.error());
        }
        match sequence.start.iter().fold(0, |gcd, term| term.gcd(&gcd)) {
            1 => Ok(sequence),
            factor => Err(StartFault::CommonFactor { factor }.into()),
        }
    }

    /// The start terms, without any that the recurrence would give anyway.
    #[must_use]
    pub fn start(&self) -> &[i64] {
        &self.start
    }

    /// All terms.
    pub fn terms(&self) -> impl Iterator<Item = BigInt> + '_ {
        recurrent(&self.recurrence, &self.start)
    }

    /// The first `count` terms, if they leave room for sums in an `i64`.
    pub(crate) fn small_terms(&self, count: usize) -> Result<Vec<i64>, Error> {
        let small = |term: BigInt| i64::try_from(term).ok().filter(|term| *term < 1 << 52);
        let terms: Option<Vec<i64>> = self.terms().take(count).map(small).collect();
        terms.ok_or(Limit::EarlyTerms.error())
    }

    /// k: the recurrence relates the terms from U_k on.
    pub(crate) fn extra_terms(&self) -> usize {
        self.start.len() - self.recurrence.len()
    }

    /// From this index on, each term is above all earlier ones.
    pub(crate) const fn increasing_from(&self) -> usize {
        self.increasing_from
    }

    pub(crate) const fn drift(&self) -> &Drift {
        &self.drift
    }
}

/// The start terms, continued by the recurrence.
pub(crate) fn recurrent<'a>(
    recurrence: &'a [i64],
    start: &'a [i64],
) -> impl Iterator<Item = BigInt> + 'a {
    let mut window = vec![BigInt::zero(); recurrence.len()];
    (0..).map(move |index: usize| {
        let term = match start.get(index) {
            Some(&term) => term.into(),
            None => predicted(recurrence, &window),
        };
        window.remove(0);
        window.push(term.clone());
        term
    })
}

/// The term that the recurrence gives after `earlier`.
fn predicted(recurrence: &[i64], earlier: &[BigInt]) -> BigInt {
    let parts = earlier.iter().rev().zip(recurrence);
    parts.map(|(term, factor)| term * factor).sum()
}

/// Checks the limits, after dropping the last terms as long as they follow the recurrence.
fn essential_terms(ring: &Ring, mut start: &[BigInt]) -> Result<Vec<i64>, Error> {
    let needed = ring.degree();
    if start.len() < needed {
        return Err(StartFault::TooFew { needed }.into());
    }
    if let Some(index) = start.iter().position(Signed::is_negative) {
        return Err(StartFault::NegativeTerm { index }.into());
    }
    while let [earlier @ .., last] = start {
        if earlier.len() < needed || *last != predicted(&ring.recurrence, earlier) {
            break;
        }
        start = earlier;
    }
    if start.len() > needed + Sequence::MAX_EXTRA_TERMS {
        return Err(Limit::ExtraTerms.error());
    }
    let small = |term: &BigInt| {
        let term = i64::try_from(term).ok();
        term.filter(|&term| term <= Sequence::MAX_START_TERM)
            .ok_or(Limit::StartTerm.error())
    };
    start.iter().map(small).collect()
}
