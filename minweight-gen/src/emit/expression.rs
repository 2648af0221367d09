//! Tables as one constant expression. `f` is the runtime's `format::v2`.
//!
//! Each type that owns tables is a [`Constant`] that makes the same calls as its method `tables`.

use minweight_runtime::format::{Cell, Edge, Lookup, VERSION};
use proc_macro2::TokenStream;
use quote::quote;

use super::constant::{Bytes, Constant, Quoted, call};
use crate::tables::blocks::PackedBlocks;
use crate::tables::thresholds::PackedThresholds;
use crate::tables::{AnyTables, Kind, Minimal, PackedForm, PackedSieve, PackedSystem, Tables};

/// The largest tables that get a seal. The compiler takes seconds to check it for so many bytes, and
/// for a few times more it would refuse, by its lint `long_running_const_eval`.
const MAX_SEALED_BYTES: usize = 1 << 20;

/// The type of [`expression`], below the runtime crate.
pub(super) fn type_name(tables: &AnyTables) -> TokenStream {
    match tables {
        AnyTables::Automata(tables) => match tables.kind() {
            Kind::Recognizer => quote!(Recognizer),
            Kind::Automaton => quote!(Automaton),
            Kind::System => quote!(System),
        },
        AnyTables::Search(tables) if tables.system.is_some() => quote!(SystemSearcher),
        AnyTables::Search(_) => quote!(Searcher),
    }
}

/// A block that checks the format version and the tables, given the path of the runtime crate. Only
/// code that `is_stored` can be damaged, so only that has a seal.
pub(super) fn expression(
    tables: &AnyTables,
    runtime: &TokenStream,
    is_stored: bool,
) -> TokenStream {
    let (constructor, has_digit_set) = match tables {
        AnyTables::Automata(tables) => {
            let (mut parts, engine, rivals) = (parts(tables), &tables.engine, tables.rivals());
            if is_stored && tables.bytes() <= MAX_SEALED_BYTES {
                parts.extend(call!(.sealed(tables.checksum())));
            }
            match (engine, rivals) {
                (None, None) => (call!(from_tables(parts)), false),
                (None, Some(rivals)) => (call!(from_rivals(parts, rivals)), true),
                (Some(_), _) => (call!(from_digit_set(parts, engine, rivals)), true),
            }
        }
        AnyTables::Search(tables) => {
            let mut parts = quote!(f::Tables::EMPTY);
            parts.extend(form_calls(Some(&tables.form), tables.system.as_ref()));
            let call = call!(from_sieve(parts, tables.sieve));
            (call, false)
        }
    };
    let import = has_digit_set.then(|| quote!(use #runtime::digit_set::format as d;));
    let (name, version) = (type_name(tables), Quoted(&VERSION));
    quote! {{
        #import
        use #runtime::format::v2 as f;
        #runtime::require_format!(#version);
        f::checked(#runtime::#name::#constructor)
    }}
}

/// The chain of calls that builds the format's `Tables`.
fn parts(tables: &Tables) -> TokenStream {
    let mut chain = quote!(f::Tables::EMPTY);
    if let Minimal::Automaton(packed) = &tables.recognizer {
        let it = packed.tables();
        let (accepting, next) = (Bytes(it.accepting), Bytes(it.next));
        chain.extend(
            call!(.recognizer(it.max_digit, it.states, accepting, next, it.stride, it.jumps)),
        );
    }
    if let Some(set) = &tables.digit_set {
        chain.extend(call!(.alphabet(set.digits(), set.is_hamming())));
    }
    chain.extend(form_calls(tables.form.as_ref(), tables.system.as_ref()));
    if let Some(blocks) = &tables.blocks {
        chain.extend(call!(.blocks(blocks)));
    }
    if let Some(thresholds) = &tables.thresholds {
        chain.extend(call!(.thresholds(thresholds)));
    }
    chain
}

/// The calls that add the parts which a DFA of normal forms and a sieve have alike.
fn form_calls(form: Option<&PackedForm>, system: Option<&PackedSystem>) -> TokenStream {
    let mut chain = TokenStream::new();
    if let Some(packed) = form {
        let it = packed.tables();
        let margins = [it.left_margin, it.right_margin];
        chain.extend(call!(.form(it.recurrence, it.lookahead, it.unit, margins, it.edges)));
    }
    if let Some(packed) = system {
        let it = packed.tables();
        chain.extend(
            call!(.terms(it.extra_terms, it.terms, it.tolerance, it.headroom, it.short_len)),
        );
    }
    chain
}

impl Constant for PackedSieve {
    fn append_to(&self, tokens: &mut TokenStream) {
        tokens.extend([
            call!(f::Sieve::new(self.max_digits, self.survivors, self.links)),
            call!(.ending(self.unsieved, self.lowest_rough)),
            call!(.sealed(self.seal)),
        ]);
    }
}

impl Constant for PackedBlocks {
    fn append_to(&self, tokens: &mut TokenStream) {
        tokens.extend([
            call!(f::Blocks::new(
                self.length,
                self.lag,
                self.factors,
                self.powers,
                self.records
            )),
            call!(.states(self.next, self.hulls, self.widest, self.accepting)),
            call!(.maps(self.map_shift, self.map_words, self.maps)),
            call!(.buckets(self.lowest, self.shift, self.buckets, self.lists)),
        ]);
        if let Some(it) = &self.integers {
            tokens.extend(
                call!(.integers(it.max_rough, it.steps, it.levels, it.lowest_ending, it.endings)),
            );
        }
    }
}

impl Constant for PackedThresholds {
    fn append_to(&self, tokens: &mut TokenStream) {
        let high = &self.high;
        tokens.extend(call!(f::Thresholds::new(
            [high.length, high.run],
            high.accepting,
            high.scale,
            high.growth,
            high.shift,
            high.lookup.tables(),
            self.endings,
        )));
        if let Some(low) = &self.low {
            tokens.extend(call!(.low_end(low.lookup.tables(), low.turn)));
        }
    }
}

impl Constant for Edge {
    fn append_to(&self, tokens: &mut TokenStream) {
        let (digit, next, flags, low, high) = self.parts();
        tokens.extend(call!(f::Edge::new(digit, next, flags, low, high)));
    }
}

impl Constant for Lookup<'_> {
    fn append_to(&self, tokens: &mut TokenStream) {
        tokens.extend(call!(f::Lookup::new(
            self.buckets,
            self.offsets,
            self.cells
        )));
    }
}

impl Constant for Cell {
    fn append_to(&self, tokens: &mut TokenStream) {
        tokens.extend(if *self == Self::UNUSED {
            quote!(f::Cell::UNUSED)
        } else {
            call!(f::Cell::new(
                self.digits,
                self.coordinates,
                self.rejected,
                self.target
            ))
        });
    }
}
