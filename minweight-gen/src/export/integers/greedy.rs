//! The greedy representations of the integers 0, 1, 2, …, in terms V_j that rise from 1.
//!
//! A word is greedy if, for every j, its last j digits are worth less than V_j. So a state is a
//! sequence of ceilings: if j digits are to come, they must be worth less than C_j. It starts as V,
//! and the digit x turns C_j into C_(j+1) − x·V_j, kept within `0..=V_j`.
//!
//! Two different integer sequences with the recurrence of β grow apart like β^j, since its
//! polynomial is irreducible. So from some index on one of them is the lesser, and C follows the
//! recurrence again: a state is a finite list of start terms. For large j, C_j/V_j tends to a point
//! of the orbit of 1 under z ↦ βz mod 1, which is finite in a Pisot base. So are the states.

use num_bigint::BigInt;
use num_traits::One;

use crate::automata::Dfa;
use crate::graph::Index;
use crate::meter::Meter;
use crate::ring::{Drift, Ring, Sequence, recurrent};
use crate::{Error, Limit};

/// 1, and then each of `terms` that is above all before it.
pub(super) fn rising_terms(ring: &Ring, terms: &Sequence) -> Result<Sequence, Error> {
    // From two terms past `increasing_from` none is left out, so the list ends in d that follow the
    // recurrence.
    let count = terms.increasing_from() + 2 + terms.start().len();
    let mut rising = vec![BigInt::one()];
    for term in terms.terms().take(count) {
        if rising.last().is_some_and(|last| term > *last) {
            rising.push(term);
        }
    }
    Sequence::new(ring, &rising)
}

/// The minimal DFA of the greedy words, with any leading zeros.
pub(super) fn greedy_words(
    ring: &Ring,
    terms: &Sequence,
    meter: &mut Meter<'_>,
) -> Result<Dfa, Error> {
    debug_assert_eq!(terms.start()[0], 1);
    let (mut index, mut states) = (Index::starting_with(terms.start().to_vec()), Vec::new());
    let mut max_digit = 0;
    while let Some(ceilings) = index.keys.get(states.len()).cloned() {
        let mut row = Vec::new();
        for digit in 0.. {
            let next = ceilings_after(ring, terms.start(), &ceilings, digit)?;
            meter.spend(Meter::LOOKUP * ring.degree() * next.len())?;
            if next.iter().all(|&ceiling| ceiling == 0) {
                break;
            }
            let digit = i8::try_from(digit).map_err(|_| Limit::GreedyDigit.error())?;
            max_digit = max_digit.max(digit);
            row.push((digit, index.number(next, meter)?));
        }
        states.push((ceilings[0] > 0, row));
    }
    Ok(Dfa::from_transitions(max_digit, states).minimized())
}

/// All sequences here are given by their start terms. The result has as few as it can.
fn ceilings_after(
    ring: &Ring,
    terms: &[i64],
    ceilings: &[i64],
    digit: i64,
) -> Result<Vec<i64>, Error> {
    let all = |start| recurrent(&ring.recurrence, start);
    let lowered = |times: i64| {
        let pairs = all(ceilings).skip(1).zip(all(terms));
        pairs.map(move |(ceiling, term)| ceiling - term * times)
    };
    let known = terms.len().max(ceilings.len());
    let against_zero = settled_length(ring, &small(lowered(digit).take(known))?)?;
    let against_terms = settled_length(ring, &small(lowered(digit + 1).take(known))?)?;
    let kept = (lowered(digit).zip(all(terms))).map(|(it, term)| it.clamp(BigInt::ZERO, term));
    let mut next = small(kept.take(against_zero.max(against_terms)))?;
    while let [earlier @ .., last] = &next[..] {
        let predicted = || recurrent(&ring.recurrence, earlier).nth(earlier.len());
        if earlier.len() < ring.degree() || predicted() != Some((*last).into()) {
            break;
        }
        next.pop();
    }
    Ok(next)
}

/// A number of terms, at least as many as given, whose last d and all later ones have one sign.
fn settled_length(ring: &Ring, start: &[i64]) -> Result<usize, Error> {
    let (degree, recurring_from) = (ring.degree(), start.len() - ring.degree());
    let recurring = &start[recurring_from..];
    if recurring.iter().all(|&term| term == 0) {
        return Ok(start.len());
    }
    let drift = Drift::new(ring, recurring)?;
    let outweighs_drift = |&index: &usize| drift.geometric(index).abs().lo() > drift.largest.hi();
    let settled = (0..Sequence::MAX_UNSETTLED).find(outweighs_drift);
    Ok(recurring_from + settled.ok_or(Limit::SlowTerms.error())? + degree)
}

fn small(terms: impl Iterator<Item = BigInt>) -> Result<Vec<i64>, Error> {
    let fitted = terms.map(|term| i64::try_from(term).map_err(|_| Limit::CarrySize.error()));
    fitted.collect()
}
