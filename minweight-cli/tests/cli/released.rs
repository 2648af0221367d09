//! What version 0.1.0 printed, it still prints.
//!
//! `released.txt` has that version's standard output and exit status for the commands of its manual,
//! without the sizes of tables. Never regenerate it. JSON may gain keys; `stats` and `compare` may gain
//! lines at their end.

use serde_json::Value;

use crate::run;

/// Whether `new` is `old`, apart from added keys.
fn extends(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            (old.iter()).all(|(key, old)| new.get(key).is_some_and(|new| extends(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| extends(new, old))
        }
        _ => new == old,
    }
}

fn objects(lines: &str) -> Value {
    let object = |line| serde_json::from_str::<Value>(line).unwrap();
    lines.lines().map(object).collect()
}

#[test]
fn the_documented_commands_give_the_same_results() {
    let entries: Vec<&str> = include_str!("released.txt").split("$ ").skip(1).collect();
    assert!(entries.len() > 30);
    for entry in entries {
        let (arguments, rest) = entry.split_once('\n').unwrap();
        let (printed, status) = rest.rsplit_once("status ").unwrap();
        let run = run(arguments);
        assert_eq!(run.status.to_string(), status.trim(), "{arguments}");
        let may_grow = arguments.starts_with("stats") || arguments.starts_with("compare");
        let is_same = match (printed.starts_with("{\""), may_grow) {
            (true, _) => extends(&objects(&run.stdout), &objects(printed)),
            (false, true) => run.stdout.starts_with(printed),
            (false, false) => run.stdout == printed,
        };
        assert!(is_same, "{arguments}\n{}", run.stdout);
    }
}
