//! What the runtime needs to know about an integer system's terms.

use minweight_runtime::format::SystemTables;
use minweight_runtime::format::v2::{MAX_ERROR, MAX_QUOTIENT};

use super::form::{Form, TOO_COARSE};
use super::margins::Onset;
use crate::Error;
use crate::algebra::Interval;
use crate::ring::Sequence;

/// The owned [`SystemTables`].
#[derive(Clone, Debug)]
pub(crate) struct PackedSystem {
    extra_terms: u16,
    terms: Vec<i64>,
    tolerance: i32,
    headroom: u16,
    short_len: u16,
}

impl PackedSystem {
    /// The tables list so many terms after the extra ones, and at least d.
    pub(super) fn new(
        form: &Form<'_>,
        sequence: &Sequence,
        onset: &Onset,
        listed: usize,
    ) -> Result<Self, Error> {
        let (ring, drift, extra) = (form.ring, sequence.drift(), sequence.extra_terms());
        // A word is worth its real value times c·β^n, up to this.
        let word_error = drift.total * Interval::point(form.dfa.max_digit().into())
            + Interval::point(form.ending.unsieved_value);
        let tolerance = (word_error + form.greatest() * drift.largest).hi().ceil();
        // A word that starts `headroom` places above a term is worth a sixteenth more than it, and
        // from `short_len` on that sixteenth outweighs the errors of both.
        let headroom = onset
            .places_above(ring, Interval::point(17.0 / 16.0))
            .max(1);
        let errors = (word_error + drift.largest) * Interval::from(16);
        let outweighed = onset.places_above(ring, errors * Interval::from(2) / drift.leading);
        let short_len = (outweighed.max(onset.length))
            .max(sequence.increasing_from())
            .max(form.ending.lowest_rough)
            .max(extra);
        let terms = sequence.small_terms(extra + listed.max(ring.degree()))?;
        // The runtime keeps one spare word above an integer, and 21 bits of a term.
        let fits = tolerance < f64::from(MAX_ERROR)
            && ring.beta.powi(headroom as u32 + 1).hi() < f64::from(1 << 20)
            && ring.beta.powi(ring.degree() as u32).hi() < (1_u64 << 40) as f64
            && drift.geometric(short_len + headroom).hi() < (1_u64 << 52) as f64
            && form.greatest().hi() < f64::from(MAX_QUOTIENT);
        if !fits {
            return Err(TOO_COARSE);
        }
        Ok(Self {
            extra_terms: extra as u16,
            terms,
            tolerance: tolerance as i32,
            headroom: headroom as u16,
            short_len: short_len as u16,
        })
    }

    pub(crate) fn tables(&self) -> SystemTables<'_> {
        SystemTables {
            extra_terms: self.extra_terms,
            terms: &self.terms,
            tolerance: self.tolerance,
            headroom: self.headroom,
            short_len: self.short_len,
            endings: &[],
            low_lookup: None,
            turn: [0; 2],
        }
    }
}
