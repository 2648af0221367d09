//! The transitions of a DFA, each with an enclosure of the values that can be written through it.

use super::remainder::Taken;
use crate::Error;
use crate::algebra::Interval;
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::ring::{Carry, Ring, Tails, hulls};

/// A transition.
#[derive(Clone, Copy, Debug)]
pub(super) struct Branch {
    pub(super) digit: i8,
    pub(super) next: u32,
    /// Holds `digit`.x₁x₂… for every word x, finite or endless, that can follow.
    pub(super) values: Interval,
}

/// The branches of each state of a DFA whose words are all minimal, the greatest digit first.
#[derive(Clone, Debug)]
pub(super) struct Branches<'a> {
    pub(super) ring: &'a Ring,
    rows: Vec<Vec<Branch>>,
}

impl<'a> Branches<'a> {
    /// The branches that lead to the states that `is_kept` picks.
    pub(super) fn new(
        ring: &'a Ring,
        dfa: &Dfa,
        is_kept: impl Fn(u32) -> bool,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let hulls = hulls(ring, dfa, Tails::Any, meter)?;
        let branch = |(digit, next): (i8, u32)| {
            let values = Interval::point(digit.into()) + hulls[next as usize]?;
            is_kept(next).then_some(Branch {
                digit,
                next,
                values,
            })
        };
        let row = |state: u32| {
            let mut row: Vec<Branch> = dfa.edges(state).filter_map(branch).collect();
            row.reverse();
            row
        };
        let rows = (0..dfa.states() as u32).map(row).collect();
        Ok(Self { ring, rows })
    }

    pub(super) fn of(&self, state: u32) -> &[Branch] {
        &self.rows[state as usize]
    }

    /// Visits the branches by which a prefix may still write a number, each with its new carry.
    ///
    /// The carry is the value of the digits taken from the number, less that of the prefix. So what
    /// is left for the digits after the prefix is the carry plus the number's rest.
    pub(super) fn extend(
        &self,
        (state, carry): (u32, &[i64]),
        taken: Taken,
        meter: &mut Meter<'_>,
        mut visit: impl FnMut(Branch, Carry),
    ) -> Result<(), Error> {
        meter.spend(Meter::LOOKUP + 8 * carry.len() + self.of(state).len())?;
        let shifted = self.ring.step(carry, taken.digit)?;
        let wanted = self.ring.value(&shifted) + taken.rest;
        for &branch in self.of(state) {
            if branch.values.lo() <= wanted.hi() && wanted.lo() <= branch.values.hi() {
                let mut carry = shifted.clone();
                carry[0] -= i64::from(branch.digit);
                visit(branch, carry);
            }
        }
        Ok(())
    }

    /// A number h of places such that |0.x₁x₂…| > β⁻ʰ for each word with x₁ ≠ 0 and h digits or more.
    ///
    /// It is the length at which no prefix is left that may write a number with h zeros and a rest
    /// between −1 and 1. Their carries are finitely many, and no path meets a state twice with one
    /// carry: leaving out the digits between would give a lighter word of the same value.
    pub(super) fn head_room(&self, meter: &mut Meter<'_>) -> Result<usize, Error> {
        let zero = Taken {
            digit: 0,
            rest: Interval::new(-1.0, 1.0),
        };
        let (mut prefixes, mut places) = (vec![(0, self.ring.zero())], 0);
        while !prefixes.is_empty() {
            let mut longer = Vec::new();
            for (state, carry) in &prefixes {
                meter.add_state()?;
                self.extend((*state, carry), zero, meter, |branch, carry| {
                    if places > 0 || branch.digit != 0 {
                        longer.push((branch.next, carry));
                    }
                })?;
            }
            longer.sort_unstable();
            longer.dedup();
            (prefixes, places) = (longer, places + 1);
        }
        Ok(places)
    }
}
