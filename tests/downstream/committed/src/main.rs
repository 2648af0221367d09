//! Uses committed files of each table format, and compiles no generator.
//!
//! The files stand for those that users have committed. Every later runtime must compile them as
//! they are and give the same answers: never generate them again to make this crate pass.

/// Each system with a recoder of each layout.
macro_rules! both_layouts {
    ($($system:ident)*) => {[$(
        (&$system, const { &recoder!($system, bits = 64) }),
        (&$system, const { &recoder!($system, bits = 64, layout = compact) }),
    )*]};
}

mod format_2;

use minweight_runtime::{Automaton, Error, Recoder, Rejection, System, Word, recoder};

include!("../format-1/golden.rs");
include!("../format-1/fibonacci.rs");
include!("../format-1/fast_fibonacci.rs");
include!("../format-1/plastic.rs");
include!("../format-1/ten.rs");
include!("../format-1/decimal.rs");
include!("../format-1/compact_plastic.rs");
include!("../format-1/fast_plastic.rs");
include!("../format-1/compact_tribonacci.rs");
include!("../format-1/fast_tribonacci.rs");
include!("../format-1/compact_s.rs");
include!("../format-1/fast_s.rs");
include!("../format-1/compact_t.rs");
include!("../format-1/fast_t.rs");
include!("../format-1/supergolden.rs");

static FIBONACCI_RECODER: Recoder = recoder!(FIBONACCI, bits = 64, layout = compact);
static FAST_RECODER: Recoder = recoder!(FAST_FIBONACCI, bits = 64);
static DECIMAL_RECODER: Recoder = recoder!(DECIMAL, bits = 64);

fn main() -> Result<(), Error> {
    let mut buffer = [0; 256];

    assert!(PLASTIC.is_minimal(&[1, 0, 0, 0, 0, 0, 0, -1]));
    assert_eq!(PLASTIC.check(&[1, 1]), Err(Rejection::Heavy { index: 1 }));

    // 2 = β² − 1/β, and 19.9 = 20 − 0.1.
    let two = GOLDEN.normalize(&[2], &mut buffer)?;
    assert_eq!(two, Word::new(&[1, 0, 0, -1], -1));
    let sum = TEN.add(&[1, 9], Word::new(&[9], -1), &mut buffer)?;
    assert_eq!(sum, Word::new(&[2, 0, -1], -1));
    assert!(TEN.is_minimal(&[1; 100]) && !TEN.is_minimal(&[5; 100]));

    // 7 = 8 − 1.
    let seven = FIBONACCI.normalize(&[7], &mut buffer)?;
    assert_eq!(seven, [1, 0, 0, 0, -1]);

    for number in numbers() {
        let digits = FIBONACCI_RECODER.encode(number, &mut buffer)?;
        assert_eq!(value(digits, [1, 2], |[a, b]| [b, a + b]), number.into());
        assert!(FIBONACCI.is_minimal(digits));
        assert_eq!(FAST_RECODER.encode(number, &mut [0; 256])?, digits);

        let digits = DECIMAL_RECODER.encode(number, &mut buffer)?.to_vec();
        assert_eq!(value(&digits, [1, 10], |[_, b]| [b, 10 * b]), number.into());
        assert!(DECIMAL.is_minimal(&digits));

        let plain: Vec<i8> = (number.to_string().bytes())
            .map(|byte| (byte - b'0') as i8)
            .collect();
        let weight = TEN.least_weight(&plain, &mut buffer)?;
        assert_eq!(weight, Word::from(&digits).weight());
    }
    answers_of_format_1()?;
    format_2::check()
}

fn numbers() -> impl Iterator<Item = u64> {
    (0..2000).flat_map(|seed: u64| [seed, seed.wrapping_mul(0x9e37_79b9_7f4a_7c15)])
}

/// The digests are of what `minweight normalize` and `encode` printed when it wrote these files.
fn answers_of_format_1() -> Result<(), Error> {
    for base in [&COMPACT_PLASTIC, &FAST_PLASTIC] {
        assert_eq!(normal_forms(base)?, 0xcb43_e7c0_b619_f4a6);
    }
    for base in [&COMPACT_TRIBONACCI, &FAST_TRIBONACCI] {
        assert_eq!(normal_forms(base)?, 0x8dcf_032c_2b28_6749);
    }
    for (system, recoder) in both_layouts!(COMPACT_S FAST_S) {
        assert_eq!(encodings(system, recoder)?, 0x2db5_97d3_2981_a9d3);
    }
    for (system, recoder) in both_layouts!(COMPACT_T FAST_T) {
        assert_eq!(encodings(system, recoder)?, 0x4ebc_83bc_22b3_7c0b);
    }
    for (system, recoder) in both_layouts!(SUPERGOLDEN) {
        assert_eq!(encodings(system, recoder)?, 0xa170_cc53_1709_557d);
    }
    Ok(())
}

/// The digest of the normal forms of the words whose digits are the bytes of the numbers.
fn normal_forms(base: &Automaton) -> Result<u64, Error> {
    let mut buffer = vec![0; base.buffer_len(8)];
    numbers().try_fold(0, |sum, number| {
        let word = base.normalize(&number.to_le_bytes().map(|byte| byte as i8), &mut buffer)?;
        assert!(base.is_minimal(word.digits));
        Ok(digest(sum, word))
    })
}

fn encodings(system: &System, recoder: &Recoder) -> Result<u64, Error> {
    let mut buffer = vec![0; recoder.buffer_len()];
    let mut other = vec![0; system.buffer_len(buffer.len())];
    numbers().try_fold(0, |sum, number| {
        let digits = recoder.encode(number, &mut buffer)?;
        assert_eq!(recoder.decode(digits), Ok(number));
        assert_eq!(system.normalize(digits, &mut other)?, digits);
        Ok(digest(sum, digits.into()))
    })
}

fn digest(sum: u64, word: Word<'_>) -> u64 {
    let digits = word.digits.iter().map(|&digit| digit as u64);
    let entries = digits.chain([word.exponent as u64, word.digits.len() as u64]);
    entries.fold(sum, |sum, entry| {
        sum.wrapping_mul(1_000_003).wrapping_add(entry)
    })
}

/// The value of `digits` over the terms that start with `pair`, without the library.
fn value(digits: &[i8], pair: [i128; 2], next: fn([i128; 2]) -> [i128; 2]) -> i128 {
    let pairs = std::iter::successors(Some(pair), |&pair| Some(next(pair)));
    let parts = digits.iter().rev().zip(pairs);
    parts
        .map(|(&digit, [term, _])| i128::from(digit) * term)
        .sum()
}
