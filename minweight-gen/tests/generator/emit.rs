//! Snapshots of generated files, so that a change to what users commit is seen and meant.
//!
//! After a deliberate change, `INSTA_UPDATE=always` writes the files in `snapshots` again.

use minweight_gen::{Config, Layout, RustFile};

fn compact(base: &str) -> Config {
    Config::parse(base).unwrap().layout(Layout::Compact)
}

fn render(config: Config) -> String {
    RustFile::new().add("TABLES", config).unwrap().render()
}

#[test]
fn each_kind_of_item_is_written_as_before() {
    insta::assert_snapshot!("recognizer", render(compact("plastic").recognizer_only()));
    insta::assert_snapshot!("automaton", render(compact("golden")));
    insta::assert_snapshot!("system", render(compact("golden").start([2, 1])));
    insta::assert_snapshot!("digit_set", render(compact("binary").window(3).integers()));
}

/// Fast tables are too long to read, so their snapshot keeps only the lines that give them a shape.
#[test]
fn fast_tables_are_written_as_before() {
    let source = render(Config::parse("golden").unwrap().integers());
    let has_words = |line: &&str| line.contains(char::is_alphabetic) && !line.contains("UNUSED");
    let mut lines: Vec<&str> = source.lines().filter(has_words).collect();
    lines.dedup_by_key(|line| line.split('(').next());
    let lines: Vec<&str> = lines
        .iter()
        .map(|line| line.get(..100).unwrap_or(line))
        .collect();
    insta::assert_snapshot!("fast", lines.join("\n"));
}

#[test]
fn numbers_share_their_lines_whatever_their_signs() {
    let source = render(Config::parse("plastic").unwrap().integers());
    let is_number = |line: &str| {
        let entry = line.trim().trim_end_matches(',').replace('_', "");
        entry.parse::<i128>().is_ok()
    };
    let lines: Vec<&str> = source.lines().collect();
    assert!(source.contains(", -") && lines.len() > 1000);
    // Only the arguments of a call stand alone, and none has this many numbers in a row.
    let mut runs = lines.split(|line| !is_number(line));
    assert_eq!(runs.find(|run| run.len() > 4), None);
}
