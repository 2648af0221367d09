//! Bases that are not spelled as a plain polynomial, and the advice that comes with a refusal.

use minweight_gen::algebra::{Base, Polynomial};
use minweight_gen::text::{parse_base, prove_base};
use num_bigint::BigInt;

fn assert_all_read_as(polynomial: &str, spellings: &[&str]) {
    for text in spellings {
        let base = prove_base(text, None).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(base.polynomial().to_string(), polynomial, "{text}");
    }
}

fn refusal(text: &str, start: Option<&[i32]>) -> String {
    let start: Option<Vec<BigInt>> = start.map(|terms| terms.iter().map(|&it| it.into()).collect());
    prove_base(text, start.as_deref())
        .expect_err(text)
        .to_string()
}

#[test]
fn surds() {
    assert_all_read_as(
        "x^2 - x - 1",
        &[
            "(1+sqrt(5))/2",
            "1/2 + sqrt(5)/2",
            "(1 + Sqrt[5])/2",
            "φ = (1+√5)/2",
            r"$\frac{1+\sqrt{5}}{2}$",
            "1/2+1/2*5^(1/2)",
            "0.5 + 5**0.5/2",
            "2/(sqrt(5) - 1)",
            "1/2 + sqrt(5/4)",
            "GoldenRatio",
        ],
    );
    assert_all_read_as(
        "x^2 - 6x + 1",
        &["3+2sqrt(2)", "3 + sqrt 8", "(1+√2)^2", "3+√18-√2"],
    );
    assert_all_read_as("x - 2", &["sqrt(4)", "2^1", "naf", "CSD"]);
}

#[test]
fn a_surd_is_a_base_exactly_if_floats_say_so() {
    for (a, b, d, c) in
        (0..9 * 5 * 12 * 3).map(|n| (n % 9 - 2, n / 9 % 5 - 2, n / 45 % 12 + 2, n / 540 + 1))
    {
        if b == 0 || d == 4 || d == 9 {
            continue;
        }
        let value =
            |sign: i32| (f64::from(a) + f64::from(sign * b) * f64::from(d).sqrt()) / f64::from(c);
        let is_integral = 2 * a % c == 0 && (a * a - b * b * d) % (c * c) == 0;
        let text = format!("({a} + {b}*sqrt({d}))/{c}");
        let beta = prove_base(&text, None).ok().map(|base| base.beta().lo());
        assert_eq!(
            beta.is_some(),
            is_integral && value(1) > 1.0 && value(-1).abs() < 1.0,
            "{text}"
        );
        assert!(
            beta.is_none_or(|beta| (beta - value(1)).abs() < 1e-9),
            "{text}"
        );
    }
}

#[test]
fn recurrences() {
    assert_all_read_as(
        "x^3 - x - 1",
        &[
            "a(n) = a(n-2) + a(n-3)",
            "a(n) = a(n-2) + a(n-3).",
            "a(n) = a(n-2) + a(n-3) for n > 2.",
            "a_n = a_{n-2} + a_{n-3}, n >= 3",
            "a (n - 2) + a (n - 3) = a (n)",
            "a[n] == a[-2 + n] + a[-3 + n]",
            "S_n = S_{n-2} + S_{n-3}",
            "u_(k+3) = u_(k+1) + u_k",
            "x_{n+1} - x_{n-1} - x_{n-2} = 0",
            "Eq(a(n), a(n - 2) + a(n - 3))",
            "Eq(y(n + 3) - y(n + 1) - y(n), 0)",
            "Pₙ = Pₙ₋₂ + Pₙ₋₃",
            "pad(n) = 0*pad(n-1) + pad(n-2) + pad(n-3)",
        ],
    );
    assert_all_read_as(
        "x^2 - 2x - 2",
        &["a(n) = 2a(n-1) + 2*a(n-2)", "aₙ₊₂ = 2(aₙ₊₁ + aₙ)"],
    );
    assert_all_read_as("x - 2", &["a(n+1) = 2 a(n)"]);
}

#[test]
fn computer_algebra_systems() {
    assert_all_read_as(
        "x^3 - x - 1",
        &[
            "_Z^3-_Z-1",
            "RootOf(_Z^3-_Z-1)",
            "RootOf(_Z^3 - _Z - 1, index = 1)",
            "RootOf(_Z^3-_Z-1, 1.324717957)",
            "RootOf(_Z^3-_Z-1, 1.3 .. 1.4)",
            "RootOf(x^3-x-1, -5..3/2)",
            "RootOf(_Z^3-_Z-1, 1.)",
            "RootOf(_Z^3-_Z-1, 2)",
            "RootOf(_Z^3-_Z-1, index = real[1])",
            "array([ 1,  0, -1, -1], dtype=int32)",
            "np.poly1d([1., 0., -1., -1.])",
            "Root[-1 - #1 + #1^3 &, 1]",
            "Root[-1 - # + #^3 & , 1, 0]",
            "-1 - #1 + #1^3 &",
            "Pol([1,0,-1,-1])",
            "Pol([1, 0, -1, -1], 'y)",
            "Polrev([-1,-1,0,1])",
            "%1 = x^3 - x - 1",
            "Mod(y, y^3 - y - 1)",
            "p := x^3-x-1;",
            "f(t) = t^3 - t - 1",
            "Poly(x**3 - x - 1, x, domain='ZZ')",
            "Poly([1, 0, -1, -1], x)",
            "CRootOf(x**3 - x - 1, 0)",
            "CRootOf(x**3 - x - 1, -3)",
            "Eq(x**3, x + 1)",
        ],
    );
    // One conjugate is negative and one positive.
    assert_all_read_as(
        "x^3 - 3x^2 + 1",
        &[
            "Root[1 - 3 #1^2 + #1^3 &, 3]",
            "RootOf(_Z^3-3*_Z^2+1, index=2)",
            "RootOf(_Z^3-3*_Z^2+1, 0.7 .. 3)",
            "CRootOf(x**3 - 3*x**2 + 1, 2)",
        ],
    );
}

#[test]
fn what_would_be_another_number_is_refused() {
    for (text, message) in [
        ("1-sqrt(2)", "smaller root of x^2 - 2x - 1"),
        ("sqrt(2)", "read as x^2 - 2: not a Pisot number"),
        ("(1+sqrt(2))/2", "read as 4x^2 - 4x - 1"),
        ("sqrt(2)+sqrt(3)", "one square root"),
        ("1+sqrt(-2)", "positive"),
        ("1+2^(1/3)", "only square roots"),
        (r"1+\sqrt[3]{2}", "only square roots"),
        ("1+cbrt(2)", "not a known function"),
        ("x^2 - sqrt(2)x - 1", "integer coefficients"),
        ("1+1/2sqrt(5)", "two readings"),
        ("(1+sqrt(2))^9999", "too large"),
        ("3 -1", "constant"),
        (
            "1 -1 -1",
            "`[1, -1, -1]` for the coefficients of x^2 - x - 1, or `-1` for",
        ),
        ("[1 0.5 -1]", "not an integer"),
        ("RootOf(_Z^3-_Z-1, 1.33 .. 1.4)", "does not select"),
        ("RootOf(_Z^3-_Z-1, 1.2 .. 1.32)", "does not select"),
        ("RootOf(_Z^2-_Z-1, 0.49)", "does not select"),
        ("RootOf(_Z^2-_Z-1, -1e999)", "does not select"),
        ("RootOf(_Z^2-_Z-1, -1 .. 2)", "another root"),
        ("RootOf(_Z^2-_Z-1, -1e999 .. 1e999)", "another root"),
        ("RootOf(_Z^2-_Z-1, label = _L1)", "not understood"),
        ("Eq(a(n), a(n - 1) + 1)", "constant term"),
        ("a(n) = 2a(n-1) + 1", "constant term"),
        ("a_n = a_n-1 + a_n-2", "needs brackets"),
        ("a(n) = a(n-1)*a(n-2)", "not linear"),
        ("a(n) = a(n-1)^2", "not linear"),
        ("a(n) = n*a(n-1)", "constant coefficients"),
        ("a(n) = b(n-1) + a(n-2)", "one sequence"),
        ("a(n) = a(k-1) + a(n-2)", "one letter"),
        ("a(2n) = a(n-1)", "expected an index"),
        ("a(n) = a(n-65)", "limit is 64"),
        ("a(n+40) = a(n-40)", "limit is 64"),
        ("a(n) = a(n-1) + a(n-2), a(0) = 2", "start terms"),
        ("Root[-1 - #1 + #1^2 &, 1]", "that root is `2`"),
        ("RootOf(_Z^3-_Z-1, index=2)", "that root is `index=1`"),
        ("RootOf(_Z^2-_Z-1, -0.618)", "does not select"),
        ("CRootOf(x**2 - x - 1, 0)", "that root is `1`"),
        ("Poly(x**2 - x - 1, x, modulus=3)", "not understood"),
        ("Mod(x + 1, x^2 - x - 1)", "expected a variable"),
        ("a(n) = a(n-1) + a(n-2) for n > 1, a(0) = 2", "start terms"),
        ("a(n) = n^2 - n - 1", "not a known function"),
        ("Eq(x**2, y + 1)", "one variable"),
    ] {
        let refusal = refusal(text, None);
        assert!(refusal.contains(message), "{text}: {refusal}");
    }
}

#[test]
fn a_refusal_suggests_only_readings_that_are_bases() {
    for (text, read, reversed, recurrence) in [
        (
            "[-1, -1, 0, 1]",
            "-x^3 - x^2 + 1",
            Some("x^3 - x - 1, or [1, 0, -1, -1]"),
            None,
        ),
        ("1 - x - x^2", "-x^2 - x + 1", Some("x^2 - x - 1"), None),
        (
            "[0, 1, 1]",
            "x + 1",
            None,
            Some("a(n) = a(n-2) + a(n-3), give that or the base x^3 - x - 1"),
        ),
        (
            "3,-1",
            "3x - 1",
            Some("x - 3"),
            Some("a(n) = 3*a(n-1) - a(n-2)"),
        ),
        ("x^2 - 3", "x^2 - 3", None, None),
    ] {
        let refusal = refusal(text, None);
        assert!(
            refusal.starts_with(&format!("the base was read as {read}: ")),
            "{refusal}"
        );
        for (word, advice) in [("reversed", reversed), ("recurrence", recurrence)] {
            assert_eq!(refusal.contains(word), advice.is_some(), "{refusal}");
            assert!(refusal.contains(advice.unwrap_or("")), "{refusal}");
        }
    }
}

#[test]
fn a_factor_is_advised_exactly_if_it_gives_the_same_sequence() {
    let continued = |polynomial: &Polynomial, start: &[i32]| {
        let mut terms: Vec<BigInt> = start.iter().map(|&term| term.into()).collect();
        while terms.len() < 30 {
            let lower = polynomial.coefficients().iter().rev().skip(1);
            terms.push(
                -lower
                    .zip(terms.iter().rev())
                    .map(|(c, term)| c * term)
                    .sum::<BigInt>(),
            );
        }
        terms
    };
    let mut advised = 0;
    for (whole, factor) in [
        ("x^2-x-2", "x-2"),
        ("x^3-2x-1", "x^2-x-1"),
        ("x^3-2x^2", "x-2"),
    ] {
        let [multiple, minimal] = [whole, factor].map(|text| parse_base(text).unwrap());
        assert!(Base::new(minimal.clone()).is_ok());
        for start in (0..125).map(|n| [n % 5, n / 5 % 5, n / 25]) {
            let is_same = continued(&multiple, &start) == continued(&minimal, &start);
            let refusal = refusal(whole, Some(&start));
            assert_eq!(
                refusal.contains("use the factor"),
                is_same,
                "{start:?}: {refusal}"
            );
            assert_eq!(
                refusal.contains("not supported"),
                !is_same,
                "{start:?}: {refusal}"
            );
            advised += usize::from(is_same);
        }
    }
    assert!(advised > 100);
    assert!(refusal("x^5-x^4-1", Some(&[1, 2, 3, 4])).contains("needs 5 start terms"));
}
