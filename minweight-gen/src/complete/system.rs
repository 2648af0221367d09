//! The condition (D_B) for an integer system: digits up to D reach the least weight of every integer.
//!
//! Call B·U_j *reducible* if it equals a lighter word, or one of weight B that uses a higher term.
//! If (D + 1)·U_j is reducible for every j, the lexicographically greatest minimal expansion has no
//! digit above D. The real base's witness shows this for all but the first few j, which are searched.
//!
//! "Higher" may mean a later place or a larger term; they differ if the start terms do not increase.
//! With larger terms, and the digits of equal terms pooled, the condition is also necessary: an
//! irreducible multiple has no minimal expansion but the one that overflows the alphabet.

use std::cell::Cell;
use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::real::{Witness, cheap_prefixes};
use crate::algebra::Interval;
use crate::meter::Meter;
use crate::ring::{Ring, Sequence};

use crate::search::{Search, Value};
use crate::{Error, StartFault};

/// Beyond this many prefixes per unit of weight, the search is quicker.
const PREFIXES_PER_WEIGHT: usize = 200;

/// The least alphabet of a system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Fit {
    pub(crate) max_digit: i8,
    /// Whether the lexicographically greatest of all minimal expansions always lies within it.
    pub(crate) holds_greatest: bool,
}

/// The least alphabet, which must have digits up to `most` at most.
pub(crate) fn fit_alphabet(
    ring: &Ring,
    sequence: &Sequence,
    witness: &Witness,
    most: u32,
    meter: &mut Meter<'_>,
) -> Result<Fit, Error> {
    let places = searched_places(sequence, witness);
    let search = &Search::new(ring, true, witness.max_digit.saturating_add(8));
    let multiples = Multiples::new(ring, sequence, places, search)?;
    let mut failure = None;
    let note = |max_digit: i8, found| {
        if max_digit as u32 == most {
            failure = Some(found);
        }
    };
    let least = multiples.least_alphabet(witness.max_digit, note, meter);
    let refusal = |(weight, term): (i64, i64), least: Option<Fit>| {
        Error::Start(StartFault::NotMinimal {
            integer: (i128::from(weight) * i128::from(term)).into(),
            weight: weight as u32,
            max_digit: most,
            least: least.map(|fit| fit.max_digit),
        })
    };
    let least = match (failure, least) {
        // The failure is the cause, even if the search for a better alphabet is over budget.
        (Some(failure), least) => {
            let least = Error::unless_cancelled(least)?.ok().flatten();
            return Err(refusal(failure, least));
        }
        (None, Ok(Some(fit))) if fit.max_digit as u32 <= most => return Ok(fit),
        (None, least) => least?,
    };
    let too_small = Error::AlphabetTooSmall {
        requested: most,
        least: witness.max_digit,
    };
    // Below the real base's alphabet, the first integer that fails may lie further out.
    for further in (0..=32).step_by(8) {
        let Ok(multiples) = Multiples::new(ring, sequence, places + further, search) else {
            break;
        };
        if let Some(failure) = multiples.overflow(most.into(), meter)? {
            return Err(refusal(failure, least));
        }
    }
    Err(too_small)
}

/// Whether the real base's least alphabet is enough.
pub(super) fn fits(
    ring: &Ring,
    sequence: &Sequence,
    witness: &Witness,
    search: &Search<'_>,
    meter: &mut Meter<'_>,
) -> Result<bool, Error> {
    let multiples = Multiples::new(ring, sequence, searched_places(sequence, witness), search)?;
    Ok(multiples
        .overflow(witness.max_digit.into(), meter)?
        .is_none())
}

fn searched_places(sequence: &Sequence, witness: &Witness) -> usize {
    let places_below = witness.word.exponent.min(0).unsigned_abs() as usize;
    (sequence.extra_terms() + places_below).max(sequence.increasing_from())
}

/// Judges the multiples of the first terms.
struct Multiples<'a, 'r> {
    ring: &'a Ring,
    sequence: &'a Sequence,
    /// The places that are searched digit by digit; later terms are larger and follow the recurrence.
    places: usize,
    terms: Vec<i64>,
    search: &'a Search<'r>,
    /// Whether the prefixes have been too many to list.
    is_dense: Cell<bool>,
}

impl<'a, 'r> Multiples<'a, 'r> {
    fn new(
        ring: &'a Ring,
        sequence: &'a Sequence,
        places: usize,
        search: &'a Search<'r>,
    ) -> Result<Self, Error> {
        Ok(Self {
            ring,
            sequence,
            places,
            terms: sequence.small_terms(places + ring.degree())?,
            search,
            is_dense: Cell::new(false),
        })
    }

    /// The least alphabet with digits up to `from` or more. Each smaller one is passed to `note`,
    /// with its [`overflow`](Self::overflow).
    fn least_alphabet(
        &self,
        from: i8,
        mut note: impl FnMut(i8, (i64, i64)),
        meter: &mut Meter<'_>,
    ) -> Result<Option<Fit>, Error> {
        for max_digit in from..=i8::MAX {
            if let Some(failure) = self.overflow(max_digit.into(), meter)? {
                note(max_digit, failure);
                continue;
            }
            // Among increasing terms, the later ones are the larger ones.
            let increasing = self.terms.is_sorted_by(|earlier, later| earlier < later);
            let mut holds_greatest = true;
            for place in self.used_places().filter(|_| !increasing) {
                let later = |other: usize| other > place;
                holds_greatest &= self.reducible(place, i64::from(max_digit) + 1, later, meter)?;
            }
            return Ok(Some(Fit {
                max_digit,
                holds_greatest,
            }));
        }
        Ok(None)
    }

    fn used_places(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.places).filter(|&place| self.terms[place] != 0)
    }

    /// A multiple of a term whose minimal expansions all exceed `max_digit`: the factor and the term.
    fn overflow(&self, max_digit: i64, meter: &mut Meter<'_>) -> Result<Option<(i64, i64)>, Error> {
        for place in self.used_places() {
            let term = self.terms[place];
            let copies = self.terms.iter().filter(|&&other| other == term).count();
            let factor = copies as i64 * max_digit + 1;
            if !self.reducible(place, factor, |other| self.terms[other] > term, meter)? {
                return Ok(Some((factor, term)));
            }
        }
        Ok(None)
    }

    /// Whether `factor`·U_`place` equals a lighter word, or one as heavy with a digit at a place
    /// that is `higher`.
    fn reducible(
        &self,
        place: usize,
        factor: i64,
        higher: impl Fn(usize) -> bool,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Error> {
        // Maps what is left to write, and whether a higher place was used, to the least weight.
        let mut layer = BTreeMap::new();
        let target = i128::from(factor) * i128::from(self.terms[place]);
        let Some(tops) = self.tops(factor, meter)? else {
            let target = BigInt::from(target);
            let value = Value::Integer(self.sequence, &target);
            let found = self
                .search
                .lightest(value, factor as i8, factor as u32, meter)?;
            let (weight, words) = found.expect("the multiple itself is such a word");
            let is_higher = |at: i64| at as usize >= self.places || higher(at as usize);
            return Ok(i64::from(weight) < factor || words.used_places().any(is_higher));
        };
        for (rest, weight) in tops {
            keep_least(&mut layer, (target - rest, weight > 0), weight);
        }
        for at in (0..self.places).rev() {
            let term = i128::from(self.terms[at]);
            let largest_below = i128::from(self.terms[..at].iter().copied().max().unwrap_or(0));
            let mut next = BTreeMap::new();
            for (&(rest, used), &weight) in &layer {
                let left = factor - weight;
                meter.spend(Meter::LOOKUP + 4 * left as usize)?;
                for digit in -left..=left {
                    let rest = rest - i128::from(digit) * term;
                    if rest.abs() <= i128::from(left - digit.abs()) * largest_below {
                        meter.spend(Meter::LOOKUP)?;
                        let used = used || digit != 0 && higher(at);
                        keep_least(&mut next, (rest, used), weight + digit.abs());
                    }
                }
            }
            layer = next;
        }
        Ok(layer
            .iter()
            .any(|(&(_, used), &weight)| used || weight < factor))
    }

    /// The value and weight of every useful choice of digits above the searched places, unless they
    /// are many and the search can take over.
    fn tops(&self, factor: i64, meter: &mut Meter<'_>) -> Result<Option<Vec<(i128, i64)>>, Error> {
        let most = match factor <= self.search.max_digit.into() {
            true if self.is_dense.get() => return Ok(None),
            true => PREFIXES_PER_WEIGHT * factor as usize,
            false => usize::MAX,
        };
        // Above place n, a prefix must be cancelled by the target and by the weight left, each unit
        // of which is at most c·β^(n−1) + η; its own terms are off by at most η each.
        let drift = self.sequence.drift();
        let error = drift.largest / drift.geometric(self.places);
        let unit = Interval::from(1) / self.ring.beta + error;
        let bound = |left: i64| {
            (Interval::from(factor + left) * unit + Interval::from(factor) * error).hi()
        };
        let value = |(carry, weight): (Vec<i64>, i64)| {
            let products = (carry.iter().zip(&self.terms[self.places..]))
                .map(|(&coordinate, &term)| i128::from(coordinate) * i128::from(term));
            (products.sum(), weight)
        };
        let prefixes = cheap_prefixes(self.ring, factor, bound, most, meter)?;
        self.is_dense.set(prefixes.is_none());
        Ok(prefixes.map(|prefixes| prefixes.into_iter().map(value).collect()))
    }
}

fn keep_least(layer: &mut BTreeMap<(i128, bool), i64>, key: (i128, bool), weight: i64) {
    let least = layer.entry(key).or_insert(weight);
    *least = weight.min(*least);
}
