//! Scalar multiplication from a table of the multiples U_j·P.

use core::ops::{AddAssign, SubAssign};

use super::RecoderRef;
use super::recoder::{Scratch, Stack};
use crate::{Error, Integer};

impl RecoderRef<'_> {
    /// Fills `table` with U₀·P, U₁·P, … and returns the [`max_digits`](Self::max_digits) entries
    /// that it used. `zero` is the identity of the group.
    ///
    /// After the start terms each entry follows from the recurrence: one addition for Fibonacci and
    /// for x³ − x − 1, two for Tribonacci.
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooShort`] if `table` is shorter than [`max_digits`](Self::max_digits).
    pub fn precompute<'t, G>(
        &self,
        point: &G,
        zero: &G,
        table: &'t mut [G],
    ) -> Result<&'t [G], Error>
    where
        G: Clone + for<'g> AddAssign<&'g G> + for<'g> SubAssign<&'g G>,
    {
        self.has_own_terms()?;
        let needed = self.max_digits();
        let table = table.get_mut(..needed);
        let table = table.ok_or(Error::BufferTooShort { needed })?;
        let start_terms = self.extra_terms + self.recurrence.len();
        for index in 0..needed {
            let mut sum = None;
            if index < start_terms {
                // The generator keeps start terms within one word.
                let term = self.terms.get(index).first().copied().unwrap_or(0);
                add_multiple(&mut sum, point, term.into(), zero);
            } else {
                let older = table.iter().take(index).rev();
                for (multiple, &factor) in older.zip(self.recurrence) {
                    add_multiple(&mut sum, multiple, factor.into(), zero);
                }
            }
            if let Some(entry) = table.get_mut(index) {
                *entry = sum.unwrap_or_else(|| zero.clone());
            }
        }
        Ok(table)
    }

    /// `zero` + `scalar`·P, with one addition or subtraction per unit of each digit.
    ///
    /// `table` holds the entries of [`precompute`](Self::precompute), in any type that adds to `G`,
    /// such as affine points. The time depends on the scalar: **it must not be secret**.
    ///
    /// `G` need not have an equality, so the table cannot be checked: that of another system, or of a
    /// narrower recoder, gives a wrong product. `multiply_group` catches most of those.
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooShort`] if `table` is shorter than [`max_digits`](Self::max_digits);
    /// otherwise as [`weight`](Self::weight), whose stack it takes.
    #[inline(always)]
    pub fn multiply<G, T>(&self, scalar: impl Integer, table: &[T], zero: G) -> Result<G, Error>
    where
        G: for<'t> AddAssign<&'t T> + for<'t> SubAssign<&'t T>,
    {
        self.sum_of_multiples(scalar, table, zero, Stack)
    }

    /// [`multiply`](Self::multiply), with the caller's buffer as scratch space.
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooShort`] if `table` is shorter than [`max_digits`](Self::max_digits);
    /// otherwise as [`encode`](Self::encode).
    #[inline(always)]
    pub fn multiply_in<G, T>(
        &self,
        scalar: impl Integer,
        table: &[T],
        zero: G,
        buffer: &mut [i8],
    ) -> Result<G, Error>
    where
        G: for<'t> AddAssign<&'t T> + for<'t> SubAssign<&'t T>,
    {
        self.sum_of_multiples(scalar, table, zero, buffer)
    }

    #[inline(always)]
    pub(super) fn sum_of_multiples<G, T>(
        &self,
        scalar: impl Integer,
        table: &[T],
        zero: G,
        scratch: impl Scratch,
    ) -> Result<G, Error>
    where
        G: for<'t> AddAssign<&'t T> + for<'t> SubAssign<&'t T>,
    {
        let needed = self.max_digits();
        let table = table.get(..needed);
        let table = table.ok_or(Error::BufferTooShort { needed })?;
        let mut sum = zero;
        scratch.for_each_term(self, scalar, |place, digit| {
            debug_assert!(place < table.len(), "no encoding is longer than the table");
            let Some(multiple) = table.get(place) else {
                return;
            };
            for _ in 0..digit.unsigned_abs() {
                if digit > 0 {
                    sum += multiple;
                } else {
                    sum -= multiple;
                }
            }
        })?;
        Ok(sum)
    }
}

/// Adds `factor`·`point` to `sum` by doubling and adding. `None` is a sum without a term, to which
/// adding is free.
fn add_multiple<G>(sum: &mut Option<G>, point: &G, factor: i64, zero: &G)
where
    G: Clone + for<'g> AddAssign<&'g G> + for<'g> SubAssign<&'g G>,
{
    let Some(top) = factor.unsigned_abs().checked_ilog2() else {
        return;
    };
    let mut multiple = point.clone();
    for bit in (0..top).rev() {
        let half = multiple.clone();
        multiple += &half;
        if factor.unsigned_abs() >> bit & 1 == 1 {
            multiple += point;
        }
    }
    match sum {
        None if factor > 0 => *sum = Some(multiple),
        Some(sum) if factor > 0 => *sum += &multiple,
        _ => *sum.get_or_insert_with(|| zero.clone()) -= &multiple,
    }
}
