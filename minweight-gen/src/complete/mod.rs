//! Complete alphabets: those that reach the least weight of every value among words with any
//! digits. For the digits up to B − 1 this is the paper's condition (D_B).

mod default_terms;
mod real;
mod system;

#[cfg(feature = "workbench")]
pub(crate) use default_terms::agreed_default_terms;
pub(crate) use default_terms::default_sequence;
pub use real::Witness;
pub(crate) use real::{least_alphabet, useful_digits};

use crate::Error;
use crate::meter::Meter;
use crate::ring::Places;

/// The evidence that the digits up to some size are complete, and the parts of them that matter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Completeness {
    /// The digits up to this size are complete already. Rivals and the default form keep to them.
    pub(crate) least: i8,
    /// No larger digit of the alphabet occurs in a minimal word.
    pub(crate) useful: i8,
    /// Whether the greatest of all minimal expansions always keeps to `least`.
    pub(crate) holds_greatest: bool,
}

impl Completeness {
    /// Proves that the digits up to `max_digit` are complete, or refuses with a value that needs a
    /// larger one.
    pub(crate) fn prove(
        places: &Places,
        witness: &Witness,
        max_digit: i8,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let (ring, requested, least) = (&places.ring, max_digit as u32, witness.max_digit);
        match &places.sequence {
            Some(sequence) => {
                let fit = system::fit_alphabet(ring, sequence, witness, requested, meter)?;
                Ok(Self {
                    least: fit.max_digit,
                    useful: max_digit,
                    holds_greatest: fit.holds_greatest,
                })
            }
            None if max_digit < least => Err(Error::AlphabetTooSmall { requested, least }),
            None => Ok(Self {
                least,
                useful: useful_digits(ring, least, max_digit.into(), meter)? as i8,
                holds_greatest: true,
            }),
        }
    }
}
