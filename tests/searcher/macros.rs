//! Searchers from the macros, and recoders on top of them.

use fastrand::Rng;
use minweight::{
    Error, Recoder, Scalar256, Searcher, SystemSearcher, Word, const_encode, pisot_automaton,
    pisot_system, recoder,
};
use num_bigint::BigInt;

use crate::common::real::RealBase;
use crate::common::terms::Terms;
use crate::common::words::{Placed, weight};

const POLYNOMIAL: &[i64] = &[1, -1, 0, 0, -1];

pub static HARD: Searcher = pisot_automaton!(x ^ 4 - x ^ 3 - 1, method = search, layout = compact);
pub static SYSTEM: SystemSearcher =
    pisot_system!(x ^ 4 - x ^ 3 - 1, method = search, layout = compact);
pub static RECODER: Recoder = recoder!(SYSTEM, bits = 256);

#[test]
fn words_are_recognized_and_normalized() {
    let mut buffer = [0; HARD.buffer_len(5)];
    assert_eq!(
        HARD.normalize(&[1, 0, 0, 1], &mut buffer),
        Ok(Word::new(&[1], 4))
    );
    assert_eq!(HARD.normalize(&[], &mut buffer), Ok(Word::default()));
    assert_eq!(
        HARD.normalize(&[1, -1, 0, 0, -1], &mut buffer),
        Ok(Word::default())
    );
    assert_eq!(HARD.least_weight(&[0, 1, 0, 0, 1], &mut buffer), Ok(1));
    assert_eq!(HARD.is_minimal(&[1, 0, 0, 1], &mut buffer), Ok(false));
    assert_eq!(HARD.is_minimal(&[0, 2, 0], &mut buffer), Ok(true));
    assert_eq!(HARD.is_minimal(&[3], &mut buffer), Ok(false));
    assert_eq!(HARD.is_minimal(&[i8::MIN], &mut buffer), Ok(false));
}

#[test]
fn sums_and_differences_keep_their_places() {
    let (oracle, rng) = (RealBase::new(POLYNOMIAL), &mut Rng::with_seed(3));
    let mut buffer = [0; HARD.buffer_len(80)];
    for _ in 0..20 {
        let [a, b] = [(); 2].map(|()| {
            let digits: Vec<i8> = (0..rng.usize(..40)).map(|_| rng.i8(..)).collect();
            Placed::new(&digits, rng.i64(-20..20))
        });
        let sum = Placed::from(HARD.add(a.as_word(), b.as_word(), &mut buffer).unwrap());
        assert!(oracle.cancel(&[(1, &a), (1, &b), (-1, &sum)]));
        assert_eq!(
            HARD.normalize(&sum.digits, &mut vec![0; HARD.buffer_len(400)])
                .unwrap()
                .digits,
            sum.digits
        );
        let difference = Placed::from(HARD.sub(a.as_word(), b.as_word(), &mut buffer).unwrap());
        assert!(oracle.cancel(&[(1, &a), (-1, &b), (-1, &difference)]));
    }
    let far = Word::new(&[1, 0, 0, 1], isize::MAX);
    assert_eq!(
        HARD.add(far, Word::default(), &mut buffer),
        Err(Error::Overflow)
    );
}

#[test]
fn integers_are_encoded_and_decoded() {
    static COMPACT: Recoder = recoder!(SYSTEM, bits = 256, layout = compact);
    let (oracle, rng) = (
        &mut Terms::new(POLYNOMIAL, &[1, 2, 3, 4]),
        &mut Rng::with_seed(4),
    );
    let random = (0..20).map(|shift| {
        [
            rng.u64(..),
            rng.u64(..),
            rng.u64(..),
            u64::MAX >> (3 * shift),
        ]
    });
    for limbs in random.chain([[0; 4], [1, 0, 0, 0], [u64::MAX; 4]]) {
        let scalar = Scalar256::from_le_limbs(limbs);
        let value = limbs
            .iter()
            .rfold(BigInt::ZERO, |high, &limb| (high << 64) + limb);
        for recoder in [&RECODER, &COMPACT] {
            let buffer = &mut vec![0x55; recoder.buffer_len()];
            let digits = recoder.encode(scalar, buffer).unwrap();
            assert!(digits.len() <= recoder.max_digits());
            assert_eq!(oracle.value(digits), value);
            assert_eq!(SYSTEM.encode_big(&value).unwrap(), digits);
            assert_eq!(recoder.decode(digits), Ok(scalar));
            assert_eq!(recoder.weight(scalar), Ok(weight(digits)));
        }
    }
    let mut buffer = [0; RECODER.buffer_len()];
    for value in [i128::MIN, i64::MIN.into(), -1, 255, i128::MAX] {
        let digits = RECODER.encode(value, &mut buffer).unwrap();
        assert_eq!(oracle.value(digits), value.into());
        assert_eq!(RECODER.decode(digits), Ok(value));
    }
}

#[test]
fn scalars_multiply() {
    static NARROW: Recoder = recoder!(SYSTEM, bits = 32);
    let mut table = [0_i128; NARROW.max_digits()];
    let multiples = NARROW.precompute(&7, &0, &mut table).unwrap();
    let rng = &mut Rng::with_seed(5);
    for scalar in (0..100).chain((0..100).map(|_| rng.i32(..))) {
        assert_eq!(
            NARROW.multiply(scalar, multiples, 0_i128),
            Ok(7 * i128::from(scalar))
        );
    }
}

#[test]
fn a_constant_has_the_digits_of_encode() {
    let mut buffer = [0; RECODER.buffer_len()];
    let digits = RECODER.encode(-1000, &mut buffer).unwrap();
    assert_eq!(const_encode!(RECODER, -1000), digits);
}
