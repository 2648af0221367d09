//! Each refusal names its cause, and advice that can help.

use minweight_gen::{AlphabetFault, Budget, Config, Error, Limit, StartFault, Weight};

fn base(text: &str) -> Config {
    Config::parse(text).unwrap()
}

#[test]
fn malformed_sets_are_refused_with_their_cause() {
    let beyond = |digit: i32| AlphabetFault::BeyondI8 {
        digit: digit.into(),
    };
    for (config, fault) in [
        (base("2").alphabet([-1, 1]), AlphabetFault::NoZero),
        (base("2").alphabet([0, 0]), AlphabetFault::OnlyZero),
        (base("2").alphabet([0, 1, 128]), beyond(128)),
        (base("2").alphabet([0, 1, -128]), beyond(-128)),
        (
            base("2").alphabet([0, 3, -9]),
            AlphabetFault::CommonFactor { factor: 3 },
        ),
        (base("2").window(1), AlphabetFault::WindowWidth { width: 1 }),
        (base("2").window(9), AlphabetFault::WindowWidth { width: 9 }),
        (base("golden").window(3), AlphabetFault::WindowBase),
        (
            base("2").window(3).weight(Weight::Absolute),
            AlphabetFault::WindowWeight,
        ),
    ] {
        assert!(matches!(config.resolve(), Err(Error::Alphabet(found)) if found == fault));
    }
}

#[test]
fn too_small_a_largest_digit_points_to_a_listed_alphabet() {
    let config = base("x^2 - 3x + 1").max_digit(1);
    for config in [
        config.clone(),
        config.clone().weight(Weight::Hamming),
        config.integers(),
    ] {
        assert!(
            config
                .resolve()
                .unwrap_err()
                .to_string()
                .contains("`--alphabet`")
        );
    }
}

#[test]
fn an_automaton_without_a_proof_says_how_it_grew() {
    let numeration = base("x^3 - 3x^2 + 1").alphabet(-1..=1).resolve().unwrap();
    let Err(Error::Unproved(unproved)) = numeration.minimal_dfa() else {
        panic!("this language is not regular");
    };
    let growth = unproved.rounds[3..]
        .windows(2)
        .map(|pair| pair[1].states - pair[0].states);
    assert_eq!(Vec::from_iter(growth), [26; 8]);
    assert!(unproved.to_string().contains("133, 159, 185"));

    let sparse = base("2")
        .integers()
        .alphabet([0, 1, -1, 13, -13])
        .weight(Weight::Hamming);
    let numeration = sparse.budget(Budget::new(1 << 30, 100)).resolve().unwrap();
    let message = numeration.minimal_dfa().unwrap_err().to_string();
    assert!(
        message.contains("grew to") && message.contains("--budget 10`"),
        "{message}"
    );
}

#[test]
fn the_budget_that_is_advised_is_above_the_one_in_use() {
    for (factor, advice) in [
        (1, "--budget 10`"),
        (10, "--budget 100`"),
        (250, "--budget 1000`"),
    ] {
        let budget = Budget::new(10, Budget::default().times(factor).states());
        let message = base("tribonacci")
            .budget(budget)
            .resolve()
            .unwrap_err()
            .to_string();
        assert!(message.contains(advice), "{message}");
    }
}

#[test]
fn a_cause_that_no_budget_lifts_is_not_hidden_behind_the_budget() {
    let numeration = base("x^13 - 3x^12 - 1").resolve().unwrap();
    assert_eq!(
        numeration.tables().unwrap_err().limit(),
        Some(Limit::NormalizerDegree)
    );

    let irregular = base("2")
        .start([1, 300])
        .budget(Budget::new(5_000_000, 500_000));
    let Err(Error::Start(StartFault::NotMinimal { integer, .. })) = irregular.resolve() else {
        panic!("2 takes the digit 2");
    };
    assert_eq!(integer, 2.into());
}

#[test]
fn too_many_carries_are_not_hidden_behind_the_automata() {
    let over = |digit: i8| {
        base("golden")
            .integers()
            .alphabet([-digit, -1, 0, 1, digit])
    };
    let refusal = |config: Config| config.resolve().unwrap().tables().unwrap_err();
    // The whole graph of carries is over budget here, but a part of it is past the limit already.
    for config in [over(100), over(100).recognizer_only()] {
        let refusal = refusal(config);
        assert_eq!(refusal.limit(), Some(Limit::RecodingCarries), "{refusal}");
    }
    // These carries are few enough, so more budget helps.
    let short = refusal(over(4).budget(Budget::new(100_000, 100_000)));
    assert!(matches!(short, Error::OverBudget(_)), "{short}");
}
