//! Automata packed for the runtime, with the constants that make its search exact.

mod blocks;
mod estimate;
mod form;
#[cfg(test)]
mod guess_tests;
mod lookup;
mod low_end;
mod margins;
pub mod recognizer;
mod system;

use minweight_runtime::format::v2;
use minweight_runtime::recognizer::Recognizer;
use minweight_runtime::{AutomatonRef, Layout, SystemRef};

use self::form::PackedForm;
use self::recognizer::PackedRecognizer;
use self::system::PackedSystem;
use crate::Error;
use crate::alphabet::{Alphabet, Weight};
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::ring::Places;

/// What tables are made from.
pub(crate) struct Sources<'a> {
    pub(crate) places: &'a Places,
    pub(crate) alphabet: &'a Alphabet,
    /// The minimal words.
    pub(crate) minimal: &'a Dfa,
    /// The normal forms, unless a recognizer alone is wanted.
    pub(crate) form: Option<&'a Dfa>,
}

impl Sources<'_> {
    fn listed_alphabet(&self) -> Option<(Vec<i8>, bool)> {
        let is_hamming = self.alphabet.weight() == Weight::Hamming;
        let is_usual = self.alphabet.is_range() && !is_hamming;
        (!is_usual).then(|| (self.alphabet.digits().to_vec(), is_hamming))
    }
}

/// The owned tables of a base or system. They are the ones that generated code holds, and the
/// runtime's own code runs on them.
#[derive(Clone, Debug)]
pub struct Tables {
    pub(crate) recognizer: PackedRecognizer,
    /// The digit set and whether its weight is Hamming's, unless the alphabet is the usual range.
    pub(crate) alphabet: Option<(Vec<i8>, bool)>,
    pub(crate) form: Option<PackedForm>,
    pub(crate) system: Option<PackedSystem>,
}

const CHECKED: &str = "generated tables pass the runtime's checks";

impl Tables {
    pub(crate) fn new(
        sources: &Sources<'_>,
        layout: Layout,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let fast = layout == Layout::Fast;
        let mut tables = Self {
            recognizer: PackedRecognizer::new(sources.minimal, fast),
            alphabet: sources.listed_alphabet(),
            form: None,
            system: None,
        };
        if let Some(dfa) = sources.form {
            debug_assert!(dfa.max_digit() <= sources.alphabet.max_digit());
            let Places { ring, sequence } = sources.places;
            let (form, system) = form::pack(ring, dfa, sequence.as_ref(), fast, meter)?;
            (tables.form, tables.system) = (Some(form), system);
        }
        Ok(tables)
    }

    /// Marks the alphabet as one that may miss values, even if it is a range.
    #[allow(dead_code)]
    pub(crate) fn incomplete(mut self, alphabet: &Alphabet) -> Self {
        self.alphabet = Some((
            alphabet.digits().to_vec(),
            alphabet.weight() == Weight::Hamming,
        ));
        self
    }

    /// The calls that `emit::expression` writes as code.
    fn parts(&self) -> v2::Tables<'_> {
        let it = self.recognizer.tables();
        let mut parts = v2::Tables::EMPTY.recognizer(
            it.max_digit,
            it.states,
            it.accepting,
            it.next,
            it.stride,
            it.jumps,
        );
        if let Some((digits, is_hamming)) = &self.alphabet {
            parts = parts.alphabet(digits, *is_hamming);
        }
        let form = self.form.as_ref().map(PackedForm::tables);
        let system = self.system.as_ref().map(PackedSystem::tables);
        if let Some(it) = form {
            let margins = [it.left_margin, it.right_margin];
            parts = parts.form(it.recurrence, it.lookahead, it.unit, margins, it.edges);
        }
        if let Some(it) = system {
            parts = parts.terms(
                it.extra_terms,
                it.terms,
                it.tolerance,
                it.headroom,
                it.short_len,
            );
        }
        match (form.and_then(|it| it.blocks), system) {
            (Some(blocks), Some(it)) => parts.cells(blocks, it.endings, it.low_lookup, it.turn),
            (Some(blocks), None) => parts.cells(blocks, &[], None, [0; 2]),
            (None, _) => parts,
        }
    }

    /// The recognizer.
    #[must_use]
    pub fn recognizer(&self) -> Recognizer<'_> {
        Recognizer::from_tables(self.parts()).expect(CHECKED)
    }

    /// The recognizer and normalizer of a real base. Each call checks the tables, so keep the result.
    #[must_use]
    pub fn automaton(&self) -> Option<AutomatonRef<'_>> {
        let is_real = self.form.is_some() && self.system.is_none();
        is_real.then(|| AutomatonRef::from_tables(self.parts()).expect(CHECKED))
    }

    /// The recognizer and normalizer of an integer system. Each call checks the tables, so keep the
    /// result.
    #[must_use]
    pub fn system(&self) -> Option<SystemRef<'_>> {
        let is_system = self.system.is_some();
        is_system.then(|| SystemRef::from_tables(self.parts()).expect(CHECKED))
    }

    /// The size of all tables.
    #[must_use]
    pub fn bytes(&self) -> usize {
        match (self.automaton(), self.system()) {
            (Some(automaton), _) => automaton.table_bytes(),
            (_, Some(system)) => system.table_bytes(),
            _ => self.recognizer().table_bytes(),
        }
    }
}
