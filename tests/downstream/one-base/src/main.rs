//! Uses one ready-made base, without the macros.

use minweight::{FIBONACCI_SYSTEM, GOLDEN};

fn main() {
    assert!(GOLDEN.is_minimal(&[1, 0, 0, 1]));
    assert!(!FIBONACCI_SYSTEM.is_minimal(&[1, 1]));
}
