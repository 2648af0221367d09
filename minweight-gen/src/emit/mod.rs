//! Tables as Rust code. One emitter serves the macros, build scripts and the command line.

mod atomic;
mod expression;
mod file;
pub mod macros;
mod options;

pub use atomic::write_atomically;
pub use file::RustFile;
