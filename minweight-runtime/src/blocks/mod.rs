//! The search by blocks: the fast layout's way to a normal form, for words and integers alike.
//!
//! It is the depth-first [search](crate::search) with a block of K digits for each step. The
//! *position* of the remainder, its size relative to the block being written, picks a bucket, and the
//! bucket names the block that is most often right there. Only when that guess leads to a dead end
//! are the other blocks near the position tried. Blocks count from the last, at *level* 0.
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
//! Every block must leave a position within its state's hull, and the generator proves that the next
//! position then fits an `i64`; so no position has wrapped, and a window of zeros means e = 0. The
//! buckets need no proof.
//!
//! The search can go back by a fixed number of levels. If that is too few, it gives up and the plain
//! search starts over. Neither enters a node twice, so time is linear.

mod record;
mod walk;

pub(crate) use walk::{Reader, Window, guess};
