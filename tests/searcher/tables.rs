//! The words are those of the tables, in every base of the manual that has some.

use fastrand::Rng;
use minweight::Layout;
use minweight_gen::Config;

use crate::common::words::{Placed, short_words, threshold_word};
use crate::words::{integer_form, real_form, seeded};

/// The polynomials of the first table of the page on computed bases.
fn listed() -> Vec<&'static str> {
    let lines = include_str!("../../docs/bases.md").lines();
    let rows = lines.skip_while(|line| !line.starts_with("| `"));
    let rows = rows.take_while(|line| line.starts_with("| `"));
    rows.map(|row| row.split('`').nth(1).unwrap()).collect()
}

fn compare(config: Config) {
    // Pentanacci takes more than a macro's budget.
    let budget = minweight_gen::Budget::default().times(10);
    let numeration = config
        .layout(Layout::Compact)
        .budget(budget)
        .resolve()
        .unwrap();
    let (tables, sieve) = (
        numeration.tables().unwrap(),
        numeration.search_tables().unwrap(),
    );
    let (max_digit, rng) = (numeration.max_digit(), &mut Rng::with_seed(18));
    let mut words: Vec<Vec<i8>> = short_words(max_digit, 100).collect();
    words.extend(seeded(rng, max_digit, 9));
    words.extend(seeded(rng, max_digit, 300));
    // These keep two survivors apart up to their last digit.
    let forms = numeration.normal_form_dfa().unwrap();
    words.extend((0..4).map(|_| threshold_word(forms, rng, 700)));

    let name = numeration.base().polynomial();
    if let (Some(automaton), Some(searcher)) = (tables.automaton(), sieve.searcher()) {
        for word in &words {
            let buffer = &mut vec![0; searcher.buffer_len(3 * word.len())];
            let expected = Placed::from(automaton.normalize(word, buffer).unwrap());
            assert_eq!(real_form(&searcher, word), expected, "{name}: {word:?}");
            let verdict = searcher.is_minimal(word, buffer);
            assert_eq!(verdict, Ok(automaton.is_minimal(word)), "{name}: {word:?}");
        }
    } else {
        let (system, searcher) = (tables.system().unwrap(), sieve.system_searcher().unwrap());
        for word in &words {
            let buffer = &mut vec![0; searcher.buffer_len(3 * word.len())];
            let expected = system.normalize(word, buffer).unwrap().to_vec();
            assert_eq!(integer_form(&searcher, word), expected, "{name}: {word:?}");
            let value = system.decode_big(word);
            assert_eq!(searcher.encode_big(&value), Ok(expected), "{name}: {value}");
            let verdict = searcher.is_minimal(word, buffer);
            assert_eq!(verdict, Ok(system.is_minimal(word)), "{name}: {word:?}");
        }
    }
}

#[test]
fn every_listed_base() {
    assert!(listed().len() >= 27);
    for base in listed() {
        compare(Config::parse(base).unwrap());
    }
}

#[test]
fn every_listed_system() {
    for base in listed() {
        compare(Config::parse(base).unwrap().integers());
    }
}

#[test]
fn larger_alphabets_and_irregular_start_terms() {
    let golden = || Config::parse("golden").unwrap();
    compare(golden().max_digit(2));
    compare(Config::parse("supergolden").unwrap().max_digit(3));
    for start in [&[2, 1][..], &[2, 3], &[0, 1], &[1, 1, 1, 3], &[7, 1]] {
        compare(golden().start(start.iter().copied()).max_digit(3));
    }
    compare(Config::parse("2").unwrap().start([1, 3]).max_digit(2));
}
