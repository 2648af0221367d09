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
    let beta = Element::beta(&ring.base);
    let mut rest = Element::integer(&ring.base, 1);
    let (mut digits, mut start) = (Vec::<BigInt>::new(), vec![BigInt::one()]);
    let search = Search::new(ring, true, witness.max_digit.saturating_add(1));
    while start.len() <= ring.degree() + Sequence::MAX_EXTRA_TERMS {
        if start.len() >= ring.degree() {
            match candidate(ring, witness, &start, &search, meter) {
                Ok(Some(sequence)) => return Ok(sequence),
                Ok(None) | Err(Error::Start(_)) => {}
                Err(error) => return Err(error),
            }
        }
        // The largest digit that leaves something: ⌈βr⌉ − 1.
        rest = &rest * &beta;
        let digit = -(-&rest).floor() - BigInt::one();
        rest = &rest - &Element::integer(&ring.base, digit.clone());
        digits.push(digit);
        let below: BigInt = (digits.iter().zip(start.iter().rev()))
            .map(|(digit, term)| digit * term)
            .sum();
        start.push(below + 1);
    }
    Err(StartFault::NoDefault.into())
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
