//! `normalize`, `encode`, `decode` and `expansions`.
//!
//! Invariant: a line for people is a word or an integer and then a comment, so it is valid input.

use minweight_gen::Expansion;
use minweight_gen::solve::Expansions;
use serde_json::{Value, json};

use super::Question;
use crate::failure::Outcome;
use crate::input;
use crate::output::Output;

pub fn to_json(word: &Expansion) -> Value {
    json!({ "digits": word.digits, "exponent": word.exponent, "weight": word.weight() })
}

fn print(word: &Expansion, output: &mut Output) -> Outcome {
    output.result(
        || to_json(word),
        || format!("{word}  # weight {}", word.weight()),
    )
}

pub fn normalize(question: &Question<'_, '_>, output: &mut Output) -> Outcome {
    print(&question.solver.normalize(&question.word()?)?, output)
}

pub fn encode(question: &Question<'_, '_>, output: &mut Output) -> Outcome {
    let integer = input::integer(question.text)?;
    print(&question.solver.encode(&integer)?, output)
}

pub fn decode(question: &Question<'_, '_>, output: &mut Output) -> Outcome {
    let value = question.solver.decode(&question.word()?)?;
    output.result(|| json!({ "value": value.to_string() }), || &value)
}

fn expansions(question: &Question<'_, '_>) -> Outcome<Expansions> {
    let solver = question.solver;
    Ok(match question.numeration.sequence() {
        Some(_) => solver.expansions_of_integer(&input::integer(question.text)?)?,
        None => solver.expansions(&question.word()?)?,
    })
}

pub fn count_expansions(question: &Question<'_, '_>, output: &mut Output) -> Outcome {
    let count = expansions(question)?.total().to_string();
    output.result(|| json!({ "count": count }), || &count)
}

pub fn list_expansions(question: &Question<'_, '_>, output: &mut Output) -> Outcome {
    let expansions = expansions(question)?;
    if !question.is_first && !output.is_json {
        output.line("")?;
    }
    for (index, word) in (0u64..).zip(expansions) {
        let json = || {
            let mut json = to_json(&word);
            json["index"] = index.into();
            json
        };
        output.result(json, || &word)?;
    }
    Ok(())
}
