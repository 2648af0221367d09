//! The search by blocks: the fast layout's way to a normal form, for words and integers alike.
//!
//! It is the depth-first [search](super::search) with a block of K digits for each step. The
//! *position* of the remainder, its size relative to the block being written, picks a bucket, and the
//! bucket names the block that is most often right there. Only when that guess leads to a dead end
//! are the bucket's alternatives tried. Blocks count from the last, at *level* 0.
//!
//! # The window
//!
//! Let γ = β^K, and let φ take β^n to H_n, where H is a system's own terms or any other integer
//! sequence with the base's recurrence. The input read so far minus the output written so far is an
//! element e of Z[β], scaled so that input enters at the exponents K to 2K − 1, and the block being
//! written ends at `lag` · K. Its *window* is φ(e), φ(eγ), φ(eγ²), … modulo 2⁶⁴.
//!
//! The first entry is the position. It is a constant times the value of e, up to a bounded error, so
//! it never loses precision. Multiplying by γ moves the window up by one entry, so no multiplication
//! lies between one lookup and the next.
//!
//! In a system, exponents are places at the level `lag`. There φ(e) is the remainder as an integer,
//! and the lower levels work on that.
//!
//! # Why a result is right
//!
//! A result counts only if the DFA accepts it and the remainder is 0, and a value has one such word.
//! Every block must leave a position on its state's map, and the generator proves that the next
//! position then fits an `i64`; so no position has wrapped, and a window of zeros means e = 0. The
//! buckets need no proof.
//!
//! The search can go back by a fixed number of levels. If that is too few, it gives up and the plain
//! search starts over. Neither enters a prefix twice, so time is linear.
//!
//! The steps are inlined only in optimized builds. Elsewhere that would lengthen every user's build.

mod integers;
mod record;
mod step;
mod walk;
mod words;

use crate::format::v2::Blocks;
pub(crate) use integers::ByBlocks;
use walk::guess;
pub(crate) use words::{Words, buffer_len, guess_real};

/// φ(e), φ(eγ), … modulo 2⁶⁴.
type Window<const D: usize> = [i64; D];

/// The input, in blocks that line up with the levels.
trait Reader: Copy {
    /// Whether the value is an integer of a system, whose word ends with level 0.
    const IS_INTEGER: bool;

    /// Whether each call gets a copy of the search. Constant tables fold into it, which saves a tenth
    /// of the time unless reading takes much of that.
    const IS_WORTH_INLINING: bool = false;

    /// Adds the input's block at `level`, which wraps around below 0, at the exponents K to 2K − 1.
    fn read<const D: usize>(self, blocks: &Blocks<'_>, level: usize, window: &mut Window<D>);

    /// The window of the first `count` of `levels` blocks.
    fn read_ahead<const D: usize>(
        self,
        blocks: &Blocks<'_>,
        levels: usize,
        count: usize,
    ) -> Window<D> {
        let mut window = [0; D];
        for step in 0..count {
            window = times_gamma(blocks, window);
            self.read(
                blocks,
                levels.wrapping_sub(step).wrapping_sub(1),
                &mut window,
            );
        }
        window
    }

    /// In a system, the value of the input's block at level 0.
    fn last_block(self) -> i64;
}

/// The window of γ·e.
#[inline(always)]
fn times_gamma<const D: usize>(blocks: &Blocks<'_>, window: Window<D>) -> Window<D> {
    let factors = blocks.factors.first_chunk().unwrap_or(&[0; D]);
    let mut last = 0_i64;
    for (entry, factor) in window.iter().zip(factors) {
        last = last.wrapping_add(entry.wrapping_mul(*factor));
    }
    core::array::from_fn(|index| window.get(index + 1).copied().unwrap_or(last))
}

/// Adds `factor` times the window that `entries` starts with.
#[inline(always)]
fn add_multiple<const D: usize>(window: &mut Window<D>, entries: &[i64], factor: i64) {
    if let Some(other) = entries.first_chunk::<D>() {
        for (entry, part) in window.iter_mut().zip(other) {
            *entry = entry.wrapping_add(part.wrapping_mul(factor));
        }
    }
}
