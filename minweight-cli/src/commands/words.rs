//! `normalize`, `encode` and `expansions`.
//!
//! Invariant: a line for people is a word and then a comment, so it is valid input.

use minweight_gen::Expansion;
use minweight_gen::solve::Expansions;

use super::oracle::Oracle;
use super::question::Operand;
use crate::failure::Outcome;
use crate::output::{Output, Row, push_number};

fn print(word: &Expansion, weight: u64, output: &mut Output) -> Outcome {
    let spelling = output.spelling;
    output.written_result(
        || Row::word(word, weight).with_shifts(word, spelling),
        |line| {
            spelling.write_answer(word, line)?;
            line.extend_from_slice(b"weight ");
            push_number(weight, line);
            Ok(())
        },
    )
}

pub fn normalize(operand: Operand, oracle: &Oracle<'_>, output: &mut Output) -> Outcome {
    let form = match operand {
        Operand::Integer(integer) if oracle.is_system() => oracle.solver()?.encode(&integer)?,
        _ => {
            let word = operand.into_word();
            oracle.answer(|it| it.normalize(&word), |it| it.normalize(&word))?
        }
    };
    print(&form, oracle.weigh(&form), output)
}

pub fn shortest(operand: Operand, oracle: &Oracle<'_>, output: &mut Output) -> Outcome {
    let shortest = match operand {
        Operand::Integer(integer) => oracle.solver()?.shortest_of_integer(&integer)?,
        Operand::Word(word) => oracle.solver()?.shortest(&word)?,
    };
    print(&shortest, oracle.weigh(&shortest), output)
}

fn expansions(operand: Operand, oracle: &Oracle<'_>) -> Outcome<Expansions> {
    match operand {
        Operand::Integer(integer) if oracle.is_system() => {
            Ok(oracle.solver()?.expansions_of_integer(&integer)?)
        }
        _ => {
            let word = operand.into_word();
            oracle.answer(|it| it.expansions(&word), |it| it.expansions(&word))
        }
    }
}

pub fn count_expansions(operand: Operand, oracle: &Oracle<'_>, output: &mut Output) -> Outcome {
    let count = expansions(operand, oracle)?.total().to_string();
    output.result(|| Row::new().with("count", &*count), || &count)
}

/// Lists them. For people, a blank line parts the lists, which `has_listed` keeps track of.
pub fn list_expansions(
    operand: Operand,
    oracle: &Oracle<'_>,
    has_listed: &mut bool,
    output: &mut Output,
) -> Outcome {
    let mut expansions = (0u64..).zip(expansions(operand, oracle)?).peekable();
    if std::mem::replace(has_listed, true) && output.is_for_people() {
        output.line("")?;
    }
    let spelling = output.spelling;
    while let Some((index, word)) = expansions.next() {
        let row = || {
            (Row::word(&word, oracle.weigh(&word)).with_shifts(&word, spelling))
                .with("index", index)
                .with("last", expansions.peek().is_none())
        };
        output.written_result(row, |line| {
            line.extend(spelling.shown(&word)?.bytes());
            Ok(())
        })?;
    }
    Ok(())
}
