//! Lists of factors, as `avoid` and `allow_at_end` take them.

use super::refusal::parsed;
use super::{Input, Refusal, RefusalKind};
use crate::text::{Doubt, WordReader};

pub(super) type Factors = Vec<Vec<i8>>;

/// The factors with their most significant digit first, sorted by length, and each once.
pub(super) fn read_factors(
    lists: &[Input<i8>],
    reader: WordReader,
    is_lsd: bool,
) -> Result<Factors, Refusal> {
    let mut factors = Vec::new();
    for list in lists {
        match list {
            Input::Text(text) => factors.extend(factor_list(text, reader)?),
            Input::List(factor) => factors.push(factor.clone()),
        }
    }
    if is_lsd {
        factors.iter_mut().for_each(|factor| factor.reverse());
    }
    factors.sort_by(|a, b| (a.len(), b).cmp(&(b.len(), a)));
    factors.dedup();
    Ok(factors)
}

/// Words between commas or semicolons. Single digits between them, as in `1,0,-1`, are one word.
fn factor_list(list: &str, reader: WordReader) -> Result<Factors, Refusal> {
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
    let refused = |message| Refusal::new(RefusalKind::Options, message);
    let factor = |piece: &str| {
        let reading = parsed(piece, |piece| reader.read(piece))?;
        if reading.doubt == Some(Doubt::SignedZero) {
            return Err(refused("a zero has no sign"));
        }
        let word = reading.word;
        let digits = word.small_digits().filter(|_| word.exponent == 0);
        digits.ok_or_else(|| refused("a factor has no radix point and no digit above 127"))
    };
    let factors: Factors = pieces.map(factor).collect::<Result<_, _>>()?;
    let is_one_word = !list.contains('[') && factors.iter().all(|factor| factor.len() == 1);
    Ok(match is_one_word {
        true => vec![factors.concat()],
        false => factors,
    })
}
