//! The error for a word with two readings.
//!
//! For a short word, both spellings in the message can be pasted back, and have one reading each.

use std::ops::Range;

use super::pieces::{Piece, Run, pieces};
use crate::text::ParseError;
use crate::text::error::quote;
use crate::text::scanner::Scanner;

/// The most bytes of a word that is respelled in full, and the most numerals shown of a longer one.
const SHOWN: usize = 40;

/// The error for `culprit`, the run at `span` of `word`, whose numerals `joined` could be one digit.
///
/// In a `separated` word, the reading that joins them joins every other run too.
pub(super) fn two_readings(
    word: Scanner<'_>,
    culprit: &Run<'_>,
    span: Range<usize>,
    joined: Range<usize>,
    separated: bool,
) -> ParseError {
    let (mut apart, mut together) = (Vec::new(), Vec::new());
    let subject = if word.rest().len() <= SHOWN {
        for (piece, place) in pieces(word).map_while(Result::ok) {
            match piece {
                Piece::Run(run) => {
                    let joined = match (separated, place == span) {
                        (true, _) => 0..SHOWN,
                        (false, true) => joined.clone(),
                        (false, false) => 0..0,
                    };
                    apart.extend(spell(&run, 0..SHOWN, 0..0));
                    together.extend(spell(&run, 0..SHOWN, joined));
                }
                Piece::Point => {
                    apart.push(".".to_owned());
                    together.push(".".to_owned());
                }
                Piece::Separator(_) | Piece::Space => {}
            }
        }
        quote(word.rest())
    } else {
        let shown = joined.start..joined.end.min(joined.start + SHOWN);
        let excerpt = |joined| {
            let digits = spell(culprit, shown.clone(), joined).join(" ");
            vec![format!("… {digits} …")]
        };
        (apart, together) = (excerpt(0..0), excerpt(joined));
        "the word".to_owned()
    };
    let (apart, together) = (apart.join(" "), together.join(" "));
    let message = format!(
        "{subject} has two readings: write `{apart}` for one digit per numeral, \
         or `[{together}]` to join them"
    );
    ParseError::new(message, span)
}

/// The digits that the `shown` numerals of a run spell, when those in `joined` make one digit.
fn spell(run: &Run<'_>, shown: Range<usize>, joined: Range<usize>) -> Vec<String> {
    let mut digits: Vec<String> = Vec::new();
    for (index, numeral) in run.numerals().enumerate().take(shown.end).skip(shown.start) {
        let numeral = char::from(b'0' + numeral);
        match digits
            .last_mut()
            .filter(|_| joined.start < index && index < joined.end)
        {
            Some(digit) => {
                if digit.trim_start_matches('-') == "0" {
                    digit.pop();
                }
                digit.push(numeral);
            }
            None if run.is_negative_at(index) => digits.push(format!("-{numeral}")),
            None => digits.push(numeral.into()),
        }
    }
    digits
}
