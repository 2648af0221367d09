//! Generates the Fibonacci system in both layouts.

use minweight_gen::{Config, Error, Layout, RustFile};

fn main() -> Result<(), Error> {
    println!("cargo::rerun-if-changed=build.rs");
    let fibonacci = Config::parse("x^2 - x - 1")?.integers();
    RustFile::new()
        .add("FIBONACCI", fibonacci.clone().layout(Layout::Compact))?
        .add("FAST_FIBONACCI", fibonacci)?
        .runtime("minweight")?
        .write_to_out_dir("tables.rs")
}
