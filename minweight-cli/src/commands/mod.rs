//! The commands. Each reads its operands, asks `minweight-gen`, and prints the answer.

mod best_sets;
mod branching;
mod check;
mod compare;
mod count;
mod decode;
mod emit;
mod expand;
mod info;
mod nearest;
mod oracle;
mod question;
mod stats;
mod sums;
mod verify;
mod words;

use minweight_gen::Error;

use crate::args::{Command, Setting, Style, Words};
use crate::failure::Outcome;
use crate::input::{Kind, Questions};
use crate::output::{Output, Spelling, Warning};
use oracle::Need;
use question::ask;

/// The decimal places of an element of Q(β) in a table.
const PLACES: usize = 9;

pub fn run(command: Command, output: &mut Output) -> Outcome {
    match command {
        Command::Info {
            mut setting,
            forbidden,
            carries,
            lsd,
        } => {
            apply_style(
                Style {
                    lsd,
                    ..Style::default()
                },
                &mut setting,
                output,
            )?;
            info::run(&setting, forbidden, carries, output)
        }
        Command::Check(words) => ask(words, Need::Minimality, output, check::answer),
        Command::Normalize { words, shortest } => rewrite(words, shortest, output),
        Command::Encode {
            mut setting,
            operands,
            shortest,
            asking,
        } => {
            imply_system(&mut setting, "for those use `normalize --values`", output)?;
            let integers = Words {
                setting,
                operands,
                values: true,
                asking,
            };
            rewrite(integers, shortest, output)
        }
        Command::Decode(words) => decode::run(words, output),
        Command::Expansions { mut words, count } => {
            words.values |= words.setting.is_system();
            let mut has_listed = false;
            ask(
                words,
                Need::Minimality,
                output,
                |operand, oracle, output| match count {
                    true => words::count_expansions(operand, oracle, output),
                    false => words::list_expansions(operand, oracle, &mut has_listed, output),
                },
            )
        }
        Command::Nearest {
            mut setting,
            numbers,
            max_weight,
            lowest,
            style,
            source,
        } => {
            apply_style(style, &mut setting, output)?;
            let questions = Questions::open(numbers, source, Kind::Numbers, output)?;
            nearest::run(
                &setting,
                max_weight.unwrap_or(u32::MAX),
                lowest,
                questions,
                output,
            )
        }
        Command::Count {
            setting,
            lengths,
            source,
        } => {
            let questions = Questions::open(lengths, source, Kind::Integers, output)?;
            count::run(&setting, questions, output)
        }
        Command::Expand {
            mut setting,
            reals,
            digits,
            exact,
            style,
            source,
        } => {
            apply_style(style, &mut setting, output)?;
            let questions = Questions::open(reals, source, Kind::Numbers, output)?;
            expand::run(&setting, (!exact).then_some(digits), questions, output)
        }
        Command::Branching {
            setting,
            svg,
            destination,
        } => match svg {
            true => branching::picture(&setting, &destination, output),
            false => branching::run(&setting, output),
        },
        Command::Stats {
            mut setting,
            up_to,
            from,
        } => {
            let range = up_to.map(|last| sums::range(from.as_deref(), &last));
            setting.integers |= range.is_some();
            stats::run(&setting, range.transpose()?, output)
        }
        Command::Compare {
            systems,
            source,
            digits,
            effort,
        } => compare::run(systems, source, &digits, &effort, output),
        Command::BestSets {
            points,
            max_digit,
            effort,
        } => best_sets::run(points, max_digit, &effort, output),
        Command::Emit(options) => emit::run(options, output),
        Command::Verify { file, effort } => verify::run(&file, &effort, output),
    }
}

/// `normalize` and `encode`, which differ only in what their operands are.
fn rewrite(words: Words, shortest: bool, output: &mut Output) -> Outcome {
    match shortest {
        true => ask(words, Need::Minimality, output, words::shortest),
        false => ask(words, Need::Minimality, output, words::normalize),
    }
}

/// Works in the default system, with a warning for someone who may have meant the real base.
fn imply_system(setting: &mut Setting, advice: &str, output: &mut Output) -> Outcome {
    if !setting.is_system() && setting.names_a_number() && setting.base()?.degree() > 1 {
        let message = format!(
            "the places of these words are the terms of an integer system, not the powers of the \
             base; {advice}, and to mean the system add --integers"
        );
        output.warn(Warning::System, &message)?;
    }
    setting.integers = true;
    Ok(())
}

/// Sets the order and spelling of all words: operands, factors and answers.
fn apply_style(style: Style, setting: &mut Setting, output: &mut Output) -> Outcome {
    setting.is_lsd = style.lsd;
    output.spelling = Spelling {
        is_lsd: style.lsd,
        is_csd: style.csd,
        is_shifts: style.shifts,
        has_shifts: style.shifts || output.has_field("shifts") || output.has_field("adders"),
    };
    match output.spelling.has_shifts {
        true => setting.check_binary(),
        false => Ok(()),
    }
}

/// What a row for people says in place of a fact that is [`optional`].
const OUT_OF_REACH: &str = "unknown: over the budget or a limit";

/// A fact that the command can do without, if it is out of reach.
fn optional<T>(result: Result<T, Error>) -> Outcome<Option<T>> {
    match result {
        Err(
            Error::OverBudget(_)
            | Error::Unproved(_)
            | Error::Limit(_)
            | Error::DigitsBeyondI8 { .. },
        ) => Ok(None),
        other => Ok(Some(other?)),
    }
}
