//! Real bases, from the polynomial to the runtime, against an independent oracle.

#[path = "../common/mod.rs"]
mod common;

mod buffers;
mod factors;
mod normalizer;
mod paper;
mod reference;
mod refusals;
