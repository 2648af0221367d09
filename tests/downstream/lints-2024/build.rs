//! Generates every kind of table in both layouts.

use minweight_gen::{Config, Error, Layout, RustFile};

fn main() -> Result<(), Error> {
    println!("cargo::rerun-if-changed=../lints-2024/build.rs");
    let mut file = RustFile::new().runtime("renamed")?;
    for (name, layout) in [("FAST", Layout::Fast), ("COMPACT", Layout::Compact)] {
        let base = Config::parse("x^2 - x - 1")?.layout(layout);
        file = file
            .add(&format!("{name}_BASE"), base.clone())?
            .add(&format!("{name}_SYSTEM"), base.clone().integers())?
            .add(&format!("{name}_RECOGNIZER"), base.recognizer_only())?;
    }
    let window = Config::parse("binary")?.window(4).integers();
    file = file.add("WINDOW", window)?;
    // A negative coefficient, and a normal form that follows the general rule.
    file.add("OTHER", Config::parse("x^2 - 3x + 1")?.integers())?
        .write_to_out_dir("tables.rs")
}
