//! Mean weights without an automaton, and the search for the best sets.

use std::collections::HashMap;

use minweight_gen::best_sets::{BestSets, MeanWeight};
use minweight_gen::{Budget, Config, Error, Weight};

fn hamming(base: &str, digits: impl IntoIterator<Item = i8>) -> Config {
    let config = Config::parse(base).unwrap().integers();
    config.alphabet(digits).weight(Weight::Hamming)
}

fn symmetric(sizes: &[i8]) -> Config {
    hamming("2", sizes.iter().flat_map(|&size| [size, -size]).chain([0]))
}

fn mean(config: Config) -> MeanWeight {
    config.resolve().unwrap().mean_weight().unwrap()
}

fn exact(config: Config) -> String {
    match mean(config) {
        MeanWeight::Exact(mean) => mean.to_string(),
        sampled => panic!("{sampled}"),
    }
}

#[test]
fn published_means_are_met_exactly() {
    for width in 2..=6 {
        let window = Config::parse("2").unwrap().window(width);
        assert_eq!(exact(window), format!("1/{}", width + 1));
    }
    assert_eq!(exact(symmetric(&[1, 3, 5])), "2/9");
    // Arno and Wheeler: (r − 1)/(r + 1).
    for (radix, mean) in [(3, "1/2"), (4, "3/5"), (10, "9/11")] {
        assert_eq!(exact(hamming(&radix.to_string(), 1 - radix..radix)), mean);
    }
    // Plain digits: each is equally likely.
    assert_eq!(exact(hamming("2", [0, -1])), "1/2");
    assert_eq!(exact(hamming("10", 0..10).weight(Weight::Absolute)), "9/2");
}

#[test]
fn sparse_sets_have_the_means_that_were_sampled_elsewhere() {
    let cases = [
        (hamming("2", [0, 1, 3]), 0.333),
        (hamming("2", [-1, 0, 1, 3]), 0.285),
        (symmetric(&[1, 13]), 0.232),
        (symmetric(&[1, 23, 27, 29]), 0.179),
    ];
    for (config, sampled) in cases {
        let mean = mean(config);
        assert!(matches!(mean, MeanWeight::Exact(_)), "{mean}");
        assert!((mean.value() - sampled).abs() < 0.001, "{mean}");
    }
}

#[test]
fn the_chain_of_weights_agrees_with_that_of_the_normal_form() {
    let configs = [
        symmetric(&[1, 7]),
        symmetric(&[1, 3]).weight(Weight::Absolute),
        hamming("2", [0, 1, 3]),
        hamming("3", -4..=4),
        Config::parse("6").unwrap(),
    ];
    for config in configs {
        let statistics = config.clone().resolve().unwrap().statistics().unwrap();
        assert_eq!(exact(config), statistics.density().to_string());
    }
}

#[test]
fn beyond_the_budget_the_mean_is_sampled() {
    let sampled = mean(symmetric(&[1, 3, 5]).budget(Budget::new(1_000_000, 20)));
    let MeanWeight::Sampled {
        mean,
        standard_error,
        digits,
        ..
    } = sampled
    else {
        panic!("{sampled}");
    };
    assert_eq!(digits, 1 << 22);
    assert!((2e-5..1e-4).contains(&standard_error), "{sampled}");
    assert!((mean - 2.0 / 9.0).abs() < 4.0 * standard_error, "{sampled}");
}

#[test]
fn a_mean_needs_an_integer_base_and_enough_digits() {
    for config in [hamming("3", [0, 1]), hamming("golden", [0, 1])] {
        let refusal = config.resolve().unwrap().mean_weight();
        assert!(matches!(refusal, Err(Error::NotApplicable(_))));
    }
}

#[test]
fn the_search_finds_the_set_with_the_least_exact_mean() {
    let means = (3..=13)
        .step_by(2)
        .map(|size| (mean(symmetric(&[1, size])).value(), size));
    let (least, size) = means.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
    let found = BestSets::new(2).max_digit(13).find().unwrap();
    assert_eq!(
        (found[0].mean.value(), found[0].alphabet.max_digit()),
        (least, size)
    );
    assert_eq!(found.len(), 3);
}

#[test]
fn sizes_at_the_limits_are_answered_or_refused() {
    let only = |sets: BestSets| sets.find().unwrap().pop().unwrap().alphabet.to_string();
    assert_eq!(only(BestSets::new(1)), "-1..=1");
    assert_eq!(only(BestSets::new(3).max_digit(6)), "-5,-3,-1,0,1,3,5");
    for sets in [
        BestSets::new(0),
        BestSets::new(65),
        BestSets::new(4).max_digit(6),
    ] {
        assert!(matches!(sets.find(), Err(Error::NotApplicable(_))));
    }
    let too_large = BestSets::new(2).max_digit(128).find();
    assert!(matches!(too_large, Err(Error::DigitsBeyondI8 { .. })));
}

/// The least weight of the integer with these `places`, least significant first, if it has a word.
fn least_weight(radix: i64, digits: &[i8], places: &[i64]) -> Option<u32> {
    let mut weights = HashMap::from([(0, 0)]);
    for place in places.iter().chain(&[0; 20]) {
        let mut after = HashMap::new();
        for (carry, weight) in weights {
            let rest = |digit: i8| place + carry - i64::from(digit);
            for &digit in digits.iter().filter(|&&digit| rest(digit) % radix == 0) {
                let least = after.entry(rest(digit) / radix).or_insert(u32::MAX);
                *least = (weight + u32::from(digit.unsigned_abs())).min(*least);
            }
        }
        weights = after;
    }
    weights.get(&0).copied()
}

#[test]
fn a_set_with_gaps_has_the_mean_of_the_integers_that_it_writes() {
    let sets: [(i64, &[i8]); 5] = [
        (3, &[-2, -1, 0, 3]),
        (3, &[0, 3, 4, 5]),
        (3, &[-5, -4, -3, 0]),
        (3, &[0, 1, 5]),
        (4, &[0, 1, 8, 9]),
    ];
    for (radix, digits) in sets {
        let mut random = fastrand::Rng::with_seed(1);
        let sign = if digits.last() == Some(&0) { -1 } else { 1 };
        let mut integer = || Vec::from_iter((0..5_000).map(|_| sign * random.i64(0..radix)));
        let written = (0..200).filter_map(|_| least_weight(radix, digits, &integer()));
        let direct = f64::from(written.take(8).sum::<u32>()) / 40_000.0;
        let config = hamming(&radix.to_string(), digits.to_vec()).weight(Weight::Absolute);
        let short_of_states = config.clone().budget(Budget::new(1_000_000, 20));
        for found in [mean(config.clone()), mean(short_of_states)] {
            let error = (found.value() / direct - 1.0).abs();
            assert!(error < 0.02, "{digits:?}: {found}, {direct}");
        }
        assert!(!config.resolve().unwrap().writes_every_integer());
    }
    assert!(
        symmetric(&[1, 13])
            .resolve()
            .unwrap()
            .writes_every_integer()
    );
}
