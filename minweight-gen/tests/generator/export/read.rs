//! Readers for the three formats.

use std::collections::{BTreeMap, BTreeSet};

use minweight_gen::export::Format;

/// A deterministic automaton that starts in state 0. A letter has a digit for each track.
#[derive(Debug, Default, PartialEq)]
pub struct Read {
    pub accepting: BTreeSet<i64>,
    pub next: BTreeMap<(i64, Vec<i64>), i64>,
}

impl Read {
    pub fn add(&mut self, source: i64, letter: Vec<i64>, target: i64) {
        let earlier = self.next.insert((source, letter), target);
        assert_eq!(earlier, None, "state {source} is not deterministic");
    }

    pub fn run(&self, state: i64, mut word: impl Iterator<Item = Vec<i64>>) -> Option<i64> {
        word.try_fold(state, |state, letter| {
            self.next.get(&(state, letter)).copied()
        })
    }

    pub fn accepts(&self, tracks: &[&[i8]]) -> bool {
        let letter = |place: usize| tracks.iter().map(|track| track[place].into()).collect();
        let end = self.run(0, (0..tracks[0].len()).map(letter));
        end.is_some_and(|state| self.accepting.contains(&state))
    }

    /// Every accepted word of this length, as its tracks.
    pub fn words(&self, tracks: usize, length: usize) -> BTreeSet<Vec<Vec<i8>>> {
        // For each number of letters to come, the states from which a word can end.
        let mut can_end = vec![self.accepting.clone()];
        for left in 0..length {
            let arcs = self.next.iter().filter(|arc| can_end[left].contains(arc.1));
            can_end.push(arcs.map(|((source, _), _)| *source).collect());
        }
        let mut paths = Vec::from_iter(
            can_end[length]
                .contains(&0)
                .then(|| (0, vec![vec![]; tracks])),
        );
        for left in (0..length).rev() {
            for (state, word) in std::mem::take(&mut paths) {
                for (letter, target) in self.row(state).filter(|arc| can_end[left].contains(&arc.1))
                {
                    let digits = word.iter().zip(letter);
                    let longer =
                        digits.map(|(track, &digit)| [&track[..], &[digit as i8]].concat());
                    paths.push((target, longer.collect()));
                }
            }
        }
        paths.into_iter().map(|(_, word)| word).collect()
    }

    pub fn row(&self, state: i64) -> impl Iterator<Item = (&[i64], i64)> {
        let row = self.next.range((state, vec![])..(state + 1, vec![]));
        row.map(|((_, letter), &target)| (&letter[..], target))
    }

    pub fn states(&self) -> usize {
        self.next.values().collect::<BTreeSet<_>>().len()
    }
}

pub fn numbers(text: &str, separator: char) -> Vec<i64> {
    let items = text.split(separator).filter(|item| !item.is_empty());
    items.map(|item| item.trim().parse().unwrap()).collect()
}

pub fn between<'a>(text: &'a str, open: &str, close: &str) -> &'a str {
    let (_, rest) = text.split_once(open).unwrap();
    rest.split_once(close).unwrap().0
}

pub fn read_walnut(text: &str) -> Read {
    assert!(text.is_ascii());
    let mut blocks = text.split("\n\n");
    let tracks = blocks.next().unwrap().split(' ');
    // A named system brings its own digits.
    let alphabet = |track: &str| match track.starts_with("msd_") {
        true => Vec::from_iter(-127..=127),
        false => numbers(between(track, "{", "}"), ','),
    };
    let alphabets: Vec<_> = tracks.map(alphabet).collect();
    let mut read = Read::default();
    for (state, block) in (0..).zip(blocks) {
        let mut lines = block.lines();
        match numbers(lines.next().unwrap(), ' ')[..] {
            [number, 0] if number == state => {}
            [number, 1] if number == state => read.accepting.extend([state]),
            _ => panic!("a bad state: {block}"),
        }
        for (letter, target) in lines.map(|line| line.split_once(" -> ").unwrap()) {
            let letter = numbers(letter, ' ');
            assert_eq!(letter.len(), alphabets.len());
            assert!(
                alphabets
                    .iter()
                    .zip(&letter)
                    .all(|(all, digit)| all.contains(digit))
            );
            read.add(state, letter, target.parse().unwrap());
        }
    }
    read
}

pub fn read_dot(text: &str) -> Read {
    assert!(text.starts_with("digraph \"") && text.ends_with("}\n"));
    assert!(text.contains("start -> 0;"));
    let mut read = Read::default();
    for line in text.lines().filter(|line| line.contains("[label=")) {
        let head = line.split_once(" [").unwrap().0.replace("->", " ");
        match numbers(&head, ' ')[..] {
            [source, target] => {
                for letter in between(line, "label=\"", "\"").split(',') {
                    read.add(source, numbers(letter, '|'), target);
                }
            }
            [state] if line.contains("peripheries=2") => read.accepting.extend([state]),
            _ => {}
        }
    }
    read
}

pub fn read_json(text: &str) -> Read {
    assert_eq!(text.find('\n'), Some(text.len() - 1));
    assert_eq!(between(text, "\"initial\":", ","), "0");
    let max_digit: i64 = between(text, "\"max_digit\":", ",").parse().unwrap();
    let mut read = Read::default();
    (read.accepting).extend(numbers(between(text, "\"accepting\":[", "]"), ','));
    let name = between(text, "\"automaton\":\"", "\"");
    if !["recognizer", "normal-form", "zero", "heavy"].contains(&name) {
        // Rows close at depth 0, triples at depth 1.
        let rows = text.split_once("\"transitions\":[").unwrap().1;
        let (mut state, mut depth, mut opened) = (0, 0, 0);
        for (position, bracket) in rows.match_indices(['[', ']']) {
            match (bracket, depth) {
                ("[", _) => (depth, opened) = (depth + 1, position + 1),
                (_, 0) => break,
                (_, 1) => (depth, state) = (0, state + 1),
                _ => {
                    let triple = numbers(&rows[opened..position], ',');
                    read.add(state, triple[..2].to_vec(), triple[2]);
                    depth = 1;
                }
            }
        }
        return read;
    }
    for (state, row) in (0..).zip(between(text, "\"transitions\":[[", "]]").split("],[")) {
        assert_eq!(row.split(',').count() as i64, 2 * max_digit + 1);
        for (digit, target) in (-max_digit..).zip(row.split(',')) {
            if target != "null" {
                read.add(state, vec![digit], target.parse().unwrap());
            }
        }
    }
    read
}

/// The automaton that all three formats hold.
pub fn read_all(text: impl Fn(Format) -> String) -> Read {
    let walnut = read_walnut(&text(Format::Walnut));
    assert_eq!(read_json(&text(Format::Json)), walnut);
    assert_eq!(read_dot(&text(Format::Dot)), walnut);
    walnut
}

/// The list of numbers under a key of JSON.
pub fn listed(json: &str, key: &str) -> Vec<i64> {
    numbers(between(json, &format!("\"{key}\":["), "]"), ',')
}

/// The coefficients of each state's carry; none for `null`.
pub fn carries(json: &str) -> Vec<Vec<i64>> {
    let list = between(&json.replace("null", "[]"), "\"carries\":[[", "]]").to_owned();
    list.split("],[").map(|item| numbers(item, ',')).collect()
}
