//! An integer system: its recognizer and its normalizer.

use super::automaton::recognizer_methods;
use crate::format::digit_set::{Carries, Engine};
use crate::format::{FormTables, RecognizerTables, Sieve, SystemParts, SystemTables, attempt, v2};
use crate::recognizer::Recognizer;
use crate::strategy::Strategy;
use crate::{Error, Rejection};

/// An integer system U₀, U₁, … over static tables. The last digit of a word counts U₀.
///
/// `minweight::pisot_system!` makes one, and its documentation has examples. A system works on
/// words of any length; [`recoder!`](crate::recoder) adds the terms for integers of one width.
pub type System = SystemRef<'static>;

/// A [`System`] over borrowed tables, such as those that the generator holds in memory.
#[derive(Clone, Copy, Debug)]
pub struct SystemRef<'a> {
    recognizer: Recognizer<'a>,
    pub(super) parts: SystemParts<'a>,
    pub(super) strategy: Strategy<'a>,
}

impl<'a> SystemRef<'a> {
    /// Checks generated tables.
    ///
    /// # Errors
    ///
    /// What is wrong with them.
    pub const fn new(
        recognizer: RecognizerTables<'a>,
        form: FormTables<'a>,
        tables: SystemTables<'a>,
    ) -> Result<Self, &'static str> {
        Self::from_tables(attempt!(v2::Tables::from_format_1(
            recognizer,
            form,
            Some(tables)
        )))
    }

    /// As [`new`](Self::new), for format 2.
    #[doc(hidden)]
    pub const fn from_tables(parts: v2::Tables<'a>) -> Result<Self, &'static str> {
        Self::from_digit_set(parts, None, None)
    }

    /// As [`from_tables`](Self::from_tables). With an engine, the normal form in `parts` is that of the
    /// system's ordinary alphabet. Any `rivals` take the place of the recognizer's automaton.
    #[doc(hidden)]
    pub const fn from_digit_set(
        parts: v2::Tables<'a>,
        engine: Option<Engine<'a>>,
        rivals: Option<Carries<'a>>,
    ) -> Result<Self, &'static str> {
        let parts = attempt!(parts.unsealed(engine, rivals));
        let recognizer = attempt!(match rivals {
            Some(rivals) => Recognizer::from_rivals(parts, rivals),
            None => Recognizer::from_tables(parts),
        });
        let parts = attempt!(SystemParts::new(&parts, engine));
        Ok(Self {
            recognizer,
            parts,
            strategy: Strategy::choose(&parts, None),
        })
    }

    /// The system under a [`SystemSearcher`](crate::SystemSearcher). Its recognizer accepts nothing.
    pub(super) const fn from_sieve(
        parts: v2::Tables<'a>,
        sieve: Sieve,
    ) -> Result<Self, &'static str> {
        let nothing = v2::Tables::EMPTY.recognizer(0, 1, &[0], &[0], 1, &[]);
        let parts = attempt!(SystemParts::with_sieve(&parts, sieve));
        Ok(Self {
            recognizer: attempt!(Recognizer::from_tables(nothing)),
            parts,
            strategy: Strategy::choose(&parts, None),
        })
    }

    /// What `recoder!` builds on.
    #[doc(hidden)]
    #[must_use]
    pub const fn __for_recoder(&self) -> Self {
        *self
    }

    recognizer_methods!();

    /// See [`Recognizer::check_buffer_len`].
    #[inline(always)]
    #[must_use]
    pub const fn check_buffer_len(&self) -> usize {
        self.recognizer.check_buffer_len()
    }

    /// [`check`](Self::check), with the caller's buffer; see [`Recognizer::check_in`].
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooShort`] if `buffer` is shorter than [`check_buffer_len`](Self::check_buffer_len).
    #[inline(always)]
    pub const fn check_in(
        &self,
        word: &[i8],
        buffer: &mut [i64],
    ) -> Result<Result<(), Rejection>, Error> {
        self.recognizer.check_in(word, buffer)
    }

    /// [`is_minimal`](Self::is_minimal), with the caller's buffer.
    ///
    /// # Errors
    ///
    /// As [`check_in`](Self::check_in).
    #[inline(always)]
    pub const fn is_minimal_in(&self, word: &[i8], buffer: &mut [i64]) -> Result<bool, Error> {
        self.recognizer.is_minimal_in(word, buffer)
    }

    /// The size of the recognizer's and the normalizer's tables together.
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        self.recognizer.table_bytes() + self.parts.bytes
    }

    /// The buffer length for normalizing any word of `digits` digits.
    #[must_use]
    #[inline(always)]
    pub const fn buffer_len(&self, digits: usize) -> usize {
        self.strategy.word_buffer_len(digits)
    }

    /// The encoding of the integer that `word` stands for, without leading zeros. The word may have
    /// any digits. Time is linear in its length.
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooShort`] if `buffer` is shorter than [`buffer_len`](Self::buffer_len);
    /// [`Error::Unwritable`] if a digit set misses the value.
    #[inline(always)]
    pub fn normalize<'b>(&self, word: &[i8], buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        let needed = self.buffer_len(word.len());
        let Some(buffer) = buffer.get_mut(..needed) else {
            return Err(Error::BufferTooShort { needed });
        };
        self.strategy.normalize(word, buffer)
    }

    /// The least weight of any word with the value of `word`.
    ///
    /// # Errors
    ///
    /// As [`normalize`](Self::normalize), which uses `scratch` as its buffer.
    #[inline(always)]
    pub fn least_weight(&self, word: &[i8], scratch: &mut [i8]) -> Result<u64, Error> {
        Ok(self.parts.digits.weigh(self.normalize(word, scratch)?))
    }
}
