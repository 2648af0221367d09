//! Everything that runs on generated tables.

#![no_std]

pub mod recognizer;
