//! The integer that a word stands for.

use super::RecoderRef;
use crate::Error;
use crate::arithmetic::bits::decode_binary;
use crate::arithmetic::carry::{Carry, coordinate};
use crate::arithmetic::integer::{Integer, SPARE_WORDS, Storage};
use crate::arithmetic::terms::{add_multiple, bit_length, negate, sign_fill};
use crate::format::v2::RUNAWAY_CARRY;
use crate::strategy::Decoder;

impl RecoderRef<'_> {
    /// The integer that `word` stands for. The word may have any digits and any length; only its
    /// value has to fit.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if the value does not fit `I` or the recoder's width.
    // Inlined, so that constant compact tables leave no reference to the fast path.
    #[inline(always)]
    pub fn decode<I: Integer>(&self, word: &[i8]) -> Result<I, Error> {
        self.has_own_terms()?;
        let value = match &self.strategy.decoder {
            Decoder::Binary => {
                let mut storage = I::Limbs::zeroed();
                let limbs = storage
                    .slice_mut()
                    .get_mut(..I::LIMBS)
                    .ok_or(Error::Overflow)?;
                Some((decode_binary(word, limbs)?, storage))
            }
            Decoder::Chunks(chunks) => chunks.value::<I>(&self.terms, word),
            Decoder::Terms => None,
        };
        let Some((is_negative, limbs)) = value else {
            return self.decode_by_terms(word);
        };
        let limb = |index: usize| limbs.slice().get(index).copied().unwrap_or(0);
        match I::assemble(is_negative, limb) {
            Some(value) if limb(I::LIMBS) == 0 && value.magnitude_bits() <= self.bits => Ok(value),
            _ => Err(Error::Overflow),
        }
    }

    fn decode_by_terms<I: Integer>(&self, word: &[i8]) -> Result<I, Error> {
        let terms = &self.terms;
        let bits = self.bits.min(64 * I::LIMBS as u32);
        // Digits at terms above the width matter only if they nearly cancel. They are folded into
        // a carry, which stands for a combination of d terms.
        let fold = terms.above(bits).max(self.short_len);
        let halves = word.split_at_checked(word.len().saturating_sub(fold));
        let (high, low) = halves.unwrap_or((word, &[]));
        let mut carry = Carry::zero(self.recurrence);
        for &digit in high {
            carry.read(digit.into());
            if carry.size().unsigned_abs() > RUNAWAY_CARRY {
                return Err(Error::Overflow);
            }
        }
        let mut storage = I::LongWords::zeroed();
        let sum = storage.slice_mut().get_mut(..2 * I::LIMBS + SPARE_WORDS);
        let sum = sum.ok_or(Error::Overflow)?;
        let folded = (0..self.recurrence.len())
            .map(|power| (fold.wrapping_add(power), coordinate(&carry, power) as i32));
        let plain = low.iter().rev().map(|&digit| i32::from(digit)).enumerate();
        for (place, factor) in folded.chain(plain).filter(|&(_, factor)| factor != 0) {
            add_multiple(sum, terms.get(place), factor);
        }
        let negative = sign_fill(sum) != 0;
        if negative {
            negate(sum);
        }
        if bit_length(sum, 0) > bits {
            return Err(Error::Overflow);
        }
        let part = |index: usize| u64::from(sum.get(index).copied().unwrap_or(0));
        let limb = |index: usize| part(2 * index + 1) << 32 | part(2 * index);
        I::assemble(negative, limb).ok_or(Error::Overflow)
    }
}
