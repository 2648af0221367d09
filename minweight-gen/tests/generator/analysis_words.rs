//! Branching intervals and forbidden factors, against the paper and against all short words.

use crate::analysis_support::{ratio, real, system, words};
use minweight_gen::algebra::Element;
use minweight_gen::analysis::Span;
use minweight_gen::automata::Dfa;
use minweight_gen::{Error, Numeration};

fn fraction(numeration: &Numeration, word: &[i8]) -> Element {
    Element::from_word(numeration.base(), word, -(word.len() as i64))
}

fn of_digit(spans: &[(i8, Span)], digit: i8) -> &Span {
    &spans.iter().find(|entry| entry.0 == digit).unwrap().1
}

#[test]
fn the_golden_intervals_are_those_of_the_branching_theorem() {
    let golden = real("golden");
    let span = |low: &[i32], high: &[i32]| Span {
        low: ratio(&golden, low, &[1, 0, 1]),
        high: ratio(&golden, high, &[1, 0, 1]),
    };
    let expected = [
        (-1, span(&[-2, 0], &[-1, 0])),
        (0, span(&[-2], &[2])),
        (1, span(&[1, 0], &[2, 0])),
    ];
    let branching = golden.branching().unwrap();
    assert_eq!(branching.digits, expected);
    assert_eq!(branching.gapless, expected);
    assert_eq!(branching.states[0], span(&[-2, 0], &[2, 0]));
    assert_eq!(system("golden").branching().unwrap(), branching);

    let dfa = golden.minimal_dfa().unwrap();
    for word in words(&[-1, 0, 1], 8) {
        let follows =
            |at: usize| of_digit(&expected, word[at]).contains(&fraction(&golden, &word[at..]));
        assert_eq!((0..8).all(follows), dfa.accepts(&word), "{word:?}");
    }
}

#[test]
fn the_gapless_intervals_of_the_digit_one_are_the_papers() {
    for make in [real, system] {
        let tribonacci = make("tribonacci");
        let expected = Span {
            low: ratio(&tribonacci, &[1], &[1, 1]),
            high: ratio(&tribonacci, &[2, 1], &[1, 1, 0]),
        };
        let branching = tribonacci.branching().unwrap();
        assert_eq!(of_digit(&branching.gapless, 1), &expected);
        // The paper's two minimal words beyond the gaps.
        for word in [&[1, -1][..], &[1, 1, 0, 1]] {
            let value = fraction(&tribonacci, word);
            assert!(of_digit(&branching.digits, 1).contains(&value), "{word:?}");
            assert!(!expected.contains(&value), "{word:?}");
        }

        let plastic = make("plastic");
        let expected = Span {
            low: ratio(&plastic, &[1, 0, 0], &[1, 0, 1]),
            high: ratio(&plastic, &[1, 0, 0, 1], &[1, 0, 1, 0]),
        };
        let branching = plastic.branching().unwrap();
        assert_eq!(of_digit(&branching.gapless, 1), &expected);
    }
}

#[test]
fn any_choice_within_the_gapless_intervals_gives_a_minimal_word() {
    let mut random = fastrand::Rng::with_seed(1);
    for base in [
        "binary",
        "tribonacci",
        "plastic",
        "supergolden",
        "x^2 - 4x + 1",
    ] {
        let numeration = real(base);
        let gapless = numeration.branching().unwrap().gapless;
        for _ in 0..30 {
            let mut rest = ratio(&numeration, &[random.i32(-999..999)], &[1009, 0]);
            let mut word = Vec::new();
            for _ in 0..40 {
                let open = gapless.iter().filter(|(_, span)| span.contains(&rest));
                let (digit, _) = random.choice(open.collect::<Vec<_>>()).unwrap();
                rest = rest * Element::beta(numeration.base())
                    - Element::integer(numeration.base(), *digit);
                word.push(*digit);
            }
            let dfa = numeration.minimal_dfa().unwrap();
            assert!(dfa.accepts(&word), "{base}: {word:?}");
        }
    }
    assert_eq!(real("x^2 - 3x + 1").branching().unwrap().gapless, []);
}

#[test]
fn each_state_has_the_hull_of_the_words_accepted_from_it() {
    for numeration in [real("x^2 - 2x - 2"), real("supergolden"), system("plastic")] {
        let dfa = numeration.minimal_dfa().unwrap();
        let beta = numeration.base().beta().mid();
        let states = || 0..dfa.states() as u32;
        // The greatest value of an accepted word of up to 200 digits.
        let mut highs = vec![f64::NEG_INFINITY; dfa.states()];
        for _ in 0..=200 {
            let high = |state: u32| {
                let value = |(digit, next)| (f64::from(digit) + highs[next as usize]) / beta;
                let ending = dfa.is_accepting(state).then_some(0.0);
                let values = dfa.edges(state).map(value).chain(ending);
                values.fold(f64::NEG_INFINITY, f64::max)
            };
            highs = states().map(high).collect();
        }
        let spans = numeration.branching().unwrap().states;
        assert_eq!(spans.len(), highs.len());
        for (span, high) in spans.iter().zip(highs) {
            assert!((span.high.interval().mid() - high).abs() < 1e-12, "{span}");
            let opposite = |other: &Span| other.low == -&span.high && other.high == -&span.low;
            assert!(spans.iter().any(opposite), "{span}");
        }
    }
}

#[test]
fn the_golden_forbidden_factors_are_the_papers_set() {
    let families: [(&[i8], &[i8]); 4] = [
        (&[0, 1, 0, 0], &[1]),
        (&[0, 1, 0, 0], &[0, 1, 0, 1]),
        (&[0, 0, -1, 0], &[-1]),
        (&[0, 0, -1, 0], &[0, -1]),
    ];
    let mut expected = Vec::new();
    for (period, end) in families {
        for repeats in 0..30 {
            let word = [&[1], &period.repeat(repeats)[..], end].concat();
            expected.push(word.iter().map(|digit| -digit).collect());
            expected.push(word);
        }
    }
    expected.retain(|word| word.len() <= 101);
    expected.sort_by_key(|word| (word.len(), word.clone()));
    assert_eq!(real("golden").forbidden_factors(101).unwrap(), expected);
}

/// Whether some further digits make an accepted word.
fn can_be_repaired(dfa: &Dfa, word: &[i8]) -> bool {
    dfa.accepts(&[word, &[0; 20]].concat())
        || (0..=3)
            .flat_map(|length| words(&Vec::from_iter(dfa.digits()), length))
            .any(|end| dfa.accepts(&[word, &end].concat()))
}

#[test]
fn forbidden_factors_are_the_shortest_words_beyond_repair() {
    let cases = [
        (real("tribonacci"), 7),
        (system("tribonacci"), 7),
        (system("plastic"), 7),
        (real("x^2 - 3x + 1"), 5),
        (real("ternary"), 5),
    ];
    for (numeration, longest) in cases {
        let dfa = numeration.minimal_dfa().unwrap();
        let fine = |word: &[i8]| can_be_repaired(dfa, word);
        let expected: Vec<Vec<i8>> = (1..=longest)
            .flat_map(|length| words(&Vec::from_iter(dfa.digits()), length))
            .filter(|word| fine(&word[1..]) && fine(&word[..word.len() - 1]) && !fine(word))
            .collect();
        assert_eq!(numeration.forbidden_factors(longest).unwrap(), expected);
    }
}

#[test]
fn a_digit_that_never_occurs_is_a_forbidden_factor() {
    let config = minweight_gen::Config::parse("golden").unwrap();
    let wide = config.max_digit(3).resolve().unwrap();
    assert_eq!(wide.forbidden_factors(1).unwrap(), [[-3], [3]]);
    assert_eq!(wide.forbidden_factors(0).unwrap().len(), 0);
    assert_eq!(wide.branching().unwrap().digits.len(), 5);
}

#[test]
fn too_many_forbidden_factors_are_refused() {
    let too_long = real("golden").forbidden_factors(usize::MAX);
    assert!(matches!(too_long, Err(Error::Limit(text)) if text.contains("1,000")));
    let too_many = real("tribonacci").forbidden_factors(1_000);
    assert!(matches!(too_many, Err(Error::Limit(text)) if text.contains("ten million")));
}
