//! Recoding at compile time.

use minweight::{Integer, PLASTIC_SYSTEM, Recoder, Scalar256, const_encode, pisot_system, recoder};

static NAF: Recoder = recoder!(pisot_system!(2), bits = 256);
const S: Recoder = recoder!(PLASTIC_SYSTEM, bits = 256);

fn at_run_time(recoder: &Recoder, value: impl Integer) -> Vec<i8> {
    let mut buffer = vec![0; recoder.buffer_len()];
    recoder.encode(value, &mut buffer).unwrap().to_vec()
}

#[test]
fn every_kind_of_integer_has_its_digits_of_run_time() {
    const WIDE: Scalar256 = Scalar256::from_le_limbs([u64::MAX, 1, 0, u64::MAX]);
    const BYTE: i8 = -77;
    macro_rules! compare {
        ($recoder:ident: $($value:expr),*) => {$(
            assert_eq!(const_encode!($recoder, $value)[..], at_run_time(&$recoder, $value));
        )*};
    }
    compare!(NAF: 0, 255_u8, u128::MAX, i128::MIN, 1_u64 << 63, BYTE, WIDE, WIDE.negated());
    compare!(S: 0, 255_u8, u128::MAX, i128::MIN, 1_u64 << 63, BYTE, WIDE, WIDE.negated());
    assert_eq!(const_encode!(S, -BYTE)[..], at_run_time(&S, 77));
}

#[test]
fn a_literal_needs_no_type() {
    const SEVEN: [i8; 4] = const_encode!(NAF, -7);
    assert_eq!(SEVEN, [-1, 0, 0, 1]);
    // The loop constant of the curve BN254.
    const LOOP: &[i8] = &const_encode!(NAF, 29_793_968_203_157_093_288);
    assert_eq!(LOOP.len(), 66);
    assert_eq!(LOOP.iter().filter(|&&digit| digit != 0).count(), 22);
}

#[test]
fn the_tables_of_the_naf_are_small() {
    assert!(NAF.table_bytes() <= 4096);
}

#[test]
fn an_integer_keeps_its_digits_however_it_is_forwarded() {
    macro_rules! as_expr {
        ($value:expr) => {
            const_encode!(NAF, $value)
        };
    }
    macro_rules! as_literal {
        ($value:literal) => {
            as_expr!($value)
        };
    }
    macro_rules! opposite {
        ($value:expr) => {
            const_encode!(NAF, -$value)
        };
    }
    macro_rules! compare {
        ($([$($spelling:tt)*])*) => {$({
            let expected = at_run_time(&NAF, $($spelling)*);
            assert_eq!(const_encode!(NAF, $($spelling)*)[..], expected);
            assert_eq!(as_expr!($($spelling)*)[..], expected);
            assert_eq!(as_literal!($($spelling)*)[..], expected);
            assert_eq!(opposite!($($spelling)*).map(|digit: i8| -digit)[..], expected);
        })*};
    }
    compare!([-5_i64][-5][-0][1_000u16][-0x7f_i8][0xF32][0o17][-0b101][0xFFFF_FFFF_usize]);
    compare!([b'a'][b' '][b'-'][b'\n'][b'\''][b'\xfe']);
    compare!([- 0b1111_0000_1111_0000_1111_0000_1111_0000_1111_0000_1111_0000_1111_0000_1111_0000_1111_i128]);
    compare!([340_282_366_920_938_463_463_374_607_431_768_211_455_u128]);
    assert_eq!(
        as_expr!(-29_793_968_203_157_093_288)[..],
        at_run_time(&NAF, -29_793_968_203_157_093_288_i128)
    );
    assert_eq!(as_expr!((-5)), [-1, 0, -1]);
    assert_eq!(as_expr!(-(2 + 3)), [-1, 0, -1]);
    assert_eq!(const_encode!(NAF, -2 + 7), [1, 0, 1]);
    assert_eq!(const_encode!(NAF, -5_i8 as u8)[..], at_run_time(&NAF, 251));
}

#[test]
fn the_least_value_of_every_type_is_a_constant() {
    macro_rules! compare {
        ($($type:ident $size:tt)*) => {$(
            assert_eq!(const_encode!(NAF, -$size)[..], at_run_time(&NAF, $type::MIN));
            assert_eq!(const_encode!(NAF, $type::MIN)[..], at_run_time(&NAF, $type::MIN));
        )*};
    }
    compare!(i8 128_i8 i16 32_768_i16 i32 0x8000_0000_i32 i64 0x8000_0000_0000_0000_i64);
    compare!(i128 0x8000_0000_0000_0000_0000_0000_0000_0000_i128);
}

#[test]
fn a_set_that_follows_carries_has_constants_too() {
    static SET: Recoder = recoder!(
        pisot_system!(
            golden,
            alphabet = [0, 1, -1, 4, -4],
            weight = hamming,
            layout = compact
        ),
        bits = 32
    );
    assert_eq!(
        const_encode!(SET, -100_000)[..],
        at_run_time(&SET, -100_000)
    );
}
