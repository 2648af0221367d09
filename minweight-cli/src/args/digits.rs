//! The options that choose a digit set and its weight.

use clap::{Args, ValueEnum};
use minweight_gen::text::parse_digit_set;
use minweight_gen::{Alphabet, Config};

use super::setting::HEADING;
use crate::failure::{Failure, Outcome, parsed, quoted};

#[derive(Args, Clone, Default)]
pub struct DigitSet {
    /// Use any set of digits with 0, such as 0,1 or 0,±1,±13 or -2..=2
    #[arg(long, value_name = "LIST", help_heading = HEADING)]
    alphabet: Option<String>,
    /// Minimize the sum of the absolute values, or the number of non-zero digits [default: absolute]
    #[arg(long, value_name = "KIND", value_enum, ignore_case = true, help_heading = HEADING)]
    weight: Option<Weight>,
    /// In base 2, use the w-NAF: the odd digits below 2^(W-1), with the Hamming weight
    #[arg(long, value_name = "W", conflicts_with = "alphabet", help_heading = HEADING)]
    window: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Weight {
    Absolute,
    Hamming,
}

impl From<Weight> for minweight_gen::Weight {
    fn from(weight: Weight) -> Self {
        match weight {
            Weight::Absolute => Self::Absolute,
            Weight::Hamming => Self::Hamming,
        }
    }
}

impl DigitSet {
    /// Takes one option as an operand of `compare` has it.
    pub fn set(&mut self, option: &str, value: &str) -> Outcome {
        let expected = |what: &str| {
            Failure::refused(format!(
                "{option}: expected {what}, found {}",
                quoted(value)
            ))
        };
        let has_digits = self.alphabet.is_some() || self.window.is_some();
        match option {
            "alphabet" if !has_digits => self.alphabet = Some(value.to_owned()),
            "window" if !has_digits => {
                self.window = Some(value.parse().map_err(|_| expected("a width"))?);
            }
            "weight" if self.weight.is_none() => {
                let weight = Weight::from_str(value, true);
                self.weight = Some(weight.map_err(|_| expected("`absolute` or `hamming`"))?);
            }
            _ => {
                return Err(Failure::refused(format!(
                    "unexpected {}: a system takes one `alphabet` or `window`, and one `weight`",
                    quoted(option)
                )));
            }
        }
        Ok(())
    }

    /// These options, and those of `shared` where they say nothing.
    pub fn or(self, shared: &Self) -> Self {
        // A window brings its own weight.
        let weight = (self.weight).or(shared.weight.filter(|_| self.window.is_none()));
        match self.alphabet.is_some() || self.window.is_some() {
            true => Self { weight, ..self },
            false => Self {
                weight,
                ..shared.clone()
            },
        }
    }

    /// Whether any of these options was given.
    pub fn is_chosen(&self) -> bool {
        self.alphabet.is_some() || self.is_hamming()
    }

    pub fn is_hamming(&self) -> bool {
        self.window.is_some() || self.weight == Some(Weight::Hamming)
    }

    /// The digits of `--alphabet`.
    pub fn listed(&self) -> Outcome<Option<Vec<i8>>> {
        let read = |list: &str| parsed(list, parse_digit_set).map_err(|it| it.at("--alphabet"));
        self.alphabet.as_deref().map(read).transpose()
    }

    pub fn apply(&self, mut config: Config) -> Outcome<Config> {
        if let Some(digits) = self.listed()? {
            config = config.alphabet(digits);
        }
        if let Some(width) = self.window {
            config = config.window(width);
        }
        if let Some(weight) = self.weight {
            config = config.weight(weight.into());
        }
        Ok(config)
    }

    /// The options that gave `alphabet` and their values, in one spelling however they were typed.
    pub fn canonical(&self, alphabet: &Alphabet) -> Vec<(&'static str, String)> {
        if let Some(width) = self.window {
            return vec![("window", width.to_string())];
        }
        let mut options = Vec::new();
        if self.alphabet.is_some() {
            options.push(("alphabet", alphabet.to_string()));
        }
        if self.weight == Some(Weight::Hamming) {
            options.push(("weight", alphabet.weight().to_string()));
        }
        options
    }
}
