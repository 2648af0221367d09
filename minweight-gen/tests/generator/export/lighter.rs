//! The transducer S_β, against the paper and the oracle.

use std::collections::{BTreeMap, BTreeSet};

use minweight_gen::algebra::Element;
use minweight_gen::export::{Format, Lighter};
use minweight_gen::language::ZeroState;
use minweight_gen::{Budget, Error, Numeration};

use super::read::{Read, carries, listed, read_all, read_json};
use super::{base, value, words};
use crate::common::config;
use crate::common::real::RealBase;
use crate::common::words::weight;

fn cases() -> impl Iterator<Item = Numeration> {
    let configs = [
        base("golden"),
        base("golden").max_digit(2),
        base("tribonacci"),
        base("x - 4"),
        base("x^2 - 2x - 1"),
        base("golden").start([2, 1]),
        base("tribonacci").integers(),
        base("x - 2").start([1, 2, 3, 5]),
    ];
    configs.into_iter().map(|config| config.resolve().unwrap())
}

/// The whole transducer and the trimmed one.
fn both(numeration: &Numeration) -> [Read; 2] {
    let lighter = Lighter::new(numeration).unwrap();
    [
        read_all(|format| lighter.render(format).unwrap()),
        read_all(|format| lighter.render_trimmed(format).unwrap()),
    ]
}

/// Whether `input` is the first track of a path from one of `from` to one of `to`.
fn reads(read: &Read, from: &[i64], input: &[i8], to: &BTreeSet<i64>) -> bool {
    let after = |states: BTreeSet<i64>, &digit: &i8| {
        let arcs = states.iter().flat_map(|&state| read.row(state));
        arcs.filter(|arc| arc.0[0] == i64::from(digit))
            .map(|arc| arc.1)
            .collect()
    };
    !input
        .iter()
        .fold(from.iter().copied().collect(), after)
        .is_disjoint(to)
}

#[test]
#[expect(
    clippy::mutable_key_type,
    reason = "what an element caches leaves its order alone"
)]
fn the_golden_transducer_has_the_papers_160_states() {
    let golden = base("golden").resolve().unwrap();
    let power = |exponent| Element::from_word(golden.base(), &[1], exponent);
    let mut expected = BTreeMap::from([(Element::integer(golden.base(), 0), 0)]);
    expected.extend((-3..=2).flat_map(|exponent| [(power(exponent), 1), (-power(exponent), 1)]));
    for (high, low) in [(1, -2), (1, -3), (2, -2), (2, -3)] {
        for sum in [power(high) + power(low), power(high) - power(low)] {
            expected.extend([(-&sum, 2), (sum, 2)]);
        }
    }
    let lighter = Lighter::new(&golden).unwrap();
    let carry = |(state, weight)| match state {
        ZeroState::Carry(carry) => (carry, weight),
        _ => panic!("a real base has only carries"),
    };
    assert_eq!(BTreeMap::from_iter(lighter.weights().map(carry)), expected);
    assert_eq!((lighter.max_weight(), lighter.states()), (2, 160));

    // Each (s, δ) with −W − B < δ ≤ w_s, once, and every transition between two of them.
    let json = lighter.render(Format::Json).unwrap();
    let carry = |digits: Vec<i64>| Element::from_word(golden.base(), &digits, 0);
    let pairs: Vec<_> = carries(&json)
        .into_iter()
        .map(carry)
        .zip(listed(&json, "deltas"))
        .collect();
    let within = |(carry, weight): (Element, u32)| {
        (-3..=i64::from(weight)).map(move |delta| (carry.clone(), delta))
    };
    assert_eq!(pairs.len(), 160);
    assert_eq!(
        BTreeSet::from_iter(pairs.clone()),
        expected.into_iter().flat_map(within).collect()
    );
    let mut machine = Read::default();
    for (source, (carry, delta)) in (0..).zip(&pairs) {
        machine
            .accepting
            .extend((carry.is_zero() && *delta < 0).then_some(source));
        for (input, output) in (0..9i64).map(|letter| (letter / 3 - 1, letter % 3 - 1)) {
            let carry = carry * &power(1) + Element::integer(golden.base(), input - output);
            let next = (carry, delta + output.abs() - input.abs());
            if let Some(target) = pairs.iter().position(|pair| *pair == next) {
                machine.add(source, vec![input, output], target as i64);
            }
        }
    }
    assert_eq!(read_json(&json), machine);
}

#[test]
fn each_carry_has_its_least_weight() {
    for polynomial in [&[1, -1, -1, -1][..], &[1, -3, 1], &[1, -2, -2], &[1, -5]] {
        let (mut oracle, numeration) = (
            RealBase::new(polynomial),
            config(polynomial).resolve().unwrap(),
        );
        let lighter = Lighter::new(&numeration).unwrap();
        // Carries are numbered as they are found, so each has its word before its turn.
        let (zero, max_digit) = (numeration.zero_automaton().unwrap(), numeration.max_digit());
        let mut words = BTreeMap::from([(0, vec![])]);
        for (node, (carry, found)) in (0..).zip(lighter.weights()) {
            let word: Vec<i8> = words[&node].clone();
            let least = weight(&oracle.expansions(&word, max_digit)[0].digits);
            assert_eq!(u64::from(found), least, "{carry:?}");
            for &(digit, next) in zero.edges(node) {
                words
                    .entry(next)
                    .or_insert([&word[..], &[digit as i8]].concat());
            }
        }
        assert_eq!(
            lighter.weights().map(|it| it.1).max(),
            Some(lighter.max_weight())
        );
    }
}

#[test]
fn every_output_has_the_value_of_its_input_and_is_lighter() {
    for numeration in cases() {
        let length = words(numeration.alphabet().digits(), 300).len() - 1;
        let [whole, trimmed] = both(&numeration).map(|read| read.words(2, length));
        assert!(!trimmed.is_empty() && trimmed.is_subset(&whole));
        for pair in whole {
            assert_eq!(value(&numeration, &pair[0]), value(&numeration, &pair[1]));
            assert!(weight(&pair[1]) < weight(&pair[0]));
        }
    }
}

#[test]
fn every_strictly_heavy_word_is_an_input() {
    for numeration in cases() {
        let (minimal, lighter) = (
            numeration.minimal_dfa().unwrap(),
            Lighter::new(&numeration).unwrap(),
        );
        // With 0 for the first or the last of its other digits, such a word is minimal.
        let is_strictly_heavy = |word: &Vec<i8>| {
            let without = |place: usize| [&word[..place], &[0], &word[place + 1..]].concat();
            let last = word.iter().rposition(|&digit| digit != 0);
            !minimal.accepts(word)
                && [0, last.unwrap()]
                    .iter()
                    .all(|&it| minimal.accepts(&without(it)))
        };
        let mut heavy = words(numeration.alphabet().digits(), 7000).concat();
        heavy.retain(|word| {
            word.first().is_some_and(|&first| first != 0) && is_strictly_heavy(word)
        });
        assert!(heavy.len() > 10);
        for json in [
            lighter.render(Format::Json),
            lighter.render_trimmed(Format::Json),
        ] {
            let json = json.unwrap();
            let (read, from) = (read_json(&json), listed(&json, "unpadded_initial"));
            let to = BTreeSet::from_iter(listed(&json, "unpadded_accepting"));
            let after = vec![
                0;
                if numeration.sequence().is_none() {
                    16
                } else {
                    0
                }
            ];
            for word in &heavy {
                assert!(reads(&read, &from, word, &to), "{word:?}");
                assert!(reads(
                    &read,
                    &[0],
                    &[&[0; 8], &word[..], &after].concat(),
                    &read.accepting
                ));
            }
        }
    }
}

#[test]
fn the_trimmed_golden_transducer_reads_just_the_papers_set() {
    let golden = base("golden").resolve().unwrap();
    let [_, trimmed] = both(&golden);
    assert_eq!((trimmed.states(), trimmed.next.len()), (14, 22));
    let heavy = golden.forbidden_factors(12).unwrap();
    let inputs = trimmed.words(2, 16).into_iter();
    let unpadded = |pair: Vec<Vec<i8>>| {
        let first = pair[0].iter().position(|&digit| digit != 0).unwrap();
        pair[0][first..=pair[0].iter().rposition(|&digit| digit != 0).unwrap()].to_vec()
    };
    let short = inputs.map(unpadded).filter(|word| word.len() <= 12);
    assert_eq!(BTreeSet::from_iter(short), BTreeSet::from_iter(heavy));
}

#[test]
fn a_digit_set_or_a_small_budget_is_refused() {
    let zeckendorf = base("golden").alphabet([0, 1]).resolve().unwrap();
    let refusal = Lighter::new(&zeckendorf);
    assert!(matches!(refusal, Err(Error::NotApplicable(cause)) if cause.contains("(D_B)")));

    let golden = base("golden")
        .budget(Budget::new(u64::MAX, 150))
        .resolve()
        .unwrap();
    let refusal = Lighter::new(&golden).unwrap().render(Format::Json);
    assert!(matches!(refusal, Err(Error::OverBudget(_))));
}
