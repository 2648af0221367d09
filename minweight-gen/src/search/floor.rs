//! A lower bound on the weight of a real number: the fewest terms ±β^n that come close to it.
//!
//! A power of β changes no weight, so sizes are scaled into one interval [c, cβ], which is cut into
//! cells. Each cell holds the least weight of any word whose scaled size may lie in it. This is the
//! far half of a meeting in the middle: the search never spells out a word's last few terms to find
//! that they fail.

use super::guide::LEAST;
use crate::Error;
use crate::algebra::Interval;
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::ring::Ring;

/// Sizes are scaled if they lie between this and its inverse.
const SMALLEST: f64 = 1.0 / (1_u128 << 100) as f64;
/// A prefix below this size is not told from 0 by its enclosure.
const CANCELLED: f64 = 1.0 / (1_u64 << 48) as f64;
/// Covers the rounding of a product.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

#[derive(Debug)]
pub(super) struct Floor {
    /// Every word up to this weight is entered. Other cells hold the next weight.
    pub(super) depth: u32,
    /// Powers of β, in decreasing order, and the position of β⁰.
    powers: Vec<Interval>,
    one: usize,
    top: f64,
    cells_per_unit: f64,
    /// The cells, then the least of each two, of each four, and so on.
    pyramid: Vec<Vec<u8>>,
}

impl Floor {
    /// `words` accepts a minimal word for each value of weight up to `depth`.
    pub(super) fn new(
        ring: &Ring,
        words: &Dfa,
        depth: u32,
        cells: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        meter.spend(2 * cells)?;
        let from_one = |ratio: Interval| {
            let powers = std::iter::successors(Some(1.into()), move |&power| Some(power * ratio));
            powers
                .take_while(|power: &Interval| SMALLEST < power.lo() && power.hi() * SMALLEST < 1.0)
        };
        let mut powers: Vec<Interval> = from_one(ring.beta).collect();
        powers.reverse();
        let one = powers.len() - 1;
        powers.extend(from_one(Interval::from(1) / ring.beta).skip(1));
        let top = LEAST * ring.beta.hi();
        let mut floor = Self {
            depth,
            powers,
            one,
            top,
            cells_per_unit: (cells - 1) as f64 / (top - LEAST),
            pyramid: vec![vec![depth as u8 + 1; cells]],
        };
        let mut listing = Listing {
            ring,
            words,
            floor: &mut floor,
            terms: Vec::new(),
        };
        for (digit, state) in words.edges(0).filter(|edge| edge.0 > 0) {
            listing.visit((0, digit), state, 0.into(), 0, meter)?;
        }
        while let Some(cells @ [_, _, ..]) = floor.pyramid.last().map(Vec::as_slice) {
            let halved = cells
                .chunks(2)
                .map(|pair| pair[0].min(pair[pair.len() - 1]));
            floor.pyramid.push(halved.collect());
        }
        Ok(floor)
    }

    /// No word whose value lies in `value` is lighter.
    pub(super) fn weight(&self, value: Interval) -> u32 {
        let size = value.abs();
        let Some(power) = self.powers.get(self.scale(size).wrapping_sub(1)) else {
            return 0;
        };
        let (low, high) = scaled(size, *power);
        if low < LEAST || high > self.top {
            return 0;
        }
        let (first, last) = (self.cell(low), self.cell(high));
        let level = (last - first).checked_ilog2().unwrap_or(0) as usize;
        let cells = &self.pyramid[level][first >> level..=last >> level];
        cells
            .iter()
            .fold(u8::MAX, |least, &cell| least.min(cell))
            .into()
    }

    /// About how many powers take `size` to the interval or above it.
    fn scale(&self, size: Interval) -> usize {
        (self.powers).partition_point(|power| power.lo() * size.lo() >= LEAST)
    }

    /// Rounding keeps the order, so the cells of two bounds enclose the cell of what they enclose.
    fn cell(&self, size: f64) -> usize {
        ((size.min(self.top) - LEAST) * self.cells_per_unit) as usize
    }

    fn enter(&mut self, value: Interval, weight: u32) {
        let size = value.abs();
        // One power earlier for the rounding in `scale`.
        for power in self.scale(size).saturating_sub(2)..self.powers.len() {
            let (low, high) = scaled(size, self.powers[power]);
            if high < LEAST {
                break;
            }
            if low <= self.top {
                let range = self.cell(low)..=self.cell(high);
                for cell in &mut self.pyramid[0][range] {
                    *cell = (weight as u8).min(*cell);
                }
            }
        }
    }
}

fn scaled(size: Interval, power: Interval) -> (f64, f64) {
    (
        size.lo() * power.lo() * (1.0 - ROUNDING),
        size.hi() * power.hi() * (1.0 + ROUNDING),
    )
}

/// A walk through the light words whose first digit stands at β⁰.
struct Listing<'a> {
    ring: &'a Ring,
    words: &'a Dfa,
    floor: &'a mut Floor,
    /// The digits other than 0, each with its place after the radix point.
    terms: Vec<(usize, i8)>,
}

impl Listing<'_> {
    /// Enters the words that go on from `before` with one more term.
    fn visit(
        &mut self,
        (place, digit): (usize, i8),
        state: u32,
        before: Interval,
        weight: u32,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        let weight = weight + u32::from(digit.unsigned_abs());
        if weight > self.floor.depth {
            return Ok(());
        }
        meter.spend(Meter::LOOKUP)?;
        let value = before + self.unit(place) * i64::from(digit).into();
        self.terms.push((place, digit));
        if value.abs().lo() > CANCELLED {
            self.floor.enter(value, weight);
            if weight < self.floor.depth {
                self.go_on(place, state, value, weight, meter)?;
            }
        } else if !self.is_zero()? {
            // Nothing is known of where these words lie. Those after a true 0 are heavy.
            self.floor
                .enter(Interval::new(LEAST, self.floor.top), weight);
        }
        self.terms.pop();
        Ok(())
    }

    /// Tries a next term at each place, until all that may follow stays within a cell.
    fn go_on(
        &mut self,
        mut place: usize,
        mut state: u32,
        value: Interval,
        weight: u32,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        let left = self.floor.depth - weight;
        let cell = value.abs().lo() / self.floor.cells_per_unit;
        let most = self.words.max_digit().min(left as i8);
        loop {
            place += 1;
            let later = (self.unit(place) * i64::from(left).into()).hi();
            if later < cell {
                (self.floor).enter(value + Interval::new(-later, later), weight + 1);
                return Ok(());
            }
            for digit in (-most..=most).filter(|&digit| digit != 0) {
                if let Some(next) = self.words.next(state, digit) {
                    self.visit((place, digit), next, value, weight, meter)?;
                }
            }
            state = (self.words.next(state, 0)).expect("no heavy factor ends in 0");
        }
    }

    fn unit(&self, place: usize) -> Interval {
        self.floor.powers[self.floor.one + place]
    }

    fn is_zero(&self) -> Result<bool, Error> {
        let (mut carry, mut reached) = (self.ring.zero(), 0);
        for &(place, digit) in &self.terms {
            for _ in reached..place {
                carry = self.ring.step(&carry, 0)?;
            }
            (carry[0], reached) = (carry[0] + i64::from(digit), place);
        }
        Ok(carry == self.ring.zero())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Config;
    use crate::algebra::Element;
    use crate::search::guide::Guide;

    #[test]
    fn the_floor_is_never_above_a_weight_and_often_reaches_it() {
        let mut random = fastrand::Rng::with_seed(1);
        for base in ["golden", "x - 3", "x^6 - x^5 - x^4 + x^2 - 1"] {
            let numeration = Config::parse(base).unwrap().resolve().unwrap();
            let (ring, meter) = (numeration.ring(), &mut numeration.allowance.meter("a test"));
            let guide = Guide::new(ring, 4, false, 1 << 8, meter).unwrap();
            let floor = Floor::new(ring, &guide.dfa, 4, 1 << 16, meter).unwrap();
            let mut exact = 0;
            for round in 0..1000 {
                let mut digits = vec![0_i8; [6, 20, 60][round % 3]];
                for _ in 0..4 {
                    *random.choice(&mut digits).unwrap() += random.choice([-1, 1]).unwrap();
                }
                let value = Element::from_word(&ring.base, &digits, random.i64(-40..0));
                let least = floor.weight(value.interval());
                assert!(least <= 4, "{base}: {digits:?}");
                exact += usize::from(least == 4);
            }
            assert!(exact > 50, "{base}: {exact}");
        }
    }
}
