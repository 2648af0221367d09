//! The normal forms that have a name.

use minweight_gen::automata::Dfa;
use minweight_gen::{Config, Error, FormFault};

use crate::common::terms::Terms;
use crate::common::words::{all_words, spelled};

#[test]
fn the_form_of_a_window_has_width_minus_one_zeros_between_its_digits() {
    for width in 2..=5 {
        let binary = Config::parse("binary").unwrap().integers();
        let numeration = binary.window(width).resolve().unwrap();
        let largest = (1 << (width - 1)) - 1;
        // State n is owed n more zeros.
        let row = |owed: u32| {
            (-largest..=largest).map(move |digit: i8| match (digit, owed) {
                (0, _) => owed.saturating_sub(1),
                (_, 0) if digit % 2 != 0 => width - 1,
                _ => Dfa::DEAD,
            })
        };
        let rows = (0..width).flat_map(row).collect();
        let w_naf = Dfa::new(largest, rows, vec![true; width as usize]).unwrap();
        assert_eq!(numeration.normal_form_dfa().unwrap(), &w_naf.minimized());
    }
}

#[test]
fn zeros_and_ones_in_the_golden_base_give_zeckendorfs_form() {
    let golden = Config::parse("golden").unwrap().alphabet([0, 1]);
    let zeckendorf = Dfa::avoiding(1, &[vec![1, 1], vec![-1]], &[]);
    for config in [golden.clone(), golden.integers()] {
        assert_eq!(
            config.resolve().unwrap().normal_form_dfa().unwrap(),
            &zeckendorf
        );
    }
}

#[test]
fn a_listed_range_that_is_complete_keeps_its_form() {
    for base in ["golden", "tribonacci", "plastic"] {
        let plain = Config::parse(base).unwrap().integers();
        let [listed, plain] =
            [plain.clone().alphabet([1, 0, -1]), plain].map(|it| it.resolve().unwrap());
        assert!(listed.is_complete());
        assert_eq!(listed.normal_form(), plain.normal_form());
    }
}

/// The remark after the paper's theorem on Fibonacci expansions.
#[test]
fn the_papers_second_fibonacci_form_needs_factors_without_their_opposites() {
    let everywhere = ["11", "TT", "T0T", "1T", "T1", "10T", "T01", "100T"].map(spelled);
    let but_at_the_end = ["101", "T001"].map(spelled);
    let config = Config::parse("golden").unwrap().integers();
    let config = config
        .avoid(everywhere.iter().chain(&but_at_the_end))
        .allow_at_end(&but_at_the_end);
    let second = config.clone().opposites(false).resolve().unwrap();
    let form = second.normal_form_dfa().unwrap();
    assert!(form.accepts(&[1, 0, 1]) && form.accepts(&[-1, 0, 0, 1]));

    let mut terms = Terms::new(&[1, -1, -1], &[1, 2]);
    let words = all_words(1, 9).filter(|word| form.accepts(word));
    let mut values: Vec<i64> = words
        .map(|word| terms.value(&word).try_into().unwrap())
        .collect();
    values.sort_unstable();
    values.retain(|value| value.abs() <= 50);
    assert_eq!(values, Vec::from_iter(-50..=50));

    let with_opposites = config.resolve().unwrap();
    let refusal = with_opposites.normal_form_dfa().unwrap_err();
    assert!(
        matches!(refusal, Error::NormalForm(FormFault::Ambiguous(..))),
        "{refusal}"
    );
}

#[test]
fn factors_are_proved_within_a_set() {
    let golden = Config::parse("golden").unwrap().alphabet([0, 1]);
    let proof = |factor: &str| {
        golden
            .clone()
            .avoid([spelled(factor)])
            .resolve()?
            .normal_form_dfa()
            .map(Dfa::states)
    };
    assert_eq!(proof("11").unwrap(), 2);
    assert!(matches!(
        proof("111"),
        Err(Error::NormalForm(FormFault::Heavy(_)))
    ));
    assert!(matches!(
        proof("1T"),
        Err(Error::NormalForm(FormFault::OutsideAlphabet(_)))
    ));
}
