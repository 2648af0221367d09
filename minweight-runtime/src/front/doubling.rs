//! Scalar multiplication by doubling and adding, from a table of the multiples d·P by the digits.
//!
//! A set of sizes of digits is a mask here, with bit d for the digits ±d.

use core::ops::{AddAssign, SubAssign};

use super::RecoderRef;
use super::recoder::{Scratch, Stack};
use crate::format::Digits;
use crate::{Error, Integer};

impl RecoderRef<'_> {
    /// The entries of a table for [`multiply_by_doubling`](Self::multiply_by_doubling): one for each
    /// absolute value of a non-zero digit.
    #[must_use]
    #[inline(always)]
    pub const fn stored_points(&self) -> usize {
        self.sizes.count_ones() as usize
    }

    /// Fills `table` with d·P for each absolute value d of a non-zero digit, ascending, and returns the
    /// [`stored_points`](Self::stored_points) entries that it used. `double` gives twice a point.
    ///
    /// A window takes one doubling, and an addition for each entry after the first. {1, 23, 27, 29}
    /// takes five doublings and four additions.
    ///
    /// # Errors
    ///
    /// [`Error::BufferTooShort`] if `table` is shorter than that; [`Error::Unsupported`] unless the
    /// terms are the powers of an integer.
    pub fn precompute_multiples<'t, G>(
        &self,
        point: &G,
        double: impl Fn(&G) -> G,
        table: &'t mut [G],
    ) -> Result<&'t [G], Error>
    where
        G: Clone + for<'g> AddAssign<&'g G> + for<'g> SubAssign<&'g G>,
    {
        self.radix.ok_or(Error::Unsupported)?;
        let needed = self.stored_points();
        let table = table.get_mut(..needed);
        let table = table.ok_or(Error::BufferTooShort { needed })?;
        let mut powers = [const { None }; u8::BITS as usize];
        let mut last: Option<(u32, &G)> = None;
        for (size, entry) in members(self.sizes).zip(table.iter_mut()) {
            // Adding to the last entry pays unless the difference takes as many terms as the size.
            let is_near = |&(below, _): &(u32, &G)| naf(size - below).count() < naf(size).count();
            let (rest, mut sum) = match last.filter(is_near) {
                Some((below, multiple)) => (size - below, Some(multiple.clone())),
                None => (size, None),
            };
            for (place, is_positive) in naf(rest) {
                let power = power_of_two(&mut powers, place, point, &double);
                match &mut sum {
                    Some(sum) if is_positive => *sum += power,
                    Some(sum) => *sum -= power,
                    None => sum = Some(power.clone()),
                }
            }
            *entry = sum.ok_or(Error::DamagedTables)?;
            last = Some((size, entry));
        }
        Ok(table)
    }

    /// `scalar`·P by Horner's rule: in base 2, a doubling for each digit after the first, and an
    /// addition or subtraction for each that is not 0. `zero` is the identity of the group.
    ///
    /// `table` holds the entries of [`precompute_multiples`](Self::precompute_multiples), in any type
    /// that adds to `G`, such as affine points. It cannot be checked: the table of another digit set
    /// gives a wrong product. The time depends on the scalar: **it must not be secret**.
    ///
    /// # Errors
    ///
    /// As [`precompute_multiples`](Self::precompute_multiples) and [`weight`](Self::weight), whose
    /// stack it takes.
    #[inline(always)]
    pub fn multiply_by_doubling<G, T>(
        &self,
        scalar: impl Integer,
        table: &[T],
        zero: G,
        double: impl Fn(&G) -> G,
    ) -> Result<G, Error>
    where
        G: Clone + for<'g> AddAssign<&'g G> + for<'t> AddAssign<&'t T> + for<'t> SubAssign<&'t T>,
    {
        self.horner(scalar, table, zero, double, Stack)
    }

    /// [`multiply_by_doubling`](Self::multiply_by_doubling), with the caller's buffer as scratch space.
    ///
    /// # Errors
    ///
    /// As [`precompute_multiples`](Self::precompute_multiples) and [`encode`](Self::encode).
    #[inline(always)]
    pub fn multiply_by_doubling_in<G, T>(
        &self,
        scalar: impl Integer,
        table: &[T],
        zero: G,
        double: impl Fn(&G) -> G,
        buffer: &mut [i8],
    ) -> Result<G, Error>
    where
        G: Clone + for<'g> AddAssign<&'g G> + for<'t> AddAssign<&'t T> + for<'t> SubAssign<&'t T>,
    {
        self.horner(scalar, table, zero, double, buffer)
    }

    #[inline(always)]
    pub(super) fn horner<G, T>(
        &self,
        scalar: impl Integer,
        table: &[T],
        zero: G,
        double: impl Fn(&G) -> G,
        scratch: impl Scratch,
    ) -> Result<G, Error>
    where
        G: Clone + for<'g> AddAssign<&'g G> + for<'t> AddAssign<&'t T> + for<'t> SubAssign<&'t T>,
    {
        let radix = self.radix.ok_or(Error::Unsupported)?;
        let (sizes, needed) = (self.sizes, self.stored_points());
        let table = table.get(..needed);
        let table = table.ok_or(Error::BufferTooShort { needed })?;
        let (mut sum, mut last_place) = (zero, None);
        let shift = |sum: &mut G, from: Option<usize>, to: usize| {
            for _ in to..from.unwrap_or(to) {
                // Moving large points through `times` would cost base 2 a few percent.
                match radix {
                    2 => *sum = double(sum),
                    _ => *sum = times(sum, radix, &double),
                }
            }
        };
        scratch.for_each_term(self, scalar, |place, digit| {
            shift(&mut sum, last_place.replace(place), place);
            let smaller = sizes & Digits::size_bit(digit).wrapping_sub(1);
            match table.get(smaller.count_ones() as usize) {
                Some(multiple) if digit > 0 => sum += multiple,
                Some(multiple) => sum -= multiple,
                None => debug_assert!(false, "every digit has an entry"),
            }
        })?;
        shift(&mut sum, last_place, 0);
        Ok(sum)
    }
}

/// The sizes in a mask, ascending.
pub(super) fn members(mut sizes: u128) -> impl Iterator<Item = u32> {
    core::iter::from_fn(move || {
        let least = (sizes != 0).then(|| sizes.trailing_zeros())?;
        sizes &= sizes - 1;
        Some(least)
    })
}

/// The places of the non-zero digits in the NAF of a size, from the top, and whether each is 1.
fn naf(size: u32) -> impl Iterator<Item = (usize, bool)> {
    let (half, sum) = (size / 2, size + size / 2);
    let places = (0..u8::BITS as usize).rev();
    let non_zero = places.filter(move |place| (half ^ sum) >> place & 1 == 1);
    non_zero.map(move |place| (place, sum >> place & 1 == 1))
}

/// 2^`place`·`point`. `powers` keeps those that were needed so far.
fn power_of_two<'p, G>(
    powers: &'p mut [Option<G>],
    place: usize,
    point: &'p G,
    double: &impl Fn(&G) -> G,
) -> &'p G {
    let doubled = |half, slot: &'p mut Option<G>| &*slot.get_or_insert_with(|| double(half));
    powers.iter_mut().take(place).fold(point, doubled)
}

/// `factor`·`point`, for a factor of at least 1.
pub(super) fn times<G>(point: &G, factor: u32, double: &impl Fn(&G) -> G) -> G
where
    G: Clone + for<'g> AddAssign<&'g G>,
{
    let mut product = None;
    for bit in (0..factor.checked_ilog2().unwrap_or(0)).rev() {
        let mut twice = double(product.as_ref().unwrap_or(point));
        if factor >> bit & 1 == 1 {
            twice += point;
        }
        product = Some(twice);
    }
    product.unwrap_or_else(|| point.clone())
}
