//! Spellings of words, and the refusal of those with two readings.

use minweight_gen::text::{Doubt, WordReader, WordWriter, format_word, parse_word};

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
fn canonical_signed_digits_are_read() {
    for (text, digits, exponent) in [
        ("+0-0", &[1, 0, -1, 0][..], 0),
        ("+00-00", &[1, 0, 0, -1, 0, 0], 0),
        ("00−0", &[0, 0, -1, 0], 0),
        ("+0.0-", &[1, 0, 0, -1], -2),
        (".+", &[1], -1),
        ("++-", &[1, 1, -1], 0),
        ("+ 0 . -", &[1, 0, -1], -1),
        ("[+, 0, -]", &[1, 0, -1], 0),
    ] {
        assert_eq!(read(text, 1), (digits.to_vec(), exponent), "{text}");
    }
    for text in ["+0.0.-", "+,,-", "+0- 0+0", "+0-1-"] {
        assert!(parse_word(text, 1).is_err(), "{text}");
    }
}

#[test]
fn a_signed_zero_is_never_taken_silently() {
    let reader = WordReader::new(1);
    for text in [
        "10-0",
        "-01",
        "+0-01",
        "10\u{304}",
        r"1\bar0",
        "+0 -0",
        "-0,",
    ] {
        let error = reader.read(text).unwrap_err();
        assert!(
            error.message().contains("a zero has no sign"),
            "{text}: {error}"
        );
    }
    for text in ["1 -0 1", "[+1, +0, +1]"] {
        let reading = reader.read(text).unwrap();
        assert_eq!(reading.word.small_digits(), Some(vec![1, 0, 1]));
        assert_eq!(reading.doubt, Some(Doubt::SignedZero));
        assert!(parse_word(text, 1).is_err());
    }
}

#[test]
fn what_may_be_no_word_raises_a_doubt() {
    let (least, sparse) = (
        WordReader::new(1),
        WordReader::for_digits(&[-13, -1, 0, 1, 13]),
    );
    for (reader, text, doubt) in [
        (least, "42", Some(Doubt::RunTogether)),
        (least, "1.5", Some(Doubt::RunTogether)),
        (least, "2 10", Some(Doubt::Columns)),
        (least, "1,1001", Some(Doubt::Columns)),
        (least, "-0", Some(Doubt::SignsOrZero)),
        (least, "+0.00", Some(Doubt::SignsOrZero)),
        (least, "---", Some(Doubt::SignsOrZero)),
        (least, "2", None),
        (least, "4 2", None),
        (least, "[2 10]", None),
        (least, "10-1", None),
        (least, "-00", None),
        (sparse, "1011", None),
        (sparse, "13 -13", None),
        (sparse, "1 0 12", Some(Doubt::Columns)),
        (sparse, "12", Some(Doubt::RunTogether)),
    ] {
        assert_eq!(reader.read(text).unwrap().doubt, doubt, "{text}");
    }
}

#[test]
fn only_the_digits_of_a_sparse_set_give_a_second_reading() {
    let reader = WordReader::for_digits(&[0, 1, -13, 101]);
    let refusal = |text| reader.read(text).unwrap_err().to_string();
    assert!(refusal("10-130").contains("`[1 0 -13 0]`"));
    assert!(refusal("11010").contains("`[1 101 0]`"));
    assert!(refusal("10 11").contains("`1 0 1 1`"));
    assert_eq!(
        reader.read("1100").unwrap().word.small_digits(),
        Some(vec![1, 1, 0, 0])
    );
}

#[test]
fn the_least_significant_digit_may_come_first() {
    let reader = WordReader::new(1).lsd(true);
    for (mirrored, plain) in [
        ("0-101", "10-10"),
        ("-1 . 0 1", "10.-1"),
        ("1.", ".1"),
        ("-0.0+", "+0.0-"),
    ] {
        assert_eq!(
            reader.read(mirrored).unwrap().word,
            parse_word(plain, 1).unwrap()
        );
    }
    let writer = WordWriter::new().lsd(true);
    assert_eq!(writer.write(&[1, 0, -1], 1).unwrap(), "0 -1 0 1");
    assert_eq!(writer.csd(true).write(&[1, 0, -1], -4).unwrap(), "-0+0.0");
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
        let (lsd, csd) = (rng.bool(), rng.bool());
        let Some(text) = WordWriter::new().lsd(lsd).csd(csd).write(&digits, exponent) else {
            assert!(csd && digits.iter().any(|digit| digit.unsigned_abs() > 1));
            continue;
        };
        let back = WordReader::new(12).lsd(lsd).read(&text).unwrap().word;
        let back = terms(&back.small_digits().unwrap(), back.exponent);
        assert_eq!(back, terms(&digits, exponent), "{text}");
    }
    assert_eq!(format_word(&[], -3), "0");
    assert_eq!(format_word(&[1], i64::MIN), "(1) × β^-9223372036854775808");
}
