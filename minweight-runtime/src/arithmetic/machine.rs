//! The target, and what `core` lacks for a `const fn` on its integers.

/// Whether the target is a core like Cortex-M0, which is told by its lack of atomics.
pub(crate) const IS_SMALL_CORE: bool = !cfg!(target_has_atomic = "32");

/// [`Ord::max`], for a `const fn`.
#[inline(always)]
pub(crate) const fn max(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

/// [`Ord::min`], for a `const fn`.
#[inline(always)]
pub(crate) const fn min(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}
