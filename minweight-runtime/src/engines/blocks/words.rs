//! Words as the input of the search by blocks.

use super::{Reader, Window, add_multiple};
use crate::arithmetic::IS_SMALL_CORE;
use crate::arithmetic::input::Input;
use crate::format::v2::Blocks;
use crate::format::{BLOCK_DIGITS, Form};

/// The levels that the search can go back by, in a short word and in a long one. A random word of a
/// million digits needs fewer than the second; the first takes less time and stack to set up.
const SHALLOW: usize = 16;
const DEEP: usize = 128;

/// The buffer length for a normal form within `places` places. Beyond those it holds the rest of the
/// last block, and the room for one more.
#[inline(always)]
pub(crate) const fn buffer_len(places: usize) -> usize {
    places.saturating_add(2 * BLOCK_DIGITS)
}

/// Writes the normal form in a real base, from `left_margin` places before the input, within
/// `places` places. Returns the number of digits written.
#[inline(always)]
pub(crate) fn guess_real(
    blocks: &Blocks<'_>,
    input: impl Input,
    left_margin: usize,
    places: usize,
    buffer: &mut [i8],
) -> Option<usize> {
    let levels = levels(blocks, places)?;
    let above_last = input.places().wrapping_add(left_margin);
    let last = levels.wrapping_mul(blocks.length).wrapping_sub(above_last);
    let written = guess(blocks, Real { input, last }, levels, buffer)?;
    Some(written.wrapping_mul(blocks.length))
}

/// The shortcut for the words of a system.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Words<'a> {
    pub(crate) form: Form<'a>,
    pub(crate) blocks: Blocks<'a>,
}

impl Words<'_> {
    #[inline(always)]
    pub(crate) const fn buffer_len(&self, digits: usize) -> usize {
        buffer_len(self.form.places(digits))
    }

    /// Writes the normal form of `word` with some leading zeros, and returns its length.
    #[inline(always)]
    pub(crate) fn guess(&self, word: &[i8], buffer: &mut [i8]) -> Option<usize> {
        let blocks = &self.blocks;
        let terms = self.form.system.terms.get(..blocks.length)?;
        let products = word.iter().rev().zip(terms);
        let last_block = products.fold(0_i64, |sum, (&digit, term)| {
            sum.wrapping_add(term.wrapping_mul(digit.into()))
        });
        let levels = levels(blocks, self.form.places(word.len()))?;
        let written = guess(blocks, Integer { word, last_block }, levels, buffer)?;
        Some(written.wrapping_mul(blocks.length))
    }
}

#[inline(always)]
fn guess(
    blocks: &Blocks<'_>,
    input: impl Reader,
    levels: usize,
    buffer: &mut [i8],
) -> Option<usize> {
    match levels <= DEEP || IS_SMALL_CORE {
        true => super::guess::<_, SHALLOW>(blocks, input, levels, buffer),
        false => super::guess::<_, DEEP>(blocks, input, levels, buffer),
    }
}

fn levels(blocks: &Blocks<'_>, places: usize) -> Option<usize> {
    let full = places.checked_sub(1)?.checked_div(blocks.length)?;
    Some(full.wrapping_add(1))
}

/// A word whose last digit stands `last` places above the end of level 0.
#[derive(Clone, Copy)]
struct Real<I> {
    input: I,
    last: usize,
}

impl<I: Input> Reader for Real<I> {
    const IS_INTEGER: bool = false;

    #[inline(always)]
    fn read<const D: usize>(self, blocks: &Blocks<'_>, level: usize, window: &mut Window<D>) {
        let lowest = level.wrapping_mul(blocks.length).wrapping_sub(self.last);
        match self.input.block(lowest, blocks.length) {
            Some(digits) => add_digits(blocks, digits, window),
            None => *window = add_at_the_edge(blocks, self.input, lowest, *window),
        }
    }

    fn last_block(self) -> i64 {
        0
    }
}

#[derive(Clone, Copy)]
struct Integer<'a> {
    word: &'a [i8],
    last_block: i64,
}

impl Reader for Integer<'_> {
    const IS_INTEGER: bool = true;

    #[inline(always)]
    fn read<const D: usize>(self, blocks: &Blocks<'_>, level: usize, window: &mut Window<D>) {
        let input = self.word;
        Real { input, last: 0 }.read(blocks, level, window);
    }

    fn last_block(self) -> i64 {
        self.last_block
    }
}

/// Adds a block of digits, the highest first, at the exponents K to 2K − 1.
#[inline(always)]
fn add_digits<const D: usize>(
    blocks: &Blocks<'_>,
    digits: impl Iterator<Item = i32>,
    window: &mut Window<D>,
) {
    // Summed apart from the window, so that the products do not wait for the search.
    let (mut powers, mut block) = (blocks.powers, [0; D]);
    for digit in digits {
        let Some((power, rest)) = powers.split_first_chunk::<D>() else {
            break;
        };
        add_multiple(&mut block, power, digit.into());
        powers = rest;
    }
    add_multiple(window, &block, 1);
}

/// The same for the block from the place `lowest` up, in which a word starts or ends.
#[cold]
fn add_at_the_edge<const D: usize>(
    blocks: &Blocks<'_>,
    input: impl Input,
    lowest: usize,
    mut window: Window<D>,
) -> Window<D> {
    let digit = |offset: usize| input.digit(lowest.wrapping_add(offset));
    add_digits(blocks, (0..blocks.length).rev().map(digit), &mut window);
    window
}
