//! The search within a digit set, against the oracle and the tables.

use minweight_gen::algebra::Element;
use minweight_gen::solve::{Method, Solver, Verdict};
use minweight_gen::{Budget, Error, Expansion, Numeration, Weight};
use num_bigint::BigInt;

use super::word;
use crate::common::real::{DigitSet, RealBase};
use crate::common::terms::Terms;
use crate::common::words::{Placed, short_words};

/// A polynomial, the start terms if it is a system, the digits, and whether they are counted.
type Case = (&'static [i64], &'static [i64], &'static [i8], bool);

#[rustfmt::skip]
const WITH_TABLES: [Case; 13] = [
    (&[1, -1, -1], &[], &[0, 1], false),
    (&[1, -1, -1], &[], &[-1, 0], false),
    (&[1, -1, -1], &[], &[-2, -1, 0, 1, 2], true),
    (&[1, 0, -1, -1], &[], &[0, 1], false),
    (&[1, -3, 1], &[], &[-1, 0, 1], false),
    (&[1, -2, -2], &[], &[-1, 0, 1], false),
    (&[1, -2], &[], &[-1, 0, 3], true),
    (&[1, -3], &[], &[0, 1], false),
    (&[1, -2], &[1], &[0, 1, 3], true),
    (&[1, -2], &[1], &[-5, -3, -1, 0, 1, 3, 5], true),
    (&[1, -3], &[1], &[-1, 0, 2], false),
    (&[1, -1, -1], &[2, 1], &[0, 1], false),
    (&[1, -2], &[1, 5], &[-1, 0, 1], false),
];

#[rustfmt::skip]
const WITHOUT_TABLES: [Case; 5] = [
    (&[1, -3, 0, 1], &[], &[-1, 0, 1], false),
    (&[1, -1, -1], &[], &[-3, 0, 2], false),
    (&[1, -2], &[1], &[-29, -27, -23, -1, 0, 1, 23, 27, 29], true),
    (&[1, -1, -1], &[0, 1], &[-2, 0, 1, 5], true),
    (&[1, 0, -1, -1], &[1, 2, 3, 4], &[-1, 0, 2], true),
];

const DEGREE_FOUR: Case = (&[1, -1, 0, 0, -1], &[], &[-1, 0, 1], false);

fn numeration((polynomial, start, digits, is_hamming): Case) -> Numeration {
    let weight = if is_hamming {
        Weight::Hamming
    } else {
        Weight::Absolute
    };
    let config = crate::common::config(polynomial)
        .alphabet(digits.to_vec())
        .weight(weight);
    let numeration = match start {
        [] => config.resolve().unwrap(),
        _ => config.start(start.to_vec()).resolve().unwrap(),
    };
    assert!(!numeration.is_complete(), "{polynomial:?} {digits:?}");
    numeration
}

fn value(numeration: &Numeration, placed: &Placed) -> Element {
    match numeration.sequence() {
        Some(_) => {
            let value = numeration
                .solver()
                .decode(&word(&placed.digits, placed.exponent));
            Element::integer(numeration.base(), value.unwrap())
        }
        None => Element::from_word(numeration.base(), &placed.digits, placed.exponent),
    }
}

/// The digits of the normal form in the range, and as far beyond an end that it touches as needed,
/// must leave a lighter word of the same value.
fn assert_sound_verdict(numeration: &Numeration, solver: &Solver<'_>, digits: &[i8], least: u64) {
    let (alphabet, given) = (numeration.alphabet(), Placed::new(digits, 0));
    let heavy = match solver.check(&word(digits, 0)).unwrap() {
        Verdict::Heavy(heavy) => heavy,
        Verdict::Minimal => return assert_eq!(alphabet.weigh(digits), least, "{digits:?}"),
        _ => return assert!(digits.iter().any(|&digit| !alphabet.contains(digit))),
    };
    let (lighter, length) = (Placed::from(&heavy.lighter), digits.len());
    let (highest, lowest) = (lighter.top().max(given.top()), lighter.exponent.min(0));
    let top = match heavy.factor.start {
        0 => highest,
        start => (length - start) as i64,
    };
    let bottom = match length - heavy.factor.end {
        0 => lowest,
        after => after as i64,
    };
    let digit = |place| match (bottom..top).contains(&place) {
        true => lighter.digit(place) as i8,
        false => given.digit(place) as i8,
    };
    let mended: Vec<i8> = (lowest..highest).rev().map(digit).collect();
    assert!(
        alphabet.weigh(&mended) < alphabet.weigh(digits),
        "{digits:?}"
    );
    let mended = value(numeration, &Placed::new(&mended, lowest));
    assert_eq!(mended, value(numeration, &given), "{digits:?}");
}

/// Returns how many of the words have a value that the set cannot write.
fn assert_as_the_oracle(case: Case, method: Method, words: impl Iterator<Item = Vec<i8>>) -> usize {
    let (polynomial, start, digits, is_hamming) = case;
    let set = || DigitSet::new(digits, is_hamming);
    let (mut real, mut terms) = (
        RealBase::over(polynomial, set()),
        Terms::new(polynomial, start),
    );
    let mut oracle = |word: &[i8]| match start {
        [] => real.lightest_within(word),
        _ => {
            let value = terms.value(word).try_into().unwrap();
            Some((terms.lightest_within(value, &set())?, 0))
        }
    };
    let (numeration, mut unwritable) = (numeration(case), 0);
    let solver = numeration.solver_with(method);
    for digits in words {
        let (word, name) = (word(&digits, 0), format!("{case:?} {method:?}: {digits:?}"));
        let Some((lightest, exponent)) = oracle(&digits) else {
            assert!(
                matches!(solver.normalize(&word), Err(Error::Unwritable)),
                "{name}"
            );
            assert!(
                matches!(solver.expansions(&word), Err(Error::Unwritable)),
                "{name}"
            );
            unwritable += 1;
            continue;
        };
        let placed = |digits: &Vec<i8>| Placed::new(digits, exponent).trimmed();
        let trimmed = |one: Expansion| Placed::from(&one).trimmed();
        let form = solver.normalize(&word).unwrap();
        assert_eq!(trimmed(form), placed(&lightest.greatest()), "{name}");
        let all = solver.expansions(&word).unwrap();
        assert_eq!(all.total(), lightest.count.into(), "{name}");
        if lightest.count < 50 {
            let mut lists: [Vec<Placed>; 2] = [
                all.map(trimmed).collect(),
                lightest.all().iter().map(placed).collect(),
            ];
            lists.iter_mut().for_each(|list| list.sort());
            assert_eq!(lists[0], lists[1], "{name}");
        }
        assert_sound_verdict(&numeration, &solver, &digits, lightest.weight);
    }
    unwritable
}

/// Every short word over −1..=1 and over −3..=3, and longer ones over the set.
fn words(case: Case, count: usize) -> impl Iterator<Item = Vec<i8>> {
    let mut random = fastrand::Rng::with_seed(12);
    let long = move |_| {
        let length = random.usize(1..24);
        let digit = |_| random.choice(case.2).unwrap() * i8::from(random.bool());
        (0..length).map(digit).collect()
    };
    let short = short_words(1, count).chain(short_words(3, count / 2));
    short.chain((0..count / 4).map(long))
}

#[test]
fn the_search_within_a_set_agrees_with_the_oracle() {
    let cases = WITH_TABLES.into_iter().chain(WITHOUT_TABLES);
    let unwritable = cases.map(|case| assert_as_the_oracle(case, Method::Search, words(case, 100)));
    assert!(unwritable.filter(|&count| count > 0).count() >= 8);
}

#[test]
fn the_tables_of_a_set_agree_with_the_oracle() {
    for case in WITH_TABLES {
        assert_as_the_oracle(case, Method::Tables, words(case, 100));
    }
}

/// Its sweeps are wide enough to build the better guides and atlases.
#[test]
fn a_set_with_many_carries_agrees_with_the_oracle() {
    let words = [
        &[1, 1][..],
        &[2],
        &[1, 1, 1, 0, -1, 1, 1],
        &[3, 0, -2, 1, 1, 0, 0, 1, -1, 2],
    ];
    assert_as_the_oracle(
        DEGREE_FOUR,
        Method::Search,
        words.into_iter().map(Vec::from),
    );
}

#[test]
fn long_words_keep_their_value_where_no_automaton_is_in_reach() {
    let mut random = fastrand::Rng::with_seed(15);
    for case in WITHOUT_TABLES.into_iter().chain([DEGREE_FOUR]) {
        let numeration = numeration(case);
        let (solver, alphabet) = (
            numeration.solver_with(Method::Search),
            numeration.alphabet(),
        );
        let digits: Vec<i8> = (0..120).map(|_| *random.choice(case.2).unwrap()).collect();
        let form = solver.normalize(&word(&digits, 0)).unwrap();
        let values =
            [Placed::from(&form), Placed::new(&digits, 0)].map(|it| value(&numeration, &it));
        assert_eq!(values[0], values[1]);
        assert!(alphabet.weigh(&form.digits) < alphabet.weigh(&digits));
        assert!(
            solver
                .is_minimal(&word(&form.digits, form.exponent))
                .unwrap()
        );
    }
}

#[test]
fn digits_of_any_size_are_written_exactly_if_their_value_is() {
    for case in WITH_TABLES
        .into_iter()
        .filter(|case| case.1.len() < case.0.len())
    {
        let numeration = numeration(case);
        for solver in super::METHODS.map(|method| numeration.solver_with(method)) {
            for digits in short_words(1, 30) {
                // A huge multiple of the polynomial changes no value.
                let mut huge = word(&[vec![0; case.0.len()], digits.clone()].concat(), 0);
                for (digit, &coefficient) in huge.digits.iter_mut().rev().zip(case.0.iter().rev()) {
                    *digit += BigInt::from(-7).pow(41) * coefficient;
                }
                let [huge, small] = [huge, word(&digits, 0)].map(|word| solver.normalize(&word));
                assert_eq!(format!("{huge:?}"), format!("{small:?}"), "{case:?}");
            }
        }
    }
}

/// Tables over carries recode and recognize, and leave the lists to the search.
#[test]
fn tables_without_automata_agree_with_the_search() {
    let mut random = fastrand::Rng::with_seed(17);
    for case in WITHOUT_TABLES
        .into_iter()
        .filter(|case| !case.1.is_empty())
        .take(2)
    {
        let numeration = numeration(case);
        let [tables, search] = super::METHODS.map(|method| numeration.solver_with(method));
        // With so few steps for the searches, tables are due at the first question.
        let auto = numeration
            .solver()
            .search_budget(Budget::new(1_000_000, 10_000));
        for bits in [600, 4, 20, 64, 64, 200] {
            let integer = BigInt::from(random.i64(..)).pow(11) >> (660 - bits);
            let [first, second, third] =
                [&tables, &search, &auto].map(|it| it.encode(&integer).ok());
            assert_eq!((&first, &third), (&second, &second), "{case:?}: {integer}");
            let digits: Vec<i8> = (0..12).map(|_| *random.choice(case.2).unwrap()).collect();
            let word = word(&digits, 0);
            assert_eq!(tables.check(&word).unwrap(), search.check(&word).unwrap());
            assert!(
                auto.expansions(&word)
                    .unwrap()
                    .eq(search.expansions(&word).unwrap())
            );
        }
    }
}
