//! The integer types at their extremes, byte orders and buffers.

use std::fmt::Debug;

use minweight::{
    ByteOrder, Error, FIBONACCI_SYSTEM, Integer, PLASTIC_SYSTEM, Recoder, Scalar, Scalar256,
    Scalar384, Scalar521, System, TRIBONACCI_SYSTEM, pisot_system, recoder,
};
use num_bigint::BigInt;

use crate::common::paper;
use crate::common::terms::Terms;

const BINARY: System = pisot_system!(x - 2);
const LARGEST_EVEN: System = pisot_system!(x - 254);

macro_rules! subject {
    ($system:ident, $terms:expr) => {
        (
            $system,
            [
                recoder!($system, bits = 521),
                recoder!($system, bits = 521, layout = compact),
            ],
            $terms,
        )
    };
}

fn subjects() -> [(System, [Recoder; 2], Terms); 5] {
    let [f, t, s] = paper::BASES.map(|base| Terms::new(base.polynomial, base.start));
    [
        subject!(FIBONACCI_SYSTEM, f),
        subject!(TRIBONACCI_SYSTEM, t),
        subject!(PLASTIC_SYSTEM, s),
        subject!(BINARY, Terms::new(&[1, -2], &[1])),
        subject!(LARGEST_EVEN, Terms::new(&[1, -254], &[1])),
    ]
}

/// Integers around both ends of a type round-trip if they are inside, and overflow if not.
fn extremes<I>(least: I, greatest: I)
where
    I: Integer + Into<BigInt> + for<'n> TryFrom<&'n BigInt> + PartialEq + Debug,
{
    for (system, recoders, mut terms) in subjects() {
        let ends = [least.into(), BigInt::ZERO, greatest.into()];
        for n in ends
            .iter()
            .flat_map(|end| (-2..=2).map(move |offset| end + offset))
        {
            let digits = system.encode_big(&n).unwrap();
            assert_eq!(terms.value(&digits), n);
            for recoder in &recoders {
                let value = I::try_from(&n).map_err(|_| Error::Overflow);
                assert_eq!(recoder.decode(&digits), value);
                if let Ok(value) = value {
                    let mut buffer = vec![1; recoder.buffer_len()];
                    assert_eq!(recoder.encode(value, &mut buffer), Ok(&digits[..]));
                    let sparse = recoder.sparse(value).unwrap();
                    assert_eq!(
                        sparse
                            .map(|(index, digit)| terms.get(index) * digit)
                            .sum::<BigInt>(),
                        n
                    );
                }
            }
        }
    }
}

#[test]
fn every_primitive_type_round_trips_to_its_ends() {
    macro_rules! each {
        ($($type:ty)*) => { $(extremes(<$type>::MIN, <$type>::MAX);)* };
    }
    each!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
}

fn all_ones<const LIMBS: usize>(scalar: Scalar<LIMBS>, bits: u32) {
    let n = (BigInt::from(1) << bits) - 1;
    for (system, recoders, mut terms) in subjects() {
        for recoder in recoders {
            let mut buffer = vec![1; recoder.buffer_len()];
            for (scalar, n) in [(scalar, &n), (-scalar, &-&n)] {
                let digits = recoder.encode(scalar, &mut buffer).unwrap();
                assert_eq!(
                    (&terms.value(digits), recoder.decode(digits)),
                    (n, Ok(scalar))
                );
            }
            let beyond = system.encode_big(&(&n + 1)).unwrap();
            assert_eq!(
                recoder.decode::<Scalar<LIMBS>>(&beyond),
                Err(Error::Overflow)
            );
        }
    }
}

#[test]
fn the_carry_out_of_all_ones_is_kept() {
    all_ones(Scalar256::from_le_limbs([u64::MAX; 4]), 256);
    all_ones(Scalar384::from_be_limbs([u64::MAX; 6]), 384);
    let bytes = [&[1][..], &[0xff; 65]].concat();
    all_ones(
        Scalar521::from_bytes(&bytes, ByteOrder::BigEndian).unwrap(),
        521,
    );

    let narrow = recoder!(BINARY, bits = 8);
    let mut buffer = vec![0; narrow.buffer_len()];
    assert_eq!(
        narrow.encode(255_u8, &mut buffer).unwrap(),
        [1, 0, 0, 0, 0, 0, 0, 0, -1]
    );
}

#[test]
fn bytes_and_limbs_are_read_in_the_stated_order() {
    let binary = recoder!(BINARY, bits = 256);
    let power = |scalar: Scalar256| Vec::from_iter(binary.sparse(scalar).unwrap());
    let read = |bytes: &[u8], order| Scalar256::from_bytes(bytes, order);
    assert_eq!(
        power(read(&[0, 1], ByteOrder::LittleEndian).unwrap()),
        [(8, 1)]
    );
    assert_eq!(
        power(read(&[0, 1], ByteOrder::BigEndian).unwrap()),
        [(0, 1)]
    );
    assert_eq!(power(Scalar256::from_le_limbs([0, 1, 0, 0])), [(64, 1)]);
    assert_eq!(power(Scalar256::from_be_limbs([0, 1, 0, 0])), [(128, 1)]);
    assert_eq!(power(-read(&[], ByteOrder::BigEndian).unwrap()), []);

    let counting: [u8; 33] = std::array::from_fn(|index| index as u8);
    let scalar = read(&counting, ByteOrder::BigEndian).unwrap();
    assert_eq!(scalar.to_bytes(ByteOrder::BigEndian), Ok(counting));
    let reversed: [u8; 33] = scalar.to_bytes(ByteOrder::LittleEndian).unwrap();
    assert!(reversed.iter().rev().eq(&counting));
    assert_eq!(
        read(&counting, ByteOrder::LittleEndian),
        Err(Error::Overflow)
    );
    assert_eq!(
        scalar.to_bytes::<31>(ByteOrder::BigEndian),
        Err(Error::Overflow)
    );
    assert_eq!(
        (-scalar).to_bytes::<32>(ByteOrder::BigEndian),
        Err(Error::Overflow)
    );
}

#[test]
fn a_buffer_one_short_is_an_error_even_for_zero() {
    for (system, recoders, _) in subjects() {
        for recoder in recoders {
            let needed = recoder.buffer_len();
            let mut buffer = vec![77; needed + 20];
            let short = recoder.encode(0, &mut buffer[..needed - 1]);
            assert_eq!(short, Err(Error::BufferTooShort { needed }));
            assert_eq!(recoder.encode(0, &mut buffer), Ok(&[][..]));
            assert_eq!(recoder.encode(1, &mut buffer), Ok(&[1][..]));
            assert_eq!(buffer[needed..], [77; 20]);
            assert_eq!(
                [recoder.decode(&[]), recoder.decode(&[0, 0, 1])],
                [Ok(0), Ok(1)]
            );
            assert_eq!(recoder.decode(&[i8::MIN]), Ok(i8::MIN));
        }
        for word in [&[][..], &[0], &[i8::MIN; 9]] {
            let needed = system.buffer_len(word.len());
            let mut buffer = vec![77; needed];
            let too_short = Err(Error::BufferTooShort { needed });
            assert_eq!(system.least_weight(word, &mut buffer[1..]), too_short);
            let form = system.normalize(word, &mut buffer).unwrap();
            assert_eq!(system.decode_big(form), system.decode_big(word));
        }
    }
}

#[test]
fn a_narrow_recoder_carries_small_tables() {
    let narrow = recoder!(FIBONACCI_SYSTEM, bits = 32, layout = compact);
    let wide = recoder!(FIBONACCI_SYSTEM, bits = 521, layout = compact);
    assert!(20 * narrow.table_bytes() < wide.table_bytes());
}

#[test]
fn big_integers_have_no_width() {
    let n = -BigInt::from(3).pow(3000);
    for (system, _, mut terms) in subjects() {
        let digits = system.encode_big(&n).unwrap();
        assert!(system.is_minimal(&digits));
        assert_eq!(
            [&terms.value(&digits), &system.decode_big(&digits)],
            [&n; 2]
        );
    }
}

#[test]
fn scalars_come_from_primitives_and_print_as_big_integers_do() {
    macro_rules! extremes {
        ($($type:ty)*) => {$(
            for value in [<$type>::MIN, 0, 1, <$type>::MAX] {
                assert_eq!(format!("{:+08}", Scalar256::from(value)), format!("{value:+08}"));
            }
        )*};
    }
    extremes!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

    const CONSTANT: Scalar256 = Scalar256::from_i128(-1 << 100);
    assert_eq!(CONSTANT, -Scalar256::from_be_limbs([0, 0, 1 << 36, 0]));
    assert_eq!(Scalar256::from(0).negated(), Scalar256::from(0));

    let mut rng = fastrand::Rng::with_seed(11);
    for length in 0..=32 {
        let bytes: Vec<u8> = (0..length).map(|_| rng.u8(..) | 0x80).collect();
        let scalar = -Scalar256::from_bytes(&bytes, ByteOrder::BigEndian).unwrap();
        let big = minweight::num_bigint::BigInt::from_bytes_be(
            minweight::num_bigint::Sign::Minus,
            &bytes,
        );
        assert_eq!(format!("{scalar} {scalar:#x}"), format!("{big} {big:#x}"));
    }
}

#[test]
fn words_print_with_their_point_and_fill_a_width() {
    let word = minweight::Word::new(&[1, 0, -1], -1);
    assert_eq!(
        format!("{word}|{word:10}|{word:*>10}|{word:^10}"),
        "1 0 . -1|1 0 . -1  |**1 0 . -1| 1 0 . -1 "
    );
}
