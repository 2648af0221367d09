//! The base and the options that every command shares, as a [`Config`].

use std::io::{self, IsTerminal};

use clap::{Args, value_parser};
use minweight_gen::algebra::Base;
use minweight_gen::text::{BaseError, WordReader};
use minweight_gen::{Budget, Config, Error, Numeration, text};
use num_bigint::BigInt;

use super::DigitSet;
use super::factors::{Factors, factor_list};
use crate::failure::{Failure, Outcome, parsed};
use crate::output::joined;
use crate::progress;

#[derive(Args)]
pub struct Setting {
    /// A polynomial such as "x^3 - x - 1", a recurrence, an integer, a surd, or a name: golden, tribonacci, plastic, ...
    base: String,
    /// Use the digits -D..=D, or with `full` all that occur in minimal expansions [default: the least D with (D_B) for B = D + 1]
    #[arg(long, value_name = "D", value_parser = max_digit, help_heading = HEADING)]
    #[arg(conflicts_with_all = ["alphabet", "window"])]
    max_digit: Option<MaxDigit>,
    #[command(flatten)]
    pub digits: DigitSet,
    /// Work in the integer system with these first terms, such as 1,2,3,4
    #[arg(long, value_name = "TERMS", help_heading = HEADING)]
    start: Option<String>,
    /// Work in the integer system with the default first terms
    #[arg(long, help_heading = HEADING)]
    pub integers: bool,
    /// Take the normal form that avoids these factors and their opposites, such as 11,1T,101
    #[arg(long, value_name = "FACTORS", help_heading = HEADING)]
    avoid: Vec<String>,
    /// Let these avoided factors stand at the end of an integer
    #[arg(long, value_name = "FACTORS", requires = "avoid", help_heading = HEADING)]
    allow_at_end: Vec<String>,
    /// Take these factors as they are, without their opposites
    #[arg(long, requires = "avoid", help_heading = HEADING)]
    no_opposites: bool,
    #[command(flatten)]
    pub effort: Effort,
    /// Whether the factors have their least significant digit first.
    #[arg(skip)]
    pub is_lsd: bool,
}

pub(super) const HEADING: &str = "Base and system";

#[derive(Args)]
pub struct Effort {
    /// Multiply the limit on work by this factor
    #[arg(long, value_name = "FACTOR", default_value_t = 1)]
    #[arg(value_parser = value_parser!(u32).range(1..))]
    pub budget: u32,
}

/// The library's default suits an unoptimized macro. This program is always optimized.
const OPTIMIZED: u64 = 5;

impl Effort {
    /// The budget that a solver scales for its searches.
    pub fn library_budget(&self) -> Budget {
        Budget::default().times(self.budget.into())
    }

    /// The budget of each stage of a construction.
    pub fn budget(&self) -> Budget {
        let budget = self.library_budget();
        Budget::new(budget.steps().saturating_mul(OPTIMIZED), budget.states())
    }

    pub fn config(&self, base: Base) -> Config {
        let config = Config::new(base).budget(self.budget());
        match io::stderr().is_terminal() {
            true => config.on_progress(progress::show),
            false => config,
        }
    }
}

#[derive(Clone, Copy)]
enum MaxDigit {
    UpTo(u32),
    Full,
}

fn max_digit(text: &str) -> Result<MaxDigit, &'static str> {
    match text {
        "full" => Ok(MaxDigit::Full),
        _ => {
            (text.parse().map(MaxDigit::UpTo)).or(Err("expected a digit from 1 to 127, or `full`"))
        }
    }
}

/// The base, proved to be Pisot. The start terms only decide what a refusal advises.
pub fn parse_base(text: &str, start: Option<&[BigInt]>) -> Outcome<Base> {
    text::prove_base(text, start).map_err(|error| match error {
        BaseError::Parse(error) => Failure::in_text(text, &error),
        other => Failure::refused(other.to_string()),
    })
}

impl Setting {
    pub fn is_system(&self) -> bool {
        self.integers || self.start.is_some()
    }

    /// Whether the base is spelled as an irrational number, which suggests its powers and no system.
    pub fn names_a_number(&self) -> bool {
        let base = self.base.to_lowercase();
        let marks = ["phi", "φ", "ϕ", "ratio", "sqrt", "√", "root"];
        marks.iter().any(|mark| base.contains(mark))
    }

    /// Refuses places that are not the powers of 2.
    pub fn check_binary(&self) -> Outcome {
        let base = self.base()?;
        let terms = self.terms()?.unwrap_or_default();
        let is_power = |(place, term): (usize, &BigInt)| *term == BigInt::from(1) << place;
        if base.name() != Some("binary") {
            Err(Failure::refused("--shifts needs the base 2"))
        } else if !terms.iter().enumerate().all(is_power) {
            Err(Failure::refused("--shifts needs the terms 1, 2, 4, …"))
        } else {
            Ok(())
        }
    }

    pub fn has_factors(&self) -> bool {
        !self.avoid.is_empty()
    }

    pub fn base(&self) -> Outcome<Base> {
        parse_base(&self.base, self.terms()?.as_deref())
    }

    fn terms(&self) -> Outcome<Option<Vec<BigInt>>> {
        let read = |terms: &str| parsed(terms, text::parse_integers).map_err(|it| it.at("--start"));
        self.start.as_deref().map(read).transpose()
    }

    pub fn config(&self, base: &Base) -> Outcome<Config> {
        let mut config = self.digits.apply(self.effort.config(base.clone()))?;
        config = match self.max_digit {
            Some(MaxDigit::UpTo(digit)) => config.max_digit(digit),
            Some(MaxDigit::Full) => config.full_alphabet(),
            None => config,
        };
        if let Some(terms) = self.terms()? {
            config = config.start(terms);
        } else if self.integers {
            config = config.integers();
        }
        if self.has_factors() {
            let [(_, avoided), (_, allowed)] = self.factors(base)?;
            config = config
                .avoid(avoided)
                .allow_at_end(allowed)
                .opposites(!self.no_opposites);
        }
        Ok(config)
    }

    pub fn resolve(&self) -> Outcome<Numeration> {
        self.resolve_config(self.config(&self.base()?)?)
    }

    /// Proves the user's factors at once: if they define no form, no answer is given.
    pub fn resolve_config(&self, config: Config) -> Outcome<Numeration> {
        let numeration = config.resolve()?;
        if self.has_factors() {
            let proved = numeration.normal_form_dfa();
            proved.map_err(|error| match error {
                Error::NormalForm(_) if self.is_lsd => {
                    Failure::from(error).hint("these words have the most significant digit first")
                }
                _ => error.into(),
            })?;
        }
        Ok(numeration)
    }

    /// The base and these options for a shell, in one spelling and order however they were typed.
    pub fn canonical(&self, numeration: &Numeration) -> Outcome<String> {
        let mut line = format!("\"{}\"", numeration.base().polynomial());
        if let Some(sequence) = numeration.sequence() {
            line += &format!(" --start {}", joined(sequence.start(), ","));
        }
        if self.max_digit.is_some() {
            line += &format!(" --max-digit {}", numeration.max_digit());
        }
        for (option, value) in self.digits.canonical(numeration.alphabet()) {
            line += &format!(" --{option} {value}");
        }
        for (option, factors) in self.factors(numeration.base())? {
            if !factors.is_empty() {
                let lists = factors.iter().map(|digits| joined(digits, ","));
                line += &format!(" {option} \"[{}]\"", joined(lists, "],["));
            }
        }
        if self.no_opposites {
            line += " --no-opposites";
        }
        if self.effort.budget > 1 {
            line += &format!(" --budget {}", self.effort.budget);
        }
        Ok(line)
    }

    /// A reader of words for when the alphabet is not known yet. The digits that it assumes only
    /// decide whether `12` has two readings, and whether it gets a warning.
    pub fn reader(&self, base: &Base) -> Outcome<WordReader> {
        Ok(match (self.digits.listed()?, self.max_digit) {
            (Some(digits), _) => WordReader::for_digits(&digits),
            (None, Some(MaxDigit::UpTo(digit))) => WordReader::new(digit),
            (None, _) => WordReader::new(base.beta().hi() as u32),
        })
    }

    /// The factors of `--avoid` and of `--allow-at-end`, each sorted by length.
    fn factors(&self, base: &Base) -> Outcome<[(&'static str, Factors); 2]> {
        let reader = self.reader(base)?;
        let read = |option: &'static str, lists: &[String]| -> Outcome<_> {
            let mut factors = Vec::new();
            for list in lists {
                factors.extend(factor_list(list, reader).map_err(|failure| failure.at(option))?);
            }
            if self.is_lsd {
                factors.iter_mut().for_each(|factor| factor.reverse());
            }
            factors.sort_by(|a, b| (a.len(), b).cmp(&(b.len(), a)));
            factors.dedup();
            Ok((option, factors))
        };
        Ok([
            read("--avoid", &self.avoid)?,
            read("--allow-at-end", &self.allow_at_end)?,
        ])
    }
}
