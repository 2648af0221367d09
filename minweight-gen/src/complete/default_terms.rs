//! The start terms of a system for which none are given.
//!
//! The greedy numeration system of β is G_n = 1 + t₁G_(n−1) + … + t_nG₀, where 0.t₁t₂… is the
//! infinite greedy expansion of 1. The default is its shortest beginning, of at least d terms, from
//! which the recurrence gives an increasing system that is minimal within the base's least
//! alphabet. For the paper's three bases these are its F, T and S.

use num_bigint::BigInt;
use num_traits::One;

use super::real::Witness;
use super::system::fits;
use crate::algebra::Element;
use crate::meter::Meter;
use crate::ring::{Ring, Sequence};
use crate::search::Search;
use crate::{Error, StartFault};

pub(crate) fn default_sequence(
    ring: &Ring,
    witness: &Witness,
    meter: &mut Meter<'_>,
) -> Result<Sequence, Error> {
    let search = Search::new(ring, true, witness.max_digit.saturating_add(1));
    let mut start = Vec::new();
    for term in greedy_terms(ring).take(longest_start(ring)) {
        start.push(term);
        if start.len() < ring.degree() {
            continue;
        }
        match candidate(ring, witness, &start, &search, meter) {
            Ok(Some(sequence)) => return Ok(sequence),
            Ok(None) | Err(Error::Start(_)) => {}
            Err(error) => return Err(error),
        }
    }
    Err(StartFault::NoDefault.into())
}

/// The shortest candidate for the default system, and on how many terms all candidates agree with
/// it: `None` if on all. Words within those terms can be decoded without knowing the alphabet.
#[cfg(feature = "workbench")]
pub(crate) fn agreed_default_terms(ring: &Ring) -> (Vec<BigInt>, Option<usize>) {
    let mut greedy: Vec<BigInt> = greedy_terms(ring).take(longest_start(ring)).collect();
    let follows = |index: usize| {
        let parts = greedy[..index].iter().rev().zip(&ring.recurrence);
        greedy[index] == parts.map(|(term, factor)| term * factor).sum()
    };
    let agreed = (ring.degree()..greedy.len()).find(|&index| !follows(index));
    greedy.truncate(ring.degree());
    (greedy, agreed)
}

fn longest_start(ring: &Ring) -> usize {
    ring.degree() + Sequence::MAX_EXTRA_TERMS
}

/// G₀, G₁, …
fn greedy_terms(ring: &Ring) -> impl Iterator<Item = BigInt> + '_ {
    let beta = Element::beta(&ring.base);
    let mut rest = Element::integer(&ring.base, 1);
    let (mut digits, mut terms) = (Vec::<BigInt>::new(), Vec::<BigInt>::new());
    std::iter::repeat_with(move || {
        let below = (digits.iter().zip(terms.iter().rev())).map(|(digit, term)| digit * term);
        let term = below.sum::<BigInt>() + BigInt::one();
        terms.push(term.clone());
        // The largest digit that leaves something: ⌈βr⌉ − 1.
        rest = &rest * &beta;
        let digit = -(-&rest).floor() - BigInt::one();
        rest = &rest - &Element::integer(&ring.base, digit.clone());
        digits.push(digit);
        term
    })
}

fn candidate(
    ring: &Ring,
    witness: &Witness,
    start: &[BigInt],
    search: &Search<'_>,
    meter: &mut Meter<'_>,
) -> Result<Option<Sequence>, Error> {
    let sequence = Sequence::new(ring, start)?;
    let early = sequence.terms().take(sequence.increasing_from() + 1);
    if !early.is_sorted_by(|earlier, later| earlier < later) {
        return Ok(None);
    }
    Ok(fits(ring, &sequence, witness, search, meter)?.then_some(sequence))
}
