//! Finds all lightest words for a value, place by place from the top.
//!
//! Of the prefixes that leave one remainder, only the lightest are kept: the same digits can follow
//! any of them, whatever the alphabet. The [`Pruner`] drops more. The remainders at a place are
//! finitely many even without a limit on the weight, because β is Pisot.
//!
//! No padding is assumed. Above the value all places look alike, so the prefixes that end there, the
//! *head*, are closed under one more digit. After the radix point, in the *tail*, the sweep goes on
//! until only the remainder 0 is left, or none.

use super::digits::WordWeight;
use super::history::History;
use super::layer::{Layer, Prefixes};
use super::paths::{Link, Paths, Vertex};
use super::prune::Pruner;
use super::target::{Place, Shift};
use crate::algebra::Interval;
use crate::meter::Meter;
use crate::ring::Ring;
use crate::{Error, Limit};

/// A coordinate stays below this in size, so that a digit of any place can be taken from it.
const MAX_COORDINATE: u64 = 1 << 61;

/// How a sweep ended.
pub(super) enum Outcome {
    /// The least weight, and all words of that weight.
    Found(WordWeight, Paths),
    /// No word is as light as the limit.
    Nothing,
    /// More remainders were alive at once than allowed. A sweep that is a `beam` has gone on with
    /// the lightest of them, and hints that the least weight is not far above this.
    TooWide(WordWeight),
}

/// What the sweeps for one value have held.
#[derive(Default)]
pub(super) struct Work {
    pub(super) remainders: u64,
    widest: usize,
}

pub(super) struct Sweep<'a, 'm> {
    pub(super) ring: &'a Ring,
    pub(super) pruner: Pruner<'a>,
    /// The most remainders at one place.
    pub(super) width: usize,
    pub(super) work: &'a mut Work,
    pub(super) meter: &'a mut Meter<'m>,
}

impl Sweep<'_, '_> {
    /// Sweeps the target. With `beam`, a sweep that grows too wide goes on for a hint.
    pub(super) fn run(mut self, beam: bool) -> Result<Outcome, Error> {
        let target = self.pruner.target;
        let (mut above, mut below) = (Layer::default(), Layer::default());
        let head = self.head(&target.head, &mut above)?;
        let (mut history, mut in_tail) = (History::default(), Layer::default());
        in_tail.reset(self.ring.degree(), 0);
        let mut places = target.places.iter().chain(target.tail.iter().cycle());
        let (mut zero, mut exponent) = (None, target.places.len() as i64);
        while above.len() > usize::from(zero.is_some()) {
            self.work.remainders += above.len() as u64;
            if above.len() > self.width {
                let count = if beam { exponent.max(0) } else { 0 };
                return self.hint(above, places.take(count as usize));
            }
            let Some(place) = places.next() else { break };
            let links = self.advance(place, &above, &mut below)?;
            history.push(links, self.meter)?;
            std::mem::swap(&mut above, &mut below);
            exponent -= 1;
            if exponent > 0 {
                continue;
            }
            zero = above.zero();
            if let Some(zero) = zero {
                debug_assert!(above[zero].weight <= self.pruner.limit);
                self.pruner.limit = above[zero].weight;
            }
            if target.tail.is_some() && !self.pruner.guide.is_complete {
                self.drop_returns(&mut above, &mut in_tail)?;
            }
        }
        Ok(match zero {
            Some(zero) => Outcome::Found(self.pruner.limit, history.finish(zero, exponent, &head)),
            None => Outcome::Nothing,
        })
    }

    /// Gives up the prefixes in `layer` whose remainder a lighter prefix left earlier `in_tail`.
    /// The places of the tail look alike, so whatever ends one of them would end that one.
    ///
    /// This ends the sweep of a value that has no word: zeros alone never lead back to a remainder
    /// other than 0, so no prefix that is kept has passed any remainder twice.
    fn drop_returns(&mut self, layer: &mut Layer, in_tail: &mut Layer) -> Result<(), Error> {
        for vertex in layer.vertices() {
            let earlier = in_tail.vertex(layer.key(vertex), self.meter)?;
            match in_tail[earlier].weight < layer[vertex].weight {
                true => layer[vertex].weight = WordWeight::HOPELESS,
                false => in_tail[earlier] = layer[vertex],
            }
        }
        Ok(())
    }

    /// Follows the lightest prefixes through `places`.
    fn hint<'p>(
        &mut self,
        mut above: Layer,
        places: impl Iterator<Item = &'p Place>,
    ) -> Result<Outcome, Error> {
        let mut below = Layer::default();
        for place in places {
            above.keep_lightest(self.width);
            self.advance(place, &above, &mut below)?;
            if below.len() == 0 {
                break;
            }
            std::mem::swap(&mut above, &mut below);
        }
        let weights = above.vertices().map(|vertex| above[vertex].weight);
        let alive = weights.filter(|&weight| weight != WordWeight::HOPELESS);
        Ok(Outcome::TooWide(alive.min().unwrap_or_default()))
    }

    /// Fills `layer` with the prefixes at the places for which `place` stands, by increasing weight,
    /// and returns the links among them. It stops early once the layer is too wide.
    pub(super) fn head(&mut self, place: &Place, layer: &mut Layer) -> Result<Vec<Link>, Error> {
        let (digits, mut key) = (self.pruner.digits, self.ring.zero());
        layer.reset(key.len(), 0);
        let start = layer.vertex(&key, self.meter)?;
        debug_assert_eq!(start, Vertex::START);
        layer[start] = Prefixes {
            weight: WordWeight::ZERO,
            state: self.pruner.guide.start,
        };
        let (mut queues, mut links, mut weight) = (vec![vec![start]], Vec::new(), 0);
        while weight < queues.len() && layer.len() <= self.width {
            let Some(source) = queues[weight].pop() else {
                weight += 1;
                continue;
            };
            let before = layer[source];
            if before.weight.0 as usize != weight {
                continue;
            }
            let size = self.shift(place, layer.key(source), &mut key)?;
            self.offer(
                place,
                before,
                (&mut key, size),
                layer,
                |digit, target, lowered| {
                    links.push(Link {
                        source,
                        digit,
                        target,
                    });
                    if lowered {
                        let weight = weight + digits.weight(digit).0 as usize;
                        queues.resize(queues.len().max(weight + 1), Vec::new());
                        queues[weight].push(target);
                    }
                },
            )?;
        }
        links.retain(|link| self.is_lightest(link, layer, layer));
        Ok(links)
    }

    /// Writes one more digit after each prefix in `above`.
    pub(super) fn advance(
        &mut self,
        place: &Place,
        above: &Layer,
        below: &mut Layer,
    ) -> Result<Vec<Link>, Error> {
        let mut key = match place.shift {
            Shift::Carry => self.ring.zero(),
            Shift::Convert | Shift::Integer => vec![0],
        };
        below.reset(key.len(), above.len());
        self.meter
            .spend(Meter::LOOKUP + above.len() * 4 * key.len())?;
        let mut links = Vec::with_capacity(above.len() * 3 / 2);
        for source in above.vertices() {
            let size = self.shift(place, above.key(source), &mut key)?;
            self.offer(
                place,
                above[source],
                (&mut key, size),
                below,
                |digit, target, _| {
                    links.push(Link {
                        source,
                        digit,
                        target,
                    });
                },
            )?;
        }
        // The caller charges what it keeps of them.
        self.meter.release(size_of_val(&links[..]));
        links.retain(|link| self.is_lightest(link, above, below));
        Ok(links)
    }

    /// Moves a remainder down to `place`, and encloses what the digits from there on must be worth.
    fn shift(&self, place: &Place, old: &[i64], new: &mut [i64]) -> Result<Interval, Error> {
        match place.shift {
            Shift::Carry => times_beta(self.ring, old, place.input, new)?,
            Shift::Convert => new[0] = self.pruner.target.convert(old)? + place.input,
            Shift::Integer => new[0] = old[0] + place.input,
        }
        Ok(place.remainder(self.ring, new))
    }

    /// Enters into `layer` what each possible digit leaves of the remainder `key`. Wherever no
    /// lighter prefix was known, it charges a link, and reports its digit, its target and whether
    /// this prefix is lighter.
    fn offer(
        &mut self,
        place: &Place,
        before: Prefixes,
        (key, size): (&mut [i64], Interval),
        layer: &mut Layer,
        mut report: impl FnMut(i8, Vertex, bool),
    ) -> Result<(), Error> {
        let (constant, digits) = (key[0], self.pruner.candidates(place, before, size));
        self.meter.spend(10 + 10 * digits.len())?;
        for &digit in digits {
            let Some(after) = self.pruner.admit(place, before, size, digit) else {
                continue;
            };
            key[0] = constant - i64::from(digit) * place.unit;
            let target = layer.vertex(key, self.meter)?;
            if after.weight <= layer[target].weight {
                self.meter.hold(size_of::<Link>())?;
                report(digit, target, after.weight < layer[target].weight);
                layer[target] = after;
            }
        }
        // The meter's states are the vertices of the widest layer.
        while self.work.widest < layer.len() {
            self.work.widest += 1;
            self.meter.add_state()?;
        }
        Ok(())
    }

    fn is_lightest(&self, link: &Link, above: &Layer, below: &Layer) -> bool {
        let digit = self.pruner.digits.weight(link.digit);
        above[link.source].weight.plus(digit) == below[link.target].weight
    }
}

/// [`Ring::step`] without an allocation.
pub(super) fn times_beta(
    ring: &Ring,
    old: &[i64],
    digit: i64,
    new: &mut [i64],
) -> Result<(), Error> {
    let top = old[old.len() - 1];
    let mut lower = digit;
    for ((new, &old), &factor) in new.iter_mut().zip(old).zip(ring.recurrence.iter().rev()) {
        let sum = top
            .checked_mul(factor)
            .and_then(|sum| sum.checked_add(lower));
        let Some(sum) = sum.filter(|sum| sum.unsigned_abs() < MAX_COORDINATE) else {
            return Err(Limit::WordCarrySize.error());
        };
        (*new, lower) = (sum, old);
    }
    Ok(())
}
