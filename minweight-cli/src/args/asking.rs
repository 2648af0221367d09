//! The options of the commands that answer questions: how operands are read and answered.

use clap::Args;
use minweight_gen::solve::Method;
use minweight_gen::workbench;

use super::operands::HEADING;
use super::setting::named;
use super::{Setting, Source};
use crate::output::Output;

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
    #[arg(long, value_parser = named::<Method>(), default_value = "auto")]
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
    #[arg(long, help_heading = HEADING)]
    pub shifts: bool,
}

impl Style {
    /// The style of all words: operands, factors and answers. It has what `--fields` names.
    pub fn apply(self, output: &mut Output) -> workbench::Style {
        let (fields, mut style) = (&output.fields, workbench::Style::default());
        style.lsd = self.lsd;
        style.word = fields.names("word");
        // A word whose text is not printed is not refused for its digits.
        style.csd = self.csd && (fields.keys.is_empty() || style.word || fields.names("lighter"));
        style.shifts = self.shifts || fields.names("shifts") || fields.names("adders");
        output.is_lsd = self.lsd;
        style
    }
}
