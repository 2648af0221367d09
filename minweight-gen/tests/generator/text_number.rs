//! Spellings of numbers, and all parsers on random text.

use minweight_gen::text::{
    parse_base, parse_digit_set, parse_integer, parse_integers, parse_range, parse_real, parse_word,
};
use num_bigint::BigInt;

#[test]
fn integers_read_back_in_both_radixes() {
    for exponent in [0, 1, 50, 1183, 1184, 20_000] {
        let value = -BigInt::from(7).pow(exponent);
        assert_eq!(parse_integer(&value.to_string()).as_ref(), Ok(&value));
        assert_eq!(parse_integer(&format!("{value:#X}")), Ok(value));
    }
    for text in ["255", " +2_5_5\n", "0255", "0x_ff", "0XFF"] {
        assert_eq!(parse_integer(text), Ok(255.into()), "{text}");
    }
    for text in [
        "", "-", "0x", "_1", "--1", "1 0", "1e3", "1.0", "ff", "0x-1", "１",
    ] {
        assert!(parse_integer(text).is_err(), "{text}");
    }
    assert!(
        parse_integer(&"1".repeat(2 << 20))
            .unwrap_err()
            .message()
            .contains("limit")
    );
}

#[test]
fn integers_are_computed_exactly() {
    let two = |exponent: u32| BigInt::from(1) << exponent;
    for (text, value) in [
        ("2^255-19", two(255) - 19),
        ("2²⁵⁵ − 19", two(255) - 19),
        ("$2^{255} - 19$", two(255) - 19),
        ("(1 << 255) - 0x13", two(255) - 19),
        ("2^256 - 2^32 - 977", two(256) - two(32) - 977),
        ("10**20", BigInt::from(100_000_000_000_000_000_000_u128)),
        ("-2^2", (-4).into()),
        ("(-2)^2", 4.into()),
        ("3*2^10+1", 3073.into()),
        ("2^(2^5)+1", two(32) + 1),
        ("(2^7+1)/3", 43.into()),
        ("2^131072-1", two(131_072) - 1),
        ("0b1010", 10.into()),
        ("-0B1_0", (-2).into()),
        ("0o17", 15.into()),
    ] {
        assert_eq!(parse_integer(text), Ok(value), "{text}");
    }
    assert_eq!(
        parse_integers("1, 2^10 - 1"),
        Ok(vec![1.into(), 1023.into()])
    );
}

#[test]
fn computations_that_are_unclear_or_too_large_are_refused() {
    for (text, message) in [
        ("10-1", "expected"),
        ("2024-01-15", "expected"),
        ("5 -3", "expected"),
        ("2^3 5", "expected"),
        ("2^2^5", "brackets"),
        ("1<<8-1", "two readings"),
        ("1+1<<8", "two readings"),
        ("2^-1", "negative exponent"),
        ("2^3/3", "not an integer"),
        ("2^3/0", "zero"),
        ("1.5*2", "without decimals"),
        ("2^n", "`n`"),
        ("0b12", "expected"),
        ("2^262144", "262144 bits"),
        ("9**(9**9)", "262144 bits"),
        ("10^99999999999999999999", "262144 bits"),
        ("2^200000*2^200000", "262144 bits"),
        ("1<<4000000000", "262144 bits"),
        (&"1*".repeat(3000), "4096 bytes"),
    ] {
        let error = parse_integer(text).unwrap_err();
        assert!(error.message().contains(message), "{text}: {error}");
    }
}

#[test]
fn ranges_say_whether_they_include_their_end() {
    for (text, expected) in [
        ("1..=100", 1..=100),
        ("-2 ..< 2^3", -2..=7),
        ("0xf..=15", 15..=15),
    ] {
        let range = parse_range(text).unwrap().unwrap();
        assert!(range.eq(expected.map(BigInt::from)), "{text}");
    }
    assert_eq!(parse_range("1.5"), Ok(None));
    for (text, message) in [
        ("1..100", "`1..=100` to include the end, or `1..<100`"),
        ("1...100", "two readings"),
        ("5..=4", "empty"),
        ("1..=", "expected an integer"),
        ("..=1", "expected an integer"),
        ("1..=2..=3", "expected"),
        ("0..=2^32", "4294967296 integers"),
        ("1..=10**30", "4294967296 integers"),
    ] {
        let error = parse_range(text).unwrap_err();
        assert!(error.message().contains(message), "{text}: {error}");
    }
}

#[test]
fn digit_sets_are_lists_pairs_and_ranges() {
    for (text, digits) in [
        ("0,1", &[0, 1][..]),
        ("[3, -1, 0, 1, 1]", &[-1, 0, 1, 3]),
        ("0,±1,±13", &[-13, -1, 0, 1, 13]),
        ("{0, +-1, +/-13}", &[-13, -1, 0, 1, 13]),
        (r"$0, \pm 1$", &[-1, 0, 1]),
        ("0 ±1 −3", &[-3, -1, 0, 1]),
        ("-2..=2", &[-2, -1, 0, 1, 2]),
        ("0, ±2..=3", &[-3, -2, 0, 2, 3]),
    ] {
        assert_eq!(parse_digit_set(text).as_deref(), Ok(digits), "{text}");
    }
    for (text, token, message) in [
        ("0,1,128", "128", "beyond `i8`"),
        ("0,±200", "±200", "beyond `i8`"),
        ("0..=2^31", "0..=2^31", "beyond `i8`"),
        ("-2..2", "-2..2", "two readings"),
        ("0,1,3,...,7", "...", "list every digit"),
        ("0,1 3", "3", "`,`"),
        ("01", "01", "leading zero"),
        ("0,±", "", "expected an integer"),
        ("[]", "", "expected an integer"),
    ] {
        let error = parse_digit_set(text).unwrap_err();
        assert_eq!(&text[error.span()], token, "{text}: {error}");
        assert!(error.message().contains(message), "{text}: {error}");
    }
}

#[test]
fn lists_have_one_kind_of_separator() {
    for text in ["1,-2,16", "[1, −2, 0x10]", "1 -2 16", "(1 ,-2, 16,)"] {
        assert_eq!(
            parse_integers(text),
            Ok(vec![1.into(), (-2).into(), 16.into()]),
            "{text}"
        );
    }
    for text in ["", "[]", "1,,2", "1,2 3", "1-2", "2^3 -1", "1,000", "[1,2"] {
        assert!(parse_integers(text).is_err(), "{text}");
    }
}

#[test]
fn reals_are_exact_and_in_lowest_terms() {
    for (text, numerator, denominator) in [
        ("0.1", 1, 10),
        ("−.5", -1, 2),
        ("3.", 3, 1),
        ("-0.0", 0, 1),
        ("1_000.25E+2", 100_025, 1),
        ("25e-3", 1, 40),
        ("6 / -4", -3, 2),
        ("1.5/0.2", 15, 2),
    ] {
        assert_eq!(
            parse_real(text),
            Ok((numerator.into(), denominator.into())),
            "{text}"
        );
    }
    for text in [
        "",
        ".",
        "1/0",
        "1/2/3",
        "1 1/2",
        "1,5",
        "1e",
        "1e999999999999",
        "nan",
        "0x1",
    ] {
        assert!(parse_real(text).is_err(), "{text}");
    }
}

#[test]
fn random_text_gives_a_value_or_an_error_inside_the_text() {
    let parts: Vec<&str> =
        "0|1|1|12|64|x|β|T|e|-|−|+|*|^|³|=|.|,|;|/|_|(|)|[|]|{|}|$| |\u{a0}|\u{304}|\\|\\bar|0x|..|..=|±|<<|√|a(n|a_|n|ₙ|₋|₁|⁻|#|&|%|Root[|Pol(|Eq(|\\frac"
            .split('|')
            .collect();
    let mut rng = fastrand::Rng::with_seed(8);
    for _ in 0..100_000 {
        let text: String = (0..rng.usize(..9))
            .map(|_| parts[rng.usize(..parts.len())])
            .collect();
        let errors = [
            parse_base(&text).err(),
            parse_word(&text, rng.u32(..20)).err(),
            parse_integer(&text).err(),
            parse_integers(&text).err(),
            parse_real(&text).err(),
            parse_range(&text).err(),
            parse_digit_set(&text).err(),
        ];
        for error in errors.into_iter().flatten() {
            assert!(text.get(error.span()).is_some(), "{text}: {error}");
        }
    }
}
