//! The argument, from the file to the verdict.
//!
//! A word's *weight* is the sum of its digits' absolute values. It is *heavy* if a lighter word, with any
//! integer digits and at any places, has the same value, and otherwise *minimal*. A word with a heavy
//! factor is heavy: add the lighter word in the factor's place.

use crate::accepted::Arrivals;
use crate::base::Base;
use crate::budget::Meter;
use crate::carries::Carries;
use crate::export::{Export, spelled};
use crate::graph::Digit;
use crate::search::lightest;
use crate::{Error, Theorem, Verdict, Word, automaton, rejected};

/// An automaton whose alphabet is too small cannot be proved, only refuted. No further list of carries
/// is begun for that once the steps used exceed the budget divided by this.
const REFUTING_SHARE: u64 = 20;

pub(crate) fn judge(export: &Export, meter: &mut Meter<'_>) -> Result<Verdict, Error> {
    // Step 1: β is a Pisot number, so the carries are finitely many and their arithmetic is exact.
    let base = Base::new(&export.polynomial)?;

    // Step 2: a word is accepted exactly if the trimmed automaton can read it.
    let mut suspect = automaton::misshapen(export, meter)?;
    let automaton = automaton::trimmed(export, meter)?;

    // Of the digits beyond all that are read, only the first needs a look. It is rejected by itself, so
    // step 5 shows that it is heavy. Then every larger digit is heavy too.
    let labels = automaton.outgoing.iter().flatten().map(|edge| &edge.0);
    let sizes = labels.chain(suspect.iter().flatten()).map(|it| it.abs());
    let max_digit = export.max_digit.min(sizes.fold(0, Digit::max) + 1);

    // Step 3: every value has a minimal word with the rivals' digits, and its carries are listed.
    meter.progress.stage = "listing the carries";
    let carries = complete_carries(export, &base, max_digit, meter)?;

    if suspect.is_none() {
        // Step 4: accepted words are minimal.
        meter.progress.stage = "showing that accepted words are minimal";
        let bytes = meter.progress.used.bytes;
        let mut arrivals = Arrivals::new(&automaton, &carries, max_digit, meter)?;
        suspect = arrivals.heavy_word(meter)?;
        if suspect.is_none() {
            // Step 5: rejected words are heavy.
            meter.progress.stage = "showing that rejected words are heavy";
            suspect = rejected::minimal_word(&arrivals, meter)?;
        }
        meter.progress.used.bytes = bytes;
    }

    if let Some(word) = suspect {
        meter.progress.stage = "confirming a mistake";
        return mistake(export, &carries, &word, meter);
    }
    if carries.max_answer > export.max_digit {
        return Err(incomplete(export, carries.max_answer));
    }
    Ok(Verdict::Proved(Theorem {
        polynomial: spelled(&export.polynomial),
        beta: base.decimal(),
        max_digit: export.max_digit as i8,
        states: export.is_accepting.len(),
    }))
}

/// Finds the least B with (D_B): the digit B equals a word of smaller digits that is no heavier. Then
/// every value has a minimal word with digits below B, by the first proposition of Frougny and Steiner,
/// "Minimal weight expansions in Pisot bases" (2008). These are the rivals' digits, and the carries are
/// those between their words and words with digits up to `max_digit`.
fn complete_carries(
    export: &Export,
    base: &Base,
    max_digit: Digit,
    meter: &mut Meter<'_>,
) -> Result<Carries, Error> {
    let bytes = meter.progress.used.bytes;
    for answer in 1..=Digit::from(i8::MAX) {
        if answer > export.max_digit && meter.has_used(REFUTING_SHARE) {
            return Err(incomplete(export, answer));
        }
        // The word for B differs from B by at most 2B − 2 in each place, unless 2B − 1 is a power of β.
        let difference = max_digit.max(answer) + answer + Digit::from(base.degree() == 1);
        let carries = Carries::list(base, difference, answer, meter)?;
        if lightest(&carries, &[answer + 1], meter)?.is_some() {
            return Ok(carries);
        }
        meter.progress.used.bytes = bytes;
    }
    Err(Error::Limit("127 for a digit of a complete alphabet"))
}

/// Over an alphabet that lacks a needed digit, "minimal" could also mean minimal among its own words.
fn incomplete(export: &Export, needed: Digit) -> Error {
    Error::Unsupported(format!(
        "the digits up to {} in a base whose complete alphabet has the digit {needed}",
        export.max_digit
    ))
}

/// Step 6: the direct search confirms that the word on which a step failed is judged wrongly. If a word
/// of step 2 is rightly accepted, then its prefix is wrongly rejected.
fn mistake(
    export: &Export,
    carries: &Carries,
    suspect: &[Digit],
    meter: &mut Meter<'_>,
) -> Result<Verdict, Error> {
    let placed = |digits: &[Digit], exponent| {
        let digits = digits.iter().map(|&digit| digit as i8).collect();
        Word { digits, exponent }
    };
    for digits in [suspect, &suspect[..suspect.len().saturating_sub(1)]] {
        let (best, exponent) = lightest(carries, digits, meter)?.expect("(D_B) holds");
        let (word, lighter) = (placed(digits, 0), placed(&best, exponent));
        match (lighter.weight() < word.weight(), export.accepts(digits)) {
            (true, true) => return Ok(Verdict::AcceptsHeavy { word, lighter }),
            (false, false) => return Ok(Verdict::RejectsMinimal { word }),
            _ => {}
        }
    }
    unreachable!("a step fails only on a word that is judged wrongly")
}
