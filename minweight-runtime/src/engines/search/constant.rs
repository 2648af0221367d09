//! The search for the digits of an integer, as a `const fn`.
//!
//! That can call no trait method, so this is the [search](super::search) once more, for one kind of
//! remainder and of trail.

use super::integers::Encoder;
use super::{DenseTrail, Quotient, Search};
use crate::Error;
use crate::arithmetic::bits::{self, significant_limbs};
use crate::arithmetic::buffer::{get, set, split};
use crate::arithmetic::max;
use crate::arithmetic::terms::{add_multiple, bit_length, bits_at, negate};
use crate::engines::Width;
use crate::word::without_leading_zeros;

/// The words of a remainder in the widest recoder: one more than its integers have.
const WORDS: usize = (Width::MAX_BITS / u32::BITS) as usize + 1;

impl Search<'_> {
    pub(crate) const fn encode_limbs<'b>(
        &self,
        is_negative: bool,
        magnitude: &[u64],
        buffer: &'b mut [i8],
    ) -> Result<&'b [i8], Error> {
        let (limbs, mut words) = (significant_limbs(magnitude), [0; WORDS]);
        // The remainder has the words of the integer, of which 0 has two as well, and one more.
        let Some((rest, _)) = words.split_at_mut_checked(2 * max(limbs.len(), 1) + 1) else {
            return Err(Error::Overflow);
        };
        let mut index = 0;
        while index < rest.len() && index / 2 < limbs.len() {
            rest[index] = (limbs[index / 2] >> (32 * (index % 2))) as u32;
            index += 1;
        }
        if is_negative {
            negate(rest);
        }
        search(
            &self.encoder,
            self.places(bits::bit_length(limbs)),
            rest,
            buffer,
        )
    }
}

/// Writes the normal form of `rest` within `places`. The buffer holds the edge taken at each place, in
/// the layout of a [`DenseTrail`].
const fn search<'b>(
    encoder: &Encoder<'_>,
    places: usize,
    rest: &mut [u32],
    buffer: &'b mut [i8],
) -> Result<&'b [i8], Error> {
    let edges = encoder.edges;
    let needed = DenseTrail::len(edges, places);
    if buffer.len() < needed {
        return Err(Error::BufferTooShort { needed });
    }
    let (low, high) = split(split(buffer, needed).0, places);
    let (mut written, mut at, mut may_end) = (0, 0, true);
    while written < places || !may_end || bit_length(rest, 0) != 0 {
        if written < places && at < edges.len() {
            let (term, edge) = (encoder.terms.get(places - 1 - written), &edges[at]);
            let shift = Quotient::shift(bit_length(term, 0));
            let (size, term_size) = (bits_at(rest, shift) as i32, bits_at(term, shift) as i32);
            if Quotient::new(size, term_size, shift, encoder.tolerance, encoder.unit).meets(edge) {
                add_multiple(rest, term, -(edge.digit as i32));
                set(low, written, at as i8);
                set(high, written, (at >> 8) as i8);
                (written, at, may_end) = (written + 1, edge.next as usize, edge.is_accepting());
                continue;
            }
            if !edge.is_last() {
                at += 1;
                continue;
            }
        }
        loop {
            if written == 0 {
                return Err(encoder.digits.no_word());
            }
            written -= 1;
            at = edge_at(low, high, written);
            if at >= edges.len() {
                return Err(Error::DamagedTables);
            }
            let (term, edge) = (encoder.terms.get(places - 1 - written), &edges[at]);
            add_multiple(rest, term, edge.digit as i32);
            if !edge.is_last() {
                at += 1;
                break;
            }
        }
    }
    while written > 0 {
        written -= 1;
        let at = edge_at(low, high, written);
        set(
            low,
            written,
            if at < edges.len() { edges[at].digit } else { 0 },
        );
    }
    Ok(without_leading_zeros(low))
}

const fn edge_at(low: &[i8], high: &[i8], index: usize) -> usize {
    u16::from_le_bytes([get(low, index) as u8, get(high, index) as u8]) as usize
}
