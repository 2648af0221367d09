//! A system together with its terms up to a width.

use super::{SystemRef, TermTables};
use crate::arithmetic::integer::Integer;
use crate::arithmetic::terms::Terms;
use crate::format::{Digits, attempt};
use crate::sparse::for_each_non_zero;
use crate::strategy::Strategy;
use crate::{Error, Sparse, SparseRef};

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
/// `recoder!(SYSTEM, bits = 64, layout = compact)` leaves out the shortcuts and their tables, whatever
/// the layout of the system.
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
        const __MINWEIGHT_SYSTEM: $crate::System = $system.__for_recoder();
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
    pub(super) strategy: Strategy<'a>,
    pub(super) terms: Terms<'a>,
    pub(super) recurrence: &'a [i32],
    pub(super) extra_terms: usize,
    /// The terms increase from this place on.
    pub(super) short_len: usize,
    /// b, if the terms are its powers.
    pub(super) radix: Option<u32>,
    digits: Digits<'a>,
    /// Bit d is set if an encoding may have the digit d or −d, other than 0.
    pub(super) sizes: u128,
    pub(super) bits: u32,
    max_digits: usize,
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
        let (parts, width) = (&system.parts, tables.width(system));
        let (sequence, strategy) = (&parts.sequence, Strategy::choose(parts, Some(&width)));
        Self {
            strategy,
            terms: width.terms,
            recurrence: sequence.recurrence,
            extra_terms: sequence.extra_terms,
            short_len: sequence.short_len,
            radix: match (sequence.recurrence, sequence.extra_terms, sequence.start) {
                (&[radix], 0, &[1, ..]) => Some(radix as u32),
                _ => None,
            },
            digits: parts.digits,
            sizes: parts.sizes,
            bits: width.bits,
            max_digits: strategy.max_digits(width.bits as usize),
            buffer_len: strategy.buffer_len(width.bits as usize),
            is_mismatched: !tables.are_for(system),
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

    /// The buffer length for [`encode`](Self::encode), and for every call whose name ends in `_in`.
    #[must_use]
    #[inline(always)]
    pub const fn buffer_len(&self) -> usize {
        self.buffer_len
    }

    /// The size of the tables that recoding reads.
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        self.strategy.table_bytes()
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
        let used = match self.strategy.takes_more_room() {
            true => buffer.len().max(needed),
            false => needed,
        };
        let Some(buffer) = buffer.get_mut(..used) else {
            return Err(Error::BufferTooShort { needed });
        };
        self.strategy.encode(&value, bits, buffer)
    }

    /// The non-zero digits of [`encode`](Self::encode), as `(index, digit)`.
    ///
    /// Its scratch space is on the stack, and over a digit set that can take many kilobytes.
    /// [`sparse_in`](Self::sparse_in) takes the caller's buffer instead.
    ///
    /// # Errors
    ///
    /// As [`weight`](Self::weight). With a digit set, [`Error::Overflow`] for more non-zero digits
    /// than a [`Sparse`] holds.
    #[inline(always)]
    pub fn sparse<I: Integer>(&self, value: I) -> Result<Sparse<I>, Error> {
        let bits = self.width_of(&value)?;
        self.strategy.sparse(&value, bits)
    }

    /// [`sparse`](Self::sparse) in the caller's buffer, for any number of non-zero digits.
    ///
    /// # Errors
    ///
    /// As [`encode`](Self::encode).
    #[inline(always)]
    pub fn sparse_in<'b, I: Integer>(
        &self,
        value: I,
        buffer: &'b mut [i8],
    ) -> Result<SparseRef<'b>, Error> {
        Ok(SparseRef::new(self.encode(value, buffer)?))
    }

    /// The weight of the digits of `value`. With the usual weight, that is the least number of terms,
    /// each added or subtracted, that make it.
    ///
    /// Its scratch space is on the stack, and over a digit set that can take many kilobytes.
    /// [`weight_in`](Self::weight_in) takes the caller's buffer instead.
    ///
    /// # Errors
    ///
    /// [`Error::TooWide`] beyond the recoder's width. With a digit set, [`Error::Unwritable`] if it
    /// misses the value, and [`Error::BufferTooShort`] if it has so many carries that the value needs
    /// more than 1 MiB of scratch space, or 8 KiB on a 16-bit target.
    #[inline(always)]
    pub fn weight<I: Integer>(&self, value: I) -> Result<u64, Error> {
        let bits = self.width_of(&value)?;
        Ok(self.strategy.weight(&value, bits, self.digits)?.into())
    }

    /// [`weight`](Self::weight), with the caller's buffer as scratch space.
    ///
    /// # Errors
    ///
    /// As [`encode`](Self::encode).
    #[inline(always)]
    pub fn weight_in<I: Integer>(&self, value: I, buffer: &mut [i8]) -> Result<u64, Error> {
        Ok(self.digits.weigh(self.encode(value, buffer)?))
    }
}

/// Where a call keeps the digits of its integer: on the [`Stack`], or in the caller's buffer.
pub(super) trait Scratch {
    /// Calls `visit` with the place and the value of each non-zero digit, from the first, once all
    /// are known.
    fn for_each_term(
        self,
        recoder: &RecoderRef<'_>,
        value: impl Integer,
        visit: impl FnMut(usize, i8),
    ) -> Result<(), Error>;
}

/// The scratch space of a call that takes no buffer.
pub(super) struct Stack;

impl Scratch for Stack {
    #[inline(always)]
    fn for_each_term(
        self,
        recoder: &RecoderRef<'_>,
        value: impl Integer,
        visit: impl FnMut(usize, i8),
    ) -> Result<(), Error> {
        let bits = recoder.width_of(&value)?;
        recoder.strategy.for_each_term(&value, bits, visit)
    }
}

impl Scratch for &mut [i8] {
    #[inline(always)]
    fn for_each_term(
        self,
        recoder: &RecoderRef<'_>,
        value: impl Integer,
        visit: impl FnMut(usize, i8),
    ) -> Result<(), Error> {
        for_each_non_zero(recoder.encode(value, self)?, visit);
        Ok(())
    }
}
