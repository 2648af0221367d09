//! The tables of the encoders for a system whose normal form has thresholds. The runtime checks every
//! guess exactly, so the floats here decide its speed and not its result.

mod high_end;
mod lookup;
mod low_end;

use minweight_runtime::format::Cell;
use minweight_runtime::format::v2::Thresholds;

use self::high_end::HighEnd;
use self::low_end::LowEnd;
use super::form::Form;
use crate::Error;
use crate::meter::Meter;
use crate::ring::Sequence;

/// The owned [`Thresholds`].
#[derive(Clone, Debug)]
pub(crate) struct PackedThresholds {
    pub(crate) high: HighEnd,
    pub(crate) endings: Vec<Cell>,
    pub(crate) low: Option<LowEnd>,
}

impl PackedThresholds {
    /// `None` if the form has no thresholds. Every factor of a normal form must be one itself, as it is
    /// over a complete alphabet.
    pub(super) fn new(
        form: &Form<'_>,
        sequence: &Sequence,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Self>, Error> {
        let high = HighEnd::new(form, meter)?;
        let Some(high) = high.filter(|high| usize::from(high.length) >= sequence.extra_terms())
        else {
            return Ok(None);
        };
        Ok(Some(Self {
            endings: high_end::endings(form, &sequence.small_terms(high.length.into())?),
            low: LowEnd::new(form, sequence, &high),
            high,
        }))
    }

    pub(super) fn tables(&self) -> Thresholds<'_> {
        let it = &self.high;
        let tables = Thresholds::new(
            [it.length, it.run],
            it.accepting,
            it.scale,
            it.growth,
            &it.shift,
            it.lookup.tables(),
            &self.endings,
        );
        match &self.low {
            Some(low) => tables.low_end(low.lookup.tables(), low.turn),
            None => tables,
        }
    }
}
