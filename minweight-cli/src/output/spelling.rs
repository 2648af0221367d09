//! Words for people, written straight into the buffer of answers.

use minweight_gen::export::Shifts;
use minweight_gen::workbench::WeightedWord;

use super::numerals::{put_numerals, room_for};
use crate::failure::{Outcome, reserve};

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
        (false, true) if style.lsd => {
            return push_digits(&Vec::from_iter(digits.iter().rev().copied()), out);
        }
        (false, true) => return push_digits(digits, out),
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

fn push_digits(digits: &[i8], out: &mut Vec<u8>) -> Outcome {
    let (start, room) = (out.len(), room_for(digits.len()));
    reserve(out, room)?;
    out.resize(start + room, 0);
    let length = put_numerals::<b' '>(digits, &mut out[start..]);
    out.truncate(start + length);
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
