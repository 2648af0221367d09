//! Tables as Rust code. One emitter serves the macros, build scripts and the command line.

mod atomic;
mod expression;
mod file;
mod layout;
pub mod macros;
mod names;
mod options;
mod tokens;

pub use atomic::write_atomically;
pub use file::RustFile;
