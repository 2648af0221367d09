//! Spellings of the elements of Q(β).

use minweight_gen::algebra::Element;
use minweight_gen::text::{parse_element, prove_base};

#[test]
fn expressions_are_exact() {
    for (base, text, value) in [
        ("golden", "(β+1)/5", "(β + 1)/5"),
        ("golden", r"\frac{\beta^2}{5}", "(β + 1)/5"),
        ("golden", "2e-1*x + 0.2", "(β + 1)/5"),
        ("golden", "1/φ", "β - 1"),
        ("golden", "β⁻²", "-β + 2"),
        ("golden", "(1+sqrt(5))/2", "β"),
        ("golden", "-22/7", "-22/7"),
        ("golden", "1 - 2^-3", "7/8"),
        ("golden", "0x10", "16"),
        ("silver", "sqrt(8)", "2β - 2"),
        ("plastic", "b^3 - b", "1"),
        ("binary", "β/3 + sqrt(4/9)", "4/3"),
    ] {
        let element = parse_element(text, &prove_base(base, None).unwrap());
        assert_eq!(
            element.map(|it| it.to_string()).as_deref(),
            Ok(value),
            "{text}"
        );
    }
}

#[test]
fn what_is_outside_the_field_or_the_limits_is_refused() {
    for (base, text, message) in [
        ("golden", "pi", "`pi`"),
        ("golden", "e^2", "`e`"),
        ("plastic", "phi", "`phi`"),
        ("golden", "sqrt(2)", "lie in Q(β)"),
        ("golden", "β^(1/3)", "exponent"),
        ("golden", "1/(β^2-β-1)", "zero"),
        ("golden", "1/0", "zero"),
        ("golden", "1/2β", "two readings"),
        ("golden", "1 1/2", "expected"),
        ("binary", "0x-1", "hexadecimal digit"),
        ("golden", "10-1", "expected"),
        ("golden", "1e99999", "exponent is too large"),
        ("golden", "β^1000000", "65536 bits"),
        ("x^64-3x^63-1", "1/(β^200+1)", "65536 bits"),
    ] {
        let error = parse_element(text, &prove_base(base, None).unwrap()).unwrap_err();
        assert!(error.message().contains(message), "{text}: {error}");
    }
}

#[test]
fn printed_elements_read_back() {
    let mut rng = fastrand::Rng::with_seed(9);
    for name in ["binary", "golden", "x^3-2x^2-2"] {
        let base = prove_base(name, None).unwrap();
        for _ in 0..100 {
            let digits: Vec<i8> = (0..rng.usize(..6)).map(|_| rng.i8(-3..=3)).collect();
            let scale = Element::fraction(&base, 1, rng.i32(1..9)).unwrap();
            let element = Element::from_word(&base, &digits, rng.i64(-4..2)) * scale;
            assert_eq!(parse_element(&element.to_string(), &base), Ok(element));
        }
    }
}
