//! `emit`: generated files, written or checked.
//!
//! Invariant: the text depends on what is asked for, not on its spelling or on where it goes.

use std::path::{Path, PathBuf};
use std::{fs, io};

use clap::{Args, ValueEnum};
use minweight_gen::{Numeration, RustFile, export, write_atomically};

use crate::args::{Setting, parse_base};
use crate::failure::{Failure, Outcome};
use crate::output::Output;

#[derive(Args)]
pub struct Emit {
    #[command(flatten)]
    setting: Setting,
    /// The kind of file [default: by the extension of --output, or else rust]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// The automaton to write as dot, walnut or json
    #[arg(long, value_enum, default_value_t)]
    automaton: Automaton,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    rust: RustOptions,
}

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Rust")]
struct RustOptions {
    /// The name of the static [default: such as GOLDEN or GOLDEN_SYSTEM; AUTOMATON or SYSTEM]
    #[arg(long)]
    name: Option<String>,
    /// The crate that provides the runtime [default: minweight_runtime]
    #[arg(long, value_name = "PATH")]
    runtime: Option<String>,
    /// Tables for speed or for size [default: fast]
    #[arg(long, value_enum)]
    layout: Option<Layout>,
    /// Leave out the normalizer's tables
    #[arg(long)]
    recognizer_only: bool,
}

#[derive(Args)]
pub struct Destination {
    /// Write to this file, whole or not at all
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write nothing, but fail if the file of --output is stale or missing
    #[arg(long, requires = "output")]
    check: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Rust,
    Dot,
    Walnut,
    Json,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Automaton {
    #[default]
    Recognizer,
    NormalForm,
    Zero,
    Transducer,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Layout {
    Fast,
    Compact,
}

impl Emit {
    pub fn run(&self, output: &mut Output) -> Outcome {
        let text = match self.format(output.is_json) {
            Format::Rust => self.rust_file()?,
            Format::Dot => self.export(export::Format::Dot)?,
            Format::Walnut => self.export(export::Format::Walnut)?,
            Format::Json => self.export(export::Format::Json)?,
        };
        self.destination.deliver(&text, output)
    }

    fn format(&self, is_json: bool) -> Format {
        let extension = (self.destination.output.as_deref()).and_then(Path::extension);
        self.format
            .unwrap_or(match extension.and_then(|text| text.to_str()) {
                _ if is_json => Format::Json,
                Some("json") => Format::Json,
                Some("dot" | "gv") => Format::Dot,
                Some("txt") => Format::Walnut,
                _ => Format::Rust,
            })
    }

    fn export(&self, format: export::Format) -> Outcome<String> {
        if self.rust != RustOptions::default() {
            return Err(Failure::refused(
                "--name, --runtime, --layout and --recognizer-only need `--format rust`",
            ));
        }
        let machine = match self.automaton {
            Automaton::Recognizer => export::Machine::Recognizer,
            Automaton::NormalForm => export::Machine::NormalForm,
            Automaton::Zero => export::Machine::Zero,
            Automaton::Transducer => export::Machine::Transducer,
        };
        Ok(export::render(&self.setting.resolve()?, machine, format)?)
    }

    fn rust_file(&self) -> Outcome<String> {
        if self.automaton != Automaton::Recognizer {
            return Err(Failure::refused(
                "--automaton needs `--format dot`, `walnut` or `json`: Rust holds the tables of \
                 the recognizer and the normalizer",
            ));
        }
        let mut config = self.setting.config(&parse_base(&self.setting.base)?)?;
        let (mut file, mut options) = (RustFile::new(), String::new());
        if let Some(runtime) = &self.rust.runtime {
            file = file.runtime(runtime)?;
            options += &format!(" --runtime {runtime}");
        }
        if self.rust.layout == Some(Layout::Compact) {
            config = config.layout(minweight_gen::Layout::Compact);
            options += " --layout compact";
        }
        if self.rust.recognizer_only {
            config = config.recognizer_only();
            options += " --recognizer-only";
        }
        let numeration = self.setting.resolve_config(config)?;
        let name = (self.rust.name.clone()).unwrap_or_else(|| default_name(&numeration));
        let setting = self.setting.canonical(&numeration)?;
        let command = format!("minweight emit {setting} --format rust --name {name}{options}");
        let file = file.command(&command).add_numeration(&name, &numeration)?;
        Ok(file.render())
    }
}

fn default_name(numeration: &Numeration) -> String {
    match (numeration.base().name(), numeration.sequence()) {
        (Some(name), None) => name.to_uppercase(),
        (Some(name), Some(_)) => name.to_uppercase() + "_SYSTEM",
        (None, None) => "AUTOMATON".to_owned(),
        (None, Some(_)) => "SYSTEM".to_owned(),
    }
}

impl Destination {
    pub fn deliver(&self, text: &str, output: &mut Output) -> Outcome {
        match self.output.as_deref() {
            Some(path) if self.check => check(path, text),
            Some(path) if path != Path::new("-") => Ok(write_atomically(path, text)?),
            _ => output.text(text),
        }
    }
}

/// Compares line by line, since Git may have turned the line ends into CRLF.
fn check(path: &Path, text: &str) -> Outcome {
    let name = path.display();
    let read = fs::metadata(path).and_then(|metadata| match metadata.is_file() {
        true => fs::read(path),
        false => Err(io::Error::other("it is not a regular file")),
    });
    let fault = match read {
        Ok(bytes) => {
            let found = String::from_utf8_lossy(&bytes).replace("\r\n", "\n");
            if found == text {
                return Ok(());
            }
            let pairs = (found.split_inclusive('\n')).zip(text.split_inclusive('\n'));
            let line = pairs.take_while(|(old, new)| old == new).count() + 1;
            format!("stale from line {line}")
        }
        Err(error) if error.kind() == io::ErrorKind::NotFound => "missing".to_owned(),
        Err(error) => return Err(Failure::Refused(format!("cannot read {name}: {error}"))),
    };
    Err(Failure::Refused(format!(
        "{name} is {fault}: run this command without --check to write it"
    )))
}
