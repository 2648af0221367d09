//! Normal forms of words, in a real base or an integer system.

mod blocks;
mod input;
pub(crate) mod real;
pub(crate) mod system;

pub(crate) use input::{Input, Sum};
