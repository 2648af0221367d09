//! The search that finds the normal form of a value, for words and integers alike.
//!
//! It walks the tree of normal prefixes depth first, and enters an edge only if the exact remainder
//! may lie in the edge's interval. The intervals never exclude the normal form, and a value has only
//! one, so the first word that leaves no remainder is it.
//!
//! Time is linear. Normal prefixes of one length have different values; those that pass the test
//! differ from the input by elements of Z[β] that are bounded together with their conjugates; so
//! the tree has bounded width, and each of its nodes is entered once.

#[cfg(feature = "bigint")]
mod big;
mod constant;
mod engine;
mod integers;
mod packed_trail;
mod quotient;
pub(crate) mod real;
mod remainder;
mod system;
mod trail;

use crate::format::Edge;
pub(crate) use engine::Search;
pub(crate) use packed_trail::Choices;
pub(crate) use quotient::Quotient;
pub(crate) use trail::DenseTrail;
use trail::Trail;

/// The value still to be written. Places count from the last one, 0.
trait Remainder {
    /// What [`Self::gauge`] has learned about the remainder's size.
    type Gauge: Gauge;

    /// Measures the remainder against a digit at `place`.
    fn gauge(&mut self, place: usize) -> Self::Gauge;

    /// Subtracts `digit` at `place`, and moves on to the next place.
    fn take(&mut self, digit: i8, place: usize);

    /// Undoes [`Self::take`].
    fn restore(&mut self, digit: i8, place: usize);

    /// Whether the word is complete with `left` places unwritten.
    fn is_settled(&self, left: usize) -> bool;

    /// How many of the `left` places the remainder's own normal form can need.
    fn skip_zeros(&self, left: usize) -> usize {
        left
    }
}

/// An estimate of a remainder, relative to the next place.
trait Gauge {
    /// False only if no word that goes on with `edge` has the remainder's value.
    fn admits(&self, edge: &Edge) -> bool;
}

/// The gauge of a carry is its w₀.
impl Gauge for i32 {
    fn admits(&self, edge: &Edge) -> bool {
        edge.low <= *self && *self <= edge.high
    }
}

/// Writes the normal form of `remainder` within `places` to `trail`. `None` if there is none.
fn search<T: Trail>(
    edges: &[Edge],
    places: usize,
    remainder: &mut impl Remainder,
    trail: &mut T,
) -> Option<()> {
    let mut left = places;
    let mut at = 0;
    let mut may_end = true;
    'forward: loop {
        if !T::IS_DENSE && at == 0 {
            left = remainder.skip_zeros(left);
        }
        if may_end && remainder.is_settled(left) {
            return Some(());
        }
        if let Some(place) = left.checked_sub(1) {
            let gauge = remainder.gauge(place);
            while let Some(edge) = edges.get(at) {
                if gauge.admits(edge) {
                    remainder.take(edge.digit, place);
                    if T::IS_DENSE || edge.digit != 0 {
                        trail.push(place, at)?;
                    }
                    (left, at, may_end) = (place, edge.next.into(), edge.is_accepting());
                    continue 'forward;
                }
                if edge.is_last() {
                    break;
                }
                at = at.wrapping_add(1);
            }
        }
        // A zero is the last edge of its state, so only non-zero digits leave something to try.
        loop {
            let (place, index) = trail.pop(left)?;
            let edge = edges.get(index)?;
            debug_assert!(place >= left && (T::IS_DENSE || edge.digit != 0));
            for zero in left..place {
                remainder.restore(0, zero);
            }
            remainder.restore(edge.digit, place);
            left = place.wrapping_add(1);
            if !edge.is_last() {
                (at, may_end) = (index.wrapping_add(1), false);
                break;
            }
        }
    }
}
