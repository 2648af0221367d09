//! The integer types that can be recoded, and the stack storage that each needs.

use super::scalar::Scalar;
use super::terms::word_length;
use crate::format::v2::ROUGH_SPACING;

/// A primitive integer or a [`Scalar`]. This trait is sealed.
pub trait Integer: Sealed {}

/// An array of arrays, used as one slice: `[T; K * N]` cannot be written for a generic `N`.
pub trait Storage<T>: Clone {
    fn zeroed() -> Self;
    fn slice(&self) -> &[T];
    fn slice_mut(&mut self) -> &mut [T];
}

impl<T: Zero, const K: usize, const N: usize> Storage<T> for [[T; K]; N] {
    #[inline(always)]
    fn zeroed() -> Self {
        const { [[T::ZERO; K]; N] }
    }

    #[inline(always)]
    fn slice(&self) -> &[T] {
        self.as_flattened()
    }

    #[inline(always)]
    fn slice_mut(&mut self) -> &mut [T] {
        self.as_flattened_mut()
    }
}

/// An entry of a [`Storage`]. With a constant, the storage is cleared in one go and not copied together
/// from its rows.
pub trait Zero: Copy {
    const ZERO: Self;
}

macro_rules! zeros {
    ($($type:ty)*) => {$(
        impl Zero for $type {
            const ZERO: Self = 0;
        }
    )*};
}

zeros!(u8 i8 u32 u64 i64 i128);

impl Zero for (u16, u16) {
    const ZERO: Self = (0, 0);
}

/// The words of a sum of terms beyond those of the integer that it is decoded to. The sum takes in up
/// to 12 terms above the width, each below 2⁸ times the one before, which is three words; the fourth is
/// for their factors and the sign.
pub(crate) const SPARE_WORDS: usize = 4;

/// Rough digits per limb: one for every four blocks of at least 5 bits, and the units. With fewer bits
/// in a block, the shortcut gives up.
const ROUGH_PER_LIMB: usize = (u64::BITS as usize).div_ceil(ROUGH_SPACING * 5) + 1;

/// Non-zero digits per limb that a sparse encoding has room for. Taking the nearest term removes
/// more than one bit per digit in a base below 2, and no other base has more digits than bits.
const TERMS_PER_LIMB: usize = 80;

/// The bytes per limb of a packed trail: 2 bits for each digit in the smallest Pisot base, or 4 bits in
/// a base above 1.7. Any number is right: a system that needs more takes the long trail.
pub(crate) const TRAIL_BYTES_PER_LIMB: usize = 41;

/// The most digits per limb. The smallest Pisot base has 158 for 64 bits; the generator keeps the
/// first terms below 2⁵², which allows 128 places more at most.
const DIGITS_PER_LIMB: usize = 320;

/// The bytes per limb of an integer in two's complement, with a limb of padding.
pub(crate) const BITS_PER_LIMB: usize = 2 * size_of::<u64>();

/// The digits per limb of a NAF: one for each bit, and one that is carried out.
const NAF_PER_LIMB: usize = u64::BITS as usize + 1;

/// The most digits per limb with ordinary start terms, and the room that a guess needs after its digits.
/// Any number is right: a guess without room gives up.
const GUESSED_PER_LIMB: usize = 208;

pub trait Sealed: Copy {
    /// The 64-bit limbs of the magnitude.
    const LIMBS: usize;
    /// At least 2 · `LIMBS` + 1 words.
    type Words: Storage<u32>;
    /// At least 2 · `LIMBS` + [`SPARE_WORDS`] words.
    type LongWords: Storage<u32>;
    /// At least `LIMBS` + 1 limbs.
    type Limbs: Storage<u64>;
    /// At least `LIMBS` + 1 sums of products of limbs.
    type Sums: Storage<i128>;
    /// Room for the rough digits.
    type Rough: Storage<i64>;
    /// Room for a guess.
    type Digits: Storage<i8>;
    /// Room for [`Bits`](super::bits::Bits).
    type Bits: Storage<i8>;
    /// Room for a NAF.
    type Naf: Storage<i8>;
    /// Room for a packed trail in most systems.
    type Trail: Storage<u8>;
    /// Room for a packed trail in any system.
    type LongTrail: Storage<u8>;
    /// Room for the place and the digit of every non-zero digit.
    type Terms: Storage<(u16, u16)>;

    fn is_below_zero(&self) -> bool;

    /// A limb of the magnitude, least significant first; 0 beyond the last.
    fn limb(&self, index: usize) -> u64;

    /// Lends the `LIMBS` limbs of the magnitude to `reader`.
    fn with_magnitude<T>(&self, reader: impl FnOnce(&[u64]) -> T) -> T;

    /// The integer with this sign and these `LIMBS` limbs, if the type has it.
    fn assemble(negative: bool, limb: impl Fn(usize) -> u64) -> Option<Self>;

    /// The number of bits of the magnitude.
    #[inline(always)]
    fn magnitude_bits(&self) -> u32 {
        let mut index = Self::LIMBS;
        while index > 1 && self.limb(index - 1) == 0 {
            index -= 1;
        }
        let top = self.limb(index - 1);
        let (words, top) = match (top >> 32) as u32 {
            0 => (2 * index - 2, top as u32),
            high => (2 * index - 1, high),
        };
        32 * words as u32 + word_length(top)
    }
}

macro_rules! storage {
    ($limbs:expr) => {
        const LIMBS: usize = $limbs;
        type Words = [[u32; 3]; $limbs];
        type LongWords = [[u32; 2 + SPARE_WORDS]; $limbs];
        type Limbs = [[u64; 2]; $limbs];
        type Sums = [[i128; 2]; $limbs];
        type Rough = [[i64; ROUGH_PER_LIMB]; $limbs];
        type Digits = [[i8; GUESSED_PER_LIMB]; $limbs];
        type Bits = [[i8; BITS_PER_LIMB]; $limbs];
        type Naf = [[i8; NAF_PER_LIMB]; $limbs];
        type Trail = [[u8; TRAIL_BYTES_PER_LIMB]; $limbs];
        type LongTrail = [[u8; DIGITS_PER_LIMB]; $limbs];
        type Terms = [[(u16, u16); TERMS_PER_LIMB]; $limbs];
    };
}

macro_rules! primitives {
    ($limbs:literal: $($type:ty)*) => {$(
        impl Integer for $type {}

        impl Sealed for $type {
            storage!($limbs);

            #[inline(always)]
            fn is_below_zero(&self) -> bool {
                self.cmp(&0).is_lt()
            }

            #[inline(always)]
            fn limb(&self, index: usize) -> u64 {
                let magnitude = self.abs_diff(0) as u128;
                match index {
                    0 => magnitude as u64,
                    1 => (magnitude >> 64) as u64,
                    _ => 0,
                }
            }

            #[inline(always)]
            fn with_magnitude<T>(&self, reader: impl FnOnce(&[u64]) -> T) -> T {
                reader(&core::array::from_fn::<_, $limbs, _>(|index| self.limb(index)))
            }

            fn assemble(negative: bool, limb: impl Fn(usize) -> u64) -> Option<Self> {
                let high = if $limbs > 1 { limb(1) } else { 0 };
                let magnitude = u128::from(high) << 64 | u128::from(limb(0));
                if negative {
                    0_i128.checked_sub_unsigned(magnitude)?.try_into().ok()
                } else {
                    magnitude.try_into().ok()
                }
            }
        }
    )*};
}

primitives!(1: u8 u16 u32 u64 usize i8 i16 i32 i64 isize);
primitives!(2: u128 i128);

impl<const N: usize> Integer for Scalar<N> {}

impl<const N: usize> Sealed for Scalar<N> {
    storage!(N);

    #[inline(always)]
    fn is_below_zero(&self) -> bool {
        self.is_negative()
    }

    #[inline(always)]
    fn limb(&self, index: usize) -> u64 {
        self.limbs.get(index).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn with_magnitude<T>(&self, reader: impl FnOnce(&[u64]) -> T) -> T {
        reader(&self.limbs)
    }

    fn assemble(negative: bool, limb: impl Fn(usize) -> u64) -> Option<Self> {
        let magnitude = Self::from_le_limbs(core::array::from_fn(limb));
        Some(if negative { -magnitude } else { magnitude })
    }
}
