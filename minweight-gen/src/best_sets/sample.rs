//! The least weight of a long integer whose digits come from a seed.

use super::neighbours::{Neighbours, take_least};
use crate::Error;
use crate::meter::Meter;

/// The digits between two calls of [`take_least`]. Each adds at most 127 to a weight.
const RUN: u64 = 64;

/// SplitMix64 (Steele, Lea and Flood, 2014), so that a seed gives the same digits on every host.
pub(super) struct Random(pub(super) u64);

impl Random {
    /// A number below `bound`, biased by less than `bound`/2⁶⁴.
    pub(super) fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((u128::from(mixed ^ (mixed >> 31)) * bound as u128) >> 64) as usize
    }
}

/// A random integer that is read from the left.
pub(super) struct Sample<'a> {
    neighbours: &'a mut Neighbours,
    random: Random,
    weights: Vec<i16>,
    spare: Vec<i16>,
}

impl<'a> Sample<'a> {
    /// The digits of the seed follow those of an integer whose neighbours have these `weights`.
    pub(super) fn new(neighbours: &'a mut Neighbours, weights: Vec<i16>, seed: u64) -> Self {
        Self {
            neighbours,
            random: Random(seed),
            spare: weights.clone(),
            weights,
        }
    }

    /// The weight that the next `digits` digits add. `None` once no integer nearby has a word.
    pub(super) fn gain(
        &mut self,
        digits: u64,
        meter: &mut Meter<'_>,
    ) -> Result<Option<u64>, Error> {
        let (mut gain, steps_per_run) = (0, RUN as usize * self.neighbours.cost());
        for left in (0..digits).rev() {
            let digit = self.random.below(self.neighbours.radix);
            self.neighbours.step(&self.weights, digit, &mut self.spare);
            std::mem::swap(&mut self.weights, &mut self.spare);
            if left % RUN == 0 {
                meter.spend(steps_per_run)?;
                match take_least(&mut self.weights) {
                    Some(least) => gain += u64::from(least),
                    None => return Ok(None),
                }
            }
        }
        Ok(Some(gain))
    }
}
