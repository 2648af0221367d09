//! `emit`: the text of generated files.
//!
//! Invariant: the text depends on what is asked for, not on its spelling.

use super::oracle::Oracle;
use super::{Advice, Advised, Message, Refusal, RefusalKind, Workbench};
use crate::export::{self, Format, Integers, Lighter, Machine, Numerals};
use crate::solve::for_sieve;
use crate::{Error, Layout, Limit, Numeration, RustFile, TableMethod};

/// The options of `emit`. Each field has the name and the default of its flag.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Emit {
    /// The kind of file: by default Rust, and for a custom base Walnut.
    pub format: Option<FileFormat>,
    /// What an export shows: by default the recognizer.
    pub automaton: Option<Automaton>,
    /// How Walnut writes the integers, for [`Automaton::Value`] and a custom base.
    pub numerals: Option<Numerals>,
    /// The name of those numerals, or of the Rust `static`.
    pub name: Option<String>,
    /// The path of the crate that provides the runtime to Rust tables.
    pub runtime: Option<String>,
    /// Rust tables for speed, the default, or for size.
    pub layout: Option<Layout>,
    /// Rust tables with the automata, the default, or with the sieve of a searcher.
    pub method: Option<TableMethod>,
    /// Whether Rust tables leave out the normalizer.
    pub recognizer_only: bool,
}

/// A kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FileFormat {
    /// The runtime's tables, as a `static`.
    Rust,
    /// [`Format::Dot`].
    Dot,
    /// [`Format::Walnut`].
    Walnut,
    /// [`Format::Json`].
    Json,
}

/// An automaton that can be exported.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Automaton {
    /// [`Machine::Recognizer`].
    #[default]
    Recognizer,
    /// [`Machine::NormalForm`].
    NormalForm,
    /// [`Machine::Zero`].
    Zero,
    /// [`Machine::Transducer`].
    Transducer,
    /// [`Machine::Heavy`].
    Heavy,
    /// [`Lighter::render`].
    Lighter,
    /// [`Lighter::render_trimmed`].
    LighterTrimmed,
    /// [`Integers::render_value`], in the system of [`Workbench::encode`].
    Value,
}

impl Emit {
    fn has_rust_options(&self) -> bool {
        self.runtime.is_some() || self.layout.is_some() || self.recognizer_only
    }

    /// For a file that is not Rust.
    fn check_no_method(&self) -> Result<(), Refusal> {
        let rust = Advice::new("format", Advised::Name("rust"));
        match self.method {
            Some(_) => Err(misfit("{} needs `{}`", [Advice::any("method"), rust])),
            None => Ok(()),
        }
    }
}

impl Workbench {
    /// The text of a file: Rust tables, or an automaton for Graphviz, Walnut or as JSON.
    ///
    /// ```
    /// use minweight_gen::workbench::{Emit, FileFormat, Options, Workbench};
    ///
    /// let golden = Workbench::new("golden", Options::default())?;
    /// let mut emit = Emit::default();
    /// assert!(golden.emit(&emit)?.contains("static GOLDEN"));
    /// emit.format = Some(FileFormat::Walnut);
    /// assert!(golden.emit(&emit)?.starts_with("{-1,0,1}\n"));
    /// # Ok::<(), minweight_gen::workbench::Refusal>(())
    /// ```
    ///
    /// # Errors
    ///
    /// For options that do not go with the format or the automaton, or if that is refused.
    pub fn emit(&self, emit: &Emit) -> Result<String, Refusal> {
        let automaton = emit.automaton.unwrap_or_default();
        let has_numerals = automaton == Automaton::Value;
        if emit.numerals.is_some() && !has_numerals {
            let value = Advice::new("automaton", Advised::Name("value"));
            let advice = [Advice::any("numerals"), value, Advice::any("custom_base")];
            return Err(misfit("{} needs `{}` or `{}`", advice));
        }
        let format = match emit.format.unwrap_or(FileFormat::Rust) {
            FileFormat::Rust if automaton == Automaton::Recognizer => return self.rust_file(emit),
            FileFormat::Rust => {
                let dot = Advice::new("format", Advised::Name("dot"));
                let template = "{} needs `{}`, `walnut` or `json`: Rust holds the tables of the \
                                recognizer and the normalizer";
                return Err(misfit(template, [Advice::any("automaton"), dot]));
            }
            FileFormat::Dot => Format::Dot,
            FileFormat::Walnut => Format::Walnut,
            FileFormat::Json => Format::Json,
        };
        emit.check_no_method()?;
        if emit.has_rust_options() || (emit.name.is_some() && !has_numerals) {
            return Err(not_rust());
        }
        let machine = |machine| Ok(export::render(self.numeration()?, machine, format)?);
        let lighter = || Ok::<_, Refusal>(Lighter::new(self.numeration()?)?);
        match automaton {
            Automaton::Recognizer => machine(Machine::Recognizer),
            Automaton::NormalForm => machine(Machine::NormalForm),
            Automaton::Zero => machine(Machine::Zero),
            Automaton::Transducer => machine(Machine::Transducer),
            Automaton::Heavy => machine(Machine::Heavy),
            Automaton::Lighter => Ok(lighter()?.render(format)?),
            Automaton::LighterTrimmed => Ok(lighter()?.render_trimmed(format)?),
            Automaton::Value => Ok(integers(self.system(), emit)?.render_value(format)?),
        }
    }

    /// The name and the text of each file that makes the numerals a Walnut numeration system.
    /// [`write_all_atomically`](crate::write_all_atomically) replaces them all or none.
    ///
    /// # Errors
    ///
    /// For options other than `numerals` and `name`, and as [`Integers::custom_base`].
    pub fn custom_base(&self, emit: &Emit) -> Result<[(String, String); 3], Refusal> {
        emit.check_no_method()?;
        if emit.automaton.is_some() {
            let options = ["custom_base", "automaton"];
            return Err(Refusal::of_options("{} cannot be used with {}", options));
        } else if emit.has_rust_options() {
            return Err(not_rust());
        } else if emit.format.is_some_and(|it| it != FileFormat::Walnut) {
            let template = "{} writes only Walnut files";
            return Err(Refusal::of_options(template, ["custom_base"]));
        }
        Ok(integers(self.system(), emit)?.custom_base()?)
    }

    fn rust_file(&self, emit: &Emit) -> Result<String, Refusal> {
        let setting = &self.own.setting;
        let (mut file, mut options) = (RustFile::new(), String::new());
        if let Some(runtime) = &emit.runtime {
            file = file.runtime(runtime)?;
            options += &format!(" --runtime {runtime}");
        }
        // Other tables than those that answer questions take a numeration of their own.
        let mut other = None;
        if emit.layout == Some(Layout::Compact) {
            other = Some(setting.config.clone().layout(Layout::Compact));
            options += " --layout compact";
        }
        let has_automata = emit.method.unwrap_or_default() == TableMethod::Automaton;
        if !has_automata {
            let mut config = other.unwrap_or_else(|| setting.config.clone());
            config.allowance = for_sieve(&config.allowance);
            other = Some(config.method(TableMethod::Search));
            options += " --method search";
        }
        if emit.recognizer_only {
            other = Some((other.unwrap_or_else(|| setting.config.clone())).recognizer_only());
            options += " --recognizer-only";
        }
        let other = other.map(|config| self.own.resolve(config)).transpose()?;
        let numeration = other.as_ref().map_or_else(|| self.numeration(), Ok)?;
        let name = (emit.name.clone()).unwrap_or_else(|| default_name(numeration));
        let system = setting.command_line(numeration);
        let command = format!("minweight emit {system} --format rust --name {name}{options}");
        match file.command(&command).add_numeration(&name, numeration) {
            Err(error) if has_automata && is_too_large(&error) && numeration.can_search() => {
                let template =
                    "or add `{}`, which finds the same normal forms without the automata";
                let search = Advice::new("method", Advised::Name("search"));
                Err(Refusal::from(error).hint(Message::new(template, [search])))
            }
            file => Ok(file?.render()),
        }
    }
}

/// Whether the automata are over the budget, or over what their tables can hold.
fn is_too_large(error: &Error) -> bool {
    matches!(error, Error::OverBudget(_)) || error.limit() == Some(Limit::FormEdges)
}

fn integers<'a>(system: &'a Oracle, emit: &Emit) -> Result<Integers<'a>, Refusal> {
    let integers = Integers::new(system.numeration()?, emit.numerals.unwrap_or_default())?;
    Ok(match &emit.name {
        Some(name) => integers.named(name)?,
        None => integers,
    })
}

fn default_name(numeration: &Numeration) -> String {
    match (numeration.base().name(), numeration.sequence()) {
        (Some(name), None) => name.to_uppercase(),
        (Some(name), Some(_)) => name.to_uppercase() + "_SYSTEM",
        (None, None) => "AUTOMATON".to_owned(),
        (None, Some(_)) => "SYSTEM".to_owned(),
    }
}

fn not_rust() -> Refusal {
    let options = ["name", "runtime", "layout", "recognizer_only"].map(Advice::any);
    let rust = Advice::new("format", Advised::Name("rust"));
    let advice = options.into_iter().chain([rust]);
    misfit("{}, {}, {} and {} need `{}`", advice)
}

fn misfit(template: &str, advice: impl IntoIterator<Item = Advice>) -> Refusal {
    Refusal::new(RefusalKind::Options, Message::new(template, advice))
}
