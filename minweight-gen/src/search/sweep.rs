//! Finds all lightest words for a value, place by place from the top.
//!
//! Of the prefixes that leave one remainder, only the lightest are kept. A prefix is dropped if it
//! holds a heavy factor, or if certified bounds show that the weight left cannot make up its
//! remainder. Neither befalls a prefix of a minimal word within the weight limit.
//!
//! No padding is guessed. Above the value all places look alike, so the prefixes that end there are
//! closed under one more digit. After the radix point the sweep goes on until only the remainder 0
//! is left.

use std::ops::RangeInclusive;

use super::floor::Floor;
use super::guide::Guide;
use super::layer::{Layer, Node};
use super::paths::{Edge, Paths};
use super::target::{Place, Step, Target};
use super::trail::Trail;
use crate::algebra::Interval;
use crate::meter::Meter;
use crate::ring::Ring;
use crate::{Error, Limit};

/// How a sweep ended.
pub(super) enum Outcome {
    /// The least weight, and all words of that weight.
    Found(u32, Paths),
    /// Every word is heavier than the limit.
    Nothing,
    /// More remainders were alive at once than allowed. A sweep that is a `beam` has gone on with
    /// the lightest of them, and guesses that the least weight is not far above this.
    TooWide(u32),
}

/// What the sweeps for one value have held.
#[derive(Default)]
pub(super) struct Work {
    pub(super) remainders: u64,
    widest: usize,
}

impl Work {
    /// Charges the meter for the widest layer.
    fn hold(&mut self, layer: &Layer, meter: &mut Meter<'_>) -> Result<(), Error> {
        while self.widest < layer.nodes.len() {
            self.widest += 1;
            meter.add_state()?;
        }
        Ok(())
    }
}

pub(super) struct Sweep<'a> {
    pub(super) ring: &'a Ring,
    pub(super) guide: &'a Guide,
    pub(super) floor: &'a Floor,
    pub(super) target: &'a Target,
    pub(super) max_digit: i8,
    /// The greatest weight of interest.
    pub(super) limit: u32,
    /// The most remainders at one place.
    pub(super) width: usize,
    pub(super) beam: bool,
}

impl Sweep<'_> {
    pub(super) fn run(mut self, work: &mut Work, meter: &mut Meter<'_>) -> Result<Outcome, Error> {
        let (mut above, mut below) = (Layer::default(), Layer::default());
        let lead = self.lead(&mut above, work, meter)?;
        let mut trail = Trail::default();
        let mut places = (self.target.places.iter()).chain(self.target.tail.iter().cycle());
        let (mut zero, mut exponent) = (None, self.target.places.len() as i64);
        while above.nodes.len() > usize::from(zero.is_some()) {
            work.hold(&above, meter)?;
            work.remainders += above.nodes.len() as u64;
            if above.nodes.len() > self.width {
                let count = if self.beam { exponent.max(0) } else { 0 };
                return self.guess(above, places.take(count as usize), meter);
            }
            let Some(place) = places.next() else { break };
            trail.push(self.advance(place, &above, &mut below, meter)?);
            std::mem::swap(&mut above, &mut below);
            exponent -= 1;
            if exponent <= 0 {
                zero = above.find(&vec![0; above.key_len()]);
                if let Some(zero) = zero {
                    self.limit = above.nodes[zero as usize].weight;
                }
            }
        }
        let Some(zero) = zero else {
            return Ok(Outcome::Nothing);
        };
        let paths = Paths::new(trail.finish(zero, &lead), vec![zero], exponent);
        Ok(Outcome::Found(self.limit, paths))
    }

    /// Follows the lightest prefixes through `places`.
    fn guess<'p>(
        &self,
        mut above: Layer,
        places: impl Iterator<Item = &'p Place>,
        meter: &mut Meter<'_>,
    ) -> Result<Outcome, Error> {
        let mut below = Layer::default();
        for place in places {
            above.keep_lightest(self.width);
            self.advance(place, &above, &mut below, meter)?;
            if below.nodes.is_empty() {
                break;
            }
            std::mem::swap(&mut above, &mut below);
        }
        let weights = above.nodes.iter().map(|node| node.weight);
        Ok(Outcome::TooWide(weights.min().unwrap_or(0)))
    }

    /// Fills `layer` with the prefixes above the first place, by increasing weight, and returns the
    /// edges among them. Node 0 is the empty prefix. It stops early once the layer is too wide.
    fn lead(
        &self,
        layer: &mut Layer,
        work: &mut Work,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Edge>, Error> {
        let (place, mut key) = (&self.target.lead, self.ring.zero());
        layer.reset(key.len(), 0);
        layer.number(&key, meter)?;
        layer.nodes[0].weight = 0;
        let (mut queues, mut edges, mut weight) = (vec![vec![0]], Vec::new(), 0);
        while weight < queues.len() && layer.nodes.len() <= self.width {
            let Some(source) = queues[weight].pop() else {
                weight += 1;
                continue;
            };
            let node = layer.nodes[source as usize];
            if node.weight as usize != weight {
                continue;
            }
            let size = self.shift(place, layer.key(source), &mut key)?;
            let report = |digit: i8, target, lowered| {
                edges.push(Edge {
                    source,
                    digit,
                    target,
                });
                if lowered {
                    let weight = weight + usize::from(digit.unsigned_abs());
                    queues.resize(queues.len().max(weight + 1), Vec::new());
                    queues[weight].push(target);
                }
            };
            self.offer(place, node, (&mut key, size), layer, meter, report)?;
            work.hold(layer, meter)?;
        }
        edges.retain(|edge| is_lightest(edge, layer, layer));
        Ok(edges)
    }

    /// Writes one more digit after each prefix in `above`.
    fn advance(
        &self,
        place: &Place,
        above: &Layer,
        below: &mut Layer,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Edge>, Error> {
        let mut key = match place.step {
            Step::Carry(_) => self.ring.zero(),
            Step::Convert | Step::Integer => vec![0],
        };
        below.reset(key.len(), above.nodes.len());
        meter.spend(Meter::LOOKUP + above.nodes.len() * 4 * key.len())?;
        let mut edges = Vec::with_capacity(above.nodes.len() * 3 / 2);
        for (source, &node) in (0..).zip(&above.nodes) {
            let size = self.shift(place, above.key(source), &mut key)?;
            let report = |digit, target, _| {
                edges.push(Edge {
                    source,
                    digit,
                    target,
                })
            };
            self.offer(place, node, (&mut key, size), below, meter, report)?;
        }
        edges.retain(|edge| is_lightest(edge, above, below));
        Ok(edges)
    }

    /// Moves a remainder down to `place`, and encloses what the digits from there on must be worth.
    fn shift(&self, place: &Place, old: &[i64], new: &mut [i64]) -> Result<Interval, Error> {
        new[0] = match place.step {
            Step::Carry(digit) => {
                times_beta(self.ring, old, digit, new)?;
                return Ok(self.ring.value(new) + place.unread);
            }
            Step::Convert => self.target.convert(old)?,
            Step::Integer => old[0],
        };
        Ok(new[0].into())
    }

    /// Enters into `layer` what each possible digit leaves of the remainder `key`. Reports the
    /// digit and the node wherever no lighter prefix was known, and whether this one is lighter.
    fn offer(
        &self,
        place: &Place,
        node: Node,
        (key, size): (&mut [i64], Interval),
        layer: &mut Layer,
        meter: &mut Meter<'_>,
        mut report: impl FnMut(i8, u32, bool),
    ) -> Result<(), Error> {
        let (constant, digits) = (key[0], self.digits(place, node, size));
        meter.spend(10 + 10 * digits.len())?;
        for digit in digits {
            let Some(next) = self.admit(place, node, size, digit) else {
                continue;
            };
            key[0] = constant - i64::from(digit) * place.unit;
            let target = layer.number(key, meter)?;
            let old = &mut layer.nodes[target as usize];
            if next.weight <= old.weight {
                report(digit, target, next.weight < old.weight);
                *old = next;
            }
        }
        Ok(())
    }

    /// The digits that may leave no more than the later places can hold, with half a digit to spare
    /// for the rounding. A term 0 is never used.
    fn digits(&self, place: &Place, node: Node, size: Interval) -> RangeInclusive<i8> {
        let left = self.limit.saturating_sub(node.weight);
        let most = match place.unit {
            0 => 0,
            _ => left.min(self.max_digit as u32) as i8,
        };
        let room = place.capacity.min(f64::from(left) * place.next_unit);
        // Cutting towards 0 errs on the safe side after a shift to where the signs are known.
        let unit = place.unit.max(1) as f64;
        let least = (((size.lo() - room) / unit - 256.5) as i32).saturating_add(256);
        let greatest = (((size.hi() + room) / unit + 256.5) as i32).saturating_sub(256);
        let within = |digit: i32| digit.clamp((-most).into(), most.into()) as i8;
        within(least)..=within(greatest)
    }

    /// The prefix after one more digit, unless it is hopeless.
    fn admit(&self, place: &Place, node: Node, size: Interval, digit: i8) -> Option<Node> {
        let state = match place.guided {
            Some(_) => self.guide.dfa.next(node.state, digit)?,
            None => 0,
        };
        let weight = node.weight + u32::from(digit.unsigned_abs());
        let left = self.limit.checked_sub(weight)?;
        let rest = size - (i64::from(digit) * place.unit).into();
        let room = f64::from(left) * place.next_unit * (1.0 + 4.0 * f64::EPSILON);
        if rest.abs().lo() > room.min(place.capacity) {
            return None;
        }
        let is_carry = matches!(place.step, Step::Carry(_));
        if let Some((scale, slack)) = place.guided {
            let hull = self.guide.hulls[state as usize];
            let hull = if is_carry { hull } else { hull * scale };
            if !(rest - slack - hull).contains(0.0) {
                return None;
            }
        }
        if left <= self.floor.depth {
            let value = if is_carry {
                rest
            } else {
                self.target.real_value(rest, left)
            };
            if self.floor.weight(value) > left {
                return None;
            }
        }
        Some(Node { weight, state })
    }
}

fn is_lightest(edge: &Edge, above: &Layer, below: &Layer) -> bool {
    let weight = above.nodes[edge.source as usize].weight + u32::from(edge.digit.unsigned_abs());
    weight == below.nodes[edge.target as usize].weight
}

/// [`Ring::step`] without an allocation.
fn times_beta(ring: &Ring, old: &[i64], digit: i64, new: &mut [i64]) -> Result<(), Error> {
    let top = old[old.len() - 1];
    let mut lower = digit;
    for ((new, &old), &factor) in new.iter_mut().zip(old).zip(ring.recurrence.iter().rev()) {
        let sum = top
            .checked_mul(factor)
            .and_then(|sum| sum.checked_add(lower));
        let Some(sum) = sum.filter(|sum| sum.unsigned_abs() < 1 << 61) else {
            return Err(Limit::WordCarrySize.error());
        };
        (*new, lower) = (sum, old);
    }
    Ok(())
}
