//! A real base or an integer system without a DFA: every call is a pass in the caller's buffer.

use super::SystemRef;
use crate::arithmetic::input::Sum;
use crate::engines::survivors::{BySieve, real};
use crate::format::{FormTables, Sieve, attempt, ensure, v2};
use crate::{Error, Word};

/// A real base over static tables, whose DFAs would be too large.
///
/// `minweight::pisot_automaton!(BASE, method = search)` makes one, and its documentation has an
/// example. Its words are those of an [`Automaton`](crate::Automaton), digit for digit. Time is
/// linear in the length of a word, and depends on its digits.
///
/// # The buffer
///
/// Every call works in the caller's buffer, which holds the result and the prefixes that may still
/// become it. [`buffer_len`](Self::buffer_len) has room for twice as many as the generator needed
/// on random words, but is not proved to suffice. A call that runs out of room returns
/// [`Error::BufferOutgrown`], never another word. It uses all of the buffer that it is given, so call
/// it again with a longer one.
pub type Searcher = SearcherRef<'static>;

/// A [`Searcher`] over borrowed tables, such as those that the generator holds in memory.
#[derive(Clone, Copy, Debug)]
pub struct SearcherRef<'a> {
    form: FormTables<'a>,
    sieve: Sieve,
}

impl<'a> SearcherRef<'a> {
    /// Checks generated tables.
    #[doc(hidden)]
    pub const fn from_sieve(parts: v2::Tables<'a>, sieve: Sieve) -> Result<Self, &'static str> {
        ensure!(parts.system.is_none(), "a real base has terms");
        let form = attempt!(parts.checked_form());
        attempt!(sieve.check(&form, None));
        Ok(Self { form, sieve })
    }

    /// The alphabet is `-max_digit..=max_digit`.
    #[must_use]
    pub const fn max_digit(&self) -> i8 {
        self.sieve.max_digit
    }

    /// The size of the tables.
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        self.form.bytes()
    }

    /// The least buffer length for a word of `digits` digits, or for a sum that spans so many places:
    /// one entry for each, and a fixed part.
    #[must_use]
    pub const fn buffer_len(&self, digits: usize) -> usize {
        real::buffer_len(&self.form, &self.sieve, digits)
    }

    /// The normal form of `word`, whose last digit stands at β⁰. The word may have any digits. The
    /// result has no leading or trailing zeros.
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooShort`] if `buffer` is shorter than [`buffer_len`](Self::buffer_len);
    /// [`Error::BufferOutgrown`]; [`Error::Overflow`] beyond 2²⁵ places.
    #[inline(always)]
    pub fn normalize<'b>(&self, word: &[i8], buffer: &'b mut [i8]) -> Result<Word<'b>, Error> {
        real::normalize(&self.form, &self.sieve, Sum::of(word), buffer, unwatched)
    }

    /// [`normalize`](Self::normalize) for the generator. `watch` hears the number of survivors after
    /// each place, and ends the call with an error if it answers `false`.
    #[doc(hidden)]
    #[inline]
    pub fn __normalize_watched<'b>(
        &self,
        word: &[i8],
        buffer: &'b mut [i8],
        watch: &mut dyn FnMut(usize) -> bool,
    ) -> Result<Word<'b>, Error> {
        real::normalize(&self.form, &self.sieve, Sum::of(word), buffer, watch)
    }

    /// The least weight of any word with the value of `word`.
    ///
    /// # Errors
    ///
    /// As [`normalize`](Self::normalize), which uses `scratch` as its buffer.
    #[inline(always)]
    pub fn least_weight(&self, word: &[i8], scratch: &mut [i8]) -> Result<u64, Error> {
        Ok(self.normalize(word, scratch)?.weight())
    }

    /// Whether `word` keeps to the alphabet, and no word with its value is lighter.
    ///
    /// # Errors
    ///
    /// For a word over the alphabet, as [`normalize`](Self::normalize), which uses `scratch` as its buffer.
    #[inline(always)]
    pub fn is_minimal(&self, word: &[i8], scratch: &mut [i8]) -> Result<bool, Error> {
        is_minimal(word, self.max_digit(), || self.least_weight(word, scratch))
    }

    /// The normal form of `a` + `b`. The buffer is for the places that the two span together.
    ///
    /// # Errors
    ///
    /// As [`normalize`](Self::normalize); [`Error::Overflow`] also if an exponent does not fit.
    #[inline(always)]
    pub fn add<'w, 'b>(
        &self,
        a: impl Into<Word<'w>>,
        b: impl Into<Word<'w>>,
        buffer: &'b mut [i8],
    ) -> Result<Word<'b>, Error> {
        let sum = Sum::new(a.into(), 1, b.into())?;
        sum.in_place(real::normalize(
            &self.form,
            &self.sieve,
            sum,
            buffer,
            unwatched,
        )?)
    }

    /// The normal form of `a` − `b`.
    ///
    /// # Errors
    ///
    /// As [`add`](Self::add).
    #[inline(always)]
    pub fn sub<'w, 'b>(
        &self,
        a: impl Into<Word<'w>>,
        b: impl Into<Word<'w>>,
        buffer: &'b mut [i8],
    ) -> Result<Word<'b>, Error> {
        let sum = Sum::new(a.into(), -1, b.into())?;
        sum.in_place(real::normalize(
            &self.form,
            &self.sieve,
            sum,
            buffer,
            unwatched,
        )?)
    }
}

/// An integer system over static tables, whose DFAs would be too large.
///
/// `minweight::pisot_system!(BASE, method = search)` makes one, and
/// [`recoder!`](crate::recoder) takes it as it takes a [`System`](crate::System). What
/// [`Searcher`] says of the buffer holds for both.
pub type SystemSearcher = SystemSearcherRef<'static>;

/// A [`SystemSearcher`] over borrowed tables, such as those that the generator holds in memory.
#[derive(Clone, Copy, Debug)]
pub struct SystemSearcherRef<'a> {
    /// Its recognizer accepts nothing, and is never asked.
    system: SystemRef<'a>,
    max_digit: i8,
}

impl<'a> SystemSearcherRef<'a> {
    /// Checks generated tables.
    #[doc(hidden)]
    pub const fn from_sieve(parts: v2::Tables<'a>, sieve: Sieve) -> Result<Self, &'static str> {
        Ok(Self {
            system: attempt!(SystemRef::from_sieve(parts, sieve)),
            max_digit: sieve.max_digit,
        })
    }

    /// What `recoder!` builds on. Nothing else may use it.
    #[doc(hidden)]
    #[must_use]
    pub const fn __for_recoder(&self) -> SystemRef<'a> {
        self.system
    }

    /// The alphabet is `-max_digit..=max_digit`.
    #[must_use]
    pub const fn max_digit(&self) -> i8 {
        self.max_digit
    }

    /// The size of the tables.
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        self.system.parts.bytes
    }

    /// The least buffer length for a word of `digits` digits.
    #[must_use]
    #[inline(always)]
    pub const fn buffer_len(&self, digits: usize) -> usize {
        self.system.buffer_len(digits)
    }

    /// The encoding of the integer that `word` stands for, without leading zeros. The word may have
    /// any digits.
    ///
    /// # Errors
    ///
    /// As [`Searcher::normalize`].
    #[inline(always)]
    pub fn normalize<'b>(&self, word: &[i8], buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        self.system.strategy.normalize(word, buffer)
    }

    /// The least weight of any word with the value of `word`.
    ///
    /// # Errors
    ///
    /// As [`normalize`](Self::normalize), which uses `scratch` as its buffer.
    #[inline(always)]
    pub fn least_weight(&self, word: &[i8], scratch: &mut [i8]) -> Result<u64, Error> {
        Ok(Word::from(self.normalize(word, scratch)?).weight())
    }

    /// Whether `word` keeps to the alphabet, and no word with its value is lighter.
    ///
    /// # Errors
    ///
    /// For a word over the alphabet, as [`normalize`](Self::normalize), which uses `scratch` as its buffer.
    #[inline(always)]
    pub fn is_minimal(&self, word: &[i8], scratch: &mut [i8]) -> Result<bool, Error> {
        is_minimal(word, self.max_digit(), || self.least_weight(word, scratch))
    }

    /// As [`Searcher::__normalize_watched`].
    #[doc(hidden)]
    #[inline]
    pub fn __normalize_watched<'b>(
        &self,
        word: &[i8],
        buffer: &'b mut [i8],
        watch: &mut dyn FnMut(usize) -> bool,
    ) -> Result<&'b [i8], Error> {
        self.engine()?.normalize_watched(word, buffer, watch)
    }

    /// The same for an integer of any size. [`Error::BufferTooShort`] gives the least buffer.
    #[doc(hidden)]
    #[cfg(feature = "bigint")]
    #[inline]
    pub fn __encode_watched<'b>(
        &self,
        value: &num_bigint::BigInt,
        buffer: &'b mut [i8],
        watch: &mut dyn FnMut(usize) -> bool,
    ) -> Result<&'b [i8], Error> {
        self.engine()?.encode_watched(value, buffer, watch)
    }

    fn engine(&self) -> Result<&BySieve<'a>, Error> {
        self.system.strategy.by_sieve().ok_or(Error::DamagedTables)
    }

    /// The normal form of an integer of any size.
    ///
    /// # Errors
    ///
    /// As [`normalize`](Self::normalize), after the buffer has been doubled eight times.
    #[cfg(feature = "bigint")]
    pub fn encode_big(&self, value: &num_bigint::BigInt) -> Result<alloc::vec::Vec<i8>, Error> {
        self.system.encode_big(value)
    }

    /// The integer that `word` stands for.
    #[cfg(feature = "bigint")]
    #[must_use]
    pub fn decode_big(&self, word: &[i8]) -> num_bigint::BigInt {
        self.system.decode_big(word)
    }
}

/// The watch of a call that nobody watches.
const fn unwatched(_survivors: usize) -> bool {
    true
}

#[inline(always)]
fn is_minimal(
    word: &[i8],
    max_digit: i8,
    least_weight: impl FnOnce() -> Result<u64, Error>,
) -> Result<bool, Error> {
    let is_in_alphabet = |digit: &i8| digit.unsigned_abs() <= max_digit.unsigned_abs();
    Ok(word.iter().all(is_in_alphabet) && least_weight()? == Word::from(word).weight())
}
