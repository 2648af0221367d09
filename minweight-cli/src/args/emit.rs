//! The options of the commands that write files.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::Setting;

#[derive(Args)]
pub struct Emit {
    #[command(flatten)]
    pub setting: Setting,
    /// The kind of file [default: by the extension of --output, or else rust]
    #[arg(long, value_enum)]
    pub format: Option<Format>,
    /// The automaton to write as dot, walnut or json
    #[arg(long, value_enum, default_value_t)]
    pub automaton: Automaton,
    #[command(flatten)]
    pub destination: Destination,
    #[command(flatten)]
    pub rust: RustOptions,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Rust")]
pub struct RustOptions {
    /// The name of the static [default: such as GOLDEN or GOLDEN_SYSTEM; AUTOMATON or SYSTEM]
    #[arg(long)]
    pub name: Option<String>,
    /// The crate that provides the runtime [default: minweight_runtime]
    #[arg(long, value_name = "PATH")]
    pub runtime: Option<String>,
    /// Tables for speed or for size [default: fast]
    #[arg(long, value_enum)]
    pub layout: Option<Layout>,
    /// Leave out the normalizer's tables
    #[arg(long)]
    pub recognizer_only: bool,
}

#[derive(Args)]
pub struct Destination {
    /// Write to this file, whole or not at all
    #[arg(long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write nothing, but fail if the file of --output is stale or missing
    #[arg(long, requires = "output")]
    pub check: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Rust,
    Dot,
    Walnut,
    Json,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Automaton {
    #[default]
    Recognizer,
    NormalForm,
    Zero,
    Transducer,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Layout {
    Fast,
    Compact,
}
