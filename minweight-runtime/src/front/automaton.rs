//! A real base: its recognizer and its normalizer.

use crate::arithmetic::input::Sum;
use crate::format::{FormTables, RecognizerTables, attempt, ensure, v2};
use crate::recognizer::Recognizer;
use crate::strategy::real;
use crate::{Error, Word};

/// The recognizer and normalizer of a real base β, over static tables.
///
/// `minweight::pisot_automaton!` makes one, and its documentation has examples.
pub type Automaton = AutomatonRef<'static>;

/// An [`Automaton`] over borrowed tables, such as those that the generator holds in memory.
#[derive(Clone, Copy, Debug)]
pub struct AutomatonRef<'a> {
    recognizer: Recognizer<'a>,
    form: FormTables<'a>,
    blocks: Option<v2::Blocks<'a>>,
}

/// The methods that [`AutomatonRef`] and [`SystemRef`](crate::SystemRef) hand to their recognizer.
macro_rules! recognizer_methods {
    () => {
        /// Whether no word of the same value is lighter. False for a digit outside the alphabet.
        #[inline(always)]
        #[must_use]
        pub const fn is_minimal(&self, word: &[i8]) -> bool {
            self.recognizer.is_minimal(word)
        }

        /// Like [`is_minimal`](Self::is_minimal), but says where and why a word fails.
        ///
        /// # Errors
        ///
        /// The first digit outside the alphabet, or at which the word became heavy.
        #[inline(always)]
        pub const fn check(&self, word: &[i8]) -> Result<(), $crate::Rejection> {
            self.recognizer.check(word)
        }

        /// Starts to recognize a word digit by digit. That takes an automaton; see
        /// [`Recognizer::stream`].
        #[inline(always)]
        #[must_use]
        pub const fn stream(&self) -> $crate::Stream<'a> {
            self.recognizer.stream()
        }

        /// The largest absolute value of a digit. The alphabet is `-max_digit..=max_digit`, or the
        /// digit set that was asked for.
        #[must_use]
        pub const fn max_digit(&self) -> i8 {
            self.recognizer.max_digit()
        }

        /// The number of states of the minimal DFA, the dead one not counted; 0 for a digit set
        /// without one.
        #[must_use]
        pub const fn states(&self) -> usize {
            self.recognizer.states()
        }

        /// The recognizer alone. A constant made from it links none of the normalizer's tables.
        #[must_use]
        pub const fn recognizer(&self) -> Recognizer<'a> {
            self.recognizer
        }
    };
}
pub(crate) use recognizer_methods;

impl<'a> AutomatonRef<'a> {
    /// Checks generated tables.
    ///
    /// # Errors
    ///
    /// What is wrong with them.
    pub const fn new(
        recognizer: RecognizerTables<'a>,
        form: FormTables<'a>,
    ) -> Result<Self, &'static str> {
        Self::from_tables(attempt!(v2::Tables::from_format_1(recognizer, form, None)))
    }

    /// As [`new`](Self::new), for format 2.
    #[doc(hidden)]
    pub const fn from_tables(parts: v2::Tables<'a>) -> Result<Self, &'static str> {
        ensure!(parts.system.is_none(), "a real base has terms");
        Ok(Self {
            recognizer: attempt!(Recognizer::from_tables(parts)),
            form: attempt!(parts.checked_form()),
            blocks: parts.blocks,
        })
    }

    recognizer_methods!();

    /// The size of the recognizer's and the normalizer's tables together.
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        let blocks = match &self.blocks {
            Some(blocks) => blocks.bytes(),
            None => 0,
        };
        self.recognizer.table_bytes() + self.form.bytes() + blocks
    }

    /// The buffer length for normalizing any word of `digits` digits, and for adding or subtracting
    /// two words that cover `digits` places once their radix points are aligned.
    #[must_use]
    pub const fn buffer_len(&self, digits: usize) -> usize {
        real::buffer_len(&self.form, self.blocks.as_ref(), digits)
    }

    /// The normal form of any word: the one chosen expansion of least weight, without leading or
    /// trailing zeros. The last digit of `word` stands at β⁰. Time is linear in its length.
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooShort`] if `buffer` is shorter than [`buffer_len`](Self::buffer_len);
    /// [`Error::Unwritable`] if a digit set misses the value.
    #[inline(always)]
    pub fn normalize<'b>(&self, word: &[i8], buffer: &'b mut [i8]) -> Result<Word<'b>, Error> {
        real::normalize(
            &self.form,
            self.blocks.as_ref(),
            &self.recognizer.digits,
            word,
            buffer,
        )
    }

    /// The least weight of any word with the value of `word`.
    ///
    /// # Errors
    ///
    /// As [`normalize`](Self::normalize), which uses `scratch` as its buffer.
    #[inline(always)]
    pub fn least_weight(&self, word: &[i8], scratch: &mut [i8]) -> Result<u64, Error> {
        Ok(self
            .recognizer
            .digits
            .weigh(self.normalize(word, scratch)?.digits))
    }

    /// The normal form of a + b. Each operand is a [`Word`], or digits that end at β⁰.
    ///
    /// # Errors
    ///
    /// As [`normalize`](Self::normalize), and [`Error::Overflow`] if an exponent leaves `isize`.
    #[inline(always)]
    pub fn add<'w, 'b>(
        &self,
        a: impl Into<Word<'w>>,
        b: impl Into<Word<'w>>,
        buffer: &'b mut [i8],
    ) -> Result<Word<'b>, Error> {
        self.normalize_sum(Sum::new(a.into(), 1, b.into())?, buffer)
    }

    /// The normal form of a − b. Each operand is a [`Word`], or digits that end at β⁰.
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
        self.normalize_sum(Sum::new(a.into(), -1, b.into())?, buffer)
    }

    #[inline(always)]
    fn normalize_sum<'b>(&self, sum: Sum<'_>, buffer: &'b mut [i8]) -> Result<Word<'b>, Error> {
        let (blocks, digits) = (self.blocks.as_ref(), &self.recognizer.digits);
        sum.in_place(real::normalize(&self.form, blocks, digits, sum, buffer)?)
    }
}
