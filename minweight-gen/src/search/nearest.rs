//! The words of bounded weight that come nearest to a number, from one side.
//!
//! This is the sweep with a tolerance. Each prefix, followed by zeros, is a word, so its remainder
//! bounds the least error. The later digits then need only come within that bound of a remainder,
//! which widens its enclosure, and everything else prunes as for an exact value.
//!
//! The remainders that stay are those between the best one and a fixed distance from it, so their
//! number is bounded by the base and the alphabet. Time is that number times the places swept. In a
//! real base each digit of the answer comes within a number of places of the last that is linear in
//! the bits of the input, since a remainder other than 0 has a norm that is bounded below.

use num_bigint::BigInt;

use super::digits::WordWeight;
use super::history::History;
use super::layer::Layer;
use super::paths::{Paths, Vertex};
use super::prune::Pruner;
use super::real_digits::RealDigits;
use super::sweep::{Sweep, Work};
use super::target::{Place, Shift};
use super::{LEVELS, Search, Value};
use crate::algebra::{Element, Interval};
use crate::meter::Meter;
use crate::{Error, Limit, Sequence};

/// The exact value of a longer word takes too long.
const MAX_PLACES: i64 = 100_000;

/// What is to be approached.
#[derive(Clone, Copy)]
pub(crate) enum Number<'a> {
    /// A number in the real base.
    Real(&'a Element),
    /// An integer in a system.
    Integer(&'a Sequence, &'a BigInt),
}

/// Where a value lies, seen from the number. The number itself is on both sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Below,
    Above,
}

impl Side {
    /// The error that a remainder stands for, or the remainder for an error.
    fn orient(self, remainder: Interval) -> Interval {
        match self {
            Self::Below => remainder,
            Self::Above => -remainder,
        }
    }
}

/// The words that are sought.
#[derive(Clone, Copy)]
pub(crate) struct Goal<'a> {
    pub(crate) number: Number<'a>,
    pub(crate) side: Side,
    pub(crate) max_digit: i8,
    pub(crate) max_weight: u32,
    /// No digit stands below this place. A system always has one. Only a search
    /// [`within`](Search::within) an alphabet may have any other.
    pub(crate) lowest: Option<i64>,
}

impl Search<'_> {
    /// The lightest words for each of a few values. Among them is the nearest value on the goal's
    /// side, unless one on the other side is nearer. Floats cannot tell which one it is.
    pub(crate) fn nearest(
        &self,
        goal: Goal<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Paths>, Error> {
        let (digits, held) = (&self.up_to(goal.max_digit), meter.held());
        let mut work = Work::default();
        for (index, level) in LEVELS.iter().enumerate().skip(self.best_level()) {
            let (guide, atlas) = self.prepare(index, meter)?;
            let (value, real) = match goal.number {
                Number::Integer(sequence, value) => (Value::Integer(sequence, value), None),
                Number::Real(number) => {
                    let real = RealDigits::new(&self.ring, number, level.head_size(), meter)?;
                    (Value::Real(&[]), Some(real))
                }
            };
            let target = &self.target(value, goal.max_digit, guide, level, meter)?;
            let mut head = target.head;
            if let Some((real, _)) = &real {
                head.unread = real.rest.hull(0.into());
            }
            let approach = Approach {
                sweep: Sweep {
                    ring: &self.ring,
                    pruner: Pruner {
                        guide,
                        atlas,
                        digits,
                        target,
                        limit: WordWeight(goal.max_weight).min(WordWeight::MOST),
                    },
                    width: level.width,
                    work: &mut work,
                    meter,
                },
                goal,
                head,
                top: real.as_ref().map_or(target.places.len() as i64, |it| it.1),
                real: real.map(|it| it.0),
                tolerance: head.unread.abs().hi(),
                least: 0.0,
                largest_move: 0,
            };
            let found = approach.run()?;
            meter.release_to(held);
            if let Some(found) = found {
                return Ok(found);
            }
        }
        unreachable!("no sweep is too wide for the last level")
    }
}

/// One sweep towards a goal.
struct Approach<'a, 'm> {
    sweep: Sweep<'a, 'm>,
    goal: Goal<'a>,
    /// Stands for the place `top` and all above it.
    head: Place,
    top: i64,
    real: Option<RealDigits<'a>>,
    /// No greater error is of interest. It is in the units of the last place written. That of the
    /// word 0 holds for all places of the head, since it is less in the units of a higher one.
    tolerance: f64,
    /// No prefix has a smaller error, in the same units.
    least: f64,
    /// The most by which the number has been moved at one place; see [`close_in`](Self::close_in).
    largest_move: i64,
}

impl Approach<'_, '_> {
    /// The candidates, or `None` if the sweep grew too wide.
    fn run(mut self) -> Result<Option<Vec<Paths>>, Error> {
        let (mut above, mut below) = (Layer::default(), Layer::default());
        let head = self.sweep.head(&self.tolerant(self.head), &mut above)?;
        let (mut history, lowest) = (History::default(), self.goal.lowest);
        let mut exponent = lowest.map_or(self.top, |lowest| self.top.max(lowest + 1));
        loop {
            if above.len() > self.sweep.width {
                return Ok(None);
            }
            exponent -= 1;
            let place = self.place(exponent)?;
            let links = (self.sweep).advance(&self.tolerant(place), &above, &mut below)?;
            history.push(links, self.sweep.meter)?;
            std::mem::swap(&mut above, &mut below);
            let errors = self.errors(&place, &above)?;
            let is_last = lowest == Some(exponent) || errors.is_empty();
            if is_last || self.is_settled(&errors, &above) {
                let may_be_best = |vertex: &Vertex| {
                    let error = errors[vertex.index()];
                    error.hi() >= 0.0 && error.lo() <= self.tolerance
                };
                let words = |end| {
                    self.sweep.meter.hold(history.bytes())?;
                    Ok(history.clone().finish(end, exponent, &head))
                };
                let ends: Vec<Vertex> = above.vertices().filter(may_be_best).collect();
                return ends
                    .into_iter()
                    .map(words)
                    .collect::<Result<_, _>>()
                    .map(Some);
            }
        }
    }

    /// The next place, which is the one of `exponent`. The tolerance is carried over to its units.
    fn place(&mut self, exponent: i64) -> Result<Place, Error> {
        if exponent >= self.top {
            return Ok(self.head);
        }
        let target = self.sweep.pruner.target;
        let mut place = match &mut self.real {
            Some(_) if self.top - exponent > MAX_PLACES => return Err(Limit::NearestPlaces.error()),
            Some(real) => Place {
                input: real.next(self.sweep.meter)?,
                unread: real.rest,
                ..self.head
            },
            None => target.places[(self.top - 1 - exponent) as usize],
        };
        // In a system, `stray` bounds how far all terms together are from geometric ones.
        let (ratio, stray) = match (place.shift, self.goal.number) {
            (Shift::Carry, Number::Real(_)) => (self.sweep.ring.beta, 0.0),
            (Shift::Carry, Number::Integer(sequence, _)) => {
                let stray = sequence.drift().relative_total(exponent as usize);
                (self.sweep.ring.beta, stray.hi())
            }
            (Shift::Convert, Number::Integer(sequence, _)) => {
                (sequence.drift().geometric(exponent as usize + 1), 0.0)
            }
            (Shift::Convert | Shift::Integer, _) => (1.into(), 0.0),
        };
        self.close_in(&mut place, ratio, Interval::new(-stray, stray));
        Ok(place)
    }

    /// Moves the number towards the prefixes, if even the greatest digits leave them all short of it.
    ///
    /// That happens in a gap between the values of an alphabet, or when the weight has run out, and
    /// there the remainders would grow by β at each place. As long as every word that is still
    /// possible stays on its side, the nearest one is the same.
    fn close_in(&mut self, place: &mut Place, ratio: Interval, stray: Interval) {
        // What a digit 1 at this place is truly worth, and the most that the digits can add.
        let (unit, most) = (
            stray + 1.into(),
            Interval::from(i64::from(self.goal.max_digit)),
        );
        let addable = most * (stray + place.unit.into()) + Interval::point(place.capacity);
        let surplus = Interval::point(self.least) * ratio - addable - 1.into();
        let moved = ((surplus / Interval::point(unit.hi())).lo() as i64).max(0);
        place.input += match self.goal.side {
            Side::Below => -moved,
            Side::Above => moved,
        };
        self.largest_move = self.largest_move.max(moved);
        place.unread = place.unread + stray * self.largest_move.into();
        let tolerance = Interval::new(0.0, self.tolerance) * ratio - unit * moved.into();
        self.tolerance = tolerance.hi().max(0.0);
    }

    /// `place`, for words whose error is within the tolerance.
    fn tolerant(&self, mut place: Place) -> Place {
        debug_assert!(self.tolerance >= 0.0);
        place.unread = place.unread - self.goal.side.orient(Interval::new(0.0, self.tolerance));
        place
    }

    /// The error of each prefix in `layer` if only zeros follow, negative on the wrong side. They
    /// tighten the tolerance, and an error of exactly 0 the limit on the weight.
    fn errors(&mut self, place: &Place, layer: &Layer) -> Result<Vec<Interval>, Error> {
        self.sweep
            .meter
            .spend(layer.len() * (8 + 4 * self.sweep.ring.degree()))?;
        let mut errors = Vec::with_capacity(layer.len());
        self.least = f64::MAX;
        for vertex in layer.vertices() {
            let key = layer.key(vertex);
            let mut error = self.goal.side.orient(place.remainder(self.sweep.ring, key));
            let is_below_head = self.goal.lowest.is_none_or(|lowest| lowest < self.top);
            let real = self.real.as_ref().filter(|_| is_below_head);
            if error.contains(0.0) && real.is_some_and(|real| real.cancels(key)) {
                error = 0.into();
                self.sweep.pruner.limit = layer[vertex].weight;
            }
            // A value on the other side makes farther ones on this side as useless.
            self.tolerance = self.tolerance.min(error.abs().hi());
            self.least = self.least.min(error.lo());
            errors.push(error);
        }
        Ok(errors)
    }

    /// Whether one prefix is left in a real base, and no digit that it can afford leads towards the
    /// number. That is how a sweep without a last place ends: every other prefix falls behind by a
    /// factor β at each place at which it spends no weight.
    fn is_settled(&self, errors: &[Interval], layer: &Layer) -> bool {
        let ([error], Some(_)) = (errors, &self.real) else {
            return false;
        };
        let pruner = &self.sweep.pruner;
        let left = pruner.limit.minus(layer[Vertex(0)].weight);
        let (down, up) = pruner.digits.sums(left.unwrap_or_default());
        let towards = if self.goal.side == Side::Below {
            up
        } else {
            down
        };
        error.lo() >= 0.0 && towards == 0.0
    }
}
