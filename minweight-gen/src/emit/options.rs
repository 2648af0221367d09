//! The options of the macros, and which of them a refusal is about.
//!
//! An option is a variant of [`Key`], a row of [`KEYS`] and an arm of [`Options::apply_one`].

use minweight_runtime::Layout;
use num_bigint::BigInt;
use proc_macro2::Ident;
use syn::{LitBool, LitStr};

use super::arguments::{Named, Value};
use super::spelled::Spelled;
use crate::error::Cause;
use crate::text::{self, WordReader};
use crate::{
    Alphabet, AlphabetFault, Budget, Config, Error, FormFault, Limit, StartFault, TableMethod,
    Weight,
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Key {
    Start,
    AllowAtEnd,
    MaxDigit,
    Alphabet,
    Weight,
    Window,
    Avoid,
    Opposites,
    Layout,
    Method,
    Budget,
    RecognizerOnly,
}

/// The name of each option, in the order in which a refusal lists them.
const KEYS: &[(&str, Key)] = &[
    ("start", Key::Start),
    ("allow_at_end", Key::AllowAtEnd),
    ("max_digit", Key::MaxDigit),
    ("alphabet", Key::Alphabet),
    ("weight", Key::Weight),
    ("window", Key::Window),
    ("avoid", Key::Avoid),
    ("opposites", Key::Opposites),
    ("layout", Key::Layout),
    ("method", Key::Method),
    ("budget", Key::Budget),
    ("recognizer_only", Key::RecognizerOnly),
];
/// A real base has no use for these.
const OF_SYSTEMS: &[Key] = &[Key::Start, Key::AllowAtEnd];
/// Each of these chooses the digits, so at most one is given.
const OF_DIGITS: &[Key] = &[Key::MaxDigit, Key::Alphabet, Key::Window];

const WEIGHTS: &[(&str, Weight)] = &[("absolute", Weight::Absolute), ("hamming", Weight::Hamming)];
const LAYOUTS: &[(&str, Layout)] = &[("fast", Layout::Fast), ("compact", Layout::Compact)];
const METHODS: &[(&str, TableMethod)] = &[
    ("automaton", TableMethod::Automaton),
    ("search", TableMethod::Search),
];

/// The options that were given, each once.
pub(super) struct Options {
    is_system: bool,
    given: Vec<Given>,
}

struct Given {
    key: Key,
    name: Ident,
    /// For a bare name, the name again: that is where a refusal of its value points.
    value: Value,
    is_bare: bool,
}

impl Options {
    /// Checks the names. Values are read when they are applied.
    pub(super) fn new(written: Vec<Named>, is_system: bool) -> syn::Result<Self> {
        let mut options = Self {
            is_system,
            given: Vec::new(),
        };
        for Named { name, value } in written {
            let key = options.admit(&name);
            options.given.push(Given {
                key: key.map_err(|fault| syn::Error::new(name.span(), fault))?,
                is_bare: value.is_none(),
                value: value.unwrap_or_else(|| Value::of(&name)),
                name,
            });
        }
        Ok(options)
    }

    /// The key of one more option, or why it cannot have this name.
    fn admit(&self, name: &Ident) -> Result<Key, String> {
        let is_allowed = |key: Key| self.is_system || !OF_SYSTEMS.contains(&key);
        let Some(key) = look_up(name, KEYS) else {
            let allowed = KEYS.iter().filter(|&&(_, key)| is_allowed(key));
            let names: Vec<&str> = allowed.map(|&(name, _)| name).collect();
            let names = names.join("`, `");
            return Err(format!("unknown option `{name}`; there are `{names}`"));
        };
        if !is_allowed(key) {
            return Err(format!(
                "`{name}` belongs to an integer system: use `pisot_system!`"
            ));
        }
        if self.get(key).is_some() {
            return Err(format!("`{name}` is given twice"));
        }
        let rival = self.given.iter().find(|it| OF_DIGITS.contains(&it.key));
        match rival {
            Some(Given { name: rival, .. }) if OF_DIGITS.contains(&key) => Err(format!(
                "`{rival}` and `{name}` both choose the digits: give one of them"
            )),
            _ => Ok(key),
        }
    }

    fn get(&self, key: Key) -> Option<&Value> {
        let option = self.given.iter().find(|given| given.key == key);
        option.map(|given| &given.value)
    }

    /// The start terms, by which a base may be judged.
    pub(super) fn start(&self) -> syn::Result<Option<Vec<BigInt>>> {
        let terms = self.get(Key::Start);
        terms.map(|terms| integers(terms, "terms")).transpose()
    }

    pub(super) fn apply(&self, mut config: Config) -> syn::Result<Config> {
        if self.is_system {
            config = config.integers();
        }
        let mut given = self.given.iter();
        given.try_fold(config, |config, option| self.apply_one(config, option))
    }

    fn apply_one(&self, config: Config, option: &Given) -> syn::Result<Config> {
        let value = &option.value;
        Ok(match option.key {
            Key::Start => config.start(integers(value, "terms")?),
            Key::AllowAtEnd => config.allow_at_end(self.factors(value)?),
            Key::MaxDigit if value.parse::<Ident>().is_some_and(|word| word == "full") => {
                config.full_alphabet()
            }
            Key::MaxDigit => config.max_digit(positive(value, "a digit from 1 up, or `full`")?),
            Key::Alphabet => config.alphabet(digit_set(value)?),
            Key::Weight => config.weight(one_of(value, WEIGHTS)?),
            Key::Window => config.window(width(value)?),
            Key::Avoid => config.avoid(self.factors(value)?),
            Key::Opposites if self.get(Key::Avoid).is_none() => {
                return Err(value.error("`opposites` needs factors to `avoid`"));
            }
            Key::Opposites => config.opposites(flag(value)?),
            Key::Layout => config.layout(one_of(value, LAYOUTS)?),
            Key::Method => config.method(one_of(value, METHODS)?),
            Key::Budget => {
                let factor = positive(value, "a factor for the default budget, from 1 up")?;
                config.budget(Budget::default().times(factor.into()))
            }
            Key::RecognizerOnly if option.is_bare || flag(value)? => config.recognizer_only(),
            Key::RecognizerOnly => config,
        })
    }

    fn factors(&self, list: &Value) -> syn::Result<Vec<Vec<i8>>> {
        let reader = self.word_reader()?;
        let entries = list.entries("factors")?;
        entries.iter().map(|entry| factor(entry, reader)).collect()
    }

    /// For factors in strings. Only a digit set makes `"13"` a spelling with two readings.
    fn word_reader(&self) -> syn::Result<WordReader> {
        let listed = self.get(Key::Alphabet).map(digit_set).transpose()?;
        let width = self.get(Key::Window).map(width).transpose()?;
        let window = width.and_then(|width| Alphabet::window(width).ok());
        let digits = listed.as_deref().or(window.as_ref().map(Alphabet::digits));
        Ok(digits.map_or(WordReader::new(1), WordReader::for_digits))
    }

    /// Whether this refusal of the tables is one that another method may not have.
    pub(super) fn might_search(&self, error: &Error) -> bool {
        let is_too_large =
            matches!(error, Error::OverBudget(_)) || error.limit() == Some(Limit::FormEdges);
        let method = self.get(Key::Method).map(|value| one_of(value, METHODS));
        is_too_large && !matches!(method, Some(Ok(TableMethod::Search)))
    }

    /// The value of the option that caused a refusal, unless the base did.
    pub(super) fn culprit(&self, error: &Error) -> Option<&Value> {
        let suspects: &[Key] = match error {
            Error::DigitsBeyondI8 { requested: Some(_) } | Error::AlphabetTooSmall { .. } => {
                OF_DIGITS
            }
            Error::Alphabet(AlphabetFault::WindowWeight) => &[Key::Weight],
            Error::Alphabet(_) | Error::Unwritable => OF_DIGITS,
            Error::NotApplicable(_) => &[Key::Method],
            Error::Unproved(_) => &[Key::Alphabet, Key::Window, Key::Weight],
            Error::Start(StartFault::NoDefault) => &[],
            Error::Start(_) => &[Key::Start, Key::MaxDigit],
            Error::NormalForm(FormFault::NotAvoided(_)) => &[Key::AllowAtEnd],
            Error::NormalForm(_) => &[Key::Avoid, Key::AllowAtEnd],
            Error::Limit(_) => match error.limit().map(Limit::cause) {
                Some(Cause::Start) => &[Key::Start],
                Some(Cause::Tables) => &[Key::Start, Key::Alphabet, Key::Window],
                Some(Cause::Factors) => &[Key::Avoid],
                Some(Cause::Form) => &[Key::Avoid, Key::Alphabet, Key::Window],
                Some(Cause::Base | Cause::Question) | None => &[],
            },
            _ => &[],
        };
        suspects.iter().find_map(|&key| self.get(key))
    }
}

fn look_up<T: Copy>(word: &Ident, meanings: &[(&str, T)]) -> Option<T> {
    let row = meanings.iter().find(|(name, _)| word == name);
    row.map(|&(_, meaning)| meaning)
}

/// The meaning of a value that is one of a few words.
fn one_of<T: Copy>(value: &Value, meanings: &[(&str, T)]) -> syn::Result<T> {
    let meaning = value.parse().and_then(|word| look_up(&word, meanings));
    meaning.ok_or_else(|| {
        let words: Vec<&str> = meanings.iter().map(|&(word, _)| word).collect();
        value.expected(format_args!("`{}`", words.join("` or `")))
    })
}

fn flag(value: &Value) -> syn::Result<bool> {
    let literal = value.parse::<LitBool>().map(|literal| literal.value);
    literal.ok_or_else(|| value.expected("`true` or `false`"))
}

fn integer(value: &Value) -> syn::Result<BigInt> {
    text::parse_integer(&Spelled::new(value).text).map_err(|error| value.error(error))
}

fn integers(list: &Value, of: &str) -> syn::Result<Vec<BigInt>> {
    list.entries(of)?.iter().map(integer).collect()
}

fn positive(value: &Value, expected: &str) -> syn::Result<u32> {
    match integer(value).map(u32::try_from) {
        Ok(Ok(number @ 1..)) => Ok(number),
        _ => Err(value.expected(expected)),
    }
}

fn width(value: &Value) -> syn::Result<u32> {
    positive(value, "a width from 2 to 8")
}

/// A list such as `[-1, 0, 1, 3]`, a range, or a string such as `"0,±1,±13"`.
fn digit_set(value: &Value) -> syn::Result<Vec<i8>> {
    let spelled = Spelled::new(value);
    text::parse_digit_set(&spelled.text).map_err(|error| spelled.error(&error))
}

/// A factor is a string such as `"10-1"`, or a list such as `[1, 0, -1]`.
fn factor(value: &Value, reader: WordReader) -> syn::Result<Vec<i8>> {
    let digits = match value.parse::<LitStr>() {
        Some(string) => {
            let word = reader.read_without_warning(&string.value());
            let word = word.map_err(|error| value.error(error))?;
            if word.exponent != 0 {
                return Err(value.error("a factor has no radix point"));
            }
            word.small_digits()
        }
        None => {
            let digits = integers(value, "digits")?.into_iter();
            digits.map(|digit| digit.try_into().ok()).collect()
        }
    };
    digits.ok_or_else(|| value.error("a digit of this factor is beyond `i8`"))
}
