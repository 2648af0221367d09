//! Imports go one way in all three crates: a module names only modules of the rows above its own.
//!
//! Unit tests are exempt, since they build their cases with whatever is convenient.

mod imports;

use std::fs;
use std::path::Path;

use imports::imports;

const GENERATOR: &[&str] = &[
    "algebra",
    "text",
    "expansion",
    "budget",
    "error",
    "meter",
    "graph",
    "automata",
    "ring",
    "alphabet",
    "search",
    "complete",
    "carries",
    "language",
    "tables",
    "config",
    "numeration",
    "emit solve",
    "analysis",
    "best_sets",
    "export",
    "workbench",
];

const RUNTIME: &[&str] = &[
    "error word",
    "format",
    "arithmetic digit_set",
    "recognizer sparse",
    "engines",
    "strategy",
    "front",
];

/// The ways to a normal form know nothing of each other, except that a second pass has the search as its
/// first, and that the survivors use its gauge.
const ENGINES: &[&str] = &[
    "width",
    "stack",
    "engine",
    "search blocks thresholds window lanes",
    "carries survivors",
];

const ARITHMETIC: &[&str] = &[
    "machine buffer carry limbs residue scalar big_terms",
    "bits input terms",
    "integer",
    "chunks",
];

const STRATEGY: &[&str] = &["shortcut real", "choice", "calls"];

const FRONT: &[&str] = &[
    "automaton literal",
    "system",
    "big searcher term_tables",
    "recoder",
    "constant decode doubling multiply",
    "group",
];

const COMMAND: &[&str] = &["failure", "progress", "output", "args", "input", "commands"];

/// The imports that break the order of `rows`, and the modules that it misses.
fn faults(root: &str, read: &dyn Fn(&str) -> Option<String>, rows: &[&str]) -> Vec<String> {
    let row_of = |module: &str| {
        rows.iter()
            .position(|row| row.split(' ').any(|it| it == module))
    };
    let found = imports(root, read);
    let unlisted = found
        .modules
        .iter()
        .filter(|module| row_of(module).is_none());
    let wrong = found.imports.iter().filter(|import| {
        import.from != import.to
            && row_of(&import.to).is_none_or(|to| Some(to) >= row_of(&import.from))
    });
    let unlisted = unlisted.map(|module| format!("`{module}` has no row"));
    let wrong = wrong.map(|it| format!("{} names `{}`, of `{}`", it.file, it.name, it.to));
    unlisted.chain(wrong).collect()
}

fn read_source(package: &str, file: &str) -> Option<String> {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("..")
        .join(package);
    fs::read_to_string(package.join("src").join(file)).ok()
}

fn assert_rows(name: &str, root: &str, read: &dyn Fn(&str) -> Option<String>, rows: &[&str]) {
    assert_eq!(faults(root, read, rows), [""; 0], "in {name}");
    // The check sees these imports at all: upside down, they are wrong.
    let reversed: Vec<&str> = rows.iter().rev().copied().collect();
    assert!(faults(root, read, &reversed).len() >= rows.len());
}

fn assert_one_way(package: &str, root: &str, rows: &[&str]) {
    assert_rows(package, root, &|file| read_source(package, file), rows);
}

#[test]
fn the_generator_imports_one_way() {
    assert_one_way("minweight-gen", "lib.rs", GENERATOR);
}

#[test]
fn the_runtime_imports_one_way() {
    assert_one_way("minweight-runtime", "lib.rs", RUNTIME);
}

#[test]
fn the_folders_of_the_runtime_import_one_way() {
    for (folder, rows) in [
        ("arithmetic", ARITHMETIC),
        ("engines", ENGINES),
        ("strategy", STRATEGY),
        ("front", FRONT),
    ] {
        // A folder is read as a crate, to which the rest of the runtime is a dependency.
        let read = |file: &str| {
            let text = read_source("minweight-runtime", &format!("{folder}/{file}"))?;
            let text = text.replace("crate::", "runtime::");
            Some(text.replace(&format!("runtime::{folder}::"), "crate::"))
        };
        assert_rows(folder, "mod.rs", &read, rows);
    }
}

#[test]
fn the_command_imports_one_way() {
    assert_one_way("minweight-cli", "main.rs", COMMAND);
}

#[test]
fn every_way_to_name_a_later_module_is_caught() {
    let faults_with = |inner: &str, rows: &[&str]| {
        let read = |file: &str| {
            Some(String::from(match file {
                "lib.rs" => {
                    "mod low; pub mod high; pub use high::{A, B as C}; pub use low::Own; \
                     pub use std::fmt; pub type D = high::A;"
                }
                "high.rs" => "use crate::low::Own; #[macro_export] macro_rules! late { () => {} }",
                "low/mod.rs" => "mod inner; #[cfg(test)] mod tests;",
                "low/inner.rs" => inner,
                "low/tests.rs" => "use crate::high::A;",
                _ => return None,
            }))
        };
        faults("lib.rs", &read, rows).len()
    };
    for wrong in [
        "use crate::high::A;",
        "use crate::high;",
        "use crate::{Own, high::{A}};",
        "use crate::{{A}};",
        "pub use crate::A;",
        "use crate::C as E;",
        "use crate::*;",
        "use crate as root;",
        "use crate::{self as root};",
        "use super::super::high::A;",
        "use self::super::super::A;",
        "use super::{super::A};",
        "mod deeper { use super::super::super::A; }",
        "fn f() -> Vec<crate::D> { todo!() }",
        "fn f() { println!(\"{}\", crate::high::g()); }",
        "fn f() { crate::late!(); }",
        "macro_rules! m { () => { $crate::A } }",
        "#[cfg(not(test))] use crate::A;",
        "#[cfg(test)] use crate::Own; use crate::A;",
    ] {
        assert_eq!(faults_with(wrong, &["low", "high"]), 1, "{wrong}");
    }
    for right in [
        "use crate::{Own, fmt}; use super::high; pub(crate) struct A; pub(in crate::low) struct B;",
        "/// [`crate::A`]\nconst TEXT: &str = \"crate::A\"; // crate::A",
        "mod deeper { use super::super::high; }",
        "#[cfg(test)] mod tests { use crate::A; }",
    ] {
        assert_eq!(faults_with(right, &["low", "high"]), 0, "{right}");
    }
    assert_eq!(faults_with("", &["low high"]), 1);
    assert_eq!(faults_with("", &["low"]), 2);
}
