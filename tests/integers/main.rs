//! Integer systems, from the start terms to scalar multiplication, against an independent oracle.

#[path = "../common/mod.rs"]
mod common;

mod multiply;
mod paper;
mod recoders;
mod reference;
mod systems;
mod types;
