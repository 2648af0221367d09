//! `emit`: generated files, written or checked.
//!
//! Invariant: the text depends on what is asked for, not on its spelling or on where it goes.

use std::path::Path;
use std::{fs, io};

use minweight_gen::export::{self, Integers, Lighter, Machine};
use minweight_gen::{Numeration, RustFile, write_all_atomically, write_atomically};

use crate::args::emit::{Automaton, Destination, Emit, Format, Layout, Numerals, RustOptions};
use crate::failure::{Failure, Outcome, name_of, quoted};
use crate::output::{Output, Row, Warning};

pub fn run(mut emit: Emit, output: &mut Output) -> Outcome {
    let has_numerals = emit.automaton == Automaton::Value || emit.custom_base.is_some();
    if emit.numerals.is_some() && !has_numerals {
        return Err(Failure::refused(
            "--numerals needs `--automaton value` or `--custom-base`",
        ));
    }
    emit.setting.integers |= has_numerals;
    let emit = &emit;
    if let Some(folder) = &emit.custom_base {
        return custom_base(emit, folder, output);
    }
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
    let is_misnamed = emit.name.is_some() && emit.automaton != Automaton::Value;
    if emit.rust != RustOptions::default() || is_misnamed {
        return Err(not_rust());
    }
    let numeration = &emit.setting.resolve()?;
    let machine = |machine| export::render(numeration, machine, format);
    Ok(match emit.automaton {
        Automaton::Recognizer => machine(Machine::Recognizer),
        Automaton::NormalForm => machine(Machine::NormalForm),
        Automaton::Zero => machine(Machine::Zero),
        Automaton::Transducer => machine(Machine::Transducer),
        Automaton::Heavy => machine(Machine::Heavy),
        Automaton::Lighter => Lighter::new(numeration)?.render(format),
        Automaton::LighterTrimmed => Lighter::new(numeration)?.render_trimmed(format),
        Automaton::Value => integers(emit, numeration)?.render_value(format),
    }?)
}

fn not_rust() -> Failure {
    Failure::refused("--name, --runtime, --layout and --recognizer-only need `--format rust`")
}

fn integers<'a>(emit: &Emit, numeration: &'a Numeration) -> Outcome<Integers<'a>> {
    let numerals = match emit.numerals {
        None | Some(Numerals::Standard) => export::Numerals::Standard,
        Some(Numerals::Greedy) => export::Numerals::Greedy,
        Some(Numerals::NormalForm) => export::Numerals::NormalForm,
    };
    let integers = Integers::new(numeration, numerals)?;
    Ok(match &emit.name {
        Some(name) => integers.named(name)?,
        None => integers,
    })
}

/// Writes or checks the files of a Walnut numeration system. All are built before one is written.
fn custom_base(emit: &Emit, folder: &Path, output: &mut Output) -> Outcome {
    if emit.rust != RustOptions::default() {
        return Err(not_rust());
    }
    if emit.format.is_some_and(|format| format != Format::Walnut) {
        return Err(Failure::refused("--custom-base writes only Walnut files"));
    }
    let files = integers(emit, &emit.setting.resolve()?)?.custom_base()?;
    let mut files = files.iter().map(|(name, text)| (folder.join(name), text));
    if emit.destination.check {
        return files.try_for_each(|(path, text)| check(&path, text));
    }
    fs::create_dir_all(folder).map_err(|error| {
        Failure::refused(format!(
            "cannot make the folder {}: {error}",
            name_of(folder)
        ))
    })?;
    let files: Vec<_> = files.collect();
    write_all_atomically(&files)?;
    files.iter().try_for_each(|(path, _)| {
        let row = || Row::new().with("file", path.to_string_lossy());
        output.result(row, || name_of(path))
    })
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
    let name = (emit.name.clone()).unwrap_or_else(|| default_name(&numeration));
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
