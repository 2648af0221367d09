//! The non-zero digits of a w-NAF. Each follows from the integer's bits at its place.

use crate::arithmetic::bits::{Bits, Source};
use crate::arithmetic::buffer::read;
use crate::arithmetic::integer::{BITS_PER_LIMB, Integer, Storage};
use crate::arithmetic::terms::word_length;
use crate::format::digit_set::MAX_WIDTH;

/// The zeros that one step skips at most. Of 32 bits read, up to 7 lie before the place, and a
/// window must follow the zeros.
const MAX_SKIP: u32 = 16;
const _: () = assert!(u8::BITS - 1 + MAX_SKIP + MAX_WIDTH as u32 <= u32::BITS);

// Each further limb needs less than the first.
const _: () = assert!(Bits::len(u64::BITS as usize) == BITS_PER_LIMB);

/// The non-zero digits, from the last.
pub(crate) struct Steps<'b> {
    width: u8,
    bytes: &'b [i8],
    /// One more than the integer has bits.
    places: usize,
    /// The remainder is the bits from `place` on, plus 1 if `carry` is all ones.
    place: usize,
    carry: u32,
}

impl<'b> Steps<'b> {
    #[inline(always)]
    pub(crate) const fn new(width: u8, bytes: &'b [i8], places: usize) -> Self {
        Self {
            width,
            bytes,
            places,
            place: 0,
            carry: 0,
        }
    }

    /// The next place that has a digit, and that digit.
    #[inline(always)]
    pub(crate) const fn next(&mut self) -> Option<(usize, i8)> {
        while self.place < self.places {
            let bits = bits_from(self.bytes, self.place);
            let zeros = ((bits ^ self.carry) | 1 << MAX_SKIP).trailing_zeros();
            let place = self.place.wrapping_add(zeros as usize);
            if zeros < MAX_SKIP && place < self.places {
                let digit = digit(self.width, bits >> zeros);
                self.carry = (digit >> (i32::BITS - 1)) as u32;
                self.place = place.wrapping_add(self.width as usize);
                return Some((place, digit as i8));
            }
            self.place = place;
        }
        None
    }
}

/// A w-NAF as the integer's bits, and a mark for each place that has a digit. That takes a tenth of
/// the room of a list.
#[derive(Clone)]
pub(crate) struct Marks<I: Integer> {
    bytes: I::Bits,
    marks: I::Words,
    /// The words of `marks` from this one on are 0.
    used: usize,
    width: u8,
}

const WORD_BITS: usize = u32::BITS as usize;

impl<I: Integer> Marks<I> {
    /// No digits.
    #[inline(always)]
    pub(crate) fn new(width: u8) -> Self {
        Self {
            bytes: Storage::zeroed(),
            marks: Storage::zeroed(),
            used: 0,
            width,
        }
    }

    /// Takes the digits of `value`, in place of none.
    #[inline(always)]
    pub(crate) fn set(&mut self, value: &I) {
        debug_assert!(self.used == 0);
        let (bytes, marks) = (self.bytes.slice_mut(), self.marks.slice_mut());
        let integer =
            value.with_magnitude(|limbs| Source::Limbs(value.is_below_zero(), limbs).store(bytes));
        let mut steps = Steps::new(self.width, integer.bytes, integer.bits.wrapping_add(1));
        while let Some((place, _)) = steps.next() {
            debug_assert!(place / WORD_BITS < marks.len());
            if let Some(word) = marks.get_mut(place / WORD_BITS) {
                *word |= 1 << (place % WORD_BITS);
            }
        }
        self.used = marks.len();
    }

    pub(super) fn len(&self) -> usize {
        self.marks
            .slice()
            .iter()
            .map(|word| word.count_ones() as usize)
            .sum()
    }

    /// Removes the first digit, and returns its place and its value.
    #[inline(always)]
    pub(crate) fn pop_highest(&mut self) -> Option<(usize, i8)> {
        loop {
            let index = self.used.checked_sub(1)?;
            match word_length(*self.marks.slice().get(index)?).checked_sub(1) {
                Some(bit) => return self.take(index, bit),
                None => self.used = index,
            }
        }
    }

    /// The same for the last digit.
    pub(super) fn pop_lowest(&mut self) -> Option<(usize, i8)> {
        let (index, word) = self
            .marks
            .slice()
            .iter()
            .enumerate()
            .find(|(_, word)| **word != 0)?;
        self.take(index, word.trailing_zeros())
    }

    #[inline(always)]
    fn take(&mut self, index: usize, bit: u32) -> Option<(usize, i8)> {
        *self.marks.slice_mut().get_mut(index)? ^= 1_u32.wrapping_shl(bit);
        let place = index.wrapping_mul(WORD_BITS).wrapping_add(bit as usize);
        Some((
            place,
            digit(self.width, bits_from(self.bytes.slice(), place)) as i8,
        ))
    }
}

/// At least [`MAX_SKIP`] + [`MAX_WIDTH`] bits from `place` on.
#[inline(always)]
const fn bits_from(bytes: &[i8], place: usize) -> u32 {
    u32::from_le_bytes(read(bytes, place / 8)) >> (place % 8)
}

/// The digit at a place that has one, from the integer's bits there. The carry only ever sets the
/// lowest bit of an odd remainder.
#[inline(always)]
const fn digit(width: u8, bits: u32) -> i32 {
    let unused = u32::BITS.wrapping_sub(width as u32);
    ((bits | 1).wrapping_shl(unused) as i32).wrapping_shr(unused)
}
