//! `emit`: generated files, written or checked.

use std::path::Path;
use std::{fs, io};

use minweight_gen::workbench::{self, FileFormat, Refusal};
use minweight_gen::{write_all_atomically, write_atomically};
use serde_json::json;

use crate::args::emit::{Destination, Emit};
use crate::failure::{Failure, Outcome, name_of, quoted};
use crate::output::{Output, Warning};

pub fn run(emit: Emit, output: &mut Output) -> Outcome {
    let (bench, destination) = (emit.setting.open()?, &emit.destination);
    let mut options = workbench::Emit::default();
    options.format = emit.format;
    options.automaton = emit.automaton;
    options.numerals = emit.numerals;
    options.name = emit.name;
    options.runtime = emit.rust.runtime;
    options.layout = emit.rust.layout;
    options.method = emit.rust.method;
    options.recognizer_only = emit.rust.recognizer_only;
    if let Some(folder) = &emit.custom_base {
        let files = bench.custom_base(&options)?;
        return deliver_all(&files, folder, destination.check, output);
    }
    if options.format.is_none() {
        options.format = Some(default_format(destination, output)?);
    }
    deliver(destination, &bench.emit(&options)?, output)
}

/// The format where none was asked for, with a warning if the file's name belies it.
fn default_format(destination: &Destination, output: &mut Output) -> Outcome<FileFormat> {
    let extension = (destination.output.as_deref()).and_then(Path::extension);
    let extension = extension.map(|extension| extension.to_string_lossy());
    let named = match extension.as_deref() {
        Some("rs") => Some(FileFormat::Rust),
        Some("json") => Some(FileFormat::Json),
        Some("dot" | "gv") => Some(FileFormat::Dot),
        Some("txt") => Some(FileFormat::Walnut),
        _ => None,
    };
    let (format, name) = match output.fields.is_json {
        true => (FileFormat::Json, "JSON"),
        false => (named.unwrap_or(FileFormat::Rust), "Rust"),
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

/// Writes or checks files that belong together.
fn deliver_all(
    files: &[(String, String)],
    folder: &Path,
    only_check: bool,
    output: &mut Output,
) -> Outcome {
    let files = Vec::from_iter(files.iter().map(|(name, text)| (folder.join(name), text)));
    if only_check {
        return files.iter().try_for_each(|(path, text)| check(path, text));
    }
    fs::create_dir_all(folder).map_err(|error| {
        let name = name_of(folder);
        Failure::refused(format!("cannot make the folder {name}: {error}"))
    })?;
    write_all_atomically(&files).map_err(Refusal::from)?;
    files.iter().try_for_each(|(path, _)| {
        output.result(&json!({ "file": path.to_string_lossy() }), || name_of(path))
    })
}

/// Writes a file where it was asked for, or checks it.
pub fn deliver(destination: &Destination, text: &str, output: &mut Output) -> Outcome {
    if !output.fields.keys.is_empty() {
        return Err(Failure::refused("--fields does not apply to a file"));
    }
    match destination.output.as_deref() {
        Some(path) if destination.check => check(path, text),
        Some(path) if path != Path::new("-") => {
            Ok(write_atomically(path, text).map_err(Refusal::from)?)
        }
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
