//! The integer types that can be recoded, and the stack storage that each needs.

use super::Scalar;
use super::terms::word_length;

/// A primitive integer or a [`Scalar`]. This trait is sealed.
pub trait Integer: Sealed {}

/// An array of arrays, used as one slice: `[T; K * N]` cannot be written for a generic `N`.
pub trait Storage<T>: Clone {
    fn zeroed() -> Self;
    fn slice(&self) -> &[T];
    fn slice_mut(&mut self) -> &mut [T];
}

impl<T: Copy + Default, const K: usize, const N: usize> Storage<T> for [[T; K]; N] {
    #[inline(always)]
    fn zeroed() -> Self {
        [[T::default(); K]; N]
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

/// Non-zero digits per limb that a sparse encoding has room for. Taking the nearest term removes
/// more than one bit per digit in a base below 2, and no other base has more digits than bits.
const TERMS_PER_LIMB: usize = 80;

pub trait Sealed: Copy {
    /// The 64-bit limbs of the magnitude.
    const LIMBS: usize;
    /// At least 2 · `LIMBS` + 1 words.
    type Words: Storage<u32>;
    /// At least 2 · `LIMBS` + 4 words.
    type LongWords: Storage<u32>;
    /// At least `LIMBS` + 1 limbs.
    type Limbs: Storage<u64>;
    /// Room for the place and the digit of every non-zero digit.
    type Terms: Storage<(u16, u16)>;

    fn is_below_zero(&self) -> bool;

    /// A limb of the magnitude, least significant first; 0 beyond the last.
    fn limb(&self, index: usize) -> u64;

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
        type LongWords = [[u32; 6]; $limbs];
        type Limbs = [[u64; 2]; $limbs];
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

    fn assemble(negative: bool, limb: impl Fn(usize) -> u64) -> Option<Self> {
        let magnitude = Self::from_le_limbs(core::array::from_fn(limb));
        Some(if negative { -magnitude } else { magnitude })
    }
}
