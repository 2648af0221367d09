//! The commands whose operands are words or integers: `normalize`, `encode`, `decode` and
//! `expansions`, and the reading of operands for `check`.
//!
//! Invariant: a word for people is followed only by a comment, so its line is valid input.

use minweight_gen::workbench::{Listing, Operand, Task, WeightedWord, Workbench};

use crate::args::Words;
use crate::failure::{Failure, Outcome};
use crate::input::{self, Kind, Questions, Reader};
use crate::output::{Output, Warning, push_number, write_answer, write_word};

pub fn ask(
    words: Words,
    task: Task,
    output: &mut Output,
    mut answer: impl FnMut(&Workbench, Operand<'_>, &mut Output) -> Outcome,
) -> Outcome {
    let style = words.asking.style.apply(output);
    let bench = words.setting.open_with(style, words.asking.method)?;
    let are_integers = words.values || (task == Task::Expansions && bench.is_system());
    let kind = if are_integers {
        Kind::Integers
    } else {
        Kind::Words
    };
    let questions = Questions::open(words.operands, words.asking.source, kind, output)?;
    if let Some(warning) = bench.warning(task) {
        output.warn(Warning::System, &warning.to_string())?;
    }
    bench.prepare(task)?;
    let mut reader = Reader::new(&questions);
    questions.answer(output, |text, output| {
        if are_integers {
            return answer(&bench, Operand::Integer(&input::integer(text)?), output);
        }
        let reading = bench.read_word(task, text).map_err(Failure::from);
        let word = reader.word(text, reading, output)?;
        answer(&bench, Operand::Word(&word), output)
    })
}

/// `normalize` and `encode`.
pub fn rewrite(words: Words, task: Task, shortest: bool, output: &mut Output) -> Outcome {
    output.fields.optional = &["word"];
    ask(words, task, output, |bench, operand, output| {
        let word = match (task, operand, shortest) {
            (Task::Encode, Operand::Integer(integer), false) => bench.encode(integer),
            (Task::Encode, Operand::Integer(integer), true) => bench.encode_shortest(integer),
            (.., false) => bench.normalize(operand),
            (.., true) => bench.shortest(operand),
        };
        print(&word?, output)
    })
}

fn print(word: &WeightedWord, output: &mut Output) -> Outcome {
    output.written_result(word, |line| {
        write_answer(word, line)?;
        line.extend_from_slice(b"weight ");
        push_number(word.weight, line);
        Ok(())
    })
}

pub fn decode(words: Words, output: &mut Output) -> Outcome {
    if words.asking.style.shifts {
        let message = "`decode` prints no word: for --shifts use `normalize`";
        return Err(Failure::refused(message));
    }
    ask(words, Task::Decode, output, |bench, operand, output| {
        let decoded = bench.decode(operand)?;
        output.result(&decoded, || &decoded.value)
    })
}

pub fn expansions(words: Words, only_count: bool, output: &mut Output) -> Outcome {
    let mut has_listed = false;
    ask(words, Task::Expansions, output, |bench, operand, output| {
        let listing = bench.expansions(operand)?;
        if only_count {
            let total = listing.total();
            return output.result(&total, || &total.count);
        }
        // For people, a blank line parts the lists.
        if std::mem::replace(&mut has_listed, true) && output.is_for_people() {
            output.line("")?;
        }
        list(listing, output)
    })
}

fn list(mut listing: Listing, output: &mut Output) -> Outcome {
    output.fields.optional = &["word"];
    listing.try_for_each(|it| output.written_result(&it, |line| write_word(&it.word, line)))
}
