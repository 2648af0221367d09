//! Spellings of numbers, and all parsers on random text.

use minweight_gen::text::{parse_base, parse_integer, parse_integers, parse_real, parse_word};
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
fn lists_have_one_kind_of_separator() {
    for text in ["1,-2,16", "[1, −2, 0x10]", "1 -2 16", "(1 ,-2, 16,)"] {
        assert_eq!(
            parse_integers(text),
            Ok(vec![1.into(), (-2).into(), 16.into()]),
            "{text}"
        );
    }
    for text in ["", "[]", "1,,2", "1,2 3", "1-2", "1,000", "[1,2"] {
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
        "0|1|1|12|64|x|β|T|e|-|−|+|*|^|³|=|.|,|;|/|_|(|)|[|]|{|}|$| |\u{a0}|\u{304}|\\|\\bar|0x"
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
        ];
        for error in errors.into_iter().flatten() {
            assert!(text.get(error.span()).is_some(), "{text}: {error}");
        }
    }
}
