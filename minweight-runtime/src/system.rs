//! An integer system: its recognizer and its normalizer.

use crate::Error;
use crate::automaton::recognizer_methods;
use crate::format::{Digits, FormTables, RecognizerTables, SystemTables, v2};
use crate::normalize::system;
use crate::recognizer::Recognizer;

/// An integer system U₀, U₁, … over static tables. The last digit of a word counts U₀.
///
/// `minweight::pisot_system!` makes one, and its documentation has examples. A system works on
/// words of any length; [`recoder!`](crate::recoder) adds the terms for integers of one width.
pub type System = SystemRef<'static>;

/// A [`System`] over borrowed tables, such as those that the generator holds in memory.
#[derive(Clone, Copy, Debug)]
pub struct SystemRef<'a> {
    recognizer: Recognizer<'a>,
    pub(crate) form: FormTables<'a>,
    pub(crate) tables: SystemTables<'a>,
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
        Self::join(Recognizer::new(recognizer), form, tables)
    }

    /// As [`new`](Self::new), for format 2.
    #[doc(hidden)]
    pub const fn from_tables(parts: v2::Tables<'a>) -> Result<Self, &'static str> {
        let (Some(form), Some(tables)) = (parts.form, parts.system) else {
            return Err("these are not the parts of a system: generate the tables again");
        };
        Self::join(Recognizer::from_tables(parts), form, tables)
    }

    const fn join(
        recognizer: Result<Recognizer<'a>, &'static str>,
        form: FormTables<'a>,
        tables: SystemTables<'a>,
    ) -> Result<Self, &'static str> {
        match (recognizer, form.check(), tables.check(&form)) {
            (Ok(recognizer), Ok(()), Ok(())) => Ok(Self {
                recognizer,
                form,
                tables,
            }),
            (Err(reason), _, _) | (_, Err(reason), _) | (_, _, Err(reason)) => Err(reason),
        }
    }

    pub(crate) const fn digits(&self) -> &Digits<'a> {
        &self.recognizer.digits
    }

    recognizer_methods!();

    /// The size of the recognizer's and the normalizer's tables together.
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        self.recognizer.table_bytes() + self.form.bytes() + self.tables.bytes()
    }

    /// The buffer length for normalizing any word of `digits` digits.
    #[must_use]
    pub const fn buffer_len(&self, digits: usize) -> usize {
        system::buffer_len(&self.form, digits)
    }

    /// The encoding of the integer that `word` stands for, without leading zeros. The word may have
    /// any digits. Time is linear in its length.
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooShort`] if `buffer` is shorter than [`buffer_len`](Self::buffer_len);
    /// [`Error::Unwritable`] if a digit set misses the value.
    pub fn normalize<'b>(&self, word: &[i8], buffer: &'b mut [i8]) -> Result<&'b [i8], Error> {
        system::normalize(&self.form, &self.tables, self.digits(), word, buffer)
    }

    /// The least weight of any word with the value of `word`.
    ///
    /// # Errors
    ///
    /// As [`normalize`](Self::normalize), which uses `scratch` as its buffer.
    pub fn least_weight(&self, word: &[i8], scratch: &mut [i8]) -> Result<u64, Error> {
        Ok(self.digits().weigh(self.normalize(word, scratch)?))
    }
}
