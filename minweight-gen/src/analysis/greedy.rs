//! The mean weight of a digit of the greedy expansion, the paper's map τ_β: z ↦ βz − ⌊βz⌋.
//!
//! Parry's invariant density at z is the sum of β⁻ⁿ over the n with z < tₙ, where tₙ is the orbit of
//! 1, which is eventually periodic in a Pisot base. A digit is βz − τ_β(z), so its mean is β − 1 times
//! that of z, which is (Σ β⁻ⁿ·tₙ²/2) / (Σ β⁻ⁿ·tₙ). It is not 0 where z is at least 1/β, which has the
//! probability (Σ β⁻ⁿ·max(tₙ − 1/β, 0)) / (Σ β⁻ⁿ·tₙ).

use super::{reciprocal, steps_for};
use crate::algebra::Element;
use crate::graph::Index;
use crate::{Error, Numeration, Weight};

pub(super) fn unsigned_density(numeration: &Numeration) -> Result<Element, Error> {
    let base = numeration.base();
    let meter = &mut numeration.allowance.meter("the greedy expansion of 1");
    let (beta, one) = (Element::beta(base), Element::integer(base, 1));
    let zero = Element::integer(base, 0);
    let mut places = Index::starting_with(one.numerators().to_vec());
    let mut orbit = vec![one.clone()];
    let period_start = loop {
        let stretched = &beta * &orbit[orbit.len() - 1];
        let point = &stretched - Element::integer(base, stretched.floor());
        // The sums below grow by a place for each point.
        meter.spend(10 * steps_for(&point) + base.degree() * orbit.len())?;
        let place = places.number(point.numerators().to_vec(), meter)? as usize;
        if place < orbit.len() {
            break place;
        }
        orbit.push(point);
    };
    // An eventually periodic series is the difference of these two words, over a denominator
    // that all the series share.
    let series = |term: &dyn Fn(&Element) -> Element| {
        let word = |points: &[Element]| {
            let terms = points.iter().map(term);
            terms.fold(zero.clone(), |sum, term| sum * &beta + term)
        };
        word(&orbit) - word(&orbit[..period_start])
    };
    Ok(match numeration.alphabet().weight() {
        Weight::Absolute => (&beta - one) * series(&|t| t * t) * reciprocal(&series(&|t| t + t)),
        Weight::Hamming => {
            let above = series(&|t| (t * &beta - &one).max(zero.clone()));
            above * reciprocal(&series(&|t| t * &beta))
        }
    })
}
