//! The options of the commands that answer questions: how operands are read and answered.

use clap::{Args, ValueEnum};

use super::{Setting, Source};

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

#[derive(Args, Clone, Copy, Default)]
pub struct Style {
    /// Read and print words with the least significant digit first
    #[arg(long, help_heading = HEADING)]
    pub lsd: bool,
    /// Print words as canonical signed digit strings, such as +0-0
    #[arg(long, help_heading = HEADING)]
    pub csd: bool,
    /// In base 2, print words as sums of shifts, such as (x << 3) - x; a right shift truncates
    #[arg(long, conflicts_with = "csd", help_heading = HEADING)]
    pub shifts: bool,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Method {
    #[default]
    Auto,
    Tables,
    Search,
}
