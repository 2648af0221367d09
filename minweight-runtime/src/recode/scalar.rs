//! Integers wider than the primitive types.

use crate::Error;

/// Which end of a byte string is the least significant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ByteOrder {
    /// The least significant byte comes first.
    LittleEndian,
    /// The most significant byte comes first.
    BigEndian,
}

impl ByteOrder {
    /// The significance of byte `index` among `len`, 0 for the least.
    const fn rank(self, index: usize, len: usize) -> usize {
        match self {
            Self::LittleEndian => index,
            Self::BigEndian => len - 1 - index,
        }
    }
}

/// A sign and a magnitude of `LIMBS` 64-bit limbs. It has no arithmetic: it carries a scalar from
/// a cryptography or big-integer crate to a [`Recoder`](crate::Recoder) and back.
///
/// ```
/// use minweight_runtime::{ByteOrder, Scalar256};
///
/// let scalar = Scalar256::from_bytes(&[1, 0], ByteOrder::BigEndian)?;
/// assert_eq!(scalar, Scalar256::from_le_limbs([256, 0, 0, 0]));
/// assert_eq!(scalar.to_bytes(ByteOrder::LittleEndian)?, [0, 1, 0]);
/// assert!((-scalar).is_negative());
/// # Ok::<(), minweight_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Scalar<const LIMBS: usize> {
    pub(super) limbs: [u64; LIMBS],
    /// Never set for zero.
    negative: bool,
}

/// A scalar of up to 256 bits.
pub type Scalar256 = Scalar<4>;
/// A scalar of up to 384 bits.
pub type Scalar384 = Scalar<6>;
/// A scalar of up to 521 bits, in nine limbs.
pub type Scalar521 = Scalar<9>;

impl<const LIMBS: usize> Scalar<LIMBS> {
    /// The non-negative integer with these limbs, the least significant first.
    #[must_use]
    pub const fn from_le_limbs(limbs: [u64; LIMBS]) -> Self {
        const { assert!(LIMBS > 0, "a scalar has at least one limb") };
        Self {
            limbs,
            negative: false,
        }
    }

    /// The non-negative integer with these limbs, the most significant first.
    #[must_use]
    pub fn from_be_limbs(mut limbs: [u64; LIMBS]) -> Self {
        limbs.reverse();
        Self::from_le_limbs(limbs)
    }

    /// The non-negative integer with these bytes, of which there may be any number.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if it does not fit the limbs.
    #[inline]
    pub fn from_bytes(bytes: &[u8], order: ByteOrder) -> Result<Self, Error> {
        let mut limbs = [0; LIMBS];
        for (index, &byte) in bytes.iter().enumerate() {
            let rank = order.rank(index, bytes.len());
            match limbs.get_mut(rank / 8) {
                Some(limb) => *limb |= u64::from(byte) << (rank % 8 * 8),
                None if byte == 0 => {}
                None => return Err(Error::Overflow),
            }
        }
        Ok(Self::from_le_limbs(limbs))
    }

    /// Whether the integer is below zero.
    #[must_use]
    pub const fn is_negative(&self) -> bool {
        self.negative
    }

    /// The limbs of the absolute value, the least significant first.
    #[must_use]
    pub const fn magnitude_le_limbs(&self) -> [u64; LIMBS] {
        self.limbs
    }

    /// The integer as `BYTES` unsigned bytes.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if it is negative or does not fit.
    pub fn to_bytes<const BYTES: usize>(&self, order: ByteOrder) -> Result<[u8; BYTES], Error> {
        let byte = |rank: usize| {
            let limb = self.limbs.get(rank / 8).copied().unwrap_or(0);
            (limb >> (rank % 8 * 8)) as u8
        };
        if self.negative || (BYTES..8 * LIMBS).any(|rank| byte(rank) != 0) {
            return Err(Error::Overflow);
        }
        Ok(core::array::from_fn(|index| byte(order.rank(index, BYTES))))
    }
}

impl<const LIMBS: usize> core::ops::Neg for Scalar<LIMBS> {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            negative: !self.negative && self.limbs != [0; LIMBS],
            ..self
        }
    }
}
