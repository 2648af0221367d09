//! Packs a normal form's DFA for the runtime's search.
//!
//! Each edge has the interval of the values that can follow it, widened by the slack of the
//! runtime's [estimate](super::estimate), so that it never excludes the normal form.

use minweight_runtime::format::{Edge, FormTables, MAX_DEGREE, MAX_INPUT_DIGIT};

use super::ending::Ending;
use super::estimate::Estimate;
use super::margins::Onset;
use crate::algebra::Interval;
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::ring::{Carry, Ring, Sequence, Tails, hulls};
use crate::{Error, Limit};

pub(super) const TOO_COARSE: Error = Limit::NormalizerPrecision.error();

/// The owned [`FormTables`].
#[derive(Clone, Debug)]
pub(crate) struct PackedForm {
    recurrence: Vec<i32>,
    lookahead: u16,
    unit: Vec<i32>,
    left_margin: u16,
    right_margin: u16,
    pub(super) edges: Vec<Edge>,
}

impl PackedForm {
    /// `right_margin` is asked for in a real base only.
    pub(super) fn new(
        form: &Form<'_>,
        sequence: Option<&Sequence>,
        onset: &Onset,
        right_margin: impl FnOnce() -> Result<usize, Error>,
    ) -> Result<Self, Error> {
        let estimate = Estimate::new(form, sequence)?;
        let (left_margin, right_margin) = match sequence {
            None => (onset.real_margin(form.ring), right_margin()?),
            Some(sequence) => (onset.integer_margin(form, sequence), 0),
        };
        let small = |number: usize| u16::try_from(number).map_err(|_| TOO_COARSE);
        Ok(Self {
            recurrence: form.ring.recurrence.iter().map(|&it| it as i32).collect(),
            lookahead: small(estimate.lookahead)?,
            left_margin: small(left_margin)?,
            right_margin: small(right_margin)?,
            edges: edges(form, &estimate)?,
            unit: estimate.unit,
        })
    }

    pub(crate) fn tables(&self) -> FormTables<'_> {
        FormTables {
            recurrence: &self.recurrence,
            lookahead: self.lookahead,
            unit: &self.unit,
            left_margin: self.left_margin,
            right_margin: self.right_margin,
            edges: &self.edges,
            blocks: None,
        }
    }
}

/// A normal form's DFA or a sieve, and an interval for what may follow each state.
pub(super) struct Form<'a> {
    pub(super) ring: &'a Ring,
    pub(super) dfa: &'a Dfa,
    pub(super) hulls: Vec<Interval>,
    pub(super) ending: Ending,
}

impl<'a> Form<'a> {
    pub(super) fn new(ring: &'a Ring, dfa: &'a Dfa, meter: &mut Meter<'_>) -> Result<Self, Error> {
        if ring.degree() > MAX_DEGREE {
            return Err(Limit::NormalizerDegree.error());
        }
        let hulls = hulls(ring, dfa, Tails::Any, meter)?.into_iter();
        let hulls = hulls.map(|hull| hull.expect("a minimal DFA has no dead end"));
        Ok(Self {
            ring,
            dfa,
            hulls: hulls.collect(),
            ending: Ending::EXACT,
        })
    }

    /// An interval for what may follow any state.
    pub(super) fn widest_hull(&self) -> Interval {
        self.hulls
            .iter()
            .fold(Interval::from(0), |all, &hull| all.hull(hull))
    }

    /// The value of a word that ends at β⁰, if it fits.
    pub(super) fn value_of(&self, digits: &[i8]) -> Option<Carry> {
        let step = |carry: Carry, &digit: &i8| self.ring.step(&carry, digit.into()).ok();
        digits.iter().try_fold(self.ring.zero(), step)
    }

    /// A bound on the value of any word, in units of its first place.
    pub(super) fn greatest(&self) -> Interval {
        let sizes = self.hulls.iter().map(|hull| hull.abs().hi());
        Interval::point(sizes.fold(0.0, f64::max)) + Interval::point(self.dfa.max_digit().into())
    }

    /// The largest difference of an input digit and an output digit.
    pub(super) fn span(&self) -> Interval {
        Interval::from(i64::from(MAX_INPUT_DIGIT) + i64::from(self.dfa.max_digit()))
    }
}

/// The edges by state, within each state the larger digits first and 0 last.
fn edges(form: &Form<'_>, estimate: &Estimate) -> Result<Vec<Edge>, Error> {
    let dfa = form.dfa;
    let (mut firsts, mut count) = (Vec::new(), 0);
    for state in 0..dfa.states() as u32 {
        let edges = dfa.edges(state).count();
        firsts.push(if edges == 0 { Edge::LEAF } else { count as u16 });
        count += edges;
    }
    if count >= Edge::LEAF.into() {
        return Err(Limit::FormEdges.error());
    }
    let unit = Interval::point(estimate.unit[0].into());
    let mut edges = Vec::with_capacity(count);
    for state in 0..dfa.states() as u32 {
        let mut out: Vec<(i8, u32)> = dfa.edges(state).collect();
        out.sort_by_key(|&(digit, _)| -digit.abs());
        for (index, &(digit, target)) in out.iter().enumerate() {
            let values = Interval::point(digit.into()) + form.hulls[target as usize];
            let bounds = values * unit + estimate.slack;
            let flag = |flag: u8, is_set: bool| if is_set { flag } else { 0 };
            edges.push(Edge::new(
                digit,
                firsts[target as usize],
                flag(Edge::LAST, index + 1 == out.len())
                    | flag(Edge::ACCEPTING, dfa.is_accepting(target)),
                bounds.lo().floor() as i32,
                bounds.hi().ceil() as i32,
            ));
        }
    }
    Ok(edges)
}
