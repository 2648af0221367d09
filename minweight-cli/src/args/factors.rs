//! Lists of factors, as `--avoid` and `--allow-at-end` take them.

use minweight_gen::text::{Doubt, WordReader};

use crate::failure::{Failure, Outcome, parsed};

pub type Factors = Vec<Vec<i8>>;

/// Words between commas or semicolons. Single digits between them, as in `1,0,-1`, are one word.
pub fn factor_list(list: &str, reader: WordReader) -> Outcome<Factors> {
    let list = list.trim();
    let nested = list
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'));
    let list = (nested.filter(|inside| inside.trim_start().starts_with('['))).unwrap_or(list);
    let mut in_brackets = false;
    let pieces = list.split(|c| {
        in_brackets = c == '[' || (in_brackets && c != ']');
        !in_brackets && matches!(c, ',' | ';')
    });
    let factor = |piece: &str| {
        let reading = parsed(piece, |piece| reader.read(piece))?;
        if reading.doubt == Some(Doubt::SignedZero) {
            return Err(Failure::refused("a zero has no sign"));
        }
        let word = reading.word;
        let digits = word.small_digits().filter(|_| word.exponent == 0);
        digits.ok_or_else(|| Failure::refused("a factor has no radix point and no digit above 127"))
    };
    let factors: Factors = pieces.map(factor).collect::<Outcome<_>>()?;
    let is_one_word = !list.contains('[') && factors.iter().all(|factor| factor.len() == 1);
    Ok(match is_one_word {
        true => vec![factors.concat()],
        false => factors,
    })
}
