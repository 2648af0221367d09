//! The pass through a sieve as the engine of an integer system.
//!
//! An integer enters as its *rough word*: the greedy digits from [`Sieve::lowest_rough`] up, and
//! what they leave. That is at most the lowest of those terms and a fraction of it, which the
//! generator counts among the errors of the estimate.

#[cfg(feature = "bigint")]
use alloc::{vec, vec::Vec};

#[cfg(feature = "bigint")]
use num_bigint::BigInt;

use super::Watch;
use super::system::{Given, SievedSystem};
use crate::Error;
use crate::arithmetic::buffer::{set, split};
use crate::arithmetic::integer::Integer;
use crate::arithmetic::terms::{Terms, add_multiple, bit_length, bits_at};
use crate::arithmetic::{bits, max};
use crate::engines::{Engine, Width};
use crate::format::{Form, Sieve};

/// The leading bits of a term by which a rough digit is chosen. The digit then leaves less than
/// 1 + 2⁷/2¹⁹ terms, and the next is below 2⁷ since no ratio exceeds [`Sieve::MAX_RATIO`].
const DIVISOR_BITS: u32 = 20;

/// The 32-bit words of the widest integer.
const MAX_WORDS: usize = (Width::MAX_BITS / u32::BITS) as usize;

/// What [`BySieve::const_steps`] counts for each survivor that there is room for, and each place.
const STEPS_PER_SURVIVOR: usize = 2;

/// How often `encode_big` doubles a buffer that the survivors outgrow.
#[cfg(feature = "bigint")]
const MAX_DOUBLINGS: u32 = 8;

/// The engine of a system with a sieve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BySieve<'a> {
    system: SievedSystem<'a>,
    terms: Terms<'a>,
    max_places: usize,
}

impl<'a> BySieve<'a> {
    pub(crate) const fn new(form: Form<'a>, sieve: Sieve, width: &Width<'a>) -> Self {
        Self {
            system: SievedSystem { form, sieve },
            terms: width.terms,
            max_places: width.places,
        }
    }

    pub(crate) const fn table_bytes(&self) -> usize {
        let Form { tables, system } = &self.system.form;
        tables.bytes() + system.bytes() + size_of_val(self.terms.words)
    }

    pub(crate) const fn word_buffer_len(&self, digits: usize) -> usize {
        self.system.buffer_len(self.system.form.places(digits))
    }

    pub(crate) const fn buffer_len(&self, _bits: usize) -> usize {
        (self.system.buffer_len(self.max_places)).saturating_add(self.max_places)
    }

    pub(crate) const fn max_digits(&self, _bits: usize) -> usize {
        self.max_places
    }

    pub(crate) const fn const_steps(&self, bits: usize) -> usize {
        let per_place = self
            .system
            .sieve
            .survivors()
            .saturating_mul(STEPS_PER_SURVIVOR);
        per_place.saturating_mul(self.places(self.terms.above(bits as u32)))
    }

    #[inline(always)]
    pub(crate) const fn encode_limbs<'b>(
        &self,
        is_negative: bool,
        magnitude: &[u64],
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        let bits = bits::bit_length(magnitude);
        let needed = self.buffer_len(bits);
        if buffer.len() < needed {
            return Err(Error::BufferTooShort { needed });
        }
        let above = self.terms.above(bits as u32);
        let (rough, buffer) = split(buffer, self.rough_len(above));
        let given = self.rough_word(is_negative, magnitude, rough);
        self.system.write(given, self.places(above), buffer)
    }

    /// The places of the normal form of an integer that is below the term at the place `above`.
    const fn places(&self, above: usize) -> usize {
        let system = &self.system.form.system;
        max(
            above.saturating_add(system.headroom as usize),
            system.short_len as usize,
        )
    }

    /// The length of the rough word of such an integer. It is at most the [`places`](Self::places).
    const fn rough_len(&self, above: usize) -> usize {
        max(above, self.system.sieve.lowest_rough as usize)
    }

    /// Writes the rough word of an integer that is below the term at the place after `digits`.
    #[inline(never)]
    const fn rough_word<'d>(
        &self,
        is_negative: bool,
        magnitude: &[u64],
        digits: &'d mut [i8],
    ) -> Given<'d> {
        let (mut storage, mut len) = ([0; MAX_WORDS], 0);
        while len < MAX_WORDS && len / 2 < magnitude.len() {
            storage[len] = (magnitude[len / 2] >> (len % 2 * u32::BITS as usize)) as u32;
            len += 1;
        }
        let rest: &mut [u32] = match storage.split_at_mut_checked(len) {
            Some((rest, _)) => rest,
            None => &mut [],
        };
        let (sign, mut index) = (if is_negative { -1 } else { 1 }, 0);
        while index < digits.len() {
            let (place, mut digit) = (digits.len() - 1 - index, 0);
            if place >= self.system.sieve.lowest_rough as usize {
                let term = self.terms.get(place);
                digit = quotient(rest, term) as i32;
                add_multiple(rest, term, digit.wrapping_neg());
            }
            set(digits, index, digit.wrapping_mul(sign) as i8);
            index += 1;
        }
        let left = (bits_at(rest, u32::BITS) as i64) << u32::BITS | bits_at(rest, 0) as i64;
        Given {
            digits,
            left: left.wrapping_mul(sign as i64),
        }
    }
}

/// The calls by which the generator counts the work of a pass, and cancels it.
impl BySieve<'_> {
    pub(crate) fn normalize_watched<'b>(
        &self,
        word: &[i8],
        buffer: &'b mut [i8],
        watch: impl Watch,
    ) -> Result<&'b [i8], Error> {
        let places = self.system.form.places(word.len());
        self.system
            .write_watched(Given::word(word), places, buffer, watch)
    }

    /// The normal form of an integer of any size.
    #[cfg(feature = "bigint")]
    pub(crate) fn encode_watched<'b>(
        &self,
        value: &BigInt,
        buffer: &'b mut [i8],
        watch: impl Watch,
    ) -> Result<&'b [i8], Error> {
        use crate::arithmetic::big_terms::{TermCursor, add_multiple};

        let mut terms = TermCursor::new(self.system.form.sequence());
        let above = terms.above(value.bits());
        let needed = self.system.buffer_len(self.places(above));
        if buffer.len() < needed {
            return Err(Error::BufferTooShort { needed });
        }
        let (mut digits, mut rest) = (vec![0; self.rough_len(above)], value.clone());
        let places = (self.system.sieve.lowest_rough.into()..digits.len()).rev();
        for (digit, place) in digits.iter_mut().zip(places) {
            let term = terms.get(place);
            if term.bits() > 0 && term.magnitude() <= rest.magnitude() {
                *digit = (&rest / term).try_into().or(Err(Error::DamagedTables))?;
                add_multiple(&mut rest, term, -i32::from(*digit));
            }
        }
        let given = Given {
            digits: &digits,
            left: rest.try_into().or(Err(Error::DamagedTables))?,
        };
        self.system
            .write_watched(given, self.places(above), buffer, watch)
    }
}

/// At most `rest` / `term`, which is below 2⁷, and less only by a fraction.
const fn quotient(rest: &[u32], term: &[u32]) -> u32 {
    let shift = bit_length(term, 0).saturating_sub(DIVISOR_BITS);
    let divisor = bits_at(term, shift).wrapping_add((shift > 0) as u32);
    match bits_at(rest, shift).checked_div(divisor) {
        Some(quotient) => quotient,
        None => 0,
    }
}

impl Engine for BySieve<'_> {
    #[inline(always)]
    fn normalize<'b>(&self, word: &[i8], buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        let given = Given::word(word);
        self.system
            .write(given, self.system.form.places(word.len()), buffer)
    }

    #[inline(always)]
    fn encode<'b, I: Integer>(&self, value: &I, buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        value.with_magnitude(|limbs| self.encode_limbs(value.is_below_zero(), limbs, buffer))
    }

    #[cfg(feature = "bigint")]
    fn encode_big(&self, value: &BigInt) -> Result<Vec<i8>, Error> {
        let mut buffer = Vec::new();
        for _ in 0..=MAX_DOUBLINGS + 1 {
            match self.encode_watched(value, &mut buffer, |_| true) {
                Err(Error::BufferTooShort { needed }) => buffer.resize(needed, 0),
                Err(Error::BufferOutgrown) => buffer.resize(2 * buffer.len(), 0),
                answer => return answer.map(<[i8]>::to_vec),
            }
        }
        Err(Error::BufferOutgrown)
    }
}
