//! Scalar multiplication for the traits of the `group` crate.

use core::ops::{AddAssign, SubAssign};

use group::Group;
use group::ff::PrimeField;

use super::{ByteOrder, RecoderRef, Scalar, Scalar256};
use crate::Error;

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
    /// # Errors
    ///
    /// As [`multiply`](Self::multiply), and as [`Scalar::from_field`].
    pub fn multiply_group<G, T>(&self, scalar: &G::Scalar, table: &[T]) -> Result<G, Error>
    where
        G: Group + for<'t> AddAssign<&'t T> + for<'t> SubAssign<&'t T>,
    {
        if G::Scalar::NUM_BITS <= 256 {
            self.multiply(Scalar256::from_field(scalar)?, table, G::identity())
        } else {
            self.multiply(Scalar::<16>::from_field(scalar)?, table, G::identity())
        }
    }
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
