//! The options of the commands that write files.

use std::path::PathBuf;

use clap::Args;
use minweight_gen::export::Numerals;
use minweight_gen::workbench::{Automaton, FileFormat};
use minweight_gen::{Layout, TableMethod};

use super::Setting;
use super::setting::named;

#[derive(Args)]
pub struct Emit {
    #[command(flatten)]
    pub setting: Setting,
    /// The kind of file [default: by the extension of --output, or else rust]
    #[arg(long, value_parser = named::<FileFormat>())]
    pub format: Option<FileFormat>,
    /// The automaton to write as dot, walnut or json [default: recognizer]
    #[arg(long, value_parser = named::<Automaton>())]
    pub automaton: Option<Automaton>,
    /// How Walnut writes the integers, for `value` and --custom-base [default: standard]
    #[arg(long, value_parser = named::<Numerals>())]
    pub numerals: Option<Numerals>,
    /// Write the three files that make those numerals a Walnut numeration system into this folder
    #[arg(long, value_name = "FOLDER", group = "target")]
    pub custom_base: Option<PathBuf>,
    /// The name of the Rust static [default: such as GOLDEN_SYSTEM], or of Walnut's numerals
    #[arg(long)]
    pub name: Option<String>,
    #[command(flatten)]
    pub destination: Destination,
    #[command(flatten)]
    pub rust: RustOptions,
}

#[derive(Args)]
#[command(next_help_heading = "Rust")]
pub struct RustOptions {
    /// The crate that provides the runtime [default: minweight_runtime]
    #[arg(long, value_name = "PATH")]
    pub runtime: Option<String>,
    /// Tables for speed or for size [default: fast]
    #[arg(long, value_parser = named::<Layout>())]
    pub layout: Option<Layout>,
    /// Tables with the automata, or with a sieve that reaches far harder bases [default: automaton]
    #[arg(long, value_parser = named::<TableMethod>())]
    pub method: Option<TableMethod>,
    /// Leave out the normalizer's tables
    #[arg(long)]
    pub recognizer_only: bool,
}

#[derive(Args)]
pub struct Destination {
    /// Write to this file, whole or not at all
    #[arg(long, value_name = "FILE", group = "target")]
    pub output: Option<PathBuf>,
    /// Write nothing, but fail if the file to write is stale or missing
    #[arg(long, requires = "target")]
    pub check: bool,
}
