//! Write numbers with the fewest signed digits, in any Pisot base.
//!
//! Given the minimal polynomial of a Pisot number β, a macro runs the construction of Frougny and
//! Steiner (*Minimal weight expansions in Pisot bases*, 2008) at compile time. What is left at run
//! time is a few static tables and `no_std` code that never allocates.
//!
//! ```
//! use minweight::{Automaton, pisot_automaton};
//!
//! static PLASTIC: Automaton = pisot_automaton!(x^3 - x - 1);
//!
//! assert!(PLASTIC.is_minimal(&[1, 0, 0, 0, 0, 0, 0, -1]));
//! assert!(!PLASTIC.is_minimal(&[1, 1]));
//!
//! let mut buffer = [0; PLASTIC.buffer_len(2)];
//! let word = PLASTIC.normalize(&[1, 1], &mut buffer)?;
//! assert_eq!((word.digits, word.exponent), (&[1][..], 3)); // β + 1 = β³
//! # Ok::<(), minweight::Error>(())
//! ```
//!
//! Digits are `i8`, most significant first; the weight of a word is the sum of their absolute
//! values, unless `weight = hamming` counts them instead. [`pisot_automaton!`] is for words in a real
//! base, [`pisot_system!`] and [`recoder!`] for integers. With `method = search` both serve bases whose
//! automata are too large.
//!
//! # Features
//!
//! | feature | default | gives |
//! | --- | --- | --- |
//! | `macros` | yes | the two macros |
//! | `golden` | yes | `GOLDEN` and `FIBONACCI_SYSTEM` (the paper's F) |
//! | `tribonacci` | yes | `TRIBONACCI` and `TRIBONACCI_SYSTEM` (T) |
//! | `plastic` | yes | `PLASTIC` and `PLASTIC_SYSTEM` (S), for x³ − x − 1 |
//! | `bigint` | no | integers of any size, with an allocator; re-exports `num_bigint` 0.5 |
//! | `group` | no | scalar multiplication for the traits of `group` 0.14, which it re-exports |
//!
//! # Not for secrets
//!
//! Running time and memory accesses depend on the digits. Do not recode secret scalars.

#![no_std]

#[cfg(feature = "macros")]
mod macros;

pub use minweight_runtime::*;

#[cfg(any(feature = "golden", feature = "tribonacci", feature = "plastic"))]
include!(concat!(env!("OUT_DIR"), "/ready_made.rs"));

#[cfg(feature = "macros")]
#[doc(hidden)]
pub use minweight_macros as __macros;

/// Runs the examples of the manual.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($name:ident $path:literal)*) => {$(
            #[doc = include_str!($path)]
            struct $name;
        )*};
    }

    pages! {
        Readme "../README.md"
        Construction "../docs/construction.md"
        DigitSets "../docs/digit-sets.md"
        Firmware "../docs/firmware.md"
        HardBases "../docs/hard-bases.md"
        Installing "../docs/installing.md"
        Integers "../docs/integers.md"
        Limits "../docs/limits.md"
        Macros "../docs/macros.md"
        RecodingWithDigitSets "../docs/recoding-with-digit-sets.md"
    }
}
