//! The way to a normal form in a real base. Its engine is always the search, and its shortcut the
//! search by blocks if it has their tables.

use crate::arithmetic::input::Input;
use crate::arithmetic::max;
use crate::engines::blocks;
use crate::engines::search::{DenseTrail, real};
use crate::format::v2::Blocks;
use crate::format::{Digits, FormTables};
use crate::{Error, Word};

/// The buffer length for an input of `input` places.
#[inline(always)]
pub(crate) const fn buffer_len(
    form: &FormTables<'_>,
    blocks: Option<&Blocks<'_>>,
    input: usize,
) -> usize {
    let places = form.real_places(input);
    let engine = DenseTrail::len(form.edges, places);
    match blocks {
        Some(_) => max(blocks::buffer_len(places), engine),
        None => engine,
    }
}

/// Normalizes `input`, whose last place has exponent 0.
#[inline(always)]
pub(crate) fn normalize<'b>(
    form: &FormTables<'_>,
    blocks: Option<&Blocks<'_>>,
    digits: &Digits<'_>,
    input: impl Input,
    buffer: &'b mut [i8],
) -> Result<Word<'b>, Error> {
    let needed = buffer_len(form, blocks, input.places());
    let Some(buffer) = buffer.get_mut(..needed) else {
        return Err(Error::BufferTooShort { needed });
    };
    let (left, places) = (form.left_margin.into(), form.real_places(input.places()));
    let guessed = match blocks {
        Some(tables) => blocks::guess_real(tables, input, left, places, buffer),
        None => None,
    };
    let digits = match guessed {
        Some(written) => buffer.get(..written).ok_or(Error::DamagedTables)?,
        None => real::normalize(form, input, buffer).ok_or(digits.no_word())?,
    };
    let whole = input.places().wrapping_add(form.left_margin.into());
    Ok(Word::new(digits, whole.wrapping_sub(digits.len()) as isize).trimmed())
}
