//! The carries of base 2, numbered.
//!
//! Once the places below a boundary are written, what remains is the integer's bits above it plus a
//! carry c. With digits from `low` ≤ 0 to `high` ≥ 0, −`high` ≤ c ≤ −`low`. The carry's *lane* is
//! c + `high`. The bit b and the digit d turn c into (c + b − d)/2.

/// The lanes of one digit set.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lanes {
    pub(crate) count: usize,
    /// That of the carry 0.
    pub(crate) zero: usize,
}

impl Lanes {
    /// For ascending digits.
    #[inline(always)]
    pub(crate) const fn of(digits: &[i8]) -> Self {
        let (low, high) = match digits {
            [low, .., high] => (*low, *high),
            _ => (0, 0),
        };
        Self {
            count: high.abs_diff(low) as usize + 1,
            zero: high.unsigned_abs() as usize,
        }
    }

    /// The lane from which `bit` and `digit` lead to `above`. If there is none, it is not below
    /// `count`: a negative one wraps around.
    #[inline(always)]
    pub(crate) const fn below(&self, above: usize, bit: i8, digit: i8) -> usize {
        let without_digit = (above.wrapping_mul(2)).wrapping_sub(self.zero + bit as u8 as usize);
        without_digit.wrapping_add_signed(digit as isize)
    }

    /// The digit that leads from `below` to `above` with `bit`.
    #[inline(always)]
    pub(crate) const fn digit(&self, above: usize, bit: i8, below: usize) -> i8 {
        below.wrapping_sub(self.below(above, bit, 0)) as i8
    }
}
