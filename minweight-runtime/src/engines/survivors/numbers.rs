//! The caller's `i8` buffer as 32-bit numbers.

use crate::arithmetic::buffer::{from, split};

/// The entries that a number takes.
pub(super) const NUMBER: usize = size_of::<u32>();

/// The number at `index`, or 0 beyond the end.
#[inline(always)]
pub(super) const fn load(numbers: &[i8], index: usize) -> u32 {
    // The entries are copied as one array. Read one by one, they are also moved one by one.
    let entries: [i8; NUMBER] = match from(numbers, index.wrapping_mul(NUMBER)).first_chunk() {
        Some(entries) => *entries,
        None => return 0,
    };
    let [a, b, c, d] = entries;
    u32::from_ne_bytes([a as u8, b as u8, c as u8, d as u8])
}

/// Sets the number at `index`, if there is one.
#[inline(always)]
pub(super) const fn store(numbers: &mut [i8], index: usize, number: u32) {
    if let Some(entries) = split(numbers, index.wrapping_mul(NUMBER))
        .1
        .first_chunk_mut()
    {
        let [a, b, c, d] = number.to_ne_bytes();
        *entries = [a as i8, b as i8, c as i8, d as i8];
    }
}
