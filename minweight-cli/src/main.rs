//! The `minweight` command: arguments and lines in, answers of `minweight-gen` out.
//!
//! Imports go one way. Each of these modules uses only those before it: `failure`,
//! `progress`, `output`, `args`, `input`, `commands`.

mod args;
mod commands;
mod failure;
mod input;
mod output;
mod progress;

use std::process::ExitCode;

fn main() -> ExitCode {
    let cli = args::parse();
    let mut output = output::Output::new(cli.json, cli.fields);
    let outcome = commands::run(cli.command, &mut output);
    output.finish(outcome)
}
