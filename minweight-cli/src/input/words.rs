//! Operands that are words, and the spellings that are likely to mean something else.
//!
//! A word may have any digits, so `42` and the row `2 10` of a table are words. They keep that
//! reading, with one warning for each kind of doubt.

use minweight_gen::text::{Doubt, Reading, Word};
use num_bigint::BigInt;

use super::{Origin, Questions, numbers};
use crate::failure::{Outcome, quoted};
use crate::output::{Output, Warning};

/// Lines whose first numbers count up this often, and past [`MAX_USUAL_DIGIT`], are taken for a table.
const COUNTED_LINES: u32 = 3;
/// A list of all the words over a small alphabet may count up to this.
const MAX_USUAL_DIGIT: u32 = 3;

pub struct Reader {
    /// What to do if separated digits are columns, or `None` for operands, which cannot be.
    advice_on_columns: Option<&'static str>,
    /// The first number of the line before, and how many lines have counted up to it.
    count: (BigInt, u32),
}

impl Reader {
    pub fn new(questions: &Questions) -> Self {
        let advice_on_columns = match (&questions.origin, &questions.column) {
            (Origin::Operands(_) | Origin::List(_), _) => None,
            (Origin::Lines(_), None) => {
                Some("if the lines are rows of a table, choose a column with --column")
            }
            (Origin::Lines(_), Some(_)) => Some("a spreadsheet may have put a separator into it"),
        };
        Self {
            advice_on_columns,
            count: (BigInt::ZERO, 0),
        }
    }

    /// The word of the `reading` of `text`, with any warning or advice.
    pub fn word(
        &mut self,
        text: &str,
        reading: Outcome<Reading>,
        output: &mut Output,
    ) -> Outcome<Word> {
        let reading = reading.map_err(|failure| {
            match matches!(numbers::range(text), Ok(Some(_))) || numbers::integer(text).is_ok() {
                true => failure.hint("to give integers in place of words, add --values"),
                false => failure,
            }
        })?;
        let counts_up = self.counts_up(text, &reading.word, output.is_lsd);
        let (warning, doubt, advice) = match (reading.doubt, self.advice_on_columns) {
            (Some(doubt @ Doubt::RunTogether), _) => (
                Warning::RunTogether,
                doubt.to_string(),
                "; for integers add --values, and to mean these digits put spaces between them"
                    .into(),
            ),
            (Some(doubt @ Doubt::Columns), Some(advice)) => (
                Warning::Columns,
                doubt.to_string(),
                format!("; {advice}{OR_BRACKETS}"),
            ),
            (None, Some(advice)) if counts_up => (
                Warning::Columns,
                "the line was read as one word, but its first number counts the lines".into(),
                format!("; {advice}{OR_BRACKETS}"),
            ),
            (None | Some(Doubt::Columns), _) => return Ok(reading.word),
            (Some(doubt), _) => (Warning::Signs, doubt.to_string(), String::new()),
        };
        output.warn(warning, &format!("in {}, {doubt}{advice}", quoted(text)))?;
        Ok(reading.word)
    }

    /// Whether the first of several separated numbers has counted up for some lines.
    fn counts_up(&mut self, text: &str, word: &Word, is_lsd: bool) -> bool {
        let is_separated =
            text.contains([' ', '\t', ',', ';']) && !text.starts_with(['[', '(', '{']);
        let ([first, .., last], true) = (&word.digits[..], is_separated) else {
            self.count.1 = 0;
            return false;
        };
        let number = if is_lsd { last } else { first };
        let (previous, lines) = &self.count;
        let lines = if previous + 1 == *number {
            lines + 1
        } else {
            1
        };
        self.count = (number.clone(), lines);
        lines >= COUNTED_LINES && *number > MAX_USUAL_DIGIT.into()
    }
}

const OR_BRACKETS: &str = ", and to mean these digits put them in square brackets";
