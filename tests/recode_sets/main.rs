//! Recoding and multiplying with digit sets, without their automata.

#[path = "../common/mod.rs"]
mod common;

mod doubling;
mod generated;
mod oracle;
