//! The base and the options that every command shares, as a [`Workbench`].

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, value_parser};
use minweight_gen::Weight;
use minweight_gen::solve::Method;
use minweight_gen::workbench::{self, Input, MaxDigit, Named, Options, Style, Workbench};

use crate::failure::Outcome;
use crate::progress;

const HEADING: &str = "Base and system";

#[derive(Args)]
pub struct Setting {
    /// A polynomial such as "x^3 - x - 1", a recurrence, an integer, a surd, or a name: golden, tribonacci, plastic, ...
    base: String,
    /// Use the digits -D..=D, or with `full` all that occur in minimal expansions [default: the least D with (D_B) for B = D + 1]
    #[arg(long, value_name = "D", help_heading = HEADING)]
    max_digit: Option<MaxDigit>,
    #[command(flatten)]
    digits: DigitSet,
    /// Work in the integer system with these first terms, such as 1,2,3,4
    #[arg(long, value_name = "TERMS", help_heading = HEADING)]
    start: Option<String>,
    /// Work in the integer system with the default first terms
    #[arg(long, help_heading = HEADING)]
    integers: bool,
    /// Take the normal form that avoids these factors and their opposites, such as 11,1T,101
    #[arg(long, value_name = "FACTORS", help_heading = HEADING)]
    avoid: Vec<String>,
    /// Let these avoided factors stand at the end of an integer
    #[arg(long, value_name = "FACTORS", help_heading = HEADING)]
    allow_at_end: Vec<String>,
    /// Take these factors as they are, without their opposites
    #[arg(long, help_heading = HEADING)]
    no_opposites: bool,
    #[command(flatten)]
    effort: Effort,
}

#[derive(Args)]
pub struct DigitSet {
    /// Use any set of digits with 0, such as 0,1 or 0,±1,±13 or -2..=2
    #[arg(long, value_name = "LIST", help_heading = HEADING)]
    alphabet: Option<String>,
    /// Minimize the sum of the absolute values, or the number of non-zero digits [default: absolute]
    #[arg(long, value_name = "KIND", value_parser = named::<Weight>(), ignore_case = true)]
    #[arg(help_heading = HEADING)]
    weight: Option<Weight>,
    /// In base 2, use the w-NAF: the odd digits below 2^(W-1), with the Hamming weight
    #[arg(long, value_name = "W", help_heading = HEADING)]
    window: Option<u32>,
}

#[derive(Args)]
pub struct Effort {
    /// Multiply the limit on work by this factor
    #[arg(long, value_name = "FACTOR", default_value_t = 1)]
    #[arg(value_parser = value_parser!(u32).range(1..))]
    pub budget: u32,
}

/// Reads one of the library's choices, and lists them in the help.
pub fn named<T: Named>() -> impl TypedValueParser<Value = T> {
    let names = T::NAMES.iter().map(|&(name, _)| name);
    PossibleValuesParser::new(names).try_map(|name| T::from_name(&name))
}

impl Effort {
    /// The budget, with progress on a terminal.
    pub fn watched(&self) -> workbench::Effort {
        let mut effort = workbench::Effort::default();
        effort.budget = self.budget;
        if io::stderr().is_terminal() {
            effort.on_progress(|done| {
                progress::show(done);
                ControlFlow::Continue(())
            });
        }
        effort
    }
}

impl DigitSet {
    pub fn options(self, effort: &Effort) -> Options {
        let mut options = Options::default();
        options.alphabet = self.alphabet.map(Input::Text);
        options.weight = self.weight;
        options.window = self.window;
        options.effort = effort.watched();
        options
    }
}

impl Setting {
    /// For a command that reads and prints no words.
    pub fn open(self) -> Outcome<Workbench> {
        self.open_with(Style::default(), Method::Auto)
    }

    pub fn open_with(self, style: Style, method: Method) -> Outcome<Workbench> {
        let mut options = self.digits.options(&self.effort);
        options.max_digit = self.max_digit;
        options.start = self.start.map(Input::Text);
        options.integers = self.integers;
        options.avoid = self.avoid.into_iter().map(Input::Text).collect();
        options.allow_at_end = self.allow_at_end.into_iter().map(Input::Text).collect();
        options.no_opposites = self.no_opposites;
        options.style = style;
        options.method = method;
        Ok(Workbench::new(&self.base, options)?)
    }
}
