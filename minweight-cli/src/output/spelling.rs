//! Words for people, written straight into the buffer of answers.

use minweight_gen::export::Shifts;
use minweight_gen::workbench::WeightedWord;

use crate::failure::{Outcome, reserve};

/// The most bytes of a digit and its separator.
pub const WIDEST_NUMERAL: usize = "-128,".len();

/// Appends the word's text, or its sum of shifts. For most integers that takes no allocation.
pub fn write_word(word: &WeightedWord, out: &mut Vec<u8>) -> Outcome {
    let (digits, style) = (&word.expansion.digits, word.style());
    // Such a word is not 0, has no point or padding, and needs no brackets.
    let is_plain = word.expansion.exponent == 0
        && digits.iter().any(|&digit| digit != 0)
        && digits.iter().any(|digit| digit.unsigned_abs() <= 9);
    let text = match (style.shifts, is_plain && !style.csd) {
        (true, _) => word.sum()?.shifts,
        (false, false) => word.text()?,
        (false, true) if style.lsd => return push_digits(digits.iter().rev(), out),
        (false, true) => return push_digits(digits.iter(), out),
    };
    reserve(out, text.len())?;
    out.extend_from_slice(text.as_bytes());
    Ok(())
}

/// Appends the word, and opens its comment.
pub fn write_answer(word: &WeightedWord, out: &mut Vec<u8>) -> Outcome {
    write_word(word, out)?;
    out.extend_from_slice(b"  # ");
    if word.style().shifts {
        if word.style().csd {
            out.extend(format!("{}, ", word.text()?).bytes());
        }
        let adders = Shifts::of(&word.expansion).adders();
        let plural = if adders == 1 { "" } else { "s" };
        out.extend(format!("{adders} adder{plural}, ").bytes());
    }
    Ok(())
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

/// Starts `room` with a digit and a separator, and gives their length. It stores a fixed number of
/// bytes, so that a loop has no branch on the digits, which no processor could predict.
#[inline]
pub fn put_numeral(digit: i8, separator: u8, room: &mut [u8]) -> usize {
    let (text, length) = NUMERALS[usize::from(digit as u8)];
    let cell = &mut room[..WIDEST_NUMERAL];
    cell[..4].copy_from_slice(&text.to_le_bytes());
    cell[usize::from(length).min(4)] = separator;
    usize::from(length) + 1
}

fn push_digits<'a>(digits: impl ExactSizeIterator<Item = &'a i8>, out: &mut Vec<u8>) -> Outcome {
    let (start, most) = (out.len(), WIDEST_NUMERAL * digits.len());
    reserve(out, most)?;
    out.resize(start + most, 0);
    let (room, mut end) = (&mut out[start..], 0);
    for &digit in digits {
        end += put_numeral(digit, b' ', &mut room[end..]);
    }
    out.truncate(start + end.saturating_sub(1));
    Ok(())
}

/// Appends a number in decimal.
pub fn push_number(number: u64, out: &mut Vec<u8>) {
    out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}

#[cfg(test)]
mod tests {
    use minweight_gen::workbench::{Options, Workbench};

    use super::*;

    #[test]
    fn the_quick_way_writes_what_the_library_writes() {
        for is_lsd in [false, true] {
            let mut options = Options::default();
            options.style.lsd = is_lsd;
            let binary = Workbench::new("2", options).unwrap();
            let mut word = binary.encode(&1.into()).unwrap();
            for digit in i8::MIN..=i8::MAX {
                for digits in [vec![digit], vec![digit, 0], vec![-1, digit, digit]] {
                    let mut out = b"> ".to_vec();
                    word.expansion.digits = digits;
                    write_word(&word, &mut out).unwrap();
                    assert_eq!(out, format!("> {word}").as_bytes());
                }
            }
        }
    }
}
