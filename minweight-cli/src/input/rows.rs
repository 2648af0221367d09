//! The rows of a table, once its layout is known.
//!
//! Invariant: every row gives an operand or an error. A row that is wider than the table is
//! refused, since its extra cells may be the rest of the operand.

use super::cells::{Cells, Delimiter, Format, Look, bare, is_summary};
use super::event::{Event, Sink};
use super::field;
use super::header::Layout;
use super::notation::{Kind, Pair, may_be_grouped};
use super::readings::{self, Wrapping};
use crate::failure::{Failure, Outcome, quoted};
use crate::output::Warning;

pub struct Rows {
    pub layout: Layout,
    /// Whether the layout is that of a line with the column's name.
    is_named: bool,
    /// Whether a header shows that commas part the columns.
    has_headings: bool,
    pub has_rows: bool,
    has_operands: bool,
    wrapping: Wrapping,
}

impl Rows {
    pub fn new(layout: Layout, is_named: bool, has_headings: bool) -> Self {
        Self {
            layout,
            is_named,
            has_headings,
            has_rows: false,
            has_operands: false,
            wrapping: Wrapping::default(),
        }
    }

    pub fn take(
        &mut self,
        number: u64,
        line: &str,
        cells: &Cells<'_>,
        sink: &mut Sink<'_>,
    ) -> Outcome {
        let is_first = !std::mem::replace(&mut self.has_rows, true);
        let Layout { index, width, .. } = self.layout;
        let refusal = |message: String| Event::Refused(line.trim(), Failure::refused(message));
        let Some(&cell) = cells.all.get(index).filter(|it| !field::is_empty_line(it)) else {
            let message = format!("the line has nothing in column {}", index + 1);
            return sink(number, refusal(message));
        };
        let count = cells.filled_width();
        let mut warn = |kind, message| sink(number, Event::Warning(kind, message));
        if count > width && !self.ends_in_a_note(cells, width) {
            let message = format!(
                "the line has {count} columns, where the table has {width}: put quotes around a \
                 cell that holds the separator, or add --decimal-comma or --list"
            );
            return sink(number, refusal(message));
        } else if let Some((is_likely, message)) = self.decimal_comma(line, cells) {
            if is_likely {
                return sink(number, refusal(message));
            }
            warn(Warning::Columns, format!("{message}; it was read as two"))?;
        } else if count < width && index > 0 && !matches!(cells.delimiter, Delimiter::Mark(_)) {
            let message = format!(
                "the line has {count} columns, where the table has {width}, and {} is taken as its \
                 operand: between spaces, an empty cell shifts those after it",
                quoted(cell)
            );
            warn(Warning::ShortRow, message)?;
        } else if is_first && !self.is_named && index > 0 && may_be_spaced(cells) {
            let message = format!(
                "commas are taken to part the columns, so the operand is {}; if spaces part them, \
                 put brackets around each word",
                quoted(cell)
            );
            warn(Warning::Columns, message)?;
        } else if may_be_thousands(cell, cells) {
            let message = format!(
                "{} was read as a decimal, but between semicolons a point may group thousands: if \
                 it does, save the table without that grouping",
                quoted(cell)
            );
            warn(Warning::Columns, message)?;
        }
        if !self.has_headings && self.wrapping.continues(line, cells.format) {
            warn(Warning::Wrapped, readings::WRAPPED.into())?;
        }
        if index > 0 && !is_first && is_summary(cells.all[0]) {
            let label = quoted(cells.all[0]);
            let message = format!("the row {label} may sum up the table, but is answered too");
            warn(Warning::Summary, message)?;
        }
        self.has_operands = true;
        sink(number, Event::Cell(cell))
    }

    /// If the commas may be radix points, whether that is the likelier reading, and the message.
    fn decimal_comma(&self, line: &str, cells: &Cells<'_>) -> Option<(bool, String)> {
        if self.has_headings || cells.format.notation.radix.is_some() {
            return None;
        }
        let (pair, number) = readings::decimal_comma(line, cells)?;
        let is_likely = match (cells.format.kind, pair) {
            (Kind::Numbers, Pair::Decimal) => true,
            // Nobody asks for a column of only the zeros before the commas.
            (Kind::Numbers, Pair::BelowOne) => self.layout.index == 0 && !self.has_operands,
            (Kind::Numbers, Pair::Either) | (Kind::Integers, Pair::Decimal) => false,
            _ => return None,
        };
        let message = format!(
            "{} has two readings: for one number add --decimal-comma, and for two columns put a \
             header above them, which --column may name",
            quoted(number)
        );
        Some((is_likely, message))
    }

    /// Whether the table's last cell and the extra ones are free text, which shifts nothing.
    fn ends_in_a_note(&self, cells: &Cells<'_>, width: usize) -> bool {
        cells.look(width - 1).is_name() || (!self.is_named && cells.look(width).is_name())
    }
}

/// Spreadsheets write semicolons where the comma is the radix point, and the point groups digits.
fn may_be_thousands(cell: &str, cells: &Cells<'_>) -> bool {
    let Format { kind, notation } = cells.format;
    cells.delimiter == Delimiter::Mark(';')
        && kind == Kind::Numbers
        && !notation.has_decimal_comma
        && may_be_grouped(bare(cell))
}

/// Whether the line may be a number, a space and a word with commas, as in `5 1,0,0,0`.
fn may_be_spaced(cells: &Cells<'_>) -> bool {
    let is_spaced = |at: usize| {
        let cell = cells.all[at];
        cell == bare(cell) && cells.look(at) == Look::Value && cell.contains(' ')
    };
    cells.delimiter == Delimiter::Mark(',') && is_spaced(0) && !(1..cells.all.len()).any(is_spaced)
}
