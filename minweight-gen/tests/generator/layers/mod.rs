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
];

const RUNTIME: &[&str] = &[
    "error word",
    "format",
    "digit_set",
    "recognizer",
    "search",
    "blocks",
    "normalize",
    "automaton",
    "system",
    "recode",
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

fn assert_one_way(package: &str, root: &str, rows: &[&str]) {
    let source = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("..")
        .join(package)
        .join("src");
    let read = |file: &str| fs::read_to_string(source.join(file)).ok();
    assert_eq!(faults(root, &read, rows), [""; 0], "in {package}");
    // The check sees this crate's imports at all: upside down, they are wrong.
    let reversed: Vec<&str> = rows.iter().rev().copied().collect();
    assert!(faults(root, &read, &reversed).len() > rows.len());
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
