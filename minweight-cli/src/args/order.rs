//! Tells operands that begin with a minus sign from options.
//!
//! clap can accept every hyphenated operand or none; the first would take a mistyped option for a
//! word. So the arguments are sorted first: the command, its options, `--`, its operands.

use std::ffi::OsString;

use clap::Command;

/// The arguments as clap needs them, or the slip that clap would explain badly.
pub fn sorted(
    program: &Command,
    arguments: impl IntoIterator<Item = OsString>,
) -> Result<Vec<OsString>, String> {
    let mut arguments = arguments.into_iter().peekable();
    let mut sorted: Vec<OsString> = arguments.next().into_iter().collect();
    let (mut options, mut operands) = (Vec::new(), Vec::new());
    while let Some(mut argument) = arguments.next() {
        let text = argument.to_string_lossy();
        if text == "--" {
            operands.extend(arguments.by_ref());
        } else if is_option(&text) {
            if text.len() > 2 && !text.starts_with("--") {
                return Err(format!(
                    "unexpected argument '{text}': a long option has two hyphens, and an operand \
                     such as -FF needs `--` before it"
                ));
            }
            let wants_value = takes_value(program, &text);
            let is_value = |next: &OsString| wants_value && !is_option(&next.to_string_lossy());
            if let Some(value) = arguments.next_if(is_value) {
                argument.push("=");
                argument.push(value);
            }
            options.push(argument);
        } else {
            operands.push(argument);
        }
    }
    let is_operator = |operand: &OsString| ["-", "+", "="].iter().any(|sign| operand == sign);
    if (operands.split_last()).is_some_and(|(_, before)| before.iter().any(is_operator)) {
        return Err("a polynomial or a word with spaces needs quotes: \"x^3 - x - 1\"".to_owned());
    }
    let mut operands = operands.into_iter();
    sorted.extend(operands.next());
    // `help COMMAND` takes no `--`, and an option that lacks its value must not take an operand.
    if !options.is_empty() || (operands.as_slice().iter()).any(starts_with_minus) {
        options.push("--".into());
    }
    sorted.extend(options.into_iter().chain(operands));
    Ok(sorted)
}

fn starts_with_minus(argument: &OsString) -> bool {
    argument.as_encoded_bytes().starts_with(b"-")
}

/// One or two hyphens before a name: `-h`, and slips such as `-json` or `-max-digit=2`. No word,
/// number or polynomial looks like that, except in the letter `T` alone or as in `-x=-2`. A word of
/// signs, such as `--0+`, has no name.
fn is_option(argument: &str) -> bool {
    let Some(rest) = argument.strip_prefix('-') else {
        return false;
    };
    let is_name = |name: &str| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphabetic() || c == '-')
            && name.chars().any(|c| c != 'T')
    };
    let is_signs = rest.chars().all(|c| matches!(c, '+' | '-' | '0' | '.'));
    (rest.starts_with('-') && !is_signs)
        || match rest.split_once('=') {
            Some((name, _)) => name.len() > 1 && is_name(name),
            None => is_name(rest),
        }
}

fn takes_value(program: &Command, option: &str) -> bool {
    let commands = program.get_subcommands().chain([program]);
    let mut arguments = commands.flat_map(Command::get_arguments);
    option.strip_prefix("--").is_some_and(|name| {
        arguments.any(|known| known.get_long() == Some(name) && known.get_action().takes_values())
    })
}
