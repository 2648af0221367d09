//! A word in base 2 as a sum of shifts of `x`.
//!
//! Invariant: each shift and each product under a shift has its own brackets. C, Python and Verilog
//! all bind a shift more loosely than a sum, and read the text alike.

use std::fmt;

use crate::Expansion;

/// The product of `x` and a word in base 2, as an expression for C, Python or Verilog.
///
/// A place after the point is a right shift, which drops the bits that it shifts out. A digit beyond
/// ±1 is a multiple of `x`.
///
/// ```
/// use minweight_gen::{Expansion, export::Shifts};
///
/// let word = Expansion::new(vec![1, 0, 0, 0, -1, 0, 1], 0);
/// assert_eq!(Shifts::of(&word).to_string(), "(x << 6) - (x << 2) + x");
/// assert_eq!(Shifts::of(&word).adders(), 2);
///
/// let word = Expansion::new(vec![-1, 0, 0, 3], -3);
/// assert_eq!(Shifts::of(&word).to_string(), "-x + ((3 * x) >> 3)");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Shifts<'a>(&'a Expansion);

impl<'a> Shifts<'a> {
    /// Takes the places of `word` for powers of 2.
    #[must_use]
    pub const fn of(word: &'a Expansion) -> Self {
        Self(word)
    }

    /// The additions and subtractions between the terms, and those that build each odd multiple of
    /// `x` once from its NAF. A sum of negative terms alone takes a negation besides.
    #[must_use]
    pub fn adders(self) -> u64 {
        let (mut terms, mut is_built) = (0_u64, [false; 1 << (i8::BITS - 1)]);
        let mut for_multiples = 0;
        for (digit, _) in self.terms() {
            terms += 1;
            let odd = u32::from(digit.unsigned_abs() >> digit.trailing_zeros());
            if !std::mem::replace(&mut is_built[odd as usize], true) {
                // The NAF of n has a digit for each bit in which 3n and n differ.
                for_multiples += u64::from(((3 * odd) ^ odd).count_ones()) - 1;
            }
        }
        terms.saturating_sub(1) + for_multiples
    }

    /// The digits other than 0 with their places, the highest first.
    fn terms(self) -> impl Iterator<Item = (i8, i128)> + 'a {
        let Expansion { digits, exponent } = self.0;
        let places = (0..digits.len()).rev();
        let places = places.map(|above_last| i128::from(*exponent) + above_last as i128);
        let terms = digits.iter().copied().zip(places);
        terms.filter(|&(digit, _)| digit != 0)
    }
}

impl fmt::Display for Shifts<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.terms().next().is_none() {
            return f.write_str("0");
        }
        for (index, (digit, place)) in self.terms().enumerate() {
            f.write_str(match (index, digit) {
                (0, ..0) => "-",
                (0, 0..) => "",
                (_, ..0) => " - ",
                (_, 0..) => " + ",
            })?;
            let (shift, by) = (if place < 0 { ">>" } else { "<<" }, place.abs());
            match (digit.unsigned_abs(), by) {
                (1, 0) => f.write_str("x"),
                (1, _) => write!(f, "(x {shift} {by})"),
                (size, 0) => write!(f, "{size} * x"),
                (size, _) => write!(f, "(({size} * x) {shift} {by})"),
            }?;
        }
        Ok(())
    }
}
