//! The base and the options that every command shares, as a [`Config`].

use std::io::{self, IsTerminal};

use clap::{Args, value_parser};
use minweight_gen::algebra::Base;
use minweight_gen::{Budget, Config, Error, Numeration, text};

use crate::failure::{Failure, Outcome, parsed};
use crate::output::joined;
use crate::progress;

#[derive(Args)]
pub struct Setting {
    /// A polynomial such as "x^3 - x - 1", an integer, or a name: golden, tribonacci, plastic, ...
    pub base: String,
    /// Use the digits -D..=D, or with `full` all that occur in minimal expansions [default: the least D with (D_B) for B = D + 1]
    #[arg(long, value_name = "D", value_parser = alphabet, help_heading = HEADING)]
    max_digit: Option<Alphabet>,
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
    #[command(flatten)]
    pub effort: Effort,
}

type Factors = Vec<Vec<i8>>;

const HEADING: &str = "Base and system";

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
    fn library_budget(&self) -> Budget {
        Budget::default().times(self.budget.into())
    }

    pub fn config(&self, base: Base) -> Config {
        let budget = self.library_budget();
        let budget = Budget::new(budget.steps().saturating_mul(OPTIMIZED), budget.states());
        let config = Config::new(base).budget(budget);
        match io::stderr().is_terminal() {
            true => config.on_progress(progress::show),
            false => config,
        }
    }
}

#[derive(Clone, Copy)]
enum Alphabet {
    UpTo(u32),
    Full,
}

fn alphabet(text: &str) -> Result<Alphabet, &'static str> {
    match text {
        "full" => Ok(Alphabet::Full),
        _ => {
            (text.parse().map(Alphabet::UpTo)).or(Err("expected a digit from 1 to 127, or `full`"))
        }
    }
}

pub fn parse_base(text: &str) -> Outcome<Base> {
    Ok(Base::new(parsed(text, text::parse_base)?).map_err(Error::from)?)
}

impl Setting {
    pub fn config(&self, base: &Base) -> Outcome<Config> {
        let mut config = self.effort.config(base.clone());
        config = match self.max_digit {
            Some(Alphabet::UpTo(digit)) => config.max_digit(digit),
            Some(Alphabet::Full) => config.full_alphabet(),
            None => config,
        };
        if let Some(terms) = &self.start {
            let terms = parsed(terms, text::parse_integers);
            config = config.start(terms.map_err(|failure| failure.at("--start"))?);
        } else if self.integers {
            config = config.integers();
        }
        if !self.avoid.is_empty() {
            let [(_, avoided), (_, allowed)] = self.factors(base)?;
            config = config.avoid(avoided).allow_at_end(allowed);
        }
        Ok(config)
    }

    pub fn resolve(&self) -> Outcome<Numeration> {
        self.resolve_config(self.config(&parse_base(&self.base)?)?)
    }

    /// For single questions. The solver scales the library's budget by itself.
    pub fn resolve_for_solver(&self) -> Outcome<Numeration> {
        let config = self.config(&parse_base(&self.base)?)?;
        self.resolve_config(config.budget(self.effort.library_budget()))
    }

    /// Proves the user's factors at once: if they define no form, no answer is given.
    pub fn resolve_config(&self, config: Config) -> Outcome<Numeration> {
        let numeration = config.resolve()?;
        if !self.avoid.is_empty() {
            numeration.normal_form_dfa()?;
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
        for (option, factors) in self.factors(numeration.base())? {
            if !factors.is_empty() {
                let lists = factors.iter().map(|digits| joined(digits, ","));
                line += &format!(" {option} \"[{}]\"", joined(lists, "],["));
            }
        }
        if self.effort.budget > 1 {
            line += &format!(" --budget {}", self.effort.budget);
        }
        Ok(line)
    }

    /// The factors of `--avoid` and of `--allow-at-end`, each sorted by length.
    fn factors(&self, base: &Base) -> Outcome<[(&'static str, Factors); 2]> {
        // The alphabet is not known yet. This bound only decides whether `12` has two readings.
        let max_digit = match self.max_digit {
            Some(Alphabet::UpTo(digit)) => digit,
            _ => base.beta().hi() as u32,
        };
        let read = |option: &'static str, lists: &[String]| -> Outcome<_> {
            let mut factors = Vec::new();
            for list in lists {
                factors.extend(factor_list(list, max_digit).map_err(|failure| failure.at(option))?);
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

/// Words between commas or semicolons. Single digits between them, as in `1,0,-1`, are one word.
fn factor_list(list: &str, max_digit: u32) -> Outcome<Factors> {
    let list = list.trim();
    let nested = list
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'));
    let list = (nested.filter(|inside| inside.trim_start().starts_with('['))).unwrap_or(list);
    let mut in_brackets = false;
    let pieces = list.split(|c| {
        in_brackets = c == '[' || (in_brackets && c != ']');
        !in_brackets && matches!(c, ',' | ';')
    });
    let factor = |piece: &str| {
        let word = parsed(piece, |piece| text::parse_word(piece, max_digit))?;
        let digits = word.small_digits().filter(|_| word.exponent == 0);
        digits.ok_or_else(|| Failure::refused("a factor has no radix point and no digit above 127"))
    };
    let factors: Factors = pieces.map(factor).collect::<Outcome<_>>()?;
    let is_one_word = !list.contains('[') && factors.iter().all(|factor| factor.len() == 1);
    Ok(match is_one_word {
        true => vec![factors.concat()],
        false => factors,
    })
}
