//! A system together with its terms up to a width.

use super::guesser::Guesser;
use super::integer::{Integer, Storage};
use super::remainder::Words;
use super::sink::Dense;
use super::terms::Terms;
use super::{Sparse, TermTables};
use crate::format::{BLOCK_DIGITS, Digits, Edge};
use crate::search::{DenseTrail, search};
use crate::word::without_leading_zeros;
use crate::{Error, SystemRef};

/// Encodes and decodes integers of up to a chosen width, over static tables.
///
/// [`recoder!`](crate::recoder) makes one; `minweight::pisot_system!` has examples.
///
/// Recoding takes a time that depends on the integer. **It is not for secret scalars.**
pub type Recoder = RecoderRef<'static>;

/// Makes a [`Recoder`] for a constant [`System`](crate::System) and a width of 1 to 2048 bits.
///
/// `recoder!(SYSTEM, bits = 256)` is an expression for a `const` or `static`; it runs the system's
/// recurrence at compile time. The width bounds the magnitude, so 64 bits serve `u64` and `i64`.
/// `recoder!(SYSTEM, bits = 64, layout = compact)` leaves out the fast path and its tables.
#[macro_export]
macro_rules! recoder {
    ($system:expr, bits = $bits:expr $(, layout = fast)? $(,)?) => {
        $crate::recoder!(@build $system, $bits, $crate::Layout::Fast)
    };
    ($system:expr, bits = $bits:expr, layout = compact $(,)?) => {
        $crate::recoder!(@build $system, $bits, $crate::Layout::Compact)
    };
    (@build $system:expr, $bits:expr, $layout:expr) => {{
        // Item names are not hygienic, so these must not clash with the caller's.
        const __MINWEIGHT_SYSTEM: $crate::System = $system;
        #[allow(long_running_const_eval)]
        const __MINWEIGHT_SIZES: [usize; 2] =
            $crate::format::checked($crate::TermTables::sizes(&__MINWEIGHT_SYSTEM, $bits, $layout));
        #[allow(long_running_const_eval)]
        const __MINWEIGHT_TERMS: &$crate::TermTables<
            { __MINWEIGHT_SIZES[0] },
            { __MINWEIGHT_SIZES[1] },
        > = &$crate::TermTables::new(&__MINWEIGHT_SYSTEM, $bits, $layout);
        const { $crate::Recoder::new(&__MINWEIGHT_SYSTEM, __MINWEIGHT_TERMS) }
    }};
}

/// A [`Recoder`] over borrowed tables.
#[derive(Clone, Copy, Debug)]
pub struct RecoderRef<'a> {
    pub(super) encoder: Encoder<'a>,
    guesser: Option<Guesser<'a>>,
    pub(super) recurrence: &'a [i32],
    pub(super) extra_terms: usize,
    pub(super) bits: u32,
}

/// What the search needs to encode an integer.
#[derive(Clone, Copy, Debug)]
pub(super) struct Encoder<'a> {
    edges: &'a [Edge],
    digits: Digits<'a>,
    pub(super) terms: Terms<'a>,
    pub(super) tolerance: i32,
    pub(super) unit: i32,
    headroom: u16,
    pub(super) short_len: u16,
    max_places: usize,
}

impl Encoder<'_> {
    /// A length that the encoding of no integer up to 2^`bits` in size exceeds.
    pub(super) fn places(&self, bits: u32) -> usize {
        let places = self.terms.above(bits).wrapping_add(self.headroom.into());
        places.max(self.short_len.into()).min(self.max_places)
    }

    fn dense<'b, I: Integer>(&self, value: &I, buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        let places = self.places(value.magnitude_bits());
        let mut trail = DenseTrail::new(self.edges, places, buffer)?;
        let mut storage = Storage::zeroed();
        let mut remainder = Words::<false>::new(self, value, &mut storage);
        search(self.edges, places, &mut remainder, &mut trail).ok_or(self.digits.no_word())?;
        Ok(without_leading_zeros(trail.into_digits(self.edges)))
    }

    fn sparse<I: Integer>(&self, value: &I, digits: &mut Sparse<I>) -> Result<(), Error> {
        let places = self.places(value.magnitude_bits());
        let mut storage = Storage::zeroed();
        let mut remainder = Words::<true>::new(self, value, &mut storage);
        search(self.edges, places, &mut remainder, digits).ok_or(self.digits.no_word())?;
        digits.resolve(self.edges);
        Ok(())
    }
}

impl<'a> RecoderRef<'a> {
    /// Joins a system and the tables that were computed from it.
    #[must_use]
    pub const fn new<const TERMS: usize, const ROWS: usize>(
        system: &SystemRef<'a>,
        tables: &'a TermTables<TERMS, ROWS>,
    ) -> Self {
        let (form, extent) = (&system.form, tables.extent);
        let encoder = Encoder {
            edges: form.edges,
            digits: *system.digits(),
            terms: Terms {
                words: &tables.terms,
                len: extent.terms,
            },
            tolerance: system.tables.tolerance,
            unit: form.unit[0],
            headroom: system.tables.headroom,
            short_len: system.tables.short_len,
            max_places: extent.places,
        };
        Self {
            encoder,
            guesser: Guesser::new(system, tables),
            recurrence: form.recurrence,
            extra_terms: system.tables.extra_terms as usize,
            bits: extent.bits,
        }
    }

    /// The width: every integer below 2^`bits` in size can be recoded.
    #[must_use]
    pub const fn bits(&self) -> u32 {
        self.bits
    }

    /// The greatest length of an encoding, and so the length of a table of multiples.
    #[must_use]
    pub const fn max_digits(&self) -> usize {
        self.encoder.max_places
    }

    /// The buffer length for [`encode`](Self::encode).
    #[must_use]
    pub const fn buffer_len(&self) -> usize {
        let searched = DenseTrail::len(self.encoder.edges, self.encoder.max_places);
        match &self.guesser {
            Some(guesser) if guesser.places() + BLOCK_DIGITS > searched => {
                guesser.places() + BLOCK_DIGITS
            }
            _ => searched,
        }
    }

    /// The size of the tables that recoding reads.
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        let fast = match &self.guesser {
            Some(guesser) => guesser.bytes(),
            None => 0,
        };
        size_of_val(self.encoder.edges) + size_of_val(self.encoder.terms.words) + fast
    }

    /// The bits of `value`, if this recoder is wide enough for it.
    #[inline(always)]
    fn width_of<I: Integer>(&self, value: &I) -> Result<u32, Error> {
        match value.magnitude_bits() {
            bits if bits <= self.bits => Ok(bits),
            _ => Err(Error::TooWide { bits: self.bits }),
        }
    }

    /// The digits of `value`, most significant first and without leading zeros. No other word for
    /// the same integer is lighter.
    ///
    /// # Errors
    ///
    /// [`Error::TooWide`] beyond the recoder's width; [`Error::BufferTooShort`] if `buffer` is
    /// shorter than [`buffer_len`](Self::buffer_len).
    // Inlined, so that constant compact tables leave no reference to the fast path.
    #[inline(always)]
    pub fn encode<'b, I: Integer>(
        &self,
        value: I,
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        let bits = self.width_of(&value)?;
        let needed = self.buffer_len();
        let Some(buffer) = buffer.get_mut(..needed) else {
            return Err(Error::BufferTooShort { needed });
        };
        if let Some(guesser) = &self.guesser {
            let mut sink = Dense {
                buffer,
                end: 0,
                zeros: 0,
            };
            if guesser.guess(&value, bits, &mut sink).is_some() {
                return Ok(sink.into_digits());
            }
            return self.encoder.dense(&value, sink.buffer);
        }
        self.encoder.dense(&value, buffer)
    }

    /// The non-zero digits of [`encode`](Self::encode), as `(index, digit)`. Runs of zeros are
    /// jumped over, so the time goes with the number of non-zero digits.
    ///
    /// # Errors
    ///
    /// [`Error::TooWide`] beyond the recoder's width.
    #[inline(always)]
    pub fn sparse<I: Integer>(&self, value: I) -> Result<Sparse<I>, Error> {
        let bits = self.width_of(&value)?;
        let mut digits = Sparse::new();
        if let Some(guesser) = &self.guesser {
            if guesser.guess(&value, bits, &mut digits).is_some() {
                return Ok(digits);
            }
            digits.clear();
        }
        self.encoder.sparse(&value, &mut digits)?;
        Ok(digits)
    }

    /// The least number of terms, each added or subtracted, that make `value`.
    ///
    /// # Errors
    ///
    /// [`Error::TooWide`] beyond the recoder's width.
    #[inline(always)]
    pub fn weight<I: Integer>(&self, value: I) -> Result<u64, Error> {
        let add = |sum: u64, (_, digit): (usize, i8)| {
            sum.wrapping_add(self.encoder.digits.weight_of(digit).into())
        };
        Ok(self.sparse(value)?.fold(0, add))
    }
}
