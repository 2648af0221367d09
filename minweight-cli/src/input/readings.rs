//! Lines that may be meant otherwise than one by one: as a list, or with a decimal comma.
//!
//! Invariant: a message about two readings says how to get each.

use super::cells::{Cells, Delimiter, Format, Look, bare};
use super::list::{Verilog, is_coe_keyword};
use super::notation::{
    Kind, Pair, are_groups, is_blank, is_name_of_beta, split_sign, starts_as_number,
};
use crate::failure::{Failure, quoted};

/// How many more brackets the text opens than it closes.
pub fn depth(text: &str) -> isize {
    let step = |c| isize::from("([{".contains(c)) - isize::from(")]}".contains(c));
    let unquoted = text.split('"').step_by(2);
    // A terminal's colour codes have a bracket that is never closed.
    let plain = unquoted.flat_map(|text| text.split("\u{1b}["));
    plain.flat_map(str::chars).map(step).sum()
}

/// Whether the lines after this one would be misread one by one: it is a statement of a .coe file,
/// a factor or heading in MATLAB's print, or the start of an array that is assigned.
pub fn starts_list(line: &str) -> bool {
    let line = bare(line.trim_end_matches([',', '\t']));
    let (target, value) = line.split_once('=').unwrap_or_default();
    let is_radix = target.to_lowercase().contains("radix");
    let is_factor = line.contains("e+") || line.contains("e-");
    (is_coe_keyword(target.trim()) && (value.contains(';') || !is_radix))
        || (starts_as_number(line) && is_factor && line.ends_with(" *"))
        || line.starts_with("Columns 1 through ")
        || (depth(value) > 0 && opens_array(value))
}

/// Whether the line leaves a bracket open, before numbers or at its end.
pub fn opens_array(line: &str) -> bool {
    let line = bare(line.trim_end_matches([',', ';', '\t']));
    let Some((before, inside)) = line.rsplit_once(['(', '[', '{']) else {
        return false;
    };
    // In a title, a round bracket follows a word and a space.
    let is_remark =
        line[before.len()..].starts_with('(') && before.ends_with(' ') && !before.contains('=');
    let inside = bare(inside);
    depth(line) > 0
        && !is_remark
        && (inside.is_empty() || starts_as_number(inside) || inside.starts_with('/'))
}

pub fn as_list(number: u64, line: &str) -> Failure {
    Failure::fatal(format!(
        "line {number}: {} starts a list, whose lines cannot be read one by one: give --list, \
         without --column",
        quoted(line.trim())
    ))
}

/// Whether the text has the marks of a program.
pub fn is_program(text: &str) -> bool {
    text.contains(['[', ']', '{', '}', '=', '%'])
        || ["//", "/*", "array(", ";"]
            .iter()
            .any(|it| text.starts_with(it))
        || (starts_as_number(text) && text.contains('.') && text.ends_with(['f', 'F']))
        || Verilog::of(text.split([',', ' ']).next().unwrap_or(text)).is_some()
}

pub const ONE_LIST: &str = "if the input is one list, such as an array, read it with --list";

/// The options with which a text that could not be read may make sense.
pub fn advice(text: &str, format: Format, has_column: bool) -> Option<&'static str> {
    let is_pair =
        (text.split_once(',')).is_some_and(|(whole, rest)| Pair::of(whole, rest).is_some());
    let is_row = format.detect(text).filled_width() > 1;
    let is_grouped = (text.split_once(',')).is_some_and(|(first, rest)| are_groups(first, rest));
    Some(match format.kind {
        Kind::Systems => return None,
        Kind::Numbers if is_grouped && is_pair && has_column => {
            "if the comma is a radix point, add --decimal-comma; if it groups thousands, leave it out"
        }
        Kind::Integers | Kind::Numbers if is_grouped && has_column => {
            "if the comma groups thousands, leave it out"
        }
        Kind::Numbers if is_pair && has_column => {
            "if the comma is a radix point, add --decimal-comma"
        }
        Kind::Numbers if is_pair => {
            "if the comma is a radix point, add --decimal-comma; if it parts numbers, choose a \
             column with --column, or read them all with --list"
        }
        _ if is_program(text) || (is_row && has_column) => ONE_LIST,
        _ if is_row => {
            "if the lines are rows of a table, choose a column with --column; if they are one \
             list, add --list"
        }
        _ => return None,
    })
}

/// How likely it is that the row's commas are radix points, with the first such number.
pub fn decimal_comma<'a>(line: &'a str, cells: &Cells<'_>) -> Option<(Pair, &'a str)> {
    if cells.delimiter != Delimiter::Mark(',') {
        return None;
    }
    let words = line.split(|c| is_blank(c) || matches!(c, ';' | '|'));
    let mut likeliest = None;
    for word in words.take_while(|word| !word.starts_with('#')) {
        if let Some((whole, fraction)) = word.split_once(',') {
            let pair = Pair::of(whole, fraction)?;
            if likeliest.is_none_or(|(other, _)| pair > other) {
                likeliest = Some((pair, word));
            }
        }
    }
    likeliest
}

/// Notices lines that a comma at the end joins to the next, as in a list that was wrapped.
#[derive(Default)]
pub struct Wrapping {
    /// How many cells the last line has that ends in no comma.
    full_width: usize,
    /// How many the line before has, if it may go on.
    open_width: Option<usize>,
}

impl Wrapping {
    /// Whether this line continues the one before. A spreadsheet's commas pad all lines to one width,
    /// and have no space after them.
    pub fn continues(&mut self, line: &str, format: Format) -> bool {
        if self.open_width.is_none() && !line.contains(',') {
            return false;
        }
        let cells = format.split(line, Delimiter::Mark(','));
        let (width, filled) = (cells.all.len(), cells.filled_width());
        let is_single_digit = format.kind == Kind::Words && split_sign(bare(line)).1.len() == 2;
        let is_open = width == filled + 1
            && (filled > 1 || is_single_digit)
            && (0..filled).all(|at| cells.look(at) == Look::Value);
        let is_typed = line.contains(", ");
        let continues = (self.open_width).is_some_and(|it| is_open || is_typed || it != width);
        if !is_open {
            self.full_width = width;
        }
        self.open_width = (is_open && width != self.full_width).then_some(width);
        continues
    }
}

pub const WRAPPED: &str = "the line before ends in a comma, but each line was read by itself: if \
                           the lines are one list, add --list, and if not, leave out those commas";

/// Whether a first line may be a header as well as the number β.
pub fn may_be_header(text: &str, kind: Kind) -> bool {
    kind == Kind::Numbers && is_name_of_beta(text)
}

pub fn header_or_beta(name: &str) -> String {
    format!(
        "`{name}` has two readings: if it is a header, give --column {name}, and if it is the \
         number β, write `1*{name}`"
    )
}
