//! `--column`: the operand on each line of a table, below its title and header.
//!
//! Invariant: lines wait until one has a value in the column, and `header` judges those above it.
//! From there on, every line that is not blank, a comment or the header again is a row.

use super::cells::{Cells, Delimiter, Format, Look, bare};
use super::event::{Event, Sink};
use super::header::{self, Layout, Verdict, is_unnamed_header};
use super::rows::Rows;
use super::{field, lines, readings};
use crate::args::Column;
use crate::failure::{Failure, Outcome, quoted};

/// The most lines above the first row, and the most in one quoted cell. Blank ones do not count.
const MAX_LINES: usize = 100;

/// The line that has the name of the column.
struct Header {
    line: String,
    is_comment: bool,
}

pub struct Table {
    column: Column,
    format: Format,
    /// Whether a line may wait for the next. If not, one without a value is reported at once.
    may_wait: bool,
    header: Option<Header>,
    rows: Option<Rows>,
    /// The lines since the header or the start that are not judged yet, with their numbers.
    above: Vec<(u64, String)>,
    /// The lines so far of a row with a line break between quotes, and the number of the first.
    unclosed: Option<(u64, Vec<String>)>,
}

impl Table {
    pub fn new(column: Column, format: Format, may_wait: bool) -> Self {
        Self {
            column,
            format,
            may_wait,
            header: None,
            rows: None,
            above: Vec::new(),
            unclosed: None,
        }
    }

    pub fn take(&mut self, number: u64, line: &str, sink: &mut Sink<'_>) -> Outcome {
        let Some((first, mut lines)) = self.unclosed.take() else {
            if self.may_wait && !field::is_comment(line) && self.cells(line).is_open {
                self.unclosed = Some((number, vec![line.to_owned()]));
                return Ok(());
            }
            return self.take_line(number, line, sink);
        };
        lines.push(line.to_owned());
        if line.matches('"').count() % 2 == 1 {
            let row = lines.join(" ");
            return self.take(first, &row, sink);
        }
        let bytes: usize = lines.iter().map(String::len).sum();
        if lines.len() > MAX_LINES || bytes > lines::MAX_BYTES {
            return Err(never_closed(first));
        }
        self.unclosed = Some((first, lines));
        Ok(())
    }

    /// Ends the table. A column that was never found is an error, unless there were no lines.
    pub fn finish(mut self, sink: &mut Sink<'_>) -> Outcome {
        if !self.above.is_empty() {
            self.begin_at_last(sink)?;
        }
        (self.unclosed).map_or(Ok(()), |(first, _)| Err(never_closed(first)))
    }

    fn take_line(&mut self, number: u64, line: &str, sink: &mut Sink<'_>) -> Outcome {
        let is_comment = field::is_comment(line);
        let has_rows = self.rows.as_ref().is_some_and(|rows| rows.has_rows);
        if !has_rows && self.take_header(line, is_comment, sink)? {
            return sink(number, Event::NoOperand);
        }
        let is_header_again = |header: &Header| bare(&header.line) == bare(line);
        if is_comment
            || field::is_empty_line(line)
            || self.header.as_ref().is_some_and(is_header_again)
            || (!has_rows && is_rule(line))
        {
            return sink(number, Event::NoOperand);
        } else if has_rows {
            return self.row(number, line, sink);
        } else if self.may_wait && (readings::starts_list(line) || readings::opens_array(line)) {
            return Err(readings::as_list(number, line));
        }
        let cells = self.cells(line);
        let last = self
            .above
            .last()
            .filter(|(_, last)| !is_unnamed_header(last));
        let last = last.map(|(_, last)| self.cells(last));
        let follows_row = last.is_some_and(|it| self.has_value(&it) && self.are_alike(&it, &cells));
        if follows_row && self.may_wait {
            self.begin(self.above.len() - 1, sink)?;
            return self.row(number, line, sink);
        }
        let fits_header = self.layout().is_some_and(|it| it.width == cells.all.len());
        // A label or a note beside a value may as well be a title, such as `Table 1`.
        let may_be_title = cells.look(0).is_name()
            || is_unnamed_header(line)
            || (cells.delimiter == Delimiter::Spaces && cells.has(Look::Text));
        let is_row = match self.may_wait {
            true => self.has_value(&cells) && (fits_header || !may_be_title),
            false => self.has_value(&cells) || (fits_header && !self.header_is_comment()),
        };
        self.above.push((number, line.to_owned()));
        let bytes: usize = self.above.iter().map(|(_, line)| line.len()).sum();
        if is_row {
            self.begin(self.above.len() - 1, sink)
        } else if self.above.len() > MAX_LINES || bytes > lines::MAX_BYTES {
            self.begin_at_last(sink)
        } else if self.may_wait {
            Ok(())
        } else {
            sink(number, Event::NoOperand)
        }
    }

    /// Takes the line as the header, if it has the name of the column. A title may hold that name
    /// too, so a later line with another layout takes its place.
    fn take_header(&mut self, line: &str, is_comment: bool, sink: &mut Sink<'_>) -> Outcome<bool> {
        let Column::Named(name) = &self.column else {
            return Ok(false);
        };
        // Plotting and array libraries write the header as a comment.
        let text = match line.trim_start().strip_prefix('#') {
            Some(comment) if self.header.is_none() || self.header_is_comment() => comment,
            _ if is_comment => return Ok(false),
            _ => line,
        };
        let Some(layout) = Layout::of_header(text, name, self.format)? else {
            return Ok(false);
        };
        let is_title = self.layout() != Some(layout) || self.header_is_comment();
        if is_title {
            for (number, line) in std::mem::take(&mut self.above) {
                let verdict = Verdict::Title.or_doubtful(header::has_number(&line, self.format));
                self.carry_out(verdict, number, &line, sink)?;
            }
        } else if self.cells(line).has(Look::Value) {
            // With `--column b`, the row `1,b` has β as its operand.
            return Ok(false);
        }
        self.rows = Some(Rows::new(layout, true, true));
        self.header = Some(Header {
            line: text.to_owned(),
            is_comment,
        });
        Ok(true)
    }

    fn header_is_comment(&self) -> bool {
        self.header.as_ref().is_some_and(|header| header.is_comment)
    }

    /// Begins the rows where no later line will tell more: at the last line with a value.
    fn begin_at_last(&mut self, sink: &mut Sink<'_>) -> Outcome {
        let has_value = |(_, line): &(u64, String)| self.has_value(&self.cells(line));
        match self.above.iter().rposition(has_value) {
            Some(first) => self.begin(first, sink),
            None if self.header.is_some() => self.begin(self.above.len(), sink),
            None => Err(self.not_found()),
        }
    }

    /// Judges the lines that wait above the one at `first`, and takes the others as rows.
    fn begin(&mut self, first: usize, sink: &mut Sink<'_>) -> Outcome {
        let lines = std::mem::take(&mut self.above);
        let (above, rows) = lines.split_at(first);
        let cells = rows.first().map(|(_, line)| self.cells(line));
        let verdicts = match (&self.column, cells) {
            (Column::Numbered(number), Some(cells)) => {
                let verdicts = header::judge(above, &rows[0].1, &cells, number.get() - 1);
                let layout = Layout {
                    delimiter: cells.delimiter,
                    index: number.get() - 1,
                    width: cells.all.len(),
                };
                let header = verdicts.iter().position(|it| *it == Verdict::Header);
                let has_headings = header.is_some_and(|at| self.cells(&above[at].1).all.len() > 1);
                self.rows = Some(Rows::new(layout, false, has_headings));
                verdicts
            }
            _ => (above.iter())
                .map(|(_, line)| {
                    let is_subheading = |at| header::is_subheading(&self.cells(line), at);
                    Verdict::Row.or_doubtful(self.index().is_some_and(is_subheading))
                })
                .collect(),
        };
        for (verdict, (number, line)) in verdicts.into_iter().zip(above) {
            self.carry_out(verdict, *number, line, sink)?;
        }
        (rows.iter()).try_for_each(|(number, line)| self.row(*number, line, sink))
    }

    fn carry_out(
        &mut self,
        verdict: Verdict,
        number: u64,
        line: &str,
        sink: &mut Sink<'_>,
    ) -> Outcome {
        match verdict {
            _ if !self.may_wait => Ok(()),
            Verdict::Title | Verdict::Header => sink(number, Event::NoOperand),
            Verdict::Names => {
                let cells = self.cells(line);
                let name = self.index().and_then(|at| cells.all.get(at));
                let name = quoted(name.map_or("", |name| bare(name)));
                let message = format!(
                    "{name} is not an operand; if this line is the header, give that name to --column"
                );
                sink(
                    number,
                    Event::Refused(line.trim(), Failure::refused(message)),
                )
            }
            Verdict::Row => self.row(number, line, sink),
            Verdict::Doubtful => {
                let cells = self.cells(line);
                let advice = match self.index().map(|at| (at, cells.look(at))) {
                    Some((at, Look::Beta)) => {
                        format!(": {}", readings::header_or_beta(bare(cells.all[at])))
                    }
                    Some((at, Look::Text)) if self.header.is_none() && !cells.has(Look::Value) => {
                        let name = quoted(bare(cells.all[at]));
                        format!(": if it is the header, give {name} to --column")
                    }
                    _ => String::new(),
                };
                let line = quoted(line.trim());
                let message = format!("{line} is taken for a title, and skipped{advice}");
                sink(number, Event::Skipped(message))
            }
        }
    }

    fn cells<'a>(&self, line: &'a str) -> Cells<'a> {
        let Some(layout) = self.layout() else {
            return self.format.detect(line);
        };
        let cells = self.format.split(line, layout.delimiter);
        if cells.all.len() == layout.width {
            return cells;
        }
        let other = match (layout.delimiter, cells.all.len(), &self.column) {
            (Delimiter::Spaces, 2.., _) if !self.starts_left_of_header(line, &cells) => {
                self.format.split(line, Delimiter::WideSpaces)
            }
            (_, 1, Column::Numbered(_)) => self.format.detect(line),
            _ => return cells,
        };
        match other.all.len() == layout.width {
            true => other,
            false => cells,
        }
    }

    /// Whether the row's first cell has no heading above it, as the index that pandas prints.
    fn starts_left_of_header(&self, line: &str, cells: &Cells<'_>) -> bool {
        let indent = |line: &str| line.len() - line.trim_start().len();
        let end = indent(line) + cells.all[0].len();
        (self.header.as_ref()).is_some_and(|it| !it.is_comment && end < indent(&it.line))
    }

    fn layout(&self) -> Option<Layout> {
        self.rows.as_ref().map(|rows| rows.layout)
    }

    fn index(&self) -> Option<usize> {
        match &self.column {
            Column::Numbered(number) => Some(number.get() - 1),
            Column::Named(_) => self.layout().map(|layout| layout.index),
        }
    }

    /// Whether the column holds a value, good or bad, and not one from the inside of a bracket.
    fn has_value(&self, cells: &Cells<'_>) -> bool {
        let depth = |index: usize| {
            cells.all[..index]
                .iter()
                .map(|it| readings::depth(it))
                .sum::<isize>()
        };
        self.index()
            .is_some_and(|index| cells.look(index).is_data() && depth(index) <= 0)
    }

    /// Whether two lines have one delimiter, and text in the same places among their first cells.
    fn are_alike(&self, first: &Cells<'_>, second: &Cells<'_>) -> bool {
        let places = [0, 1, self.index().unwrap_or(0)];
        let shape = |cells: &Cells<'_>| {
            let has_text = |index| cells.all.get(index).map(|_| cells.look(index).is_name());
            (cells.delimiter, places.map(has_text))
        };
        shape(first) == shape(second)
    }

    fn row(&mut self, number: u64, line: &str, sink: &mut Sink<'_>) -> Outcome {
        let cells = self.cells(line);
        let rows = self.rows.as_mut().expect("a row comes after the layout");
        rows.take(number, line, &cells, sink)
    }

    fn not_found(&self) -> Failure {
        let mut lines = self.above.iter().map(|(_, line)| line.trim());
        let header = (lines.clone()).rfind(|line| !self.format.detect(line).has(Look::Value));
        let seen = header.or(lines.next()).unwrap_or_default();
        let failure = Failure::fatal(match &self.column {
            Column::Named(name) => {
                let (name, seen) = (quoted(name), quoted(seen));
                format!("--column: no header has a column named {name}; the likeliest is {seen}")
            }
            Column::Numbered(number) => {
                let seen = quoted(seen);
                format!("--column: no line has an operand in column {number}; one line is {seen}")
            }
        });
        match self
            .above
            .iter()
            .any(|(_, line)| readings::is_program(line))
        {
            true => failure.hint(readings::ONE_LIST),
            false => failure,
        }
    }
}

/// Whether the line is a rule under a header, such as `|---|---|`.
fn is_rule(line: &str) -> bool {
    (line.contains("---") || line.contains("==="))
        && line
            .chars()
            .all(|c| c.is_whitespace() || "-=+|:".contains(c))
}

fn never_closed(number: u64) -> Failure {
    Failure::fatal(format!(
        "line {number} opens a quote that is not closed within {MAX_LINES} lines"
    ))
}
