//! The pass through a sieve in a real base.

use super::pass::{Pass, bytes_per_survivor};
use super::sieved::Sieved;
use super::{lanes, with_lanes};
use crate::arithmetic::buffer::split;
use crate::arithmetic::input::{Input, Sum};
use crate::format::{FormTables, Sieve, attempt};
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
    let (word, scratch) = split(buffer, whole.wrapping_add(tail));
    let written = with_lanes!(form, write(form, sieve, input, whole, word, scratch))?;
    let digits = split(word, written).0;
    Ok(Word::new(digits, whole.wrapping_sub(written) as isize).trimmed())
}

/// Writes the normal form to `word`, of which `whole` places stand before the radix point, and
/// returns its length.
const fn write<const LANES: usize>(
    form: &FormTables<'_>,
    sieve: &Sieve,
    input: Sum<'_>,
    whole: usize,
    word: &mut [i8],
    scratch: &mut [i8],
) -> Result<usize, Error> {
    let mut pass = attempt!(Pass::new(word, scratch, sieve.links, [0; LANES]));
    let mut sieved = Sieved::new(form, input);
    loop {
        let winner = match pass.digits() < whole {
            true => None,
            false => winner(&mut pass),
        };
        let outcome = match winner {
            Some(_) => match pass.finish(winner) {
                Ok(true) => return Ok(pass.digits()),
                Ok(false) => Ok(()),
                Err(stop) => Err(stop),
            },
            None if pass.places_left() == 0 => return Err(Error::BufferOutgrown),
            None => {
                let place = whole.wrapping_sub(pass.digits()).wrapping_sub(1);
                sieved.advance(&mut pass, place)
            }
        };
        if let Err(stop) = outcome {
            return Err(stop.error(Error::DamagedTables));
        }
    }
}

/// After the input: the survivor without a remainder, once no other can catch up with it. Each of
/// those needs one more digit at least.
const fn winner<const LANES: usize>(pass: &mut Pass<'_, LANES>) -> Option<usize> {
    let (mut survivors, mut complete, mut least_other) = (pass.survivors(), None, u32::MAX);
    while let Some((index, survivor)) = survivors.next() {
        if survivor.leaves(&[0; LANES]) {
            complete = Some((index, survivor.weight));
        } else if survivor.weight < least_other {
            least_other = survivor.weight;
        }
    }
    let Some((index, weight)) = complete else {
        return None;
    };
    pass.lower_limit(weight);
    if least_other >= weight {
        Some(index)
    } else {
        None
    }
}
