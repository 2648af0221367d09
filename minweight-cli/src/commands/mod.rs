//! The commands. Each reads its operands, asks a [`Workbench`], and prints the answer.

mod branching;
mod check;
mod compare;
mod emit;
mod info;
mod numbers;
mod stats;
mod verify;
mod words;

use minweight_gen::solve::Method;
use minweight_gen::workbench::{Extras, Task, Workbench};

use crate::args::{Command, Style, Words};
use crate::failure::Outcome;
use crate::input::{Kind, Questions};
use crate::output::Output;

/// The decimal places of an element of Q(β) in a table.
const PLACES: usize = 9;
/// What a row for people says in place of a fact that the answer does without.
const OUT_OF_REACH: &str = "unknown: over the budget or a limit";

pub fn run(command: Command, output: &mut Output) -> Outcome {
    match command {
        Command::Info {
            setting,
            forbidden,
            carries,
            lsd,
        } => {
            let style = Style {
                lsd,
                ..Style::default()
            };
            let bench = setting.open_with(style.apply(output), Method::Auto)?;
            let mut extras = Extras::default();
            (extras.forbidden, extras.carries) = (forbidden, carries);
            info::run(&bench, extras, output)
        }
        Command::Check(words) => check::run(words, output),
        Command::Normalize { words, shortest } => {
            words::rewrite(words, Task::Normalize, shortest, output)
        }
        Command::Encode {
            setting,
            operands,
            shortest,
            asking,
        } => {
            let integers = Words {
                setting,
                operands,
                values: true,
                asking,
            };
            words::rewrite(integers, Task::Encode, shortest, output)
        }
        Command::Decode(words) => words::decode(words, output),
        Command::Expansions { words, count } => words::expansions(words, count, output),
        Command::Count {
            setting,
            lengths,
            source,
        } => {
            let questions = Questions::open(lengths, source, Kind::Integers, output)?;
            numbers::count(&setting.open()?, questions, output)
        }
        Command::Expand {
            setting,
            reals,
            digits,
            exact,
            style,
            source,
        } => {
            let questions = Questions::open(reals, source, Kind::Numbers, output)?;
            let bench = setting.open_with(style.apply(output), Method::Auto)?;
            match exact {
                true => numbers::expand_exactly(&bench, questions, output),
                false => numbers::expand(&bench, digits, questions, output),
            }
        }
        Command::Nearest {
            setting,
            numbers,
            max_weight,
            lowest,
            style,
            source,
        } => {
            let questions = Questions::open(numbers, source, Kind::Numbers, output)?;
            let bench = setting.open_with(style.apply(output), Method::Auto)?;
            numbers::nearest(&bench, (max_weight, lowest), questions, output)
        }
        Command::Branching {
            setting,
            svg,
            destination,
        } => match svg {
            true => emit::deliver(&destination, &setting.open()?.branching_svg()?, output),
            false => branching::run(&setting.open()?, output),
        },
        Command::Stats {
            setting,
            up_to,
            from,
        } => {
            let range = up_to.map(|last| stats::range(from.as_deref(), &last));
            stats::run(&setting.open()?, range.transpose()?, output)
        }
        Command::Compare {
            systems,
            source,
            digits,
            effort,
        } => compare::run(systems, source, &digits.options(&effort), output),
        Command::BestSets {
            points,
            max_digit,
            effort,
        } => {
            let found = Workbench::best_sets(points, max_digit, &effort.watched())?;
            compare::best_sets(&found, output)
        }
        Command::Emit(options) => emit::run(options, output),
        Command::Verify { file, effort } => verify::run(&file, &effort, output),
    }
}
