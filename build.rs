//! Generates the ready-made tables whose features are on.

#[cfg(any(feature = "golden", feature = "tribonacci", feature = "plastic"))]
fn main() -> Result<(), minweight_gen::Error> {
    use minweight_gen::{Config, RustFile};

    println!("cargo::rerun-if-changed=build.rs");
    let bases = [
        (cfg!(feature = "golden"), "GOLDEN", "FIBONACCI_SYSTEM"),
        (
            cfg!(feature = "tribonacci"),
            "TRIBONACCI",
            "TRIBONACCI_SYSTEM",
        ),
        (cfg!(feature = "plastic"), "PLASTIC", "PLASTIC_SYSTEM"),
    ];
    let mut file = RustFile::new();
    for (_, base, system) in bases.into_iter().filter(|&(is_on, ..)| is_on) {
        let config = Config::parse(base)?;
        file = file
            .add(base, config.clone())?
            .add(system, config.integers())?;
    }
    file.write_to_out_dir("ready_made.rs")
}

#[cfg(not(any(feature = "golden", feature = "tribonacci", feature = "plastic")))]
fn main() {
    println!("cargo::rerun-if-changed=build.rs");
}
