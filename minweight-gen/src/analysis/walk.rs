//! Follows every normal prefix that may write a number, until they agree or all of them repeat.
//!
//! The *form* of a real number is its finite normal form if it has one, and otherwise the
//! lexicographically greatest endless path of the normal forms' DFA with its value. Where thresholds
//! decide the digits, that is what the paper's map τ gives, with intervals closed below.
//!
//! Invariant: every endless path with the number's value starts with one of the prefixes, which are
//! in descending order. Enclosures only drop a prefix that surely fails, and one that they keep in
//! error misses by β times as much after each place, so it goes soon after. The prefixes are few:
//! each has a pair of a state and a bounded carry to itself, as no value has two normal forms.

use super::branches::Branches;
use super::remainder::Remainder;
use crate::algebra::Element;
use crate::meter::Meter;
use crate::ring::Carry;
use crate::{Error, Limit};

/// The fewest places between two looks at the prefixes.
pub(super) const STRIDE: usize = 48;
/// A settled digit, a few open ones, and a copy and a border in the search for a period.
const BYTES_PER_PLACE: usize = 8;
/// The most places of a walk.
const MAX_PLACES: usize = 1 << 24;

/// The word `digits[..start]`, and then `digits[start..]` for ever.
pub(super) struct Repeating {
    pub(super) digits: Vec<i8>,
    pub(super) start: usize,
}

impl Repeating {
    pub(super) fn is_finite(&self) -> bool {
        self.digits[self.start..] == [0]
    }

    pub(super) fn endless(&self) -> impl Iterator<Item = i8> {
        let period = self.digits[self.start..].iter().cycle();
        self.digits.iter().chain(period).copied()
    }
}

struct Prefix {
    /// Its digits after the settled ones.
    open: Vec<i8>,
    state: u32,
    /// As in [`Branches::extend`].
    carry: Carry,
}

/// The prefixes of one length that may write a number 0.x₁x₂….
pub(super) struct Walk<'a> {
    branches: &'a Branches<'a>,
    rest: Remainder,
    places: usize,
    /// The digits on which all prefixes agree.
    pub(super) settled: Vec<i8>,
    prefixes: Vec<Prefix>,
}

impl<'a> Walk<'a> {
    /// `value` is so small that no normal word with that value starts before the point.
    pub(super) fn new(branches: &'a Branches<'a>, value: &Element) -> Self {
        let empty = Prefix {
            open: Vec::new(),
            state: 0,
            carry: branches.ring.zero(),
        };
        Self {
            branches,
            rest: Remainder::new(value),
            places: 0,
            settled: Vec::new(),
            prefixes: vec![empty],
        }
    }

    /// Goes on until the settled digits are `enough`, which gives `None`, or the whole form is known.
    ///
    /// That ends for a number of Q(β), whose remainders are finitely many. A prefix that has come
    /// back to its state and remainder can repeat that cycle for ever, and has no other endless way
    /// on: that one could leave the cycle after any number of turns, and the prefixes would not be
    /// few. So it is set aside. Once no prefix is left, all endless paths are known.
    pub(super) fn follow(
        &mut self,
        enough: impl Fn(&[i8]) -> bool,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Repeating>, Error> {
        let mut paths = Vec::new();
        while !self.prefixes.is_empty() {
            if paths.is_empty() && enough(&self.settled) {
                return Ok(None);
            }
            for prefix in std::mem::take(&mut self.prefixes) {
                match self.repeating(&prefix, meter)? {
                    Some(path) if path.is_finite() => return Ok(Some(path)),
                    Some(path) => paths.push(path),
                    None => self.prefixes.push(prefix),
                }
            }
            if self.places >= MAX_PLACES && !self.prefixes.is_empty() {
                return Err(Limit::FollowedPlaces.error());
            }
            let room = MAX_PLACES.saturating_sub(self.places);
            self.advance(STRIDE.max(self.places / 2).min(room), meter)?;
        }
        // They come from different prefixes, so they differ.
        let greatest = paths
            .into_iter()
            .max_by(|a, b| a.endless().cmp(b.endless()));
        greatest.map(Some).ok_or(Error::Unwritable)
    }

    /// Makes the prefixes longer by `places` digits.
    pub(super) fn advance(&mut self, places: usize, meter: &mut Meter<'_>) -> Result<(), Error> {
        meter.hold(places * BYTES_PER_PLACE)?;
        let goal = self.places + places;
        while self.places < goal && !self.prefixes.is_empty() {
            self.run(goal - self.places, meter)?;
            self.settle();
        }
        Ok(())
    }

    /// Reads one run of up to `most` places. Its digits go into a tree, so that a fork copies nothing.
    fn run(&mut self, most: usize, meter: &mut Meter<'_>) -> Result<(), Error> {
        // The parent and the digit of each vertex. The first ones stand for the old prefixes.
        let roots = self.prefixes.len();
        let mut tree = vec![(0, 0); roots];
        let old = self.prefixes.iter().enumerate();
        let mut leaves: Vec<_> = old
            .map(|(vertex, prefix)| (vertex, prefix.state, prefix.carry.clone()))
            .collect();
        let mut longer = Vec::new();
        for taken in self.rest.take(most, meter)? {
            for (vertex, state, carry) in leaves.drain(..) {
                (self.branches).extend((state, &carry), taken, meter, |branch, carry| {
                    longer.push((tree.len(), branch.next, carry));
                    tree.push((vertex, branch.digit));
                })?;
            }
            std::mem::swap(&mut leaves, &mut longer);
            self.places += 1;
        }
        let prefix = |(mut vertex, state, carry): (usize, u32, Carry)| {
            let mut digits = Vec::new();
            while vertex >= roots {
                digits.push(tree[vertex].1);
                vertex = tree[vertex].0;
            }
            digits.reverse();
            let open = [&self.prefixes[vertex].open[..], &digits].concat();
            Prefix { open, state, carry }
        };
        self.prefixes = leaves.into_iter().map(prefix).collect();
        let copied: usize = self.prefixes.iter().map(|prefix| prefix.open.len()).sum();
        meter.spend(copied / 16)
    }

    /// Moves the digits that all prefixes share to the settled ones.
    fn settle(&mut self) {
        debug_assert!(self.prefixes.is_sorted_by(|a, b| a.open > b.open));
        let (Some(first), Some(last)) = (self.prefixes.first(), self.prefixes.last()) else {
            return;
        };
        let pairs = first.open.iter().zip(&last.open);
        let shared = pairs.take_while(|(first, last)| first == last).count();
        self.settled.extend(&first.open[..shared]);
        for prefix in &mut self.prefixes {
            prefix.open.drain(..shared);
        }
    }

    /// The prefix as an endless word, if it has come back to an earlier state and remainder.
    /// Its last digits suggest the period, and exact arithmetic proves it.
    fn repeating(
        &self,
        prefix: &Prefix,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Repeating>, Error> {
        let mut digits = [&self.settled[..], &prefix.open].concat();
        meter.spend(4 * digits.len())?;
        let Some((start, period)) = periodic_end(&digits) else {
            return Ok(None);
        };
        // If the last period leaves the remainder as it was, so did those before it. The state may
        // take several periods to come back.
        let (mut state, mut came_back) = (0, false);
        for (place, &digit) in digits.iter().enumerate() {
            came_back |=
                state == prefix.state && place >= start && (digits.len() - place) % period == 0;
            let mut row = self.branches.of(state).iter();
            let branch = row.find(|branch| branch.digit == digit);
            state = branch.expect("a prefix is a path").next;
        }
        let last_period = &digits[digits.len() - period..];
        if !came_back || !self.rest.repeats(&prefix.carry, last_period, meter)? {
            return Ok(None);
        }
        digits.truncate(start + period);
        Ok(Some(Repeating { digits, start }))
    }
}

/// The start and the least period of the longest end of `digits` that repeats itself for more than
/// an eighth of their length. The borders are those of Knuth, Morris and Pratt, from the right.
fn periodic_end(digits: &[i8]) -> Option<(usize, usize)> {
    let back = |index: usize| digits[digits.len() - 1 - index];
    // `borders[i]` is the longest proper end of the last i + 1 digits that they also start with.
    let mut borders = vec![0u32; digits.len()];
    let (mut found, mut border) = (None, 0);
    for index in 1..digits.len() {
        while border > 0 && back(index) != back(border) {
            border = borders[border - 1] as usize;
        }
        border += usize::from(back(index) == back(border));
        borders[index] = border as u32;
        if border > digits.len() / 8 {
            found = Some((digits.len() - 1 - index, index + 1 - border));
        }
    }
    found
}
