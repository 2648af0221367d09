//! Scratch space: access to a caller's `i8` buffer that is `const` and cannot panic, and a buffer on
//! the stack for the calls that take none.

use crate::Error;

/// The entry at `index`, or 0 beyond the end.
#[inline(always)]
pub(super) const fn get(buffer: &[i8], index: usize) -> i8 {
    if index < buffer.len() {
        buffer[index]
    } else {
        0
    }
}

/// Sets the entry at `index`, if there is one.
#[inline(always)]
pub(super) const fn set(buffer: &mut [i8], index: usize, entry: i8) {
    if index < buffer.len() {
        buffer[index] = entry;
    }
}

/// The entries from `index` on; none beyond the end.
#[inline(always)]
pub(super) const fn from<T>(entries: &[T], index: usize) -> &[T] {
    match entries.split_at_checked(index) {
        Some((_, rest)) => rest,
        None => &[],
    }
}

/// The first `len` entries and the others, or none at all if there are fewer.
#[inline(always)]
pub(super) const fn split(buffer: &mut [i8], len: usize) -> (&mut [i8], &mut [i8]) {
    match buffer.split_at_mut_checked(len) {
        Some(parts) => parts,
        None => (&mut [], &mut []),
    }
}

/// The `N` bytes from `index` on, or zeros if there are fewer.
#[inline(always)]
pub(super) const fn read<const N: usize>(buffer: &[i8], index: usize) -> [u8; N] {
    let (mut bytes, mut at) = ([0; N], 0);
    if let Some(entries) = from(buffer, index).first_chunk::<N>() {
        while at < N {
            bytes[at] = entries[at] as u8;
            at += 1;
        }
    }
    bytes
}

/// Stores `bytes` from `index` on, if they fit.
#[inline(always)]
pub(super) const fn write<const N: usize>(buffer: &mut [i8], index: usize, bytes: [u8; N]) {
    if let Some(entries) = split(buffer, index).1.first_chunk_mut::<N>() {
        let mut at = 0;
        while at < N {
            entries[at] = bytes[at] as i8;
            at += 1;
        }
    }
}

/// Sets every entry.
#[inline(always)]
pub(super) const fn fill(mut buffer: &mut [i8], entry: i8) {
    while let [first, rest @ ..] = buffer {
        (*first, buffer) = (entry, rest);
    }
}

/// The word without its leading zeros.
pub(super) const fn significant(mut word: &[i8]) -> &[i8] {
    while let [0, rest @ ..] = word {
        word = rest;
    }
    word
}

/// Calls `job` with a buffer of at least `needed` entries on the stack.
///
/// Each size has a frame of its own, so a call pays only for the one that it takes, and a constant
/// `needed` links only that one. The least holds a w-NAF of 256 bits.
///
/// # Errors
///
/// [`Error::BufferTooShort`] if more than 256 KiB are needed, or 8 KiB on a 16-bit target.
#[inline(always)]
pub(crate) fn with_buffer<T>(
    needed: usize,
    job: impl FnOnce(&mut [i8]) -> Result<T, Error>,
) -> Result<T, Error> {
    #[inline(never)]
    fn frame<const LEN: usize, T>(job: impl FnOnce(&mut [i8]) -> T) -> T {
        job(&mut [0; LEN])
    }

    match needed {
        0..=0x140 => frame::<0x140, _>(job),
        0x141..=0x800 => frame::<0x800, _>(job),
        0x801..=0x2000 => frame::<0x2000, _>(job),
        #[cfg(not(target_pointer_width = "16"))]
        0x2001..=0x8000 => frame::<0x8000, _>(job),
        #[cfg(not(target_pointer_width = "16"))]
        0x8001..=0x4_0000 => frame::<0x4_0000, _>(job),
        _ => Err(Error::BufferTooShort { needed }),
    }
}
