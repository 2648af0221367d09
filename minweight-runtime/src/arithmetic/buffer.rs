//! Access to a caller's `i8` buffer that is `const` and cannot panic.

/// The entry at `index`, or 0 beyond the end.
#[inline(always)]
pub(crate) const fn get(buffer: &[i8], index: usize) -> i8 {
    if index < buffer.len() {
        buffer[index]
    } else {
        0
    }
}

/// Sets the entry at `index`, if there is one.
#[inline(always)]
pub(crate) const fn set(buffer: &mut [i8], index: usize, entry: i8) {
    if index < buffer.len() {
        buffer[index] = entry;
    }
}

/// The entries from `index` on; none beyond the end.
#[inline(always)]
pub(crate) const fn from<T>(entries: &[T], index: usize) -> &[T] {
    match entries.split_at_checked(index) {
        Some((_, rest)) => rest,
        None => &[],
    }
}

/// The first `len` entries, or none if there are fewer.
#[inline(always)]
pub(crate) const fn first<T>(entries: &[T], len: usize) -> &[T] {
    match entries.split_at_checked(len) {
        Some((first, _)) => first,
        None => &[],
    }
}

/// The first `len` entries and the others, or none at all if there are fewer.
#[inline(always)]
pub(crate) const fn split(buffer: &mut [i8], len: usize) -> (&mut [i8], &mut [i8]) {
    match buffer.split_at_mut_checked(len) {
        Some(parts) => parts,
        None => (&mut [], &mut []),
    }
}

/// The `N` bytes from `index` on, or zeros if there are fewer.
#[inline(always)]
pub(crate) const fn read<const N: usize>(buffer: &[i8], index: usize) -> [u8; N] {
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
pub(crate) const fn write<const N: usize>(buffer: &mut [i8], index: usize, bytes: [u8; N]) {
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
pub(crate) const fn fill(mut buffer: &mut [i8], entry: i8) {
    while let [first, rest @ ..] = buffer {
        (*first, buffer) = (entry, rest);
    }
}

/// Copies as much as both have.
pub(crate) const fn copy(source: &[i8], target: &mut [i8]) {
    let mut index = 0;
    while index < source.len() && index < target.len() {
        target[index] = source[index];
        index += 1;
    }
}
