//! Normal forms that the user gives as factors to avoid.

use std::collections::BTreeSet;

use minweight_gen::{Error, FormFault};

use crate::common::config;
use crate::common::paper::{self, PaperBase, factors};
use crate::common::real::RealBase;
use crate::common::words::*;
use crate::normalizer::examine;

/// In the golden base these keep out every heavy word, but allow both 1001 and 100T.
const TOO_LOOSE: &str = "11 101 1T 10T 100T00T 100T000T";

fn accept_remark(base: PaperBase) {
    examine(
        base.polynomial,
        |config| config.avoid(factors(base.remark)),
        base.remark,
    );
}

#[test]
fn the_golden_remark() {
    accept_remark(paper::GOLDEN);
}

#[test]
fn the_tribonacci_remark() {
    accept_remark(paper::TRIBONACCI);
}

#[test]
fn the_plastic_remark() {
    accept_remark(paper::PLASTIC);
}

#[test]
fn a_form_may_use_a_larger_alphabet() {
    let avoided = factors("11 1T 2");
    examine(
        &[1, -2],
        |config| config.max_digit(2).avoid(&avoided),
        "11 1T 2",
    );
}

/// The generator's verdict on a set of factors, after the oracle has confirmed it.
fn judge(polynomial: &[i64], oracle: &mut RealBase, avoided: &[Vec<i8>]) -> &'static str {
    let numeration = config(polynomial).avoid(avoided).resolve().unwrap();
    let is_allowed = |word: &[i8]| {
        let padded = [&[0; 12], word, &[0; 12]].concat();
        largest_digit(word) <= numeration.max_digit() && avoids(&padded, avoided, &[])
    };
    let mut forms_of = |word: &[i8]| {
        let expansions = oracle.expansions(word, numeration.max_digit());
        expansions
            .iter()
            .filter(|it| is_allowed(&it.digits))
            .count()
    };
    match numeration.tables() {
        Ok(_) => {
            assert!(
                all_words(1, 4).all(|word| forms_of(&word) == 1),
                "{avoided:?}"
            );
            "accepted"
        }
        Err(Error::NormalForm(FormFault::Heavy(word))) => {
            assert!(
                is_allowed(&word.digits) && !oracle.is_minimal(&word.digits),
                "{avoided:?}"
            );
            "heavy"
        }
        Err(Error::NormalForm(FormFault::Ambiguous(a, b))) => {
            let (a, b) = (Placed::from(&a).trimmed(), Placed::from(&b).trimmed());
            assert!(
                is_allowed(&a.digits) && is_allowed(&b.digits),
                "{avoided:?}"
            );
            assert!(a != b && oracle.equal(&a, &b), "{avoided:?}");
            "ambiguous"
        }
        Err(Error::NormalForm(FormFault::Incomplete(word))) => {
            assert_eq!(forms_of(&word.digits), 0, "{avoided:?}");
            "incomplete"
        }
        Err(other) => panic!("{avoided:?}: {other}"),
    }
}

#[test]
fn wrong_sets_are_refused_with_a_counterexample() {
    for (base, avoided, verdict) in [
        (paper::GOLDEN, "", "heavy"),
        (paper::GOLDEN, "11 1T 10T", "heavy"),
        (paper::GOLDEN, "11 101 1T 10T", "heavy"),
        (paper::GOLDEN, TOO_LOOSE, "ambiguous"),
        (paper::GOLDEN, "11 101 1001 1T 10T 100T", "incomplete"),
        (paper::GOLDEN, "1", "incomplete"),
        (paper::GOLDEN, "10", "incomplete"),
        (paper::TRIBONACCI, "11 1T", "heavy"),
        (paper::TRIBONACCI, "11 101 1T 10T", "incomplete"),
    ] {
        let oracle = &mut RealBase::new(base.polynomial);
        assert_eq!(
            judge(base.polynomial, oracle, &factors(avoided)),
            verdict,
            "{avoided}"
        );
    }
}

#[test]
fn every_verdict_on_sets_near_the_right_ones_is_confirmed() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut verdicts = BTreeSet::new();
    let bases = paper::BASES.map(|base| (base.polynomial, base.avoided));
    let others = [
        (&[1, -2][..], "11 1T"),
        (paper::GOLDEN.polynomial, TOO_LOOSE),
    ];
    for (polynomial, near) in bases.into_iter().chain(others) {
        let oracle = &mut RealBase::new(polynomial);
        for _ in 0..20 {
            let mut avoided = factors(near);
            if rng.bool() {
                avoided.remove(rng.usize(..avoided.len()));
            }
            let mut extra = vec![0; rng.usize(2..11)];
            for digit in [rng.i8(-1..=1), 1] {
                let index = rng.usize(..extra.len());
                extra[index] = digit;
            }
            avoided.push(extra);
            verdicts.insert(judge(polynomial, oracle, &avoided));
        }
    }
    assert!(
        verdicts
            .into_iter()
            .eq(["accepted", "ambiguous", "heavy", "incomplete"])
    );
}

#[test]
fn malformed_factors_are_refused() {
    let golden = || config(paper::GOLDEN.polynomial);
    let fault = |factor: &[i8]| match golden().avoid([factor]).resolve() {
        Err(Error::NormalForm(fault)) => fault,
        other => panic!("{factor:?}: {other:?}"),
    };
    assert_eq!(
        [fault(&[]), fault(&[0, 0])],
        [FormFault::OnlyZeros, FormFault::OnlyZeros]
    );
    assert!(matches!(fault(&[1, 2]), FormFault::OutsideAlphabet(_)));
    assert!(matches!(fault(&[i8::MIN]), FormFault::OutsideAlphabet(_)));
    assert!(matches!(
        golden().avoid([[1; 10_001]]).resolve(),
        Err(Error::Limit(_))
    ));

    let at_end = golden().avoid([[1, 1]]).allow_at_end([[1, -1]]);
    assert!(matches!(
        at_end.clone().resolve(),
        Err(Error::NotApplicable(_))
    ));
    let unknown = at_end.integers().resolve();
    assert!(matches!(
        unknown,
        Err(Error::NormalForm(FormFault::NotAvoided(_)))
    ));
}
