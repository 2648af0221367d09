//! The way from a call to its engine.
//!
//! `choice` picks a [`Strategy`] once, when a system or a recoder is put together. Every call then
//! tries the strategy's shortcut, and goes to its engine if that gives up. All of this is inlined, so
//! with constant tables a call links the code and the tables of those two alone.

mod calls;
mod choice;
pub(crate) mod real;
mod shortcut;

pub(crate) use choice::{Decoder, Strategy};
