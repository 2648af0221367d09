//! The parsers of words, integers, lists, ranges, digit sets, real numbers and elements of Q(β).

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use minweight_gen::algebra::{Base, Element};
use minweight_gen::text::{
    Doubt, ParseError, WordReader, WordWriter, format_word, parse_digit_set, parse_element,
    parse_integer, parse_integers, parse_range, parse_real, parse_word, prove_base,
};
use num_bigint::{BigInt, Sign};

static BASES: LazyLock<[Base; 3]> =
    LazyLock::new(|| ["binary", "golden", "plastic"].map(|name| prove_base(name, None).unwrap()));

fuzz_target!(|data: &[u8]| {
    let [choice, bytes @ ..] = data else { return };
    let max_digit = [1, 2, 9, 10, 12, 127, 0, u32::MAX][usize::from(choice % 8)];
    let digits: Vec<i8> = bytes.iter().map(|&byte| byte as i8).collect();
    reads_back(&digits, i64::from(choice / 8) - 16, max_digit);
    if let Ok(text) = std::str::from_utf8(bytes) {
        word(text, max_digit);
        numbers(text);
        sets(text);
        element(text, &BASES[usize::from(choice % 3)]);
    }
});

fn word(text: &str, max_digit: u32) {
    let Some(reading) = located(text, WordReader::new(max_digit).read(text)) else {
        return;
    };
    let word = reading.word;
    let plain = located(text, parse_word(text, max_digit));
    assert_eq!(
        plain.as_ref(),
        Some(&word).filter(|_| reading.doubt != Some(Doubt::SignedZero))
    );
    let mirrored = WordReader::new(max_digit)
        .lsd(true)
        .read(text)
        .unwrap()
        .word;
    assert!(mirrored.digits.iter().rev().eq(&word.digits));
    assert!((-(word.digits.len() as i64)..=0).contains(&word.exponent));
    // The alphabet may make a text ambiguous, but never changes its reading.
    if let Ok(other) = WordReader::for_digits(&[-13, 0, 1, 101]).read(text) {
        assert_eq!(other.word, word);
    }
    if let Some(digits) = word.small_digits() {
        reads_back(&digits, word.exponent, max_digit);
    }
}

fn reads_back(digits: &[i8], exponent: i64, max_digit: u32) {
    let read = parse_word(&format_word(digits, exponent), max_digit).unwrap();
    let read = terms(&read.small_digits().unwrap(), read.exponent);
    assert_eq!(read, terms(digits, exponent));
    for (lsd, csd) in [(true, false), (false, true), (true, true)] {
        if let Some(text) = WordWriter::new().lsd(lsd).csd(csd).write(digits, exponent) {
            let word = WordReader::new(max_digit)
                .lsd(lsd)
                .read(&text)
                .unwrap()
                .word;
            assert_eq!(terms(&word.small_digits().unwrap(), word.exponent), read);
        }
    }
}

/// The non-zero digits with their powers.
fn terms(digits: &[i8], exponent: i64) -> Vec<(i64, i8)> {
    let placed = (exponent..).zip(digits.iter().rev().copied());
    placed.filter(|&(_, digit)| digit != 0).collect()
}

fn numbers(text: &str) {
    let integer = located(text, parse_integer(text));
    let list = located(text, parse_integers(text));
    let real = located(text, parse_real(text));
    if let Ok(expected) = text.parse::<i128>() {
        assert_eq!(integer, Some(expected.into()));
    }
    if let Some(integer) = &integer {
        assert_eq!(&parse_integer(&integer.to_string()).unwrap(), integer);
        assert_eq!(&parse_integer(&format!("{integer:#x}")).unwrap(), integer);
        assert!(
            list.iter()
                .all(|list| list == std::slice::from_ref(integer))
        );
        assert!(real.iter().all(|real| *real == (integer.clone(), 1.into())));
    }
    if let Some(list) = list {
        assert_eq!(parse_integers(&format!("{list:?}")).unwrap(), list);
    }
    if let Some((numerator, denominator)) = real {
        assert_eq!(denominator.sign(), Sign::Plus);
        let small = |number: &BigInt| i128::try_from(number).ok().map(|number| number as f64);
        if let (Some(above), Some(below)) = (small(&numerator), small(&denominator)) {
            if let Ok(float) = text.parse::<f64>() {
                assert!((above / below - float).abs() <= float.abs() * 1e-14);
            }
            let unreduced = format!("{}/{}", &numerator * 6, &denominator * 6);
            assert_eq!(parse_real(&unreduced).unwrap(), (numerator, denominator));
        }
    }
}

fn sets(text: &str) {
    let range = located(text, parse_range(text)).flatten();
    if let Some(digits) = located(text, parse_digit_set(text)) {
        assert!(digits.is_sorted_by(|a, b| a < b));
        assert_eq!(parse_digit_set(&format!("{digits:?}")).unwrap(), digits);
        assert!(range.is_none_or(|range| range.eq(digits.into_iter().map(BigInt::from))));
    }
}

fn element(text: &str, base: &Base) {
    let Some(element) = located(text, parse_element(text, base)) else {
        return assert!(parse_real(text).is_err() && parse_integer(text).is_err());
    };
    if let Ok((above, below)) = parse_real(text) {
        assert_eq!(Element::fraction(base, above, below), Some(element.clone()));
    }
    if element
        .numerators()
        .iter()
        .chain([element.denominator()])
        .all(|it| it.bits() < 1000)
    {
        assert_eq!(parse_element(&element.to_string(), base), Ok(element));
    }
}

/// The result, after checking that an error has a message and points into the text.
fn located<T>(text: &str, result: Result<T, ParseError>) -> Option<T> {
    if let Err(error) = &result {
        assert!(text.get(error.span()).is_some() && !error.message().is_empty());
    }
    result.ok()
}
