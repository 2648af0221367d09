//! The tables of the two-ended encoder, for integers of up to 64 bits in a quadratic unit base whose
//! normal form has thresholds. The runtime checks every guess exactly, so the floats here decide its
//! speed and not its result.

mod high_end;
mod lookup;
mod low_end;

use self::high_end::HighEnd;
pub(crate) use self::lookup::PackedLookup;
use self::low_end::LowEnd;
use super::form::Form;
use crate::Error;
use crate::meter::Meter;
use crate::ring::Sequence;

/// The arguments of [`Tables::two_ends`](minweight_runtime::format::v2::Tables::two_ends).
#[derive(Clone, Debug)]
pub(crate) struct PackedTwoEnds {
    pub(crate) length_and_run: [u8; 2],
    pub(crate) accepting: u32,
    pub(crate) scale: u64,
    pub(crate) growth: [u64; 2],
    pub(crate) turn: [u64; 2],
    pub(crate) lookups: [PackedLookup; 2],
}

impl PackedTwoEnds {
    /// `None` if the system is not of that kind.
    pub(super) fn new(
        form: &Form<'_>,
        sequence: &Sequence,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Self>, Error> {
        let is_quadratic_unit = matches!(form.ring.recurrence[..], [_, -1 | 1]);
        if !is_quadratic_unit || sequence.extra_terms() > 0 {
            return Ok(None);
        }
        let both = |high: HighEnd| {
            let low = LowEnd::new(form, sequence, &high)?;
            Some(Self {
                length_and_run: [high.length as u8, high.run],
                accepting: u32::MAX >> (u32::BITS as usize - form.dfa.states()),
                scale: high.scale,
                growth: [(high.growth >> 64) as u64, high.growth as u64],
                turn: low.turn,
                lookups: [low.lookup, high.lookup],
            })
        };
        Ok(HighEnd::new(form, meter)?.and_then(both))
    }
}
