//! The automata, the runtime's tables and the solver, on every case.

use fastrand::Rng;
use minweight_gen::automata::Dfa;
use minweight_gen::solve::Method;
use minweight_gen::text::Word;
use minweight_gen::{Error, Numeration};

use crate::cases::{Case, cases};
use crate::common::words::{Placed, unpadded};

const SHORT_WORDS: usize = 300;
const LONG_WORDS: usize = 12;

/// A path through `dfa`, and one more digit: long words at the border of the language.
fn border_word(case: &Case, dfa: &Dfa, rng: &mut Rng) -> Vec<i8> {
    let mut state = 0;
    let digit = |_| {
        let (digit, next) = rng.choice(dfa.edges(state).collect::<Vec<_>>())?;
        state = next;
        Some(digit)
    };
    let mut word: Vec<i8> = (0..18).map_while(digit).collect();
    word.extend(rng.choice(case.digits));
    word
}

fn check_automata(case: &Case, numeration: &Numeration) {
    let (minimal, form) = (
        numeration.minimal_dfa().unwrap(),
        numeration.normal_form_dfa().unwrap(),
    );
    if let Some((states, words_8, words_16)) = case.reference {
        let found = (minimal.states(), minimal.count(8), minimal.count(16));
        assert_eq!(
            found,
            (states, words_8.into(), words_16.into()),
            "{}",
            case.name()
        );
    }
    let states = 0..minimal.states() as u32;
    let mut transitions = states.flat_map(|state| minimal.edges(state));
    assert!(transitions.all(|(digit, _)| case.digits.contains(&digit)));

    let (mut oracle, mut rng) = (case.oracle(), Rng::with_seed(1));
    let long = (0..LONG_WORDS).map(|index| border_word(case, [minimal, form][index % 2], &mut rng));
    for word in case.short_words(SHORT_WORDS).into_iter().chain(long) {
        let truth = oracle(&word).unwrap();
        let is_minimal = truth.weight == case.set().weigh(&word);
        assert_eq!(
            minimal.accepts(&word),
            is_minimal,
            "{}: {word:?}",
            case.name()
        );
        let own = match case.start {
            [] => Placed::new(&word, 0).trimmed(),
            _ => Placed::new(unpadded(&word), 0),
        };
        assert_eq!(
            form.accepts(&word),
            own == truth.greatest,
            "{}: {word:?}",
            case.name()
        );
    }
}

/// Words with digits outside the set too, so that some values cannot be written.
fn check_answers(case: &Case, numeration: &Numeration) {
    let solvers = [Method::Tables, Method::Search].map(|method| numeration.solver_with(method));
    let (mut oracle, mut rng) = (case.oracle(), Rng::with_seed(2));
    for length in (0..12).cycle().take(24) {
        let digits: Vec<i8> = (0..length).map(|_| rng.i8(-2..=3)).collect();
        let word = Word {
            digits: digits.iter().map(|&digit| digit.into()).collect(),
            exponent: 0,
        };
        let truth = oracle(&digits);
        for solver in &solvers {
            let found = solver
                .normalize(&word)
                .and_then(|form| Ok((form, solver.expansions(&word)?.total())));
            match (found, &truth) {
                (Ok((form, count)), Some(truth)) => {
                    let expected = (&truth.greatest, truth.count.into());
                    assert_eq!(
                        (&Placed::from(&form), count),
                        expected,
                        "{}: {digits:?}",
                        case.name()
                    );
                }
                (Err(Error::Unwritable), None) => {}
                (found, _) => panic!("{}: {digits:?} gave {found:?}", case.name()),
            }
        }
    }
}

fn check_cases(are_real: bool) {
    for case in cases().filter(|case| case.start.is_empty() == are_real) {
        let numeration = case.resolve();
        assert!(!numeration.is_complete(), "{}", case.name());
        check_automata(&case, &numeration);
        check_answers(&case, &numeration);
    }
}

#[test]
fn real_bases_agree_with_the_oracle() {
    check_cases(true);
}

#[test]
fn integer_systems_agree_with_the_oracle() {
    check_cases(false);
}
