//! A buffer on the stack, for the calls that take none from the caller.

use super::Width;
use crate::arithmetic::integer::Integer;
use crate::arithmetic::min;

/// A buffer length for each size of integer type: 1 limb, 2, 4, and so on to the widest recoder.
///
/// These are computed with the tables. A length is then a constant whatever its formula, and
/// [`with_buffer`] links one frame.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StackLens(pub(crate) [usize; Self::SIZES]);

impl StackLens {
    pub(crate) const SIZES: usize = (Width::MAX_BITS / u64::BITS).ilog2() as usize + 1;

    /// The bits that entry `size` is for, in a recoder of `bits` bits.
    pub(crate) const fn bits(size: usize, bits: u32) -> usize {
        min((u64::BITS as usize) << size, bits as usize)
    }

    /// The length that serves every integer of the type `I`.
    #[inline(always)]
    pub(crate) const fn of<I: Integer>(&self) -> usize {
        self.0[const {
            min(
                I::LIMBS.next_power_of_two().ilog2() as usize,
                Self::SIZES - 1,
            )
        }]
    }
}

/// Calls `job` with a buffer on the stack: the least that has `needed` entries, or else the greatest.
///
/// The lengths are the powers of 2 from 1 KiB to 1 MiB, which is half of a thread's usual stack; on a
/// 16-bit target they end at 8 KiB. Each has a frame of its own, so a call pays only for the one that
/// it takes. Constants do not fold into `job`: it must name one engine, and not choose among them.
#[inline(always)]
pub(crate) fn with_buffer<T>(needed: usize, job: impl FnOnce(&mut [i8]) -> T) -> T {
    #[inline(never)]
    fn frame<const LEN: usize, T>(job: impl FnOnce(&mut [i8]) -> T) -> T {
        job(&mut [0; LEN])
    }

    macro_rules! frames {
        ($($kib:literal)*; $greatest:literal) => {{
            $(if needed <= $kib << 10 {
                return frame::<{ $kib << 10 }, _>(job);
            })*
            frame::<{ $greatest << 10 }, _>(job)
        }};
    }

    #[cfg(target_pointer_width = "16")]
    return frames!(1 2 4; 8);
    #[cfg(not(target_pointer_width = "16"))]
    frames!(1 2 4 8 16 32 64 128 256 512; 1024)
}
