//! Packs a normal form's DFA for the runtime's search, and bounds the search's arithmetic.
//!
//! The runtime estimates the remainder by w₀ = Σ e_n h_n, where h_n = κβ^n + ε_n and e is the input
//! read minus the output written. That is κβ^L times the true remainder, in units of the place being
//! written, up to the sum of all e_n ε_n and the input not read yet. Each edge's interval is widened
//! by a bound on both, so it never excludes the normal form.

use minweight_runtime::format::{Edge, FormTables, MAX_DEGREE, MAX_INPUT_DIGIT};

use super::blocks::{self, PackedBlocks};
use super::margins::{self, Lead};
use super::system::PackedSystem;
use crate::algebra::Interval;
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::ring::{Drift, Ring, Sequence, Tails, hulls, recurrent};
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
    edges: Vec<Edge>,
    blocks: Option<PackedBlocks>,
}

impl PackedForm {
    pub(crate) fn tables(&self) -> FormTables<'_> {
        FormTables {
            recurrence: &self.recurrence,
            lookahead: self.lookahead,
            unit: &self.unit,
            left_margin: self.left_margin,
            right_margin: self.right_margin,
            edges: &self.edges,
            blocks: self.blocks.as_ref().map(PackedBlocks::tables),
        }
    }
}

/// A normal form's DFA, and an interval for what may follow each state.
pub(super) struct Form<'a> {
    pub(super) ring: &'a Ring,
    pub(super) dfa: &'a Dfa,
    pub(super) hulls: Vec<Interval>,
}

impl Form<'_> {
    /// A bound on the value of any word, in units of its first place.
    pub(super) fn reach(&self) -> Interval {
        let sizes = self.hulls.iter().map(|hull| hull.abs().hi());
        Interval::point(sizes.fold(0.0, f64::max)) + Interval::point(self.dfa.max_digit().into())
    }

    /// The largest difference of an input digit and an output digit.
    pub(super) fn span(&self) -> Interval {
        Interval::from(i64::from(MAX_INPUT_DIGIT) + i64::from(self.dfa.max_digit()))
    }
}

pub(super) fn pack(
    ring: &Ring,
    dfa: &Dfa,
    sequence: Option<&Sequence>,
    fast: bool,
    meter: &mut Meter<'_>,
) -> Result<(PackedForm, Option<PackedSystem>), Error> {
    if ring.degree() > MAX_DEGREE {
        return Err(Limit::NormalizerDegree.error());
    }
    let hulls = hulls(ring, dfa, Tails::Any, meter)?.into_iter();
    let hulls = hulls.map(|hull| hull.expect("a minimal DFA has no dead end"));
    let form = Form {
        ring,
        dfa,
        hulls: hulls.collect(),
    };
    let estimate = Estimate::new(&form, sequence)?;
    let lead = Lead::new(&form, meter)?;
    let (left_margin, right_margin) = match sequence {
        None => (lead.real_margin(ring), margins::right(&form, meter)?),
        Some(sequence) => (lead.integer_margin(&form, sequence), 0),
    };
    let blocks = match fast {
        true => blocks::pack(&form, left_margin, meter)?,
        false => None,
    };
    let system = sequence.map(|sequence| {
        PackedSystem::new(&form, sequence, &lead, estimate.lookahead, blocks.as_ref())
    });
    let small = |number: usize| u16::try_from(number).map_err(|_| TOO_COARSE);
    let packed = PackedForm {
        recurrence: ring
            .recurrence
            .iter()
            .map(|&factor| factor as i32)
            .collect(),
        lookahead: small(estimate.lookahead)?,
        left_margin: small(left_margin)?,
        right_margin: small(right_margin)?,
        edges: edges(&form, &estimate)?,
        unit: estimate.unit,
        blocks,
    };
    Ok((packed, system.transpose()?))
}

/// h₀, h₁, … as far as they are at most `most`.
pub(super) fn impulse_response(ring: &Ring, most: i64) -> Vec<i64> {
    let small = |term| i64::try_from(term).ok().filter(|term| term.abs() <= most);
    recurrent(&ring.recurrence, &[1]).map_while(small).collect()
}

/// The scale and the error of the runtime's estimate w₀.
struct Estimate {
    lookahead: usize,
    unit: Vec<i32>,
    slack: Interval,
}

impl Estimate {
    fn new(form: &Form<'_>, sequence: Option<&Sequence>) -> Result<Self, Error> {
        let (ring, degree) = (form.ring, form.ring.degree());
        let most = (f64::from(1 << 30) / form.reach().hi()) as i64;
        let response = impulse_response(ring, most);
        if response.len() < degree {
            return Err(TOO_COARSE);
        }
        let drift = Drift::new(ring, &response[..degree])?;
        let lookahead = response.len() - 1;
        let unit = response[lookahead];
        let unread = drift.leading.abs() * ring.repeating(MAX_INPUT_DIGIT.into());
        let mut slack = form.span() * drift.total + unread + form.reach() * drift.largest;
        if let Some(sequence) = sequence {
            // Equal integers have real values that differ by the drift of their terms.
            let lowest = lookahead + sequence.extra_terms();
            let difference = form.span() * sequence.drift().relative_total(lowest);
            slack = slack + difference * drift.geometric(lookahead);
        }
        // After an admitted digit the remainder is at most its state's interval and twice the
        // slack; the next estimate is β times that, and must fit an `i32`.
        let tail = form.reach() - Interval::point(form.dfa.max_digit().into());
        let next = ring.beta * (tail * Interval::from(unit) + slack * Interval::from(3));
        // The decoder turns windows of up to 2²² into coordinates, which must stay below 2³⁰.
        let mut coordinate = Interval::from(1 << 22);
        for (age, &factor) in (1..).zip(&ring.recurrence) {
            let entry = Interval::from(1 << 22) / ring.beta.powi(age) + slack * Interval::from(2);
            coordinate = coordinate + entry * Interval::from(factor).abs();
        }
        let fits = (next + slack).hi() < f64::from(i32::MAX)
            && coordinate.hi() < f64::from(1 << 30)
            && slack.hi() < f64::from(1 << 20)
            && slack.hi() < unit as f64;
        let window = response.iter().rev().take(degree);
        fits.then(|| Self {
            lookahead,
            unit: window.map(|&term| term as i32).collect(),
            slack: Interval::new(-slack.hi(), slack.hi()),
        })
        .ok_or(TOO_COARSE)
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
