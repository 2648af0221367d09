//! The lines above a table's first operand: titles, the header, and rows that are bad.
//!
//! The rule: a line is skipped in silence only if it is beyond doubt no row. That is the header, of
//! which a table has one, and text without a number above it. Every other line is a row, to be
//! answered or refused, or is skipped with a warning that names it.
//!
//! By their shape, `x seven` and `item count` above `y 8` are alike. So a header that no name gives
//! is beyond doubt only if it has text above a number in another column too, or a usual heading.

use std::cmp::Ordering;

use super::cells::{Cells, Delimiter, Format, Look, bare};
use super::notation::starts_as_number;
use crate::failure::{Failure, Outcome, quoted};

/// How the rows are laid out, as the header or else the first row shows it.
#[derive(Clone, Copy, PartialEq)]
pub struct Layout {
    pub delimiter: Delimiter,
    pub index: usize,
    pub width: usize,
}

impl Layout {
    /// The layout that this line gives, if one of its cells is `name`, exactly or else in any case.
    pub fn of_header(line: &str, name: &str, format: Format) -> Outcome<Option<Self>> {
        let mut cells = format.detect(line);
        if cells.delimiter == Delimiter::Spaces && name.contains(' ') {
            cells = format.split(line, Delimiter::WideSpaces);
        }
        let indices = |is_name: &dyn Fn(&str) -> bool| -> Vec<usize> {
            let all = 0..cells.all.len();
            all.filter(|&at| is_name(bare(cells.all[at]))).collect()
        };
        let mut found = indices(&|cell| cell == name);
        if found.is_empty() {
            found = indices(&|cell| cell.to_lowercase() == name.to_lowercase());
        }
        let is_marked = matches!(cells.delimiter, Delimiter::Mark(_));
        match found[..] {
            [] => Ok(None),
            [index] => Ok(Some(Self {
                delimiter: match cells.all.len() {
                    1 => Delimiter::None,
                    _ => cells.delimiter,
                },
                index,
                width: cells.all.len(),
            })),
            [first, second, ..] if is_marked => Err(Failure::fatal(format!(
                "--column: the columns {} and {} are both named {}: choose one by its number",
                first + 1,
                second + 1,
                quoted(name)
            ))),
            // Between spaces, it is a sentence.
            _ => Ok(None),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    /// Skipped in silence.
    Title,
    /// Skipped in silence, and it shows how many columns there are.
    Header,
    /// Skipped with a warning.
    Doubtful,
    /// Refused as a bad row, which may be a second header.
    Names,
    Row,
}

impl Verdict {
    pub fn or_doubtful(self, has_doubt: bool) -> Self {
        if has_doubt { Self::Doubtful } else { self }
    }
}

/// Whether the line is the header that pandas gives a column without a name.
pub fn is_unnamed_header(line: &str) -> bool {
    matches!(line.trim_end(), ",0" | ";0" | "\t0")
}

/// How the heading of a column of operands usually starts. None is a number in radix 16.
const OPERAND_HEADINGS: &str = "amplitude base coef coeff coefficient coefficients coeffs coefs \
    constant constants count csd data digits filter gain h input integer integers k length n num \
    number numbers operand real tap taps val value values w weight weights word words";

/// The usual headings of a column of labels.
const LABEL_HEADINGS: &str = "id index item key label name names tap unit units";

fn is_among(headings: &str, word: &str) -> bool {
    headings.split(' ').any(|it| it.eq_ignore_ascii_case(word))
}

fn is_operand_heading(cell: &str) -> bool {
    let mut words = bare(cell).split(|c: char| !c.is_alphabetic());
    (words.next()).is_some_and(|first| is_among(OPERAND_HEADINGS, first))
}

/// Whether a line under the header is likelier a second one, or units such as `[V]`, than a bad row.
pub fn is_subheading(cells: &Cells<'_>, index: usize) -> bool {
    let is_heading = |cell: &str| {
        is_operand_heading(cell)
            || bare(cell).starts_with(['[', '('])
            || is_among("unit units", bare(cells.all[0]))
    };
    let is_number = |cell: &&str| starts_as_number(bare(cell));
    cells.look(index) == Look::Text
        && is_heading(cells.all[index])
        && !cells.all.iter().any(is_number)
}

/// Whether a line has a number in a cell, after `=` or `:`, or with a point.
pub fn has_number(line: &str, format: Format) -> bool {
    let mut after_signs = line.split(['=', ':']).skip(1).map(bare);
    let mut pairs = line.as_bytes().windows(2);
    after_signs.any(starts_as_number)
        || pairs.any(|pair| matches!(pair, [b'.', b'0'..=b'9']))
        || format.detect(line).has(Look::Value)
}

/// The verdicts on the numbered lines above `row`, the first with a value in the column `index`,
/// where no name says which of them is the header.
pub fn judge(above: &[(u64, String)], row: &str, cells: &Cells<'_>, index: usize) -> Vec<Verdict> {
    let lines: Vec<Line<'_>> = (above.iter())
        .map(|(number, text)| Line::new(*number, text, row, cells, index))
        .collect();
    let header = lines.iter().position(|line| line.is_names);
    let first_like_row = lines.iter().position(|line| line.is_like_row);
    let verdict = |(at, line): (usize, &Line<'_>)| {
        let follows_row = first_like_row.is_some_and(|first| first <= at);
        match header.map(|header| (at.cmp(&header), header)) {
            // What was taken for the header may be a title, or have a row of units under it.
            Some((Ordering::Greater, _)) if line.is_subheading => Verdict::Doubtful,
            Some((Ordering::Greater, header)) => {
                let is_set_off = lines[header + 1].number > lines[header].number + 1;
                let is_open = line.is_confirmed || is_set_off || lines[header].is_sentence;
                match (line.is_names, line.operand) {
                    (true, Look::Text) => Verdict::Names.or_doubtful(is_open),
                    (is_names, _) => Verdict::Row.or_doubtful(is_names && is_open),
                }
            }
            Some((Ordering::Equal, _)) => {
                let may_be_row = follows_row || line.operand == Look::Beta || !line.has_heading;
                Verdict::Header.or_doubtful(line.has_number() || (may_be_row && !line.is_confirmed))
            }
            // A line that fits has a number here, or an empty cell as a spreadsheet's title has.
            Some((Ordering::Less, header)) => {
                let is_title = !line.fits || line.is_sentence || lines[header].is_confirmed;
                Verdict::Title.or_doubtful(line.has_number() || follows_row || !is_title)
            }
            None if follows_row => Verdict::Row,
            None if line.fits => {
                let is_words = line.is_sentence || cells.delimiter == Delimiter::Spaces;
                Verdict::Row.or_doubtful(is_words || line.operand.is_data())
            }
            None => Verdict::Title.or_doubtful(line.has_number() || line.may_be_label),
        }
    };
    lines.iter().enumerate().map(verdict).collect()
}

/// How a line compares with the first row.
struct Line<'a> {
    number: u64,
    text: &'a str,
    format: Format,
    operand: Look,
    /// Whether it has the table's columns.
    fits: bool,
    /// Whether it fits and could be the header.
    is_names: bool,
    /// Whether it fits, and has a value, and names where the row has them.
    is_like_row: bool,
    /// Whether it has text above a value in another column too, which is no slip in one cell.
    is_confirmed: bool,
    /// Whether it is spaced as prose is.
    is_sentence: bool,
    /// Whether it has a usual heading, above the operand or above a label.
    has_heading: bool,
    is_subheading: bool,
    /// Whether it is one word, and the row starts with a label: a row that has lost its other cells.
    may_be_label: bool,
}

impl<'a> Line<'a> {
    fn new(number: u64, text: &'a str, row: &str, first: &Cells<'_>, index: usize) -> Self {
        let format = first.format;
        let is_marked = matches!(first.delimiter, Delimiter::Mark(_));
        let cells = match format.detect(text) {
            single if single.all.len() == 1 && is_marked => format.split(text, first.delimiter),
            cells => cells,
        };
        let (width, operand) = (cells.all.len(), cells.look(index));
        let is_sentence = cells.all.iter().any(|cell| cell.contains(' '))
            || (text.contains(", ") && !row.contains(", "));
        // A header may have more cells than a row, and fewer too unless it is a sentence.
        let reaches = width > first.all.len() || (width > index && !is_sentence);
        let fits = cells.delimiter == first.delimiter
            && (width == first.all.len() || (is_marked && reaches));
        let is_alike = |at| cells.look(at).is_name() == first.look(at).is_name();
        let mut others = (0..width).filter(|&at| at != index);
        let is_heading = |(at, cell): (usize, &&str)| match at == index {
            true => is_operand_heading(cell),
            false => is_among(LABEL_HEADINGS, bare(cell)) && first.all.get(at) != Some(cell),
        };
        Self {
            number,
            text,
            format,
            operand,
            fits,
            is_names: fits && !cells.has(Look::Value) && operand.is_name(),
            is_like_row: fits
                && operand.is_data()
                && (0..width).all(is_alike)
                && !is_unnamed_header(text),
            is_confirmed: others
                .any(|at| cells.look(at) != Look::Value && first.look(at) == Look::Value),
            is_sentence,
            has_heading: cells.all.iter().enumerate().any(is_heading),
            is_subheading: is_subheading(&cells, index),
            may_be_label: width == 1 && !is_sentence && first.look(0).is_name(),
        }
    }

    fn has_number(&self) -> bool {
        has_number(self.text, self.format)
    }
}
