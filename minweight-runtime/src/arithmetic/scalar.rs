//! Integers wider than the primitive types.

use core::fmt;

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
/// assert_eq!(-scalar, Scalar256::from(-256));
/// assert_eq!(format!("{scalar} {scalar:#x}"), "256 0x100");
/// # Ok::<(), minweight_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Scalar<const LIMBS: usize> {
    pub(crate) limbs: [u64; LIMBS],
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
    pub const fn from_be_limbs(limbs: [u64; LIMBS]) -> Self {
        let mut reversed = limbs;
        let mut index = 0;
        while index < LIMBS {
            reversed[index] = limbs[LIMBS - 1 - index];
            index += 1;
        }
        Self::from_le_limbs(reversed)
    }

    /// `From<u64>`, for constants.
    #[must_use]
    pub const fn from_u64(value: u64) -> Self {
        let mut scalar = Self::from_le_limbs([0; LIMBS]);
        scalar.limbs[0] = value;
        scalar
    }

    /// `From<i64>`, for constants.
    #[must_use]
    pub const fn from_i64(value: i64) -> Self {
        let magnitude = Self::from_u64(value.unsigned_abs());
        if value < 0 {
            magnitude.negated()
        } else {
            magnitude
        }
    }

    /// `From<u128>`, for constants. With a single limb, neither compiles.
    #[must_use]
    pub const fn from_u128(value: u128) -> Self {
        const { assert!(LIMBS > 1, "128 bits need a scalar of at least two limbs") };
        let mut scalar = Self::from_u64(value as u64);
        scalar.limbs[1] = (value >> 64) as u64;
        scalar
    }

    /// `From<i128>`, for constants. With a single limb, neither compiles.
    #[must_use]
    pub const fn from_i128(value: i128) -> Self {
        let magnitude = Self::from_u128(value.unsigned_abs());
        if value < 0 {
            magnitude.negated()
        } else {
            magnitude
        }
    }

    /// `-self`, for constants.
    #[must_use]
    pub const fn negated(self) -> Self {
        let (mut bits, mut index) = (0, 0);
        while index < LIMBS {
            bits |= self.limbs[index];
            index += 1;
        }
        Self {
            negative: !self.negative && bits != 0,
            ..self
        }
    }

    /// The non-negative integer with these bytes, of which there may be any number.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if it does not fit the limbs.
    #[inline]
    pub const fn from_bytes(bytes: &[u8], order: ByteOrder) -> Result<Self, Error> {
        let mut limbs = [0; LIMBS];
        let mut index = 0;
        while index < bytes.len() {
            let rank = order.rank(index, bytes.len());
            if rank / 8 < LIMBS {
                limbs[rank / 8] |= (bytes[index] as u64) << (rank % 8 * 8);
            } else if bytes[index] != 0 {
                return Err(Error::Overflow);
            }
            index += 1;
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
        self.negated()
    }
}

macro_rules! from_primitives {
    ($($constructor:ident($wide:ty): $($primitive:ty)*;)*) => {$($(
        impl<const LIMBS: usize> From<$primitive> for Scalar<LIMBS> {
            fn from(value: $primitive) -> Self {
                Self::$constructor(value as $wide)
            }
        }
    )*)*};
}

from_primitives! {
    from_u64(u64): u8 u16 u32 u64 usize;
    from_i64(i64): i8 i16 i32 i64 isize;
    from_u128(u128): u128;
    from_i128(i128): i128;
}

impl<const LIMBS: usize> Scalar<LIMBS> {
    /// Writes a sign and the magnitude, in a radix of 10 or more.
    fn format(&self, f: &mut fmt::Formatter<'_>, radix: u32, prefix: &str) -> fmt::Result {
        // 2^64 is below 10^20.
        let mut numerals = [[0; 20]; LIMBS];
        let numerals = numerals.as_flattened_mut();
        let (mut limbs, mut start) = (self.limbs, numerals.len());
        for numeral in numerals.iter_mut().rev() {
            let mut remainder = 0;
            for limb in limbs.iter_mut().rev() {
                let dividend = remainder << 64 | u128::from(*limb);
                *limb = (dividend / u128::from(radix)) as u64;
                remainder = dividend % u128::from(radix);
            }
            *numeral = char::from_digit(remainder as u32, radix).ok_or(fmt::Error)? as u8;
            start -= 1;
            if limbs == [0; LIMBS] {
                break;
            }
        }
        let text = core::str::from_utf8(&numerals[start..]).map_err(|_| fmt::Error)?;
        f.pad_integral(!self.negative, prefix, text)
    }
}

impl<const LIMBS: usize> fmt::Display for Scalar<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.format(f, 10, "")
    }
}

impl<const LIMBS: usize> fmt::LowerHex for Scalar<LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.format(f, 16, "0x")
    }
}
