//! The systems F, T and S of Frougny and Steiner (2008).

use minweight::{
    FIBONACCI_SYSTEM, PLASTIC_SYSTEM, Recoder, Rejection, System, TRIBONACCI, TRIBONACCI_SYSTEM,
    recoder,
};
use minweight_gen::{Error, FormFault, Numeration};

use crate::common::config;
use crate::common::paper::{self, PaperBase, factors};
use crate::common::terms::Terms;
use crate::common::words::*;

/// The ready-made system, with a fast and a compact recoder.
macro_rules! ready_made {
    ($system:ident) => {
        (
            $system,
            [
                recoder!($system, bits = 128),
                recoder!($system, bits = 128, layout = compact),
            ],
        )
    };
}

fn examine(base: PaperBase, (system, recoders): (System, [Recoder; 2])) {
    let mut terms = Terms::new(base.polynomial, base.start);
    let (avoided, at_end) = (factors(base.avoided), factors(base.at_end));
    let mut buffer = vec![0; recoders[0].buffer_len().max(recoders[1].buffer_len())];
    let small = terms.window(100_000);
    for (n, least) in (0_i32..).zip(terms.least_weights(100_000)) {
        for n in [n, -n] {
            let digits = recoders[0].encode(n, &mut buffer).unwrap();
            let value: i128 = (digits.iter().rev().zip(&small))
                .map(|(&digit, term)| term * digit as i128)
                .sum();
            assert_eq!((value, weight(digits)), (n.into(), least));
            assert!(
                n % 16 > 0 || n < 0 || avoids(digits, &avoided, &at_end),
                "{n}"
            );
        }
    }

    // The paper's representation is unique, so a word of the right value that avoids X is it.
    let mut assert_represents = |n: i128, terms: &mut Terms| {
        let [fast, compact] = recoders.map(|it| it.encode(n, &mut buffer).unwrap().to_vec());
        assert_eq!((terms.value(&fast), &compact), (n.into(), &fast));
        assert!(
            avoids(&fast, &avoided, &at_end) && system.is_minimal(&fast),
            "{n}"
        );
        assert_eq!(recoders[0].decode(&fast), Ok(n));
    };
    for n in -2000..=2000 {
        assert_represents(n, &mut terms);
    }
    for place in 0.. {
        let Ok(term) = i128::try_from(terms.get(place)) else {
            break;
        };
        for n in term - 2..=term + 2 {
            assert_represents(n, &mut terms);
        }
    }
    // Where the first digit changes, the fast path cannot decide from the leading bits.
    let numeration = integers(&base);
    let mut rng = fastrand::Rng::with_seed(1);
    for length in (10..140).cycle().take(260) {
        let word = threshold_word(numeration.normal_form_dfa().unwrap(), &mut rng, length);
        let threshold = i128::try_from(terms.value(&word)).unwrap();
        for n in threshold - 1..=threshold + 1 {
            assert_represents(n, &mut terms);
        }
    }
}

fn integers(base: &PaperBase) -> Numeration {
    config(base.polynomial).integers().resolve().unwrap()
}

#[test]
fn f_has_the_least_weights_and_the_unique_representations() {
    examine(paper::GOLDEN, ready_made!(FIBONACCI_SYSTEM));
}

#[test]
fn t_has_the_least_weights_and_the_unique_representations() {
    examine(paper::TRIBONACCI, ready_made!(TRIBONACCI_SYSTEM));
}

#[test]
fn s_has_the_least_weights_and_the_unique_representations() {
    examine(paper::PLASTIC, ready_made!(PLASTIC_SYSTEM));
}

#[test]
fn the_default_start_terms_are_the_papers() {
    for base in paper::BASES {
        assert_eq!(integers(&base).sequence().unwrap().start(), base.start);
    }
}

/// A word that is minimal only in the real base, and one that is only in the system.
fn differences(base: &PaperBase) -> [Option<Vec<i8>>; 2] {
    let numerations = [config(base.polynomial).resolve().unwrap(), integers(base)];
    let [real, system] = numerations.each_ref().map(|it| it.minimal_dfa().unwrap());
    [real.word_outside(system), system.word_outside(real)]
}

#[test]
fn m_f_is_the_golden_dfa() {
    assert_eq!(differences(&paper::GOLDEN), [None, None]);
}

#[test]
fn m_t_is_a_proper_subset_of_the_tribonacci_dfa() {
    let [Some(word), None] = differences(&paper::TRIBONACCI) else {
        panic!("not a proper subset");
    };
    assert!(TRIBONACCI.is_minimal(&word));
    assert_eq!(TRIBONACCI_SYSTEM.check(&word), Err(Rejection::HeavyEnding));
    let mut terms = Terms::new(paper::TRIBONACCI.polynomial, paper::TRIBONACCI.start);
    let n = terms.value(&word).try_into().unwrap();
    assert!(terms.search(n, 1, weight(&word) - 1).is_some());
}

#[test]
fn the_other_golden_form_misses_the_integer_4() {
    let other = config(paper::GOLDEN.polynomial)
        .integers()
        .avoid(factors(paper::GOLDEN.remark));
    match other.resolve().unwrap().tables() {
        Err(Error::NormalForm(FormFault::Incomplete(word))) => {
            let mut terms = Terms::new(paper::GOLDEN.polynomial, paper::GOLDEN.start);
            assert_eq!(terms.value(&word.digits).magnitude(), &4_u8.into());
        }
        other => panic!("{:?}", other.err()),
    }
}

#[test]
fn s_needs_each_exception_at_the_end() {
    let PaperBase {
        polynomial,
        avoided,
        at_end,
        ..
    } = paper::PLASTIC;
    for omitted in 0..4 {
        let mut allowed = factors(at_end);
        allowed.remove(omitted);
        let system = config(polynomial)
            .integers()
            .avoid(factors(avoided))
            .allow_at_end(&allowed);
        let Err(Error::NormalForm(FormFault::Incomplete(word))) =
            system.resolve().unwrap().tables().map(drop)
        else {
            panic!("{allowed:?}");
        };
        let mut terms = Terms::new(polynomial, paper::PLASTIC.start);
        let n = terms.value(&word.digits).try_into().unwrap();
        let minimal = terms.search(n, 1, weight(&word.digits)).unwrap().all();
        assert!(
            !minimal
                .iter()
                .any(|word| avoids(word, &factors(avoided), &allowed))
        );
    }
}
