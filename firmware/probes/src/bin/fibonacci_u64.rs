//! Recodes a `u64` in the Fibonacci system.

#![no_std]
#![no_main]

use minweight::{Recoder, System, pisot_system, recoder};

static FIBONACCI: System = pisot_system!(x ^ 2 - x - 1, layout = compact);
static RECODER: Recoder = recoder!(FIBONACCI, bits = 64, layout = compact);
const LENGTH: usize = RECODER.buffer_len();

probes::program!(|value: u64 = 0xfedc_ba98_7654_3210, buffer: LENGTH| {
    core::hint::black_box(RECODER.encode(value, buffer)).is_ok()
});
