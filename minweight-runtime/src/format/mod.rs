//! The layout of generated tables. Only generated code and generators need this module.
//!
//! A generated file starts with [`require_format!`](crate::require_format) and hands its tables
//! to a `const fn` that checks them, so that a mismatch is a compile error. The checks keep every
//! index in range; that the tables describe the right language is the generator's proof.
//!
//! The structs here are format 1, which committed files spell as struct literals, so none of them
//! may gain or lose a field. Each later format has a hidden module of its own.

mod block_search;
mod bounds;
mod carries;
mod cells;
#[doc(hidden)]
pub mod digit_set;
mod digits;
mod form;
mod lanes;
mod parts;
pub(crate) mod recognizer;
mod seal;
mod sieve;
#[doc(hidden)]
pub mod v2;

pub use cells::{BLOCK_DIGITS, BlockTables, Cell, Lookup, MAX_BLOCK_DEGREE};
pub(crate) use cells::{Thresholds, digit_bytes, locate};
pub(crate) use digits::Digits;
pub use form::{Edge, FormTables, MAX_DEGREE, MAX_INPUT_DIGIT, SystemTables};
pub(crate) use lanes::Lanes;
pub(crate) use parts::{Form, Method, Sequence, SystemParts};
pub use recognizer::RecognizerTables;
pub(crate) use sieve::Sieve;

/// The format that the generator writes.
pub const VERSION: u32 = 2;

/// Fails to compile, with instructions, unless this runtime reads the given table format.
///
/// ```
/// minweight_runtime::require_format!(1);
/// ```
///
/// ```compile_fail
/// minweight_runtime::require_format!(999);
/// ```
#[macro_export]
macro_rules! require_format {
    (1) => {};
    (2) => {};
    ($other:literal) => {
        ::core::compile_error!(::core::concat!(
            "these tables have format ",
            $other,
            ", but this minweight runtime reads formats 1 and 2: update the runtime, or generate \
             the file again with the same version of minweight as the runtime"
        ));
    };
}

/// Takes the value out of a checked constructor; in a `const` or `static`, a failed check is a
/// compile error that shows the reason.
///
/// # Panics
///
/// If the check failed.
#[must_use]
#[track_caller]
pub const fn checked<T: Copy>(result: Result<T, &'static str>) -> T {
    match result {
        Ok(value) => value,
        Err(reason) => panic!("{}", reason),
    }
}

/// Returns the reason from a `const fn` unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $reason:literal) => {
        if !$condition {
            return Err(concat!($reason, ": generate the tables again"));
        }
    };
}
pub(crate) use ensure;

/// The `?` operator on a `Result`, which a `const fn` cannot use.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(crate) use attempt;
