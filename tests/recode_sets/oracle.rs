//! Every engine against the direct search, on sets of all kinds.

use fastrand::Rng;
use minweight::{Error, Layout, Rejection, SystemRef};
use minweight_gen::{Budget, Weight};
use num_bigint::BigInt;

use crate::common::config;
use crate::common::real::DigitSet;
use crate::common::terms::Terms;
use crate::common::words::unpadded;

/// With so few states allowed, the generator gives up on a set's automata and keeps to its carries.
const FEW_STATES: Budget = Budget::new(200_000_000, 2500);

struct Case<'a> {
    system: SystemRef<'a>,
    terms: Terms,
    digits: &'a [i8],
    set: DigitSet,
    name: String,
}

impl Case<'_> {
    fn greatest(&mut self, value: i128) -> Result<Vec<i8>, Error> {
        let lightest = self.terms.lightest_within(value, &self.set);
        lightest
            .map(|it| unpadded(&it.greatest()).to_vec())
            .ok_or(Error::Unwritable)
    }

    fn value(&mut self, word: &[i8]) -> i128 {
        self.terms.value(word).try_into().unwrap()
    }

    fn check_integer(&mut self, value: i128) {
        let encoded = self.system.encode_big(&BigInt::from(value));
        assert_eq!(encoded, self.greatest(value), "{}: {value}", self.name);
    }

    fn check_normalize(&mut self, word: &[i8]) {
        let value = self.value(word);
        let mut buffer = vec![0x55; self.system.buffer_len(word.len())];
        let normal = self.system.normalize(word, &mut buffer).map(<[i8]>::to_vec);
        assert_eq!(normal, self.greatest(value), "{}: {word:?}", self.name);
    }

    fn is_minimal(&mut self, word: &[i8]) -> bool {
        let value = self.value(word);
        self.terms.lightest_within(value, &self.set).unwrap().weight == self.set.weigh(word)
    }

    fn check_verdict(&mut self, word: &[i8]) {
        let (verdict, expected) = (self.system.check(word), self.is_minimal(word));
        assert_eq!(verdict.is_ok(), expected, "{}: {word:?}", self.name);
        assert_eq!(self.system.is_minimal(word), expected);
        if let Err(Rejection::Heavy { index }) = verdict {
            let padded = [&word[..=index], &vec![0; word.len() - index - 1]].concat();
            assert!(!self.is_minimal(&padded), "{}: {word:?}", self.name);
        }
    }

    fn check(&mut self, rounds: usize) {
        let mut rng = Rng::with_seed(12);
        let extremes = [i64::MIN.into(), i64::MAX.into(), 255, -256];
        (-12..=12)
            .chain(extremes)
            .for_each(|it| self.check_integer(it));
        for _ in 0..rounds {
            self.check_integer((rng.i32(..) >> rng.u32(8..24)).into());
            let any: Vec<i8> = (0..rng.usize(..6)).map(|_| rng.i8(..)).collect();
            self.check_normalize(&any);
            for _ in 0..3 {
                let len = rng.usize(..9);
                let mut digit = || *rng.choice(self.digits).unwrap() * i8::from(rng.bool());
                self.check_verdict(&(0..len).map(|_| digit()).collect::<Vec<_>>());
            }
        }
    }
}

/// Checks a set in both weights, and returns how many of those did without any automaton.
fn check(polynomial: &[i64], start: &[i64], digits: &[i8], layout: Layout, rounds: usize) -> usize {
    let by_weight = [Weight::Hamming, Weight::Absolute].map(|weight| {
        let system = config(polynomial).start(start.iter().copied());
        let set = system.alphabet(digits.iter().copied()).weight(weight);
        let numeration = set.layout(layout).budget(FEW_STATES).resolve().unwrap();
        let mut case = Case {
            system: numeration.tables().unwrap().system().unwrap(),
            terms: Terms::new(polynomial, start),
            digits,
            set: DigitSet::new(digits, weight == Weight::Hamming),
            name: format!("{polynomial:?} from {start:?} over {digits:?}, {weight}, {layout:?}"),
        };
        case.check(rounds);
        usize::from(case.system.states() == 0)
    });
    by_weight.iter().sum()
}

#[test]
fn base_two_has_the_greatest_word_over_any_set() {
    let sets: [&[i8]; 11] = [
        &[0, 1],
        &[0, -1, -6],
        &[0, 1, 3],
        &[0, 2, 3],
        &[0, 3, -5],
        &[0, -1, 1, 3],
        &[0, 1, -2, 8],
        &[0, 1, -1, 2, -2, 12],
        &[0, 3, -3, 5, -5],
        &[0, 1, -1, 13, -13],
        &[0, 1, -1, 23, -23, 27, -27, 29, -29],
    ];
    let without_automata = sets.map(|digits| {
        check(&[1, -2], &[1], digits, Layout::Compact, 3);
        check(&[1, -2], &[1], digits, Layout::Fast, 20)
    });
    assert!(without_automata.iter().sum::<usize>() >= 6);
    check(&[1, -2], &[1], &[0, 1, -127, 127], Layout::Fast, 3);
}

#[test]
fn other_systems_have_it_by_a_second_pass() {
    let cases: [(&[i64], &[i64], &[i8]); 9] = [
        (&[1, -3], &[1], &[0, 1, -1, 14, -14]),
        (&[1, -3], &[1], &[0, 1, 2, 4, 40]),
        (&[1, -4], &[1], &[0, 1, -1, 2, 19, -22]),
        (&[1, -2], &[1, 3], &[0, 1, -1, 7, -7]),
        (&[1, -2], &[2, 0, 5, 3], &[0, 1, -5, 6]),
        (&[1, -1, -1], &[1, 2], &[0, 1, -1, 3, -3]),
        (&[1, -1, -1], &[2, 1], &[0, 2, -3]),
        (&[1, -1, -1], &[1, 3, 2, 4], &[0, 1, -3]),
        (&[1, -1, -1, -1], &[1, 2, 4], &[0, 1, -2]),
    ];
    for (polynomial, start, digits) in cases {
        let without_automata = check(polynomial, start, digits, Layout::Fast, 8);
        assert!(without_automata > 0, "{polynomial:?} {start:?} {digits:?}");
    }
}
