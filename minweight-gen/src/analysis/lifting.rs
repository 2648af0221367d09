//! Exact solutions in Q(β) of β·x(s) = b(s) + Σ x(t), by Dixon's p-adic lifting.
//!
//! One elimination modulo a prime p gives the solution modulo pᵏ, a digit at a time, and fractions are
//! reconstructed from that. A candidate counts only once it satisfies every equation exactly.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::elimination::{Elimination, Residues};
use super::steps_for;
use crate::algebra::{Base, Element};
use crate::meter::Meter;
use crate::{Error, Limit};

const PRIMES: [u64; 3] = [
    999_999_999_999_999_989,
    1_000_000_000_000_000_003,
    1_000_000_000_000_000_009,
];

/// The vector `scaled / scale`, with entries in Z[β] and a positive integer scale.
pub(super) struct Solution {
    pub(super) scaled: Vec<Element>,
    pub(super) scale: Element,
}

/// The equations for a list of the unknowns t in each sum.
pub(super) struct Equations {
    base: Base,
    terms: Vec<Vec<usize>>,
    elimination: Elimination,
}

impl Equations {
    pub(super) fn new(
        base: &Base,
        terms: Vec<Vec<usize>>,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        for prime in PRIMES {
            if let Some(elimination) = Elimination::new(Residues::new(base, prime), &terms, meter)?
            {
                return Ok(Self {
                    base: base.clone(),
                    terms,
                    elimination,
                });
            }
        }
        Err(Limit::SingularChain.error())
    }

    /// The solution for constants b in Z[β].
    pub(super) fn solve(
        &self,
        constants: &[Element],
        meter: &mut Meter<'_>,
    ) -> Result<Solution, Error> {
        let (base, ring) = (&self.base, &self.elimination.ring);
        let mut known = vec![Element::integer(base, 0); constants.len()];
        let (mut rests, mut modulus) = (constants.to_vec(), BigInt::one());
        let (mut places, mut next_try) = (0, 1);
        loop {
            let residues = rests.iter().map(|rest| ring.reduce(rest.numerators()));
            let digits = self.elimination.solve(residues.collect(), meter)?;
            let digits: Vec<Element> = digits.iter().map(|digit| ring.lift(digit)).collect();
            let place = Element::integer(base, modulus.clone());
            for (unknown, (sum, rest)) in known.iter_mut().zip(&mut rests).enumerate() {
                meter.spend(2 * steps_for(sum))?;
                *sum = &*sum + &digits[unknown] * &place;
                let left = &*rest - self.constant_for(unknown, &digits);
                let shifted: Vec<_> = left.numerators().iter().map(|c| c / ring.prime).collect();
                *rest = Element::from_coefficients(base, &shifted);
            }
            // A limb for each coordinate of the sums, and of the fractions made from them.
            meter.hold(2 * known.len() * base.degree() * size_of::<u64>())?;
            modulus *= ring.prime;
            places += 1;
            if places == next_try {
                next_try += 1 + places / 2;
                meter.spend(known.len() * base.degree() * places * places)?;
                let holds = |candidate: &Solution| {
                    let mut equations = constants.iter().enumerate();
                    equations.all(|(at, b)| {
                        self.constant_for(at, &candidate.scaled) == b * &candidate.scale
                    })
                };
                if let Some(solution) = fractions(base, &known, &modulus).filter(holds) {
                    return Ok(solution);
                }
            }
        }
    }

    /// β·x(s) − Σ x(t).
    fn constant_for(&self, equation: usize, values: &[Element]) -> Element {
        let own = Element::beta(&self.base) * &values[equation];
        let terms = self.terms[equation].iter();
        terms.fold(own, |sum, &unknown| sum - &values[unknown])
    }
}

/// Small fractions over one denominator that are congruent to `residues`, if there are any.
fn fractions(base: &Base, residues: &[Element], modulus: &BigInt) -> Option<Solution> {
    let half: BigInt = modulus >> 1;
    let bound = half.sqrt();
    let centered = |value: BigInt| (value + &half).mod_floor(modulus) - &half;
    let mut scale = BigInt::one();
    for coordinate in residues.iter().flat_map(Element::numerators) {
        // Euclid's algorithm, stopped half way; it stops at once if the scale already suffices.
        let mut above = (modulus.clone(), BigInt::zero());
        let mut below = (centered(coordinate * &scale).abs(), BigInt::one());
        while below.0 > bound {
            let (quotient, rest) = above.0.div_rem(&below.0);
            let next = (rest, above.1 + quotient * &below.1);
            above = std::mem::replace(&mut below, next);
        }
        scale *= below.1;
        if scale > bound {
            return None;
        }
    }
    let scaled = |residue: &Element| {
        let coordinates = residue.numerators().iter().map(|c| centered(c * &scale));
        Element::from_coefficients(base, &coordinates.collect::<Vec<_>>())
    };
    Some(Solution {
        scaled: residues.iter().map(scaled).collect(),
        scale: Element::integer(base, scale),
    })
}
