//! The search against the tables, and on bases that have none.

use minweight_gen::algebra::Element;
use minweight_gen::solve::{Method, Solver, Verdict};
use minweight_gen::text::Word;
use minweight_gen::{Budget, Config, Error, Expansion, Numeration};
use num_bigint::BigInt;

/// The ten smallest Pisot numbers.
const SMALLEST: [&str; 10] = [
    "x^3 - x - 1",
    "x^4 - x^3 - 1",
    "x^5 - x^4 - x^3 + x^2 - 1",
    "x^3 - x^2 - 1",
    "x^6 - x^5 - x^4 + x^2 - 1",
    "x^5 - x^3 - x^2 - x - 1",
    "x^7 - x^6 - x^5 + x^2 - 1",
    "x^6 - 2x^5 + x^4 - x^2 + x - 1",
    "x^5 - x^4 - x^2 - 1",
    "x^8 - x^7 - x^6 + x^2 - 1",
];

fn config(base: &str) -> Config {
    Config::parse(base).unwrap()
}

fn random_word(random: &mut fastrand::Rng, length: usize, most: i64, exponent: i64) -> Word {
    let digits = (0..length).map(|_| random.i64(-most..=most).into());
    Word {
        digits: digits.collect(),
        exponent,
    }
}

fn as_word(expansion: &Expansion) -> Word {
    Word {
        digits: expansion.digits.iter().map(|&digit| digit.into()).collect(),
        exponent: expansion.exponent,
    }
}

fn assert_same_answers(numeration: &Numeration, rounds: usize) {
    let name = format!(
        "{} {:?}",
        numeration.base().polynomial(),
        numeration.sequence()
    );
    let [tables, search] = [Method::Tables, Method::Sweeps].map(|way| numeration.solver_with(way));
    let answers = |solver: &Solver<'_>, word: &Word| {
        let all = solver.expansions(word).unwrap();
        let (total, first) = (all.total(), all.take(30).collect::<Vec<_>>());
        let (form, verdict) = (solver.normalize(word), solver.check(word));
        (first, total, form.unwrap(), verdict.unwrap())
    };
    let mut random = fastrand::Rng::with_seed(6);
    for round in 0..rounds {
        let most = [1, numeration.max_digit().into(), 40][round % 3];
        let exponent = numeration.sequence().map_or(random.i64(-3..3), |_| 0);
        let length = random.usize(0..=[6, 60][round % 2]);
        let word = random_word(&mut random, length, most, exponent);
        let expected = answers(&tables, &word);
        assert_eq!(answers(&search, &word), expected, "{name}: {word:?}");

        // A minimal word with one digit changed is heavy, if at all, in subtler ways.
        let mut near = as_word(random.choice(&expected.0).unwrap());
        assert!(search.is_minimal(&near).unwrap(), "{name}: {near:?}");
        if let Some(digit) = random.choice(&mut near.digits) {
            *digit = random.i8(-1..=1).into();
        }
        let verdict = search.check(&near).unwrap();
        assert_eq!(verdict, tables.check(&near).unwrap(), "{name}: {near:?}");
    }
}

#[test]
fn search_agrees_with_tables_in_real_bases() {
    for base in [
        "golden",
        "tribonacci",
        "plastic",
        "x - 2",
        "x - 3",
        "x - 10",
        "x^3 - x^2 - 1",
        "x^2 - 2x - 1",
        "x^2 - 3x + 1",
        "x^2 - 2x - 2",
        "x^2 - 4x + 2",
        "x^3 - 2x^2 + x - 1",
        "x^4 - x^3 - x^2 - x - 1",
    ] {
        assert_same_answers(&config(base).resolve().unwrap(), 24);
    }
}

#[test]
fn search_agrees_with_tables_in_systems() {
    for config in [
        config("golden").integers(),
        config("tribonacci").integers(),
        config("plastic").integers(),
        config("x^3 - x^2 - 1").integers(),
        config("x - 2").integers(),
        config("x - 10").integers(),
        config("x^2 - 2x - 2").integers(),
        config("golden").start([2, 1]),
        config("golden").start([0, 1]).max_digit(2),
        config("golden").start([1, 5]).max_digit(4),
        config("x - 2").start([1, 3, 5]).max_digit(2),
    ] {
        assert_same_answers(&config.resolve().unwrap(), 48);
    }
}

#[test]
fn search_agrees_with_tables_in_other_alphabets_and_forms() {
    let other_golden = [
        &[1, 1][..],
        &[1, -1],
        &[1, 0, 1],
        &[1, 0, -1],
        &[1, 0, 0, -1],
    ];
    for config in [
        config("golden").max_digit(2),
        config("golden").max_digit(3).integers(),
        config("tribonacci").full_alphabet(),
        config("plastic").max_digit(2),
        config("x - 2").max_digit(20),
        config("golden").avoid(other_golden),
    ] {
        assert_same_answers(&config.resolve().unwrap(), 24);
    }
}

#[test]
fn the_smallest_bases_normalize_by_value() {
    let mut random = fastrand::Rng::with_seed(7);
    for base in SMALLEST {
        let numeration = config(base).resolve().unwrap();
        let solver = numeration.solver_with(Method::Sweeps);
        let value =
            |word: &Word| Element::from_word(numeration.base(), &word.digits, word.exponent);
        let mut word = random_word(&mut random, 30, 1, -4);
        let form = solver.normalize(&word).unwrap();
        assert_eq!(value(&as_word(&form)), value(&word), "{base}");
        let all: Vec<Expansion> = solver.expansions(&word).unwrap().collect();
        assert!(all.contains(&form), "{base}");
        for one in &all {
            assert_eq!(
                (value(&as_word(one)), one.weight()),
                (value(&word), form.weight())
            );
        }
        assert_eq!(solver.check(&as_word(&form)).unwrap(), Verdict::Minimal);

        let polynomial = numeration.base().polynomial().coefficients();
        for _ in 0..5 {
            let (first, factor) = (random.usize(..20), random.i32(-300..=300));
            for (digit, coefficient) in word.digits[first..].iter_mut().zip(polynomial.iter().rev())
            {
                *digit += coefficient * factor;
            }
        }
        assert_eq!(solver.normalize(&word).unwrap(), form, "{base}");

        let witness = numeration.witness();
        let digit = Element::integer(numeration.base(), witness.max_digit + 1);
        assert_eq!(value(&as_word(&witness.word)), digit, "{base}");
        assert!(witness.word.weight() <= witness.max_digit as u64 + 1);
    }
}

#[test]
fn a_system_without_tables_encodes() {
    let numeration = config("x^4 - x^3 - 1").integers().resolve().unwrap();
    let solver = numeration.solver();
    let weight = |value: &BigInt| solver.encode(value).unwrap().weight();
    let value = BigInt::from(0xd1b5_4a32_d192_ed03_u64);
    let form = solver.encode(&value).unwrap();
    assert_eq!(solver.decode(&as_word(&form)).unwrap(), value);
    // One term changes the least weight by 1 at most.
    for term in numeration.sequence().unwrap().terms().step_by(20).take(8) {
        assert!(weight(&(&value + term)).abs_diff(form.weight()) <= 1);
    }
}

#[test]
fn a_search_has_a_budget_and_tables_take_over() {
    // The word is too short for tables to be due, and no trial builds them with these states.
    let few_states = Budget::new(1_000_000, 1);
    let word = random_word(&mut fastrand::Rng::with_seed(9), 100, 1, 0);
    let list = |numeration: &Numeration, method| {
        let solver = numeration.solver_with(method).search_budget(few_states);
        let first = solver.expansions(&word).map(|mut all| all.next());
        first.map_err(|error| match error {
            Error::OverBudget(progress) => progress.stage,
            _ => panic!("{error}"),
        })
    };
    let (plastic, refusal) = (
        || config("plastic"),
        Err("the search for minimal expansions"),
    );
    let numeration = plastic().resolve().unwrap();
    assert_eq!(list(&numeration, Method::Search), refusal);
    let taken_over = list(&numeration, Method::Auto).unwrap();
    let by_search = numeration.solver_with(Method::Search).expansions(&word);
    assert_eq!(taken_over, by_search.unwrap().next());

    // Where the tables fail too, the refusal is that of the method that came first.
    let starved = plastic()
        .budget(Budget::new(1_000_000, 100))
        .resolve()
        .unwrap();
    assert!(starved.tables().is_err());
    assert_eq!(list(&starved, Method::Auto), refusal);
}

#[test]
fn a_search_normalizes_where_tables_only_recognize() {
    let numeration = config("golden").recognizer_only().resolve().unwrap();
    let word = as_word(&Expansion::new(vec![1, 1], 0));
    let refusal = numeration.solver_with(Method::Tables).normalize(&word);
    assert!(matches!(refusal, Err(Error::NotApplicable(_))));
    let form = numeration.solver().normalize(&word).unwrap();
    assert_eq!(form, Expansion::new(vec![1], 2));
}

#[test]
fn the_smallest_bases_have_the_alphabets_of_a_direct_search() {
    let least = SMALLEST.map(|base| config(base).resolve().unwrap().max_digit());
    assert_eq!(least, [1, 2, 2, 1, 6, 3, 6, 5, 3, 9]);
}

/// A bound that cut off too much would lose a light word, or prefer a heavier one.
#[test]
fn a_planted_word_is_found_or_beaten() {
    let mut random = fastrand::Rng::with_seed(10);
    let real = SMALLEST.map(config);
    let systems = [1, 2, 5, 8].map(|index| config(SMALLEST[index]).integers());
    for config in real.into_iter().chain(systems) {
        let numeration = config.resolve().unwrap();
        let solver = numeration.solver_with(Method::Sweeps);
        let mut found = 0;
        for _ in 0..20 {
            let mut planted = vec![0; random.usize(20..70)];
            for _ in 0..random.usize(1..7) {
                *random.choice(&mut planted).unwrap() = random.choice([-1, 1]).unwrap();
            }
            planted[0] = 1;
            *planted.last_mut().unwrap() = -1;
            let planted = Expansion::new(planted, 0);
            let all: Vec<Expansion> = solver.expansions(&as_word(&planted)).unwrap().collect();
            found += usize::from(all.contains(&planted));
            assert!(
                all[0].weight() < planted.weight() || all.contains(&planted),
                "{planted}"
            );
        }
        assert!(found > 0, "{}", numeration.base().polynomial());
    }
}

#[test]
fn the_smallest_bases_have_default_systems() {
    for base in SMALLEST {
        let numeration = config(base).integers().resolve().unwrap();
        let solver = numeration.solver_with(Method::Sweeps);
        let form = solver.encode(&1_000_003.into()).unwrap();
        assert_eq!(solver.decode(&as_word(&form)).unwrap(), 1_000_003.into());
    }
}
