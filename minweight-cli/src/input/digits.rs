//! `--list` where the command reads words: the elements are the digits of one.

use super::notation::{is_numerals, split_sign};
use super::{field, lines};
use crate::failure::{Failure, Outcome};

/// The elements of a list, as the digits of one word.
#[derive(Default)]
pub struct Digits {
    /// The elements between spaces.
    text: String,
    first_line: Option<u64>,
    is_spoiled: bool,
}

impl Digits {
    pub fn push(&mut self, line: u64, digit: &str) -> Outcome {
        if self.text.len() + digit.len() > lines::MAX_BYTES {
            let limit = lines::MAX_BYTES >> 20;
            let message = format!("the word is too long: the limit is {limit} MiB");
            return Err(Failure::fatal(message));
        }
        self.first_line.get_or_insert(line);
        self.text.extend([" ", digit]);
        Ok(())
    }

    /// Notes that a digit was refused. Without it, the others would be another word.
    pub fn spoil(&mut self) {
        self.is_spoiled = true;
    }

    /// The word and its first line. In a list that `is_punctuated`, `10` is one digit.
    pub fn into_word(self, is_punctuated: bool) -> Option<(u64, String)> {
        let line = self.first_line.or(is_punctuated.then_some(1));
        let line = line.filter(|_| !self.is_spoiled)?;
        let digits = || self.text.split_whitespace();
        // A word has one point at most, so where every digit has one, they are floats.
        let are_floats = digits().nth(1).is_some() && digits().all(|it| it.contains('.'));
        let mut word = String::new();
        let mut follows_point = true;
        for digit in digits() {
            let float = field::of_element(digit);
            let digit = if are_floats {
                without_zeros(&float)
            } else {
                digit
            };
            if are_floats && !is_numerals(split_sign(digit).1) {
                // With all their points, the floats are refused as a word.
                return Some((line, self.text.trim_start().to_owned()));
            }
            let is_parted = is_punctuated && !follows_point && digit != ".";
            word.extend([if is_parted { ", " } else { " " }, digit]);
            follows_point = digit == ".";
        }
        Some(match is_punctuated {
            true => (line, format!("[{}]", word.trim_start())),
            false => (line, word.trim_start().to_owned()),
        })
    }
}

/// `-1` for `-1.00`, and `0` for `-0`. A float that is not whole stays as it is.
fn without_zeros(float: &str) -> &str {
    let whole = match float.split_once('.') {
        Some((whole, zeros)) if zeros.bytes().all(|byte| byte == b'0') => whole,
        _ => float,
    };
    if split_sign(whole).1 == "0" {
        "0"
    } else {
        whole
    }
}
