//! Reads words of signed digits.
//!
//! A first pass checks the punctuation and finds the layout of the whole word. A second reads each
//! run of numerals under that layout, and refuses a run that could mean something else.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::ParseError;
use super::number::{MAX_INTEGER_BYTES, from_digits};
use super::pieces::{Mark, Piece, Run, pieces};
use super::readings::two_readings;
use super::scanner::Scanner;

const MAX_BYTES: usize = 1 << 26;
pub(super) const MAX_DIGITS: usize = 1 << 24;

/// A word as it was written, leading and trailing zeros included.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word {
    /// The digits, most significant first.
    pub digits: Vec<BigInt>,
    /// The power of β of the last digit.
    pub exponent: i64,
}

impl Word {
    /// The digits as `i8`, or `None` if one does not fit.
    pub fn small_digits(&self) -> Option<Vec<i8>> {
        self.digits.iter().map(ToPrimitive::to_i8).collect()
    }
}

/// Reads a word, most significant digit first, with an optional radix point.
///
/// | layout | examples | a digit is |
/// | --- | --- | --- |
/// | run together | `10-1`, `10T`, `101̄`, `10\bar1`, `100.0-1` | one numeral |
/// | spaced | `1 0 -1`, `1 0 . 12` | an integer of any size |
/// | listed | `1,0,-1`, `1;0;-1`, `[1, 0, -1]`, `[10 11]`, `[12]`, `12,`, `[]` | an integer of any size |
///
/// The point is always the radix point of base β, so `1.5` is the digits 1 and 5. Digits may lie
/// outside `-max_digit..=max_digit`, which only serves to tell when a spelling has two readings.
///
/// ```
/// use minweight_gen::text::parse_word;
///
/// let word = parse_word("100.0-1", 1)?;
/// assert_eq!((word.small_digits(), word.exponent), (Some(vec![1, 0, 0, 0, -1]), -2));
///
/// assert_eq!(parse_word("12", 2)?, parse_word("1 2", 2)?);
/// assert_eq!(
///     parse_word("12", 12).unwrap_err().message(),
///     "`12` has two readings: write `1 2` for one digit per numeral, or `[12]` to join them",
/// );
/// # Ok::<(), minweight_gen::text::ParseError>(())
/// ```
///
/// # Errors
///
/// Malformed text, mixed layouts, more than 2^24 digits, 64 MiB in all or 1 MiB in one digit. Also
/// these spellings with two readings, for which the message shows both:
///
/// - run together, where adjacent numerals spell a digit of the alphabet (`12` if `max_digit` is 12
///   or more) or share one bar (`\overline{11}`);
/// - spaced or listed, with a leading zero (`10 01`);
/// - spaced, with what look like groups of run-together digits: numbers outside the alphabet whose
///   numerals are all inside it, and which fill one side of the point (`1010 1001`, `100 . 0 -1`) or
///   stand in a word with bars (`10 \bar1`).
pub fn parse_word(text: &str, max_digit: u32) -> Result<Word, ParseError> {
    let mut scanner = Scanner::new(text, "word", MAX_BYTES)?;
    let bracket = scanner.unwrap_brackets()?;
    let survey = Survey::of(scanner, bracket == Some('['), max_digit)?;

    let mut digits = Vec::with_capacity(survey.digits());
    let mut point = None;
    for item in pieces(scanner) {
        let (run, span) = match item? {
            (Piece::Run(run), span) => (run, span),
            (Piece::Point, _) => {
                point = Some(digits.len());
                continue;
            }
            _ => continue,
        };
        if let Some(joined) = survey.other_reading(&run, point.is_some(), max_digit) {
            let separated = survey.layout != Layout::RunTogether;
            return Err(two_readings(scanner, &run, span, joined, separated));
        }
        if survey.layout == Layout::RunTogether || run.is_single() {
            let signed = |(index, numeral): (usize, u8)| {
                BigInt::from(if run.is_negative_at(index) {
                    -(numeral as i8)
                } else {
                    numeral as i8
                })
            };
            digits.extend(run.numerals().enumerate().map(signed));
        } else if span.len() <= MAX_INTEGER_BYTES {
            let numerals: Vec<u8> = run.numerals().collect();
            digits.push(from_digits(&numerals, 10, run.is_negative_at(0)));
        } else {
            let message = format!("a digit is too long: the limit is {MAX_INTEGER_BYTES} bytes");
            return Err(ParseError::new(message, span));
        }
    }
    let exponent = point.map_or(0, |before| before as i64 - digits.len() as i64);
    Ok(Word { digits, exponent })
}

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    RunTogether,
    Spaced,
    Listed,
}

/// What the first pass learns.
struct Survey {
    layout: Layout,
    runs: usize,
    numerals: usize,
    has_bars: bool,
    /// Whether all runs before, and all after, the point look like groups.
    all_groups: [bool; 2],
}

impl Survey {
    fn of(scanner: Scanner<'_>, listed: bool, max_digit: u32) -> Result<Self, ParseError> {
        let layout = if listed {
            Layout::Listed
        } else {
            Layout::RunTogether
        };
        let mut survey = Self {
            layout,
            runs: 0,
            numerals: 0,
            has_bars: false,
            all_groups: [true; 2],
        };
        let whole = scanner.position()..scanner.position() + scanner.rest().len();
        let mut separator = None;
        let mut past_point = false;
        // The first run that touches the run before it, and the first with only space in between.
        let (mut touching, mut only_spaced) = (None, None);
        let (mut after_run, mut after_space, mut after_separator) = (false, false, true);

        for item in pieces(scanner) {
            let (piece, span) = item?;
            let refuse = |message: &str| Err(ParseError::new(message, span.clone()));
            match piece {
                Piece::Space => {
                    after_space = true;
                    if survey.layout == Layout::RunTogether {
                        survey.layout = Layout::Spaced;
                    }
                    continue;
                }
                Piece::Point if past_point => return refuse("a word has at most one radix point"),
                Piece::Point => past_point = true,
                Piece::Separator(_) if after_separator => {
                    return refuse("expected a digit before this separator");
                }
                Piece::Separator(c) if *separator.get_or_insert(c) != c => {
                    return refuse(
                        "the word mixes `,` and `;`: use one, and `.` as the radix point",
                    );
                }
                Piece::Separator(_) => survey.layout = Layout::Listed,
                Piece::Run(run) => {
                    if after_run {
                        let first = if after_space {
                            &mut only_spaced
                        } else {
                            &mut touching
                        };
                        first.get_or_insert(span);
                    }
                    survey.runs += 1;
                    survey.numerals += run.numerals().count();
                    survey.has_bars |= matches!(run.mark, Mark::Bars | Mark::LongBar);
                    survey.all_groups[usize::from(past_point)] &= looks_like_group(&run, max_digit);
                }
            }
            after_run = matches!(piece, Piece::Run(_));
            after_separator = matches!(piece, Piece::Separator(_));
            after_space = false;
        }

        if let Some(span) = touching.filter(|_| survey.layout != Layout::RunTogether) {
            let message = "the word mixes separated and run-together digits: \
                           separate all of them, as in `1 0 -1`, or none, as in `10-1`";
            Err(ParseError::new(message, span))
        } else if let (Some(span), Some(separator)) = (only_spaced, separator) {
            let message =
                format!("expected `{separator}` before this digit, as between the others");
            Err(ParseError::new(message, span))
        } else if survey.runs == 0 && past_point {
            Err(ParseError::new(
                "the word has a radix point but no digits",
                whole,
            ))
        } else if survey.digits() > MAX_DIGITS {
            let message = format!("the word is too long: the limit is {MAX_DIGITS} digits");
            Err(ParseError::new(message, whole))
        } else {
            Ok(survey)
        }
    }

    fn digits(&self) -> usize {
        if self.layout == Layout::RunTogether {
            self.numerals
        } else {
            self.runs
        }
    }

    /// If `run` has two readings, the numerals that one of them takes as a single digit.
    fn other_reading(
        &self,
        run: &Run<'_>,
        past_point: bool,
        max_digit: u32,
    ) -> Option<Range<usize>> {
        if run.is_single() {
            return None;
        }
        let whole = 0..run.numerals().count();
        if self.layout != Layout::RunTogether {
            let grouped = self.layout == Layout::Spaced
                && looks_like_group(run, max_digit)
                && (self.has_bars || self.all_groups[usize::from(past_point)]);
            return (grouped || run.numerals().next() == Some(0)).then_some(whole);
        }
        if run.mark == Mark::LongBar {
            return Some(whole);
        }
        // If any stretch of numerals is a digit of the alphabet, so are its first two.
        let is_digit = |(a, b): (u8, u8)| a != 0 && u32::from(10 * a + b) <= max_digit;
        let start = run
            .numerals()
            .zip(run.numerals().skip(1))
            .position(is_digit)?;
        Some(start..start + fitting_numerals(run.numerals().skip(start), max_digit))
    }
}

/// How many of these numerals can be read as one number that is at most `max_digit`.
fn fitting_numerals(numerals: impl Iterator<Item = u8>, max_digit: u32) -> usize {
    let mut value = 0;
    let fits = |&numeral: &u8| {
        value = 10 * value + u64::from(numeral);
        value <= u64::from(max_digit)
    };
    numerals.take_while(fits).count()
}

/// Whether the run is outside the alphabet as one digit, but inside it as several.
fn looks_like_group(run: &Run<'_>, max_digit: u32) -> bool {
    run.numerals()
        .all(|numeral| u32::from(numeral) <= max_digit)
        && fitting_numerals(run.numerals(), max_digit) < run.numerals().count()
}
