//! `--column`: the operand on each line of a table, below its title and header.
//!
//! Invariant: from the first row on, every line that is not blank, a comment or the header again
//! gives an operand or an error. A row that is wider than the table is refused, since its extra
//! cells may be the rest of the operand.

use super::cells::{Cells, Delimiter, bare, is_empty, is_numeric, is_summary, is_text};
use super::field;
use super::header::Layout;
use crate::args::Column;
use crate::failure::{Failure, Outcome, quoted};
use crate::output::Warning;

/// The most lines above the first row, and the most in one quoted cell. Blank ones do not count.
const MAX_LINES: usize = 100;

/// What a line turns out to be.
pub enum Event<'a> {
    Cell(&'a str),
    NoOperand,
    Refused(&'a str, Failure),
    Warning(Warning, String),
}

/// Takes each event with the number of its line.
pub type Sink<'s> = dyn FnMut(u64, Event<'_>) -> Outcome + 's;

/// What a line above the first row looks like.
enum Look {
    Row,
    Title,
    /// A title with a number in it, which is worth a warning.
    NumberedTitle,
    /// A row with a label or a note, or a title such as `Table 1`. The next line tells which.
    Doubtful,
}

pub struct Table {
    column: Column,
    /// Whether the operands are names, so that no line can be told to be a title by its look.
    holds_names: bool,
    /// Whether a line may wait for the next.
    may_wait: bool,
    layout: Option<Layout>,
    /// Whether a line that is no comment has named the column.
    has_header: bool,
    has_rows: bool,
    /// How many lines above the first row were passed over, and the last that looked like a header.
    titles: usize,
    last_title: String,
    /// A line that waits for the next, with its number.
    doubtful: Option<(u64, String)>,
    /// The lines so far of a row with a line break between quotes, and the number of the first.
    unclosed: Option<(u64, Vec<String>)>,
}

impl Table {
    pub fn new(column: Column, holds_names: bool, may_wait: bool) -> Self {
        Self {
            column,
            holds_names,
            may_wait,
            layout: None,
            has_header: false,
            has_rows: false,
            titles: 0,
            last_title: String::new(),
            doubtful: None,
            unclosed: None,
        }
    }

    pub fn take(&mut self, number: u64, line: &str, sink: &mut Sink<'_>) -> Outcome {
        let Some((first, mut lines)) = self.unclosed.take() else {
            if self.may_wait && !field::is_comment(line) && self.cells(line).is_open {
                self.unclosed = Some((number, vec![line.to_owned()]));
                return Ok(());
            }
            return self.take_row(number, line, sink);
        };
        lines.push(line.to_owned());
        if line.matches('"').count() % 2 == 1 {
            let row = lines.join(" ");
            return self.take(first, &row, sink);
        }
        let bytes: usize = lines.iter().map(String::len).sum();
        if lines.len() > MAX_LINES || bytes > super::lines::MAX_BYTES {
            return Err(never_closed(first));
        }
        self.unclosed = Some((first, lines));
        Ok(())
    }

    /// Ends the table. A column that was never found is an error, unless there were no lines.
    pub fn finish(mut self, sink: &mut Sink<'_>) -> Outcome {
        if let Some((number, line)) = self.doubtful.take() {
            self.row(number, &line, sink)?;
        }
        match (&self.unclosed, self.layout) {
            (Some((first, _)), _) => Err(never_closed(*first)),
            (None, None) if !self.has_rows && self.titles > 0 => Err(self.not_found()),
            _ => Ok(()),
        }
    }

    fn take_row(&mut self, number: u64, line: &str, sink: &mut Sink<'_>) -> Outcome {
        if field::is_comment(line) {
            // Plotting and array libraries write the header as a comment.
            let comment = line.trim_start().strip_prefix('#');
            if let Some(comment) = comment.filter(|_| !self.has_rows && !self.has_header) {
                self.layout = self.header(comment)?.or(self.layout);
            }
            return sink(number, Event::NoOperand);
        }
        if self.cells(line).filled_width() == 0 {
            return sink(number, Event::NoOperand);
        }
        if let Some((held_number, held)) = self.doubtful.take() {
            match self.are_alike(&held, line) {
                true => self.row(held_number, &held, sink)?,
                false => self.title(held_number, &held, true, sink)?,
            }
        }
        if self.has_rows {
            return self.row(number, line, sink);
        }
        // A title may hold the name too, so the last such line above the rows is the header.
        if let Some(layout) = self.header(line)? {
            (self.layout, self.has_header) = (Some(layout), true);
            return sink(number, Event::NoOperand);
        }
        match self.look(line) {
            Look::Doubtful if self.may_wait => {
                self.doubtful = Some((number, line.to_owned()));
                Ok(())
            }
            Look::Row | Look::Doubtful => self.row(number, line, sink),
            Look::Title => self.title(number, line, false, sink),
            Look::NumberedTitle => self.title(number, line, true, sink),
        }
    }

    /// The layout that this line gives, if it has the name that was asked for.
    fn header(&self, line: &str) -> Outcome<Option<Layout>> {
        match &self.column {
            Column::Named(name) => Layout::of_header(line, name),
            Column::Numbered(_) => Ok(None),
        }
    }

    fn cells<'a>(&self, line: &'a str) -> Cells<'a> {
        let Some(layout) = self.layout else {
            return Cells::detect(line);
        };
        let cells = Cells::split(line, layout.delimiter);
        if cells.all.len() == layout.width {
            return cells;
        }
        let other = match (layout.delimiter, cells.all.len(), &self.column) {
            (Delimiter::Spaces, 2.., _) => Cells::split(line, Delimiter::WideSpaces),
            (_, 1, Column::Numbered(_)) => Cells::detect(line),
            _ => return cells,
        };
        match other.all.len() == layout.width {
            true => other,
            false => cells,
        }
    }

    fn index(&self) -> Option<usize> {
        match &self.column {
            Column::Numbered(number) => Some(number.get() - 1),
            Column::Named(_) => self.layout.map(|layout| layout.index),
        }
    }

    fn look(&self, line: &str) -> Look {
        let is_rule = (line.contains("---") || line.contains("==="))
            && !line.contains(|c: char| !c.is_whitespace() && !"-=+|:".contains(c));
        let Some(index) = self.index().filter(|_| !is_rule) else {
            return Look::Title;
        };
        let cells = self.cells(line);
        let starts_with_text = cells.all.first().is_some_and(|cell| is_text(cell));
        let is_prose =
            cells.delimiter == Delimiter::Spaces && cells.all.iter().any(|it| is_text(it));
        let has_operand = cells.all.get(index).is_some_and(|cell| is_numeric(cell));
        let fits_header = (self.layout).is_some_and(|layout| layout.width == cells.all.len());
        let has_number = cells.all.iter().any(|cell| is_numeric(cell));
        match (has_operand, starts_with_text) {
            _ if self.holds_names || (has_operand && fits_header) => Look::Row,
            (true, true) => Look::Doubtful,
            (true, false) if is_prose => Look::Doubtful,
            (true, false) => Look::Row,
            (false, true) if fits_header && !is_prose => Look::Row,
            (false, true) => Look::Title,
            (false, false) if !has_number => Look::Title,
            (false, false) if is_prose => Look::NumberedTitle,
            (false, false) => Look::Row,
        }
    }

    /// Whether two lines have one delimiter, and text in the same places among their first cells.
    fn are_alike(&self, first: &str, second: &str) -> bool {
        let shape = |line: &str| {
            let cells = self.cells(line);
            let has_text = |index: usize| cells.all.get(index).map(|cell| is_text(cell));
            let places = [0, 1, self.index().unwrap_or(0)];
            (cells.delimiter, places.map(has_text))
        };
        shape(first) == shape(second)
    }

    fn title(&mut self, number: u64, line: &str, warns: bool, sink: &mut Sink<'_>) -> Outcome {
        if self.titles == 0 || !self.cells(line).all.iter().any(|cell| is_numeric(cell)) {
            line.trim().clone_into(&mut self.last_title);
        }
        self.titles += 1;
        if self.titles > MAX_LINES {
            return Err(self.not_found());
        }
        if warns {
            let message = format!("{} is taken for a title, and skipped", quoted(line.trim()));
            sink(number, Event::Warning(Warning::Title, message))?;
        }
        sink(number, Event::NoOperand)
    }

    fn row(&mut self, number: u64, line: &str, sink: &mut Sink<'_>) -> Outcome {
        self.has_rows = true;
        let cells = self.cells(line);
        let index = self.index().expect("a row comes after the header");
        let refusal = |message: String| Event::Refused(line.trim(), Failure::refused(message));
        let Some(&cell) = cells.all.get(index).filter(|cell| !is_empty(cell)) else {
            let message = format!("the line has nothing in column {}", index + 1);
            return sink(number, refusal(message));
        };
        if matches!(&self.column, Column::Named(name) if bare(cell) == name) {
            return sink(number, Event::NoOperand);
        }
        let is_first = self.layout.is_none();
        let Layout { width, .. } = *self.layout.get_or_insert(Layout {
            delimiter: cells.delimiter,
            index,
            width: cells.all.len(),
        });
        let count = cells.filled_width();
        if count > width && !self.ends_in_a_note(&cells.all[width - 1..]) {
            let message = format!(
                "the line has {count} columns, where the table has {width}: put quotes around a \
                 cell that holds the separator"
            );
            return sink(number, refusal(message));
        }
        if count < width && index > 0 && !matches!(cells.delimiter, Delimiter::Mark(_)) {
            let message = format!(
                "the line has {count} columns, where the table has {width}, and {} is taken as its \
                 operand: between spaces, an empty cell shifts those after it",
                quoted(cell)
            );
            sink(number, Event::Warning(Warning::ShortRow, message))?;
        } else if is_first && index > 0 && may_be_spaced(&cells) {
            let message = format!(
                "commas are taken to part the columns, so the operand is {}; if spaces part them, \
                 put brackets around each word",
                quoted(cell)
            );
            sink(number, Event::Warning(Warning::Columns, message))?;
        }
        if index > 0 && !is_first && is_summary(cells.all[0]) {
            let label = quoted(cells.all[0]);
            let message = format!("the row {label} may sum up the table, but is answered too");
            sink(number, Event::Warning(Warning::Summary, message))?;
        }
        sink(number, Event::Cell(cell))
    }

    /// Whether the table's last cell and the extra ones are free text, which shifts nothing.
    fn ends_in_a_note(&self, cells: &[&str]) -> bool {
        let is_named = matches!(self.column, Column::Named(_));
        !self.holds_names && (is_text(cells[0]) || (!is_named && is_text(cells[1])))
    }

    fn not_found(&self) -> Failure {
        let seen = quoted(&self.last_title);
        Failure::fatal(match &self.column {
            Column::Named(name) => {
                let name = quoted(name);
                format!("--column: no header has a column named {name}; the likeliest is {seen}")
            }
            Column::Numbered(number) => {
                format!("--column: no line has an operand in column {number}; one line is {seen}")
            }
        })
    }
}

/// Whether the line may be a number, a space and a word with commas, as in `5 1,0,0,0`.
fn may_be_spaced(cells: &Cells<'_>) -> bool {
    let is_spaced = |cell: &str| cell == bare(cell) && is_numeric(cell) && cell.contains(' ');
    cells.delimiter == Delimiter::Mark(',')
        && is_spaced(cells.all[0])
        && !cells.all[1..].iter().any(|cell| is_spaced(cell))
}

fn never_closed(number: u64) -> Failure {
    Failure::fatal(format!(
        "line {number} opens a quote that is not closed within {MAX_LINES} lines"
    ))
}
