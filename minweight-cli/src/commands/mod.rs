//! The commands. Each reads its operands, asks `minweight-gen`, and prints the answer.

mod analysis;
mod check;
mod compare;
mod count;
pub mod emit;
mod info;
mod words;

use minweight_gen::Numeration;
use minweight_gen::solve::{self, Solver};
use minweight_gen::text::{Word, parse_word};

use crate::args::{Asking, Command, Method, Setting};
use crate::failure::{Outcome, parsed};
use crate::input::Questions;
use crate::output::Output;

pub fn run(command: Command, output: &mut Output) -> Outcome {
    match command {
        Command::Info { setting, forbidden } => info::run(&setting, forbidden, output),
        Command::Check(it) => ask(&it.setting, it.words, it.asking, output, check::answer),
        Command::Normalize(it) => ask(&it.setting, it.words, it.asking, output, words::normalize),
        Command::Encode {
            mut setting,
            values,
            asking,
        } => {
            setting.integers = true;
            ask(&setting, values, asking, output, words::encode)
        }
        Command::Decode(mut it) => {
            it.setting.integers = true;
            ask(&it.setting, it.words, it.asking, output, words::decode)
        }
        Command::Expansions {
            setting,
            values,
            count,
            asking,
        } => match count {
            true => ask(&setting, values, asking, output, words::count_expansions),
            false => ask(&setting, values, asking, output, words::list_expansions),
        },
        Command::Count {
            setting,
            lengths,
            source,
        } => count::run(&setting, Questions::open(lengths, source)?, output),
        Command::Expand {
            setting,
            reals,
            digits,
            source,
        } => analysis::expand(&setting, digits, Questions::open(reals, source)?, output),
        Command::Branching {
            setting,
            svg,
            destination,
        } => match svg {
            true => analysis::picture(&setting, &destination, output),
            false => analysis::branching(&setting, output),
        },
        Command::Stats { setting } => analysis::stats(&setting, output),
        Command::Compare {
            systems,
            source,
            effort,
        } => compare::run(systems, source, &effort, output),
        Command::Emit(emit) => emit.run(output),
    }
}

/// One operand, and what can answer it.
struct Question<'a, 't> {
    numeration: &'a Numeration,
    solver: &'a Solver<'a>,
    text: &'t str,
    is_first: bool,
}

impl Question<'_, '_> {
    fn word(&self) -> Outcome<Word> {
        let max_digit = self.numeration.max_digit().unsigned_abs().into();
        parsed(self.text, |text| parse_word(text, max_digit))
    }
}

/// Puts every operand to one solver.
fn ask(
    setting: &Setting,
    operands: Vec<String>,
    asking: Asking,
    output: &mut Output,
    answer: fn(&Question<'_, '_>, &mut Output) -> Outcome,
) -> Outcome {
    let questions = Questions::open(operands, asking.source)?;
    let numeration = &setting.resolve_for_solver()?;
    let solver = &numeration.solver_with(match asking.method {
        Method::Auto => solve::Method::Auto,
        Method::Tables => solve::Method::Tables,
        Method::Search => solve::Method::Search,
    });
    if matches!(asking.method, Method::Tables) {
        // Tables that are out of reach are one refusal, not one per line.
        numeration.tables()?;
    }
    let mut is_first = true;
    questions.answer(output, |text, output| {
        let question = Question {
            numeration,
            solver,
            text,
            is_first: std::mem::take(&mut is_first),
        };
        answer(&question, output)
    })
}
