//! An integer system: its recognizer and its normalizer.

use crate::Error;
use crate::automaton::recognizer_methods;
use crate::digit_set::{Carries, Engine};
use crate::format::{Digits, FormTables, RecognizerTables, SystemTables, Thresholds, attempt, v2};
use crate::normalize::system;
use crate::recognizer::Recognizer;

/// In base 2, the bits that a word's value can have beyond its length.
const DIGIT_BITS: usize = 7;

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
    /// Whether the system was laid out for size, so that no recoder should add fast tables to it.
    pub(crate) is_compact: bool,
    pub(crate) blocks: Option<v2::Blocks<'a>>,
    pub(crate) thresholds: Option<Thresholds<'a>>,
    pub(crate) engine: Option<Engine<'a>>,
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
        let Some(tables) = parts.system else {
            return Err("the terms are missing: generate the tables again");
        };
        if let Some(engine) = &engine {
            attempt!(engine.check());
        }
        Ok(Self {
            recognizer: attempt!(match rivals {
                Some(rivals) => Recognizer::from_rivals(parts, rivals),
                None => Recognizer::from_tables(parts),
            }),
            form: attempt!(parts.checked_form()),
            tables,
            is_compact: parts.is_compact(),
            blocks: parts.blocks,
            thresholds: parts.thresholds,
            engine,
        })
    }

    /// The engine, if it needs no ordinary normal form.
    #[inline(always)]
    pub(crate) const fn binary_engine(&self) -> Option<&Engine<'a>> {
        match &self.engine {
            Some(engine) if engine.is_binary() => Some(engine),
            _ => None,
        }
    }

    pub(crate) const fn digits(&self) -> &Digits<'a> {
        &self.recognizer.digits
    }

    recognizer_methods!();

    /// The size of the recognizer's and the normalizer's tables together.
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        let mut bytes = self.recognizer.table_bytes() + self.form.bytes() + self.tables.bytes();
        if let Some(blocks) = &self.blocks {
            bytes += blocks.bytes();
        }
        if let Some(thresholds) = &self.thresholds {
            bytes += thresholds.bytes();
            if let Some(lookup) = &thresholds.low_lookup {
                bytes += lookup.bytes();
            }
        }
        if let Some(engine) = &self.engine {
            bytes += engine.table_bytes();
        }
        bytes
    }

    /// The buffer length for normalizing any word of `digits` digits.
    #[must_use]
    #[inline(always)]
    pub const fn buffer_len(&self, digits: usize) -> usize {
        let ordinary = system::buffer_len(&self.form, self.blocks.as_ref(), digits);
        match &self.engine {
            None => ordinary,
            Some(engine) if engine.is_binary() => {
                engine.buffer_len(digits.saturating_add(DIGIT_BITS))
            }
            Some(engine) => {
                ordinary.saturating_add(engine.buffer_len(system::places(&self.form, digits)))
            }
        }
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
        let (form, blocks) = (&self.form, self.blocks.as_ref());
        let Some(engine) = &self.engine else {
            return system::normalize(form, &self.tables, blocks, self.digits(), word, buffer);
        };
        let needed = self.buffer_len(word.len());
        let short = Error::BufferTooShort { needed };
        let buffer = buffer.get_mut(..needed).ok_or(short)?;
        if engine.is_binary() {
            return engine.normalize(word, buffer);
        }
        let halves = buffer.split_at_mut_checked(system::buffer_len(form, blocks, word.len()));
        let (first, second) = halves.ok_or(short)?;
        let ordinary = system::normalize(form, &self.tables, blocks, &Digits::RANGE, word, first)?;
        engine.rewrite(ordinary, second)
    }

    /// The least weight of any word with the value of `word`.
    ///
    /// # Errors
    ///
    /// As [`normalize`](Self::normalize), which uses `scratch` as its buffer.
    #[inline(always)]
    pub fn least_weight(&self, word: &[i8], scratch: &mut [i8]) -> Result<u64, Error> {
        Ok(self.digits().weigh(self.normalize(word, scratch)?))
    }
}
