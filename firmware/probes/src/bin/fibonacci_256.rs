//! Recodes a 256-bit scalar in the Fibonacci system.

#![no_std]
#![no_main]

use minweight::{Recoder, Scalar256, System, pisot_system, recoder};

static FIBONACCI: System = pisot_system!(x ^ 2 - x - 1, layout = compact);
static RECODER: Recoder = recoder!(FIBONACCI, bits = 256, layout = compact);
static SCALAR: Scalar256 = Scalar256::from_le_limbs([0xfedc_ba98_7654_3210; 4]);
const LENGTH: usize = RECODER.buffer_len();

probes::program!(|scalar: &Scalar256 = &SCALAR, buffer: LENGTH| {
    core::hint::black_box(RECODER.encode(*scalar, buffer)).is_ok()
});
