//! Every way to a normal form against the plain search, which the other tests compare with an oracle.

#[path = "../common/mod.rs"]
mod common;

mod constants;
mod every_base;
mod stack;
mod wrong_tables;
