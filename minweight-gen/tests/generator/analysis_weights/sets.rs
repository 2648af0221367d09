//! The analyses for digit sets and the Hamming weight.

use super::totals;
use crate::analysis_expand::periods;
use crate::analysis_support::{ratio, real, words};
use minweight_gen::algebra::Element;
use minweight_gen::analysis::{Multiples, Span, compare};
use minweight_gen::{Config, Error, Numeration, Weight};

fn config(base: &str, digits: &[i8], weight: Weight) -> Config {
    let config = Config::parse(base).unwrap();
    config.alphabet(digits.iter().copied()).weight(weight)
}

fn set(base: &str, digits: &[i8]) -> Numeration {
    config(base, digits, Weight::Absolute).resolve().unwrap()
}

fn hamming(base: &str, digits: &[i8]) -> Numeration {
    let config = config(base, digits, Weight::Hamming);
    config.integers().resolve().unwrap()
}

fn window(width: u32) -> Numeration {
    let config = Config::parse("binary").unwrap().window(width);
    config.integers().resolve().unwrap()
}

fn density(numeration: &Numeration) -> Element {
    numeration.statistics().unwrap().density().clone()
}

#[test]
fn the_means_are_the_published_ones() {
    for width in 2..=5 {
        let expected = format!("1/{}", width + 1);
        assert_eq!(density(&window(width)).to_string(), expected);
    }
    let cases: [(&str, &[i8], &str); 7] = [
        ("binary", &[0, 1], "1/2"),
        ("binary", &[0, 1, 3], "1/3"),
        ("binary", &[-3, -1, 0], "1/3"),
        ("binary", &[-1, 0, 1, 3], "2/7"),
        ("binary", &[-5, -3, -1, 0, 1, 3, 5], "2/9"),
        // Arno and Wheeler's (r − 1)/(r + 1).
        ("x - 3", &[-2, -1, 0, 1, 2], "1/2"),
        ("x - 4", &[-3, -2, -1, 0, 1, 2, 3], "3/5"),
    ];
    for (base, digits, mean) in cases {
        let found = density(&hamming(base, digits));
        assert_eq!(found.to_string(), mean, "{digits:?}");
    }
    // The paper's closing table has Zeckendorf's expansions.
    let zeckendorf = set("golden", &[0, 1]);
    assert_eq!(density(&zeckendorf), ratio(&zeckendorf, &[1], &[1, 0, 1]));
    // Binary digits are independent, with weight 1 half of the time.
    let binary = set("binary", &[0, 1]).statistics().unwrap();
    assert_eq!(binary.variance().to_string(), "1/4");
}

#[test]
fn two_stored_points_beat_the_window() {
    let sparse = hamming("binary", &[-13, -1, 0, 1, 13]);
    let statistics = sparse.statistics().unwrap();
    assert_eq!(statistics.density().to_decimal(3), "0.232");
    let rows = compare(&[&window(3), &sparse]).unwrap();
    assert_eq!(rows[1].cheapest, None);
    assert_eq!(rows[3].additions_per_term, 2);
}

/// Sets that are one-sided, asymmetric or sparse, under either weight.
fn assorted() -> Vec<Config> {
    let absolute: [(&str, &[i8]); 7] = [
        ("golden", &[0, 1]),
        ("golden", &[-1, 0]),
        ("plastic", &[0, 1]),
        ("x^2 - 3x + 1", &[-1, 0, 1]),
        ("x^2 - 2x - 2", &[-1, 0, 1]),
        ("x^3 - 2x^2 + x - 1", &[-1, 0, 1]),
        ("binary", &[-1, 0, 2]),
    ];
    let hamming: [(&str, &[i8]); 5] = [
        ("golden", &[-2, -1, 0, 1, 2]),
        ("binary", &[0, 1, 3]),
        ("binary", &[-1, 0, 1, 3]),
        ("binary", &[-3, -1, 0, 1, 3]),
        ("x - 3", &[-2, -1, 0, 1, 2]),
    ];
    let absolute = absolute.map(|(base, digits)| config(base, digits, Weight::Absolute));
    let hamming = hamming.map(|(base, digits)| config(base, digits, Weight::Hamming));
    absolute.into_iter().chain(hamming).collect()
}

#[test]
fn totals_are_those_of_the_oracle_and_rise_by_the_mean() {
    for config in assorted() {
        let numeration = config.integers().resolve().unwrap();
        totals::check(&numeration);
        let mean_up_to_term = |index| {
            let term = numeration.sequence().unwrap().terms().nth(index).unwrap();
            let found = numeration.total_weight(&(-&term..=term)).unwrap();
            totals::quotient(found.weight, found.integers)
        };
        let rise = (mean_up_to_term(260) - mean_up_to_term(200)) / 60.0;
        let exact = density(&numeration).interval().mid();
        assert!((rise - exact).abs() < 1e-6, "{}", numeration.alphabet());
    }
}

#[test]
fn a_set_that_writes_almost_no_values_has_no_mean() {
    let cantor = hamming("x - 3", &[0, 1]);
    let refusal = cantor.statistics().unwrap_err().to_string();
    assert!(refusal.contains("almost no values"), "{refusal}");
    assert!(compare(&[&cantor]).is_err());
    totals::check(&cantor);
    let growth = cantor.growth().unwrap();
    assert!(growth.rate.contains(2.0) && growth.expansions_per_digit.contains(1.0));
}

#[test]
fn a_set_pays_for_each_stored_multiple() {
    // 1 + m/3 = 2 + m/4 at m = 12, and 2 + m/4 = 4 + m/5 at m = 40. Both ties are exact.
    let rows = compare(&[&real("binary"), &window(3), &window(4)]).unwrap();
    let range = |from, to| Some(Multiples { from, to });
    let expected = [range(1, Some(12)), range(12, Some(40)), range(40, None)];
    assert_eq!([1, 3, 5].map(|row| rows[row].cheapest), expected);

    let ternary = compare(&[&hamming("x - 3", &[-2, -1, 0, 1, 2])]).unwrap();
    assert_eq!(ternary[0].density.to_string(), "2/3");
    assert_eq!(ternary[0].additions_per_term, 4);
    // Greedy digits below 2 are their own weight.
    for base in ["golden", "plastic"] {
        let counted = config(base, &[0, 1], Weight::Hamming).resolve().unwrap();
        let [counted, summed] = [counted, real(base)].map(|it| it.unsigned_density().unwrap());
        assert_eq!(counted, summed);
    }
}

#[test]
fn a_real_number_has_its_form_in_every_set_that_writes_it() {
    for config in assorted() {
        let numeration = config.resolve().unwrap();
        let (map, digits) = (
            numeration.digit_map().unwrap(),
            numeration.alphabet().digits(),
        );
        for above in [1, -1, 7, -22] {
            for below in [1, 3, 5] {
                let value = ratio(&numeration, &[above], &[below]);
                if digits.iter().any(|&digit| i32::from(digit) * above > 0) {
                    periods::check(&numeration, &value);
                } else {
                    let refusal = map.expand_element(&value, 5);
                    assert!(matches!(refusal, Err(Error::Unwritable)), "{value:?}");
                }
            }
        }
        // A value with a finite form keeps it, though an endless one may be greater.
        let dfa = numeration.normal_form_dfa().unwrap();
        for word in words(digits, 5) {
            if dfa.accepts(&word) && word[0] != 0 {
                let value = Element::from_word(numeration.base(), &word, -2);
                assert_eq!(map.expand_element(&value, 5).unwrap().word.digits, word);
                assert_eq!(map.expand_exactly(&value).unwrap().period, [0; 0]);
            }
        }
    }
}

#[test]
fn a_number_in_a_far_gap_of_a_cantor_set_gets_no_digits() {
    let cantor = set("x - 3", &[0, 1]);
    let half = cantor.expand(&1.into(), &2.into(), 4).unwrap();
    assert_eq!(half.word.to_string(), "0 . 1 1 1 1");
    // This is 1.00…002 with 300 places.
    let unit = num_bigint::BigInt::from(3).pow(300);
    let refusal = cantor.expand(&(&unit + 2), &unit, 4);
    assert!(matches!(refusal, Err(Error::Unwritable)));
}

#[test]
fn factors_are_listed_only_where_they_describe_the_minimal_words() {
    let mut refused = 0;
    for config in assorted() {
        let numeration = config.resolve().unwrap();
        let (dfa, digits) = (
            numeration.minimal_dfa().unwrap(),
            numeration.alphabet().digits(),
        );
        let short = || (1..=6).flat_map(|length| words(digits, length));
        let ends_accepted =
            |word: &[i8]| dfa.accepts(&word[1..]) && dfa.accepts(&word[..word.len() - 1]);
        let mut random = fastrand::Rng::with_seed(7);
        let is_factorial = (0..3_000).all(|_| {
            let (mut word, mut state) = (Vec::new(), 0);
            while word.len() < 20 {
                let (digit, next) = random.choice(Vec::from_iter(dfa.edges(state))).unwrap();
                word.push(digit);
                state = next;
            }
            !dfa.accepts(&word) || ends_accepted(&word)
        });
        let branching = numeration.branching().unwrap();
        assert_eq!(branching.is_factorial, is_factorial, "{digits:?}");
        if is_factorial {
            let expected = short().filter(|word| !dfa.accepts(word) && ends_accepted(word));
            let expected: Vec<Vec<i8>> = expected.collect();
            assert_eq!(numeration.forbidden_factors(6).unwrap(), expected);
        } else {
            let refusal = numeration.forbidden_factors(6).unwrap_err().to_string();
            assert!(refusal.contains("heavy factor") && branching.gapless.is_empty());
            refused += 1;
        }
    }
    assert!((1..assorted().len()).contains(&refused), "{refused}");
}

#[test]
fn one_sided_sets_branch_as_the_greedy_map() {
    for sign in [1, -1] {
        let golden = set("golden", &[0, sign]);
        let sign = i32::from(sign);
        let span = |ends: [(i32, &[i32]); 2]| {
            let mut ends = ends.map(|(above, below)| ratio(&golden, &[sign * above], below));
            ends.sort();
            let [low, high] = ends;
            Span { low, high }
        };
        let mut expected = vec![
            (0, span([(0, &[1]), (1, &[1, 0])])),
            (sign as i8, span([(1, &[1, 0]), (1, &[1])])),
        ];
        expected.sort_by_key(|&(digit, _)| digit);
        let branching = golden.branching().unwrap();
        assert_eq!(
            [branching.digits, branching.gapless],
            [expected.clone(), expected]
        );
    }
}
