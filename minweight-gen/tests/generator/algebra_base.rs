//! The Pisot decision against known classifications, and the enclosures against known values.

use std::cmp::Ordering;

use minweight_gen::algebra::{Base, Complex, Interval, NotPisot, Polynomial};
use num_bigint::BigInt;

fn base(text: &str) -> Result<Base, NotPisot> {
    Base::new(text.parse().unwrap())
}

/// The conjugates are tight and, with β, satisfy Vieta's formulas for the sum and the product.
fn check_conjugates(base: &Base) {
    let conjugates = base.conjugates().unwrap_or_else(|| panic!("{base:?}"));
    let degree = base.degree();
    assert_eq!(conjugates.len(), degree - 1);
    let (mut sum, mut product) = (Complex::from(base.beta()), base.beta());
    for &z in conjugates {
        assert!(z.abs().hi() < 1.0);
        assert!(
            z.abs().hi() - z.abs().lo() < 1e-13 * z.abs().hi(),
            "{base:?}"
        );
        (sum, product) = (sum + z, product * z.abs());
    }
    let coefficients = base.polynomial().coefficients();
    assert!((sum.re + Interval::from(&coefficients[degree - 1])).contains(0.0));
    assert!(sum.im.contains(0.0));
    assert!((product - Interval::from(&coefficients[0]).abs()).contains(0.0));
}

#[test]
fn known_pisot_numbers_have_their_known_values() {
    for (text, decimal) in [
        ("x^3 - x - 1", "1.3247179572"),
        ("x^4 - x^3 - 1", "1.3802775691"),
        ("x^5 - x^4 - x^3 + x^2 - 1", "1.4432687913"),
        ("x^3 - x^2 - 1", "1.4655712319"),
        ("x^8 - x^7 - x^6 + x^2 - 1", "1.5736789684"),
        ("1 + x - x^2", "1.6180339887"),
        ("x^2 - 3x + 1", "2.6180339887"),
        ("x^2 - 4x + 2", "3.4142135624"),
        ("x - 2", "2.0000000000"),
    ] {
        let base = base(text).unwrap();
        assert_eq!(base.beta_decimal(10), decimal);
        assert!((base.beta().mid() - decimal.parse::<f64>().unwrap()).abs() < 1e-10);
        assert!(base.beta().hi() - base.beta().lo() < 1e-15);
        check_conjugates(&base);
    }
}

#[test]
fn beta_agrees_with_an_integer_square_root() {
    let scale = BigInt::from(10).pow(500);
    let rounded: BigInt = ((&scale * &scale * 5u8).sqrt() + &scale + 1) / 2;
    let golden = base("x^2 - x - 1").unwrap();
    assert_eq!(
        golden.beta_decimal(500).replace('.', ""),
        rounded.to_string()
    );
    assert_eq!(golden.beta_decimal(0), "2");
}

#[test]
fn quadratics_and_cubics_follow_their_classifications() {
    for a in -7i32..=7 {
        for b in -7i32..=7 {
            let quadratic = Base::new(Polynomial::from_descending([1, -a, -b]));
            assert_eq!(quadratic.is_ok(), b != 0 && (b - 1).abs() < a, "{a} {b}");
            for c in -4i32..=4 {
                // Akiyama's criterion for x^3 - ax^2 - bx - c.
                let pisot = c != 0 && (b - 1).abs() < a + c && c * c - b < c.signum() * (1 + a * c);
                let cubic = Base::new(Polynomial::from_descending([1, -a, -b, -c]));
                assert_eq!(cubic.is_ok(), pisot, "{a} {b} {c}");
                cubic.iter().for_each(check_conjugates);
            }
        }
    }
}

#[test]
fn brauer_polynomials_are_pisot_up_to_the_limits() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (degree, largest) in [
        (2, u64::MAX),
        (5, u64::MAX),
        (12, 1 << 30),
        (30, 9),
        (64, 1),
    ] {
        let mut tail: Vec<u64> = (0..degree).map(|_| rng.u64(1..=largest)).collect();
        tail.sort_unstable();
        let descending = [1]
            .into_iter()
            .chain(tail.iter().rev().map(|&c| -i128::from(c)));
        check_conjugates(&Base::new(Polynomial::from_descending(descending)).unwrap());
    }
    check_conjugates(&base("x^20 - 18446744073709551615x^19 - 1").unwrap());
}

#[test]
fn refusals_name_the_cause() {
    let lehmer = "x^10 + x^9 - x^7 - x^6 - x^5 - x^4 - x^3 + x + 1";
    for (text, cause) in [
        ("0", NotPisot::Constant),
        ("7", NotPisot::Constant),
        ("2x - 3", NotPisot::NotMonic { leading: 2.into() }),
        ("x", NotPisot::NoRootAboveOne),
        ("(x - 1)^3", NotPisot::NoRootAboveOne),
        ("x + 2", NotPisot::NoRootAboveOne),
        ("x^2 + x - 1", NotPisot::NoRootAboveOne),
        ("x^2 + 4", NotPisot::NoRootAboveOne),
        ("x^4 - x^3 - x^2 - x + 1", NotPisot::ConjugateOnCircle),
        (lehmer, NotPisot::ConjugateOnCircle),
    ] {
        assert_eq!(base(text), Err(cause), "{text}");
    }
    for (text, modulus) in [
        ("x^2 - 2", "1.414214"),
        ("x^3 - 2", "1.259921"),
        ("x^2 - x - 3", "1.302776"),
        ("x^2 - 5x + 5", "1.381966"),
        ("(x - 1)(x^2 - 5x + 5)", "1.381966"),
    ] {
        assert!(
            base(text).unwrap_err().to_string().ends_with(modulus),
            "{text}"
        );
    }
    assert_eq!(
        Base::new(Polynomial::from_descending([1; 66])),
        Err(NotPisot::TooLarge)
    );
    assert_eq!(
        Base::new(Polynomial::from_descending([1, i128::MIN])),
        Err(NotPisot::TooLarge)
    );
}

#[test]
fn multiples_name_the_factor() {
    let cofactors = [
        "2",
        "-x^2",
        "x - 1",
        "x + 1",
        "x^2 - x + 1",
        "2x - 1",
        "x^2 + x - 1",
        "x^2 - 11",
        "(x^3 + x + 1)^2",
        "x^4 - x^3 - x^2 - x + 1",
        "x^17 - x - 1",
    ];
    for minimal in [
        "x - 2",
        "x^2 - x - 1",
        "x^2 - 3x + 1",
        "x^3 - x - 1",
        "x^8-x^7-x^6+x^2-1",
    ] {
        for cofactor in cofactors.into_iter().chain([minimal]) {
            let (text, factor) = (format!("({minimal})({cofactor})"), minimal.parse().unwrap());
            assert_eq!(base(&text), Err(NotPisot::Multiple { factor }), "{text}");
        }
    }
}

#[test]
fn a_constant_multiple_names_its_factor() {
    for (text, minimal) in [("4*e-4-4", "x - 2"), ("-2x^2 + 2x + 2", "x^2 - x - 1")] {
        let factor = minimal.parse().unwrap();
        assert_eq!(base(text), Err(NotPisot::Multiple { factor }), "{text}");
    }
}

#[test]
fn signs_are_exact_where_floats_fail() {
    // F(n+1) - F(n)·β is (-1/β)^n.
    let golden = base("x^2 - x - 1").unwrap();
    let (mut previous, mut next) = (BigInt::from(0), BigInt::from(1));
    for n in 0..1600 {
        let expected = if n % 2 == 0 {
            Ordering::Greater
        } else {
            Ordering::Less
        };
        assert_eq!(golden.sign(&[next.clone(), -&previous]), expected);
        (previous, next) = (next.clone(), next + previous);
    }

    let mut long: Vec<BigInt> = [-1, -1, 1]
        .repeat(1000)
        .into_iter()
        .map(BigInt::from)
        .collect();
    assert_eq!(golden.sign(&long), Ordering::Equal);
    long[0] -= 1;
    assert_eq!(golden.sign(&long), Ordering::Less);
    assert_eq!(golden.sign(&[]), Ordering::Equal);
    assert_eq!(
        base("x - 2").unwrap().sign(&[(-2).into(), 1.into()]),
        Ordering::Equal
    );
}
