//! The mean digit of the greedy expansion, the paper's map τ_β: z ↦ βz − ⌊βz⌋.
//!
//! Parry's invariant density at z is the sum of β⁻ⁿ over the n with z < tₙ, where tₙ is the orbit of
//! 1, which is eventually periodic in a Pisot base. A digit is βz − τ_β(z), so its mean is β − 1 times
//! that of z, which is (Σ β⁻ⁿ·tₙ²/2) / (Σ β⁻ⁿ·tₙ).

use rustc_hash::FxHashMap;

use super::{cost, reciprocal};
use crate::algebra::Element;
use crate::{Error, Numeration};

impl Numeration {
    /// The mean digit of the greedy β-expansion, whose digits run from 0 to below β: what
    /// [`Statistics::density`](super::Statistics::density) is to be compared with.
    ///
    /// ```
    /// let binary = minweight_gen::Config::parse("x - 2")?.resolve()?;
    /// assert_eq!(binary.unsigned_density()?.to_string(), "1/2");
    /// # Ok::<(), minweight_gen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Over budget.
    pub fn unsigned_density(&self) -> Result<Element, Error> {
        let base = self.base();
        let meter = &mut self.allowance.meter("the greedy expansion of 1");
        let (beta, one) = (Element::beta(base), Element::integer(base, 1));
        let (mut orbit, mut places) = (Vec::new(), FxHashMap::default());
        let mut point = one.clone();
        while !places.contains_key(point.numerators()) {
            // The sums below grow by a place for each point.
            meter.spend(10 * cost(&point) + base.degree() * orbit.len())?;
            meter.add_state()?;
            places.insert(point.numerators().to_vec(), orbit.len());
            let stretched = &beta * &point;
            orbit.push(point);
            point = &stretched - Element::integer(base, stretched.floor());
        }
        // An eventually periodic series is the difference of these two words, over a denominator
        // that both series share.
        let preperiod = &orbit[..places[point.numerators()]];
        let series = |term: fn(&Element) -> Element| {
            let word = |points: &[Element]| {
                let zero = Element::integer(base, 0);
                points.iter().fold(zero, |sum, t| sum * &beta + term(t))
            };
            word(&orbit) - word(preperiod)
        };
        Ok((&beta - one) * series(|t| t * t) * reciprocal(&series(|t| t + t)))
    }
}
