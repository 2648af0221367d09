//! Tables as one constant expression.
//!
//! Long tables are written as text and then lexed: in a macro the compiler's optimized lexer does
//! that, far faster than unoptimized code builds tokens.

use std::fmt::Write;

use minweight_runtime::format::{Cell, Edge, Lookup, RecognizerTables, VERSION};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::tables::blocks::PackedBlocks;
use crate::tables::thresholds::PackedThresholds;
use crate::tables::{Minimal, Tables};

/// Longer byte tables are written as one byte string, which compiles far faster than a list.
const MAX_LISTED_BYTES: usize = 4096;

/// The type of [`expression`], below the runtime crate.
pub(super) fn type_name(tables: &Tables) -> TokenStream {
    match (&tables.form, &tables.system) {
        (None, _) => quote!(Recognizer),
        (Some(_), None) => quote!(Automaton),
        (Some(_), Some(_)) => quote!(System),
    }
}

/// A block that checks the format version and the tables, given the path of the runtime crate.
pub(super) fn expression(tables: &Tables, runtime: &TokenStream) -> TokenStream {
    let mut calls = Vec::new();
    if let Minimal::Automaton(packed) = &tables.recognizer {
        calls.push(recognizer(packed.tables()));
    }
    if let Some((digits, is_hamming)) = &tables.alphabet {
        calls.push(call("alphabet", &[digits, is_hamming]));
    }
    let form = tables.form.as_ref().map(|packed| packed.tables());
    let system = tables.system.as_ref().map(|packed| packed.tables());
    if let Some(it) = form {
        let margins = [it.left_margin, it.right_margin];
        calls.push(call(
            "form",
            &[&it.recurrence, &it.lookahead, &it.unit, &margins, &it.edges],
        ));
    }
    if let Some(it) = system {
        calls.push(call(
            "terms",
            &[
                &it.extra_terms,
                &it.terms,
                &it.tolerance,
                &it.headroom,
                &it.short_len,
            ],
        ));
    }
    calls.extend(tables.blocks.as_ref().map(blocks));
    calls.extend(tables.thresholds.as_ref().map(thresholds));
    let (name, version) = (type_name(tables), Literal::u32_unsuffixed(VERSION));
    let parts = quote!(f::Tables::EMPTY #(.#calls)*);
    let engine = tables.engine.as_ref().map(|it| lex(&it.source()));
    let rivals = tables.rivals().map(|it| lex(&it.source()));
    let has_digit_set = engine.is_some() || rivals.is_some();
    let import = has_digit_set.then(|| quote!(use #runtime::digit_set::format as d;));
    let constructor = match (engine, rivals) {
        (None, None) => quote!(from_tables(#parts)),
        (None, Some(rivals)) => quote!(from_rivals(#parts, #rivals)),
        (Some(engine), None) => quote!(from_digit_set(#parts, Some(#engine), None)),
        (Some(engine), Some(rivals)) => {
            quote!(from_digit_set(#parts, Some(#engine), Some(#rivals)))
        }
    };
    quote! {{
        #import
        use #runtime::format::v2 as f;
        #runtime::require_format!(#version);
        f::checked(#runtime::#name::#constructor)
    }}
}

/// A call of a method of the format's builder, without the receiver.
fn call(method: &str, arguments: &[&dyn Source]) -> TokenStream {
    let mut text = String::new();
    write_call(method, arguments, &mut text);
    lex(&text)
}

fn lex(text: &str) -> TokenStream {
    text.parse().expect("tables are written as valid Rust")
}

fn recognizer(it: RecognizerTables<'_>) -> TokenStream {
    let (accepting, next) = (Bytes(it.accepting), Bytes(it.next));
    call(
        "recognizer",
        &[
            &it.max_digit,
            &it.states,
            &accepting,
            &next,
            &it.stride,
            &it.jumps,
        ],
    )
}

fn blocks(it: &PackedBlocks) -> TokenStream {
    let mut calls = vec![
        call(
            "new",
            &[&it.length, &it.lag, &it.factors, &it.powers, &it.records],
        ),
        call("states", &[&it.next, &it.hulls, &it.widest, &it.accepting]),
        call("maps", &[&it.map_shift, &it.map_words, &it.maps]),
        call("buckets", &[&it.lowest, &it.shift, &it.buckets, &it.lists]),
    ];
    if let Some(it) = &it.integers {
        calls.push(call(
            "integers",
            &[
                &it.max_rough,
                &it.steps,
                &it.levels,
                &it.lowest_ending,
                &it.endings,
            ],
        ));
    }
    quote!(blocks(f::Blocks::#(#calls).*))
}

fn thresholds(tables: &PackedThresholds) -> TokenStream {
    let it = &tables.high;
    let mut calls = vec![call(
        "new",
        &[
            &[it.length, it.run],
            &it.accepting,
            &it.scale,
            &it.growth,
            &it.shift,
            &it.lookup.tables(),
            &tables.endings,
        ],
    )];
    if let Some(low) = &tables.low {
        calls.push(call("low_end", &[&low.lookup.tables(), &low.turn]));
    }
    quote!(thresholds(f::Thresholds::#(#calls).*))
}

/// A value that can be written as a constant expression.
trait Source {
    fn write(&self, text: &mut String);
}

macro_rules! numbers {
    ($($type:ty)*) => {$(
        impl Source for $type {
            fn write(&self, text: &mut String) {
                let start = text.len() + usize::from(i128::from(*self) < 0);
                write!(text, "{self}").expect("a string can always grow");
                // The underscores that `clippy::unreadable_literal` asks for.
                if text.len() > start + 5 {
                    for position in (start + 1..text.len() - 2).rev().step_by(3) {
                        text.insert(position, '_');
                    }
                }
            }
        }
    )*};
}

numbers!(u8 u16 u32 u64 i8 i16 i32 i64);

impl Source for bool {
    fn write(&self, text: &mut String) {
        text.push_str(if *self { "true" } else { "false" });
    }
}

/// A table of bytes, as a list or a byte string.
struct Bytes<'a>(&'a [u8]);

impl Source for Bytes<'_> {
    fn write(&self, text: &mut String) {
        match self.0.len() {
            0..=MAX_LISTED_BYTES => self.0.write(text),
            _ => text.push_str(&Literal::byte_string(self.0).to_string()),
        }
    }
}

fn write_list<T: Source>(entries: &[T], text: &mut String) {
    text.push('[');
    for entry in entries {
        entry.write(text);
        text.push(',');
    }
    text.push(']');
}

impl<T: Source> Source for &[T] {
    fn write(&self, text: &mut String) {
        text.push('&');
        write_list(self, text);
    }
}

impl<T: Source> Source for Vec<T> {
    fn write(&self, text: &mut String) {
        self.as_slice().write(text);
    }
}

impl<T: Source, const N: usize> Source for [T; N] {
    fn write(&self, text: &mut String) {
        write_list(self, text);
    }
}

fn write_call(function: &str, arguments: &[&dyn Source], text: &mut String) {
    text.push_str(function);
    text.push('(');
    for argument in arguments {
        argument.write(text);
        text.push(',');
    }
    text.push(')');
}

impl Source for Edge {
    fn write(&self, text: &mut String) {
        let (digit, next, flags, low, high) = self.parts();
        write_call("f::Edge::new", &[&digit, &next, &flags, &low, &high], text);
    }
}

impl Source for Lookup<'_> {
    fn write(&self, text: &mut String) {
        write_call(
            "f::Lookup::new",
            &[&self.buckets, &self.offsets, &self.cells],
            text,
        );
    }
}

impl Source for Cell {
    fn write(&self, text: &mut String) {
        if *self == Self::UNUSED {
            return text.push_str("f::Cell::UNUSED");
        }
        let arguments: [&dyn Source; 4] = [
            &self.digits,
            &self.coordinates,
            &self.rejected,
            &self.target,
        ];
        write_call("f::Cell::new", &arguments, text);
    }
}
