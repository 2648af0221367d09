//! The options of the macros, and which of them a refusal is about.

use minweight_runtime::Layout;
use num_bigint::BigInt;
use proc_macro2::{Delimiter, TokenTree};

use super::macros::{error_at, opened, split_at_commas, string_literal};
use crate::error::Cause;
use crate::{Budget, Config, Error, FormFault, Limit, text};

const NAMES: &str = "`max_digit`, `avoid`, `layout`, `budget` and `recognizer_only`";

/// The options seen so far, with their values' tokens.
pub(super) struct Options {
    polynomial: Vec<TokenTree>,
    is_system: bool,
    seen: Vec<(String, Vec<TokenTree>)>,
}

impl Options {
    pub(super) const fn new(polynomial: Vec<TokenTree>, is_system: bool) -> Self {
        Self {
            polynomial,
            is_system,
            seen: Vec::new(),
        }
    }

    fn tokens_of(&self, name: &str) -> Option<&[TokenTree]> {
        let option = self.seen.iter().find(|(seen, _)| seen == name);
        option.map(|(_, tokens)| &tokens[..])
    }

    /// Applies one `name = value`, or a bare `recognizer_only`.
    pub(super) fn apply(&mut self, config: Config, option: &[TokenTree]) -> syn::Result<Config> {
        let (name, value) = match option {
            [TokenTree::Ident(name)] => (name.to_string(), option),
            [TokenTree::Ident(name), TokenTree::Punct(sign), value @ ..]
                if sign.as_char() == '=' && !value.is_empty() =>
            {
                (name.to_string(), value)
            }
            _ => {
                return Err(error_at(
                    option,
                    "expected an option, such as `max_digit = 2`",
                ));
            }
        };
        let value = &opened(value)[..];
        let at_name = |message: String| error_at(&option[..1], message);
        if self.tokens_of(&name).is_some() {
            return Err(at_name(format!("`{name}` is given twice")));
        }
        self.seen.push((name.clone(), value.to_vec()));
        let spelled: String = value.iter().map(ToString::to_string).collect();
        Ok(match (&name[..], &spelled[..]) {
            ("max_digit", "full") => config.full_alphabet(),
            ("max_digit", _) => config.max_digit(number(value, "a digit from 1 up, or `full`")?),
            ("layout", "fast") => config.layout(Layout::Fast),
            ("layout", "compact") => config.layout(Layout::Compact),
            ("layout", _) => return Err(error_at(value, "expected `fast` or `compact`")),
            ("budget", _) => {
                let factor = number(value, "a factor for the default budget, from 1 up")?;
                config.budget(Budget::default().times(factor.into()))
            }
            ("recognizer_only", "recognizer_only" | "true") => config.recognizer_only(),
            ("recognizer_only", "false") => config,
            ("recognizer_only", _) => return Err(error_at(value, "expected `true` or `false`")),
            ("avoid", _) => config.avoid(list(value, "factors", factor)?),
            ("start", _) if self.is_system => config.start(list(value, "terms", integer)?),
            ("allow_at_end", _) if self.is_system => {
                config.allow_at_end(list(value, "factors", factor)?)
            }
            ("start" | "allow_at_end", _) => {
                let message = format!("`{name}` belongs to an integer system: use `pisot_system!`");
                return Err(at_name(message));
            }
            _ => {
                let more = if self.is_system {
                    "`start`, `allow_at_end`, "
                } else {
                    ""
                };
                let message = format!("unknown option `{name}`; there are {more}{NAMES}");
                return Err(at_name(message));
            }
        })
    }

    /// The refusal, placed at the option that caused it or else at the polynomial.
    pub(super) fn blame(&self, error: &Error) -> syn::Error {
        let suspects: &[&str] = match error {
            Error::DigitsBeyondI8 { requested: Some(_) } | Error::AlphabetTooSmall { .. } => {
                &["max_digit"]
            }
            Error::Start(_) => &["start", "max_digit"],
            Error::NormalForm(FormFault::NotAvoided(_)) => &["allow_at_end"],
            Error::NormalForm(_) => &["avoid", "allow_at_end"],
            Error::Limit(_) => match error.limit().map(Limit::cause) {
                Some(Cause::Start | Cause::Tables) => &["start"],
                Some(Cause::Factors | Cause::Form) => &["avoid"],
                Some(Cause::Base | Cause::Question) | None => &[],
            },
            _ => &[],
        };
        let tokens = suspects.iter().find_map(|name| self.tokens_of(name));
        error_at(tokens.unwrap_or(&self.polynomial), error)
    }
}

fn integer(tokens: &[TokenTree]) -> syn::Result<BigInt> {
    let spelled: Vec<String> = tokens.iter().map(ToString::to_string).collect();
    let spelled = spelled.join(" ").replacen("- ", "-", 1);
    text::parse_integer(&spelled).map_err(|error| error_at(tokens, error.message()))
}

fn number(tokens: &[TokenTree], expected: &str) -> syn::Result<u32> {
    let number = integer(tokens)
        .ok()
        .and_then(|number| number.try_into().ok());
    (number.filter(|&number| number > 0))
        .ok_or_else(|| error_at(tokens, format!("expected {expected}")))
}

fn list<T>(
    tokens: &[TokenTree],
    of: &str,
    entry: fn(&[TokenTree]) -> syn::Result<T>,
) -> syn::Result<Vec<T>> {
    match tokens {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Bracket => {
            let entries = split_at_commas(group.stream());
            entries.iter().map(|tokens| entry(tokens)).collect()
        }
        _ => Err(error_at(
            tokens,
            format!("expected a list of {of} in brackets"),
        )),
    }
}

/// A factor is a string such as `"10-1"`, or a list such as `[1, 0, -1]`.
fn factor(tokens: &[TokenTree]) -> syn::Result<Vec<i8>> {
    let digits = match string_literal(tokens) {
        Some(spelled) => {
            let word = text::parse_word(&spelled, 1);
            let word = word.map_err(|error| error_at(tokens, error.message()))?;
            word.small_digits()
        }
        None => {
            let digits = list(tokens, "digits", integer)?.into_iter();
            digits.map(|digit| digit.try_into().ok()).collect()
        }
    };
    digits.ok_or_else(|| error_at(tokens, "a digit of this factor is beyond `i8`"))
}
