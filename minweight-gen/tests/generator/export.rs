//! Reads every export back and compares its language with the automaton's and with arithmetic.

use std::collections::{BTreeMap, BTreeSet};

use minweight_gen::algebra::Element;
use minweight_gen::export::{Format, Machine, render};
use minweight_gen::{Budget, Config, Error, Numeration};
use num_bigint::BigInt;

const MACHINES: [Machine; 4] = [
    Machine::Recognizer,
    Machine::NormalForm,
    Machine::Zero,
    Machine::Transducer,
];

/// A deterministic automaton that starts in state 0. A letter has a digit for each track.
#[derive(Debug, Default, PartialEq)]
struct Read {
    accepting: BTreeSet<i64>,
    next: BTreeMap<(i64, Vec<i64>), i64>,
}

impl Read {
    fn add(&mut self, source: i64, letter: Vec<i64>, target: i64) {
        let earlier = self.next.insert((source, letter), target);
        assert_eq!(earlier, None, "state {source} is not deterministic");
    }

    fn run(&self, state: i64, mut word: impl Iterator<Item = Vec<i64>>) -> Option<i64> {
        word.try_fold(state, |state, letter| {
            self.next.get(&(state, letter)).copied()
        })
    }

    fn accepts(&self, tracks: &[&[i8]]) -> bool {
        let letter = |place: usize| tracks.iter().map(|track| track[place].into()).collect();
        let end = self.run(0, (0..tracks[0].len()).map(letter));
        end.is_some_and(|state| self.accepting.contains(&state))
    }

    fn states(&self) -> usize {
        self.next.values().collect::<BTreeSet<_>>().len()
    }
}

fn numbers(text: &str, separator: char) -> Vec<i64> {
    let items = text.split(separator).filter(|item| !item.is_empty());
    items.map(|item| item.trim().parse().unwrap()).collect()
}

fn between<'a>(text: &'a str, open: &str, close: &str) -> &'a str {
    let (_, rest) = text.split_once(open).unwrap();
    rest.split_once(close).unwrap().0
}

fn read_walnut(text: &str) -> Read {
    assert!(text.is_ascii());
    let mut blocks = text.split("\n\n");
    let tracks = blocks.next().unwrap().split(' ');
    let alphabets: Vec<_> = tracks
        .map(|track| numbers(between(track, "{", "}"), ','))
        .collect();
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

fn read_dot(text: &str) -> Read {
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

fn read_json(text: &str) -> Read {
    assert_eq!(text.find('\n'), Some(text.len() - 1));
    assert_eq!(between(text, "\"initial\":", ","), "0");
    let max_digit: i64 = between(text, "\"max_digit\":", ",").parse().unwrap();
    let mut read = Read::default();
    (read.accepting).extend(numbers(between(text, "\"accepting\":[", "]"), ','));
    if text.contains("\"automaton\":\"transducer\"") {
        // Rows close at depth 0, triples at depth 1.
        let rows = between(text, "\"transitions\":[", "]}");
        let (mut state, mut depth, mut opened) = (0, 0, 0);
        for (position, bracket) in rows.match_indices(['[', ']']) {
            match (bracket, depth) {
                ("[", _) => (depth, opened) = (depth + 1, position + 1),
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

fn exported(numeration: &Numeration, machine: Machine) -> Read {
    read_walnut(&render(numeration, machine, Format::Walnut).unwrap())
}

fn base(text: &str) -> Config {
    Config::parse(text).unwrap()
}

fn cases() -> impl Iterator<Item = Numeration> {
    let configs = [
        base("golden"),
        base("golden").max_digit(2),
        base("tribonacci"),
        base("plastic"),
        base("x - 2"),
        base("x - 5"),
        base("x^2 - 2x - 1"),
        base("x^2 - 4x + 2"),
        base("golden").start([2, 1]),
        base("tribonacci").integers(),
        base("plastic").start([1, 2, 3, 4]),
        // Three start terms beyond the degree.
        base("x - 2").start([1, 2, 3, 5]),
    ];
    configs.into_iter().map(|config| config.resolve().unwrap())
}

/// The words of each length from 0 up, while there are at most `most` of that length.
fn words(max_digit: i8, most: usize) -> Vec<Vec<Vec<i8>>> {
    let longer = |words: &Vec<Vec<i8>>| {
        let digits = -max_digit..=max_digit;
        let extend = |digit| words.iter().map(move |word| [&word[..], &[digit]].concat());
        Some(digits.flat_map(extend).collect())
    };
    let lengths = std::iter::successors(Some(vec![vec![]]), longer);
    lengths.take_while(|words| words.len() <= most).collect()
}

fn value(numeration: &Numeration, word: &[i8]) -> Element {
    let Some(system) = numeration.sequence() else {
        return Element::from_word(numeration.base(), word, 0);
    };
    let parts = word.iter().rev().zip(system.terms());
    let sum: BigInt = parts.map(|(&digit, term)| term * digit).sum();
    Element::integer(numeration.base(), sum)
}

#[test]
fn the_three_formats_hold_one_automaton() {
    for numeration in cases().chain([base("x - 23").resolve().unwrap()]) {
        for machine in MACHINES {
            let text = |format| render(&numeration, machine, format).unwrap();
            let walnut = read_walnut(&text(Format::Walnut));
            assert_eq!(read_json(&text(Format::Json)), walnut);
            assert_eq!(read_dot(&text(Format::Dot)), walnut);
        }
    }
}

#[test]
fn recognizers_and_normal_forms_are_the_generators() {
    for numeration in cases() {
        for (machine, dfa) in [
            (Machine::Recognizer, numeration.minimal_dfa().unwrap()),
            (Machine::NormalForm, numeration.normal_form_dfa().unwrap()),
        ] {
            let mut expected = Read::default();
            for state in 0..dfa.states() as u32 {
                (expected.accepting).extend(dfa.is_accepting(state).then_some(i64::from(state)));
                for (digit, target) in dfa.edges(state) {
                    expected.add(state.into(), vec![digit.into()], target.into());
                }
            }
            assert_eq!(exported(&numeration, machine), expected);
        }
    }
}

#[test]
fn the_zero_automaton_accepts_the_words_of_value_zero() {
    for numeration in cases() {
        let zero = exported(&numeration, Machine::Zero);
        for word in words(2 * numeration.max_digit(), 7000).concat() {
            let is_zero = value(&numeration, &word).is_zero();
            assert_eq!(zero.accepts(&[&word]), is_zero, "{word:?}");
        }
    }
}

#[test]
fn the_transducer_relates_minimal_words_to_their_normal_forms() {
    for numeration in cases() {
        let transducer = exported(&numeration, Machine::Transducer);
        let minimal = numeration.minimal_dfa().unwrap();
        let normal = numeration.normal_form_dfa().unwrap();
        // The paths of each length, with their two tracks.
        let mut paths = vec![(0, vec![], vec![])];
        for words in words(numeration.max_digit(), 20_000) {
            let forms = words.iter().filter(|word| normal.accepts(word));
            let key = |word: &[i8]| value(&numeration, word).numerators().to_vec();
            let forms: BTreeMap<_, _> = forms.map(|form| (key(form), form)).collect();
            let pair = |word: &Vec<i8>| {
                let &form = forms.get(&key(word))?;
                Some((word.clone(), form.clone()))
            };
            let inputs = words.iter().filter(|word| minimal.accepts(word));
            let expected: BTreeSet<_> = inputs.filter_map(pair).collect();

            let (mut accepted, mut longer) = (BTreeSet::new(), Vec::new());
            for (state, input, output) in paths {
                let row = transducer.next.range((state, vec![])..(state + 1, vec![]));
                for ((_, letter), &target) in row {
                    let with = |word: &[i8], digit: i64| [word, &[digit as i8]].concat();
                    longer.push((target, with(&input, letter[0]), with(&output, letter[1])));
                }
                if transducer.accepting.contains(&state) {
                    accepted.insert((input, output));
                }
            }
            assert_eq!(accepted, expected);
            paths = longer;
        }
    }
}

#[test]
fn no_two_states_of_the_transducer_are_equivalent() {
    for numeration in cases() {
        let read = exported(&numeration, Machine::Transducer);
        let states = 0..read.states() as i64;
        let mut classes: Vec<usize> = vec![0; read.states()];
        for _ in states.clone() {
            let mut numbers = BTreeMap::new();
            let class = |state: i64| {
                let row = read.next.range((state, vec![])..(state + 1, vec![]));
                let row = row.map(|((_, letter), &target)| (letter, classes[target as usize]));
                let key = (read.accepting.contains(&state), row.collect::<Vec<_>>());
                let fresh = numbers.len();
                *numbers.entry(key).or_insert(fresh)
            };
            classes = states.clone().map(class).collect();
        }
        assert_eq!(BTreeSet::from_iter(classes).len(), read.states());
    }
}

#[test]
fn each_step_multiplies_the_carry_by_beta_and_adds_the_digit() {
    for numeration in cases() {
        let text = render(&numeration, Machine::Zero, Format::Json).unwrap();
        let base = numeration.base();
        let list = between(&text, "\"carries\":[", "]}").replace("null", "[]");
        let carry = |item: &str| {
            let coefficients = numbers(item.trim_start_matches([',', '[']), ',');
            assert!([0, base.degree()].contains(&coefficients.len()));
            (!coefficients.is_empty()).then(|| Element::from_word(base, &coefficients, 0))
        };
        let carries: Vec<_> = list.split_terminator(']').map(carry).collect();
        let zero = read_json(&text);
        assert_eq!(carries.len(), zero.states());
        assert!(carries[0].as_ref().unwrap().is_zero());
        assert!(numeration.sequence().is_some() || carries.iter().all(Option::is_some));
        for ((source, letter), target) in zero.next {
            if let Some(after) = &carries[target as usize] {
                let before = carries[source as usize].as_ref().unwrap();
                let step = before * &Element::beta(base) + Element::integer(base, letter[0]);
                assert_eq!(&step, after);
            }
        }
    }
}

#[test]
fn a_caption_is_a_word_that_leads_to_its_state() {
    for numeration in cases() {
        let text = render(&numeration, Machine::Recognizer, Format::Dot).unwrap();
        let read = read_dot(&text);
        let nodes = text.lines().filter(|line| line.contains("peripheries"));
        for (state, line) in (0..).zip(nodes) {
            let mut word: Vec<i64> = Vec::new();
            for sign in between(line, "label=\"", "\"").chars() {
                match sign {
                    '\u{304}' => *word.last_mut().unwrap() *= -1,
                    _ => word.extend(sign.to_digit(10).map(i64::from)),
                }
            }
            assert_eq!(
                read.run(0, word.iter().map(|&digit| vec![digit])),
                Some(state)
            );
        }
    }
}

/// Other programs are written against these bytes.
#[test]
fn the_json_is_frozen() {
    let binary = base("x - 2").start([1]).resolve().unwrap();
    let json = |machine| render(&binary, machine, Format::Json).unwrap();
    assert_eq!(
        json(Machine::NormalForm).trim_end(),
        r#"{"format_version":1,"automaton":"normal-form","polynomial":"x - 2","start":[1],"max_digit":1,"initial":0,"accepting":[0,1],"transitions":[[1,0,1],[null,0,null]]}"#
    );
    assert_eq!(
        json(Machine::Zero).trim_end(),
        r#"{"format_version":1,"automaton":"zero","polynomial":"x - 2","start":[1],"max_digit":2,"initial":0,"accepting":[0],"transitions":[[null,1,0,2,null],[null,null,null,1,0],[0,2,null,null,null]],"carries":[[0],[-1],[1]]}"#
    );
}

#[test]
fn an_export_over_budget_is_refused() {
    let config = base("plastic").budget(Budget::new(u64::MAX, 1000));
    let plastic = config.resolve().unwrap();
    for machine in [Machine::Recognizer, Machine::Zero, Machine::Transducer] {
        let refusal = render(&plastic, machine, Format::Json);
        assert!(matches!(refusal, Err(Error::OverBudget(_))));
    }
}
