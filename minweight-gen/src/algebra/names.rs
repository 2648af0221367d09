//! The bases that have names.
//!
//! Where a base has several names, the first is the one that is printed.

/// Names in lower case, with the coefficients of the minimal polynomial, highest degree first.
pub(crate) const NAMED_BASES: &[(&str, &[i8])] = &[
    ("golden", &[1, -1, -1]),
    ("tribonacci", &[1, -1, -1, -1]),
    ("plastic", &[1, 0, -1, -1]),
    ("tetranacci", &[1, -1, -1, -1, -1]),
    ("pentanacci", &[1, -1, -1, -1, -1, -1]),
    ("supergolden", &[1, -1, 0, -1]),
    ("silver", &[1, -2, -1]),
    ("binary", &[1, -2]),
    ("ternary", &[1, -3]),
    ("fibonacci", &[1, -1, -1]),
    ("phi", &[1, -1, -1]),
    ("naf", &[1, -2]),
    ("csd", &[1, -2]),
];

/// Sequences whose names would lose their terms if they stood for a base: each with its base, and
/// the start terms that make it an integer system.
pub(crate) const NAMED_SEQUENCES: &[(&str, &str, &str)] = &[
    ("pell", "silver", "1,2"),
    ("lucas", "golden", "2,1"),
    ("narayana", "supergolden", "1,2,3"),
    ("padovan", "plastic", "1,2,3,4"),
];
