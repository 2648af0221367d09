//! Q(β) against the field axioms, known identities and floating point.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, RandomState};

use minweight_gen::algebra::{Base, Element};
use minweight_gen::text::parse_base;
use num_bigint::BigInt;

const BASES: [&str; 7] = [
    "golden",
    "plastic",
    "pentanacci",
    "2",
    "10",
    "x^2 - 4x + 2",
    "x^3 - 3x^2 - 2x - 2",
];

fn base(text: &str) -> Base {
    Base::new(parse_base(text).unwrap()).unwrap()
}

/// A random element, and its value computed in floating point.
fn random(base: &Base, rng: &mut fastrand::Rng) -> (Element, f64) {
    let digits: Vec<i8> = (0..rng.usize(0..6)).map(|_| rng.i8(-3..=3)).collect();
    let (exponent, denominator) = (rng.i32(-4..=0), rng.i32(1..9));
    let beta = base.beta().mid();
    let sum = digits
        .iter()
        .fold(0.0, |sum, &digit| sum * beta + f64::from(digit));
    let word = Element::from_word(base, &digits, exponent.into());
    let element = word * Element::fraction(base, -1, -denominator).unwrap();
    (element, sum * beta.powi(exponent) / f64::from(denominator))
}

#[test]
fn arithmetic_obeys_the_field_axioms_and_agrees_with_floats() {
    let mut rng = fastrand::Rng::with_seed(3);
    let hasher = RandomState::new();
    for base in BASES.map(base) {
        for _ in 0..200 {
            let [(a, x), (b, y), (c, _)] = [(); 3].map(|()| random(&base, &mut rng));
            let (left, right) = ((&a + &b) * &c, &a * &c - -(&b * &c));
            assert_eq!(left, right);
            assert_eq!(hasher.hash_one(&left), hasher.hash_one(&right));
            assert_eq!(
                a.checked_div(&b).map(|q| q * &b),
                (!b.is_zero()).then(|| a.clone())
            );
            assert!((a.abs().interval().mid() - x.abs()).abs() < 1e-9);
            assert!((a.to_decimal(12).parse::<f64>().unwrap() - x).abs() < 1e-9);
            assert!((a.to_scientific(14).parse::<f64>().unwrap() - x).abs() < 1e-9);
            assert!((x - y).abs() < 1e-9 || (a < b) == (x < y));
            let floor = a.floor();
            assert!(Element::integer(&base, floor.clone()) <= a);
            assert!(a < Element::integer(&base, floor + 1));
        }
    }
}

#[test]
fn long_words_agree_with_horners_rule() {
    let mut rng = fastrand::Rng::with_seed(4);
    for base in BASES.map(base) {
        let digits: Vec<i8> = (0..1300).map(|_| rng.i8(..)).collect();
        let beta = Element::beta(&base);
        let horner = |sum: Element, &digit: &i8| sum * &beta + Element::integer(&base, digit);
        let expected = digits.iter().fold(Element::integer(&base, 0), horner);
        let shifted = Element::from_word(&base, &digits, -700);
        assert_eq!(shifted * Element::power_of_beta(&base, 700), expected);
    }
}

#[test]
fn powers_of_the_golden_ratio_approach_lucas_numbers_from_both_sides() {
    let golden = base("golden");
    let (mut lucas, mut next) = (BigInt::from(3), BigInt::from(4));
    for n in 2..400 {
        assert_eq!(
            Element::power_of_beta(&golden, n).floor(),
            &lucas - (1 - n % 2)
        );
        let tiny = Element::power_of_beta(&golden, -n).interval();
        assert!(tiny.lo() > 0.0 && tiny.hi() / tiny.lo() < 1.0 + 1e-15);
        (lucas, next) = (next.clone(), next + lucas);
    }
}

#[test]
fn dyadic_fractions_round_as_floats_print() {
    let plastic = base("plastic");
    for numerator in (-700..700).chain([639_999, 63_968]) {
        let element = Element::fraction(&plastic, numerator, 64).unwrap();
        let float = f64::from(numerator) / 64.0;
        assert!(element.interval().contains(float));
        for places in 2..7 {
            assert_eq!(element.to_decimal(places), format!("{float:.places$}"));
            assert_eq!(element.to_scientific(places), format!("{float:.places$e}"));
        }
    }
    assert_eq!(
        Element::fraction(&plastic, -1, 1000).unwrap().to_decimal(2),
        "0.00"
    );
    assert_eq!(
        Element::power_of_beta(&base("10"), -5000).to_scientific(1),
        "1.0e-5000"
    );
}

#[test]
fn elements_print_as_polynomials() {
    let tribonacci = base("tribonacci");
    let over = |digits: &[i8], denominator: i8| {
        let scale = Element::fraction(&tribonacci, 1, denominator).unwrap();
        (Element::from_word(&tribonacci, digits, 0) * scale).to_string()
    };
    assert_eq!(over(&[2, -1, 3], 11), "(2β^2 - β + 3)/11");
    assert_eq!(over(&[2, 0], -4), "-β/2");
    assert_eq!(over(&[1, 0, 0, 0], 1), "β^2 + β + 1");
    assert_eq!(over(&[], 5), "0");
    assert_eq!(Element::fraction(&tribonacci, 1, 0), None);
}

#[test]
fn elements_of_different_bases_are_distinct() {
    let ones = BASES.map(|text| Element::integer(&base(text), 1));
    assert_eq!(BTreeSet::from(ones).len(), BASES.len());
}
