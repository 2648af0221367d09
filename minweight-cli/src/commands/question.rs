//! Operands that are words or integers, each put to one [`Oracle`].

use minweight_gen::text::Word;
use num_bigint::BigInt;

use super::oracle::{Need, Oracle, Slot};
use crate::args::Words;
use crate::failure::{Cause, Outcome};
use crate::input::{self, Kind, Questions, Reader};
use crate::output::Output;

pub enum Operand {
    Word(Word),
    Integer(BigInt),
}

impl Operand {
    /// In a real base, an integer is the value of the word that has it as its only digit.
    pub fn into_word(self) -> Word {
        match self {
            Self::Word(word) => word,
            Self::Integer(integer) => Word {
                digits: vec![integer],
                exponent: 0,
            },
        }
    }
}

pub fn ask(
    words: Words,
    need: Need,
    output: &mut Output,
    mut answer: impl FnMut(Operand, &Oracle<'_>, &mut Output) -> Outcome,
) -> Outcome {
    let (mut setting, asking) = (words.setting, words.asking);
    super::apply_style(asking.style, &mut setting, output)?;
    let kind = match words.values {
        true => Kind::Integers,
        false => Kind::Words,
    };
    let questions = Questions::open(words.operands, asking.source, kind, output)?;
    let slot = Slot::new();
    let oracle = Oracle::new(&setting, asking.method, need, &slot)?;
    let mut reader = Reader::new(oracle.reader()?, &questions);
    let mut knows_alphabet = oracle.known().is_some();
    questions.answer(output, |text, output| {
        if words.values {
            return answer(Operand::Integer(input::integer(text)?), &oracle, output);
        }
        let mut word = reader.read(text, output);
        // Whether `12` has two readings is for the true alphabet to say, if it can be found.
        let is_unread = word.as_ref().is_err_and(|it| it.cause() == Cause::Text);
        if is_unread && !knows_alphabet && input::is_word(text) && oracle.numeration().is_ok() {
            knows_alphabet = true;
            reader.reader = oracle.reader()?;
            word = reader.read(text, output);
        }
        answer(Operand::Word(word?), &oracle, output)
    })
}
