//! `minweight._native`: the [`Workbench`](minweight_gen::workbench::Workbench) and the checker, for
//! the Python code in `python/minweight`. `_native.pyi` there has the signatures.
//!
//! That code checks the types of arguments and makes Python's values of the answers. An answer with
//! many fields crosses as the JSON that the command prints, so a new field needs nothing here.
#![cfg(feature = "extension")]

mod bench;
mod integers;
mod options;
mod refusal;
mod verify;
mod watch;
mod words;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::bench::{Bench, best_sets, compare, write_files};
    #[pymodule_export]
    use crate::integers::{parse_integer, read_integer};
    #[pymodule_export]
    use crate::verify::verify;
    #[pymodule_export]
    use crate::words::{Listing, Operand, read_digits, sum_of_shifts, write_word};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MAX_EXPORT_BYTES: usize = minweight_check::MAX_EXPORT_BYTES;
    #[pymodule_export]
    const PAPER: [&str; 4] = minweight_gen::workbench::Workbench::PAPER;
}
