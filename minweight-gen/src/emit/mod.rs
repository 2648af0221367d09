//! Tables as Rust code. One emitter serves the macros, build scripts and the command line.

mod arguments;
mod atomic;
mod constant;
mod digit_set;
mod expression;
mod file;
pub mod macros;
mod names;
mod options;
mod pretty;
mod spelled;

pub use atomic::{write_all_atomically, write_atomically};
pub use file::RustFile;
