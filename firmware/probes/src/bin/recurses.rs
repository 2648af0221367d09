//! A control: this recurses, and the check must say so.

#![no_std]
#![no_main]

#[inline(never)]
fn descend(depth: u8) -> bool {
    depth == 0 || core::hint::black_box(descend(depth - 1))
}

probes::program!(|depth: u8 = 3| descend(depth));
