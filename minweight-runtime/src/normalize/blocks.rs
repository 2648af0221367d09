//! The fast path for words: guesses a block of digits per step and checks the guess as it goes.
//!
//! The carry is the one of the search, in 64 bits and with a longer lookahead. A guess that ends
//! with a zero carry and is accepted by the DFA is the normal form. One that goes wrong, which takes
//! a value within about 2⁻³⁵ of a threshold, is given up, and the search starts over.

use super::Input;
use crate::format::{BLOCK_DIGITS, BlockTables, FormTables};

/// Writes the normal form from the left margin on, and returns the number of digits written.
pub(super) fn guess(
    form: &FormTables<'_>,
    blocks: &BlockTables<'_>,
    input: impl Input,
    buffer: &mut [i8],
) -> Option<usize> {
    match form.recurrence.len() {
        1 => guess_in_degree::<1>(form, blocks, input, buffer),
        2 => guess_in_degree::<2>(form, blocks, input, buffer),
        3 => guess_in_degree::<3>(form, blocks, input, buffer),
        4 => guess_in_degree::<4>(form, blocks, input, buffer),
        _ => None,
    }
}

fn guess_in_degree<const D: usize>(
    form: &FormTables<'_>,
    blocks: &BlockTables<'_>,
    input: impl Input,
    buffer: &mut [i8],
) -> Option<usize> {
    let recurrence = form.recurrence.first_chunk::<D>()?.map(i64::from);
    let length = usize::from(blocks.length);
    let mut window = [0_i64; D];
    // The input's places not read yet; negative once it is exhausted.
    let mut unread = input.places() as isize;
    let mut ahead = (usize::from(blocks.lookahead) + 1).checked_sub(form.left_margin.into())?;
    let (mut state, mut written) = (1, 0_usize);
    loop {
        for _ in 0..ahead {
            unread = unread.wrapping_sub(1);
            let mut newest = i64::from(input.digit(unread as usize));
            for age in (0..D).rev() {
                newest = newest.wrapping_add(recurrence[age].wrapping_mul(window[age]));
                window[age] = window[age.saturating_sub(1)];
            }
            window[0] = newest;
        }
        ahead = length;
        if unread <= 0 && window == [0; D] && state & blocks.accepting != 0 {
            return Some(written);
        }
        // A carry that passes this multiplication is too small to wrap within a block.
        let position = window[0].checked_mul(blocks.ratio)? as u64 ^ 1 << 63;
        let (cell, _) = blocks.first_cell(position)?;
        if state & cell.rejected != 0 {
            return None;
        }
        state = cell.target;
        *buffer
            .get_mut(written..)?
            .first_chunk_mut::<BLOCK_DIGITS>()? = cell.digits;
        written = written.wrapping_add(length);
        for (age, entry) in window.iter_mut().enumerate() {
            let units = blocks.unit.get(D - 1 - age..)?.first_chunk::<D>()?;
            for (unit, &coordinate) in units.iter().zip(&cell.coordinates) {
                *entry = entry.wrapping_sub(unit.wrapping_mul(coordinate.into()));
            }
        }
    }
}
