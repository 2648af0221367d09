//! Recodes a 256-bit scalar to its w-NAF of width 4, and checks the digits.

#![no_std]
#![no_main]

use minweight::{Recoder, Scalar256, System, pisot_system, recoder};

static WINDOW: System = pisot_system!(2, window = 4);
static RECODER: Recoder = recoder!(WINDOW, bits = 256);
/// 2²⁵⁶ − 7·2²⁵⁰ + 5·2¹²⁸ − 3.
static SCALAR: Scalar256 = Scalar256::from_le_limbs([!2, !0, 4, 57 << 58]);
const LENGTH: usize = RECODER.buffer_len();

probes::program!(|scalar: &Scalar256 = &SCALAR, buffer: LENGTH| {
    let Ok(word) = RECODER.encode(*scalar, buffer) else {
        return false;
    };
    let expected = |index| match index {
        0 => 1,
        6 => -7,
        128 => 5,
        256 => -3,
        _ => 0,
    };
    word.len() == 257 && (0..).zip(word).all(|(index, &digit)| digit == expected(index))
});
