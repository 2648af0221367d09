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
use crate::{Error, Numeration};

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
    pub(crate) fn new(numeration: &Numeration, layout: Layout) -> Result<Self, Error> {
        let fast = layout == Layout::Fast;
        let mut tables = Self {
            recognizer: PackedRecognizer::new(numeration.minimal_dfa()?, fast),
            form: None,
            system: None,
        };
        if !numeration.recognizer_only {
            let meter = &mut numeration.allowance.meter("the normalizer's tables");
            let (dfa, sequence) = (numeration.normal_form_dfa()?, numeration.sequence());
            let (form, system) = form::pack(&numeration.ring, dfa, sequence, fast, meter)?;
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
