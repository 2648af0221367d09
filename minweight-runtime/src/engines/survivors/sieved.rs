//! One place of the pass through a sieve, where remainders are carries.
//!
//! A survivor holds the input minus its own digits, down to the place that it has reached, as the
//! coordinates c₀, c₁, … of an element of Z\[β\]. With h and L as in [`FormTables`],
//!
//! ```text
//! w₀  =  Σ cᵢ·h_(L+i)  +  Σ x_k·h_(L−k),    x₁ to x_L the input digits after the place,
//! ```
//!
//! is the very integer that the plain search compares with an edge's interval, so the generator's
//! bound on its error holds here. The second sum is the same for all survivors. The generator also
//! proves that the coordinates and w₀ fit an `i32`; wrapping arithmetic then gives their true values.

use super::layer::Survivor;
use super::pass::{NO_WORD, Pass};
use crate::Error;
use crate::arithmetic::input::Sum;
use crate::format::FormTables;

/// The base, padded with zeros to `LANES` coordinates, and the input that is not read yet.
pub(super) struct Sieved<'a, const LANES: usize> {
    form: &'a FormTables<'a>,
    input: Sum<'a>,
    /// The coordinates of β^d, and −1 in the lane d: what the top coordinate adds when it moves up.
    overflow: [i32; LANES],
    /// h_L, h_(L+1), …, h_(L+d−1).
    worth: [i32; LANES],
    /// The second sum of w₀, and the same with each index of h less by 1, 2, ….
    unread: [i32; LANES],
    /// The place that `unread` is for.
    unread_after: Option<usize>,
}

impl<'a, const LANES: usize> Sieved<'a, LANES> {
    pub(super) const fn new(form: &'a FormTables<'a>, input: Sum<'a>) -> Self {
        let (degree, mut lane) = (form.recurrence.len(), 0);
        debug_assert!(degree <= LANES);
        let mut this = Self {
            form,
            input,
            overflow: [0; LANES],
            worth: [0; LANES],
            unread: [0; LANES],
            unread_after: None,
        };
        this.add_unread(1);
        while lane < LANES && lane < degree {
            this.overflow[lane] = entry(form.recurrence, degree - 1 - lane);
            this.worth[lane] = this.unread[0];
            this.read(0);
            lane += 1;
        }
        if degree < LANES {
            this.overflow[degree] = -1;
        }
        this
    }

    /// Offers the digits that may stand at `place`. Places after the radix point wrap around, and
    /// none is the last of a system.
    #[inline(never)]
    pub(super) const fn advance(
        &mut self,
        pass: &mut Pass<'_, LANES>,
        place: usize,
    ) -> Result<(), Error> {
        self.move_to(place);
        let (given, edges) = (self.input.digit_at(place), self.form.edges);
        let top_lane = self.form.recurrence.len().wrapping_sub(1) % LANES;
        let (mut survivors, mut candidates) = pass.open();
        let Some(lightest) = survivors.lightest() else {
            return Err(NO_WORD);
        };
        while let Some((index, survivor)) = survivors.next() {
            if is_outweighed(&survivor, &lightest) {
                continue;
            }
            let (mut carry, mut estimate) = ([0; LANES], self.unread[0]);
            let (top, mut lower, mut lane) = (survivor.remainder[top_lane], given, 0);
            while lane < LANES {
                carry[lane] = top.wrapping_mul(self.overflow[lane]).wrapping_add(lower);
                estimate = estimate.wrapping_add(carry[lane].wrapping_mul(self.worth[lane]));
                lower = survivor.remainder[lane];
                lane += 1;
            }
            let mut at = survivor.state as usize;
            while at < edges.len() {
                let edge = &edges[at];
                if edge.holds(estimate) && !edge.is_final() {
                    let mut longer = survivor.followed_by(index, edge.digit, edge.weight());
                    (longer.remainder, longer.state) = (carry, edge.next as u32);
                    longer.remainder[0] = carry[0].wrapping_sub(edge.digit as i32);
                    candidates.offer(longer);
                }
                if edge.is_last() {
                    break;
                }
                at += 1;
            }
        }
        let offered = candidates.count;
        pass.close(offered)
    }

    /// Makes `unread` stand for the L digits after `place`.
    #[inline(always)]
    const fn move_to(&mut self, place: usize) {
        let lookahead = self.form.lookahead as usize;
        if matches!(self.unread_after, Some(above) if above == place.wrapping_add(1)) {
            self.read(self.input.digit_at(place.wrapping_sub(lookahead)));
            self.add_unread(self.input.digit_at(place).wrapping_neg());
        } else {
            let mut after = 0;
            self.unread = [0; LANES];
            while after < lookahead {
                after += 1;
                self.read(self.input.digit_at(place.wrapping_sub(after)));
            }
        }
        self.unread_after = Some(place);
    }

    /// Multiplies `unread` by β, and adds a last `digit`.
    #[inline(always)]
    const fn read(&mut self, digit: i32) {
        let (mut newest, mut lane) = (digit, LANES);
        while lane > 0 {
            lane -= 1;
            let factor = entry(self.form.recurrence, lane);
            newest = newest.wrapping_add(factor.wrapping_mul(self.unread[lane]));
            self.unread[lane] = if lane > 0 {
                self.unread[lane - 1]
            } else {
                newest
            };
        }
    }

    /// Adds `digit` to `unread`, L places above its last digit.
    #[inline(always)]
    const fn add_unread(&mut self, digit: i32) {
        let mut lane = 0;
        while lane < LANES {
            let part = entry(self.form.unit, lane).wrapping_mul(digit);
            self.unread[lane] = self.unread[lane].wrapping_add(part);
            lane += 1;
        }
    }
}

/// Whether `survivor` begins no minimal word, because of how much lighter `other` is.
///
/// The difference of their carries is a word, with its coordinates as digits. Adding that word to
/// `other` gives a prefix with the remainder of `survivor`. Its digits may be large, but the alphabet
/// is complete, so no word with any digits is lighter than a minimal one.
#[inline(always)]
const fn is_outweighed<const LANES: usize>(
    survivor: &Survivor<LANES>,
    other: &Survivor<LANES>,
) -> bool {
    let (mut weight, mut lane) = (other.weight as u64, 0);
    while lane < LANES {
        let difference = survivor.remainder[lane].abs_diff(other.remainder[lane]);
        weight = weight.wrapping_add(difference as u64);
        lane += 1;
    }
    weight < survivor.weight as u64
}

/// The entry at `index`, or 0 beyond the end.
#[inline(always)]
const fn entry(entries: &[i32], index: usize) -> i32 {
    if index < entries.len() {
        entries[index]
    } else {
        0
    }
}
