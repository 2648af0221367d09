//! A line of a table, cut into cells.
//!
//! Invariant: a cell that opens with a quote or a bracket is not cut before that is closed, so a
//! word such as `"1,0,-1"` or `[1 0 -1]` stays whole. Time is linear in the line.

use super::notation::{
    Kind, Notation, error_cell, is_blank, is_formula, is_missing, is_name_of_beta,
};
use crate::args::Column;

#[derive(Clone, Copy, PartialEq)]
pub enum Delimiter {
    /// A tab, a semicolon, a comma or a bar.
    Mark(char),
    Spaces,
    /// Two spaces or more, as in an aligned table whose cells have spaces.
    WideSpaces,
    /// The table has one column.
    None,
}

/// A mark here is taken before those after it, since a cell is likelier to hold a later one.
const MARKS: [char; 4] = ['\t', ';', ',', '|'];

pub struct Cells<'a> {
    /// The cells as they are written, without the space around them.
    pub all: Vec<&'a str>,
    pub delimiter: Delimiter,
    /// Whether the line ends inside double quotes.
    pub is_open: bool,
    pub format: Format,
}

/// What the command and its options say about the input.
#[derive(Clone, Copy)]
pub struct Format {
    pub kind: Kind,
    pub notation: Notation,
}

/// What a cell seems to hold.
#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    Empty,
    /// An operand, good or bad.
    Value,
    /// A mark such as `NaN`. Outside the operand's column it may be a name, as `Na` is.
    Missing,
    /// A name of β, such as `b`, which may as well name a column.
    Beta,
    Text,
}

impl Look {
    /// Whether it makes its line a row, in the operand's column.
    pub fn is_data(self) -> bool {
        matches!(self, Self::Value | Self::Missing)
    }

    /// Whether it may be a label.
    pub fn is_name(self) -> bool {
        matches!(self, Self::Beta | Self::Text)
    }
}

impl Format {
    pub fn look(self, cell: &str) -> Look {
        let text = bare(cell);
        let is_in_radix = || self.notation.radix.is_some() && self.notation.integer(text).is_ok();
        match self.kind {
            _ if text.is_empty() => Look::Empty,
            Kind::Systems => Look::Value,
            _ if is_missing(text) => Look::Missing,
            _ if is_numeric(text) || is_in_radix() => Look::Value,
            Kind::Numbers if is_name_of_beta(text) => Look::Beta,
            Kind::Numbers if is_formula(text) => Look::Value,
            _ => Look::Text,
        }
    }

    /// The cells between the delimiter that the line seems to have.
    pub fn detect(self, line: &str) -> Cells<'_> {
        let by = |mark: &char| self.split(line, Delimiter::Mark(*mark));
        let filled = |cells: &Cells<'_>| cells.all.iter().filter(|cell| !cell.is_empty()).count();
        // A mark inside a word such as `[1, 0]` parts nothing, even if spaces set the word off.
        let spaced = self.split(line, Delimiter::Spaces);
        let is_exposed = |mark: &&char| {
            let has_mark =
                |cell: &&str| cell[enclosed_length(cell).unwrap_or(0)..].contains(**mark);
            (**mark == '\t' && line.contains('\t')) || spaced.all.iter().any(has_mark)
        };
        let marks = || MARKS.iter().filter(is_exposed).map(by);
        // A tab beside only one cell is likely to be mere space.
        let is_sparse =
            |cells: &Cells<'_>| cells.all.len() > 1 && cells.delimiter != Delimiter::Mark('\t');
        let marked = (marks().find(|cells| filled(cells) > 1)).or_else(|| marks().find(is_sparse));
        marked.unwrap_or(spaced)
    }

    pub fn split(self, line: &str, delimiter: Delimiter) -> Cells<'_> {
        let is_padding = |c: char| is_blank(c) && delimiter != Delimiter::Mark(c);
        let mut rest = line.trim_start_matches(is_padding);
        if delimiter == Delimiter::Mark('|') {
            rest = rest.strip_prefix('|').unwrap_or(rest);
        }
        let (mut all, mut is_open) = (Vec::new(), false);
        loop {
            rest = rest.trim_start_matches(is_padding);
            let is_spaced = matches!(delimiter, Delimiter::Spaces | Delimiter::WideSpaces);
            let is_comment = rest.strip_prefix('#').is_some_and(|comment| {
                !comment.starts_with(|c: char| c.is_ascii_digit()) && error_cell(rest).is_none()
            });
            if is_spaced && (rest.is_empty() || is_comment) {
                break;
            }
            // The rest of a very wide line is one cell, which bounds the memory.
            if all.len() == Column::MAX {
                all.push(rest);
                break;
            }
            let enclosed = enclosed_length(rest);
            is_open = enclosed.is_none() && rest.starts_with('"');
            let (end, is_last) = cell_end(
                rest,
                enclosed.unwrap_or(rest.len()),
                delimiter,
                self.notation,
            );
            all.push(rest[..end].trim_end_matches(is_blank));
            if is_last {
                break;
            }
            rest = &rest[end + usize::from(!is_spaced)..];
        }
        Cells {
            all,
            delimiter,
            is_open,
            format: self,
        }
    }
}

impl Cells<'_> {
    pub fn look(&self, index: usize) -> Look {
        (self.all.get(index)).map_or(Look::Empty, |cell| self.format.look(cell))
    }

    pub fn has(&self, look: Look) -> bool {
        self.all.iter().any(|cell| self.format.look(cell) == look)
    }

    /// How many cells there are, up to the last that is not empty.
    pub fn filled_width(&self) -> usize {
        let last = self.all.iter().rposition(|cell| !bare(cell).is_empty());
        last.map_or(0, |index| index + 1)
    }
}

/// The length of the quoted or bracketed text at the start, or `None` if that is never closed.
fn enclosed_length(text: &str) -> Option<usize> {
    let past = |close: char| Some(text.find(close)? + close.len_utf8());
    match text.chars().next() {
        Some('[') => past(']'),
        Some('(') => past(')'),
        Some('{') => past('}'),
        Some('“') => past('”'),
        // A lone apostrophe marks a spreadsheet's cell as text, and encloses nothing.
        Some('\'') => Some(text[1..].find('\'').map_or(0, |inside| {
            let after = text[inside + 2..].chars().next();
            let is_closing = after.is_none_or(|c| is_blank(c) || MARKS.contains(&c));
            if is_closing { inside + 2 } else { 0 }
        })),
        Some('"') => {
            let mut end = 0;
            // A doubled quote stands for one, and is read here as a closing and an opening.
            while text[end..].starts_with('"') {
                end += text[end + 1..].find('"')? + 2;
            }
            Some(end)
        }
        _ => Some(0),
    }
}

/// Where the cell ends, from `start` on, and whether it is the last: a comment ends the line.
fn cell_end(text: &str, start: usize, delimiter: Delimiter, notation: Notation) -> (usize, bool) {
    for (offset, c) in text[start..].char_indices() {
        let (index, after) = (start + offset, &text[start + offset + c.len_utf8()..]);
        let is_delimiter = match delimiter {
            Delimiter::Mark(',') if notation.has_decimal_comma => {
                let is_digit = |c: char| c.is_ascii_digit();
                c == ',' && !(text[..index].ends_with(is_digit) && after.starts_with(is_digit))
            }
            Delimiter::Mark(mark) => c == mark,
            Delimiter::Spaces => is_blank(c),
            Delimiter::WideSpaces => c == '\t' || (is_blank(c) && after.starts_with(is_blank)),
            Delimiter::None => false,
        };
        if c.is_whitespace() && after.starts_with("# ") {
            return (index, true);
        } else if is_delimiter {
            return (index, false);
        }
    }
    (text.len(), true)
}

/// The cell without its quotes, as a header's name is compared.
pub fn bare(cell: &str) -> &str {
    cell.trim_matches(|c| is_blank(c) || matches!(c, '"' | '\'' | '“' | '”' | '`'))
}

/// Whether the cell starts as a word or a number does, and not as a name or a sentence.
fn is_numeric(cell: &str) -> bool {
    let is_signs = |c: char| matches!(c, '+' | '-' | '−' | '.' | '[' | ']');
    match cell.find(char::is_alphanumeric).map(|at| cell.split_at(at)) {
        None => !cell.is_empty() && cell.chars().all(is_signs),
        Some((before, _)) if before.ends_with('\\') => true,
        Some((_, rest)) => {
            let is_name = rest.contains(|c: char| c.is_alphabetic() && !matches!(c, 'T' | 'β'));
            rest.starts_with(|c: char| c.is_ascii_digit()) || !is_name
        }
    }
}

/// Whether the cell is the label of a row that sums up a table.
pub fn is_summary(cell: &str) -> bool {
    const LABELS: [&str; 6] = ["total", "totals", "subtotal", "sum", "mean", "average"];
    let mut words = bare(cell).split([' ', ':']);
    words.any(|word| LABELS.iter().any(|label| word.eq_ignore_ascii_case(label)))
}
