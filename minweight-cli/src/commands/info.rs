//! `info`: the facts about a base or system.
//!
//! People see each fact as soon as it is known, so a base out of reach still shows the first ones.
//! An optional fact that is out of reach is `null`, and leaves the exit status alone.

use std::fmt::Display;

use minweight_gen::algebra::{Base, Complex};
use minweight_gen::export::Lighter;
use minweight_gen::language::{NormalForm, ZeroState};
use minweight_gen::{Layout, Numeration, Weight};
use serde_json::{Value, json};

use super::{OUT_OF_REACH, optional};
use crate::args::Setting;
use crate::failure::Outcome;
use crate::output::{Cell, Output, Row, Spelling, joined, number, table};

const LABEL_WIDTH: usize = 20;
const LINE_WIDTH: usize = 96;
const TERMS_SHOWN: usize = 12;

pub fn run(
    setting: &Setting,
    forbidden: Option<usize>,
    carries: bool,
    output: &mut Output,
) -> Outcome {
    let base = setting.base()?;
    let config = setting.config(&base)?;
    // The report borrows their words.
    let (numeration, factors);
    let mut report = Report {
        output,
        json: Row::new(),
    };
    report.base(&base)?;
    numeration = setting.resolve_config(config)?;
    report.alphabet(&numeration)?;
    report.system(&numeration)?;
    report.normal_form(numeration.normal_form())?;
    let states = numeration.minimal_dfa()?.states();
    report.size("states", "recognizer", Some(states), "state")?;
    factors = (forbidden.map(|length| numeration.forbidden_factors(length))).transpose()?;
    report.optional_sizes(&numeration)?;
    report.lighter(&numeration, carries)?;
    if let Some(factors) = &factors {
        report.forbidden(factors)?;
    }
    match report.output.is_for_people() {
        true => Ok(()),
        false => report.output.row(report.json),
    }
}

struct Report<'a> {
    output: &'a mut Output,
    json: Row<'a>,
}

impl<'a> Report<'a> {
    fn set(&mut self, key: &'static str, cell: impl Into<Cell<'a>>) {
        self.json.set(key, cell);
    }

    /// A row for people. Later lines of `text` are indented like the first.
    fn row(&mut self, label: &str, text: impl Display) -> Outcome {
        if !self.output.is_for_people() {
            return Ok(());
        }
        let text = (text.to_string()).replace('\n', &format!("\n{:LABEL_WIDTH$}", ""));
        self.output
            .line(format_args!("{label:LABEL_WIDTH$}{text}"))?;
        self.output.flush()
    }

    fn size(&mut self, key: &'static str, label: &str, size: Option<usize>, unit: &str) -> Outcome {
        self.set(key, size);
        match size {
            Some(1) => self.row(label, format_args!("1 {unit}")),
            Some(size) => self.row(label, format_args!("{size} {unit}s")),
            None => self.row(label, OUT_OF_REACH),
        }
    }

    fn base(&mut self, base: &Base) -> Outcome {
        let polynomial = base.polynomial();
        self.set("polynomial", polynomial.to_string());
        let coefficients = polynomial.coefficients().iter().rev();
        self.set(
            "coefficients",
            Value::from_iter(coefficients.map(ToString::to_string)),
        );
        self.set("name", base.name());
        self.set("beta", number(&base.beta_decimal(30)));
        self.set("beta_decimal", base.beta_decimal(30));
        let name = base.name().map(|name| format!("  ({name})"));
        self.row(
            "polynomial",
            format_args!("{polynomial}{}", name.unwrap_or_default()),
        )?;
        self.row(
            "β",
            base.beta_decimal(if base.degree() > 1 { 20 } else { 0 }),
        )?;

        let to_json =
            |z: &Complex| json!({ "re": z.re.mid(), "im": z.im.mid(), "modulus": z.abs().mid() });
        let conjugates = base.conjugates();
        let json = conjugates.map(|all| all.iter().map(to_json).collect::<Value>());
        self.set("conjugates", json);
        match conjugates {
            None => self.row("conjugates", "too close together to tell apart"),
            Some([]) => self.row("conjugates", "none"),
            Some(all) => self.row("conjugates", conjugate_table(all)),
        }
    }

    fn alphabet(&mut self, numeration: &'a Numeration) -> Outcome {
        let (witness, max_digit) = (numeration.witness(), numeration.max_digit());
        let digits = |max: i8| format!("-{max}..={max}");
        self.set("max_digit", max_digit);
        let alphabet = numeration.alphabet();
        self.set("alphabet", alphabet.digits());
        self.row("alphabet", alphabet)?;
        self.set("weight", alphabet.weight().to_string());
        if alphabet.weight() == Weight::Hamming {
            self.row("weight", "the number of non-zero digits")?;
        }
        self.set("complete", numeration.is_complete());
        self.set("least_max_digit", witness.max_digit);
        self.row("least alphabet", digits(witness.max_digit))?;
        let b = i32::from(witness.max_digit) + 1;
        self.set(
            "witness",
            Cell::Object(Row::word(&witness.word, witness.word.weight())),
        );
        let word = self.output.spelling.text(&witness.word)?;
        self.row(&format!("(D_{b}) witness"), format_args!("{b} = {word}"))?;
        let full = optional(numeration.full_max_digit())?;
        self.set("full_max_digit", full);
        self.row("full alphabet", full.map_or(OUT_OF_REACH.into(), digits))
    }

    fn system(&mut self, numeration: &Numeration) -> Outcome {
        let sequence = numeration.sequence();
        self.set("start", sequence.map(|sequence| sequence.start()));
        let Some(sequence) = sequence else {
            return Ok(());
        };
        self.row("start terms", joined(sequence.start(), ", "))?;
        let terms = sequence.terms().take(TERMS_SHOWN);
        self.row("terms", joined(terms, ", ") + ", ...")
    }

    fn normal_form(&mut self, form: &'a NormalForm) -> Outcome {
        self.set("normal_form", form.to_string());
        let NormalForm::Avoiding(factors) = form else {
            return self.row("normal form", form);
        };
        self.set("avoid", Cell::words(factors.avoided()));
        self.set("allow_at_end", Cell::words(factors.allowed_at_end()));
        self.set("opposites", factors.with_opposites());
        let opposites = match factors.with_opposites() {
            true => " and their opposites",
            false => "",
        };
        let spelling = self.output.spelling;
        let avoided = wrapped(factors.avoided(), spelling);
        self.row(
            "normal form",
            format_args!("avoids these factors{opposites}:\n{avoided}"),
        )?;
        match factors.allowed_at_end() {
            [] => Ok(()),
            allowed => self.row("allowed at the end", wrapped(allowed, spelling)),
        }
    }

    fn forbidden(&mut self, factors: &'a [Vec<i8>]) -> Outcome {
        if !self.output.is_for_people() {
            self.set("forbidden", Cell::words(factors));
            return Ok(());
        }
        self.row("forbidden factors", factors.len())?;
        let spelling = self.output.spelling;
        let mut lengths = factors.chunk_by(|a, b| a.len() == b.len());
        lengths.try_for_each(|all| {
            self.row(
                &format!("  of length {}", all[0].len()),
                wrapped(all, spelling),
            )
        })
    }

    /// The paper's S_β and W, and on request each carry with its weight.
    fn lighter(&mut self, numeration: &Numeration, lists_carries: bool) -> Outcome {
        let lighter = match (lists_carries, numeration.is_complete()) {
            (true, _) => Some(Lighter::new(numeration)?),
            (false, true) => optional(Lighter::new(numeration))?,
            (false, false) => None,
        };
        self.set("lighter_states", lighter.as_ref().map(Lighter::states));
        self.set(
            "max_carry_weight",
            lighter.as_ref().map(Lighter::max_weight),
        );
        let Some(lighter) = lighter else {
            return match numeration.is_complete() {
                true => self.row("S_β", OUT_OF_REACH),
                false => Ok(()),
            };
        };
        let (states, most) = (lighter.states(), lighter.max_weight());
        self.row("S_β", format_args!("{states} states, W = {most}"))?;
        if !lists_carries {
            return Ok(());
        }
        let (mut objects, mut rows) = (Vec::new(), vec![["w_s", "carry s"].map(String::from)]);
        for (state, weight) in lighter.weights() {
            let (object, text) = match state {
                ZeroState::Carry(carry) => {
                    (Row::new().with_element("carry", &carry), carry.to_string())
                }
                ZeroState::Ending { left, value } => (
                    Row::new()
                        .with("left", left)
                        .with("value", value.to_string()),
                    format!("{value}, with {left} of the last digits to come"),
                ),
                _ => unreachable!("the generator's version is pinned"),
            };
            objects.push(object.with("weight", weight));
            rows.push([weight.to_string(), text]);
        }
        self.set("carry_weights", Cell::objects(objects));
        self.row("carries", table("><", &rows))
    }

    fn optional_sizes(&mut self, numeration: &Numeration) -> Outcome {
        let form = optional(numeration.normal_form_dfa())?.map(|dfa| dfa.states());
        self.size("normal_form_states", "normal-form DFA", form, "state")?;
        let zero = optional(numeration.zero_automaton())?.map(|zero| zero.states());
        self.size("zero_states", "zero automaton", zero, "state")?;

        // The rest needs the normal form, and would only spend the budget on it again.
        let (mut transducer, mut fast, mut compact) = (None, None, None);
        if form.is_some() {
            transducer = optional(numeration.transducer())?.map(|it| it.states());
            fast = optional(numeration.table_bytes(Layout::Fast))?;
            compact = optional(numeration.table_bytes(Layout::Compact))?;
        }
        self.size("transducer_states", "transducer", transducer, "state")?;
        self.size("fast_bytes", "fast tables", fast, "byte")?;
        self.size("compact_bytes", "compact tables", compact, "byte")
    }
}

/// A line for each real conjugate and each complex pair.
fn conjugate_table(conjugates: &[Complex]) -> String {
    let upper = conjugates.iter().filter(|z| z.im.mid() >= 0.0);
    let row = |z: &Complex| {
        let imaginary = (z.im.mid() > 0.0).then(|| format!(" ± {:.9} i", z.im.mid()));
        [
            format!("{:.9}{}", z.re.mid(), imaginary.unwrap_or_default()),
            format!("modulus {:.9}", z.abs().mid()),
        ]
    };
    table("<<", &upper.map(row).collect::<Vec<_>>())
}

/// Factors between commas, in as many lines as it takes.
fn wrapped(factors: &[Vec<i8>], spelling: Spelling) -> String {
    let mut lines: Vec<String> = Vec::new();
    for factor in factors {
        let digits = match spelling.is_lsd {
            true => joined(factor.iter().rev(), " "),
            false => joined(factor, " "),
        };
        let factor = format!("[{digits}]");
        match lines.last_mut() {
            Some(line) if LABEL_WIDTH + line.len() + factor.len() < LINE_WIDTH => {
                *line += &format!(", {factor}");
            }
            _ => lines.push(factor),
        }
    }
    lines.join(",\n")
}
