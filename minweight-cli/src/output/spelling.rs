//! Words as text: in either order, with spaces or as a canonical signed digit string.
//!
//! Invariant: the text reads back as the same value, given the same `--lsd`.

use minweight_gen::Expansion;
use minweight_gen::analysis::Periodic;
use minweight_gen::export::Shifts;
use minweight_gen::text::WordWriter;

use crate::failure::{Failure, Outcome, reserve};

#[derive(Clone, Copy, Default)]
pub struct Spelling {
    /// Whether the least significant digit comes first.
    pub is_lsd: bool,
    /// Whether the digits 1 and -1 are `+` and `-`.
    pub is_csd: bool,
    /// Whether people get a word in base 2 as a sum of shifts.
    pub is_shifts: bool,
    /// Whether the row of a word has the keys `shifts` and `adders`.
    pub has_shifts: bool,
}

impl Spelling {
    pub fn text(self, word: &Expansion) -> Outcome<String> {
        let writer = WordWriter::new().lsd(self.is_lsd).csd(self.is_csd);
        (writer.write(&word.digits, word.exponent)).ok_or_else(not_csd)
    }

    /// Appends the word for people, and opens its comment.
    pub fn write_answer(self, word: &Expansion, out: &mut Vec<u8>) -> Outcome {
        if !self.is_shifts {
            self.write(word, out)?;
            out.extend_from_slice(b"  # ");
            return Ok(());
        }
        let shifts = Shifts::of(word);
        let plural = if shifts.adders() == 1 { "" } else { "s" };
        out.extend(format!("{shifts}  # {} adder{plural}, ", shifts.adders()).bytes());
        Ok(())
    }

    /// The word for people.
    pub fn shown(self, word: &Expansion) -> Outcome<String> {
        match self.is_shifts {
            true => Ok(Shifts::of(word).to_string()),
            false => self.text(word),
        }
    }

    /// An infinite word, with its period in brackets. It has no least significant digit.
    pub fn periodic(self, word: &Periodic) -> Outcome<String> {
        let mut digits = word.preperiod.digits.iter().chain(&word.period);
        match (self.is_csd, word.to_string()) {
            (false, text) => Ok(text),
            _ if digits.any(|digit| digit.unsigned_abs() > 1) => Err(not_csd()),
            (true, text) => Ok(text.replace("-1", "-").replace('1', "+").replace(' ', "")),
        }
    }

    /// Appends the [`text`](Self::text), which for most integers takes no allocation.
    pub fn write(self, word: &Expansion, out: &mut Vec<u8>) -> Outcome {
        // Such a word is not 0, has no point or padding, and needs no brackets.
        let is_plain = word.exponent == 0
            && word.digits.iter().any(|&digit| digit != 0)
            && word.digits.iter().any(|digit| digit.unsigned_abs() <= 9);
        if is_plain && !self.is_csd {
            return self.write_digits(&word.digits, b' ', out);
        }
        let text = self.text(word)?;
        reserve(out, text.len())?;
        out.extend_from_slice(text.as_bytes());
        Ok(())
    }

    /// Appends the digits in this order, with `separator` between them.
    pub fn write_digits(self, digits: &[i8], separator: u8, out: &mut Vec<u8>) -> Outcome {
        match self.is_lsd {
            true => push_digits(digits.iter().rev(), separator, out),
            false => push_digits(digits.iter(), separator, out),
        }
    }
}

fn not_csd() -> Failure {
    Failure::refused("--csd writes only the digits -1, 0 and 1, and this word has another")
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

/// Stores a fixed number of bytes for each digit and moves on by its length, so that the loop has
/// no branch on the digits, which no processor could predict.
fn push_digits<'a>(
    digits: impl ExactSizeIterator<Item = &'a i8>,
    separator: u8,
    out: &mut Vec<u8>,
) -> Outcome {
    const WIDEST: usize = "-128,".len();
    let (start, count) = (out.len(), digits.len());
    reserve(out, WIDEST * count)?;
    out.resize(start + WIDEST * count, 0);
    let (room, mut end) = (&mut out[start..], 0);
    for &digit in digits {
        let (text, length) = NUMERALS[usize::from(digit as u8)];
        let cell = &mut room[end..end + WIDEST];
        cell[..4].copy_from_slice(&text.to_le_bytes());
        cell[usize::from(length).min(4)] = separator;
        end += usize::from(length) + 1;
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
    use super::*;

    #[test]
    fn the_quick_way_writes_what_the_library_writes() {
        for is_lsd in [false, true] {
            let spelling = Spelling {
                is_lsd,
                ..Spelling::default()
            };
            for digit in i8::MIN..=i8::MAX {
                for digits in [vec![digit], vec![digit, 0], vec![-1, digit, digit]] {
                    let (word, mut out) = (Expansion::new(digits, 0), b"> ".to_vec());
                    spelling.write(&word, &mut out).unwrap();
                    let expected = format!("> {}", spelling.text(&word).unwrap());
                    assert_eq!(out, expected.as_bytes());
                }
            }
        }
    }
}
