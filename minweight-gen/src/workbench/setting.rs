//! The base and the options, read and checked as far as that takes no search.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::factors::{Factors, read_factors};
use super::refusal::parsed;
use super::word::Notation;
use super::{Input, MaxDigit, Options, Refusal, joined};
use crate::algebra::Base;
use crate::text::{WordReader, parse_digit_set, parse_integers, prove_base};
use crate::{Alphabet, Config, Numeration, Weight};

#[derive(Clone, Debug)]
pub(super) struct Setting {
    pub(super) options: Options,
    pub(super) config: Config,
    pub(super) notation: Notation,
    /// A reader of words for when the alphabet is not known yet. The digits that it assumes only
    /// decide whether `12` has two readings, and whether it is doubted.
    pub(super) reader: WordReader,
    /// The factors of `avoid` and of `allow_at_end`, each sorted by length.
    factors: [Factors; 2],
}

impl Setting {
    pub(super) fn new(base: &str, options: Options) -> Result<Self, Refusal> {
        check_companions(&options)?;
        let start = match &options.start {
            Some(Input::Text(text)) => {
                Some(parsed(text, parse_integers).map_err(|it| it.in_option("start"))?)
            }
            Some(Input::List(terms)) => Some(terms.clone()),
            None => None,
        };
        let base = prove_base(base, start.as_deref()).map_err(|it| Refusal::of_base(base, it))?;
        let listed = match &options.alphabet {
            Some(Input::Text(text)) => {
                let digits =
                    parsed(text, parse_digit_set).map_err(|it| it.in_option("alphabet"))?;
                Some(digits.into_iter().map(BigInt::from).collect())
            }
            Some(Input::List(digits)) => Some(digits.clone()),
            None => None,
        };
        let reader = match (&listed, options.max_digit) {
            (Some(digits), _) => {
                WordReader::for_digits(&Vec::from_iter(digits.iter().filter_map(BigInt::to_i8)))
            }
            (None, Some(MaxDigit::UpTo(digit))) => WordReader::new(digit),
            (None, _) => WordReader::new(base.beta().hi() as u32),
        };
        let read = |option, lists: &[Input<i8>]| {
            read_factors(lists, reader, options.style.lsd).map_err(|it| it.in_option(option))
        };
        let factors = [
            read("avoid", &options.avoid)?,
            read("allow_at_end", &options.allow_at_end)?,
        ];
        let is_hamming = options.window.is_some() || options.weight == Some(Weight::Hamming);
        Ok(Self {
            notation: Notation::new(options.style, is_hamming, &base, start.as_deref())?,
            config: config(base, &options, (start, listed), &factors)?,
            reader: reader.lsd(options.style.lsd),
            options,
            factors,
        })
    }

    /// The same in an integer system.
    pub(super) fn with_integers(&self) -> Self {
        let mut setting = self.clone();
        setting.options.integers = true;
        setting.config = setting.config.integers();
        setting
    }

    pub(super) const fn base(&self) -> &Base {
        &self.config.base
    }

    pub(super) const fn is_system(&self) -> bool {
        self.options.integers || self.options.start.is_some()
    }

    pub(super) fn has_factors(&self) -> bool {
        !self.options.avoid.is_empty()
    }

    /// The options that gave `alphabet` and their values, in one spelling however they were typed.
    pub(super) fn digit_set(&self, alphabet: &Alphabet) -> Vec<(&'static str, String)> {
        if let Some(width) = self.options.window {
            return vec![("window", width.to_string())];
        }
        let mut options = Vec::new();
        if self.options.alphabet.is_some() {
            options.push(("alphabet", alphabet.to_string()));
        }
        if self.options.weight == Some(Weight::Hamming) {
            options.push(("weight", alphabet.weight().to_string()));
        }
        options
    }

    /// The base and the options for a shell, in one spelling and order however they were typed.
    pub(super) fn command_line(&self, numeration: &Numeration) -> String {
        let mut line = format!("\"{}\"", numeration.base().polynomial());
        if let Some(sequence) = numeration.sequence() {
            line += &format!(" --start {}", joined(sequence.start(), ","));
        }
        if self.options.max_digit.is_some() {
            line += &format!(" --max-digit {}", numeration.max_digit());
        }
        for (option, value) in self.digit_set(numeration.alphabet()) {
            line += &format!(" --{option} {value}");
        }
        for (option, factors) in ["--avoid", "--allow-at-end"].iter().zip(&self.factors) {
            if !factors.is_empty() {
                let lists = factors.iter().map(|digits| joined(digits, ","));
                line += &format!(" {option} \"[{}]\"", joined(lists, "],["));
            }
        }
        if self.options.no_opposites {
            line += " --no-opposites";
        }
        if self.options.effort.budget > 1 {
            line += &format!(" --budget {}", self.options.effort.budget);
        }
        line
    }
}

/// Refuses options that exclude each other, and those that lack another.
fn check_companions(options: &Options) -> Result<(), Refusal> {
    let alphabets = [
        ("max_digit", options.max_digit.is_some()),
        ("alphabet", options.alphabet.is_some()),
        ("window", options.window.is_some()),
    ];
    let mut given = alphabets.into_iter().filter(|&(_, is_given)| is_given);
    if let (Some((first, _)), Some((second, _))) = (given.next(), given.next()) {
        let template = "{} cannot be used with {}";
        return Err(Refusal::of_options(template, [first, second]));
    }
    let of_factors = [
        ("allow_at_end", !options.allow_at_end.is_empty()),
        ("no_opposites", options.no_opposites),
    ];
    match of_factors.into_iter().find(|&(_, is_given)| is_given) {
        Some((option, _)) if options.avoid.is_empty() => {
            Err(Refusal::of_options("{} needs {}", [option, "avoid"]))
        }
        _ => Ok(()),
    }
}

fn config(
    base: Base,
    options: &Options,
    (start, listed): (Option<Vec<BigInt>>, Option<Vec<BigInt>>),
    [avoided, allowed]: &[Factors; 2],
) -> Result<Config, Refusal> {
    let mut config = Config::new(base);
    config.allowance = options.effort.allowance()?;
    config.weight = options.weight;
    config = match (options.max_digit, listed, options.window) {
        (Some(MaxDigit::UpTo(digit)), ..) => config.max_digit(digit),
        (Some(MaxDigit::Full), ..) => config.full_alphabet(),
        (_, Some(digits), _) => config.alphabet(digits),
        (.., Some(width)) => config.window(width),
        (None, None, None) => config,
    };
    config = match start {
        Some(terms) => config.start(terms),
        None if options.integers => config.integers(),
        None => config,
    };
    if !options.avoid.is_empty() {
        config = config.avoid(avoided).allow_at_end(allowed);
    }
    Ok(config.opposites(!options.no_opposites))
}
