//! Automata packed for the runtime, with the constants that make its search exact.

pub(crate) mod blocks;
pub(crate) mod digit_set;
mod ending;
mod estimate;
mod form;
#[cfg(test)]
mod guess_tests;
mod margins;
pub mod recognizer;
mod search;
mod system;
pub(crate) mod thresholds;

use minweight_runtime::format::v2;
use minweight_runtime::recognizer::Recognizer;
use minweight_runtime::{AutomatonRef, Layout, SystemRef};

use self::blocks::PackedBlocks;
use self::digit_set::{PackedCarries, PackedEngine, is_binary};
use self::form::Form;
pub(crate) use self::form::PackedForm;
use self::margins::Onset;
use self::recognizer::PackedRecognizer;
pub use self::search::SearchTables;
pub(crate) use self::search::{PackedSieve, Source};
pub(crate) use self::system::PackedSystem;
use self::thresholds::PackedThresholds;
use crate::Error;
use crate::alphabet::{Alphabet, Weight};
use crate::automata::Dfa;
use crate::meter::Meter;
use crate::ring::Places;

/// What tables are made from.
pub(crate) struct Sources<'a> {
    pub(crate) places: &'a Places,
    /// The alphabet, unless it is complete.
    pub(crate) digit_set: Option<&'a Alphabet>,
    /// The minimal words.
    pub(crate) minimal: &'a Dfa,
    /// The normal forms, unless a recognizer alone is wanted.
    pub(crate) form: Option<&'a Dfa>,
}

/// The normal form that a digit set's engine starts from.
#[derive(Clone, Copy)]
pub(crate) enum Ordinary<'a> {
    /// No engine is wanted.
    RecognizerOnly,
    /// The terms are the powers of 2, so the engine reads integers itself.
    Binary,
    /// The normal forms of the same system over a complete alphabet.
    Form(&'a Dfa),
}

/// What recognizes the minimal words.
#[derive(Clone, Debug)]
pub(crate) enum Minimal {
    Automaton(PackedRecognizer),
    Rivals(PackedCarries),
}

/// The runtime's type that tables are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Recognizer,
    Automaton,
    System,
}

/// The owned tables of a base or system. They are the ones that generated code holds, and the
/// runtime's own code runs on them.
#[derive(Clone, Debug)]
pub struct Tables {
    pub(crate) recognizer: Minimal,
    /// The alphabet, unless it is complete. It may then miss values, even if it is a range.
    pub(crate) digit_set: Option<Alphabet>,
    pub(crate) form: Option<PackedForm>,
    pub(crate) system: Option<PackedSystem>,
    pub(crate) blocks: Option<PackedBlocks>,
    pub(crate) thresholds: Option<PackedThresholds>,
    pub(crate) engine: Option<PackedEngine>,
}

/// The tables of either [`TableMethod`](crate::TableMethod).
#[derive(Clone, Debug)]
pub(crate) enum AnyTables {
    Automata(Box<Tables>),
    Search(Box<SearchTables>),
}

const CHECKED: &str = "generated tables pass the runtime's checks";

impl Tables {
    pub(crate) fn new(
        sources: &Sources<'_>,
        layout: Layout,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let (places, fast) = (sources.places, layout == Layout::Fast);
        let recognizer = Minimal::Automaton(PackedRecognizer::new(sources.minimal, fast));
        let mut tables = Self::of(recognizer, sources.digit_set);
        let Some(dfa) = sources.form else {
            return Ok(tables);
        };
        debug_assert!(dfa.max_digit() <= sources.minimal.max_digit());
        if is_binary(places) && *dfa == naf() {
            let digits = Alphabet::up_to(1, Weight::Absolute);
            tables.engine = Some(PackedEngine::new(places, &digits, 1, fast, meter)?);
        }
        tables.add_form(places, dfa, fast && tables.engine.is_none(), meter)?;
        Ok(tables)
    }

    /// The tables of an integer system over an alphabet that is not complete, in the greatest form.
    /// They need the DFA of neither its `minimal` words nor its normal forms.
    pub(crate) fn of_digit_set(
        places: &Places,
        alphabet: &Alphabet,
        minimal: Option<&Dfa>,
        ordinary: Ordinary<'_>,
        layout: Layout,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let fast = layout == Layout::Fast;
        let recognizer = match minimal {
            Some(dfa) => Minimal::Automaton(PackedRecognizer::new(dfa, fast)),
            None => Minimal::Rivals(PackedCarries::rivals(places, alphabet, meter)?),
        };
        let mut tables = Self::of(recognizer, Some(alphabet));
        let (dfa, is_read) = match ordinary {
            Ordinary::RecognizerOnly => return Ok(tables),
            Ordinary::Binary => (&naf(), false),
            Ordinary::Form(dfa) => (dfa, true),
        };
        debug_assert!(is_read || is_binary(places));
        tables.engine = Some(PackedEngine::new(
            places,
            alphabet,
            dfa.max_digit(),
            fast,
            meter,
        )?);
        tables.add_form(places, dfa, fast && is_read, meter)?;
        Ok(tables)
    }

    fn of(recognizer: Minimal, digit_set: Option<&Alphabet>) -> Self {
        Self {
            recognizer,
            digit_set: digit_set.cloned(),
            form: None,
            system: None,
            blocks: None,
            thresholds: None,
            engine: None,
        }
    }

    fn add_form(
        &mut self,
        places: &Places,
        dfa: &Dfa,
        fast: bool,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        let (form, sequence) = (
            Form::new(&places.ring, dfa, meter)?,
            places.sequence.as_ref(),
        );
        let onset = Onset::new(&form, meter)?;
        let packed = PackedForm::new(&form, sequence, &onset, || margins::right(&form, meter))?;
        if let Some(sequence) = sequence {
            let lookahead = packed.tables().lookahead.into();
            self.system = Some(PackedSystem::new(&form, sequence, &onset, lookahead)?);
            // The ordinary form under an engine is over a complete alphabet too.
            if fast && (self.digit_set.is_none() || self.engine.is_some()) {
                self.thresholds = PackedThresholds::new(&form, sequence, meter)?;
            }
        }
        self.form = Some(packed);
        if fast {
            // Blocks change no answer, so a budget that is too small for them costs only speed.
            self.blocks = match PackedBlocks::new(&form, sequence, self.bytes(), meter) {
                Err(Error::OverBudget(_)) => None,
                blocks => blocks?,
            };
        }
        Ok(())
    }

    /// The calls that `emit::expression` writes as code.
    fn parts(&self) -> v2::Tables<'_> {
        let mut parts = v2::Tables::EMPTY;
        if let Minimal::Automaton(packed) = &self.recognizer {
            let it = packed.tables();
            parts = parts.recognizer(
                it.max_digit,
                it.states,
                it.accepting,
                it.next,
                it.stride,
                it.jumps,
            );
        }
        if let Some(set) = &self.digit_set {
            parts = parts.alphabet(set.digits(), set.is_hamming());
        }
        parts = with_form(parts, self.form.as_ref(), self.system.as_ref());
        if let Some(blocks) = &self.blocks {
            parts = parts.blocks(blocks.tables());
        }
        if let Some(thresholds) = &self.thresholds {
            parts = parts.thresholds(thresholds.tables());
        }
        parts
    }

    /// The seal of a file that holds these tables.
    pub(crate) fn checksum(&self) -> u64 {
        let engine = self.engine.as_ref().map(PackedEngine::tables);
        let rivals = self.rivals().map(PackedCarries::tables);
        self.parts().checksum(engine, rivals)
    }

    pub(crate) const fn kind(&self) -> Kind {
        match (&self.form, &self.system) {
            (None, _) => Kind::Recognizer,
            (Some(_), None) => Kind::Automaton,
            (Some(_), Some(_)) => Kind::System,
        }
    }

    pub(crate) const fn rivals(&self) -> Option<&PackedCarries> {
        match &self.recognizer {
            Minimal::Automaton(_) => None,
            Minimal::Rivals(rivals) => Some(rivals),
        }
    }

    /// The recognizer.
    #[must_use]
    pub fn recognizer(&self) -> Recognizer<'_> {
        match self.rivals() {
            Some(rivals) => Recognizer::from_rivals(self.parts(), rivals.tables()),
            None => Recognizer::from_tables(self.parts()),
        }
        .expect(CHECKED)
    }

    /// The recognizer and normalizer of a real base. Each call checks the tables, so keep the result.
    #[must_use]
    pub fn automaton(&self) -> Option<AutomatonRef<'_>> {
        let is_real = self.kind() == Kind::Automaton;
        is_real.then(|| AutomatonRef::from_tables(self.parts()).expect(CHECKED))
    }

    /// The recognizer and normalizer of an integer system. Each call checks the tables, so keep the
    /// result.
    #[must_use]
    pub fn system(&self) -> Option<SystemRef<'_>> {
        let engine = self.engine.as_ref().map(PackedEngine::tables);
        let rivals = self.rivals().map(PackedCarries::tables);
        let checked = || SystemRef::from_digit_set(self.parts(), engine, rivals).expect(CHECKED);
        (self.kind() == Kind::System).then(checked)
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

/// Adds the parts that a DFA of normal forms and a sieve have alike.
fn with_form<'a>(
    mut parts: v2::Tables<'a>,
    form: Option<&'a PackedForm>,
    system: Option<&'a PackedSystem>,
) -> v2::Tables<'a> {
    if let Some(it) = form.map(PackedForm::tables) {
        let margins = [it.left_margin, it.right_margin];
        parts = parts.form(it.recurrence, it.lookahead, it.unit, margins, it.edges);
    }
    if let Some(it) = system.map(PackedSystem::tables) {
        parts = parts.terms(
            it.extra_terms,
            it.terms,
            it.tolerance,
            it.headroom,
            it.short_len,
        );
    }
    parts
}

/// The minimal DFA of the NAF.
fn naf() -> Dfa {
    let rows = vec![1, 0, 1, Dfa::DEAD, 0, Dfa::DEAD];
    Dfa::from_rows(1, rows, vec![true; 2])
}
