//! Sizes and counts from a separate construction, whose automata were checked by a direct search.

use minweight_gen::{Budget, Config, Numeration};

use crate::common::reference::Alphabet::{Larger, Least};
use crate::common::reference::{BASES, Row};

fn reproduce(row: Row, options: impl Fn(Config) -> Config) -> Numeration {
    let (polynomial, beta, max_digit, alphabet, states, words_8, words_64) = row;
    let config = options(Config::parse(polynomial).unwrap());
    let config = match alphabet {
        Least => config,
        Larger => config.max_digit(max_digit),
    };
    let numeration = config.resolve().unwrap();
    assert_eq!(numeration.base().beta_decimal(9), beta);
    assert_eq!(numeration.max_digit() as u32, max_digit, "{polynomial}");
    let dfa = numeration.minimal_dfa().unwrap();
    assert_eq!(dfa.count(8), words_8.into(), "{polynomial}");
    assert_eq!(dfa.count(64).to_string(), words_64, "{polynomial}");
    let recognizer = numeration.tables().unwrap().recognizer();
    assert_eq!(recognizer.states(), states, "{polynomial}");
    numeration
}

#[test]
fn bases_up_to_tetranacci_fit_the_default_budget_with_their_normalizer() {
    for &row in &BASES[..BASES.len() - 1] {
        let numeration = reproduce(row, |config| config);
        assert!(numeration.tables().unwrap().automaton().is_some());
    }
}

#[test]
fn pentanacci_is_recognized_with_a_raised_budget() {
    let budget = Budget::default().times(100);
    reproduce(BASES[BASES.len() - 1], |config| {
        config.budget(budget).recognizer_only()
    });
}
