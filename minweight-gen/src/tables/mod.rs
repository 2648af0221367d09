//! Automata packed for the runtime, with the constants that make its search exact.

mod blocks;
mod form;
#[cfg(test)]
mod guess_tests;
mod lookup;
mod low_end;
mod margins;
pub mod recognizer;
mod system;

use minweight_runtime::recognizer::Recognizer;
use minweight_runtime::{AutomatonRef, Layout, SystemRef};

use self::form::PackedForm;
use self::recognizer::PackedRecognizer;
use self::system::PackedSystem;
use crate::Error;
use crate::alphabet::Alphabet;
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

/// The owned tables of a base or system. They are the ones that generated code holds, and the
/// runtime's own code runs on them.
#[derive(Clone, Debug)]
pub struct Tables {
    pub(crate) recognizer: PackedRecognizer,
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

    /// The recognizer.
    #[must_use]
    pub fn recognizer(&self) -> Recognizer<'_> {
        Recognizer::new(self.recognizer.tables()).expect(CHECKED)
    }

    /// The recognizer and normalizer of a real base. Each call checks the tables, so keep the result.
    #[must_use]
    pub fn automaton(&self) -> Option<AutomatonRef<'_>> {
        let form = self.form.as_ref().filter(|_| self.system.is_none())?;
        Some(AutomatonRef::new(self.recognizer.tables(), form.tables()).expect(CHECKED))
    }

    /// The recognizer and normalizer of an integer system. Each call checks the tables, so keep the
    /// result.
    #[must_use]
    pub fn system(&self) -> Option<SystemRef<'_>> {
        let (form, system) = (self.form.as_ref()?.tables(), self.system.as_ref()?.tables());
        Some(SystemRef::new(self.recognizer.tables(), form, system).expect(CHECKED))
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
