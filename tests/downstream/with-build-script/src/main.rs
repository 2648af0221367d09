//! Uses a build script's tables, and depends at run time on `minweight-runtime` alone.

use minweight_runtime::{Error, Recoder, recoder};

include!(concat!(env!("OUT_DIR"), "/tables.rs"));

static RECODER: Recoder = recoder!(LUCAS, bits = 32);

fn main() -> Result<(), Error> {
    // 17 = 18 − 1, in 2, 1, 3, 4, 7, 11, 18.
    assert!(RECODER.sparse(17)?.eq([(6, 1), (1, -1)]));
    Ok(())
}
