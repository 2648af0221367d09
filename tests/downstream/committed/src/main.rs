//! Uses committed files of table format 1, and compiles no generator.
//!
//! The files stand for those that users have committed. Every later runtime must compile them as
//! they are and give the same answers: never generate them again to make this crate pass.

use minweight_runtime::{Error, Recoder, Rejection, Word, recoder};

include!("../format-1/golden.rs");
include!("../format-1/fibonacci.rs");
include!("../format-1/fast_fibonacci.rs");
include!("../format-1/plastic.rs");
include!("../format-1/ten.rs");
include!("../format-1/decimal.rs");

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

    let spread = |seed: u64| seed.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    for number in (0..2000).flat_map(|seed| [seed, spread(seed)]) {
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
    Ok(())
}

/// The value of `digits` over the terms that start with `pair`, without the library.
fn value(digits: &[i8], pair: [i128; 2], next: fn([i128; 2]) -> [i128; 2]) -> i128 {
    let pairs = std::iter::successors(Some(pair), |&pair| Some(next(pair)));
    let parts = digits.iter().rev().zip(pairs);
    parts
        .map(|(&digit, [term, _])| i128::from(digit) * term)
        .sum()
}
