//! An exact element of Z[β] whose real size can be read off without multiplying.
//!
//! The carry Σ e_n β^n is kept as the d integers w_j = Σ e_n h_(n−j), with h as in
//! [`FormTables`]. They are all zero exactly when the carry is, and w₀ is a constant times the
//! carry, up to an error that the generator bounds for all words. It also picks the lookahead so
//! that every w_j fits an `i32`; wrapping arithmetic then gives their true values.

use crate::format::{FormTables, MAX_DEGREE};

/// The input read so far, minus the output written so far.
pub(crate) struct Carry<'a> {
    recurrence: &'a [i32],
    window: [i32; MAX_DEGREE],
}

impl<'a> Carry<'a> {
    pub(crate) const fn zero(recurrence: &'a [i32]) -> Self {
        Self {
            recurrence,
            window: [0; MAX_DEGREE],
        }
    }

    /// w₀ to w_(d−1).
    pub(crate) fn window(&self) -> &[i32] {
        self.window.get(..self.recurrence.len()).unwrap_or(&[])
    }

    /// w₀.
    pub(crate) const fn size(&self) -> i32 {
        self.window[0]
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.window().iter().all(|&entry| entry == 0)
    }

    /// Multiplies by β and adds `digit`.
    pub(crate) fn read(&mut self, digit: i32) {
        let (mut newest, mut moved) = (digit, 0);
        for (entry, factor) in self.window.iter_mut().zip(self.recurrence) {
            newest = newest.wrapping_add(factor.wrapping_mul(*entry));
            moved = core::mem::replace(entry, moved);
        }
        self.window[0] = newest;
    }

    /// Undoes [`Self::read`].
    pub(crate) fn unread(&mut self, digit: i32) {
        let Some((&last, factors)) = self.recurrence.split_last() else {
            return;
        };
        let mut oldest = self.window[0].wrapping_sub(digit);
        for (index, factor) in factors.iter().enumerate() {
            if let Some([entry, older, ..]) = self.window.get_mut(index..) {
                *entry = *older;
                oldest = oldest.wrapping_sub(factor.wrapping_mul(*older));
            }
        }
        if let Some(entry) = self.window.get_mut(factors.len()) {
            *entry = divide_exactly(oldest, last);
        }
    }

    /// Adds `digit` at the place being written.
    pub(crate) fn add(&mut self, digit: i32, form: &FormTables<'_>) {
        if digit != 0 {
            for (entry, unit) in self.window.iter_mut().zip(form.unit) {
                *entry = entry.wrapping_add(unit.wrapping_mul(digit));
            }
        }
    }
}

/// The coefficient of β^`power` in the carry.
pub(crate) fn coordinate(carry: &Carry<'_>, power: usize) -> i64 {
    let Some((&own, older)) = carry.window().get(power..).and_then(<[i32]>::split_first) else {
        return 0;
    };
    let subtract = |sum: i64, (&entry, &factor): (&i32, &i32)| {
        sum.wrapping_sub(i64::from(entry).wrapping_mul(factor.into()))
    };
    older
        .iter()
        .zip(carry.recurrence)
        .fold(own.into(), subtract)
}

/// The quotient of a multiple of `divisor`. Small cores have no division, and the library routine
/// is larger than the whole search.
fn divide_exactly(mut multiple: i32, mut divisor: i32) -> i32 {
    while divisor & 1 == 0 && divisor != 0 {
        (multiple, divisor) = (multiple >> 1, divisor >> 1);
    }
    // Newton's iteration for the inverse modulo 2³²: each round doubles the low bits in which
    // the divisor agrees with 1.
    while divisor != 1 && divisor != 0 {
        let factor = 2_i32.wrapping_sub(divisor);
        (multiple, divisor) = (multiple.wrapping_mul(factor), divisor.wrapping_mul(factor));
    }
    multiple
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exact_division_agrees_with_the_operator() {
        for divisor in (-300..=300).filter(|&divisor| divisor != 0) {
            for quotient in [0, 1, -1, 7, -12_345, 7_000_000, -7_000_000] {
                assert_eq!(divide_exactly(quotient * divisor, divisor), quotient);
            }
        }
    }
}
