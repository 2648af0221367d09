//! The gauge of an integer remainder.

use super::Gauge;
use crate::format::Edge;
use crate::format::v2::{KEPT_TERM_BITS, MAX_QUOTIENT};

/// Bounds on remainder / term, from the leading bits of both. It is compared by multiplying.
pub(crate) struct Quotient {
    low: i64,
    high: i64,
    term: i64,
}

impl Quotient {
    /// What cutting both numbers can add to the tolerance: 1 each for the remainder and the
    /// tolerance, and the largest quotient for the term.
    const CUT_ERROR: i32 = 2 + MAX_QUOTIENT;

    /// How many low bits to cut from a term of `term_bits` bits, and from the remainder.
    pub(crate) const fn shift(term_bits: u32) -> u32 {
        term_bits.saturating_sub(KEPT_TERM_BITS)
    }

    /// The gauge of `rest` against `term`, both already cut by `shift` bits.
    pub(crate) const fn new(rest: i32, term: i32, shift: u32, tolerance: i32, unit: i32) -> Self {
        let error = match shift {
            0 => tolerance,
            1..=31 => (tolerance >> shift).wrapping_add(Self::CUT_ERROR),
            _ => Self::CUT_ERROR,
        };
        Self {
            low: (rest as i64 + error.wrapping_neg() as i64).wrapping_mul(unit as i64),
            high: (rest as i64 + error as i64).wrapping_mul(unit as i64),
            term: term as i64,
        }
    }

    /// The gauge of `rest` against `term`, which is not negative.
    #[inline(always)]
    pub(crate) const fn of(rest: i64, term: i64, tolerance: i32, unit: i32) -> Self {
        let shift = Self::shift(i64::BITS - term.leading_zeros());
        let rest = match rest >> shift {
            rest if rest > i32::MAX as i64 => i32::MAX,
            rest if rest < i32::MIN as i64 => i32::MIN,
            rest => rest as i32,
        };
        Self::new(rest, (term >> shift) as i32, shift, tolerance, unit)
    }

    /// [`Gauge::admits`], for a `const fn`.
    #[inline(always)]
    pub(crate) const fn meets(&self, edge: &Edge) -> bool {
        self.low <= self.term.wrapping_mul(edge.high as i64)
            && self.term.wrapping_mul(edge.low as i64) <= self.high
    }
}

impl Gauge for Quotient {
    fn admits(&self, edge: &Edge) -> bool {
        self.meets(edge)
    }
}
