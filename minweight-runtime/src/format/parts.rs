//! The checked parts of an integer system, whatever format they came in.

use super::digit_set::{BitAutomaton, Carries, Engine, Kind};
use super::v2::{Blocks, Tables};
use super::{Digits, Edge, FormTables, Sieve, SystemTables, Thresholds, attempt};

/// Everything about a system that writing its words can depend on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SystemParts<'a> {
    pub(crate) sequence: Sequence<'a>,
    pub(crate) digits: Digits<'a>,
    /// Bit d is set if normal forms may have the digit d or −d, other than 0.
    pub(crate) sizes: u128,
    pub(crate) method: Method<'a>,
    /// Whether the system was laid out for size, so that no recoder should add fast tables to it.
    pub(crate) is_compact: bool,
    /// The size of all tables but the recognizer's.
    pub(crate) bytes: usize,
}

/// The terms U₀, U₁, …, and how many of them an integer needs. [`SystemTables`] describes the fields.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sequence<'a> {
    pub(crate) recurrence: &'a [i32],
    /// At least `extra_terms` + d of the first terms.
    pub(crate) start: &'a [i64],
    pub(crate) extra_terms: usize,
    pub(crate) headroom: usize,
    pub(crate) short_len: usize,
}

/// The tables that say what the normal form is.
#[derive(Clone, Copy, Debug)]
#[allow(
    clippy::large_enum_variant,
    reason = "there is no allocator to box with"
)]
pub(crate) enum Method<'a> {
    /// Its DFA, and what the fast layout adds to that.
    Form(Form<'a>, Option<Blocks<'a>>, Option<Thresholds<'a>>),
    /// The NAF, laid out for speed.
    Naf,
    /// The w-NAF of this width.
    Window(u8),
    /// The carries of a set in base 2.
    Binary(Carries<'a>),
    /// The same, laid out for speed.
    FastBinary(Carries<'a>, Option<BitAutomaton<'a>>),
    /// The DFA of the system's ordinary form, and the carries between that and a set.
    SecondPass(Form<'a>, Carries<'a>),
    /// The pass through a sieve, whose edges the form holds.
    Sieve(Form<'a>, Sieve),
}

/// The DFA of a system's normal form, and the constants of the search through it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Form<'a> {
    pub(crate) tables: FormTables<'a>,
    pub(crate) system: SystemTables<'a>,
}

impl<'a> SystemParts<'a> {
    /// Checks `parts`. With an engine, their normal form is that of the system's ordinary alphabet.
    pub(crate) const fn new(
        parts: &Tables<'a>,
        engine: Option<Engine<'a>>,
    ) -> Result<Self, &'static str> {
        let Some(system) = parts.system else {
            return Err("the terms are missing: generate the tables again");
        };
        let tables = attempt!(parts.checked_form());
        let form = Form { tables, system };
        let mut bytes = tables.bytes() + system.bytes() + parts.fast_bytes();
        let method = match engine {
            None => Method::Form(form, parts.blocks, parts.thresholds),
            Some(engine) => {
                bytes += attempt!(engine.checked_bytes(&parts.digits));
                match engine.0 {
                    Kind::Naf => Method::Naf,
                    Kind::Window(width) => Method::Window(width),
                    Kind::Binary(carries) => Method::Binary(carries),
                    Kind::FastBinary(carries, automaton) => Method::FastBinary(carries, automaton),
                    Kind::SecondPass(carries) => Method::SecondPass(form, carries),
                }
            }
        };
        Ok(Self {
            sequence: form.sequence(),
            digits: parts.digits,
            sizes: sizes(parts.digits.listed, tables.edges),
            method,
            is_compact: parts.is_compact(),
            bytes,
        })
    }

    /// Checks the parts of a system whose form is a `sieve`.
    pub(crate) const fn with_sieve(parts: &Tables<'a>, sieve: Sieve) -> Result<Self, &'static str> {
        let mut this = attempt!(Self::new(parts, None));
        if let Method::Form(form, ..) = this.method {
            attempt!(sieve.check(&form.tables, Some(&form.system)));
            this.method = Method::Sieve(form, sieve);
        }
        // The sieve may lack a digit that the last places have.
        this.sizes = sizes_up_to(sieve.form_digit);
        // Only the fast decoder asks, and the recoder's own layout decides on that.
        this.is_compact = false;
        Ok(this)
    }
}

/// [`sizes`] for all digits up to `max_digit`.
const fn sizes_up_to(mut max_digit: i8) -> u128 {
    let mut sizes = 0;
    while max_digit > 0 {
        (sizes, max_digit) = (sizes | Digits::size_bit(max_digit), max_digit - 1);
    }
    sizes
}

impl Sequence<'_> {
    /// 1, 2, 4, …
    pub(crate) const BINARY: Self = Self {
        recurrence: &[2],
        start: &[1],
        extra_terms: 0,
        headroom: 1,
        short_len: 0,
    };
}

impl<'a> Form<'a> {
    pub(crate) const fn sequence(&self) -> Sequence<'a> {
        Sequence {
            recurrence: self.tables.recurrence,
            start: self.system.terms,
            extra_terms: self.system.extra_terms as usize,
            headroom: self.system.headroom as usize,
            short_len: self.system.short_len as usize,
        }
    }

    /// The greatest length of the normal form of a word of `digits` digits.
    #[inline(always)]
    pub(crate) const fn places(&self, digits: usize) -> usize {
        digits.saturating_add(self.tables.left_margin as usize)
    }
}

/// The sizes of the `listed` digits, or if there are none, of the digits on the `edges`.
const fn sizes(listed: &[i8], mut edges: &[Edge]) -> u128 {
    let (mut sizes, mut unread) = (0, listed);
    while let [digit, rest @ ..] = unread {
        (sizes, unread) = (sizes | Digits::size_bit(*digit), rest);
    }
    while let ([edge, rest @ ..], []) = (edges, listed) {
        (sizes, edges) = (sizes | Digits::size_bit(edge.digit), rest);
    }
    sizes & !Digits::size_bit(0)
}
