//! The first pass over a word: it checks the punctuation and finds the layout.

use std::ops::Range;

use super::MAX_DIGITS;
use super::magnitudes::Magnitudes;
use super::pieces::{Mark, Piece, Run, pieces};
use crate::text::ParseError;
use crate::text::scanner::Scanner;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    RunTogether,
    Spaced,
    Listed,
}

/// What the first pass learns.
pub(super) struct Survey {
    pub layout: Layout,
    runs: usize,
    numerals: usize,
    has_bars: bool,
    /// Whether all runs before, and all after, the point look like groups.
    all_groups: [bool; 2],
}

impl Survey {
    pub fn of(
        scanner: Scanner<'_>,
        listed: bool,
        alphabet: Magnitudes,
    ) -> Result<Self, ParseError> {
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
                    survey.all_groups[usize::from(past_point)] &= alphabet.looks_like_group(&run);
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
            Err(scanner.error("the word has a radix point but no digits"))
        } else if survey.digits() > MAX_DIGITS {
            Err(too_long(scanner))
        } else {
            Ok(survey)
        }
    }

    pub fn digits(&self) -> usize {
        if self.layout == Layout::RunTogether {
            self.numerals
        } else {
            self.runs
        }
    }

    /// If `run` has two readings, the numerals that one of them takes as a single digit.
    pub fn other_reading(
        &self,
        run: &Run<'_>,
        past_point: bool,
        alphabet: Magnitudes,
    ) -> Option<Range<usize>> {
        if run.is_single() {
            return None;
        }
        let whole = 0..run.numerals().count();
        if self.layout != Layout::RunTogether {
            let grouped = self.layout == Layout::Spaced
                && alphabet.looks_like_group(run)
                && (self.has_bars || self.all_groups[usize::from(past_point)]);
            return (grouped || run.numerals().next() == Some(0)).then_some(whole);
        }
        if run.mark == Mark::LongBar {
            return Some(whole);
        }
        alphabet.first_long_digit(run)
    }
}

pub(super) fn too_long(word: Scanner<'_>) -> ParseError {
    word.error(format!(
        "the word is too long: the limit is {MAX_DIGITS} digits"
    ))
}
