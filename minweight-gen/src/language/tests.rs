//! The three constructions must agree wherever two of them apply.

use super::learning::{confine, learn};
use super::subsets::determinize;
use super::{Contest, Setting, TheoremD, unbeaten_within};
use crate::alphabet::{Alphabet, Weight};
use crate::carries::weight_bounds;
use crate::meter::Meter;
use crate::{Budget, Config};

/// Real bases, each with the largest digit of its words.
const QUICK: [(&str, i8); 10] = [
    ("2", 1),
    ("10", 5),
    ("golden", 1),
    ("golden", 2),
    ("tribonacci", 1),
    ("plastic", 1),
    ("supergolden", 1),
    ("silver", 1),
    ("x^2 - 2x - 2", 2),
    ("x^2 - 4x + 2", 3),
];
const SLOWER: [(&str, i8); 6] = [
    ("tribonacci", 5),
    ("plastic", 2),
    ("x^3 - 2x^2 + x - 1", 2),
    ("x^3 - 3x^2 + 2x - 1", 2),
    ("x^4 - 2x^3 - 1", 1),
    ("tetranacci", 1),
];

fn real(&(base, max_digit): &(&str, i8)) -> Config {
    Config::parse(base).unwrap().max_digit(max_digit as u32)
}

/// Runs `check` on the contests for the minimal and for the greatest words.
fn both_contests(config: Config, mut check: impl FnMut(Setting<'_>, TheoremD<'_>, &mut Meter<'_>)) {
    let numeration = config.resolve().unwrap();
    let setting = numeration.setting().unwrap();
    let least = numeration.form_alphabet().max_digit();
    let meter = &mut numeration.allowance.meter("the test");
    let weights = &weight_bounds(setting.graph, numeration.sequence(), meter).unwrap();
    for (contest, max_digit) in [
        (Contest::Weight, numeration.max_digit()),
        (Contest::Greatest, least),
    ] {
        let theorem = TheoremD {
            contest,
            weights,
            max_digit,
            rival_digit: least,
        };
        check(
            setting,
            theorem,
            &mut numeration.allowance.meter("the test"),
        );
    }
}

#[test]
fn learning_gives_the_automaton_of_the_subset_construction() {
    for case in QUICK.iter().chain(&SLOWER) {
        both_contests(real(case), |setting, theorem, meter| {
            let rivals = theorem.rivals(setting.graph, meter).unwrap();
            let plain = determinize(&rivals, usize::MAX, meter).unwrap();
            let learned = learn(setting.places, rivals, meter).unwrap();
            assert!(Some(learned) == plain, "{case:?}, {:?}", theorem.contest);
        });
    }
}

#[test]
fn confining_the_rivals_keeps_the_language_and_a_quarter_of_the_bound_does_not() {
    let (mut pruned, mut spoilt) = (0, 0);
    for case in &QUICK {
        both_contests(real(case), |setting, theorem, meter| {
            let (ring, mut rivals) = (
                &setting.places.ring,
                theorem.rivals(setting.graph, meter).unwrap(),
            );
            let (whole, kept) = (
                determinize(&rivals, usize::MAX, meter).unwrap(),
                rivals.kept_below.clone(),
            );
            let bound = confine::carry_bound(ring, &rivals, meter).unwrap();
            for (bound, must_agree) in [(bound, true), (bound / 4.0, false)] {
                confine::drop_beyond(ring, &mut rivals, bound);
                let agrees = determinize(&rivals, usize::MAX, meter).unwrap() == whole;
                assert!(agrees || !must_agree, "{case:?}, {:?}", theorem.contest);
                pruned += usize::from(must_agree && rivals.kept_below != kept);
                spoilt += usize::from(!agrees);
            }
        });
    }
    assert!(
        pruned >= QUICK.len() && spoilt >= QUICK.len(),
        "{pruned}, {spoilt}"
    );
}

#[test]
#[should_panic(expected = "every factor of an unbeaten word")]
fn learning_refuses_the_contest_within_an_alphabet() {
    both_contests(real(&QUICK[2]), |setting, theorem, meter| {
        let theorem = TheoremD {
            contest: Contest::GreatestInAlphabet,
            ..theorem
        };
        let rivals = theorem.rivals(setting.graph, meter).unwrap();
        learn(setting.places, rivals, meter).unwrap();
    });
}

#[test]
fn clamping_gives_the_automata_of_theorem_d_for_a_complete_alphabet() {
    // Without the bounds of Theorem D, the two smallest bases have too many sets of rivals.
    let bases = QUICK
        .iter()
        .map(|case| case.0)
        .filter(|base| !["plastic", "supergolden"].contains(base));
    let least_alphabets = bases.map(|base| Config::parse(base).unwrap());
    let configs = least_alphabets.flat_map(|config| [config.clone(), config.integers()]);
    for config in configs.chain([real(&QUICK[3])]) {
        both_contests(config, |setting, theorem, meter| {
            let contest = match theorem.contest {
                Contest::Weight => Contest::Weight,
                _ => Contest::GreatestInAlphabet,
            };
            let alphabet = Alphabet::up_to(theorem.max_digit, Weight::Absolute);
            let graph = &crate::carries::Graph::within(setting.places, &alphabet, meter).unwrap();
            let clamped = unbeaten_within(Setting { graph, ..setting }, &alphabet, contest, meter);
            let proved = theorem.unbeaten_words(setting, meter).unwrap();
            assert!(
                clamped.unwrap() == proved,
                "{:?}, {contest:?}",
                setting.places
            );
        });
    }
}

#[test]
#[ignore = "takes six minutes and 1 GB in a release build"]
fn the_second_smallest_pisot_number_has_13_967_states() {
    let config = Config::parse("x^4 - x^3 - 1").unwrap();
    let numeration = config
        .budget(Budget::default().times(1000))
        .resolve()
        .unwrap();
    assert_eq!(
        (
            numeration.max_digit(),
            numeration.minimal_dfa().unwrap().states()
        ),
        (2, 13_967)
    );
}
