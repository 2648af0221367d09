//! The options of the commands that answer questions: where operands come from, and how they are
//! read and answered.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::Setting;

const HEADING: &str = "Input and output";

#[derive(Args)]
pub struct Words {
    #[command(flatten)]
    pub setting: Setting,
    /// Words such as 10-1, 10T, "1 0 -1", 100.01 or +0- [default: one per line of input]
    #[arg(value_name = "WORD")]
    pub operands: Vec<String>,
    /// Read the operands as integers, not as words
    #[arg(long, help_heading = HEADING)]
    pub values: bool,
    #[command(flatten)]
    pub asking: Asking,
}

#[derive(Args)]
pub struct Asking {
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub style: Style,
    /// How to find the answers, which are the same either way
    #[arg(long, value_enum, default_value_t)]
    pub method: Method,
}

#[derive(Args)]
pub struct Source {
    /// Read the operands from this file, one per line
    #[arg(long, value_name = "FILE", help_heading = HEADING)]
    pub input: Option<PathBuf>,
    /// Take the operand from this column of each line, counted from 1 or named by a header
    #[arg(long, value_name = "N|NAME", value_parser = column, help_heading = HEADING)]
    pub column: Option<Column>,
    /// As --json, and answer a bad or empty line with an object that has the key `refused`
    #[arg(long, help_heading = HEADING)]
    pub json_errors: bool,
}

#[derive(Args, Clone, Copy)]
pub struct Style {
    /// Read and print words with the least significant digit first
    #[arg(long, help_heading = HEADING)]
    pub lsd: bool,
    /// Print words as canonical signed digit strings, such as +0-0
    #[arg(long, help_heading = HEADING)]
    pub csd: bool,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Method {
    #[default]
    Auto,
    Tables,
    Search,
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
