//! The plain search for the digits of an integer, with each kind of trail.

use super::packed_trail::{Choices, PackedTrail};
use super::remainder::Words;
use super::{DenseTrail, search};
use crate::Error;
use crate::arithmetic::integer::{Integer, Storage, TRAIL_BYTES_PER_LIMB};
use crate::arithmetic::terms::Terms;
use crate::format::{Digits, Edge};
use crate::sparse::List;
use crate::word::without_leading_zeros;

/// What the search needs to encode an integer.
#[derive(Clone, Copy, Debug)]
pub(super) struct Encoder<'a> {
    pub(super) edges: &'a [Edge],
    pub(super) digits: Digits<'a>,
    pub(super) terms: Terms<'a>,
    pub(super) tolerance: i32,
    pub(super) unit: i32,
    pub(super) headroom: u16,
    pub(super) short_len: u16,
    pub(super) max_places: usize,
    /// The bits per place of a [`PackedTrail`].
    pub(super) choice_bits: u8,
    /// No integer has more digits than this for each of its limbs.
    pub(super) places_per_limb: usize,
}

impl Encoder<'_> {
    /// A length that the encoding of no integer up to 2^`bits` in size exceeds.
    pub(super) const fn places(&self, bits: u32) -> usize {
        let mut places = self.terms.above(bits).wrapping_add(self.headroom as usize);
        if places < self.short_len as usize {
            places = self.short_len as usize;
        }
        if places > self.max_places {
            places = self.max_places;
        }
        places
    }

    pub(super) fn dense<'b, I: Integer>(
        &self,
        value: &I,
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        let places = self.places(value.magnitude_bits());
        let mut trail = DenseTrail::new(self.edges, places, buffer)?;
        let mut storage = Storage::zeroed();
        let mut remainder = Words::<false>::new(self, value, &mut storage);
        search(self.edges, places, &mut remainder, &mut trail).ok_or(self.digits.no_word())?;
        Ok(without_leading_zeros(trail.into_digits(self.edges)))
    }

    pub(super) fn sparse<I: Integer>(&self, value: &I, digits: &mut List<I>) -> Result<(), Error> {
        let places = self.places(value.magnitude_bits());
        let mut storage = Storage::zeroed();
        let mut remainder = Words::<true>::new(self, value, &mut storage);
        match search(self.edges, places, &mut remainder, digits) {
            Some(()) => digits.resolve(self.edges),
            None if digits.is_full() => return Err(Error::Overflow),
            None => return Err(self.digits.no_word()),
        }
        Ok(())
    }

    /// Calls `visit` with the place and the value of each non-zero digit, from the first, once all
    /// are known. This takes the least stack.
    // Inlined, so that a constant recoder links only the trail that it needs.
    #[inline(always)]
    pub(super) fn for_each_term<I: Integer>(
        &self,
        value: &I,
        visit: impl FnMut(usize, i8),
    ) -> Result<(), Error> {
        let bits = self.places_per_limb.wrapping_mul(self.choice_bits.into());
        match bits <= 8 * TRAIL_BYTES_PER_LIMB {
            true => self.packed::<I, I::Trail>(value, visit),
            false => self.long_packed(value, visit),
        }
    }

    // In a frame of its own, which only the systems that need it pay for.
    #[inline(never)]
    fn long_packed<I: Integer>(
        &self,
        value: &I,
        visit: impl FnMut(usize, i8),
    ) -> Result<(), Error> {
        self.packed::<I, I::LongTrail>(value, visit)
    }

    #[inline(always)]
    fn packed<I: Integer, T: Storage<u8>>(
        &self,
        value: &I,
        mut visit: impl FnMut(usize, i8),
    ) -> Result<(), Error> {
        let places = self.places(value.magnitude_bits());
        let mut bytes = T::zeroed();
        let Some(mut choices) =
            Choices::new(self.edges, self.choice_bits, places, bytes.slice_mut())
        else {
            return Err(Error::Overflow);
        };
        let mut storage = Storage::zeroed();
        let words = Words::<true>::new(self, value, &mut storage).words;
        self.choose(words, &mut choices)
            .ok_or(self.digits.no_word())?;
        let mut cursor = choices.start();
        while let Some(edge) = choices.next_non_zero(&mut cursor) {
            visit(
                cursor.place(),
                self.edges.get(edge).map_or(0, |edge| edge.digit),
            );
        }
        Ok(())
    }

    // Not generic, so that the search has this one caller and shares its frame.
    #[inline(never)]
    fn choose(&self, words: &mut [u32], choices: &mut Choices<'_>) -> Option<()> {
        let (places, mut remainder) = (
            choices.start().place(),
            Words::<true> {
                encoder: self,
                words,
            },
        );
        search(
            self.edges,
            places,
            &mut remainder,
            &mut PackedTrail::new(choices),
        )
    }
}
