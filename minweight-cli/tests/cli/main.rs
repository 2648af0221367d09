//! The program as its users run it.

mod analysis;
mod arguments;
mod columns;
mod digit_sets;
mod emit;
mod hard_bases;
mod input;
mod output;
mod questions;
mod released;
mod shifts;
mod spellings;
mod verify;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread;

use serde_json::Value;

#[derive(Debug, PartialEq)]
struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Run {
    /// The value of `key` in each line.
    fn column(&self, key: &str) -> Vec<Value> {
        let value = |line: &str| serde_json::from_str::<Value>(line).unwrap()[key].take();
        self.stdout.lines().map(value).collect()
    }
}

/// The program with these arguments, split as a shell would, and with all streams piped.
fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_minweight"));
    piped(command.args(shlex::split(arguments).unwrap()));
    command
}

fn piped(command: &mut Command) -> &mut Command {
    command.stdin(Stdio::piped());
    command.stdout(Stdio::piped()).stderr(Stdio::piped())
}

fn finish(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        // A program that refuses need not read its input.
        scope.spawn(move || drop(stdin.write_all(input)));
        child.wait_with_output().unwrap()
    });
    Run {
        status: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

fn run(arguments: &str) -> Run {
    feed(arguments, "")
}

fn feed(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    finish(&mut command(arguments), input.as_ref())
}

fn run_in(folder: &Path, arguments: &str) -> Run {
    finish(command(arguments).current_dir(folder), b"")
}

/// The standard output of a run that succeeds in silence.
#[track_caller]
fn text(arguments: &str) -> String {
    let run = run(arguments);
    assert_eq!((run.status, &run.stderr[..]), (0, ""), "{arguments}");
    run.stdout
}

/// The only result of a run with `--json`.
#[track_caller]
fn one(arguments: &str) -> Value {
    let text = text(&format!("{arguments} --json"));
    assert_eq!(text.lines().count(), 1, "{arguments}");
    serde_json::from_str(&text).unwrap()
}

#[track_caller]
fn assert_refused(arguments: &str, cause: &str) {
    let run = run(arguments);
    assert_eq!((run.status, &run.stdout[..]), (2, ""), "{arguments}");
    assert!(run.stderr.contains(cause), "{arguments}: {}", run.stderr);
}
