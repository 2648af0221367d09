//! The direct search for a lightest word of one value. It does not look at the automaton.
//!
//! It follows all rivals but those with δ > w(s). Their prefix is heavier than the prefix read plus the
//! word for s, so it begins no minimal word.

use crate::Error;
use crate::budget::Meter;
use crate::carries::{Carries, RIVAL_BYTES, Rivals, improve};
use crate::graph::Digit;

/// The rivals after one more digit.
pub(crate) fn advance(
    carries: &Carries,
    rivals: &Rivals,
    digit: Digit,
    meter: &mut Meter<'_>,
) -> Result<Rivals, Error> {
    let mut next = Rivals::default();
    for (&carry, &excess) in rivals {
        for rival in carries.after((carry, excess), digit) {
            if rival.1 <= carries.weight(rival.0) {
                improve(&mut next, rival);
            }
        }
    }
    meter.spend(rivals.len() * carries.steps(), next.len() * RIVAL_BYTES)?;
    Ok(next)
}

/// The rivals after 0, 1, 2, … leading zeros, until more zeros change nothing. So the last set has
/// every way in which a minimal word can start before the word that is read.
pub(crate) fn leading(carries: &Carries, meter: &mut Meter<'_>) -> Result<Vec<Rivals>, Error> {
    let mut sets = vec![Rivals::from_iter([(0, 0)])];
    loop {
        let next = advance(carries, &sets[sets.len() - 1], 0, meter)?;
        if next == sets[sets.len() - 1] {
            return Ok(sets);
        }
        sets.push(next);
    }
}

/// A word with the rivals' digits that has the value of `word` and is no heavier, and the exponent of
/// its last digit. If some minimal word of that value has only such digits, this is one.
pub(crate) fn lightest(
    carries: &Carries,
    word: &[Digit],
    meter: &mut Meter<'_>,
) -> Result<Option<(Vec<Digit>, i64)>, Error> {
    // `sets[n]` has the rivals after the first n digits of `read`.
    let mut sets = leading(carries, meter)?;
    let mut read = [&vec![0; sets.len() - 1], word].concat();
    let point = read.len();
    let mut rivals = sets.pop().unwrap_or_default();
    loop {
        if sets.len() >= point {
            // Over the trailing zeros no excess falls, and it rises on every cycle but that at 0.
            let to_beat = rivals.get(&0).map_or(1, |&excess| excess.min(1));
            rivals.retain(|&carry, &mut excess| excess < to_beat || carry == 0 && excess <= 0);
            if rivals.keys().all(|&carry| carry == 0) {
                break;
            }
            read.push(0);
        }
        let next = advance(carries, &rivals, read[sets.len()], meter)?;
        sets.push(std::mem::replace(&mut rivals, next));
    }
    let Some(mut rival) = rivals.into_iter().next() else {
        return Ok(None);
    };
    // Walk back along the winner, and leave out the zeros at its ends.
    let (mut digits, mut exponent) = (Vec::new(), point as i64 - read.len() as i64);
    for (set, &digit) in sets.iter().zip(&read).rev() {
        let mut origins = carries.before(rival, digit);
        let origin = origins.find(|((carry, excess), _)| set.get(carry) == Some(excess));
        let (earlier, answer) = origin.expect("each rival came from one in the set before");
        match answer == 0 && digits.is_empty() {
            true => exponent += 1,
            false => digits.push(answer),
        }
        rival = earlier;
    }
    let digits: Vec<Digit> = digits.into_iter().rev().skip_while(|&it| it == 0).collect();
    let exponent = if digits.is_empty() { 0 } else { exponent };
    Ok(Some((digits, exponent)))
}
