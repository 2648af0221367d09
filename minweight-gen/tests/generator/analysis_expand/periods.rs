//! Whole expansions of elements of Q(β), against the paper and against a plain exact search.

use std::collections::HashMap;

use crate::analysis_support::{WITHOUT_THRESHOLDS, ratio, real, system};
use minweight_gen::algebra::Element;
use minweight_gen::analysis::Periodic;
use minweight_gen::{Budget, Config, Error, Numeration};

fn exactly(numeration: &Numeration, value: &Element) -> Periodic {
    let map = numeration.digit_map().unwrap();
    map.expand_exactly(value).unwrap()
}

fn first_digits(found: &Periodic, count: usize) -> Vec<i8> {
    let period = found.period.iter().cycle().chain(std::iter::repeat(&0));
    let digits = found.preperiod.digits.iter().chain(period);
    digits.take(count).copied().collect()
}

/// The word has the value, is a path of normal forms, and is written as briefly as it can be.
pub fn check(numeration: &Numeration, value: &Element) -> Periodic {
    let (base, found) = (numeration.base(), exactly(numeration, value));
    let (before, period) = (&found.preperiod, &found.period);
    let growth = Element::power_of_beta(base, period.len() as i64) - Element::integer(base, 1);
    let repeated = Element::from_word(base, period, before.exponent).checked_div(&growth);
    let start = Element::from_word(base, &before.digits, before.exponent);
    assert_eq!(repeated.into_iter().fold(start, |a, b| a + b), *value);

    let count = before.digits.len() + 2 * period.len() + 30;
    let digits = first_digits(&found, count);
    let dfa = numeration.normal_form_dfa().unwrap();
    let state = digits.iter().try_fold(0, |state, &d| dfa.next(state, d));
    assert!(state.is_some() && digits[0] != 0, "{value:?}: {found}");
    for count in [1, 3, count] {
        let first = numeration.digit_map().unwrap().expand_element(value, count);
        assert_eq!(first.unwrap().word.digits, digits[..count], "{value:?}");
    }

    assert_ne!(before.digits.last(), period.last().or(Some(&0)));
    let divisors = (1..period.len()).filter(|length| period.len() % length == 0);
    for length in divisors {
        assert_ne!(period[length..], period[..period.len() - length]);
    }
    found
}

#[test]
fn the_periods_are_the_papers() {
    let (golden, tribonacci, plastic) = (real("golden"), real("tribonacci"), system("plastic"));
    let spelled = |numeration, above: &[i32], below: &[i32]| {
        check(numeration, &ratio(numeration, above, below)).to_string()
    };
    assert_eq!(spelled(&golden, &[1], &[2]), "0 . (1 0 0 -1 0 0)");
    // The least values 0.x₁x₂… of the three forms, which are ends of the intervals of τ.
    assert_eq!(spelled(&golden, &[-1, 0, 0], &[1, 0, 1]), "0 . (-1 0 0 0)");
    assert_eq!(spelled(&tribonacci, &[-1, 0], &[1, 1]), "0 . (-1 0 0)");
    let least = spelled(&plastic, &[-1, 0, 0, 0], &[1, 0, 1]);
    assert_eq!(least, "0 . (-1 0 0 0 0 0 0 0)");
    // The greatest one belongs to the next interval.
    assert_eq!(spelled(&golden, &[1, 0, 0], &[1, 0, 1]), "1 . (0 0 -1 0)");

    assert_eq!(spelled(&golden, &[1, 0, 0], &[2]), "1 0 . (0 -1 0 0 1 0)");
    assert_eq!(spelled(&golden, &[1], &[2, 0, 0]), "0 . 0 0 (1 0 0 -1 0 0)");
    assert_eq!(spelled(&golden, &[2], &[1]), "1 0 0 . -1");
    let zero = exactly(&golden, &Element::integer(golden.base(), 0));
    assert_eq!(zero, Periodic::default());
}

#[test]
fn every_small_element_has_a_period_with_its_value() {
    let with_thresholds = ["golden", "plastic", "binary", "x - 10"];
    for base in with_thresholds.into_iter().chain(WITHOUT_THRESHOLDS) {
        let numeration = real(base);
        for above in [&[1][..], &[-7], &[1, 1], &[-3, 0, 50]] {
            for below in [&[1][..], &[2], &[5], &[1, 1], &[3, 0, 0, 0]] {
                check(&numeration, &ratio(&numeration, above, below));
            }
        }
    }
}

/// Whether an endless path from `state` has the value 0.x₁x₂… = `rest`. The pairs of a state and a
/// bounded remainder are finitely many, so that is whether a cycle can be reached.
fn can_go_on(
    numeration: &Numeration,
    pair: (u32, Element),
    known: &mut HashMap<(u32, String), bool>,
) -> bool {
    let (base, dfa) = (numeration.base(), numeration.normal_form_dfa().unwrap());
    let key = (pair.0, pair.1.to_string());
    if let Some(&answer) = known.get(&key) {
        return answer;
    }
    let bound = f64::from(dfa.max_digit()) / (base.beta().lo() - 1.0);
    let is_bounded = pair.1.interval().abs().lo() <= bound + 0.01;
    // Meeting this pair again on the way is a cycle.
    known.insert(key.clone(), true);
    let answer = is_bounded
        && dfa.edges(pair.0).any(|(digit, next)| {
            let rest = &pair.1 * Element::beta(base) - Element::integer(base, digit);
            can_go_on(numeration, (next, rest), known)
        });
    known.insert(key, answer);
    answer
}

#[test]
fn of_several_endless_forms_the_greatest_is_taken() {
    for base in WITHOUT_THRESHOLDS {
        let numeration = real(base);
        let (base, dfa) = (numeration.base(), numeration.normal_form_dfa().unwrap());
        let mut ties = 0;
        // Short periods give the numbers on the borders between the digits.
        for (length, above) in (1..=6).flat_map(|length| (-1..=1).map(move |n| (length, n))) {
            let below = [vec![1], vec![0; length - 1], vec![-1]].concat();
            let value = ratio(&numeration, &[above, 1], &below);
            let found = check(&numeration, &value);
            let point = found.preperiod.exponent + found.preperiod.digits.len() as i64 + 10;
            let mut known = HashMap::new();
            let (mut state, mut rest) = (0, value * Element::power_of_beta(base, -point));
            for digit in [vec![0; 10], first_digits(&found, 12)].concat() {
                let after = |digit: i8| &rest * Element::beta(base) - Element::integer(base, digit);
                let goes_on = |&(digit, next): &(i8, u32)| {
                    can_go_on(&numeration, (next, after(digit)), &mut known)
                };
                let open: Vec<(i8, u32)> = dfa.edges(state).filter(goes_on).collect();
                let &(greatest, next) = open.last().unwrap();
                assert_eq!(digit, greatest, "{found}");
                ties += open.len() - 1;
                (state, rest) = (next, after(digit));
            }
        }
        assert!(ties > 0, "{base:?}");
    }
}

#[test]
fn a_long_period_is_found_within_the_budget_or_refused() {
    // 2 is a primitive root of this prime.
    let period = |budget| {
        let binary = Config::parse("binary")?.budget(budget).resolve()?;
        let value = Element::fraction(binary.base(), 1, 100_003).unwrap();
        Ok(binary.digit_map()?.expand_exactly(&value)?.period.len())
    };
    assert_eq!(period(Budget::default()).unwrap(), 100_002);
    let refusal = period(Budget::new(1_000_000, 1_000));
    assert!(matches!(refusal, Err(Error::OverBudget(it)) if it.stage.contains("period")));
}
