//! Spellings of words, and the refusal of those with two readings.

use minweight_gen::text::{format_word, parse_word};

fn read(text: &str, max_digit: u32) -> (Vec<i8>, i64) {
    let word = parse_word(text, max_digit).unwrap_or_else(|error| panic!("{text}: {error}"));
    (word.small_digits().unwrap(), word.exponent)
}

#[test]
fn every_spelling_reads_alike() {
    for text in [
        "1 0 -1",
        "1,0,-1",
        "[1, 0, -1]",
        "[ 1 0 -1 ]",
        "(1; 0; -1)",
        "{1,0,-1,}",
        "(10T)",
        "10-1",
        "+10−1",
        "101\u{304}",
        "1 0 1\u{305}",
        r"10\bar1",
        r"10\bar 1",
        r"$10\bar{1}$",
        r"1\,0\,\overline{ 1 }",
        "1, 0, -1.",
        "\u{feff} +1\t0\u{a0}T\r\n",
    ] {
        assert_eq!(read(text, 1), (vec![1, 0, -1], 0), "{text}");
    }
    for text in [
        "10.0-1",
        "1 0.0 -1",
        "1 0 . 0 -1",
        "[1, 0, ., 0, -1]",
        "1,0.0,-1",
        "1,0,.0,T",
    ] {
        assert_eq!(read(text, 1), (vec![1, 0, 0, -1], -2), "{text}");
    }
}

#[test]
fn the_layout_decides_how_long_a_digit_is() {
    for (text, max_digit, digits, exponent) in [
        ("12", 11, &[1, 2][..], 0),
        ("-10", 9, &[-1, 0], 0),
        ("1\u{304}1\u{304}0", 1, &[-1, -1, 0], 0),
        (r"\bar10", 1, &[-1, 0], 0),
        ("099", 98, &[0, 9, 9], 0),
        ("1.5", 20, &[1, 5], -1),
        (".01", 20, &[0, 1], -2),
        ("[12]", 12, &[12], 0),
        ("12,", 1, &[12], 0),
        ("1 0 12", 1, &[1, 0, 12], 0),
        ("10 0 -100", 1, &[10, 0, -100], 0),
        ("10 11", 11, &[10, 11], 0),
        (r"1 \bar{12}", 12, &[1, -12], 0),
        ("[]", 1, &[], 0),
    ] {
        assert_eq!(read(text, max_digit), (digits.to_vec(), exponent), "{text}");
    }
    let word = parse_word(&format!("1 -{}", "9".repeat(50)), 1).unwrap();
    assert_eq!(word.digits[1], 1 - num_bigint::BigInt::from(10).pow(50));
    assert_eq!(word.small_digits(), None);
}

#[test]
fn two_readings_are_both_shown() {
    for (text, max_digit, apart, together) in [
        ("12", 12, "1 2", "[12]"),
        ("10-1", 10, "1 0 -1", "[10 -1]"),
        ("9.0-1234", 127, "9 . 0 -1 2 3 4", "[9 . 0 -123 4]"),
        (r"1\overline{11}", 1, "1 -1 -1", "[1 -11]"),
        ("10 01", 20, "1 0 0 1", "[10 1]"),
        ("1,000", 1, "1 0 0 0", "[1 0]"),
        ("1010 1001", 1, "1 0 1 0 1 0 0 1", "[1010 1001]"),
        ("100 . 0 -1", 1, "1 0 0 . 0 -1", "[100 . 0 -1]"),
        (r"10 \bar1", 1, "1 0 -1", "[10 -1]"),
    ] {
        let message = parse_word(text, max_digit).unwrap_err().to_string();
        for reading in [apart, together] {
            assert!(message.contains(&format!("`{reading}`")), "{message}");
            assert!(parse_word(reading, max_digit).is_ok(), "{reading}");
        }
    }
    let long = parse_word(&format!("{}12", "0".repeat(1000)), 12)
        .unwrap_err()
        .to_string();
    assert!(long.contains("`… 1 2 …`") && long.contains("`[… 12 …]`") && long.len() < 200);
}

#[test]
fn errors_point_at_the_offending_token() {
    for (text, span) in [
        ("", 0..0),
        (".", 0..1),
        ("1.0.1", 3..4),
        ("1,,0", 2..3),
        (",1", 0..1),
        ("1,0;1", 3..4),
        ("1,0 1", 4..5),
        ("1 0-1", 3..5),
        ("[10-1]", 3..5),
        ("10 - 1", 4..5),
        ("1--1", 2..3),
        ("-1\u{304}", 1..2),
        ("0x10", 1..2),
        ("1 β", 2..4),
        ("[1, 0", 0..1),
        (r"1\hat1", 1..5),
        (r"\bar{1", 6..6),
    ] {
        assert_eq!(
            parse_word(text, 1).map_err(|error| error.span()),
            Err(span),
            "{text}"
        );
    }
}

#[test]
fn long_words_are_read_up_to_the_limit() {
    assert_eq!(
        read(&"100-1".repeat(250_000), 1).0,
        [1, 0, 0, -1].repeat(250_000)
    );
    let error = parse_word(&"0".repeat((1 << 24) + 1), 1).unwrap_err();
    assert!(error.message().contains("16777216 digits"));
}

#[test]
fn formatted_words_read_back_for_any_alphabet() {
    let terms = |digits: &[i8], exponent: i64| -> Vec<(i8, i64)> {
        digits
            .iter()
            .rev()
            .copied()
            .zip(exponent..)
            .filter(|term| term.0 != 0)
            .collect()
    };
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..5000 {
        let digit =
            |rng: &mut fastrand::Rng| rng.choice([0, 1, -1, 10, -11, 100, 9, -128]).unwrap();
        let digits: Vec<i8> = (0..rng.usize(..5)).map(|_| digit(&mut rng)).collect();
        let exponent = rng.i64(-6..3);
        let text = format_word(&digits, exponent);
        for max_digit in [0, 1, 9, 10, 127, u32::MAX] {
            let (back, shift) = read(&text, max_digit);
            assert_eq!(terms(&back, shift), terms(&digits, exponent), "{text}");
        }
    }
    assert_eq!(format_word(&[], -3), "0");
    assert_eq!(format_word(&[1], i64::MIN), "(1) × β^-9223372036854775808");
}
