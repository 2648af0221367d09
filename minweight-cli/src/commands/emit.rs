//! `emit`: generated files, written or checked.
//!
//! Invariant: the text depends on what is asked for, not on its spelling or on where it goes.

use std::path::Path;
use std::{fs, io};

use minweight_gen::{Numeration, RustFile, export, write_atomically};

use crate::args::emit::{Automaton, Destination, Emit, Format, Layout, RustOptions};
use crate::failure::{Failure, Outcome, name_of, quoted};
use crate::output::{Output, Warning};

pub fn run(emit: &Emit, output: &mut Output) -> Outcome {
    let text = match format(emit, output)? {
        Format::Rust => rust_file(emit)?,
        Format::Dot => export(emit, export::Format::Dot)?,
        Format::Walnut => export(emit, export::Format::Walnut)?,
        Format::Json => export(emit, export::Format::Json)?,
    };
    deliver(&emit.destination, &text, output)
}

/// The format that was asked for, or else the default, with a warning if the file's name belies it.
fn format(emit: &Emit, output: &mut Output) -> Outcome<Format> {
    if let Some(format) = emit.format {
        return Ok(format);
    }
    let extension = (emit.destination.output.as_deref()).and_then(Path::extension);
    let extension = extension.map(|extension| extension.to_string_lossy());
    let named = match extension.as_deref() {
        Some("rs") => Some(Format::Rust),
        Some("json") => Some(Format::Json),
        Some("dot" | "gv") => Some(Format::Dot),
        Some("txt") => Some(Format::Walnut),
        _ => None,
    };
    let (format, name) = match output.is_json() {
        true => (Format::Json, "JSON"),
        false => (named.unwrap_or(Format::Rust), "Rust"),
    };
    if let Some(extension) = extension.filter(|_| named != Some(format)) {
        let message = format!(
            "the format is {name}, although the file's name ends in {}: choose one with `--format \
             rust`, `dot`, `walnut` or `json`",
            quoted(&format!(".{extension}"))
        );
        output.warn(Warning::Extension, &message)?;
    }
    Ok(format)
}

fn export(emit: &Emit, format: export::Format) -> Outcome<String> {
    if emit.rust != RustOptions::default() {
        return Err(Failure::refused(
            "--name, --runtime, --layout and --recognizer-only need `--format rust`",
        ));
    }
    let machine = match emit.automaton {
        Automaton::Recognizer => export::Machine::Recognizer,
        Automaton::NormalForm => export::Machine::NormalForm,
        Automaton::Zero => export::Machine::Zero,
        Automaton::Transducer => export::Machine::Transducer,
    };
    Ok(export::render(&emit.setting.resolve()?, machine, format)?)
}

fn rust_file(emit: &Emit) -> Outcome<String> {
    if emit.automaton != Automaton::Recognizer {
        return Err(Failure::refused(
            "--automaton needs `--format dot`, `walnut` or `json`: Rust holds the tables of \
                 the recognizer and the normalizer",
        ));
    }
    let mut config = emit.setting.config(&emit.setting.base()?)?;
    let (mut file, mut options) = (RustFile::new(), String::new());
    if let Some(runtime) = &emit.rust.runtime {
        file = file.runtime(runtime)?;
        options += &format!(" --runtime {runtime}");
    }
    if emit.rust.layout == Some(Layout::Compact) {
        config = config.layout(minweight_gen::Layout::Compact);
        options += " --layout compact";
    }
    if emit.rust.recognizer_only {
        config = config.recognizer_only();
        options += " --recognizer-only";
    }
    let numeration = emit.setting.resolve_config(config)?;
    let name = (emit.rust.name.clone()).unwrap_or_else(|| default_name(&numeration));
    let setting = emit.setting.canonical(&numeration)?;
    let command = format!("minweight emit {setting} --format rust --name {name}{options}");
    let file = file.command(&command).add_numeration(&name, &numeration)?;
    Ok(file.render())
}

fn default_name(numeration: &Numeration) -> String {
    match (numeration.base().name(), numeration.sequence()) {
        (Some(name), None) => name.to_uppercase(),
        (Some(name), Some(_)) => name.to_uppercase() + "_SYSTEM",
        (None, None) => "AUTOMATON".to_owned(),
        (None, Some(_)) => "SYSTEM".to_owned(),
    }
}

/// Writes a file where it was asked for, or checks it.
pub fn deliver(destination: &Destination, text: &str, output: &mut Output) -> Outcome {
    if output.has_fields() {
        return Err(Failure::refused("--fields does not apply to a file"));
    }
    match destination.output.as_deref() {
        Some(path) if destination.check => check(path, text),
        Some(path) if path != Path::new("-") => Ok(write_atomically(path, text)?),
        _ => output.text(text),
    }
}

/// Compares line by line, since Git may have turned the line ends into CRLF.
fn check(path: &Path, text: &str) -> Outcome {
    let name = name_of(path);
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
        Err(error) => return Err(Failure::refused(format!("cannot read {name}: {error}"))),
    };
    Err(Failure::refused(format!(
        "{name} is {fault}: run this command without --check to write it"
    )))
}
