//! Decides whether a word has minimal weight.
//!
//! A word is minimal when a deterministic automaton accepts it. The automaton's transitions are
//! the one source of truth; the fast layout adds their compositions, which change the speed and
//! never the answer. No table and no word can make a call panic.

mod compact;
mod fast;
mod packing;
mod rivals;
mod stream;

#[doc(inline)]
pub use crate::error::Rejection;
#[doc(inline)]
pub use crate::format::RecognizerTables;
pub use stream::Stream;

use crate::Error;
use crate::format::digit_set::Carries;
use crate::format::{Digits, attempt, ensure, v2};
use compact::Transitions;

/// Recognizes the minimal words of one base or integer system.
///
/// Digits come most significant first. Every method can be evaluated in `const` context.
///
/// ```
/// use minweight_runtime::recognizer::{Recognizer, RecognizerTables, Rejection};
///
/// // No two adjacent digits are both non-zero. Tables are normally generated.
/// const NAF: Recognizer = match Recognizer::new(RecognizerTables {
///     max_digit: 1,
///     states: 2,
///     accepting: &[0b11],
///     next: &[1, 0, 1, 255, 0, 255],
///     stride: 1,
///     jumps: &[],
/// }) {
///     Ok(recognizer) => recognizer,
///     Err(reason) => panic!("{}", reason),
/// };
///
/// const { assert!(NAF.is_minimal(&[1, 0, -1])) };
/// assert_eq!(NAF.check(&[1, 0, 1, 1]), Err(Rejection::Heavy { index: 3 }));
///
/// let mut stream = NAF.stream();
/// stream.push(1)?;
/// stream.push(0)?;
/// assert!(stream.is_minimal());
/// # Ok::<(), Rejection>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Recognizer<'a> {
    tables: RecognizerTables<'a>,
    pub(crate) digits: Digits<'a>,
    /// What takes the place of the automaton, for a digit set that has none.
    rivals: Option<Carries<'a>>,
}

impl<'a> Recognizer<'a> {
    /// Checks that the tables have the shape that [`RecognizerTables`] describes.
    ///
    /// This takes constant time, so it suits `const` evaluation at any size. It does not compare
    /// `jumps` with `next`: if they disagree, so may the verdicts of different methods.
    ///
    /// # Errors
    ///
    /// A message that names the field at fault.
    pub const fn new(tables: RecognizerTables<'a>) -> Result<Self, &'static str> {
        match tables.validate() {
            Ok(()) => Ok(Self {
                tables,
                digits: Digits::RANGE,
                rivals: None,
            }),
            Err(reason) => Err(reason),
        }
    }

    /// As [`new`](Self::new), for format 2.
    #[doc(hidden)]
    pub const fn from_tables(parts: v2::Tables<'a>) -> Result<Self, &'static str> {
        let Some(tables) = attempt!(parts.unsealed(None, None)).recognizer else {
            return Err("the recognizer is missing: generate the tables again");
        };
        match tables.validate() {
            Ok(()) => Ok(Self {
                tables,
                digits: parts.digits,
                rivals: None,
            }),
            Err(reason) => Err(reason),
        }
    }

    /// As [`from_tables`](Self::from_tables), for a digit set without an automaton.
    #[doc(hidden)]
    pub const fn from_rivals(
        parts: v2::Tables<'a>,
        rivals: Carries<'a>,
    ) -> Result<Self, &'static str> {
        let parts = attempt!(parts.unsealed(None, Some(rivals)));
        attempt!(rivals.check());
        let (mut max_digit, mut rest) = (0, parts.digits.listed);
        while let [digit, others @ ..] = rest {
            if digit.saturating_abs() > max_digit {
                max_digit = digit.saturating_abs();
            }
            rest = others;
        }
        ensure!(max_digit > 0, "the digit set is missing");
        ensure!(
            rivals.digits.equals(&parts.digits),
            "the carries are for other digits"
        );
        Ok(Self {
            tables: RecognizerTables {
                max_digit,
                states: 0,
                accepting: &[],
                next: &[],
                stride: 1,
                jumps: &[],
            },
            digits: parts.digits,
            rivals: Some(rivals),
        })
    }

    /// Whether no word of the same value is lighter; `false` if a digit is outside the alphabet.
    // Inlined at every optimization level, so that constant tables select their code at compile
    // time and a firmware links neither the other layout nor the other entry sizes.
    #[inline(always)]
    #[must_use]
    pub const fn is_minimal(&self, word: &[i8]) -> bool {
        if let Some(rivals) = &self.rivals {
            return rivals::check(rivals, word).is_ok();
        }
        let (state, rest) = if self.is_fast() {
            match fast::walk(&self.tables, word) {
                Some(reached) => reached,
                None => return false,
            }
        } else {
            (0, word)
        };
        Transitions::new(&self.tables).accepts(state, rest)
    }

    /// As [`is_minimal`](Self::is_minimal), but says where and why a word fails.
    ///
    /// # Errors
    ///
    /// The first fault from the left, which is found one digit at a time in either layout.
    #[inline(always)]
    pub const fn check(&self, mut word: &[i8]) -> Result<(), Rejection> {
        if let Some(rivals) = &self.rivals {
            return rivals::check(rivals, word);
        }
        if self.is_fast() && self.is_minimal(word) {
            return Ok(());
        }
        let mut stream = self.stream();
        while let [digit, rest @ ..] = word {
            if let Err(rejection) = stream.push(*digit) {
                return Err(rejection);
            }
            word = rest;
        }
        stream.finish()
    }

    /// The buffer length for [`check_in`](Self::check_in) and [`is_minimal_in`](Self::is_minimal_in),
    /// whatever the word. It is 0 unless this is a digit set without an automaton.
    #[inline(always)]
    #[must_use]
    pub const fn check_buffer_len(&self) -> usize {
        match &self.rivals {
            Some(rivals) => rivals::buffer_len(rivals),
            None => 0,
        }
    }

    /// [`check`](Self::check), with the caller's buffer for what that keeps on the stack: two weights
    /// for each carry of a digit set without an automaton. The verdict is the inner result.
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
        let needed = self.check_buffer_len();
        match &self.rivals {
            Some(_) if buffer.len() < needed => Err(Error::BufferTooShort { needed }),
            Some(rivals) => Ok(rivals::check_in(rivals, word, buffer)),
            None => Ok(self.check(word)),
        }
    }

    /// [`is_minimal`](Self::is_minimal), with the caller's buffer.
    ///
    /// # Errors
    ///
    /// As [`check_in`](Self::check_in).
    #[inline(always)]
    pub const fn is_minimal_in(&self, word: &[i8], buffer: &mut [i64]) -> Result<bool, Error> {
        match &self.rivals {
            Some(_) => Ok(attempt!(self.check_in(word, buffer)).is_ok()),
            None => Ok(self.is_minimal(word)),
        }
    }

    /// Starts on a word whose digits arrive one at a time. For a digit set without an automaton, the
    /// stream answers [`Rejection::NoAutomaton`].
    #[inline(always)]
    #[must_use]
    pub const fn stream(&self) -> Stream<'a> {
        let start = match self.rivals {
            Some(_) => Err(Rejection::NoAutomaton),
            None => Ok(0),
        };
        Stream::new(Transitions::new(&self.tables), self.digits, start)
    }

    /// The largest absolute value of a digit. The alphabet is `-max_digit..=max_digit`, or the digit
    /// set that was asked for.
    #[inline]
    #[must_use]
    pub const fn max_digit(&self) -> i8 {
        self.tables.max_digit
    }

    /// The number of states of the automaton, the dead state not counted; 0 if there is none.
    #[inline]
    #[must_use]
    pub const fn states(&self) -> usize {
        self.tables.states as usize
    }

    /// The bytes that the tables occupy.
    #[inline]
    #[must_use]
    pub const fn table_bytes(&self) -> usize {
        if let Some(rivals) = &self.rivals {
            return rivals.table_bytes();
        }
        size_of_val(self.tables.accepting)
            .saturating_add(size_of_val(self.tables.next))
            .saturating_add(size_of_val(self.tables.jumps))
    }

    #[inline(always)]
    const fn is_fast(&self) -> bool {
        self.tables.stride > 1
    }
}
