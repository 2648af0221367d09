//! A system together with its terms up to a width.

use super::chunks::Chunks;
use super::encoder::Encoder;
use super::guesser::{Guesser, for_each_non_zero};
use super::integer::{Integer, Storage};
use super::plan::{Plan, fast_fingerprint, fingerprint};
use super::{Sparse, TermTables};
use crate::digit_set::{Engine, naf_weight, with_buffer};
use crate::format::{Digits, attempt};
use crate::search::{DenseTrail, IS_SMALL_CORE};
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
    pub(super) engine: Option<Engine<'a>>,
    pub(super) chunks: Option<Chunks<'a>>,
    pub(super) recurrence: &'a [i32],
    pub(super) extra_terms: usize,
    pub(super) bits: u32,
    max_digits: usize,
    /// The part of the buffer for the normal form of the tables, which an engine may then rewrite.
    pub(super) ordinary_len: usize,
    buffer_len: usize,
    /// Whether the terms were computed from another system.
    is_mismatched: bool,
}

impl<'a> RecoderRef<'a> {
    /// Joins a system and the tables that were computed from it.
    ///
    /// With the tables of another system, every call fails with [`Error::WrongTable`]. They are told
    /// by a 32-bit hash of the recurrence, the start terms and the lengths of normal forms.
    #[must_use]
    pub const fn new<const TERMS: usize, const ROWS: usize>(
        system: &SystemRef<'a>,
        tables: &'a TermTables<TERMS, ROWS>,
    ) -> Self {
        let (form, mut extent) = (&system.form, tables.extent);
        let is_mismatched = tables.made_for[0] != fingerprint(system);
        // The same system in another layout shares the terms alone.
        extent.is_fast &= !is_mismatched && tables.made_for[1] == fast_fingerprint(system);
        let plan = Plan::new(system, &extent);
        let encoder = Encoder {
            edges: form.edges,
            digits: *system.digits(),
            terms: extent.terms(&tables.terms),
            tolerance: system.tables.tolerance,
            unit: form.unit[0],
            headroom: system.tables.headroom,
            short_len: system.tables.short_len,
            max_places: extent.places,
            choice_bits: tables.choice_bits,
            places_per_limb: tables.places_per_limb as usize,
        };
        let guesser = plan.guesser(form.recurrence.len(), &extent, &tables.rows);
        let mut ordinary_len = DenseTrail::len(form.edges, extent.places);
        if let Some(guesser) = &guesser {
            if guesser.buffer_len() > ordinary_len {
                ordinary_len = guesser.buffer_len();
            }
        }
        let (bits, places) = (extent.bits as usize, extent.places);
        let (max_digits, buffer_len) = match &system.engine {
            None => (places, ordinary_len),
            Some(engine) if engine.is_binary() => {
                (engine.max_digits(bits), engine.buffer_len(bits))
            }
            Some(engine) => (
                engine.max_digits(places),
                ordinary_len + engine.buffer_len(places),
            ),
        };
        Self {
            encoder,
            guesser,
            engine: system.engine,
            chunks: plan.decoder(&tables.rows),
            recurrence: form.recurrence,
            extra_terms: system.tables.extra_terms as usize,
            bits: extent.bits,
            max_digits,
            ordinary_len,
            buffer_len,
            is_mismatched,
        }
    }

    /// The width: every integer below 2^`bits` in size can be recoded.
    #[must_use]
    pub const fn bits(&self) -> u32 {
        self.bits
    }

    /// The greatest length of an encoding, and so the length of a table of multiples.
    #[must_use]
    #[inline(always)]
    pub const fn max_digits(&self) -> usize {
        self.max_digits
    }

    /// The alphabet and its weight.
    #[inline(always)]
    pub(crate) const fn digits(&self) -> Digits<'a> {
        self.encoder.digits
    }

    /// b, if the terms are its powers.
    #[inline(always)]
    pub(crate) const fn radix(&self) -> Option<u32> {
        match (self.recurrence, self.extra_terms, self.encoder.terms.get(0)) {
            (&[radix], 0, &[1]) => Some(radix as u32),
            _ => None,
        }
    }

    /// The buffer length for [`encode`](Self::encode).
    #[must_use]
    #[inline(always)]
    pub const fn buffer_len(&self) -> usize {
        self.buffer_len
    }

    /// The size of the tables that recoding reads.
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        let mut bytes = size_of_val(self.encoder.edges) + size_of_val(self.encoder.terms.words);
        if let Some(engine) = &self.engine {
            if engine.is_binary() {
                return engine.table_bytes();
            }
            bytes += engine.table_bytes();
        }
        if let Some(guesser) = &self.guesser {
            bytes += guesser.bytes();
        }
        if let Some(chunks) = &self.chunks {
            bytes += chunks.bytes();
        }
        bytes
    }

    /// Whether this recoder works, and is wide enough for `bits` bits.
    #[inline(always)]
    pub(super) const fn admits(&self, bits: u32) -> Result<(), Error> {
        attempt!(self.has_own_terms());
        match bits <= self.bits {
            true => Ok(()),
            false => Err(Error::TooWide { bits: self.bits }),
        }
    }

    #[inline(always)]
    pub(super) const fn has_own_terms(&self) -> Result<(), Error> {
        match self.is_mismatched {
            true => Err(Error::WrongTable),
            false => Ok(()),
        }
    }

    /// The bits of `value`, if this recoder is wide enough for it.
    #[inline(always)]
    fn width_of<I: Integer>(&self, value: &I) -> Result<u32, Error> {
        let bits = value.magnitude_bits();
        self.admits(bits)?;
        Ok(bits)
    }

    /// The digits of `value`, most significant first and without leading zeros. No other word for
    /// the same integer is lighter.
    ///
    /// # Errors
    ///
    /// [`Error::TooWide`] beyond the recoder's width; [`Error::BufferTooShort`] if `buffer` is
    /// shorter than [`buffer_len`](Self::buffer_len); [`Error::Unwritable`] if a digit set misses the
    /// value.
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
        match &self.engine {
            None => self.ordinary(&value, bits, buffer),
            Some(engine) if engine.is_binary() => {
                value.with_magnitude(|limbs| engine.encode(value.is_below_zero(), limbs, buffer))
            }
            Some(engine) => self.in_two_passes(engine, &value, bits, buffer),
        }
    }

    /// The normal form of the tables.
    #[inline(always)]
    fn ordinary<'b, I: Integer>(
        &self,
        value: &I,
        bits: u32,
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        if let Some(guesser) = &self.guesser {
            if let Some((start, end)) = guesser.guess(value, bits, buffer) {
                return buffer.get(start..end).ok_or(Error::DamagedTables);
            }
        }
        self.encoder.dense(value, buffer)
    }

    fn in_two_passes<'b, I: Integer>(
        &self,
        engine: &Engine<'_>,
        value: &I,
        bits: u32,
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        let halves = buffer.split_at_mut_checked(self.ordinary_len);
        let (first, second) = halves.ok_or(Error::DamagedTables)?;
        engine.rewrite(self.ordinary(value, bits, first)?, second)
    }

    /// The non-zero digits of [`encode`](Self::encode), as `(index, digit)`.
    ///
    /// # Errors
    ///
    /// [`Error::TooWide`] beyond the recoder's width. With a digit set, [`Error::Unwritable`] if it
    /// misses the value, and [`Error::Overflow`] for more non-zero digits than a [`Sparse`] holds.
    #[inline(always)]
    pub fn sparse<I: Integer>(&self, value: I) -> Result<Sparse<I>, Error> {
        let bits = self.width_of(&value)?;
        let mut digits = Sparse::new();
        match self.with_word(&value, bits, |word| digits.fill(word)) {
            Some(filled) => filled??,
            None => self.encoder.sparse(&value, &mut digits)?,
        }
        Ok(digits)
    }

    /// The weight of the digits of `value`. With the usual weight, that is the least number of terms,
    /// each added or subtracted, that make it.
    ///
    /// # Errors
    ///
    /// [`Error::TooWide`] beyond the recoder's width; [`Error::Unwritable`] if a digit set misses the
    /// value.
    #[inline(always)]
    pub fn weight<I: Integer>(&self, value: I) -> Result<u64, Error> {
        if self.engine.as_ref().is_some_and(Engine::is_naf) {
            self.width_of(&value)?;
            return Ok(value.with_magnitude(naf_weight).into());
        }
        let mut weight = 0_u32;
        self.for_each_term(&value, |_, digit| {
            weight = weight.wrapping_add(self.digits().weight_of(digit).into());
        })?;
        Ok(weight.into())
    }

    /// Calls `visit` with the place and the value of each non-zero digit, from the first, once all
    /// are known.
    #[inline(always)]
    pub(super) fn for_each_term<I: Integer>(
        &self,
        value: &I,
        mut visit: impl FnMut(usize, i8),
    ) -> Result<(), Error> {
        let bits = self.width_of(value)?;
        // A guess takes over a kilobyte of stack, which a small core may not have.
        if !IS_SMALL_CORE || self.engine.is_some() {
            if let Some(result) =
                self.with_word(value, bits, |word| for_each_non_zero(word, &mut visit))
            {
                return result;
            }
        }
        self.encoder.for_each_term(value, visit)
    }

    /// Lends the digits of `value` to `reader`, from a buffer on the stack. `None` if they take the
    /// plain search, which has trails that need less room.
    #[inline(always)]
    fn with_word<I: Integer, T>(
        &self,
        value: &I,
        bits: u32,
        reader: impl FnOnce(&[i8]) -> T,
    ) -> Option<Result<T, Error>> {
        if self.engine.is_some() {
            let job = |buffer: &mut [i8]| self.encode(*value, buffer).map(reader);
            return Some(with_buffer(self.buffer_len(), job));
        }
        let guesser = self.guesser.as_ref()?;
        let mut storage = I::Digits::zeroed();
        let (start, end) = guesser.guess(value, bits, storage.slice_mut())?;
        storage.slice().get(start..end).map(reader).map(Ok)
    }
}
