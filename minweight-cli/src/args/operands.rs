//! The options that say where operands come from, and how they are written.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, value_parser};

pub(super) const HEADING: &str = "Input and output";

/// The widest pattern: that of the largest integer that can be encoded.
const MAX_BITS: i64 = 1 << 17;

#[derive(Args)]
pub struct Source {
    /// Read the operands from this file, one per line
    #[arg(long, value_name = "FILE", help_heading = HEADING)]
    pub input: Option<PathBuf>,
    /// Take the operand from this column of each line, counted from 1 or named by a header
    #[arg(long, value_name = "N|NAME", value_parser = column, help_heading = HEADING)]
    pub column: Option<Column>,
    /// Read the whole input as one list, such as an array or a .coe file: of numbers, or of one word's digits
    #[arg(long, conflicts_with = "column", help_heading = HEADING)]
    pub list: bool,
    /// Read integers without a prefix in this radix, from 2 to 36
    #[arg(long, value_name = "R", value_parser = value_parser!(u32).range(2..=36), help_heading = HEADING)]
    pub radix: Option<u32>,
    /// Read a pattern of this width with its top bit set as negative
    #[arg(long, value_name = "BITS", value_parser = value_parser!(u32).range(1..=MAX_BITS), help_heading = HEADING)]
    pub twos_complement: Option<u32>,
    /// Read a comma in a number as its radix point
    #[arg(long, help_heading = HEADING)]
    pub decimal_comma: bool,
    /// As --json, and answer a bad or empty line with an object that has the key `refused`
    #[arg(long, help_heading = HEADING)]
    pub json_errors: bool,
}

#[derive(Clone)]
pub enum Column {
    Numbered(NonZeroUsize),
    Named(String),
}

impl Column {
    /// As many columns as a spreadsheet has.
    pub const MAX: usize = 1 << 14;
}

fn column(text: &str) -> Result<Column, &'static str> {
    let text = text.trim();
    let numerals = text.strip_prefix('-').unwrap_or(text);
    match numerals.bytes().all(|byte| byte.is_ascii_digit()) {
        true => (text
            .parse()
            .ok()
            .filter(|number: &NonZeroUsize| number.get() <= Column::MAX))
        .map(Column::Numbered)
        .ok_or("expected a name, or a number from 1 to 16,384"),
        false => Ok(Column::Named(text.to_owned())),
    }
}
