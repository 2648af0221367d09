//! The options of the macros, and which of them a refusal is about.

use minweight_runtime::Layout;
use num_bigint::BigInt;
use proc_macro2::{Delimiter, TokenTree};

use super::tokens::{Refusal, Spelled, opened, split_at_commas, string_literal};
use crate::error::Cause;
use crate::text::{self, WordReader};
use crate::{Alphabet, AlphabetFault, Budget, Config, Error, FormFault, Limit, StartFault, Weight};

const OF_SYSTEMS: [&str; 2] = ["start", "allow_at_end"];
const OF_BOTH: [&str; 9] = [
    "max_digit",
    "alphabet",
    "weight",
    "window",
    "avoid",
    "opposites",
    "layout",
    "budget",
    "recognizer_only",
];
/// Each of these chooses the digits, so at most one is given.
const OF_DIGITS: [&str; 3] = ["max_digit", "alphabet", "window"];

/// The names that were given, each once, with their values' tokens.
pub(super) struct Options {
    is_system: bool,
    given: Vec<(String, Vec<TokenTree>)>,
}

impl Options {
    /// Sorts out the arguments, each a `name = value` or a bare `recognizer_only`.
    pub(super) fn new(
        arguments: impl Iterator<Item = Vec<TokenTree>>,
        is_system: bool,
    ) -> Result<Self, Refusal> {
        let mut options = Self {
            is_system,
            given: Vec::new(),
        };
        for argument in arguments {
            let (name, value) = match &argument[..] {
                [TokenTree::Ident(name)] => (name.to_string(), &argument[..]),
                [TokenTree::Ident(name), TokenTree::Punct(sign), value @ ..]
                    if sign.as_char() == '=' && !value.is_empty() =>
                {
                    (name.to_string(), value)
                }
                _ => {
                    return Err(Refusal::at(
                        &argument,
                        "expected an option, such as `max_digit = 2`",
                    ));
                }
            };
            if let Some(message) = options.fault_of(&name) {
                return Err(Refusal::at(&argument[..1], message));
            }
            options.given.push((name, opened(value)));
        }
        Ok(options)
    }

    /// Why one more option cannot have this name.
    fn fault_of(&self, name: &str) -> Option<String> {
        let rival = OF_DIGITS
            .iter()
            .find(|other| OF_DIGITS.contains(&name) && self.get(other).is_some());
        Some(if self.get(name).is_some() {
            format!("`{name}` is given twice")
        } else if let Some(rival) = rival {
            format!("`{rival}` and `{name}` both choose the digits: give one of them")
        } else if OF_BOTH.contains(&name) || self.is_system && OF_SYSTEMS.contains(&name) {
            return None;
        } else if OF_SYSTEMS.contains(&name) {
            format!("`{name}` belongs to an integer system: use `pisot_system!`")
        } else {
            let more: &[&str] = if self.is_system { &OF_SYSTEMS } else { &[] };
            format!(
                "unknown option `{name}`; there are `{}`",
                [more, &OF_BOTH].concat().join("`, `")
            )
        })
    }

    fn get(&self, name: &str) -> Option<&[TokenTree]> {
        let option = self.given.iter().find(|(given, _)| given == name);
        option.map(|(_, tokens)| &tokens[..])
    }

    /// The start terms, by which a base may be judged.
    pub(super) fn start(&self) -> Result<Option<Vec<BigInt>>, Refusal> {
        self.get("start")
            .map(|terms| list(terms, "terms", &integer))
            .transpose()
    }

    pub(super) fn apply(&self, mut config: Config) -> Result<Config, Refusal> {
        if self.is_system {
            config = config.integers();
        }
        let reader = self.word_reader()?;
        let factors = |value| list(value, "factors", &|tokens| factor(tokens, reader));
        for (name, value) in &self.given {
            let spelled: String = value.iter().map(ToString::to_string).collect();
            let expected = |what: &str| Err(Refusal::at(value, format!("expected {what}")));
            config = match (&name[..], &spelled[..]) {
                ("max_digit", "full") => config.full_alphabet(),
                ("max_digit", _) => {
                    config.max_digit(number(value, "a digit from 1 up, or `full`")?)
                }
                ("alphabet", _) => config.alphabet(digit_set(value)?),
                ("weight", "absolute") => config.weight(Weight::Absolute),
                ("weight", "hamming") => config.weight(Weight::Hamming),
                ("weight", _) => return expected("`absolute` or `hamming`"),
                ("window", _) => config.window(number(value, "a width from 2 to 8")?),
                ("start", _) => config.start(list(value, "terms", &integer)?),
                ("avoid", _) => config.avoid(factors(value)?),
                ("allow_at_end", _) => config.allow_at_end(factors(value)?),
                ("opposites", _) if self.get("avoid").is_none() => {
                    return Err(Refusal::at(value, "`opposites` needs factors to `avoid`"));
                }
                ("opposites", flag @ ("true" | "false")) => config.opposites(flag == "true"),
                ("layout", "fast") => config.layout(Layout::Fast),
                ("layout", "compact") => config.layout(Layout::Compact),
                ("layout", _) => return expected("`fast` or `compact`"),
                ("budget", _) => {
                    let factor = number(value, "a factor for the default budget, from 1 up")?;
                    config.budget(Budget::default().times(factor.into()))
                }
                ("recognizer_only", "recognizer_only" | "true") => config.recognizer_only(),
                ("recognizer_only", "false") => config,
                _ => return expected("`true` or `false`"),
            };
        }
        Ok(config)
    }

    /// For factors in strings. Only a digit set makes `"13"` a spelling with two readings.
    fn word_reader(&self) -> Result<WordReader, Refusal> {
        let listed = self.get("alphabet").map(digit_set).transpose()?;
        let width = self.get("window").and_then(|width| number(width, "").ok());
        let window = width.and_then(|width| Alphabet::window(width).ok());
        let digits = listed.as_deref().or(window.as_ref().map(Alphabet::digits));
        Ok(digits.map_or(WordReader::new(1), WordReader::for_digits))
    }

    /// The value of the option that caused a refusal, unless the base did.
    pub(super) fn culprit(&self, error: &Error) -> Option<&[TokenTree]> {
        let suspects: &[&str] = match error {
            Error::DigitsBeyondI8 { requested: Some(_) } | Error::AlphabetTooSmall { .. } => {
                &OF_DIGITS
            }
            Error::Alphabet(AlphabetFault::WindowWeight) => &["weight"],
            Error::Alphabet(_) | Error::Unwritable => &OF_DIGITS,
            Error::Unproved(_) => &["alphabet", "window", "weight"],
            Error::Start(StartFault::NoDefault) => &[],
            Error::Start(_) => &["start", "max_digit"],
            Error::NormalForm(FormFault::NotAvoided(_)) => &["allow_at_end"],
            Error::NormalForm(_) => &["avoid", "allow_at_end"],
            Error::Limit(_) => match error.limit().map(Limit::cause) {
                Some(Cause::Start) => &["start"],
                Some(Cause::Tables) => &["start", "alphabet", "window"],
                Some(Cause::Factors) => &["avoid"],
                Some(Cause::Form) => &["avoid", "alphabet", "window"],
                Some(Cause::Base | Cause::Question) | None => &[],
            },
            _ => &[],
        };
        suspects.iter().find_map(|name| self.get(name))
    }
}

fn integer(tokens: &[TokenTree]) -> Result<BigInt, Refusal> {
    text::parse_integer(&Spelled::new(tokens).text).map_err(|error| Refusal::at(tokens, error))
}

fn number(tokens: &[TokenTree], expected: &str) -> Result<u32, Refusal> {
    let number = integer(tokens)
        .ok()
        .and_then(|number| number.try_into().ok());
    (number.filter(|&number| number > 0))
        .ok_or_else(|| Refusal::at(tokens, format!("expected {expected}")))
}

/// A list such as `[-1, 0, 1, 3]`, a range, or a string such as `"0,±1,±13"`.
fn digit_set(tokens: &[TokenTree]) -> Result<Vec<i8>, Refusal> {
    let spelled = Spelled::new(tokens);
    text::parse_digit_set(&spelled.text).map_err(|error| spelled.refusal(&error))
}

fn list<T>(
    tokens: &[TokenTree],
    of: &str,
    entry: &dyn Fn(&[TokenTree]) -> Result<T, Refusal>,
) -> Result<Vec<T>, Refusal> {
    match tokens {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Bracket => {
            let entries = split_at_commas(group.stream());
            entries.iter().map(|tokens| entry(tokens)).collect()
        }
        _ => Err(Refusal::at(
            tokens,
            format!("expected a list of {of} in brackets"),
        )),
    }
}

/// A factor is a string such as `"10-1"`, or a list such as `[1, 0, -1]`.
fn factor(tokens: &[TokenTree], reader: WordReader) -> Result<Vec<i8>, Refusal> {
    let digits = match string_literal(tokens) {
        Some(spelled) => {
            let word = reader.read_without_warning(&spelled);
            let word = word.map_err(|error| Refusal::at(tokens, error))?;
            if word.exponent != 0 {
                return Err(Refusal::at(tokens, "a factor has no radix point"));
            }
            word.small_digits()
        }
        None => {
            let digits = list(tokens, "digits", &integer)?.into_iter();
            digits.map(|digit| digit.try_into().ok()).collect()
        }
    };
    digits.ok_or_else(|| Refusal::at(tokens, "a digit of this factor is beyond `i8`"))
}
