//! Table format 2. Only generated code and the generator need this module.
//!
//! Everything is built by constructors, so a later release can add a part without breaking a
//! committed file. What a constructor's arguments mean never changes; that would take a `v3`.

pub use super::bounds::*;
pub use super::{BlockTables, Cell, Edge, Lookup, checked};
use super::{Digits, FormTables, RecognizerTables, SystemTables};

/// The parts of a recognizer, a real base or an integer system, not yet checked. Each of the three
/// has a `from_tables` that checks them.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Tables<'a> {
    pub(crate) recognizer: Option<RecognizerTables<'a>>,
    pub(crate) digits: Digits<'a>,
    pub(crate) form: Option<FormTables<'a>>,
    pub(crate) system: Option<SystemTables<'a>>,
}

impl<'a> Tables<'a> {
    /// No parts.
    pub const EMPTY: Self = Self {
        recognizer: None,
        digits: Digits::RANGE,
        form: None,
        system: None,
    };

    /// Adds the minimal words; see [`RecognizerTables`].
    pub const fn recognizer(
        mut self,
        max_digit: i8,
        states: u32,
        accepting: &'a [u8],
        next: &'a [u8],
        stride: u8,
        jumps: &'a [u16],
    ) -> Self {
        self.recognizer = Some(RecognizerTables {
            max_digit,
            states,
            accepting,
            next,
            stride,
            jumps,
        });
        self
    }

    /// Adds a digit set, which may have gaps and may miss values. Without it, the alphabet is the
    /// recognizer's whole range, and the weight is the sum of the absolute values.
    pub const fn alphabet(mut self, listed: &'a [i8], is_hamming: bool) -> Self {
        self.digits = Digits { listed, is_hamming };
        self
    }

    /// Adds the normal form; see [`FormTables`].
    pub const fn form(
        mut self,
        recurrence: &'a [i32],
        lookahead: u16,
        unit: &'a [i32],
        [left_margin, right_margin]: [u16; 2],
        edges: &'a [Edge],
    ) -> Self {
        self.form = Some(FormTables {
            recurrence,
            lookahead,
            unit,
            left_margin,
            right_margin,
            edges,
            blocks: None,
        });
        self
    }

    /// Adds the terms of an integer system; see [`SystemTables`].
    pub const fn terms(
        mut self,
        extra_terms: u16,
        terms: &'a [i64],
        tolerance: i32,
        headroom: u16,
        short_len: u16,
    ) -> Self {
        self.system = Some(SystemTables {
            extra_terms,
            terms,
            tolerance,
            headroom,
            short_len,
            endings: &[],
            low_lookup: None,
            turn: [0; 2],
        });
        self
    }

    /// Adds the fast layout's cells, after the form and any terms.
    pub const fn cells(
        mut self,
        blocks: BlockTables<'a>,
        endings: &'a [Cell],
        low_lookup: Option<Lookup<'a>>,
        turn: [u64; 2],
    ) -> Self {
        if let Some(form) = &mut self.form {
            form.blocks = Some(blocks);
        }
        if let Some(system) = &mut self.system {
            (system.endings, system.low_lookup, system.turn) = (endings, low_lookup, turn);
        }
        self
    }
}
