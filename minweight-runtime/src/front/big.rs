//! Integers of any size.

use alloc::vec::Vec;

use num_bigint::BigInt;

use super::SystemRef;
use crate::Error;
use crate::arithmetic::big_terms::TermCursor;
use crate::word::without_leading_zeros;

impl SystemRef<'_> {
    /// The digits of an integer of any size, as [`Recoder::encode`](crate::RecoderRef::encode)
    /// gives them. Time is quadratic and memory linear in its length.
    ///
    /// # Errors
    ///
    /// [`Error::Unwritable`] if a digit set misses the value.
    pub fn encode_big(&self, value: &BigInt) -> Result<Vec<i8>, Error> {
        self.strategy.encode_big(value)
    }

    /// The integer that a word with any digits stands for.
    #[must_use]
    pub fn decode_big(&self, word: &[i8]) -> BigInt {
        let mut terms = TermCursor::new(self.parts.sequence);
        let places = without_leading_zeros(word).iter().rev().enumerate();
        places
            .filter(|&(_, &digit)| digit != 0)
            .map(|(place, &digit)| terms.get(place) * digit)
            .sum()
    }
}
