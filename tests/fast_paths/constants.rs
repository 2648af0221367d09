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
