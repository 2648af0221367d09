//! Runs every `console` block of the README and of `docs/*.md`, and the Python example.
//!
//! A line `$ COMMAND` goes to `sh`, in a scratch folder with a copy of `docs/`. The lines after it
//! are its standard output and standard error together; a line `...` stands for any lines.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

struct Example<'a> {
    line: usize,
    command: String,
    expected: Vec<&'a str>,
}

fn examples(page: &str) -> Vec<Example<'_>> {
    let mut examples: Vec<Example<'_>> = Vec::new();
    // In a block, how many examples came before it.
    let mut block = None;
    for (line, text) in (1..).zip(page.lines().map(str::trim_end)) {
        if text.starts_with("```") {
            block = (text == "```console").then_some(examples.len());
        } else if let Some(before) = block {
            match (text.strip_prefix("$ "), examples[before..].last_mut()) {
                (Some(command), _) => examples.push(Example {
                    line,
                    command: command.to_owned(),
                    expected: Vec::new(),
                }),
                (None, Some(last)) if last.command.ends_with('\\') => {
                    last.command += &format!("\n{text}");
                }
                (None, Some(last)) => last.expected.push(text),
                (None, None) => panic!("line {line}: a console block starts with `$ `"),
            }
        }
    }
    examples
}

fn matches(expected: &[&str], found: &[&str]) -> bool {
    match expected {
        ["...", rest @ ..] => (0..=found.len()).any(|skip| matches(rest, &found[skip..])),
        // Blank lines may separate examples.
        [] | [""] if found.is_empty() => true,
        [first, rest @ ..] => found.first() == Some(first) && matches(rest, &found[1..]),
        [] => false,
    }
}

/// What the example printed, if that is not what the page shows.
fn mismatch(example: &Example<'_>, folder: &Path) -> Option<String> {
    let binary = Path::new(env!("CARGO_BIN_EXE_minweight"));
    let path = env::var("PATH").unwrap_or_default();
    let output = Command::new("sh")
        .args(["-c", &format!("exec 2>&1\n{}", example.command)])
        .env(
            "PATH",
            format!("{}:{path}", binary.parent().unwrap().display()),
        )
        .current_dir(folder)
        .stdin(Stdio::null())
        .output()
        .unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    let found: Vec<&str> = printed.lines().map(str::trim_end).collect();
    // `...` must not hide a refusal or a crash.
    let is_refusal = |line: &&str| line.starts_with("error: ") || line.contains("\"refused\":");
    let is_explained =
        matches!(output.status.code(), Some(0 | 1)) || example.expected.iter().any(is_refusal);
    (!is_explained || !matches(&example.expected, &found)).then_some(printed)
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = fs::read_dir(folder).unwrap();
    entries.map(|entry| entry.unwrap().path())
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir(to).unwrap();
    for entry in entries(from) {
        let copy = to.join(entry.file_name().unwrap());
        match entry.is_dir() {
            true => copy_folder(&entry, &copy),
            false => drop(fs::copy(&entry, &copy).unwrap()),
        }
    }
}

#[test]
fn console_blocks_show_what_the_program_prints() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let pages = entries(root).chain(entries(&root.join("docs")));
    let (mut count, mut faults) = (0, String::new());
    for page in pages.filter(|path| path.extension() == Some("md".as_ref())) {
        let scratch = tempfile::tempdir().unwrap();
        copy_folder(&root.join("docs"), &scratch.path().join("docs"));
        for example in examples(&fs::read_to_string(&page).unwrap()) {
            count += 1;
            if let Some(printed) = mismatch(&example, scratch.path()) {
                let (page, Example { line, command, .. }) = (page.display(), example);
                faults += &format!("\n{page}:{line} should be:\n$ {command}\n{printed}");
            }
        }
    }
    assert!(count > 0, "no console block was found");
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn the_python_of_the_manual_runs() {
    let page = include_str!("../../docs/command-line.md");
    let (_, script) = page.split_once("```python\n").unwrap();
    let (script, _) = script.split_once("```").unwrap();
    assert!(script.lines().count() <= 10 && script.contains("assert"));
    let example = Example {
        line: 0,
        command: format!("python3 - <<'END'\n{script}print('done')\nEND"),
        expected: vec!["done"],
    };
    let scratch = tempfile::tempdir().unwrap();
    assert_eq!(mismatch(&example, scratch.path()), None);
}

#[test]
fn a_wrong_example_is_noticed() {
    let scratch = tempfile::tempdir().unwrap();
    let is_right = |block: &str| {
        let page = format!("```console\n$ minweight count {block}\n```");
        mismatch(&examples(&page)[0], scratch.path()).is_none()
    };
    assert!(is_right("golden 1 2 3\n3\n..."));
    assert!(!is_right("golden 1 2\n3"));
    assert!(!is_right("golden 1\n4"));
    assert!(!is_right("bronze 1\n..."));
}
