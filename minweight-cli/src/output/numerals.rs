//! Digits as numerals between separators, which is most of what the command prints.
//!
//! Each step stores a fixed number of bytes and moves on by the length of its text, so that no
//! branch depends on the sign of a digit, which no processor could predict.

/// The most bytes of a digit and its separator.
const WIDEST: usize = "-128,".len();
/// So many digits from -1 to 2 are written in one step, which stores `GROUP_BYTES`.
const GROUP: usize = 4;
const GROUP_BYTES: usize = 16;

/// The bytes that [`put_numerals`] needs for so many digits.
pub const fn room_for(digits: usize) -> usize {
    WIDEST * digits
}

/// Starts `room` with the digits, `SEPARATOR` between them, and gives the length of that text.
pub fn put_numerals<const SEPARATOR: u8>(digits: &[i8], room: &mut [u8]) -> usize {
    let table = const { &groups(SEPARATOR) };
    let (mut end, chunks) = (0, digits.chunks_exact(GROUP));
    let rest = chunks.remainder();
    for chunk in chunks {
        match group_index(chunk) {
            Some(index) => {
                let text = &table[usize::from(index)];
                room[end..end + GROUP_BYTES].copy_from_slice(text);
                end += usize::from(text[GROUP_BYTES - 1]);
            }
            None => end += put_each(chunk, SEPARATOR, &mut room[end..]),
        }
    }
    end += put_each(rest, SEPARATOR, &mut room[end..]);
    end.saturating_sub(1)
}

/// Two bits for each digit, the first lowest: the digit plus 1. `None` if one is not from -1 to 2.
fn group_index(group: &[i8]) -> Option<u8> {
    const EACH_BYTE: u32 = 0x0101_0101;
    let bytes = u32::from_le_bytes(std::array::from_fn(|at| group[at] as u8));
    // Adds 1 to each byte. The top bits are kept apart, so that nothing carries into the next.
    let raised = ((bytes & (0x7f * EACH_BYTE)) + EACH_BYTE) ^ (bytes & (0x80 * EACH_BYTE));
    let pairs = raised | (raised >> 6);
    (raised & !(3 * EACH_BYTE) == 0).then_some((pairs | (pairs >> 12)) as u8)
}

/// For each [`group_index`], its text with a separator after each digit, and in the last byte the
/// length of that.
const fn groups(separator: u8) -> [[u8; GROUP_BYTES]; 256] {
    let mut table = [[0; GROUP_BYTES]; 256];
    let mut index = 0;
    while index < 256 {
        let (text, mut length, mut place) = (&mut table[index], 0, 0);
        while place < GROUP {
            let digit = ((index >> (2 * place)) & 3) as i8 - 1;
            if digit < 0 {
                text[length] = b'-';
                length += 1;
            }
            (text[length], text[length + 1]) = (b'0' + digit.unsigned_abs(), separator);
            (length, place) = (length + 2, place + 1);
        }
        text[GROUP_BYTES - 1] = length as u8;
        index += 1;
    }
    table
}

/// Writes any digits, each with a separator after it.
#[inline]
fn put_each(digits: &[i8], separator: u8, room: &mut [u8]) -> usize {
    let mut end = 0;
    for &digit in digits {
        let (text, length) = NUMERALS[usize::from(digit as u8)];
        let cell = &mut room[end..end + WIDEST];
        cell[..4].copy_from_slice(&text.to_le_bytes());
        cell[usize::from(length).min(4)] = separator;
        end += usize::from(length) + 1;
    }
    end
}

/// For each `i8`, by its bits: its text from the lowest byte up, and that text's length.
const NUMERALS: [(u32, u8); 256] = {
    let mut table = [(0, 0); 256];
    let mut bits = 0;
    while bits < 256 {
        let digit = bits as u8 as i8;
        let (mut rest, mut text, mut length) = (digit.unsigned_abs() as u32, 0, 0);
        while length == 0 || rest > 0 {
            (text, rest, length) = (
                (text << 8) | (b'0' as u32 + rest % 10),
                rest / 10,
                length + 1,
            );
        }
        table[bits] = match digit < 0 {
            true => ((text << 8) | b'-' as u32, length + 1),
            false => (text, length),
        };
        bits += 1;
    }
    table
};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::output::joined;

    #[test]
    fn any_digit_is_written_at_any_place_among_small_ones() {
        let mut random = fastrand::Rng::with_seed(1);
        for digit in i8::MIN..=i8::MAX {
            for (length, place) in (1..=9).flat_map(|it| (0..it).map(move |at| (it, at))) {
                let mut digits = Vec::from_iter((0..length).map(|_| random.i8(-1..=2)));
                digits[place] = digit;
                let mut room = vec![0; room_for(length)];
                let end = put_numerals::<b','>(&digits, &mut room);
                assert_eq!(room[..end], *joined(&digits, ",").as_bytes());
            }
        }
    }
}
