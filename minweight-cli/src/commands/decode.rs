//! `decode`: the integer that a word stands for, and in an integer base also a fraction.

use minweight_gen::algebra::{Base, Element};
use minweight_gen::text::Word;
use num_bigint::BigInt;

use super::oracle::{Need, Oracle};
use super::question::{Operand, ask};
use crate::args::Words;
use crate::failure::{Failure, Outcome};
use crate::output::{Output, Row};

/// The most digits after the point. Reducing the fraction takes quadratic time.
const MAX_PLACES: u64 = 10_000;

pub fn run(mut words: Words, output: &mut Output) -> Outcome {
    // In an integer base the default terms are its powers, which go on below the point.
    let base = words.setting.base()?;
    let positional = (base.degree() == 1 && !words.setting.is_system()).then_some(base);
    if words.asking.style.shifts {
        return Err(Failure::refused(
            "`decode` prints no word: for --shifts use `normalize`",
        ));
    }
    let advice = "`normalize` reads words in those";
    super::imply_system(&mut words.setting, advice, output)?;
    ask(words, Need::Values, output, |operand, oracle, output| {
        let value = match (operand, &positional) {
            (Operand::Word(word), Some(base)) if word.exponent < 0 => fraction(word, base, oracle)?,
            (Operand::Word(word), _) => integer(&word, oracle)?.to_string(),
            (Operand::Integer(integer), _) => integer.to_string(),
        };
        output.result(|| Row::new().with("value", &*value), || &value)
    })
}

fn integer(word: &Word, oracle: &Oracle<'_>) -> Outcome<BigInt> {
    oracle.decode(word)
}

/// The exact value: as a decimal if that ends, and otherwise as a fraction.
fn fraction(mut word: Word, base: &Base, oracle: &Oracle<'_>) -> Outcome<String> {
    let exponent = std::mem::take(&mut word.exponent);
    if exponent.unsigned_abs() > MAX_PLACES {
        let message = format!("a word to decode has {MAX_PLACES} digits after its point at most");
        return Err(Failure::refused(message));
    }
    let value =
        Element::integer(base, integer(&word, oracle)?) * Element::power_of_beta(base, exponent);
    // A denominator of b bits has neither 2 nor 5 as a factor b times, so it divides 10^b if it
    // divides any power of ten.
    let places = value.denominator().bits() as u32;
    if BigInt::from(10).pow(places) % value.denominator() != BigInt::ZERO {
        return Ok(value.to_string());
    }
    let decimal = value.to_decimal(places as usize);
    Ok(decimal
        .trim_end_matches('0')
        .trim_end_matches('.')
        .to_owned())
}
