//! The pass through a sieve in a real base.

use super::pass::{MAX_PLACES, Pass, bytes_per_survivor};
use super::sieved::Sieved;
use super::{STOPPED, Watch, lanes, with_lanes};
use crate::arithmetic::buffer::split;
use crate::arithmetic::input::{Input, Sum};
use crate::format::{FormTables, Sieve};
use crate::{Error, Word};

/// The places after the input for each survivor that there is room for. So a longer buffer gives
/// more of both.
const TAIL_PER_SURVIVOR: usize = 4;

/// What each survivor takes of the buffer.
const fn share(form: &FormTables<'_>, sieve: &Sieve) -> usize {
    bytes_per_survivor(lanes(form), sieve.links) + TAIL_PER_SURVIVOR
}

/// The buffer length for an input of `input` places.
pub(crate) const fn buffer_len(form: &FormTables<'_>, sieve: &Sieve, input: usize) -> usize {
    let fixed = sieve.survivors().saturating_mul(share(form, sieve));
    (input.saturating_add(form.left_margin as usize)).saturating_add(fixed)
}

/// Normalizes `input`, whose last place has exponent 0. It uses the whole buffer.
#[inline(always)]
pub(crate) fn normalize<'b>(
    form: &FormTables<'_>,
    sieve: &Sieve,
    input: Sum<'_>,
    buffer: &'b mut [i8],
    watch: impl Watch,
) -> Result<Word<'b>, Error> {
    let needed = buffer_len(form, sieve, input.places());
    if buffer.len() < needed {
        return Err(Error::BufferTooShort { needed });
    }
    let whole = input.places().wrapping_add(form.left_margin.into());
    let survivors = buffer
        .len()
        .wrapping_sub(whole)
        .checked_div(share(form, sieve));
    let tail = survivors.unwrap_or(0).wrapping_mul(TAIL_PER_SURVIVOR);
    let most = usize::try_from(MAX_PLACES).unwrap_or(usize::MAX).max(whole);
    let (word, scratch) = split(buffer, whole.wrapping_add(tail).min(most));
    let written = with_lanes!(
        form,
        write((form, sieve), input, whole, (word, scratch), watch)
    )?;
    let digits = split(word, written).0;
    Ok(Word::new(digits, whole.wrapping_sub(written) as isize).trimmed())
}

/// Writes the normal form to `word`, of which `whole` places stand before the radix point, and
/// returns its length.
fn write<const LANES: usize>(
    (form, sieve): (&FormTables<'_>, &Sieve),
    input: Sum<'_>,
    whole: usize,
    (word, scratch): (&mut [i8], &mut [i8]),
    mut watch: impl Watch,
) -> Result<usize, Error> {
    let mut pass = Pass::new(word, scratch, sieve.links, [0; LANES])?;
    let mut sieved = Sieved::new(form, input);
    loop {
        if pass.digits() >= whole {
            let (complete, least_other) = standings(&pass);
            if let Some((index, weight)) = complete {
                pass.lower_limit(weight);
                // Each of the others needs one more digit at least.
                if least_other >= weight {
                    if pass.finish(Some(index))? {
                        return Ok(pass.digits());
                    }
                    continue;
                }
            }
        }
        if pass.places_left() == 0 {
            return Err(Error::BufferOutgrown);
        }
        let place = whole.wrapping_sub(pass.digits()).wrapping_sub(1);
        sieved.advance(&mut pass, place)?;
        if !watch(pass.width()) {
            return Err(STOPPED);
        }
    }
}

/// After the input: the index and the weight of the survivor without a remainder, and the least weight
/// of the others.
fn standings<const LANES: usize>(pass: &Pass<'_, LANES>) -> (Option<(usize, u32)>, u32) {
    let (mut survivors, mut complete, mut least_other) = (pass.survivors(), None, u32::MAX);
    while let Some((index, survivor)) = survivors.next() {
        if survivor.leaves(&[0; LANES]) {
            complete = Some((index, survivor.weight));
        } else {
            least_other = least_other.min(survivor.weight);
        }
    }
    (complete, least_other)
}
