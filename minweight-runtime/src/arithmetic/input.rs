//! The digits to normalize: one word, or the digitwise sum or difference of two.

use super::buffer::get;
use crate::format::BLOCK_DIGITS;
use crate::{Error, Word};

/// Digits of at most [`MAX_INPUT_DIGIT`](crate::format::MAX_INPUT_DIGIT), with zeros on both sides.
pub(crate) trait Input: Copy {
    /// The number of places.
    fn places(self) -> usize;

    /// The digit at `place`, where 0 is the last. A negative place wraps around, and is a zero.
    fn digit(self, place: usize) -> i32;

    /// The `count` digits from the place `lowest` up, the highest first, unless a word starts or ends
    /// among them.
    fn block(&self, lowest: usize, count: usize) -> Option<impl Iterator<Item = i32>>;
}

impl Input for &[i8] {
    fn places(self) -> usize {
        self.len()
    }

    #[inline(always)]
    fn digit(self, place: usize) -> i32 {
        digit_of(self, place)
    }

    #[inline(always)]
    fn block(&self, lowest: usize, count: usize) -> Option<impl Iterator<Item = i32>> {
        Some(
            block_of(self, lowest, count)?
                .iter()
                .map(|&digit| digit.into()),
        )
    }
}

/// a + sign · b, aligned at the radix point.
#[derive(Clone, Copy)]
pub(crate) struct Sum<'a> {
    /// Each word, and the place of its last digit.
    terms: [(&'a [i8], usize); 2],
    sign: i32,
    places: usize,
    /// The power of β of place 0.
    exponent: isize,
}

impl<'a> Sum<'a> {
    pub(crate) fn new(mut a: Word<'a>, sign: i32, mut b: Word<'a>) -> Result<Self, Error> {
        // A word without digits takes up no places, wherever its radix point is.
        if a.digits.is_empty() {
            a.exponent = b.exponent;
        } else if b.digits.is_empty() {
            b.exponent = a.exponent;
        }
        let exponent = a.exponent.min(b.exponent);
        let terms = [a, b].map(|word| (word.digits, word.exponent.abs_diff(exponent)));
        let top = |(digits, last): (&[i8], usize)| digits.len().checked_add(last);
        let places = top(terms[0]).zip(top(terms[1])).ok_or(Error::Overflow)?;
        Ok(Self {
            terms,
            sign,
            places: places.0.max(places.1),
            exponent,
        })
    }

    /// One word, and nothing added to it.
    pub(crate) const fn of(word: &'a [i8]) -> Self {
        Self {
            terms: [(word, 0), (&[], 0)],
            sign: 0,
            places: word.len(),
            exponent: 0,
        }
    }

    /// [`Input::digit`], for a `const fn`.
    #[inline(always)]
    pub(crate) const fn digit_at(&self, place: usize) -> i32 {
        let [(a, a_last), (b, b_last)] = self.terms;
        let b = digit_of(b, place.wrapping_sub(b_last)).wrapping_mul(self.sign);
        digit_of(a, place.wrapping_sub(a_last)).wrapping_add(b)
    }

    /// Moves a word for these digits, whose last place has exponent 0, to the places of the sum.
    #[inline(always)]
    pub(crate) fn in_place<'b>(&self, mut word: Word<'b>) -> Result<Word<'b>, Error> {
        if !word.digits.is_empty() {
            let exponent = word.exponent.checked_add(self.exponent);
            word.exponent = exponent.ok_or(Error::Overflow)?;
        }
        Ok(word)
    }
}

impl Input for Sum<'_> {
    fn places(self) -> usize {
        self.places
    }

    #[inline(always)]
    fn digit(self, place: usize) -> i32 {
        self.digit_at(place)
    }

    #[inline(always)]
    fn block(&self, lowest: usize, count: usize) -> Option<impl Iterator<Item = i32>> {
        let [(a, a_last), (b, b_last)] = self.terms;
        let a = block_of(a, lowest.wrapping_sub(a_last), count)?;
        let b = block_of(b, lowest.wrapping_sub(b_last), count)?;
        let sum =
            |(&a, &b): (&i8, &i8)| i32::from(b).wrapping_mul(self.sign).wrapping_add(a.into());
        Some(a.iter().zip(b).map(sum))
    }
}

/// [`Input::digit`] of one word.
#[inline(always)]
const fn digit_of(word: &[i8], place: usize) -> i32 {
    get(word, word.len().wrapping_sub(place).wrapping_sub(1)) as i32
}

/// [`Input::block`] of one word.
#[inline(always)]
fn block_of(word: &[i8], lowest: usize, count: usize) -> Option<&[i8]> {
    let end = word.len().wrapping_sub(lowest);
    let start = end.wrapping_sub(count);
    if let Some(digits) = word.get(start..end) {
        return Some(digits);
    }
    let is_outside = end as isize <= 0 || start as isize >= word.len() as isize;
    [0; BLOCK_DIGITS].get(..count).filter(|_| is_outside)
}
