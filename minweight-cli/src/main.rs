//! The `minweight` command: arguments and lines in, answers of `minweight-gen` out.

mod args;
mod commands;
mod failure;
mod input;
mod output;
mod progress;

use std::process::ExitCode;

fn main() -> ExitCode {
    let cli = args::parse();
    let mut output = output::Output::new(cli.json);
    let outcome = commands::run(cli.command, &mut output);
    output.finish(outcome)
}
