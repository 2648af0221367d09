//! The least weights of the integers near one integer, as its digits are read from the left.
//!
//! In the base b, the last digit d of a word for b·n + x + c leaves n + (x + c − d)/b to the others.
//! With digits from `low` ≤ 0 to `high` > 0, that keeps the carry c above −`high`/(b − 1) and
//! at most ⌈−`low`/(b − 1)⌉. So the least weights of n + c over that range give those of b·n + x + c.

use crate::alphabet::Alphabet;

/// The weight of an integer that has no word.
pub(super) const UNWRITABLE: i16 = i16::MAX;

/// Moves the weights of n + c, from the least carry up, from one n to the next.
pub(super) struct Neighbours {
    pub(super) radix: usize,
    /// The greatest weight of a digit.
    pub(super) heaviest: i16,
    /// The index of the carry 0.
    zero: usize,
    carries: usize,
    /// For each residue modulo the base, its digits d: ⌊d/b⌋ and the weight.
    digits: Vec<Vec<(isize, i16)>>,
    /// The weights for one residue of the carry.
    class: Vec<i16>,
}

impl Neighbours {
    /// For the positive integers; for the negative ones if no digit is positive.
    pub(super) fn new(radix: usize, alphabet: &Alphabet) -> Self {
        let listed = alphabet.digits();
        let sign = if listed[listed.len() - 1] > 0 { 1 } else { -1 };
        let (mut digits, mut low, mut high) = (vec![Vec::new(); radix], 0, 0);
        for &digit in listed {
            let (weight, digit) = (alphabet.digit_weight(digit), sign * isize::from(digit));
            let residue = digit.rem_euclid(radix as isize) as usize;
            digits[residue].push((digit.div_euclid(radix as isize), weight as i16));
            (low, high) = (digit.min(low), digit.max(high));
        }
        let zero = (high.unsigned_abs() - 1) / (radix - 1);
        let carries = zero + 1 + low.unsigned_abs().div_ceil(radix - 1);
        Self {
            radix,
            heaviest: alphabet.digit_weight(alphabet.max_digit()) as i16,
            zero,
            carries,
            digits,
            class: vec![0; carries],
        }
    }

    /// About the work of one [`step`](Self::step).
    pub(super) fn cost(&self) -> usize {
        self.carries * (2 + self.digits.iter().map(Vec::len).max().unwrap_or(0))
    }

    /// The weights for n = 0.
    pub(super) fn first(&mut self) -> Vec<i16> {
        let mut weights = vec![UNWRITABLE; self.carries];
        weights[self.zero] = 0;
        let mut longer = weights.clone();
        // Each round allows words one digit longer.
        loop {
            self.step(&weights, 0, &mut longer);
            if longer == weights {
                return weights;
            }
            std::mem::swap(&mut weights, &mut longer);
        }
    }

    /// The weights of an n all of whose neighbours are written, and equally light.
    ///
    /// From these, k digits x kill all weights only if no word of k digits is near x modulo bᵏ. Then
    /// no written integer has these digits at any place, so almost none is written.
    pub(super) fn level(&self) -> Vec<i16> {
        vec![0; self.carries]
    }

    /// The weights for b·n + `digit`, from those for n.
    pub(super) fn step(&mut self, before: &[i16], digit: usize, after: &mut [i16]) {
        let radix = self.radix;
        for first in 0..radix.min(self.carries) {
            // The sum x + c, raised by b·zero so that it is not negative and its quotient an index.
            let sum = digit + first + (radix - 1) * self.zero;
            let class = &mut self.class[..(self.carries - first).div_ceil(radix)];
            class.fill(UNWRITABLE);
            for &(quotient, weight) in &self.digits[sum % radix] {
                let sources = &before[(sum / radix).wrapping_add_signed(-quotient)..];
                debug_assert!(sources.len() >= class.len());
                for (least, source) in class.iter_mut().zip(sources) {
                    *least = source.saturating_add(weight).min(*least);
                }
            }
            for (chunk, &weight) in after[first..].chunks_mut(radix).zip(&*class) {
                chunk[0] = weight;
            }
        }
    }
}

/// Takes the least weight out of all, and returns it. `None` if no integer has a word.
pub(super) fn take_least(weights: &mut [i16]) -> Option<u32> {
    let least = weights
        .iter()
        .copied()
        .min()
        .filter(|&it| it != UNWRITABLE)?;
    for weight in weights {
        *weight -= if *weight == UNWRITABLE { 0 } else { least };
    }
    Some(least as u32)
}
