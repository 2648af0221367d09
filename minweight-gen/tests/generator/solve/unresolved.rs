//! Questions that do not wait for the alphabet.

use minweight_gen::algebra::Element;
use minweight_gen::solve::{Unresolved, Verdict};
use minweight_gen::{Config, Expansion, Weight};

use super::word;
use crate::common::words::short_words;

fn config(base: &str) -> Config {
    Config::parse(base).unwrap()
}

#[test]
fn an_answer_without_the_alphabet_is_the_solvers() {
    for config in [
        config("x^2 - 3x + 1"),
        config("x^3 - x^2 - 1"),
        config("x - 10"),
        config("x^2 - 2x - 2").max_digit(3),
        config("x^3 - 3x^2 + 1").alphabet([-1, 0, 1]),
        config("x^2 - 2x - 1")
            .alphabet([-1, 0, 2])
            .weight(Weight::Hamming),
    ] {
        let (unresolved, numeration) =
            (Unresolved::new(&config).unwrap(), config.resolve().unwrap());
        let (solver, mut answered) = (numeration.solver(), [0; 3]);
        let long = [vec![1, -1, 1, 1, 0, 1, 1, 1, 1], vec![100, 100, -27]];
        for digits in short_words(3, 400).chain(long) {
            let word = word(&digits, -1);
            let Ok(form) = solver.normalize(&word) else {
                assert!(unresolved.normalize(&word).is_err());
                continue;
            };
            if let Some(early) = unresolved.normalize(&word).unwrap() {
                assert_eq!(early, form);
                answered[0] += 1;
            }
            if let Some(early) = unresolved.check(&word).unwrap() {
                assert_eq!(early, solver.check(&word).unwrap());
                answered[1] += 1;
            }
            if let Some(early) = unresolved.expansions(&word).unwrap() {
                assert!(early.eq(solver.expansions(&word).unwrap()), "{digits:?}");
                answered[2] += 1;
            }
        }
        assert!(answered.iter().all(|&count| count > 20), "{answered:?}");
    }
}

#[test]
fn the_papers_forms_and_a_users_need_the_solver() {
    let other = config("x^2 - 3x + 1");
    for config in [
        config("golden"),
        other.clone().avoid([[1, 1]]),
        other.integers(),
    ] {
        let unresolved = Unresolved::new(&config).unwrap();
        assert_eq!(unresolved.normalize(&word(&[1], 0)).unwrap(), None);
    }
}

#[test]
fn a_base_whose_alphabet_is_out_of_reach_answers() {
    let hard = config("x^4 - 4x^3 - 2x^2 + 4");
    let unresolved = Unresolved::new(&hard).unwrap();
    let normalize = |digits: &[i8]| unresolved.normalize(&word(digits, 0)).unwrap().unwrap();
    assert_eq!(normalize(&[1]), Expansion::new(vec![1], 0));
    assert_eq!(
        unresolved.check(&word(&[1, 0, 2], 0)).unwrap(),
        Some(Verdict::Minimal)
    );
    let base = minweight_gen::algebra::Base::new("x^4 - 4x^3 - 2x^2 + 4".parse().unwrap()).unwrap();
    let (digits, form) = ([4, 3, 0, -5, 1], normalize(&[4, 3, 0, -5, 1]));
    assert_eq!(form.weight(), 4);
    assert_eq!(
        Element::from_word(&base, &form.digits, form.exponent),
        Element::from_word(&base, &digits, 0)
    );

    let decode = |config: Config| {
        Unresolved::new(&config)
            .unwrap()
            .decode(&word(&[1, 0, -1], 0))
    };
    assert_eq!(
        decode(hard.clone().start([1, 5, 23, 102])).unwrap(),
        Some(22.into())
    );
    assert!(decode(hard.clone().integers()).unwrap().is_some());
    assert!(decode(hard).is_err());
    // These terms write 100 with no digit below 100, but a word in them has a value all the same.
    assert_eq!(
        decode(config("binary").start([1, 300])).unwrap(),
        Some(599.into())
    );
}

#[test]
fn default_terms_are_decoded_only_as_far_as_they_are_certain() {
    for base in [
        "golden",
        "plastic",
        "x^3 - x^2 - 1",
        "x^2 - 3x + 1",
        "x^4 - x^3 - 1",
        "x - 3",
    ] {
        let config = config(base).integers();
        let (unresolved, numeration) =
            (Unresolved::new(&config).unwrap(), config.resolve().unwrap());
        let terms = numeration.sequence().unwrap().terms().take(40).enumerate();
        for (place, term) in terms {
            let power = word(&[vec![1], vec![0; place]].concat(), 0);
            let early = unresolved.decode(&power).unwrap();
            assert!(early.is_some() || place > 0, "{base}");
            assert!(early.is_none_or(|early| early == term), "{base}: {place}");
        }
    }
}
