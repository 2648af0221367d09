//! Cuts a word into runs of numerals and what stands between them.
//!
//! Nothing here decides whether the run `12` is one digit or two. Pieces borrow from the text, so a
//! long word can be walked twice at no cost in memory.

use std::ops::Range;

use crate::text::ParseError;
use crate::text::scanner::Scanner;

pub(super) enum Piece<'a> {
    Run(Run<'a>),
    Point,
    /// A comma or a semicolon.
    Separator(char),
    Space,
}

/// How the sign of a run is marked.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mark {
    None,
    /// A plus sign before the first numeral.
    Plus,
    /// A minus sign before the first numeral.
    Minus,
    /// A bar on each numeral.
    Bars,
    /// One TeX bar over all the numerals.
    LongBar,
}

/// Adjacent numerals.
#[derive(Clone, Copy)]
pub(super) struct Run<'a> {
    /// At least one ASCII numeral, possibly with combining bars.
    text: &'a str,
    pub mark: Mark,
}

impl Run<'_> {
    pub fn numerals(&self) -> impl Iterator<Item = u8> + Clone {
        self.text
            .bytes()
            .filter(u8::is_ascii_digit)
            .map(|numeral| numeral - b'0')
    }

    /// The digits, if each numeral is one.
    pub fn digits(&self) -> impl Iterator<Item = i8> {
        let sign = |index| if self.is_negative_at(index) { -1 } else { 1 };
        (self.numerals().enumerate()).map(move |(index, numeral)| sign(index) * numeral as i8)
    }

    /// Whether a sign or a bar belongs to the digit 0, where the run `is_one_digit` or several.
    pub fn has_signed_zero(&self, is_one_digit: bool) -> bool {
        let marked = match self.mark {
            Mark::None => 0,
            Mark::Bars | Mark::LongBar if !is_one_digit => usize::MAX,
            _ => 1,
        };
        self.numerals().take(marked).any(|numeral| numeral == 0)
    }

    pub fn is_single(&self) -> bool {
        self.numerals().nth(1).is_none()
    }

    /// Whether the numeral at `index` starts a negative digit.
    pub fn is_negative_at(&self, index: usize) -> bool {
        match self.mark {
            Mark::None | Mark::Plus => false,
            Mark::Minus => index == 0,
            Mark::Bars | Mark::LongBar => true,
        }
    }
}

/// The pieces of a word, with their spans. The caller stops at the first error.
pub(super) fn pieces(
    mut scanner: Scanner<'_>,
) -> impl Iterator<Item = Result<(Piece<'_>, Range<usize>), ParseError>> {
    std::iter::from_fn(move || {
        let start = scanner.position();
        let next = (!scanner.is_done()).then(|| piece(&mut scanner))?;
        Some(next.map(|piece| (piece, start..scanner.position())))
    })
}

fn piece<'a>(scanner: &mut Scanner<'a>) -> Result<Piece<'a>, ParseError> {
    if scanner.skip_space() {
        Ok(Piece::Space)
    } else if let Some(separator) = scanner.eat_if(|c| matches!(c, ',' | ';')) {
        Ok(Piece::Separator(separator))
    } else if scanner.eat('.') {
        Ok(Piece::Point)
    } else if scanner.eat('T') {
        Ok(Piece::Run(Run {
            text: "1",
            mark: Mark::Bars,
        }))
    } else if scanner.peek() == Some('\\') {
        tex_command(scanner)
    } else {
        run(scanner).map(Piece::Run)
    }
}

/// Eats the next numeral if it has, or lacks, a combining macron or overline as `barred` says.
fn eat_numeral(scanner: &mut Scanner<'_>, barred: bool) -> bool {
    let mut ahead = *scanner;
    let found = ahead.eat_if(|c| c.is_ascii_digit()).is_some()
        && ahead
            .eat_if(|c| matches!(c, '\u{304}' | '\u{305}'))
            .is_some()
            == barred;
    if found {
        *scanner = ahead;
    }
    found
}

fn run<'a>(scanner: &mut Scanner<'a>) -> Result<Run<'a>, ParseError> {
    let sign = scanner.eat_sign();
    let start = scanner.position();
    let barred = sign.is_none() && eat_numeral(scanner, true);
    while eat_numeral(scanner, barred) {}
    let mark = match (barred, sign) {
        (true, _) => Mark::Bars,
        (false, Some(true)) => Mark::Minus,
        (false, Some(false)) => Mark::Plus,
        (false, None) => Mark::None,
    };
    match scanner.since(start) {
        "" if sign.is_some() => Err(scanner.expected("a digit without a bar right after the sign")),
        "" => Err(scanner.expected("a digit such as 1, 0 or -1")),
        text => Ok(Run { text, mark }),
    }
}

fn tex_command<'a>(scanner: &mut Scanner<'a>) -> Result<Piece<'a>, ParseError> {
    let start = scanner.position();
    scanner.eat('\\');
    match scanner.eat_while(|c| c.is_ascii_alphabetic()) {
        "bar" | "overline" => {}
        "" if scanner.eat_if(|c| matches!(c, ',' | ';' | ' ')).is_some() => {
            return Ok(Piece::Space);
        }
        _ => return Err(scanner.mismatch(start, r"`\bar` or `\overline`")),
    }

    // As in TeX, a bar without braces covers one character.
    scanner.skip_space();
    let braced = scanner.eat('{');
    scanner.skip_space();
    let first = scanner.position();
    while eat_numeral(scanner, false) && braced {}
    let text = scanner.since(first);
    if text.is_empty() {
        return Err(scanner.expected("a digit under the bar"));
    }
    if braced {
        scanner.skip_space();
        if !scanner.eat('}') {
            return Err(scanner.expected("`}`"));
        }
    }
    Ok(Piece::Run(Run {
        text,
        mark: Mark::LongBar,
    }))
}
