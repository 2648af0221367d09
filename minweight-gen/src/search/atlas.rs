//! A lower bound on the weight of a real number: that of the lightest word that comes close to it.
//!
//! A power of β changes no weight, so sizes are scaled into one interval [c, cβ], which is cut into
//! cells. Each cell holds the least weight of any word whose scaled size may lie in it. This is the
//! far half of a meeting in the middle: the search never spells out a word's last few terms to find
//! that they fail.

use super::digits::{Digits, WordWeight};
use super::guide::{Guide, LEAST, State};
use crate::Error;
use crate::algebra::Interval;
use crate::meter::Meter;
use crate::ring::Ring;

/// Sizes are scaled if they lie between this and its inverse.
const SMALLEST: f64 = 1.0 / (1_u128 << 100) as f64;
/// A prefix below this size is not told from 0 by its enclosure.
const CANCELLED: f64 = 1.0 / (1_u64 << 48) as f64;
/// Covers the rounding of a product.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

#[derive(Debug)]
pub(super) struct Atlas {
    /// Every word up to this weight is entered. Other cells hold the next weight.
    pub(super) depth: WordWeight,
    /// Powers of β, in decreasing order, and the position of β⁰.
    powers: Vec<Interval>,
    one: usize,
    top: f64,
    cells_per_unit: f64,
    /// The cells, then the least of each two, of each four, and so on.
    pyramid: Vec<Vec<u8>>,
}

impl Atlas {
    /// Knows the words up to the weight `depth`, or less if they would fill all the `cells`. The
    /// guide accepts a minimal word over `digits` for each value of such a weight.
    pub(super) fn new(
        ring: &Ring,
        guide: &Guide,
        digits: &Digits,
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
        let depth = match guide.is_complete {
            true => depth,
            false => telling_depth(ring, digits, depth, cells),
        };
        let top = LEAST * ring.beta.hi();
        let mut atlas = Self {
            depth: WordWeight(depth),
            powers,
            one,
            top,
            cells_per_unit: (cells - 1) as f64 / (top - LEAST),
            pyramid: vec![vec![depth as u8 + 1; cells]],
        };
        let mut listing = Listing {
            ring,
            guide,
            digits,
            atlas: &mut atlas,
            terms: Vec::new(),
        };
        // Only sizes are entered, so a word whose opposite is a word stands for both.
        let least = if digits.alphabet.is_symmetric() {
            1
        } else {
            -i8::MAX
        };
        for &digit in digits
            .between(least, i8::MAX)
            .iter()
            .filter(|&&digit| digit != 0)
        {
            if let Some(state) = guide.next(guide.start, digit) {
                listing.visit((0, digit), state, 0.into(), WordWeight::ZERO, meter)?;
            }
        }
        while let Some(cells @ [_, _, ..]) = atlas.pyramid.last().map(Vec::as_slice) {
            let halved = cells
                .chunks(2)
                .map(|pair| pair[0].min(pair[pair.len() - 1]));
            atlas.pyramid.push(halved.collect());
        }
        Ok(atlas)
    }

    /// No word whose value lies in `value` is lighter.
    pub(super) fn weight(&self, value: Interval) -> WordWeight {
        let size = value.abs();
        let Some(power) = self.powers.get(self.scale(size).wrapping_sub(1)) else {
            return WordWeight::ZERO;
        };
        let (low, high) = scaled(size, *power);
        if low < LEAST || high > self.top {
            return WordWeight::ZERO;
        }
        let (first, last) = (self.cell(low), self.cell(high));
        let level = (last - first).checked_ilog2().unwrap_or(0) as usize;
        let cells = &self.pyramid[level][first >> level..=last >> level];
        WordWeight(
            cells
                .iter()
                .fold(u8::MAX, |least, &cell| least.min(cell))
                .into(),
        )
    }

    /// About how many powers take `size` to the interval or above it.
    fn scale(&self, size: Interval) -> usize {
        (self.powers).partition_point(|power| power.lo() * size.lo() >= LEAST)
    }

    /// Rounding keeps the order, so the cells of two bounds enclose the cell of what they enclose.
    fn cell(&self, size: f64) -> usize {
        ((size.min(self.top) - LEAST) * self.cells_per_unit) as usize
    }

    fn enter(&mut self, value: Interval, weight: WordWeight) {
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
                    *cell = (weight.0 as u8).min(*cell);
                }
            }
        }
    }
}

/// The greatest weight up to `depth` whose words are about as few as the cells. With n digits of
/// weight 1 and p places that the cells tell apart, there are about n·(n·p)^(w−1)/(w−1)! of weight w.
fn telling_depth(ring: &Ring, digits: &Digits, depth: u32, cells: usize) -> u32 {
    let places = ring.places_below(cells as f64) as f64;
    let is_light = |digit: &&i8| digits.weight(**digit) == WordWeight(1);
    let light = digits.alphabet.digits().iter().filter(is_light).count() as f64;
    let mut words = light;
    let is_too_many = |&weight: &u32| {
        words *= light * places / f64::from(weight);
        words > 2.0 * cells as f64
    };
    (1..depth).find(is_too_many).unwrap_or(depth)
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
    guide: &'a Guide,
    digits: &'a Digits,
    atlas: &'a mut Atlas,
    /// The digits other than 0, each with its place after the radix point.
    terms: Vec<(usize, i8)>,
}

impl Listing<'_> {
    /// Enters the words that go on from `before` with one more term.
    fn visit(
        &mut self,
        (place, digit): (usize, i8),
        state: State,
        before: Interval,
        weight: WordWeight,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        let weight = weight.plus(self.digits.weight(digit));
        if weight > self.atlas.depth {
            return Ok(());
        }
        meter.spend(Meter::LOOKUP)?;
        let value = before + self.unit(place) * i64::from(digit).into();
        self.terms.push((place, digit));
        if value.abs().lo() > CANCELLED {
            self.atlas.enter(value, weight);
            if weight < self.atlas.depth {
                self.go_on(place, state, value, weight, meter)?;
            }
        } else if !self.is_zero()? {
            // Nothing is known of where these words lie. Those after a true 0 are heavy.
            self.atlas
                .enter(Interval::new(LEAST, self.atlas.top), weight);
        }
        self.terms.pop();
        Ok(())
    }

    /// Tries a next term at each place, until all that may follow stays within a cell.
    fn go_on(
        &mut self,
        mut place: usize,
        mut state: State,
        value: Interval,
        weight: WordWeight,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        let left = WordWeight(self.atlas.depth.0 - weight.0);
        let cell = value.abs().lo() / self.atlas.cells_per_unit;
        let (digits, most) = (
            self.digits,
            self.digits.largest(left).min(self.guide.max_digit()),
        );
        loop {
            place += 1;
            let later = (self.unit(place) * digits.either_sum(left)).hi();
            if later < cell {
                (self.atlas).enter(
                    value + Interval::new(-later, later),
                    weight.plus(WordWeight(1)),
                );
                return Ok(());
            }
            for &digit in digits
                .between(-most, most)
                .iter()
                .filter(|&&digit| digit != 0)
            {
                if let Some(next) = self.guide.next(state, digit) {
                    self.visit((place, digit), next, value, weight, meter)?;
                }
            }
            let Some(next) = self.guide.next(state, 0) else {
                return Ok(());
            };
            state = next;
        }
    }

    fn unit(&self, place: usize) -> Interval {
        self.atlas.powers[self.atlas.one + place]
    }

    fn is_zero(&self) -> Result<bool, Error> {
        let (mut carry, mut last) = (self.ring.zero(), 0);
        for &(place, digit) in &self.terms {
            for _ in last..place {
                carry = self.ring.step(&carry, 0)?;
            }
            (carry[0], last) = (carry[0] + i64::from(digit), place);
        }
        Ok(carry == self.ring.zero())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Base, Element};
    use crate::alphabet::{Alphabet, Weight};
    use crate::meter::Allowance;
    use crate::search::guide::Rewriting;

    /// A word of each weight up to the depth is planted. The atlas must not be above that weight,
    /// and must reach it often enough to be of use.
    #[test]
    fn the_atlas_is_never_above_a_weight_and_often_reaches_it() {
        let set = |digits: &[i8], weight| {
            let digits: Vec<_> = digits.iter().map(|&digit| digit.into()).collect();
            (Alphabet::new(&digits, weight).unwrap(), Rewriting::InPlace)
        };
        let complete = || (Alphabet::up_to(4, Weight::Absolute), Rewriting::Anywhere);
        let (mut random, allowance) = (fastrand::Rng::with_seed(1), Allowance::default());
        for (base, (alphabet, rewriting)) in [
            ("golden", complete()),
            ("x - 3", complete()),
            ("x^6 - x^5 - x^4 + x^2 - 1", complete()),
            ("x^4 - x^3 - 1", set(&[-1, 0, 1], Weight::Absolute)),
            ("x - 2", set(&[-5, 0, 1, 3], Weight::Hamming)),
            ("golden", set(&[-1, 0, 2], Weight::Absolute)),
        ] {
            let polynomial = crate::text::parse_base(base).unwrap();
            let ring = &Ring::new(&Base::new(polynomial).unwrap()).unwrap();
            let (digits, meter) = (
                Digits::new(alphabet.clone()),
                &mut allowance.meter("a test"),
            );
            let guide = Guide::new(ring, &alphabet, rewriting, 1 << 8, meter).unwrap();
            let atlas = Atlas::new(ring, &guide, &digits, 4, 1 << 17, meter).unwrap();
            assert_eq!(atlas.depth, WordWeight(4), "{base}");
            let mut reached = [0; 5];
            for round in 0..2000 {
                let mut word = vec![0_i8; [6, 12, 20, 60][round % 4]];
                for _ in 0..random.usize(1..=4) {
                    let digit = match rewriting {
                        Rewriting::InPlace => *random.choice(alphabet.digits()).unwrap(),
                        _ => random.choice([-2, -1, -1, 1, 1, 2]).unwrap(),
                    };
                    *random.choice(&mut word).unwrap() = digit;
                }
                let planted = alphabet.weigh(&word) as u32;
                let value = Element::from_word(&ring.base, &word, random.i64(-40..0));
                let least = atlas.weight(value.interval()).0;
                assert!(least <= planted, "{base}: {word:?}");
                if let Some(count) = reached.get_mut(planted as usize) {
                    *count += usize::from(least == planted);
                }
            }
            assert!(
                reached[1..].iter().all(|&count| count > 5),
                "{base}: {reached:?}"
            );
        }
    }
}
