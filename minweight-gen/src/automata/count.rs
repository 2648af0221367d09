//! Counts the words of one length.
//!
//! After k rounds, each state holds the number of words of k digits that lead to it. The automaton
//! is deterministic, so paths and words are the same thing.

use std::convert::Infallible;

use num_bigint::BigUint;
use num_traits::Zero;

use super::Dfa;

impl Dfa {
    /// The number of accepted words of exactly `length` digits, leading zeros allowed.
    ///
    /// Takes `length` additions per transition, on numbers of O(`length`) bits.
    #[must_use]
    pub fn count(&self, length: usize) -> BigUint {
        let Ok(count) = self.count_in_steps(length, |_| Ok::<_, Infallible>(()));
        count
    }

    /// As [`count`](Self::count), and tells `spend` about how many limbs each round adds up.
    pub(crate) fn count_in_steps<E>(
        &self,
        length: usize,
        mut spend: impl FnMut(usize) -> Result<(), E>,
    ) -> Result<BigUint, E> {
        let mut words = vec![BigUint::zero(); self.states()];
        let mut longer = words.clone();
        words[0] = BigUint::from(1u8);
        for _ in 0..length {
            spend(self.rows().len() * (1 + (words[0].bits() / 64) as usize))?;
            for (count, row) in words.iter_mut().zip(self.rows().chunks(self.width())) {
                for &target in row.iter().filter(|&&target| target != Self::DEAD) {
                    longer[target as usize] += &*count;
                }
                count.set_zero();
            }
            std::mem::swap(&mut words, &mut longer);
        }
        Ok((0..)
            .zip(&words)
            .filter_map(|(state, count)| self.is_accepting(state).then_some(count))
            .sum())
    }
}
