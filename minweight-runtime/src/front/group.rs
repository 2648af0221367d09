//! Scalar multiplication for the traits of the `group` crate.

use core::ops::{AddAssign, SubAssign};

use group::Group;
use group::ff::PrimeField;

use super::RecoderRef;
use super::doubling::{members, times};
use super::recoder::{Scratch, Stack};
use crate::format::MAX_DEGREE;
use crate::{ByteOrder, Error, Scalar, Scalar256};

/// The widest scalar of a group. A narrow one takes a [`Scalar256`], and less stack.
type WidestScalar = Scalar<16>;

impl RecoderRef<'_> {
    /// [`precompute`](Self::precompute) for any [`Group`].
    ///
    /// # Errors
    ///
    /// As [`precompute`](Self::precompute).
    pub fn precompute_group<'t, G: Group>(
        &self,
        point: &G,
        table: &'t mut [G],
    ) -> Result<&'t [G], Error> {
        self.precompute(point, &G::identity(), table)
    }

    /// [`multiply`](Self::multiply) for any [`Group`] with scalars of up to 1024 bits. The table
    /// may hold affine points. The time depends on the scalar: **it must not be secret**.
    ///
    /// A table that is not exactly [`max_digits`](Self::max_digits) long is tested, by a few additions,
    /// for the ratio of its first entries and for the recurrence at its last; in a debug build, every
    /// table is. One that passes can still be wrong in between, or be that of another point.
    ///
    /// # Errors
    ///
    /// [`Error::WrongTable`] if the table fails that test; otherwise as
    /// [`multiply`](Self::multiply), and as [`Scalar::from_field`].
    #[inline(always)]
    pub fn multiply_group<G, T>(&self, scalar: &G::Scalar, table: &[T]) -> Result<G, Error>
    where
        G: Group + for<'t> AddAssign<&'t T> + for<'t> SubAssign<&'t T>,
    {
        self.sum_in_group(scalar, table, Stack)
    }

    /// [`multiply_group`](Self::multiply_group), with the caller's buffer as scratch space.
    ///
    /// # Errors
    ///
    /// As [`multiply_group`](Self::multiply_group) and [`encode`](Self::encode).
    #[inline(always)]
    pub fn multiply_group_in<G, T>(
        &self,
        scalar: &G::Scalar,
        table: &[T],
        buffer: &mut [i8],
    ) -> Result<G, Error>
    where
        G: Group + for<'t> AddAssign<&'t T> + for<'t> SubAssign<&'t T>,
    {
        self.sum_in_group(scalar, table, buffer)
    }

    #[inline(always)]
    fn sum_in_group<G, T>(
        &self,
        scalar: &G::Scalar,
        table: &[T],
        scratch: impl Scratch,
    ) -> Result<G, Error>
    where
        G: Group + for<'t> AddAssign<&'t T> + for<'t> SubAssign<&'t T>,
    {
        if let Some(used) = table.get(..self.max_digits()) {
            let is_suspect = used.len() != table.len() || cfg!(debug_assertions);
            if is_suspect && !self.may_own::<G, T>(used) {
                return Err(Error::WrongTable);
            }
        }
        if G::Scalar::NUM_BITS <= 256 {
            self.sum_of_multiples(
                Scalar256::from_field(scalar)?,
                table,
                G::identity(),
                scratch,
            )
        } else {
            self.sum_of_multiples(
                WidestScalar::from_field(scalar)?,
                table,
                G::identity(),
                scratch,
            )
        }
    }

    /// Whether `table` starts and ends like the multiples of a point by this system's terms.
    fn may_own<G, T>(&self, table: &[T]) -> bool
    where
        G: Group + for<'t> AddAssign<&'t T> + for<'t> SubAssign<&'t T>,
    {
        let vanishes =
            |parts: &[(usize, i64)]| bool::from(combination::<G, T>(table, parts).is_identity());
        let term = |index: usize| {
            self.terms
                .get(index)
                .first()
                .map_or(0, |&term| i64::from(term))
        };
        let start_terms = self.extra_terms + self.recurrence.len();
        let base = (0..start_terms)
            .find(|&index| term(index) != 0)
            .unwrap_or(0);
        let mut others = (0..start_terms.min(table.len())).filter(|&index| index != base);
        if base >= table.len() {
            return true;
        }
        if !others.all(|index| vanishes(&[(index, term(base)), (base, -term(index))])) {
            return false;
        }
        let Some(last) = table
            .len()
            .checked_sub(1)
            .filter(|&last| last >= start_terms)
        else {
            return true;
        };
        let mut parts = [(last, -1); MAX_DEGREE + 1];
        for (age, &factor) in (1..).zip(self.recurrence) {
            parts[age] = (last - age, factor.into());
        }
        // A narrower recoder leaves the identity in the last entries, which obeys any recurrence.
        let is_unfilled =
            vanishes(&[(last, 1)]) && vanishes(&[(last - 1, 1)]) && !vanishes(&[(base, 1)]);
        vanishes(&parts[..=self.recurrence.len()]) && !is_unfilled
    }
}

/// The sum of the entries of `table` with these indices and factors, by doubling and adding.
fn combination<G, T>(table: &[T], parts: &[(usize, i64)]) -> G
where
    G: Group + for<'t> AddAssign<&'t T> + for<'t> SubAssign<&'t T>,
{
    let all = parts
        .iter()
        .fold(0, |all, (_, factor)| all | factor.unsigned_abs());
    let mut sum = G::identity();
    for bit in (0..u64::BITS - all.leading_zeros()).rev() {
        for &(index, factor) in parts {
            match table
                .get(index)
                .filter(|_| factor.unsigned_abs() >> bit & 1 == 1)
            {
                Some(entry) if factor > 0 => sum += entry,
                Some(entry) => sum -= entry,
                None => {}
            }
        }
        if bit > 0 {
            sum = sum.double();
        }
    }
    sum
}

impl RecoderRef<'_> {
    /// [`precompute_multiples`](Self::precompute_multiples) for any [`Group`].
    ///
    /// # Errors
    ///
    /// As [`precompute_multiples`](Self::precompute_multiples).
    pub fn precompute_multiples_group<'t, G: Group>(
        &self,
        point: &G,
        table: &'t mut [G],
    ) -> Result<&'t [G], Error> {
        self.precompute_multiples(point, G::double, table)
    }

    /// [`multiply_by_doubling`](Self::multiply_by_doubling) for any [`Group`] with
    /// scalars of up to 1024 bits. The table may hold affine points. The time depends on the scalar:
    /// **it must not be secret**.
    ///
    /// A table of more than [`stored_points`](Self::stored_points) entries is tested for the ratios of
    /// those that are used; in a debug build, every table is.
    ///
    /// # Errors
    ///
    /// [`Error::WrongTable`] if the table fails that test; otherwise as
    /// [`multiply_by_doubling`](Self::multiply_by_doubling), and as
    /// [`Scalar::from_field`].
    #[inline(always)]
    pub fn multiply_by_doubling_group<G, T>(
        &self,
        scalar: &G::Scalar,
        table: &[T],
    ) -> Result<G, Error>
    where
        G: Group + for<'t> AddAssign<&'t T> + for<'t> SubAssign<&'t T>,
    {
        self.horner_in_group(scalar, table, Stack)
    }

    /// [`multiply_by_doubling_group`](Self::multiply_by_doubling_group), with the caller's buffer as scratch space.
    ///
    /// # Errors
    ///
    /// As [`multiply_by_doubling_group`](Self::multiply_by_doubling_group) and [`encode`](Self::encode).
    #[inline(always)]
    pub fn multiply_by_doubling_group_in<G, T>(
        &self,
        scalar: &G::Scalar,
        table: &[T],
        buffer: &mut [i8],
    ) -> Result<G, Error>
    where
        G: Group + for<'t> AddAssign<&'t T> + for<'t> SubAssign<&'t T>,
    {
        self.horner_in_group(scalar, table, buffer)
    }

    #[inline(always)]
    fn horner_in_group<G, T>(
        &self,
        scalar: &G::Scalar,
        table: &[T],
        scratch: impl Scratch,
    ) -> Result<G, Error>
    where
        G: Group + for<'t> AddAssign<&'t T> + for<'t> SubAssign<&'t T>,
    {
        self.radix.ok_or(Error::Unsupported)?;
        let is_suspect = table.len() > self.stored_points() || cfg!(debug_assertions);
        if is_suspect && !are_in_proportion::<G, T>(self.sizes, table) {
            return Err(Error::WrongTable);
        }
        let zero = G::identity();
        if G::Scalar::NUM_BITS <= 256 {
            self.horner(
                Scalar256::from_field(scalar)?,
                table,
                zero,
                G::double,
                scratch,
            )
        } else {
            self.horner(
                WidestScalar::from_field(scalar)?,
                table,
                zero,
                G::double,
                scratch,
            )
        }
    }
}

/// Whether the entries of `table` are to each other as the `sizes`.
fn are_in_proportion<G, T>(sizes: u128, table: &[T]) -> bool
where
    G: Group + for<'t> AddAssign<&'t T>,
{
    let scaled = |entry: &T, factor: u32| {
        let mut point = G::identity();
        point += entry;
        times(&point, factor, &G::double)
    };
    let mut entries = members(sizes).zip(table);
    let Some((least, first)) = entries.next() else {
        return true;
    };
    entries.all(|(size, entry)| scaled(entry, least) == scaled(first, size))
}

impl<const LIMBS: usize> Scalar<LIMBS> {
    /// The least non-negative integer that stands for `element`.
    ///
    /// [`PrimeField`] leaves the byte order open, so it is read off a known element.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if the integer does not fit; [`Error::UnknownByteOrder`] if the field
    /// does not represent its elements as plain integers.
    pub fn from_field<F: PrimeField>(element: &F) -> Result<Self, Error> {
        let known = 0x0807_0605_0403_0201 & u64::MAX >> 64_u32.saturating_sub(F::CAPACITY).min(63);
        let probe = F::from(known).to_repr();
        let order = [ByteOrder::LittleEndian, ByteOrder::BigEndian]
            .into_iter()
            .find(|&order| {
                Scalar::from_bytes(probe.as_ref(), order) == Ok(Scalar::from_le_limbs([known]))
            });
        Self::from_bytes(
            element.to_repr().as_ref(),
            order.ok_or(Error::UnknownByteOrder)?,
        )
    }
}
