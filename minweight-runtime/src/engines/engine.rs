//! What every engine of an integer system can do.

#[cfg(feature = "bigint")]
use alloc::vec::Vec;

#[cfg(feature = "bigint")]
use num_bigint::{BigInt, Sign};

use super::stack::with_buffer;
use crate::Error;
use crate::arithmetic::integer::Integer;
use crate::sparse::{List, Sparse, for_each_non_zero};

/// The calls that run at run time only. A trait cannot hold a `const fn`, so an engine has these as
/// methods of its own:
///
/// | method | gives |
/// | --- | --- |
/// | `table_bytes()` | the size of the tables that encoding reads |
/// | `word_buffer_len(digits)` | the buffer length for [`normalize`](Self::normalize) |
/// | `buffer_len(bits)` | the buffer length for [`encode`](Self::encode) |
/// | `max_digits(bits)` | the greatest length of an encoding |
/// | `encode_limbs(is_negative, magnitude, buffer)` | [`encode`](Self::encode), as a `const fn` |
/// | `const_steps(bits)` | the steps that takes, each about half a millisecond of compiling; 0 if few |
///
/// Words have no leading zeros. An integer is within the [`Width`](super::Width) that the engine was
/// made for. A buffer that is too short is [`Error::BufferTooShort`]. No method may rely on constant
/// tables to be free of panics, since a call that takes its buffer from the stack is not inlined.
///
/// `stack_len` is `buffer_len` for the widest integer of the type `I`.
pub(crate) trait Engine {
    /// The normal form of the value of `word`, which may have any digits.
    fn normalize<'b>(&self, word: &[i8], buffer: &'b mut [i8]) -> Result<&'b [i8], Error>;

    /// The normal form of `value`.
    fn encode<'b, I: Integer>(&self, value: &I, buffer: &'b mut [i8]) -> Result<&'b [i8], Error>;

    /// The normal form of an integer of any size, whatever the width.
    #[cfg(feature = "bigint")]
    fn encode_big(&self, value: &BigInt) -> Result<Vec<i8>, Error>;

    /// Lends the normal form of `value` to `reader`, from a buffer on the stack.
    #[inline(always)]
    fn with_word<I: Integer, T>(
        &self,
        value: &I,
        stack_len: usize,
        reader: impl FnOnce(&[i8]) -> T,
    ) -> Result<T, Error> {
        with_buffer(stack_len, |buffer| self.encode(value, buffer).map(reader))
    }

    /// Calls `visit` with the place and the value of each non-zero digit, from the first, once all
    /// are known.
    #[inline(always)]
    fn for_each_term<I: Integer>(
        &self,
        value: &I,
        stack_len: usize,
        visit: impl FnMut(usize, i8),
    ) -> Result<(), Error> {
        self.with_word(value, stack_len, |word| for_each_non_zero(word, visit))
    }

    /// The non-zero digits.
    #[inline(always)]
    fn sparse<I: Integer>(&self, value: &I, stack_len: usize) -> Result<Sparse<I>, Error> {
        let mut list = List::new();
        self.with_word(value, stack_len, |word| list.fill(word))??;
        Ok(Sparse::of_list(list))
    }

    /// The weight of `value`, if the engine knows it without writing the digits.
    #[inline(always)]
    fn known_weight<I: Integer>(&self, _value: &I) -> Option<u32> {
        None
    }
}

/// The word that `encode` makes of the sign and the limbs of `value`, in a buffer of
/// `buffer_len(bits)` entries.
#[cfg(feature = "bigint")]
pub(crate) fn big_as_limbs(
    value: &BigInt,
    buffer_len: impl FnOnce(usize) -> usize,
    encode: impl for<'b> FnOnce(bool, &[u64], &'b mut [i8]) -> Result<&'b [i8], Error>,
) -> Result<Vec<i8>, Error> {
    let (sign, limbs) = value.to_u64_digits();
    let mut buffer = alloc::vec![0; buffer_len(u64::BITS as usize * limbs.len())];
    Ok(encode(sign == Sign::Minus, &limbs, &mut buffer)?.to_vec())
}
