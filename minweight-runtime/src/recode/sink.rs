//! Where the fast encoders put their blocks.

use crate::format::{BLOCK_DIGITS, digit_bytes};

/// Takes guessed blocks, from the first to the last. Blocks that are not written are zeros.
pub(super) trait Sink {
    /// Learns that the first block starts with `left` places unwritten.
    fn begin(&mut self, _left: usize) {}

    /// Learns that the word starts with at least `count` zeros.
    fn starts_with_zeros(&mut self, _count: usize) {}

    /// Takes the block that starts with `left` places unwritten.
    fn write(&mut self, left: usize, digits: [i8; BLOCK_DIGITS]) -> Option<()>;

    /// Takes `count` zeros, from where `left` places are unwritten.
    fn skip(&mut self, _left: usize, _count: usize) -> Option<()> {
        Some(())
    }
}

/// A buffer whose place 0 lies just before index `end`, with a cell's room to spare after it.
pub(super) struct Dense<'b> {
    pub(super) buffer: &'b mut [i8],
    pub(super) end: usize,
    /// Digits at its start that are known to be zeros.
    pub(super) zeros: usize,
}

impl<'b> Dense<'b> {
    /// The digits without leading zeros.
    #[inline(always)]
    pub(super) fn into_digits(self) -> &'b [i8] {
        let mut start = self.zeros;
        if let Some(digits @ [..=-1 | 1.., ..]) = self.buffer.get(start..self.end) {
            return digits;
        }
        // A small integer has dozens of zeros, too many for `without_leading_zeros`, which must
        // stay small for the compact layout.
        while let Some(chunk) = self.buffer.get(start..).and_then(<[i8]>::first_chunk) {
            let bytes = digit_bytes(*chunk);
            start += bytes.trailing_zeros() as usize / 8;
            if bytes != 0 {
                break;
            }
        }
        self.buffer.get(start..self.end).unwrap_or(&[])
    }
}

impl Sink for Dense<'_> {
    #[inline(always)]
    fn begin(&mut self, left: usize) {
        self.end = left;
    }

    #[inline(always)]
    fn starts_with_zeros(&mut self, count: usize) {
        self.zeros = count;
    }

    #[inline(always)]
    fn write(&mut self, left: usize, digits: [i8; BLOCK_DIGITS]) -> Option<()> {
        let rest = self.buffer.get_mut(self.end.wrapping_sub(left)..)?;
        *rest.first_chunk_mut::<BLOCK_DIGITS>()? = digits;
        Some(())
    }

    fn skip(&mut self, left: usize, count: usize) -> Option<()> {
        let rest = self.buffer.get_mut(self.end.wrapping_sub(left)..)?;
        rest.get_mut(..count)?.fill(0);
        Some(())
    }
}
