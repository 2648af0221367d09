//! The second pass over a word: it reads each run of numerals under the layout that the survey
//! found, refuses a run that could mean something else, and notes what deserves a warning.

use std::fmt;
use std::ops::Range;

use num_bigint::BigInt;
use num_traits::Zero;

use super::magnitudes::Magnitudes;
use super::pieces::{Piece, Run, pieces};
use super::readings::two_readings;
use super::survey::{Layout, Survey};
use super::{MAX_BYTES, Word, signs};
use crate::text::ParseError;
use crate::text::number::{MAX_INTEGER_BYTES, from_digits};
use crate::text::scanner::Scanner;

/// Reads the spellings of [`parse_word`](super::parse_word) for any alphabet and in either order,
/// and says when a reading deserves a warning.
///
/// ```
/// use minweight_gen::text::{Doubt, WordReader};
///
/// let reader = WordReader::for_digits(&[-13, -1, 0, 1, 13]);
/// assert_eq!(reader.read("10-1")?.word.small_digits(), Some(vec![1, 0, -1]));
/// assert_eq!(reader.lsd(true).read("13 0 1")?.word.small_digits(), Some(vec![1, 0, 13]));
/// assert_eq!(reader.read("42")?.doubt, Some(Doubt::RunTogether));
/// assert!(reader.read("113").is_err()); // `1 1 3` or `1 13`
/// # Ok::<(), minweight_gen::text::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct WordReader {
    alphabet: Magnitudes,
    lsd: bool,
}

/// What a [`WordReader`] made of a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// The word, most significant digit first in whichever order it was written.
    pub word: Word,
    /// Why the writer may have meant something else.
    pub doubt: Option<Doubt>,
}

/// Why a text that is a valid word may not have been meant as that word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Doubt {
    /// Numerals run together and leave the alphabet, as in `42`: it may be an integer.
    RunTogether,
    /// Among separated digits without brackets, one has several numerals and is outside the
    /// alphabet, as in `2 10`: they may be the columns of a table.
    Columns,
    /// A separated digit is a zero with a sign, as in `1 -0 1`, and was read as 0.
    SignedZero,
    /// The text was read as canonical signed digits, but may be a signed zero (`-0`, `+0.0`) or only
    /// dashes.
    SignsOrZero,
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::RunTogether => {
                "each numeral was read as one digit of a word, and some are outside the alphabet"
            }
            Self::Columns => {
                "each number was read as one digit of a word, and some are outside the alphabet"
            }
            Self::SignedZero => "a zero with a sign was read as the digit 0",
            Self::SignsOrZero => {
                "each sign was read as a digit, `+` as 1 and `-` as -1, not as a dash or the sign \
                 of a zero"
            }
        })
    }
}

/// The digits in the order of the text.
pub(super) struct Written {
    pub digits: Vec<BigInt>,
    /// How many digits stand before the radix point, if there is one.
    pub point: Option<usize>,
    pub doubt: Option<Doubt>,
    /// The first zero with a sign.
    signed_zero: Option<Range<usize>>,
}

impl Written {
    /// Room for the `count` digits of `word`, which may be hundreds of megabytes.
    pub fn with_capacity(count: usize, word: Scanner<'_>) -> Result<Self, ParseError> {
        let mut digits = Vec::new();
        digits.try_reserve_exact(count).map_err(|_| {
            let bytes = count * size_of::<BigInt>();
            word.error(format!(
                "out of memory: the word's digits take {bytes} bytes"
            ))
        })?;
        Ok(Self {
            digits,
            point: None,
            doubt: None,
            signed_zero: None,
        })
    }
}

impl WordReader {
    /// For the alphabet `-max_digit..=max_digit`. Digits may lie outside the alphabet: it only
    /// decides which spellings have two readings or deserve a warning.
    pub const fn new(max_digit: u32) -> Self {
        Self {
            alphabet: Magnitudes::UpTo(max_digit),
            lsd: false,
        }
    }

    /// For the alphabet of these digits and 0.
    pub fn for_digits(digits: &[i8]) -> Self {
        Self {
            alphabet: Magnitudes::of(digits),
            lsd: false,
        }
    }

    /// Whether the least significant digit is written first. A fraction then stands before the point.
    pub const fn lsd(mut self, lsd: bool) -> Self {
        self.lsd = lsd;
        self
    }

    /// Reads one word.
    ///
    /// # Errors
    ///
    /// As [`parse_word`](super::parse_word), but for a signed zero among separated digits.
    pub fn read(&self, text: &str) -> Result<Reading, ParseError> {
        let written = self.written(text)?;
        Ok(Reading {
            doubt: (written.signed_zero.as_ref())
                .map_or(written.doubt, |_| Some(Doubt::SignedZero)),
            word: self.ordered(written),
        })
    }

    /// For callers that cannot warn: a signed zero is an error, and other doubts are dropped.
    pub(crate) fn read_without_warning(&self, text: &str) -> Result<Word, ParseError> {
        let written = self.written(text)?;
        match written.signed_zero {
            Some(span) => Err(signed_zero(span)),
            None => Ok(self.ordered(written)),
        }
    }

    fn ordered(&self, written: Written) -> Word {
        let mut digits = written.digits;
        let fraction = if self.lsd {
            digits.reverse();
            written.point
        } else {
            written.point.map(|before| digits.len() - before)
        };
        let exponent = -(fraction.unwrap_or(0) as i64);
        Word { digits, exponent }
    }

    fn written(&self, text: &str) -> Result<Written, ParseError> {
        let mut scanner = Scanner::new(text, "word", MAX_BYTES)?;
        let bracket = scanner.unwrap_brackets()?;
        if signs::is_word(scanner.rest()) {
            return signs::read(scanner);
        }
        let survey = Survey::of(scanner, bracket == Some('['), self.alphabet)?;
        let separated = survey.layout != Layout::RunTogether;
        let is_bare = bracket.is_none() && survey.digits() > 1;

        let mut written = Written::with_capacity(survey.digits(), scanner)?;
        for item in pieces(scanner) {
            let (piece, span) = item?;
            if matches!(piece, Piece::Point) {
                written.point = Some(written.digits.len());
            }
            let Piece::Run(run) = piece else { continue };
            let past_point = written.point.is_some();
            if let Some(joined) = survey.other_reading(&run, past_point, self.alphabet) {
                return Err(two_readings(scanner, &run, span, joined, separated));
            }
            if run.has_signed_zero(separated) {
                written.signed_zero.get_or_insert(span.clone());
            }
            if separated && !run.is_single() {
                written.digits.push(long_digit(&run, span)?);
                if is_bare && !self.alphabet.has_whole(&run) {
                    written.doubt = Some(Doubt::Columns);
                }
            } else {
                written.digits.extend(run.digits().map(BigInt::from));
                if !separated && survey.digits() > 1 && !self.alphabet.has_each(&run) {
                    written.doubt = Some(Doubt::RunTogether);
                }
            }
        }
        // In `10-0` and in `+0 -0`, a sign may as well be a digit by itself.
        match written.signed_zero.clone() {
            Some(span) if !separated || written.digits.iter().all(Zero::is_zero) => {
                Err(signed_zero(span))
            }
            _ => Ok(written),
        }
    }
}

fn long_digit(run: &Run<'_>, span: Range<usize>) -> Result<BigInt, ParseError> {
    if span.len() > MAX_INTEGER_BYTES {
        let message = format!("a digit is too long: the limit is {MAX_INTEGER_BYTES} bytes");
        return Err(ParseError::new(message, span));
    }
    let numerals: Vec<u8> = run.numerals().collect();
    Ok(from_digits(&numerals, 10, run.is_negative_at(0)))
}

fn signed_zero(span: Range<usize>) -> ParseError {
    let message = "a zero has no sign: write the digits as numerals, as in `10-10`, \
                   or all as signs, as in `+0-0`";
    ParseError::new(message, span)
}
