//! What a sieve does not know of the last places of an integer system.
//!
//! Let U_n = cβ^n + η_n, with k extra start terms. The winner against a forbidden factor ends up to
//! H places after it, and has the same integer value if it stays at the terms from U_k on. So the
//! digits of a normal form at the places from G = k + H up are a word of the sieve. Those below G
//! are worth at most
//!
//! ```text
//! c·β^G·M  +  c·β^k·0.ddd…,
//! ```
//!
//! beside the η_n, which are counted with those of the whole word. Here d is the largest digit, and
//! M bounds the hulls of a second sieve, whose winners never end after their factors. That one
//! holds from the place k up.

use minweight_runtime::format::v2::Sieve as Packed;

use crate::algebra::Interval;
use crate::meter::Meter;
use crate::ring::{Ring, Sequence, Tails, hulls};
use crate::search::{Rules, Sieve};
use crate::{Error, Limit};

/// The words that are judged for the second sieve.
const EFFORT: usize = 1 << 6;

/// The last places of a system, as far as they add to the errors of the runtime's estimates.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ending {
    /// G.
    pub(super) unsieved: usize,
    /// At least what the digits below G are worth.
    pub(super) unsieved_value: f64,
    /// The lowest place at which an integer's rough word has a digit.
    pub(super) lowest_rough: usize,
    /// At least what that word leaves of the integer.
    pub(super) rough_rest: f64,
}

impl Ending {
    /// That of a DFA which speaks of every place, and of an input that is all digits.
    pub(super) const EXACT: Self = Self {
        unsieved: 0,
        unsieved_value: 0.0,
        lowest_rough: 0,
        rough_rest: 0.0,
    };

    /// At least what the estimate of a carry leaves out of a remainder.
    pub(super) fn unseen_value(&self) -> Interval {
        Interval::point(self.unsieved_value) + Interval::point(self.rough_rest)
    }

    /// Adds the places that a sieve leaves out, if it was made by these `rules` and its winners have
    /// this `overhang`.
    pub(super) fn with_unsieved(
        self,
        ring: &Ring,
        sequence: &Sequence,
        rules: Rules,
        overhang: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let in_place = Rules {
            most_overhang: 0,
            ..rules
        };
        let second = Sieve::new(ring, in_place, EFFORT, meter)?;
        let hulls = hulls(ring, &second.dfa, Tails::Any, meter)?.into_iter();
        let widest = hulls
            .flatten()
            .fold(Interval::from(0), Interval::hull)
            .abs();
        let (drift, extra) = (sequence.drift(), sequence.extra_terms());
        let irregular = match extra {
            0 => Interval::from(0),
            _ => drift.geometric(extra) * ring.repeating(rules.max_digit.into()),
        };
        Ok(Self {
            unsieved: extra + overhang,
            unsieved_value: (drift.geometric(extra + overhang) * widest + irregular).hi(),
            ..self
        })
    }

    /// Finds the places at which the greedy digits of every integer fit an `i8`.
    ///
    /// U_(n+1)/U_n is at most (cβ^(n+1) + η)/(cβ^n − η), with η the greatest error. Once the
    /// denominator is positive, that bound falls as n grows.
    pub(super) fn of_rough_word(sequence: &Sequence) -> Result<Self, Error> {
        let drift = sequence.drift();
        let is_regular = |&place: &usize| {
            let most =
                (drift.geometric(place) - drift.largest) * i64::from(Packed::MAX_RATIO).into();
            (drift.geometric(place + 1) + drift.largest).hi() <= most.lo()
        };
        let place = (sequence.increasing_from()..Sequence::MAX_UNSETTLED).find(is_regular);
        let lowest_rough = place.ok_or(Limit::SearcherBase.error())?;
        // The runtime's last digit leaves less than its term and a fraction of it.
        let term = drift.geometric(lowest_rough) + drift.largest;
        Ok(Self {
            lowest_rough,
            rough_rest: (term * Interval::from(2)).hi(),
            ..Self::EXACT
        })
    }
}
