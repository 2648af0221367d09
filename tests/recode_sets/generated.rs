//! What the macros make of a digit set, on integers of a curve's size.

use fastrand::Rng;
use minweight::{Error, Recoder, Rejection, Scalar, Scalar256, System};
use minweight::{const_encode, pisot_system, recoder};
use num_bigint::{BigInt, BigUint};

pub static FOUR: System = pisot_system!(
    2,
    alphabet = [0, 1, -1, 23, -23, 27, -27, 29, -29],
    weight = hamming
);
pub static FOUR_256: Recoder = recoder!(FOUR, bits = 256);
pub static WINDOW_4: Recoder = recoder!(pisot_system!(2, window = 4), bits = 256);
pub static NAF: Recoder = recoder!(pisot_system!(2), bits = 256);

/// Zero, the ends of the range, all ones, and random integers of both signs.
fn scalars(count: usize) -> Vec<(Scalar256, BigInt)> {
    let mut rng = Rng::with_seed(12);
    let special = [
        [0; 4],
        [1, 0, 0, 0],
        [0, 0, 0, 1 << 63],
        [!0, !0, 0, 0],
        [!0; 4],
    ];
    let random = (0..count).map(|_| std::array::from_fn(|_| rng.u64(..)));
    let both_signs = |limbs: [u64; 4]| {
        let bytes: Vec<u8> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
        let (scalar, big) = (
            Scalar256::from_le_limbs(limbs),
            BigUint::from_bytes_le(&bytes),
        );
        [(scalar, big.clone().into()), (-scalar, -BigInt::from(big))]
    };
    special
        .into_iter()
        .chain(random)
        .flat_map(both_signs)
        .collect()
}

/// The textbook's loop.
fn w_naf(mut value: BigInt, width: u32) -> Vec<i8> {
    let mut digits = Vec::new();
    while value != BigInt::ZERO {
        let mut digit = 0;
        if value.bit(0) {
            digit = i32::try_from(&value & BigInt::from((1 << width) - 1)).unwrap();
            if digit >= 1 << (width - 1) {
                digit -= 1 << width;
            }
        }
        digits.insert(0, digit as i8);
        value = (value - digit) / 2;
    }
    digits
}

#[test]
fn a_window_gives_the_textbooks_w_naf() {
    macro_rules! windows {
        ($($width:tt)*) => {[$(($width, recoder!(pisot_system!(2, window = $width), bits = 256))),*]};
    }
    static WINDOWS: [(u32, Recoder); 7] = windows!(2 3 4 5 6 7 8);
    for (width, recoder) in WINDOWS.iter().chain([&(2, NAF)]) {
        let mut buffer = vec![0x55; recoder.buffer_len()];
        for (scalar, big) in scalars(30) {
            let expected = w_naf(big, *width);
            assert_eq!(recoder.encode(scalar, &mut buffer).unwrap(), expected);
            let weight = expected.iter().filter(|&&digit| digit != 0).count();
            assert_eq!(recoder.weight(scalar), Ok(weight as u64));
            assert!(expected.len() <= recoder.max_digits());
        }
        assert_eq!(recoder.stored_points(), 1 << (width - 2));
    }
    assert!(NAF.table_bytes() <= 4096);
}

#[test]
fn every_call_agrees_on_a_set_without_an_automaton() {
    assert_eq!(FOUR.states(), 0);
    let mut buffer = [0x55; FOUR_256.buffer_len()];
    let (mut total, scalars) = (0, scalars(20));
    for (scalar, big) in &scalars {
        let word = FOUR_256.encode(*scalar, &mut buffer).unwrap();
        assert!(word.len() <= FOUR_256.max_digits() && word.first() != Some(&0));
        assert_eq!(FOUR_256.decode(word), Ok(*scalar));
        assert_eq!((&FOUR.decode_big(word), FOUR.check(word)), (big, Ok(())));
        assert_eq!(FOUR.encode_big(big).unwrap(), word);

        let naf = w_naf(big.clone(), 2);
        let mut scratch = vec![0x55; FOUR.buffer_len(naf.len())];
        assert_eq!(FOUR.normalize(&naf, &mut scratch), Ok(word));

        let places = word.iter().copied().rev().enumerate().rev();
        let non_zero: Vec<(usize, i8)> = places.filter(|term| term.1 != 0).collect();
        assert_eq!(Vec::from_iter(FOUR_256.sparse(*scalar).unwrap()), non_zero);
        assert_eq!(FOUR_256.weight(*scalar), Ok(non_zero.len() as u64));
        total += non_zero.len();
    }
    // The 40 random ones have about 0.179 per bit, and the others next to nothing.
    assert!((40 * 45..40 * 49).contains(&total), "{total}");
}

#[test]
fn what_cannot_be_done_is_refused() {
    static ONES: Recoder = recoder!(pisot_system!(2, alphabet = [0, 1, 3]), bits = 64);
    let mut buffer = [0; ONES.buffer_len()];
    assert_eq!(ONES.encode(-1, &mut buffer), Err(Error::Unwritable));
    assert_eq!(ONES.weight(i64::MIN), Err(Error::Unwritable));
    assert_eq!(
        ONES.encode(1_u128 << 64, &mut buffer),
        Err(Error::TooWide { bits: 64 })
    );
    let needed = buffer.len();
    assert_eq!(
        ONES.encode(1, &mut buffer[1..]),
        Err(Error::BufferTooShort { needed })
    );

    let (index, digit) = (1, 3);
    assert_eq!(
        FOUR.check(&[1, 3]),
        Err(Rejection::OutsideAlphabet { index, digit })
    );
    assert_eq!(
        FOUR.check(&[0, 1, -1, 0]),
        Err(Rejection::Heavy { index: 2 })
    );
    assert_eq!(FOUR.stream().push(1), Err(Rejection::NoAutomaton));
}

#[test]
fn only_a_value_that_fits_is_decoded() {
    let power = |first: i8, zeros: usize| [&[first], &vec![0; zeros][..]].concat();
    assert_eq!(FOUR_256.decode(&power(-1, 63)), Ok(i64::MIN));
    assert_eq!(FOUR_256.decode::<i64>(&power(1, 63)), Err(Error::Overflow));
    for zeros in [256, 287, 288, 1000] {
        for first in [1, -1, i8::MIN] {
            assert_eq!(
                FOUR_256.decode::<Scalar256>(&power(first, zeros)),
                Err(Error::Overflow)
            );
        }
    }
    let cancelling = [&[-1][..], &[1; 1000]].concat();
    assert_eq!(FOUR_256.decode(&cancelling), Ok(-1_i8));
}

#[test]
fn constants_are_recoded_at_compile_time() {
    const DIGITS: &[i8] = &const_encode!(FOUR_256, 29_793_968_203_157_093_288);
    let mut buffer = [0; FOUR_256.buffer_len()];
    let expected = FOUR_256.encode(29_793_968_203_157_093_288_u128, &mut buffer);
    assert_eq!(Ok(DIGITS), expected);
    assert_eq!(const_encode!(WINDOW_4, -9), [-1, 0, 0, 0, 7]);
    const { assert!(FOUR.is_minimal(&[23, 0, 0, 0, 0, 0, 1]) && !FOUR.is_minimal(&[1, 27])) };
}

#[test]
fn a_compact_recoder_leaves_the_automaton_of_its_system() {
    static COMPACT: Recoder = recoder!(FOUR, bits = 256, layout = compact);
    assert!(COMPACT.table_bytes() < 1000 && FOUR_256.table_bytes() > 100_000);
    let expected = FOUR_256.sparse(u64::MAX / 7).unwrap();
    assert!(COMPACT.sparse(u64::MAX / 7).unwrap().eq(expected));
    assert_eq!(
        const_encode!(COMPACT, 23 * 64 + 27),
        [23, 0, 0, 0, 0, 0, 27]
    );
}

#[test]
fn the_calls_without_a_buffer_work_at_every_width() {
    static SET: System = pisot_system!(2, alphabet = [0, 1, -1, 109, -109], weight = hamming);
    static WIDE: Recoder = recoder!(SET, bits = 1024);
    static WIDEST: Recoder = recoder!(SET, bits = 2048);
    assert_eq!(
        (WIDE.weight(1_u64), WIDEST.weight(109_u128 << 100)),
        (Ok(1), Ok(1))
    );
    let value = Scalar::<32>::from_le_limbs([u64::MAX / 11; 32]);
    let expected = WIDEST
        .weight_in(value, &mut vec![0; WIDEST.buffer_len()])
        .unwrap();
    assert_eq!(WIDEST.weight(value), Ok(expected));
}

#[test]
fn a_twin_gives_the_same_answer_in_the_callers_buffer() {
    static FIBONACCI: Recoder = recoder!(minweight::FIBONACCI_SYSTEM, bits = 256);
    for recoder in [&FOUR_256, &WINDOW_4, &NAF, &FIBONACCI] {
        let buffer = &mut vec![0x55; recoder.buffer_len()];
        let (zero, one, double) = (BigInt::ZERO, BigInt::from(1), |it: &BigInt| it * 2);
        let mut tables = [(); 2].map(|()| vec![zero.clone(); recoder.max_digits()]);
        let [terms, sizes] = &mut tables;
        let terms = recoder.precompute(&one, &zero, terms).unwrap();
        let sizes = recoder.precompute_multiples(&one, double, sizes);
        for (scalar, big) in scalars(3) {
            assert_eq!(recoder.weight_in(scalar, buffer), recoder.weight(scalar));
            let (ours, theirs) = (
                recoder.sparse_in(scalar, buffer).unwrap(),
                recoder.sparse(scalar).unwrap(),
            );
            assert_eq!(ours.len(), theirs.len());
            assert!(ours.clone().eq(theirs.clone()));
            assert!(ours.skip(1).rev().eq(theirs.skip(1).rev()));
            assert_eq!(
                recoder.multiply_in(scalar, terms, zero.clone(), buffer),
                Ok(big.clone())
            );
            if let Ok(sizes) = sizes {
                assert_eq!(
                    recoder.multiply_by_doubling_in(scalar, sizes, zero.clone(), double, buffer),
                    Ok(big)
                );
            }
        }
        let short = Error::BufferTooShort {
            needed: buffer.len(),
        };
        assert_eq!(recoder.weight_in(1, &mut buffer[1..]), Err(short));
    }

    let mut weights = [-1; FOUR.check_buffer_len()];
    for word in [&[23, 0, 0, 0, 0, 0, 1][..], &[1, 27], &[1, 3], &[]] {
        assert_eq!(FOUR.check_in(word, &mut weights), Ok(FOUR.check(word)));
        assert_eq!(
            FOUR.is_minimal_in(word, &mut weights),
            Ok(FOUR.is_minimal(word))
        );
    }
    let short = Error::BufferTooShort {
        needed: weights.len(),
    };
    assert_eq!(FOUR.is_minimal_in(&[1], &mut weights[1..]), Err(short));
    assert_eq!(
        minweight::FIBONACCI_SYSTEM.is_minimal_in(&[1, 1], &mut []),
        Ok(false)
    );
}

#[test]
fn the_twins_multiply_on_a_curve() {
    use k256::ProjectivePoint as Point;

    let (scalar, buffer) = (
        -k256::Scalar::from(12_345_u64),
        &mut [0; FOUR_256.buffer_len()],
    );
    let (expected, table) = (
        Ok(Point::GENERATOR * scalar),
        &mut [Point::IDENTITY; FOUR_256.max_digits()],
    );
    let terms = FOUR_256.precompute_group(&Point::GENERATOR, table).unwrap();
    assert_eq!(FOUR_256.multiply_group_in(&scalar, terms, buffer), expected);
    let sizes = FOUR_256
        .precompute_multiples_group(&Point::GENERATOR, table)
        .unwrap();
    assert_eq!(
        FOUR_256.multiply_by_doubling_group_in(&scalar, sizes, buffer),
        expected
    );
}
