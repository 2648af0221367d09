//! `info`: the facts about a base or system.
//!
//! People see each part as soon as it is known, so a base out of reach still shows the first ones.
//! An optional fact that is out of reach is `null`, and leaves the exit status alone.

use std::fmt::Display;

use minweight_gen::Weight;
use minweight_gen::language::ZeroState;
use minweight_gen::workbench::{
    BaseFacts, CarryWeight, Conjugate, DigitFacts, Extras, InfoPart, LighterFacts, Sizes, Workbench,
};

use super::OUT_OF_REACH;
use crate::failure::Outcome;
use crate::output::{Output, joined, table};

const LABEL_WIDTH: usize = 20;
const LINE_WIDTH: usize = 96;
const TERMS_SHOWN: usize = 12;

pub fn run(bench: &Workbench, extras: Extras, output: &mut Output) -> Outcome {
    if !output.is_for_people() {
        return output.row(&bench.info(extras)?);
    }
    let mut report = Report { bench, output };
    let info = bench.info_in_parts(extras, |part| match part {
        InfoPart::Base(facts) => report.base(facts),
        InfoPart::Digits(facts) => report.digits(facts),
        InfoPart::States(states) => report.size("recognizer", Some(states), "state"),
        InfoPart::Sizes(sizes) => report.sizes(sizes),
        InfoPart::Lighter(facts) => report.lighter(facts),
        InfoPart::Forbidden(factors) => report.forbidden(factors),
        _ => unreachable!("the generator's version is pinned"),
    });
    info.map(drop)
}

struct Report<'a> {
    bench: &'a Workbench,
    output: &'a mut Output,
}

impl Report<'_> {
    /// Later lines of `text` are indented like the first.
    fn row(&mut self, label: &str, text: impl Display) -> Outcome {
        let text = (text.to_string()).replace('\n', &format!("\n{:LABEL_WIDTH$}", ""));
        (self.output).line(format_args!("{label:LABEL_WIDTH$}{text}"))?;
        self.output.flush()
    }

    fn size(&mut self, label: &str, size: Option<usize>, unit: &str) -> Outcome {
        match size {
            Some(1) => self.row(label, format_args!("1 {unit}")),
            Some(size) => self.row(label, format_args!("{size} {unit}s")),
            None => self.row(label, OUT_OF_REACH),
        }
    }

    fn base(&mut self, facts: &BaseFacts) -> Outcome {
        let name = facts.name.map(|name| format!("  ({name})"));
        let polynomial = facts.polynomial.to_string() + &name.unwrap_or_default();
        self.row("polynomial", polynomial)?;
        let places = if facts.polynomial.degree() > 1 { 20 } else { 0 };
        self.row("β", self.bench.base().beta_decimal(places))?;
        match facts.conjugates.as_deref() {
            None => self.row("conjugates", "too close together to tell apart"),
            Some([]) => self.row("conjugates", "none"),
            Some(all) => self.row("conjugates", conjugate_table(all)),
        }
    }

    fn digits(&mut self, facts: &DigitFacts) -> Outcome {
        let digits = |max: i8| format!("-{max}..={max}");
        self.row("alphabet", &facts.alphabet)?;
        if facts.alphabet.weight() == Weight::Hamming {
            self.row("weight", "the number of non-zero digits")?;
        }
        self.row("least alphabet", digits(facts.least_max_digit))?;
        let (b, word) = (i32::from(facts.least_max_digit) + 1, &facts.witness);
        self.row(&format!("(D_{b}) witness"), format_args!("{b} = {word}"))?;
        let full = facts.full_max_digit.map_or(OUT_OF_REACH.into(), digits);
        self.row("full alphabet", full)?;
        if let Some(sequence) = self.bench.numeration()?.sequence() {
            self.row("start terms", joined(sequence.start(), ", "))?;
            let terms = sequence.terms().take(TERMS_SHOWN);
            self.row("terms", joined(terms, ", ") + ", ...")?;
        }
        let Some(factors) = &facts.factors else {
            return self.row("normal form", &facts.normal_form);
        };
        let opposites = if factors.opposites {
            " and their opposites"
        } else {
            ""
        };
        let avoided = format!(
            "avoids these factors{opposites}:\n{}",
            wrapped(&factors.avoid)
        );
        self.row("normal form", avoided)?;
        match &factors.allow_at_end[..] {
            [] => Ok(()),
            allowed => self.row("allowed at the end", wrapped(allowed)),
        }
    }

    fn sizes(&mut self, sizes: &Sizes) -> Outcome {
        self.size("normal-form DFA", sizes.normal_form_states, "state")?;
        self.size("zero automaton", sizes.zero_states, "state")?;
        self.size("transducer", sizes.transducer_states, "state")?;
        self.size("fast tables", sizes.fast_bytes, "byte")?;
        self.size("compact tables", sizes.compact_bytes, "byte")
    }

    /// The paper's S_β and W, and on request each carry with its weight.
    fn lighter(&mut self, facts: &LighterFacts) -> Outcome {
        if let Some((states, most)) = facts.lighter_states.zip(facts.max_carry_weight) {
            self.row("S_β", format_args!("{states} states, W = {most}"))?;
        } else if self.bench.numeration()?.is_complete() {
            self.row("S_β", OUT_OF_REACH)?;
        }
        let Some(carries) = &facts.carry_weights else {
            return Ok(());
        };
        let mut rows = vec![["w_s", "carry s"].map(String::from)];
        rows.extend(carries.iter().map(|CarryWeight { state, weight, .. }| {
            let carry = match state {
                ZeroState::Carry(carry) => carry.to_string(),
                ZeroState::Ending { left, value } => {
                    format!("{value}, with {left} of the last digits to come")
                }
                _ => unreachable!("the generator's version is pinned"),
            };
            [weight.to_string(), carry]
        }));
        self.row("carries", table("><", &rows))
    }

    fn forbidden(&mut self, factors: &[Vec<i8>]) -> Outcome {
        self.row("forbidden factors", factors.len())?;
        let mut lengths = factors.chunk_by(|a, b| a.len() == b.len());
        lengths.try_for_each(|all| self.row(&format!("  of length {}", all[0].len()), wrapped(all)))
    }
}

/// A line for each real conjugate and each complex pair.
fn conjugate_table(conjugates: &[Conjugate]) -> String {
    let upper = conjugates.iter().filter(|z| z.im >= 0.0);
    let row = |z: &Conjugate| {
        let imaginary = (z.im > 0.0).then(|| format!(" ± {:.9} i", z.im));
        [
            format!("{:.9}{}", z.re, imaginary.unwrap_or_default()),
            format!("modulus {:.9}", z.modulus),
        ]
    };
    table("<<", &upper.map(row).collect::<Vec<_>>())
}

/// Factors between commas, in as many lines as it takes.
fn wrapped(factors: &[Vec<i8>]) -> String {
    let mut lines: Vec<String> = Vec::new();
    for factor in factors {
        let factor = format!("[{}]", joined(factor, " "));
        match lines.last_mut() {
            Some(line) if LABEL_WIDTH + line.len() + factor.len() < LINE_WIDTH => {
                *line += &format!(", {factor}");
            }
            _ => lines.push(factor),
        }
    }
    lines.join(",\n")
}
