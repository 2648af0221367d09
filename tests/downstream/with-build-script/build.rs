//! Generates one integer system.

use minweight_gen::{Config, Error, RustFile};

fn main() -> Result<(), Error> {
    println!("cargo::rerun-if-changed=build.rs");
    let lucas = Config::parse("x^2 - x - 1")?.start([2, 1]);
    RustFile::new()
        .add("LUCAS", lucas)?
        .write_to_out_dir("tables.rs")
}
