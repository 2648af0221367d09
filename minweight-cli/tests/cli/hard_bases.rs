//! Bases whose automata are out of reach.

use crate::{assert_refused, feed, text};

#[test]
fn emit_offers_the_search_and_writes_it() {
    // Its carries alone are over the budget, which is soon found.
    assert_refused("emit x^8-x^7-x^6+x^2-1", "or add `--method search`");
    let file = text("emit x^4-x^3-1 --method search --layout compact");
    assert!(file.contains("--name AUTOMATON --layout compact --method search\n"));
    assert!(file.contains("::Searcher ="));
    assert!(text("emit golden --integers --method search").contains("::SystemSearcher ="));
    assert_eq!(text("emit golden --method automaton"), text("emit golden"));
    let as_json = "emit golden --method search --format json";
    assert_refused(as_json, "--method needs `--format rust`");
    assert_refused("emit 2 --window 3 --method search", "complete alphabet");
}

#[test]
fn long_words_are_normalized_and_checked() {
    let long = "1 0 -2 2 1 1 0 -1 2 ".repeat(3000);
    let form = feed("normalize x^4-x^3-1", &long);
    assert_eq!((form.status, &form.stderr[..]), (0, ""));
    let checked = feed("check x^4-x^3-1 --json", &form.stdout);
    assert_eq!(checked.column("minimal"), [true]);
}
