//! Spellings of polynomials, and where errors point.

use minweight_gen::algebra::{Base, Polynomial};
use minweight_gen::text::parse_base;

#[test]
fn every_spelling_reads_alike() {
    let plastic = Polynomial::from_descending([1, 0, -1, -1]);
    for text in [
        "x^3 - x - 1",
        "x^3 = x + 1",
        "x^3 - x - 1 == 0",
        "X**3-X-1",
        "X * * 3 - X - 1",
        "x ^ 3 + - 1 - 1 * x",
        "x³\u{a0}− x – 1",
        "β^3 = β + 1",
        "beta^3 - beta - 1",
        r"$\beta^{3} - 1\cdot\beta - 1$",
        "-(1 + t - t^(3))",
        "x(x - 1)(x + 1) - 1",
        "2x^3 - x*x*x + 2 x - 3*x - 1",
        "[1, 0, -1, -1]",
        "[1 , 0 , - 1 , - 1 ,]",
        "1,0,-1,-1",
        "[1 0 -1 -1]",
        "[1 0 - 1 - 1]",
        "[ 1.  0. -1. -1.]",
        "p = [1; 0; -1; -1];",
        "1\t0\t−1\t−1",
        "    1.0000         0   -1.0000   -1.0000",
        "(1 0 -1 -1)",
        "\u{feff} PLASTIC\r\n",
    ] {
        assert_eq!(parse_base(text).as_ref(), Ok(&plastic), "{text}");
    }
    assert_eq!(parse_base("-x^2 + 2^3").unwrap().to_string(), "-x^2 + 8");
    assert_eq!(parse_base("1_0").unwrap().to_string(), "x - 10");
}

#[test]
fn names_denote_their_numbers() {
    for (text, name, beta) in [
        ("Phi", "golden", "1.618"),
        ("fibonacci", "golden", "1.618"),
        ("tribonacci", "tribonacci", "1.839"),
        ("tetranacci", "tetranacci", "1.928"),
        ("pentanacci", "pentanacci", "1.966"),
        ("supergolden", "supergolden", "1.466"),
        ("silver", "silver", "2.414"),
        ("2", "binary", "2.000"),
        ("ternary", "ternary", "3.000"),
    ] {
        let base = Base::new(parse_base(text).unwrap()).unwrap();
        assert_eq!(
            (base.name(), base.beta_decimal(3).as_str()),
            (Some(name), beta)
        );
    }
}

#[test]
fn errors_point_at_the_offending_token() {
    let deep = format!("{}x{}", "(".repeat(1000), ")".repeat(1000));
    let long = "x+".repeat(3000);
    for (text, token, message) in [
        ("", "", "empty"),
        ("goldn", "goldn", "golden, tribonacci, plastic"),
        ("golden ratio", "golden ratio", "unknown base"),
        ("golden - 2", "golden", "names a base"),
        ("x^2 - y", "y", "one variable"),
        ("x^999999999 - 1", "999999999", "limit is 64"),
        ("x^60 * x^60 + 1", "x^60 * x^60", "degree"),
        ("x - (9^64)^64", "9^64", "64 bits"),
        ("x^-1", "-", "exponent"),
        ("x^2^3", "^", "expected"),
        ("x3 - x - 1", "3", "expected"),
        ("x^3 x - 1", "x", "expected"),
        ("1.618", "1.618", "not an integer"),
        ("x^2 - x/2", "/", "expected"),
        ("(x - 2]", "]", "`)`"),
        ("x^2 -", "", "end of the input"),
        ("x = 1 = 2", "=", "expected"),
        ("[1, 1 0]", "0", "`,`"),
        (&deep, "(", "nest"),
        (&long, &long, "4096 bytes"),
    ] {
        let error = parse_base(text).unwrap_err();
        assert_eq!(&text[error.span()], token, "{text}: {error}");
        assert!(error.message().contains(message), "{text}: {error}");
    }
}

#[test]
fn printed_polynomials_read_back() {
    let mut rng = fastrand::Rng::with_seed(6);
    for _ in 0..300 {
        let coefficients = (0..rng.usize(..=65)).map(|_| rng.i64(..) >> rng.u32(..64));
        let polynomial = Polynomial::from_descending(coefficients);
        assert_eq!(polynomial.to_string().parse(), Ok(polynomial));
    }
}
