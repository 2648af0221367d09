//! The three bases of Frougny and Steiner, *Minimal weight expansions in Pisot bases* (2008).

use super::words::spelled;

pub struct PaperBase {
    pub polynomial: &'static [i64],
    /// The start terms of F, T or S.
    pub start: &'static [i64],
    /// The set X of the normal form, without the opposites.
    pub avoided: &'static str,
    /// Those of X that may end an integer.
    pub at_end: &'static str,
    /// The other set, from the remark after the proposition.
    pub remark: &'static str,
}

pub const GOLDEN: PaperBase = PaperBase {
    polynomial: &[1, -1, -1],
    start: &[1, 2],
    avoided: "11 101 1001 1T 10T",
    at_end: "",
    remark: "11 101 1T 10T 100T",
};

pub const TRIBONACCI: PaperBase = PaperBase {
    polynomial: &[1, -1, -1, -1],
    start: &[1, 2, 4],
    avoided: "11 101 1T",
    at_end: "",
    remark: "11 1T 10T",
};

pub const PLASTIC: PaperBase = PaperBase {
    polynomial: &[1, 0, -1, -1],
    start: &[1, 2, 3, 4],
    avoided: "11 101 1001 10001 100001 1000001 10000001 1T 10T 100T 1000T 10000T 100000T",
    at_end: "10000001 1000001 100000T 10000T",
    remark: "11 101 1001 10001 100001 1000001 1T 10T 100T 1000T 10000T 100000T 1000000T",
};

pub const BASES: [PaperBase; 3] = [GOLDEN, TRIBONACCI, PLASTIC];

pub fn factors(list: &str) -> Vec<Vec<i8>> {
    list.split_whitespace().map(spelled).collect()
}
