//! Table format 2. Only generated code and the generator need this module.
//!
//! Everything is built by constructors, so a later release can add a part without breaking a
//! committed file. What a constructor's arguments mean never changes; that would take a `v3`.

pub use super::block_search::*;
pub use super::bounds::*;
pub use super::cells::Thresholds;
pub use super::sieve::Sieve;
pub use super::{Cell, Edge, Lookup, checked};
use super::{Digits, FormTables, RecognizerTables, SystemTables, attempt};

/// The parts of a recognizer, a real base or an integer system, not yet checked. Each of the three
/// has a `from_tables` that checks them.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Tables<'a> {
    pub(crate) recognizer: Option<RecognizerTables<'a>>,
    pub(crate) digits: Digits<'a>,
    pub(crate) form: Option<FormTables<'a>>,
    pub(crate) system: Option<SystemTables<'a>>,
    pub(crate) blocks: Option<Blocks<'a>>,
    pub(crate) thresholds: Option<Thresholds<'a>>,
    pub(super) seal: Option<u64>,
}

impl<'a> Tables<'a> {
    /// No parts.
    pub const EMPTY: Self = Self {
        recognizer: None,
        digits: Digits::RANGE,
        form: None,
        system: None,
        blocks: None,
        thresholds: None,
        seal: None,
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

    /// Adds the search by blocks.
    pub const fn blocks(mut self, blocks: Blocks<'a>) -> Self {
        self.blocks = Some(blocks);
        self
    }

    /// Adds the encoders for a system whose form has thresholds.
    pub const fn thresholds(mut self, thresholds: Thresholds<'a>) -> Self {
        self.thresholds = Some(thresholds);
        self
    }

    /// The parts of format 1, if they pass its checks.
    pub(crate) const fn from_format_1(
        recognizer: RecognizerTables<'a>,
        mut form: FormTables<'a>,
        mut system: Option<SystemTables<'a>>,
    ) -> Result<Self, &'static str> {
        let mut thresholds = None;
        attempt!(recognizer.validate());
        attempt!(form.check());
        if let Some(system) = &mut system {
            attempt!(system.check(&form));
            if let Some(it) = form.blocks {
                // A block's value follows from its coordinates only where the recurrence holds.
                if system.extra_terms <= it.length as u16 {
                    thresholds = Some(Thresholds {
                        low_lookup: system.low_lookup,
                        turn: system.turn,
                        ..Thresholds::new(
                            [it.length, it.run],
                            it.accepting,
                            it.scale,
                            it.growth,
                            it.shift,
                            it.lookup,
                            system.endings,
                        )
                    });
                }
            }
            (system.endings, system.low_lookup) = (&[], None);
        }
        // A program need not link what nothing reads.
        form.blocks = None;
        Ok(Self {
            recognizer: Some(recognizer),
            form: Some(form),
            system,
            thresholds,
            ..Self::EMPTY
        })
    }

    /// Whether no part is laid out for speed.
    pub(crate) const fn is_compact(&self) -> bool {
        let has_jumps = matches!(self.recognizer, Some(RecognizerTables { stride: 2.., .. }));
        !has_jumps && self.blocks.is_none() && self.thresholds.is_none()
    }

    /// The size of the blocks and the thresholds.
    pub(crate) const fn fast_bytes(&self) -> usize {
        let mut bytes = 0;
        if let Some(blocks) = &self.blocks {
            bytes += blocks.bytes();
        }
        if let Some(thresholds) = &self.thresholds {
            bytes += thresholds.bytes();
            if let Some(lookup) = &thresholds.low_lookup {
                bytes += lookup.bytes();
            }
        }
        bytes
    }

    /// Checks the form, and the parts that go with it.
    pub(crate) const fn checked_form(&self) -> Result<FormTables<'a>, &'static str> {
        let Some(form) = self.form else {
            return Err("the normal form is missing: generate the tables again");
        };
        let degree = form.recurrence.len();
        attempt!(form.check());
        if let Some(blocks) = &self.blocks {
            attempt!(blocks.check(degree, self.system.is_some()));
        }
        if let Some(system) = &self.system {
            attempt!(system.check(&form));
            if let Some(blocks) = &self.blocks {
                attempt!(blocks.check_endings(system.terms));
            }
            if let Some(thresholds) = &self.thresholds {
                attempt!(thresholds.check(degree, system.extra_terms));
                attempt!(thresholds.check_endings(system.terms));
            }
        }
        Ok(form)
    }
}

impl<'a> Lookup<'a> {
    /// A lookup from its fields, in their order.
    #[doc(hidden)]
    #[must_use]
    pub const fn new(buckets: &'a [u64], offsets: &'a [u64], cells: &'a [Cell]) -> Self {
        Self {
            buckets,
            offsets,
            cells,
        }
    }
}
