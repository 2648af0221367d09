//! Integers, terms, carries and buffers: what the engines compute with. Nothing here knows an engine.

#[cfg(feature = "bigint")]
pub(crate) mod big_terms;
pub(crate) mod bits;
pub(crate) mod buffer;
pub(crate) mod carry;
pub(crate) mod chunks;
pub(crate) mod input;
pub(crate) mod integer;
pub(crate) mod limbs;
mod machine;
pub(crate) mod residue;
pub(crate) mod scalar;
pub(crate) mod terms;

pub(crate) use machine::{IS_SMALL_CORE, max, min};
